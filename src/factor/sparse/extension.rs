//! Requests over a finite field. They run in an extension that has enough points, and in a larger one if that fails.
//! Factors over the extension are multiplied with their conjugates.

use rand::Rng;
use rug::Integer;
use rug::ops::Pow;

use super::embedding::{Coordinates, Embedding, Level};
use super::finite::FiniteDomain;
use super::request::{Request, answer};
use crate::arith::{FiniteField, PrimeField, Random, ZECH_ORDER_LIMIT, ZechField};
use crate::factor::finite::{is_irreducible, random_irreducible};
use crate::mpoly::{MPoly, Polynomial};
use crate::poly::QuotientRing;
use crate::runtime::{Error, Result};

/// The first field has this many elements for each unit of the inputs' size, which [`first_order`] defines.
const ELEMENTS_PER_SIZE: f64 = 8.0;
/// A field that is too small gives way to one at least this many times as large.
const GROWTH: u32 = 16;
/// A field of this many bits that seems too small means a bug.
const MAX_ORDER_BITS: u32 = 128;
/// Tables of logarithms pay if the inputs have a term for this many of their entries, and up to this degree, since their
/// products are by the schoolbook method.
const ENTRIES_PER_TERM: usize = 1 << 10;
const MAX_TABLE_DEGREE: u32 = 400;

type Answer = Vec<(Polynomial, usize)>;

struct FiniteProblem<'a> {
    request: Request,
    inputs: &'a [Polynomial],
    tower: &'a [Level],
    /// The degree of the caller's field over the prime field.
    degree: usize,
}

pub fn over_finite_field<P: PrimeField>(
    prime_field: &P,
    request: Request,
    inputs: &[Polynomial],
    tower: &[Polynomial],
    random: &mut Random,
) -> Result<Answer> {
    let mut levels: Vec<Level> = Vec::new();
    for defining in tower {
        let level = FiniteProblem::new(Request::Factor, std::slice::from_ref(defining), &levels)
            .next_level(prime_field, random)?;
        levels.push(level);
    }
    FiniteProblem::new(request, inputs, &levels).solve(prime_field, random)
}

impl<'a> FiniteProblem<'a> {
    fn new(request: Request, inputs: &'a [Polynomial], tower: &'a [Level]) -> Self {
        Self {
            request,
            inputs,
            tower,
            degree: tower.iter().fold(1, |degree, level| degree.saturating_mul(level.degree)),
        }
    }

    /// The variables that occur in the inputs and stand for no number, with their degrees.
    fn free_variables(&self) -> Vec<(usize, u32)> {
        let degrees = self
            .inputs
            .iter()
            .map(Polynomial::degrees)
            .reduce(|a, b| a.iter().zip(b).map(|(&a, b)| a.max(b)).collect());
        let is_free = |&(variable, degree): &(usize, u32)| {
            degree > 0 && self.tower.iter().all(|level| level.variable != variable)
        };
        degrees.into_iter().flatten().enumerate().filter(is_free).collect()
    }

    /// The one input as the next level of the tower. Fails unless it is irreducible.
    fn next_level<P: PrimeField>(&self, prime_field: &P, random: &mut Random) -> Result<Level> {
        let [(variable, _)] = self.free_variables()[..] else {
            return Err(Error::bad_input(
                "each defining polynomial must involve exactly one variable that those before it do not",
            ));
        };
        let name = &self.inputs[0].ring().variables()[variable];
        let mut factors = self.solve(prime_field, random)?.split_off(1);
        factors.sort_by_cached_key(|(g, _)| (g.degrees()[variable], g.to_string()));
        match &factors[..] {
            [] => Err(Error::bad_input(format!(
                "the polynomial that defines `{name}` is constant in the field before it"
            ))),
            [(g, 1)] => Ok(Level { variable, degree: g.degrees()[variable] as usize, polynomial: g.clone() }),
            [(g, _), ..] => Err(Error::bad_input(format!("the polynomial that defines `{name}` has the factor {g}"))),
        }
    }

    fn term_count(&self) -> usize {
        self.inputs.iter().map(|f| f.terms().len()).sum()
    }

    /// How many elements are likely to be enough. Each variable takes about as many points as a factor has terms.
    fn first_order(&self, free: &[(usize, u32)]) -> Integer {
        let degree_sum: f64 = free.iter().map(|&(_, degree)| f64::from(degree)).sum();
        let size = degree_sum + free.len() as f64 * (self.term_count() as f64).sqrt();
        Integer::from(if free.len() < 2 || self.request == Request::Reduce {
            0
        } else {
            (ELEMENTS_PER_SIZE * size) as u64
        })
    }

