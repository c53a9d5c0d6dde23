//! Normal forms of derivatives (Mehrabi and Schost, section 4, Proposition 3).
//!
//! The normal form of `F(X + xi, J + zeta)` modulo `P(X)`, `xi^n` and `zeta^m` has as coefficients the derivatives of
//! `F` in `y` along the branch `J`, divided by factorials. With `Z = X + xi` and `T = J + zeta`, it is that of `F(Z, T)`
//! modulo the triangular set `P(Z)^n`, `(T - J)^m`: one normal form in two variables, whatever `n` and `m` are.

use crate::arith::{Field, Ring};
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, low};
use crate::runtime::Result;
use crate::triangular::{Tower, normal_forms};

/// A truncated power series in `xi`, whose coefficients are elements of a quotient ring over `R`.
pub type Series<R> = Vec<Poly<R>>;

/// The coefficients of `zeta^0` to `zeta^(count - 1)` in `f(X + xi, branch + zeta)`, modulo `xi^len`. `points` is the
/// quotient by `P`, and `derivative_inverse` is the inverse of `P'` in it, which is not read if `len` is 1.
pub fn normal_forms_of_derivatives<R: Field>(
    points: &QuotientRing<R>,
    derivative_inverse: &Poly<R>,
    f: Bivariate<R>,
    branch: &[Poly<R>],
    [len, count]: [usize; 2],
) -> Result<Vec<Series<R>>> {
    let base = points.base;
    base.job().count("normal form of derivatives", 1);
    let change = ChangeOfOrder::new(points, derivative_inverse, len)?;
    let branch = change.to_univariate(low(branch, len))?;
    let ring = &change.univariate;
    let remainder = remainders(ring, &power_of_linear(ring, &branch, count)?, &[f])?;
    let mut coefficients = bivariate::shift(ring, &remainder, &branch)?.swap_remove(0);
    coefficients.resize(count, Vec::new());
    change.to_series(coefficients)
}

/// `(T - root)^exponent`, as a polynomial in `T` over `ring`.
fn power_of_linear<R: Field>(ring: &QuotientRing<R>, root: &Poly<R>, exponent: usize) -> Result<Bivariate<R>> {
    let monomial = [vec![Vec::new(); exponent], vec![ring.one()]].concat();
    Ok(bivariate::shift(ring, &[monomial], &ring.neg(root))?.swap_remove(0))
}

/// The normal forms, by rows, modulo the modulus of `ring` and the monic polynomial `second` over it.
fn remainders<R: Field>(
    ring: &QuotientRing<R>,
    second: &[Poly<R>],
    polynomials: &[Bivariate<R>],
) -> Result<Vec<Bivariate<R>>> {
    let set = [ring.modulus().to_vec(), bivariate::pack(ring.base, second, ring.degree())];
    let flat = normal_forms(&Tower::new(ring.base, &set), polynomials)?;
    Ok(flat.iter().map(|element| bivariate::unpack(ring.base, element, ring.degree())).collect())
}

/// The isomorphism between series in `xi` modulo `P(X)` and `xi^len`, and polynomials in `Z = X + xi` modulo
/// `P(Z)^len` (Lemmas 13 and 14).
struct ChangeOfOrder<'a, R: Field> {
    points: &'a QuotientRing<'a, R>,
    len: usize,
    /// The quotient by `P(Z)^len`.
    univariate: QuotientRing<'a, R>,
    /// The image `V(Z)` of `X`.
    root: Poly<R>,
}

impl<'a, R: Field> ChangeOfOrder<'a, R> {
    fn new(points: &'a QuotientRing<'a, R>, derivative_inverse: &Poly<R>, len: usize) -> Result<Self> {
        let univariate = QuotientRing::new(points.base, dense::pow(points.base, points.modulus(), len)?);
        let root = match len {
            1 => points.generator(),
            _ => change_order_special(points, derivative_inverse, &univariate, len)?,
        };
        Ok(Self { points, len, univariate, root })
    }

    fn to_univariate(&self, series: &[Poly<R>]) -> Result<Poly<R>> {
        let (points, ring) = (self.points, &self.univariate);
        if self.len == 1 {
            return Ok(series.first().cloned().unwrap_or_default());
        }
        let in_z = bivariate::shift(points, &[series.to_vec()], &points.neg(&points.generator()))?;
        let in_x = bivariate::transpose(points.base, &in_z[0]);
        Ok(remainders(ring, &[ring.neg(&self.root), ring.one()], &[in_x])?.swap_remove(0).concat())
    }

    fn to_series(&self, elements: Vec<Poly<R>>) -> Result<Vec<Series<R>>> {
        let points = self.points;
        if self.len == 1 {
            return Ok(elements.into_iter().map(|element| bivariate::trimmed(vec![element])).collect());
        }
        let by_rows = |element: Poly<R>| element.into_iter().map(|c| points.embed(c)).collect();
        let in_z: Vec<Bivariate<R>> = elements.into_iter().map(by_rows).collect();
        let reduced = remainders(points, &power_of_linear(points, &points.generator(), self.len)?, &in_z)?;
        bivariate::shift(points, &reduced, &points.generator())
    }
}

/// The `V` that is `a` modulo `(Z - a)^len` for each root `a` of `P` (Lemma 13). It is `A / B`, where `A / P^len` and
/// `B / P^len` are the sums of `a / (Z - a)^len` and of `1 / (Z - a)^len`. Their expansions at infinity come from the
/// power sums of the roots.
fn change_order_special<R: Field>(
    points: &QuotientRing<R>,
    derivative_inverse: &Poly<R>,
    univariate: &QuotientRing<R>,
    len: usize,
) -> Result<Poly<R>> {
    let (base, one) = (points.base, points.base.one());
    let reversed = |a: &[R::Elem], terms: usize| -> Poly<R> {
        (0..terms).rev().map(|i| a.get(i).cloned().unwrap_or_else(|| base.zero())).collect()
    };
    let (degree, terms) = (points.degree(), (points.degree() - 1) * len + 1);
    let reciprocal = dense::series_inverse(base, &reversed(points.modulus(), degree + 1), &one, terms + 1);
    let mut power_sums = dense::mul(base, &reversed(&dense::derivative(base, points.modulus()), degree), &reciprocal);
    power_sums.resize(terms + 1, base.zero());
    let binomials = dense::series_inverse(base, &dense::pow(base, &[one.clone(), base.neg(&one)], len)?, &one, terms);
    let denominator = reversed(univariate.modulus(), degree * len + 1);
    let [a, b] = [1, 0].map(|offset| {
        let mut expansion = binomials.clone();
        base.mul_entries(&mut expansion, &power_sums[offset..]);
        dense::trimmed(base, reversed(&dense::mul(base, &expansion, low(&denominator, terms)), terms))
    });
    // Modulo P, B is P'^len. Each Newton step doubles the power of P modulo which the inverse is right.
    let mut inverse = points.pow(derivative_inverse, &len.into())?;
    for _ in 0..len.next_power_of_two().ilog2() {
        base.job().check()?;
        inverse = univariate.mul(&inverse, &univariate.sub(&univariate.number(2), &univariate.mul(&b, &inverse)));
    }
    Ok(univariate.mul(&a, &inverse))
}
