//! Resultants and discriminants in any number of variables, by interpolation of their values modulo primes.
//!
//! The bounds on degrees and coefficients are proved, and so is a result from a grid. One from sparse interpolation is
//! compared with the black box at random points.

use rand::SeedableRng;
use rug::Integer;

use super::MPoly;
use super::grading::{Gradings, weighted_degree};
use super::interpolation::{BlackBox, Bounds, Inputs, Interpolated, interpolate, on_grid, with_supports};
use super::reconstruction::{SparseProblem, with_own_coefficients};
use crate::arith::{Fp, Integers, PrimeField, PrimeSource, Random, Ring};
use crate::poly::dense;
use crate::poly::height::one_norm_bits;
use crate::poly::smooth_group::{Logarithms, SmoothGroup};
use crate::poly::subresultant::{degree_bound, resultants};
use crate::runtime::limits::{check_number, exponent_overflow};
use crate::runtime::{Error, Result};

/// A wrong image passes its random points with probability at most `2^-CHECK_BITS`.
const CHECK_BITS: f64 = 100.0;
/// Modulo a smaller prime, or after this many attempts, the resultant is reduced from that over the integers.
const MIN_DIRECT_PRIME: u64 = 1 << 14;
const DIRECT_ATTEMPTS: usize = 3;
/// So many unlucky attempts over the integers mean a bug.
const MAX_ATTEMPTS: usize = 32;

/// The resultant of two dehomogenized integer polynomials, of positive degrees in `variable`.
struct Elimination {
    pair: [MPoly<Integers>; 2],
    variable: usize,
    degrees: [usize; 2],
    /// Whether the resultant is divided by the first one's leading coefficient.
    divides_by_lead: bool,
    bounds: Bounds,
}

/// The resultant of `f` and `g`, or without `g` the discriminant of `f`. Their degrees in `variable` are positive, and
/// that for a discriminant is at least 2. Modulo a `prime` that is not zero, the result is only congruent to the true one.
pub fn eliminate(
    ring: &Integers,
    (f, g): (MPoly<Integers>, Option<MPoly<Integers>>),
    variable: usize,
    prime: &Integer,
    (mut primes, mut random): (PrimeSource, Random),
) -> Result<MPoly<Integers>> {
    let divides_by_lead = g.is_none();
    let pair = [g.unwrap_or_else(|| f.derivative(ring, variable)), f];
    let (gradings, [g, f]) = (Gradings::new(&pair.each_ref(), Some(variable)), pair);
    let degrees = [&f, &g].map(|h| h.degrees()[variable] as usize);
    let [m, n] = degrees.map(|degree| degree as i128);
    let weight = |(_, weights): &(usize, Vec<i128>)| {
        let [a, b] = [&f, &g].map(|h| weighted_degree(weights, h.monomial(0)));
        n * a + m * b - m * n * weights[variable] - if divides_by_lead { a - m * weights[variable] } else { 0 }
    };
    ring.job().reserve(64.0 * (m + n) as f64)?;
    let weights: Vec<i128> = gradings.0.iter().map(weight).collect();
    let problem = Elimination::new([f, g].map(|h| gradings.dehomogenize(ring, h)), variable, degrees, divides_by_lead)?;
    let mut result = match problem.modulo_word(ring, prime, &mut random)? {
        Some(result) => result,
        None => problem.over_integers(ring, &mut primes, &random)?,
    };
    if divides_by_lead && m % 4 >= 2 {
        ring.scale(result.coefficients_mut(), &(-1).into());
    }
    gradings.homogenize(ring, result, Some(&weights))
}

impl Elimination {
    fn new(pair: [MPoly<Integers>; 2], variable: usize, degrees: [usize; 2], divides_by_lead: bool) -> Result<Self> {
        // The bound for two curves, with the degree of each coefficient as the length of a row.
        let bound = |degree: &dyn Fn(&[u32]) -> usize| {
            let [f, g] = [0, 1].map(|side| {
                let mut rows = vec![Vec::new(); degrees[side] + 1];
                for monomial in pair[side].monomials() {
                    let row = &mut rows[monomial[variable] as usize];
                    row.resize(row.len().max(degree(monomial) + 1), ());
                }
                rows
            });
            degree_bound(&f, &g).saturating_sub(if divides_by_lead { dense::degree(&f[degrees[0]]) } else { 0 })
        };
        let in_variable = |other: usize| match other == variable {
            true => Ok(0),
            false => u32::try_from(bound(&|monomial| monomial[other] as usize)).map_err(|_| exponent_overflow()),
        };
        let total =
            bound(&|monomial| monomial.iter().map(|&e| e as usize).sum::<usize>() - monomial[variable] as usize);
        let each = (0..pair[0].variable_count()).map(in_variable).collect::<Result<_>>()?;
        Ok(Self { bounds: Bounds { degrees: each, total: total as u64 }, pair, variable, degrees, divides_by_lead })
    }

