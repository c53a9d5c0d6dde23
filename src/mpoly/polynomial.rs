//! The public polynomial type: an [`MPoly`] with rational coefficients, and a ring that names its variables and field.

use std::sync::Arc;

use rug::Rational;

use super::ring::PolynomialRing;
use super::sparse::MPoly;
use super::written::{Expression, Operator, WrittenForm};
use crate::arith::{Rationals, poll_rational};
use crate::runtime::{Error, Result, interrupt};

/// A polynomial with exact coefficients, as a list of terms. Cloning is cheap.
///
/// Terms are distinct, not zero, and in descending lexicographic order with the last variable the
/// greatest. Modulo a prime `p`, coefficients are integers from 1 to `p - 1`. `Display` gives
/// expanded text such as `3*x^2*y-1/2`. Its alternate form `{:#}` writes `sqrt(2)` for a generator that stands for it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    ring: PolynomialRing,
    sparse: Arc<MPoly<Rationals>>,
    /// Every method that changes the terms updates or drops it.
    written: WrittenForm,
}

impl Polynomial {
    /// The sum of terms, each given as one exponent for each variable, and a coefficient.
    /// They may come in any order and repeat a monomial.
    ///
    /// ```
    /// use bivsolve::{Polynomial, PolynomialRing};
    ///
    /// let ring = PolynomialRing::new(&["x", "y"], 0)?;
    /// let circle = Polynomial::from_terms(&ring, [([2, 0], 1), ([0, 2], 1), ([0, 0], -1)])?;
    /// assert_eq!(circle.to_string(), "y^2+x^2-1");
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn from_terms<M: AsRef<[u32]>, C: Into<Rational>>(
        ring: &PolynomialRing,
        terms: impl IntoIterator<Item = (M, C)>,
    ) -> Result<Self> {
        let mut sum = Self::zero(ring);
        for (monomial, coefficient) in terms {
            let monomial = monomial.as_ref();
            let variable_count = ring.variable_count();
            if monomial.len() != variable_count {
                return Err(Error::bad_input(format!(
                    "a term has {} exponents for {variable_count} variables",
                    monomial.len()
                )));
            }
            sum.push(monomial, ring.normalize(coefficient.into())?);
        }
        sum.collected()
    }

