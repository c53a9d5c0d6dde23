//! Multimodular proofs that an integer polynomial divides others that are too large to compute over the integers.
//!
//! The dividends are computed modulo primes, and have a known height bound. The quotients are reconstructed. Once the
//! product of the primes exceeds both sides of `dividend = quotient * divisor`, that equation holds over the integers.

use rug::Integer;

use super::super::curves::Curves;
use crate::arith::{Fp, Integers, PrimeSource, Ring, max_bits};
use crate::multimodular::{
    Evidence, Image, ModularProblem, PrimeVerdict, primes_to_reach, reconstruct_without_restart,
};
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, degree};
use crate::poly::height::{one_norm_bits, resultant_bits};
use crate::poly::subresultant::{
    SubresultantChain, SubresultantIndices, chain, degree_bound, image_cycles, pseudo_remainder,
};
use crate::runtime::{Error, Result};
use crate::triangular::SmallSet;

/// A polynomial in `x` and `y` with a fixed formal degree in `y`: the subresultant of the curves with this index, or a
/// curve given by its rows.
#[derive(Clone, Copy)]
pub enum SubresultantOrCurve<'a> {
    Subresultant(usize),
    Curve(&'a [Vec<Integer>]),
}

/// The polynomials in `x` that a claim is about.
pub enum Dividends<'a> {
    /// The resultant, whose quotient must be a constant.
    Resultant,
    /// The principal coefficient of a subresultant.
    Principal(usize),
    /// Polynomials that vanish at those `x` where the operand is a constant times a power of the set's fibre
    /// polynomial, which has degree 1.
    Power(SubresultantOrCurve<'a>, &'a SmallSet<Integer>),
    /// Polynomials that vanish at those `x` where the set's fibre polynomial divides the operand: the coefficients of
    /// the pseudo-remainder.
    Multiple(SubresultantOrCurve<'a>, &'a SmallSet<Integer>),
}

/// The claim that one polynomial in `x` divides each of the dividends.
pub struct DivisibilityClaim<'a> {
    /// The divisor, as factors with their exponents.
    pub divisor: Vec<(Vec<Integer>, usize)>,
    pub dividends: Dividends<'a>,
}

/// Bounds on a claim's dividends, divisor and quotients.
struct ClaimBounds {
    dividend_bits: f64,
    divisor_bits: f64,
    quotient_len: usize,
}

/// Bounds on a polynomial's coefficients and on its degree in `x`.
#[derive(Clone, Copy)]
struct SizeBound {
    bits: f64,
    x_degree: usize,
}

/// The quotients of all the claims as a multimodular problem, with one block for each claim.
struct QuotientsProblem<'a> {
    curves: &'a Curves<Integer>,
    claims: &'a [DivisibilityClaim<'a>],
    bounds: Vec<ClaimBounds>,
    subresultants: SubresultantIndices,
}

/// Whether all the claims hold.
pub fn prove(
    ring: &Integers,
    curves: &Curves<Integer>,
    claims: &[DivisibilityClaim],
    primes: &mut PrimeSource,
) -> Result<bool> {
    let mut subresultants = SubresultantIndices::new();
    for claim in claims {
        let (index, full) = match claim.dividends {
            Dividends::Resultant => (0, true),
            Dividends::Principal(index) => (index, false),
            Dividends::Power(SubresultantOrCurve::Subresultant(index), _)
            | Dividends::Multiple(SubresultantOrCurve::Subresultant(index), _) => (index, true),
            _ => continue,
        };
        *subresultants.entry(index).or_default() |= full;
    }
    let subresultant_bound =
        SizeBound { bits: resultant_bits(&curves.f, &curves.g), x_degree: degree_bound(&curves.f, &curves.g) };
    let bounds = claims.iter().map(|claim| claim.bounds(ring, subresultant_bound)).collect();
    Ok(claims.is_empty()
        || reconstruct_without_restart(
            &QuotientsProblem { curves, claims, bounds, subresultants },
            primes,
            ring.job(),
        )?
        .is_some())
}

