//! Conversion between sparse polynomials that involve at most two variables of their ring, and dense rows in `x` and
//! `y`.

use std::collections::BTreeSet;

use rug::{Integer, Rational};

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Error, Job, Result};

/// The variables of a ring that are taken as `x` and `y`. Either may be absent.
pub struct VariablePair {
    ring: PolynomialRing,
    variables: [Option<usize>; 2],
}

impl VariablePair {
    /// The variables that occur in the polynomials, in the ring's order, except that `y` is the given one if there is
    /// one. Fails if that makes more than two.
    pub fn new(polynomials: &[&Polynomial], y: Option<usize>) -> Result<Self> {
        let ring = polynomials[0].ring().clone();
        ring.check_members(polynomials.iter().copied())?;
        let degrees: Vec<Vec<u32>> = polynomials.iter().map(|f| f.degrees()).collect();
        let used: Vec<usize> = (0..ring.variable_count())
            .filter(|&i| Some(i) != y && degrees.iter().any(|degrees| degrees[i] > 0))
            .collect();
        if used.len() + usize::from(y.is_some()) > 2 {
            let names: Vec<&str> = used.iter().chain(&y).map(|&i| ring.variables()[i].as_str()).collect();
            return Err(Error::Unsupported(format!(
                "at most two variables are supported here, and these occur: {}",
                names.join(", ")
            )));
        }
        Ok(Self { ring, variables: [used.first().copied(), y.or(used.get(1).copied())] })
    }

    /// The dense form of `f` times its denominator: entry `i` of row `j` is the coefficient of `x^i y^j`.
    pub fn to_rows(&self, f: &Polynomial, job: &Job) -> Result<Vec<Vec<Integer>>> {
        f.to_rows_in(self.variables, job)
    }

    /// The sparse polynomial with these rows.
    pub fn to_polynomial<C: Into<Rational> + PartialEq<u32>>(&self, rows: Vec<Vec<C>>) -> Result<Polynomial> {
        let (mut polynomial, mut monomial) = (Polynomial::zero(&self.ring), vec![0; self.ring.variable_count()]);
        for (j, row) in rows.into_iter().enumerate().rev() {
            for (i, c) in row.into_iter().enumerate().rev().filter(|(_, c)| *c != 0) {
                self.variables
                    .iter()
                    .zip([i, j])
                    .filter_map(|(v, e)| Some(((*v)?, e)))
                    .for_each(|(v, e)| monomial[v] = e as u32);
                polynomial.push(&monomial, c.into());
            }
        }
        polynomial.collected()
    }
}

/// Whether at most two variables occur in the polynomials, beside those that the tower defines.
pub fn is_plane(polynomials: &[&Polynomial], tower: &[Polynomial]) -> bool {
    let used = |f: &Polynomial| f.degrees().into_iter().enumerate().filter(|&(_, degree)| degree > 0).map(|(v, _)| v);
    let generators: BTreeSet<usize> = tower.iter().flat_map(used).collect();
    polynomials.iter().copied().flat_map(used).collect::<BTreeSet<usize>>().difference(&generators).count() <= 2
}