    /// The ring that it belongs to.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The exponents and the coefficient of each term, greatest first. Zero has no terms.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &Rational)> + DoubleEndedIterator {
        self.sparse.terms()
    }

    /// The highest exponent of each variable.
    pub fn degrees(&self) -> Vec<u32> {
        self.sparse.degrees()
    }

    /// From an `MPoly` in canonical form, whose coefficients are normal in the ring's field.
    pub(crate) fn new(ring: &PolynomialRing, sparse: MPoly<Rationals>) -> Self {
        debug_assert_eq!(sparse.variable_count(), ring.variable_count());
        Self { ring: ring.clone(), sparse: Arc::new(sparse), written: WrittenForm::default() }
    }

    pub(crate) fn sparse(&self) -> &MPoly<Rationals> {
        &self.sparse
    }

    pub(crate) fn written(&self) -> &WrittenForm {
        &self.written
    }

    /// The same polynomial with another written form, which must equal it.
    pub(crate) fn with_written(self, written: WrittenForm) -> Self {
        Self { written, ..self }
    }

    /// The same polynomial without its written form.
    pub(crate) fn expanded(&self) -> Self {
        self.clone().with_written(WrittenForm::default())
    }

    /// The written form of an operator's result. An operand that has none appears expanded.
    pub(super) fn written_from(operator: Operator, operands: &[&Self]) -> WrittenForm {
        let expression = |f: &&Self| {
            let terms = || Expression::new(Operator::Terms(f.ring.clone(), f.sparse.clone()), Vec::new());
            f.written.0.clone().unwrap_or_else(terms)
        };
        WrittenForm(Some(Expression::new(operator, operands.iter().map(expression).collect())))
    }

    /// The written form, if there is one, as the first operand of a sum or product with one term.
    pub(super) fn written_with_term(&self, operator: Operator, monomial: &[u32], c: &Rational) -> WrittenForm {
        if !self.written.exists() {
            return WrittenForm::default();
        }
        let mut term = Self::zero(&self.ring);
        term.push(monomial, c.clone());
        Self::written_from(operator, &[self, &term])
    }

    pub(crate) fn zero(ring: &PolynomialRing) -> Self {
        Self::new(ring, MPoly::zero(ring.variable_count()))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.sparse.is_zero()
    }

    pub(crate) fn constant(ring: &PolynomialRing, value: impl Into<Rational>) -> Result<Self> {
        Self::from_terms(ring, [(vec![0; ring.variable_count()], value)])
    }

    /// The ring's variable with this index.
    pub(crate) fn variable(ring: &PolynomialRing, index: usize) -> Self {
        let mut variable = Self::zero(ring);
        variable.push(&(0..ring.variable_count()).map(|i| u32::from(i == index)).collect::<Vec<_>>(), 1.into());
        variable
    }

    /// The same terms in a ring with as many variables over the same field.
    pub(crate) fn in_ring(self, ring: &PolynomialRing) -> Self {
        let is_renamed = self.written.exists() && self.ring.variables() != ring.variables();
        Self { ring: ring.clone(), ..if is_renamed { self.expanded() } else { self } }
    }

    /// The gcd of the monomials.
    pub(crate) fn monomial_content(&self) -> Vec<u32> {
        self.sparse.monomial_content()
    }

    /// The quotient by a monomial that divides every term.
    pub(crate) fn divided_by_monomial(&self, monomial: &[u32]) -> Self {
        let mut quotient = self.expanded();
        Arc::make_mut(&mut quotient.sparse).div_monomial(monomial);
        quotient
    }

    pub(crate) fn times_monomial(mut self, monomial: &[u32]) -> Result<Self> {
        if self.written.exists() && monomial.iter().any(|&e| e > 0) {
            self.written = self.written_with_term(Operator::Product, monomial, Rational::ONE);
        }
        Arc::make_mut(&mut self.sparse).mul_monomial(monomial)?;
        Ok(self)
    }

    pub(crate) fn term(&self, index: usize) -> (&[u32], &Rational) {
        (self.sparse.monomial(index), &self.sparse.coefficients()[index])
    }

    /// The value, if it has no term with a variable.
    pub fn as_constant(&self) -> Option<Rational> {
        let is_constant = self.sparse.monomials().flatten().all(|&e| e == 0);
        is_constant.then(|| self.sparse.coefficients().first().cloned().unwrap_or_default())
    }

    /// Appends a term. Unless terms come normalized and in order, [`Polynomial::collected`] must follow.
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: Rational) {
        if !coefficient.is_zero() {
            interrupt::poll(8 * coefficient.numer().as_limbs().len());
            if self.written.exists() {
                self.written = self.written_with_term(Operator::Sum, monomial, &coefficient);
            }
            Arc::make_mut(&mut self.sparse).push(monomial, coefficient);
        }
    }

    /// Appends the terms of another polynomial. [`Polynomial::collected`] must follow.
    pub(crate) fn append(&mut self, other: Self) {
        if self.written.exists() || other.written.exists() {
            self.written = Self::written_from(Operator::Sum, &[self, &other]);
        }
        Arc::make_mut(&mut self.sparse).append(Arc::unwrap_or_clone(other.sparse));
    }

    /// The canonical form: sorts the terms, collects like ones and normalizes the coefficients.
    pub(crate) fn collected(mut self) -> Result<Self> {
        let (field, sparse) = (self.ring.field(), Arc::make_mut(&mut self.sparse));
        sparse.collect_like_terms(|sum, c| {
            poll_rational(&sum);
            sum + c
        });
        for c in sparse.coefficients_mut().iter_mut().filter(|c| !field.is_normal(c)) {
            *c = field.normalize(std::mem::take(c))?;
        }
        sparse.retain(|_, c| !c.is_zero());
        Ok(self)
    }
}

impl PolynomialRing {
    /// The same ring, with these variables as its parameters. The `denominators` are polynomials in them that are
    /// assumed not to vanish.
    pub(crate) fn with_parameters(&self, parameters: Vec<String>, denominators: Vec<Polynomial>) -> Self {
        self.with_sparse_parameters(
            parameters,
            denominators.into_iter().map(|f| Arc::unwrap_or_clone(f.sparse)).collect(),
        )
    }

    /// Fails unless all these polynomials are of this ring.
    pub(crate) fn check_members<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Result<()> {
        if polynomials.into_iter().any(|f| f.ring() != self) {
            return Err(Error::bad_input("the polynomials belong to different rings"));
        }
        Ok(())
    }
}
