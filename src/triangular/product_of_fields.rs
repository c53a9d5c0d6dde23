//! The quotient by a monic triangular set, which is a product of fields if the set is radical (Dahan's thesis, 5.1),
//! and the conversions between its elements and sparse polynomials. What may split it is in `splitting/`.
//!
//! The *next* variable is the first one after those of the set.

use std::cell::OnceCell;
use std::rc::Rc;

use super::flat::{FlatSet, degrees, flat_terms};
use super::tower::Tower;
use crate::arith::{Field, Ring};
use crate::linalg::coordinates;
use crate::mpoly::MPoly;
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Job, Result, interrupt};

/// A polynomial in the next variable: a flat element for each power.
pub type Rows<F> = Vec<Poly<F>>;

/// A term of a polynomial whose first variables are those of the set.
type Term<'t, E> = (&'t [u32], &'t E);

/// The number of points of a set, counted with multiplicity.
pub fn dimension<E>(set: &[Vec<E>]) -> usize {
    set.last().map_or(1, |last| degree(last))
}

pub struct ProductOfFields<'a, F: Field> {
    /// The arithmetic. It omits the polynomials of degree 1, which leaves the flat form of an element as it is.
    pub tower: Tower<'a, F>,
    pub set: FlatSet<F::Elem>,
    /// The quotient by the set without its last polynomial, once it is needed.
    lower: OnceCell<Rc<Self>>,
}

impl<'a, F: Field> ProductOfFields<'a, F> {
    pub fn new(field: &'a F, set: FlatSet<F::Elem>) -> Rc<Self> {
        interrupt::poll(200 * set.len() + 20 * dimension(&set));
        let is_linear = |level: usize| degree(&set[level]) == dimension(&set[..level]);
        let mut levels: Vec<_> = (0..set.len()).filter(|&level| !is_linear(level)).map(|i| set[i].clone()).collect();
        if levels.is_empty() {
            levels.push(dense::variable(field));
        }
        Rc::new(Self { tower: Tower::new(field, &levels), set, lower: OnceCell::new() })
    }

    pub fn base(&self) -> &'a F {
        self.tower.base()
    }

    pub fn job(&self) -> &'a Job {
        self.base().job()
    }

    pub fn dimension(&self) -> usize {
        self.tower.dimension()
    }

    /// The quotient by the first `levels` polynomials.
    pub fn prefix(&self, levels: usize) -> Rc<Self> {
        let build = || Self::new(self.base(), self.set[..levels].to_vec());
        if levels + 1 == self.set.len() { self.lower.get_or_init(build).clone() } else { build() }
    }

    /// The quotient by the set with one more flat monic polynomial.
    pub fn adjoin(self: &Rc<Self>, flat: Poly<F>) -> Rc<Self> {
        let ring = Self::new(self.base(), self.extended(flat));
        ring.lower.get_or_init(|| self.clone());
        ring
    }

    /// The set, followed by a flat monic polynomial in the next variable.
    pub fn extended(&self, flat: Poly<F>) -> FlatSet<F::Elem> {
        self.set.iter().cloned().chain([flat]).collect()
    }

    /// The constant polynomial 1.
    pub fn one(&self) -> Rows<F> {
        vec![self.tower.one()]
    }

    /// The flat form of a polynomial in the next variable.
    pub fn pack(&self, rows: &[Poly<F>]) -> Poly<F> {
        bivariate::pack(self.base(), rows, self.dimension())
    }

    /// The inverse of [`Self::pack`].
    pub fn unpack(&self, flat: &[F::Elem]) -> Rows<F> {
        bivariate::unpack(self.base(), flat, self.dimension())
    }

    /// The residue class of a polynomial in the set's variables and the next.
    pub fn polynomial(&self, f: &MPoly<F>) -> Result<Rows<F>> {
        self.polynomial_from_terms(&f.terms().collect::<Vec<_>>())
    }

    /// The residue class of a polynomial in the set's variables.
    pub fn element(&self, f: &MPoly<F>) -> Result<Poly<F>> {
        self.element_from_terms(&f.terms().collect::<Vec<_>>())
    }

    /// The normal form of a polynomial in any variables: the coefficient of each monomial in the later ones is reduced.
    pub fn normal_form(&self, f: &MPoly<F>) -> Result<MPoly<F>> {
        let (levels, degrees) = (self.set.len(), degrees(&self.set));
        let mut reduced = f.zero_like();
        for group in f.terms().collect::<Vec<_>>().chunk_by(|a, b| a.0[levels..] == b.0[levels..]) {
            let terms = flat_terms(self.element_from_terms(group)?, &degrees, levels);
            for (monomial, c) in terms.filter(|(_, c)| !self.base().is_zero(c)) {
                reduced.push(&[&monomial, &group[0].0[levels..]].concat(), c);
            }
        }
        Ok(reduced)
    }

    /// The residue class of a sum of terms. They descend lexicographically, and have equal exponents in the variables
    /// after those of the set, which are ignored.
    fn element_from_terms(&self, terms: &[Term<F::Elem>]) -> Result<Poly<F>> {
        let Some(level) = self.set.len().checked_sub(1) else {
            return Ok(terms.iter().map(|&(_, c)| c.clone()).collect());
        };
        let lower = self.prefix(level);
        let rows = lower.polynomial_from_terms(terms)?;
        if rows.len() * lower.dimension() <= self.dimension() {
            return Ok(lower.pack(&rows));
        }
        Ok(lower.pack(&dense::rem(&lower.tower, &rows, &lower.unpack(&self.set[level]))?))
    }

    /// Like [`Self::element_from_terms`], for terms that may also differ in the next variable. Gives a polynomial in
    /// it.
    fn polynomial_from_terms(&self, terms: &[Term<F::Elem>]) -> Result<Rows<F>> {
        let exponent = |term: &Term<F::Elem>| term.0[self.set.len()] as usize;
        let len = terms.first().map_or(0, |leading| exponent(leading) + 1);
        self.job().reserve(len as f64 * (64 + 4 * size_of::<F::Elem>() * self.dimension()) as f64)?;
        let mut rows = vec![Vec::new(); len];
        for group in terms.chunk_by(|a, b| exponent(a) == exponent(b)) {
            self.job().check()?;
            rows[exponent(&group[0])] = self.element_from_terms(group)?;
        }
        Ok(dense::trimmed(&self.tower, rows))
    }

    /// The inverse of `a`, or `None` unless it is a unit. It takes cubic time, but allows nilpotent elements.
    pub fn inverse_by_linear_algebra(&self, a: &Poly<F>) -> Result<Option<Poly<F>>> {
        let (base, len) = (self.base(), self.dimension());
        self.job().reserve(4.0 * size_of::<F::Elem>() as f64 * (len as f64).powi(2))?;
        let padded = |b: Poly<F>| self.job().check().map(|()| [b.clone(), vec![base.zero(); len - b.len()]].concat());
        let multiples = (0..len).map(|i| padded(self.tower.mul(a, &[vec![base.zero(); i], vec![base.one()]].concat())));
        let solutions = coordinates(base, &multiples.collect::<Result<Vec<_>>>()?, &[padded(self.tower.one())?])?;
        Ok(solutions.map(|mut solutions| dense::trimmed(base, solutions.swap_remove(0))))
    }
}