    fn solve<P: PrimeField>(&self, prime_field: &P, random: &mut Random) -> Result<Answer> {
        let (p, free) = (prime_field.characteristic(), self.free_variables());
        prime_field
            .job()
            .reserve(64.0 * (self.degree as f64).powi(2) * f64::from(p.significant_bits().div_ceil(64)))?;
        let (mut wanted, mut degree) = (self.first_order(&free), self.degree);
        loop {
            while p.clone().pow(degree as u32) < wanted {
                degree += self.degree;
            }
            let order = p.clone().pow(degree as u32);
            let has_tables = order <= (ENTRIES_PER_TERM * self.term_count()).min(ZECH_ORDER_LIMIT as usize)
                && free.iter().all(|&(_, degree)| degree <= MAX_TABLE_DEGREE);
            let found = if degree == 1 {
                self.solve_in((prime_field, &|c| vec![prime_field.lift(c)]), None, random)?
            } else if has_tables {
                let field = zech_field(prime_field, degree, random)?;
                self.solve_in((&field, &|c| field.coordinates(c)), None, random)?
            } else {
                self.solve_in_quotient(prime_field, degree, random)?
            };
            match found {
                Some(found) => return Ok(found),
                None if order.significant_bits() > MAX_ORDER_BITS => {
                    return Err(Error::internal("all random choices are unlucky"));
                }
                None => wanted = order * GROWTH,
            }
        }
    }

    fn solve_in_quotient<P: PrimeField>(
        &self,
        prime_field: &P,
        degree: usize,
        random: &mut Random,
    ) -> Result<Option<Answer>> {
        let own = self.tower.first().filter(|level| level.degree == degree);
        let modulus = match own {
            Some(level) => level.polynomial.to_field(prime_field).to_dense(prime_field),
            None => random_irreducible(prime_field, degree, random)?,
        };
        let field = QuotientRing::new(prime_field, modulus);
        let coordinates =
            |c: &Vec<P::Elem>| (0..degree).map(|k| c.get(k).map_or(Integer::ZERO, |c| prime_field.lift(c))).collect();
        self.solve_in((&field, &coordinates), own.map(|_| field.generator()), random)
    }

    /// `None` if the field is too small.
    fn solve_in<F: FiniteField>(
        &self,
        (field, coordinates): (&F, Coordinates<F::Elem>),
        first_root: Option<F::Elem>,
        random: &mut Random,
    ) -> Result<Option<Answer>> {
        let embedding = Embedding::new((field, coordinates), self.tower, first_root, random)?;
        let inputs = self.inputs.iter().map(|f| embedding.import(f)).collect::<Result<_>>()?;
        let mut domain = FiniteDomain { field, random, is_too_small: false };
        let mut powers = match answer(&mut domain, self.request, inputs) {
            Err(_) if domain.is_too_small => return Ok(None),
            powers => powers?,
        };
        let order = field.characteristic().pow(self.degree as u32);
        if self.request == Request::Factor && order != field.order() {
            powers = orbit_products(field, powers, &order)?;
        }
        let (polynomials, exponents): (Vec<_>, Vec<_>) = powers.iter().map(|(g, exponent)| (g, *exponent)).unzip();
        Ok(Some(embedding.export(self.inputs[0].ring(), &polynomials)?.into_iter().zip(exponents).collect()))
    }
}

/// The field of this degree, from a random primitive polynomial.
fn zech_field<P: PrimeField>(prime_field: &P, degree: usize, random: &mut Random) -> Result<ZechField> {
    let p = prime_field.characteristic().to_u32_wrapping();
    loop {
        prime_field.job().check()?;
        let tail: Vec<u32> = (0..degree).map(|k| random.random_range(u32::from(k == 0)..p)).collect();
        let modulus: Vec<_> =
            tail.iter().map(|&c| prime_field.signed(-i64::from(c))).chain([prime_field.one()]).collect();
        // In a tiny field, it is quicker to try the table.
        if (p.pow(degree as u32) < 1 << 12 || is_irreducible(prime_field, &modulus)?)
            && let Some(field) = ZechField::new(p, &tail, prime_field.job())
        {
            return Ok(field);
        }
    }
}

/// The products of the conjugates of monic factors over the subfield of this order, in the order of their first members.
fn orbit_products<F: FiniteField>(
    field: &F,
    mut powers: Vec<(MPoly<F>, usize)>,
    order: &Integer,
) -> Result<Vec<(MPoly<F>, usize)>> {
    let mut products = Vec::new();
    powers.reverse();
    while let Some((mut product, exponent)) = powers.pop() {
        let mut conjugate = product.clone();
        loop {
            for c in conjugate.coefficients_mut() {
                *c = field.pow(c, order)?;
            }
            let Some(index) = powers.iter().position(|(other, _)| *other == conjugate) else { break };
            product = product.mul(field, &powers.remove(index).0)?;
        }
        products.push((product, exponent));
    }
    Ok(products)
}