    /// Hadamard's bound on the unit torus, where a coefficient in the variable is at most its 1-norm.
    fn bits(&self) -> f64 {
        let row_bits = |f: &MPoly<Integers>| {
            let norms: Vec<f64> =
                f.coefficients_in(self.variable).iter().map(|c| one_norm_bits(c.coefficients())).collect();
            let top = norms.iter().copied().fold(0.0, f64::max);
            top + norms.iter().map(|bits| (2.0 * (bits - top)).exp2()).sum::<f64>().log2() / 2.0
        };
        self.degrees[1] as f64 * row_bits(&self.pair[0]) + self.degrees[0] as f64 * row_bits(&self.pair[1])
    }

    fn point_cycles(&self) -> f64 {
        (100 + 30 * (self.degrees[0] + self.degrees[1]) + self.degrees[0] * self.degrees[1]) as f64
    }

    /// The image modulo a prime, by `method`. `None` if a random choice was unlucky.
    fn image(
        &self,
        field: &Fp,
        random: &mut Random,
        method: impl FnOnce(&BlackBox<Fp>, &mut Random) -> Result<Option<Interpolated<Fp>>>,
    ) -> Result<Option<Interpolated<Fp>>> {
        let variable_count = self.pair[0].variable_count();
        let mut inputs = Inputs::new(variable_count, (0..variable_count).filter(|&other| other != self.variable));
        for (f, degree) in self.pair.iter().zip(self.degrees) {
            let image = f.map(field, |c| field.reduce(c));
            inputs.push(&image, degree + 1, |term| image.monomial(term)[self.variable] as usize);
        }
        let map = |batch: &[Vec<u64>]| {
            let mut values = resultants(field, batch, self.degrees[0] + 1)?;
            if self.divides_by_lead {
                let leads: Vec<u64> = batch.iter().map(|pair| pair[self.degrees[0]]).collect();
                let Some(inverses) = dense::inverses(field, &leads)? else { return Ok(None) };
                field.mul_entries(&mut values, &inverses);
            }
            Ok(Some(values.into_iter().map(|value| vec![value]).collect()))
        };
        let black_box = BlackBox::new(field, &inputs, 1, &map, self.point_cycles());
        let Some(found) = method(&black_box, random)? else { return Ok(None) };
        if !found.is_dense {
            // Schwartz and Zippel's lemma bounds the chance that a wrong result has the right value.
            let degree = self.bounds.total.max(Bounds::of(variable_count, &found.polynomials).total).max(1);
            let bits_each = ((field.word.p - 1) as f64 / degree as f64).log2();
            for _ in 0..(CHECK_BITS / bits_each.max(1.0)).ceil() as usize {
                if bits_each < 1.0 || !black_box.agrees_with(&found.polynomials, random)? {
                    return Ok(None);
                }
            }
        }
        Ok(Some(found))
    }

    fn first_image(&self, field: &Fp, random: &mut Random) -> Result<Option<Interpolated<Fp>>> {
        let group = SmoothGroup::new(field);
        let logarithms = group.as_ref().map(|group| group as &dyn Logarithms<u64>);
        self.image(field, random, |black_box, random| {
            interpolate(black_box, &self.bounds, black_box.inputs.density(), logarithms, random)
        })
    }

    /// `None` unless the prime fits a word and has enough points.
    fn modulo_word(&self, ring: &Integers, prime: &Integer, random: &mut Random) -> Result<Option<MPoly<Integers>>> {
        let Some(p) = prime.to_u64().filter(|&p| p >= MIN_DIRECT_PRIME) else { return Ok(None) };
        let field = Fp::new(p, ring.job());
        for _ in 0..DIRECT_ATTEMPTS {
            if let Some(mut found) = self.first_image(&field, random)? {
                return Ok(Some(found.polynomials.swap_remove(0).into_nonzero(Integer::from)));
            }
        }
        Ok(None)
    }

    fn over_integers(&self, ring: &Integers, primes: &mut PrimeSource, random: &Random) -> Result<MPoly<Integers>> {
        let bits = self.bits();
        check_number(bits)?;
        for attempt in 0..MAX_ATTEMPTS {
            let is_dense = std::sync::OnceLock::new();
            let image = |field: &Fp, supports: Option<&[MPoly<Fp>]>| {
                let random = &mut Random::from_seed(random.get_seed());
                random.set_stream(field.word.p);
                let found = match (supports, is_dense.get()) {
                    (Some(supports), Some(&is_dense)) => self.image(field, random, |black_box, random| {
                        let found = match is_dense {
                            true => on_grid(black_box, &self.bounds, random)?,
                            false => with_supports(black_box, supports, random)?,
                        };
                        Ok(found.map(|polynomials| Interpolated { polynomials, is_dense }))
                    })?,
                    _ => self.first_image(field, random)?.inspect(|found| _ = is_dense.set(found.is_dense)),
                };
                Ok(found.map(|found| with_own_coefficients(found.polynomials)))
            };
            let cycles = self.bounds.point_count().min(1e4) * 4.0 * self.point_cycles();
            let problem = SparseProblem { image: &image, bits: Some(bits), cycles };
            if let Some((support, coefficients)) =
                problem.reconstruct(primes, attempt, ring.job())?.and_then(|mut all| all.pop())
            {
                return Ok(support.with_coefficients(ring, coefficients));
            }
        }
        Err(Error::internal("the primes do not agree"))
    }
}
