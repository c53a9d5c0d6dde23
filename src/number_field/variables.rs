//! Conversion between a caller's polynomials, some of whose variables stand for algebraic numbers, and
//! polynomials over a number field.

use std::collections::hash_map::{Entry, HashMap};

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{BivariatePoly, Element, NumberField};
use crate::arith::{Rationals, Ring, common_denominator, is_prime};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing};
use crate::poly::{bivariate, dense};
use crate::runtime::Result;
use crate::triangular::Tower;

/// A prime below this divides the scale of [`integral_scale`] only as often as needed. Larger ones are not factored
/// out.
const TRIAL_DIVISION_LIMIT: u32 = 1000;

/// The algebraic numbers that the variables of a ring stand for.
#[derive(Clone)]
pub struct VariableValues {
    ring: PolynomialRing,
    /// For each generator of the field, a variable and a scale: the generator is their product.
    pub generators: Vec<(usize, Integer)>,
    /// The variables that a polynomial of degree 1 defines, with their values.
    pub values: Vec<(usize, Element)>,
}

/// A small integer whose products with the roots of the monic `h` are algebraic integers, and the monic polynomial that
/// has those products as roots.
pub fn integral_scale(h: &[Element]) -> (Integer, Vec<Element>) {
    let mut scale = Integer::from(1);
    for (c, codegree) in h.iter().rev().zip(0u32..).filter(|(c, _)| c.iter().any(|x| !x.is_integer())) {
        let mut denominator = Rational::from((scale.clone().pow(codegree), common_denominator(c))).into_numer_denom().1;
        for p in (2..TRIAL_DIVISION_LIMIT).filter(|&p| is_prime(p.into())) {
            scale *= Integer::from(p).pow(denominator.remove_factor_mut(&p.into()).div_ceil(codegree));
        }
        scale *= Some(denominator.clone().root_rem(Integer::new(), codegree))
            .filter(|(_, remainder)| remainder.is_zero())
            .map_or(denominator, |(root, _)| root);
    }
    let scaled = |(c, codegree): (&Element, u32)| {
        let power = scale.clone().pow(codegree);
        c.iter().map(|x| Rational::from(x * &power)).collect()
    };
    let scaled = h.iter().zip((0..h.len() as u32).rev()).map(scaled).collect();
    (scale, scaled)
}

/// A power of an element, after reserving the memory that it takes.
fn power(field: &NumberField, base: &Element, exponent: u32) -> Result<Element> {
    let denominators =
        field.triangular_set.iter().chain([base]).map(|a| f64::from(common_denominator(a).significant_bits() - 1));
    let bits = f64::from(exponent) * (field.log_bound(base).max(0.0) + denominators.sum::<f64>());
    field.ring.job().reserve(field.degree() as f64 * bits)?;
    field.ring.pow(base, &exponent.into())
}

impl VariableValues {
    pub fn new(ring: &PolynomialRing) -> Self {
        Self { ring: ring.clone(), generators: Vec::new(), values: Vec::new() }
    }

    /// The variables that occur in the polynomials and stand for no number.
    pub fn free_in(&self, polynomials: &[&Polynomial]) -> Vec<usize> {
        let is_bound = |v| self.generators.iter().any(|g| g.0 == v) || self.values.iter().any(|value| value.0 == v);
        let degrees: Vec<Vec<u32>> = polynomials.iter().map(|f| f.degrees()).collect();
        (0..self.ring.variable_count())
            .filter(|&v| degrees.iter().any(|degrees| degrees[v] > 0) && !is_bound(v))
            .collect()
    }

    /// `f` over the field. `free` lists the variables that become `x` and `y`, which include all the free ones of `f`.
    pub fn import(&self, field: &NumberField, f: &Polynomial, free: &[usize]) -> Result<BivariatePoly> {
        let (ring, job) = (&field.ring, field.ring.job());
        let free_exponents = |monomial: &[u32]| [0, 1].map(|side| free.get(side).map_or(0, |&v| monomial[v] as usize));
        let [row_length, row_count] = free_exponents(&f.degrees()).map(|degree| degree + 1);
        job.reserve(row_length as f64 * row_count as f64 * (64.0 + 48.0 * field.degree() as f64))?;
        let mut rows = vec![vec![Element::new(); row_length]; row_count];
        self.import_terms(field, f, |monomial, index, term| {
            let [i, j] = free_exponents(monomial);
            dense::add_multiple(ring.base(), &mut rows[j][i], &1.into(), index, term);
        })?;
        Ok(bivariate::trimmed(rows.into_iter().map(|row| dense::trimmed(ring, row)).collect()))
    }

