//! Three or more plane curves modulo a word-size prime, by the subresultants that serve two curves. It takes the usual
//! case, in which the common points are simple and the last unknown separates them, and leaves the others to F4.

use super::component::ModularComponent;
use super::system::IntegerSystem;
use crate::arith::{PrimeField, Random, Ring};
use crate::mpoly::MPoly;
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, degree};
use crate::poly::subresultant::{SubresultantField, SubresultantIndices};
use crate::runtime::cutoffs::PLANE_CURVES_DEGREE;
use crate::runtime::{Error, Result};
use crate::triangular::ShapeForm;

/// The weights of the form: the last unknown.
pub const FORM: [i64; 2] = [0, 1];
/// The curves must have at least one term for this many monomials of their degree.
const SPARSITY: usize = 8;

/// Whether the system consists of three or more dense curves that are large enough.
pub fn suits(equations: &IntegerSystem) -> bool {
    let top = equations.max_degree();
    equations.variable_count == 2
        && equations.polynomials.len() > 2
        && equations.degrees().into_iter().all(|degree| degree >= PLANE_CURVES_DEGREE.max(top / 2))
        && equations.polynomials.iter().any(|f| 2 * SPARSITY * f.len() >= (top as usize).pow(2))
}

/// Roughly the processor cycles of [`solve`].
pub fn cycles(equations: &IntegerSystem) -> f64 {
    let points = f64::from(equations.max_degree()).powi(2);
    points * (3.0 * points + 5000.0)
}

/// Each equation as a polynomial in the first unknown, with coefficients in the last.
fn curves<F: PrimeField>(field: &F, equations: &IntegerSystem) -> Vec<Bivariate<F>> {
    let len = equations.max_degree() as usize + 1;
    let curve = |f: &MPoly<_>| {
        let mut rows = vec![vec![field.zero(); len]; len];
        f.terms().for_each(|(monomial, c)| rows[monomial[0] as usize][monomial[1] as usize] = field.reduce(c));
        bivariate::trimmed(rows.into_iter().map(|row| dense::trimmed(field, row)).collect())
    };
    equations.polynomials.iter().map(curve).collect()
}

fn random_combination<F: PrimeField>(field: &F, curves: &[Bivariate<F>], random: &mut Random) -> Bivariate<F> {
    let mut sum = vec![Vec::new(); curves.iter().map(Vec::len).max().unwrap_or(0)];
    for curve in curves {
        let weight = field.random(random);
        sum.iter_mut().zip(curve).for_each(|(sum, row)| dense::add_multiple(field, sum, &weight, 0, row));
    }
    bivariate::trimmed(sum)
}

/// One component of simple points, or none if the curves do not meet. `None` in the cases that are left to F4.
///
/// For combinations `a`, `b` and `c` of the curves, the last unknown of each solution is a root of the resultants of
/// `a` with both others. If it is a simple root of one, the point is simple. So the result is proved.
pub fn solve<F: SubresultantField>(
    field: &F,
    equations: &IntegerSystem,
    random: &mut Random,
) -> Result<Option<Vec<ModularComponent<F>>>> {
    field
        .job()
        .reserve(8.0 * (equations.polynomials.len() + 200) as f64 * f64::from(equations.max_degree()).powi(2))?;
    let curves = curves(field, equations);
    let [a, b, c] = [(); 3].map(|()| random_combination(field, &curves, random));
    if [&a, &b, &c].iter().any(|f| degree(f) < 2) {
        return Ok(None);
    }
    let first = field.fast_chain(&a, &b, &[(1, true)].into())?;
    let Some((mut first, mut second)) = first.zip(field.fast_chain(&a, &c, &SubresultantIndices::new())?) else {
        return Ok(None);
    };
    let polynomial = dense::gcd(field, &first.resultant()?, &second.resultant()?)?;
    field.job().count("plane curves by subresultants", 1);
    if polynomial.len() == 1 {
        return Ok(Some(Vec::new()));
    } else if polynomial.is_empty() || !dense::is_squarefree(field, &polynomial)? {
        return Ok(None);
    }
    let (ring, Some(linear)) = (QuotientRing::new(field, polynomial.clone()), first.full(1)?) else { return Ok(None) };
    // Where both leading coefficients are units, `a` and `b` have one common point: the root of their subresultant.
    let (lead, slope) = (ring.reduce(bivariate::lead(&a)), ring.reduce(&linear[1]));
    let inverse = match ring.inv(&ring.mul(&lead, &slope)) {
        Err(Error::ZeroDivisor) => return Ok(None),
        inverse => ring.mul(&inverse?, &lead),
    };
    let x = ring.neg(&ring.mul(&ring.reduce(&linear[0]), &inverse));
    for curve in &curves {
        if !dense::evaluate(&ring, &ring.reduce_rows(curve)?, &x).is_empty() {
            return Ok(None);
        }
    }
    let points = ShapeForm { polynomial, coordinates: vec![x, ring.generator()] };
    Ok(Some(vec![ModularComponent { multiplicity: 1, form: MPoly::linear_form(field, &FORM), points }]))
}
