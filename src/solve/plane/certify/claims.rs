//! Proofs that one integer polynomial divides others that are too large to write down.
//!
//! The dividends are known modulo primes, with a bound on their size. The quotients are
//! reconstructed; once the primes exceed both sides of `dividend = quotient * divisor`, that is an identity.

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

/// A polynomial in `x` and `y` with a fixed formal degree in `y`.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Subresultant(usize),
    Given(&'a [Vec<Integer>]),
}

/// The polynomials in `x` that a claim is about.
pub enum Dividends<'a> {
    /// The resultant, whose quotient must be a constant.
    Resultant,
    /// The principal coefficient of a subresultant.
    Principal(usize),
    /// Those that vanish where the source is a multiple of a power of the set's fibre, which has degree 1.
    Power(Source<'a>, &'a SmallSet<Integer>),
    /// Those that vanish where the source is a multiple of the set's fibre.
    Multiple(Source<'a>, &'a SmallSet<Integer>),
}

/// The product of the powers in `divisor` divides the dividends.
pub struct Claim<'a> {
    pub divisor: Vec<(Vec<Integer>, usize)>,
    pub dividends: Dividends<'a>,
}

/// Bounds on a claim's dividends and divisor.
struct Sizes {
    bits: f64,
    divisor_bits: f64,
    quotient_len: usize,
}

struct Prover<'a> {
    curves: &'a Curves<Integer>,
    claims: &'a [Claim<'a>],
    sizes: Vec<Sizes>,
    needs: SubresultantIndices,
}

/// Whether all the claims hold.
pub fn prove(ring: &Integers, curves: &Curves<Integer>, claims: &[Claim], source: &mut PrimeSource) -> Result<bool> {
    let mut needs = SubresultantIndices::new();
    for claim in claims {
        let (index, full) = match claim.dividends {
            Dividends::Resultant => (0, true),
            Dividends::Principal(index) => (index, false),
            Dividends::Power(Source::Subresultant(index), _) | Dividends::Multiple(Source::Subresultant(index), _) => {
                (index, true)
            }
            _ => continue,
        };
        *needs.entry(index).or_default() |= full;
    }
    let of_subresultants = (resultant_bits(&curves.f, &curves.g), degree_bound(&curves.f, &curves.g));
    let sizes = claims.iter().map(|claim| claim.sizes(ring, of_subresultants)).collect();
    Ok(claims.is_empty()
        || reconstruct_without_restart(&Prover { curves, claims, sizes, needs }, source, ring.job())?.is_some())
}

impl Claim<'_> {
    fn sizes(&self, ring: &Integers, of_subresultants: (f64, usize)) -> Sizes {
        let of_source = |source: &Source| match *source {
            Source::Subresultant(index) => (of_subresultants, index),
            Source::Given(f) => ((max_bits(f.iter().flatten()).into(), bivariate::x_degree(f)), degree(f)),
        };
        // A step adds two products with rows of the fibre.
        let grown = |(bits, x_degree): (f64, usize), set: &SmallSet<Integer>, steps: usize| {
            let step = set.fibre(ring).iter().map(|row| one_norm_bits(row)).fold(0.0, f64::max) + 1.0;
            (bits + steps as f64 * step, x_degree + steps * degree(&set.base))
        };
        let (bits, x_degree) = match &self.dividends {
            Dividends::Resultant => (of_subresultants.0, 0),
            Dividends::Principal(_) => of_subresultants,
            Dividends::Power(source, set) => {
                let ((bits, x_degree), y_degree) = of_source(source);
                grown((bits + (y_degree as f64 + 1.0).log2(), x_degree), set, 1)
            }
            Dividends::Multiple(source, set) => {
                grown(of_source(source).0, set, (of_source(source).1 + 1).saturating_sub(set.tail.len()))
            }
        };
        let divisor_degree: usize = self.divisor.iter().map(|(factor, power)| degree(factor) * power).sum();
        let divisor_bits = self.divisor.iter().map(|(factor, power)| one_norm_bits(factor) * *power as f64).sum();
        Sizes { bits, divisor_bits, quotient_len: x_degree.saturating_sub(divisor_degree) + 1 }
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

    fn dividends_modulo(
        &self,
        field: &Fp,
        chain: &mut Option<Box<dyn SubresultantChain<u64> + '_>>,
    ) -> Result<Option<Bivariate<Fp>>> {
        let missing = || Error::internal("a subresultant is missing");
        let (source, set) = match self.dividends {
            Dividends::Resultant | Dividends::Principal(0) => {
                return Ok(Some(vec![chain.as_mut().ok_or_else(missing)?.resultant()?]));
            }
            Dividends::Principal(index) => {
                return Ok(Some(vec![chain.as_mut().ok_or_else(missing)?.principal(index)?.ok_or_else(missing)?]));
            }
            Dividends::Power(source, set) | Dividends::Multiple(source, set) => (source, set),
        };
        let Some(fibre) = set.reduce(field).map(|set| set.fibre(field)) else { return Ok(None) };
        let mut rows = match source {
            Source::Subresultant(index) => chain.as_mut().ok_or_else(missing)?.full(index)?.ok_or_else(missing)?,
            Source::Given(f) => f.iter().map(|row| dense::reduce(field, row)).collect(),
        };
        if let Dividends::Multiple(..) = self.dividends {
            rows = pseudo_remainder(field, rows, &fibre)?;
            rows.resize(degree(&fibre), Vec::new());
            return Ok(Some(rows));
        }
        // Neighbouring coefficients of (y + u/v)^k are in the ratio (l + 1) u to (k - l) v.
        let side = |row: usize, factor: usize, of_fibre: usize| {
            dense::scaled(field, dense::mul(field, &rows[row], &fibre[of_fibre]), &field.number(factor as u64))
        };
        Ok(Some(
            (0..degree(&rows))
                .map(|l| dense::sub(field, &side(l, degree(&rows) - l, 1), &side(l + 1, l + 1, 0)))
                .collect(),
        ))
    }
}

impl ModularProblem for Prover<'_> {
    /// A remainder modulo any prime refutes a claim, and `Luckier` ends the search.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let Some(curves) = self.curves.reduce(field) else { return Ok(PrimeVerdict::Unlucky) };
        let mut chain =
            (!self.needs.is_empty()).then(|| chain(field, &curves.f, &curves.g, &self.needs)).transpose()?;
        let mut blocks = Vec::new();
        for (claim, sizes) in self.claims.iter().zip(&self.sizes) {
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
            if remainders.iter().any(|rest| !rest.is_empty()) || quotients.iter().any(|q| q.len() > sizes.quotient_len)
            {
                return Ok(PrimeVerdict::FirstWasUnlucky);
            }
            blocks.push(Image::block(&quotients, sizes.quotient_len));
        }
        Ok(PrimeVerdict::Lucky(Image { scale: 1, blocks }))
    }

    fn cycles(&self) -> f64 {
        image_cycles(&self.curves.f, &self.curves.g)
    }

    fn expected_bits(&self) -> f64 {
        self.sizes.iter().map(|sizes| sizes.bits).fold(0.0, f64::max)
    }

    fn known_bits(&self, block: usize) -> Option<f64> {
        Some(self.sizes[block].bits)
    }

    fn primes_missing(&self, block: usize, evidence: &Evidence) -> usize {
        let (sizes, candidate) = (&self.sizes[block], evidence.candidate);
        let dividend = sizes.bits + f64::from(candidate.denominator.significant_bits());
        primes_to_reach(evidence.bits, dividend.max(f64::from(max_bits(&candidate.values)) + sizes.divisor_bits) + 1.0)
    }
}
