//! Between a caller's polynomials, some of whose variables are algebraic numbers, and polynomials over a number field.

use std::collections::hash_map::{Entry, HashMap};

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{Curve, Element, NumberField};
use crate::arith::{Ring, common_denominator, is_prime};
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::poly::{bivariate, dense};
use crate::runtime::Result;

/// Primes below this are taken from a denominator just as often as needed.
const SMALL_PRIMES: u32 = 1000;

/// What the variables of a ring stand for.
#[derive(Clone)]
pub struct Variables {
    ring: PolynomialRing,
    /// For each generator of the field: a variable, and the number by which that is multiplied.
    pub generators: Vec<(usize, Integer)>,
    /// Variables that a polynomial of degree 1 defines.
    pub values: Vec<(usize, Element)>,
}

/// A small number whose products with the roots of the monic `h` are algebraic integers, and their polynomial.
pub fn integral_scale(h: &[Element]) -> (Integer, Vec<Element>) {
    let mut scale = Integer::from(1);
    for (c, depth) in h.iter().rev().zip(0u32..).filter(|(c, _)| c.iter().any(|x| !x.is_integer())) {
        let mut left = Rational::from((scale.clone().pow(depth), common_denominator(c))).into_numer_denom().1;
        for p in (2..SMALL_PRIMES).filter(|&p| is_prime(p.into())) {
            scale *= Integer::from(p).pow(left.remove_factor_mut(&p.into()).div_ceil(depth));
        }
        scale *= Some(left.clone().root_rem(Integer::new(), depth))
            .filter(|(_, rest)| rest.is_zero())
            .map_or(left, |(root, _)| root);
    }
    let scaled = |(c, depth): (&Element, u32)| {
        let power = scale.clone().pow(depth);
        c.iter().map(|x| Rational::from(x * &power)).collect()
    };
    let scaled = h.iter().zip((0..h.len() as u32).rev()).map(scaled).collect();
    (scale, scaled)
}

fn power(field: &NumberField, base: &Element, exponent: u32) -> Result<Element> {
    let denominators = field.set.iter().chain([base]).map(|a| f64::from(common_denominator(a).significant_bits() - 1));
    let bits = f64::from(exponent) * (field.size(base).max(0.0) + denominators.sum::<f64>());
    field.ring.job().reserve(field.degree() as f64 * bits)?;
    field.ring.pow(base, &exponent.into())
}

impl Variables {
    pub fn new(ring: &PolynomialRing) -> Self {
        Self { ring: ring.clone(), generators: Vec::new(), values: Vec::new() }
    }

    /// The variables of `f` that stand for no number.
    pub fn free_in(&self, polynomials: &[&Polynomial]) -> Vec<usize> {
        let is_bound = |v| self.generators.iter().any(|g| g.0 == v) || self.values.iter().any(|value| value.0 == v);
        let degrees: Vec<Vec<u32>> = polynomials.iter().map(|f| f.degrees()).collect();
        (0..self.ring.variable_count())
            .filter(|&v| degrees.iter().any(|degrees| degrees[v] > 0) && !is_bound(v))
            .collect()
    }

    /// `free` lists at most two variables, among which are all the free ones of `f`.
    pub fn import(&self, field: &NumberField, f: &Polynomial, free: &[usize]) -> Result<Curve> {
        let (ring, job) = (&field.ring, field.ring.job());
        let cell = |monomial: &[u32]| [0, 1].map(|side| free.get(side).map_or(0, |&v| monomial[v] as usize));
        let [width, height] = cell(&f.degrees()).map(|degree| degree + 1);
        job.reserve(width as f64 * height as f64 * (64.0 + 48.0 * field.degree() as f64))?;
        let (mut rows, generators) = (vec![vec![Element::new(); width]; height], ring.generators());
        let mut powers = HashMap::<(usize, u32), Element>::new();
        for (monomial, c) in f.terms() {
            job.check()?;
            let (mut c, mut at, mut rest) = (c.clone(), 0, Vec::new());
            for (((v, scale), (below, all)), generator) in self.generators.iter().zip(field.levels()).zip(&generators) {
                let exponent = monomial[*v];
                job.reserve(f64::from(exponent) * f64::from(scale.significant_bits() - 1))?;
                c /= scale.clone().pow(exponent);
                if (exponent as usize) < all / below {
                    at += below * exponent as usize
                } else {
                    rest.push((*v, generator, exponent))
                }
            }
            rest.extend(
                self.values.iter().map(|(v, value)| (*v, value, monomial[*v])).filter(|&(.., exponent)| exponent > 0),
            );
            let mut term = vec![c];
            for &(v, base, exponent) in &rest {
                let power = match powers.entry((v, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => place.insert(power(field, base, exponent)?),
                };
                term = ring.mul(&term, power);
            }
            if !rest.is_empty() && at > 0 {
                (term, at) = (ring.mul(&term, &[vec![Rational::new(); at], vec![1.into()]].concat()), 0);
            }
            let [i, j] = cell(monomial);
            dense::add_multiple(ring.base(), &mut rows[j][i], &1.into(), at, &term);
        }
        Ok(bivariate::trimmed(rows.into_iter().map(|row| dense::trimmed(ring, row)).collect()))
    }

    pub fn export(&self, field: &NumberField, f: &[Vec<Element>], free: &[usize]) -> Result<Polynomial> {
        let mut terms = Vec::new();
        for (j, row) in f.iter().enumerate() {
            for (i, element) in row.iter().enumerate() {
                field.ring.job().check()?;
                for (at, c) in element.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                    let (mut monomial, mut c) = (vec![0; self.ring.variable_count()], c.clone());
                    free.iter().zip([i, j]).for_each(|(&v, exponent)| monomial[v] = exponent as u32);
                    for ((v, scale), (below, all)) in self.generators.iter().zip(field.levels()) {
                        monomial[*v] += (at % all / below) as u32;
                        if *scale != 1 {
                            c *= scale.clone().pow((at % all / below) as u32);
                        }
                    }
                    terms.push((monomial, c));
                }
            }
        }
        Polynomial::from_terms(&self.ring, terms)
    }
}
