//! Which two of a ring's variables some polynomials involve, and the choice of a domain for them.

use rug::{Integer, Rational};

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Error, Job, Result};

/// The variables that play `x` and `y`. Either may be absent.
pub struct Frame {
    ring: PolynomialRing,
    variables: [Option<usize>; 2],
}

impl Frame {
    /// `second` asks for that variable to be `y`.
    pub fn new(polynomials: &[&Polynomial], second: Option<usize>) -> Result<Self> {
        let ring = polynomials[0].ring().clone();
        ring.check_members(polynomials.iter().copied())?;
        let degrees: Vec<Vec<u32>> = polynomials.iter().map(|f| f.degrees()).collect();
        let used: Vec<usize> = (0..ring.variable_count())
            .filter(|&i| Some(i) != second && degrees.iter().any(|degrees| degrees[i] > 0))
            .collect();
        if used.len() + usize::from(second.is_some()) > 2 {
            let names: Vec<&str> = used.iter().chain(&second).map(|&i| ring.variables()[i].as_str()).collect();
            return Err(Error::Unsupported(format!(
                "at most two variables are supported here, and these occur: {}",
                names.join(", ")
            )));
        }
        Ok(Self { ring, variables: [used.first().copied(), second.or(used.get(1).copied())] })
    }

    /// An integer multiple of `f`, as rows.
    pub fn rows(&self, f: &Polynomial, job: &Job) -> Result<Vec<Vec<Integer>>> {
        f.to_rows_in(self.variables, job)
    }

    pub fn polynomial<C: Into<Rational> + PartialEq<u32>>(&self, rows: Vec<Vec<C>>) -> Result<Polynomial> {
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
