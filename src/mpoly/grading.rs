//! Weighted homogeneity. Each grading under which polynomials are homogeneous lets one variable be set to 1, since its
//! exponents follow from the others.

use super::sparse::MPoly;
use crate::arith::Ring;
use crate::runtime::limits::exponent_overflow;
use crate::runtime::{Result, interrupt};

/// Gradings with larger weights are not used.
const WEIGHT_LIMIT: i128 = 1 << 40;

/// The weighted degree of a monomial.
pub fn weighted_degree(weights: &[i128], monomial: &[u32]) -> i128 {
    weights.iter().zip(monomial).map(|(weight, &e)| weight * i128::from(e)).sum()
}

/// Gradings, each with a variable of weight 1 that has weight 0 in all the others. Setting those variables to 1 is then a
/// change of coordinates on the torus, which keeps factors and their irreducibility.
#[derive(Default)]
pub struct Gradings(pub Vec<(usize, Vec<i128>)>);

/// Subtracts a multiple of one vector from another. `None` if a weight gets too large.
fn subtract(target: &mut [i128], multiple: i128, source: &[i128]) -> Option<()> {
    interrupt::poll(10 * source.len());
    target.iter_mut().zip(source).try_for_each(|(a, b)| {
        *a = a.checked_sub(multiple.checked_mul(*b)?).filter(|a| a.abs() < WEIGHT_LIMIT)?;
        Some(())
    })
}

/// Restricts a basis of a lattice of weights to those under which two monomials have the same degree, by Euclid's
/// algorithm on their differences.
fn equate(basis: &mut Vec<Vec<i128>>, a: &[u32], b: &[u32]) -> Option<()> {
    interrupt::poll(8 * basis.len() * a.len());
    let difference = |weights: &[i128]| weighted_degree(weights, a) - weighted_degree(weights, b);
    let Some(first) = basis.iter().position(|weights| difference(weights) != 0) else { return Some(()) };
    let mut pivot = basis.swap_remove(first);
    for other in basis {
        while let value = difference(other)
            && value != 0
        {
            let multiple = difference(&pivot) / value;
            subtract(&mut pivot, multiple, other)?;
            std::mem::swap(&mut pivot, other);
        }
    }
    Some(())
}

impl Gradings {
    /// Those under which each of the polynomials, none zero, is homogeneous. The variable `kept` is not set to 1.
    pub fn new<R: Ring>(polynomials: &[&MPoly<R>], kept: Option<usize>) -> Self {
        Self::find(polynomials, kept).unwrap_or_default()
    }

    fn find<R: Ring>(polynomials: &[&MPoly<R>], kept: Option<usize>) -> Option<Self> {
        let count = polynomials[0].variable_count();
        let all_degrees: Vec<Vec<u32>> = polynomials.iter().map(|f| f.degrees()).collect();
        let degree = |variable: usize| all_degrees.iter().map(|degrees| degrees[variable]).max().unwrap_or(0);
        let unit = |variable| (0..count).map(|other| i128::from(other == variable)).collect();
        let mut basis: Vec<Vec<i128>> = (0..count).filter(|&variable| degree(variable) > 0).map(unit).collect();
        // Neighbouring terms differ little, so a few that are far apart come first.
        for (is_sample, f) in
            [true, false].into_iter().flat_map(|is_sample| polynomials.iter().map(move |f| (is_sample, f)))
        {
            for monomial in f.monomials().rev().step_by(if is_sample { 1 + f.len() / (3 * count + 1) } else { 1 }) {
                (!basis.is_empty()).then_some(())?;
                equate(&mut basis, monomial, f.monomial(0))?;
            }
        }
        let mut gradings: Vec<(usize, Vec<i128>)> = Vec::new();
        loop {
            let units = basis.iter().enumerate().flat_map(|(index, weights)| {
                (0..count).filter(|&v| weights[v].abs() == 1 && Some(v) != kept).map(move |v| (index, v))
            });
            let Some((index, variable)) = units.max_by_key(|&(_, v)| degree(v)) else { return Some(Self(gradings)) };
            let sign = basis[index][variable];
            let weights: Vec<i128> = basis.swap_remove(index).iter().map(|weight| weight * sign).collect();
            for other in basis.iter_mut().chain(gradings.iter_mut().map(|(_, weights)| weights)) {
                let multiple = other[variable];
                subtract(other, multiple, &weights)?;
            }
            gradings.push((variable, weights));
        }
    }

    pub fn dehomogenize<R: Ring>(&self, ring: &R, mut f: MPoly<R>) -> MPoly<R> {
        if !self.0.is_empty() {
            f.change_monomials(ring, |_, monomial| self.0.iter().for_each(|(variable, _)| monomial[*variable] = 0));
        }
        f
    }

    /// The homogeneous polynomial of these degrees, or else of the least, that dehomogenizes to `f`.
    pub fn homogenize<R: Ring>(&self, ring: &R, mut f: MPoly<R>, degrees: Option<&[i128]>) -> Result<MPoly<R>> {
        let mut columns = Vec::new();
        for (index, (variable, weights)) in self.0.iter().enumerate() {
            interrupt::poll(8 * f.len() * weights.len());
            let own: Vec<i128> = f.monomials().map(|monomial| weighted_degree(weights, monomial)).collect();
            let degree = degrees.map_or(own.iter().copied().max().unwrap_or(0), |degrees| degrees[index]);
            let exponents = own.iter().map(|own| u32::try_from(degree - own).map_err(|_| exponent_overflow()));
            columns.push((*variable, exponents.collect::<Result<Vec<u32>>>()?));
        }
        if !columns.is_empty() {
            f.change_monomials(ring, |term, monomial| {
                columns.iter().for_each(|(v, column)| monomial[*v] = column[term])
            });
        }
        Ok(f)
    }
}