    /// `f` over the field, with the same variables, of which those that stand for numbers do not occur.
    pub fn import_sparse<'a>(&self, field: &NumberField<'a>, f: &Polynomial) -> Result<MPoly<Tower<'a, Rationals>>> {
        let mut terms = HashMap::<Vec<u32>, Element>::new();
        field.ring.job().reserve(f.terms().len() as f64 * 100.0)?;
        self.import_terms(field, f, |monomial, index, term| {
            let mut free = monomial.to_vec();
            self.generators
                .iter()
                .map(|g| g.0)
                .chain(self.values.iter().map(|value| value.0))
                .for_each(|v| free[v] = 0);
            dense::add_multiple(field.ring.base(), terms.entry(free).or_default(), &1.into(), index, term);
        })?;
        Ok(MPoly::from_terms(&field.ring, self.ring.variable_count(), terms))
    }

    /// Gives `add` each term's monomial, and the coordinates of its number, which start at an index.
    fn import_terms(
        &self,
        field: &NumberField,
        f: &Polynomial,
        mut add: impl FnMut(&[u32], usize, &[Rational]),
    ) -> Result<()> {
        let (ring, job) = (&field.ring, field.ring.job());
        let generators = ring.generators();
        let mut powers = HashMap::<(usize, u32), Element>::new();
        for (monomial, c) in f.terms() {
            job.check()?;
            let mut c = c.clone();
            // The term is `c`, times the basis monomial at `index`, times powers that need reducing.
            let mut index = 0;
            let mut unreduced = Vec::new();
            for (((v, scale), (lower_degree, upper_degree)), generator) in
                self.generators.iter().zip(field.level_degrees()).zip(&generators)
            {
                let exponent = monomial[*v];
                job.reserve(f64::from(exponent) * f64::from(scale.significant_bits() - 1))?;
                c /= scale.clone().pow(exponent);
                if (exponent as usize) < upper_degree / lower_degree {
                    index += lower_degree * exponent as usize
                } else {
                    unreduced.push((*v, generator, exponent))
                }
            }
            unreduced.extend(
                self.values.iter().map(|(v, value)| (*v, value, monomial[*v])).filter(|&(.., exponent)| exponent > 0),
            );
            let mut term = vec![c];
            for &(v, base, exponent) in &unreduced {
                let power = match powers.entry((v, exponent)) {
                    Entry::Occupied(entry) => entry.into_mut(),
                    Entry::Vacant(entry) => entry.insert(power(field, base, exponent)?),
                };
                term = ring.mul(&term, power);
            }
            if !unreduced.is_empty() && index > 0 {
                (term, index) = (ring.mul(&term, &[vec![Rational::new(); index], vec![1.into()]].concat()), 0);
            }
            add(monomial, index, &term);
        }
        Ok(())
    }

    /// The inverse of [`Self::import`].
    pub fn export(&self, field: &NumberField, f: &[Vec<Element>], free: &[usize]) -> Result<Polynomial> {
        let monomial = |exponents: [usize; 2]| {
            let mut monomial = vec![0; self.ring.variable_count()];
            free.iter().zip(exponents).for_each(|(&v, exponent)| monomial[v] = exponent as u32);
            monomial
        };
        let terms =
            f.iter().enumerate().flat_map(|(j, row)| row.iter().enumerate().map(move |(i, c)| (monomial([i, j]), c)));
        self.export_terms(field, terms)
    }

    /// The sum of monomials in the free variables, each times a number.
    pub fn export_terms<'t>(
        &self,
        field: &NumberField,
        f: impl Iterator<Item = (impl AsRef<[u32]>, &'t Element)>,
    ) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for (free, element) in f {
            field.ring.job().check()?;
            for (index, c) in element.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                let (mut monomial, mut c) = (free.as_ref().to_vec(), c.clone());
                for ((v, scale), (lower_degree, upper_degree)) in self.generators.iter().zip(field.level_degrees()) {
                    monomial[*v] += (index % upper_degree / lower_degree) as u32;
                    if *scale != 1 {
                        c *= scale.clone().pow((index % upper_degree / lower_degree) as u32);
                    }
                }
                terms.push((monomial, c));
            }
        }
        Polynomial::from_terms(&self.ring, terms)
    }
}