impl DivisibilityClaim<'_> {
    fn bounds(&self, ring: &Integers, subresultant_bound: SizeBound) -> ClaimBounds {
        let bound_and_y_degree = |operand: &SubresultantOrCurve| match *operand {
            SubresultantOrCurve::Subresultant(index) => (subresultant_bound, index),
            SubresultantOrCurve::Curve(f) => {
                (SizeBound { bits: max_bits(f.iter().flatten()).into(), x_degree: bivariate::x_degree(f) }, degree(f))
            }
        };
        // Each step replaces a row by a sum of two products with rows of the fibre polynomial.
        let after_steps = |bound: SizeBound, set: &SmallSet<Integer>, steps: usize| {
            let step_bits = set.fibre(ring).iter().map(|row| one_norm_bits(row)).fold(0.0, f64::max) + 1.0;
            SizeBound {
                bits: bound.bits + steps as f64 * step_bits,
                x_degree: bound.x_degree + steps * degree(&set.base),
            }
        };
        let SizeBound { bits, x_degree } = match &self.dividends {
            Dividends::Resultant => SizeBound { x_degree: 0, ..subresultant_bound },
            Dividends::Principal(_) => subresultant_bound,
            Dividends::Power(operand, set) => {
                let (bound, y_degree) = bound_and_y_degree(operand);
                after_steps(SizeBound { bits: bound.bits + (y_degree as f64 + 1.0).log2(), ..bound }, set, 1)
            }
            Dividends::Multiple(operand, set) => {
                let (bound, y_degree) = bound_and_y_degree(operand);
                after_steps(bound, set, (y_degree + 1).saturating_sub(set.tail.len()))
            }
        };
        let divisor_degree: usize = self.divisor.iter().map(|(factor, power)| degree(factor) * power).sum();
        let divisor_bits = self.divisor.iter().map(|(factor, power)| one_norm_bits(factor) * *power as f64).sum();
        ClaimBounds { dividend_bits: bits, divisor_bits, quotient_len: x_degree.saturating_sub(divisor_degree) + 1 }
    }

    /// `None` if the prime divides a leading coefficient.
    fn divisor_modulo(&self, field: &Fp) -> Result<Option<Vec<u64>>> {
        let mut product = vec![1];
        for (factor, power) in &self.divisor {
            let Some(image) = dense::reduce_keeping_lead(field, factor) else { return Ok(None) };
            product = dense::mul(field, &product, &dense::pow(field, &image, *power)?);
        }
        Ok(Some(product))
    }

    /// `None` if the prime divides the leading coefficient of the set.
    fn dividends_modulo(
        &self,
        field: &Fp,
        chain: &mut Option<Box<dyn SubresultantChain<u64> + '_>>,
    ) -> Result<Option<Bivariate<Fp>>> {
        let missing = || Error::internal("a subresultant is missing");
        let (operand, set) = match self.dividends {
            Dividends::Resultant | Dividends::Principal(0) => {
                return Ok(Some(vec![chain.as_mut().ok_or_else(missing)?.resultant()?]));
            }
            Dividends::Principal(index) => {
                return Ok(Some(vec![chain.as_mut().ok_or_else(missing)?.principal(index)?.ok_or_else(missing)?]));
            }
            Dividends::Power(operand, set) | Dividends::Multiple(operand, set) => (operand, set),
        };
        let Some(fibre) = set.reduce(field).map(|set| set.fibre(field)) else { return Ok(None) };
        let mut rows = match operand {
            SubresultantOrCurve::Subresultant(index) => {
                chain.as_mut().ok_or_else(missing)?.full(index)?.ok_or_else(missing)?
            }
            SubresultantOrCurve::Curve(f) => f.iter().map(|row| dense::reduce(field, row)).collect(),
        };
        if let Dividends::Multiple(..) = self.dividends {
            rows = pseudo_remainder(field, rows, &fibre)?;
            rows.resize(degree(&fibre), Vec::new());
            return Ok(Some(rows));
        }
        // In (y + u/v)^k, the coefficients of y^l and y^(l + 1) are in the ratio (l + 1) u to (k - l) v.
        let cross_product = |row: usize, factor: usize, fibre_row: usize| {
            dense::scaled(field, dense::mul(field, &rows[row], &fibre[fibre_row]), &field.number(factor as u64))
        };
        Ok(Some(
            (0..degree(&rows))
                .map(|l| dense::sub(field, &cross_product(l, degree(&rows) - l, 1), &cross_product(l + 1, l + 1, 0)))
                .collect(),
        ))
    }
}

impl ModularProblem for QuotientsProblem<'_> {
    /// A nonzero remainder or too long a quotient modulo any prime refutes a claim. That is reported as
    /// `FirstWasUnlucky`, which ends the loop over primes.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let Some(curves) = self.curves.reduce(field) else { return Ok(PrimeVerdict::Unlucky) };
        let mut chain = (!self.subresultants.is_empty())
            .then(|| chain(field, &curves.f, &curves.g, &self.subresultants))
            .transpose()?;
        let mut blocks = Vec::new();
        for (claim, bounds) in self.claims.iter().zip(&self.bounds) {
            let (Some(divisor), Some(dividends)) =
                (claim.divisor_modulo(field)?, claim.dividends_modulo(field, &mut chain)?)
            else {
                return Ok(PrimeVerdict::Unlucky);
            };
            let divisions = dividends
                .iter()
                .map(|dividend| dense::div_rem(field, dividend, &divisor))
                .collect::<Result<Vec<_>>>()?;
            let (quotients, remainders): (Vec<_>, Vec<_>) = divisions.into_iter().unzip();
            if remainders.iter().any(|rest| !rest.is_empty()) || quotients.iter().any(|q| q.len() > bounds.quotient_len)
            {
                return Ok(PrimeVerdict::FirstWasUnlucky);
            }
            blocks.push(Image::block(&quotients, bounds.quotient_len));
        }
        Ok(PrimeVerdict::Lucky(Image { scale: 1, blocks }))
    }

    fn cycles(&self) -> f64 {
        image_cycles(&self.curves.f, &self.curves.g)
    }

    fn expected_bits(&self) -> f64 {
        self.bounds.iter().map(|bounds| bounds.dividend_bits).fold(0.0, f64::max)
    }

    fn known_bits(&self, block: usize) -> Option<f64> {
        Some(self.bounds[block].dividend_bits)
    }

    fn primes_missing(&self, block: usize, evidence: &Evidence) -> usize {
        let bounds = &self.bounds[block];
        let candidate = evidence.candidate;
        let dividend = bounds.dividend_bits + f64::from(candidate.denominator.significant_bits());
        primes_to_reach(evidence.bits, dividend.max(f64::from(max_bits(&candidate.values)) + bounds.divisor_bits) + 1.0)
    }
}
