//! The points of a zero-dimensional ideal over a finite field, by dense linear algebra in its quotient algebra.
//!
//! The squarefree parts of the unknowns' minimal polynomials generate the nilradical (Seidenberg's lemma). An element
//! separates the points if it generates the quotient by the nilradical. The multiplicities of the points are then those
//! of the roots of its characteristic polynomial (Stickelberger's theorem). If no linear form separates, the algebra is
//! split into a direct product, until some element separates the points of each factor.

use super::component::ModularComponent;
use crate::arith::{FiniteField, Random};
use crate::factor::finite::irreducible_factors;
use crate::groebner::Staircase;
use crate::linalg::{Echelon, MatrixRow};
use crate::mpoly::MPoly;
use crate::poly::dense::{self, Poly, degree, squarefree_decomposition};
use crate::runtime::{Result, interrupt};
use crate::triangular::ShapeForm;

/// For `n` points, `FORMS_TRIED + FORMS_PER_BIT * log2(n)` linear forms are tried before the algebra is split.
const FORMS_TRIED: usize = 16;
const FORMS_PER_BIT: usize = 4;
/// On each direct factor, this many linear forms are tried before random elements.
const FORMS_PER_DIRECT_FACTOR: usize = 3;

/// An element: a standard monomial of this index, or any vector.
#[derive(Clone)]
enum Vector<E> {
    Unit(usize),
    Dense(Vec<E>),
}

/// The matrix of multiplication by an element: its product with each standard monomial.
type MultiplicationMatrix<E> = Vec<Vector<E>>;
type Components<F> = Vec<ModularComponent<F>>;

/// The quotient by a zero-dimensional ideal. An element is its vector of coefficients on the standard monomials, of
/// which the first is 1.
pub struct QuotientAlgebra<'a, F: FiniteField> {
    field: &'a F,
    staircase: &'a Staircase,
    unknowns: Vec<MultiplicationMatrix<F::Elem>>,
    nilradical: Echelon<F::Elem>,
}

/// A direct factor of the algebra: the quotient by `ideal`. The ideal and its radical are stored as subspaces.
struct DirectFactor<E> {
    ideal: Echelon<E>,
    radical: Echelon<E>,
}

/// Whether an element separates the points of a direct factor.
enum Separation<F: FiniteField> {
    /// It does, and these are the points, by multiplicity.
    Separates(Components<F>),
    /// It does not. `minimal` is its minimal polynomial modulo the radical.
    Fails { minimal: Poly<F> },
}

impl<'a, F: FiniteField> QuotientAlgebra<'a, F> {
    /// `products` holds the normal form of each unknown times each standard monomial, unknown by unknown.
    pub fn new(field: &'a F, staircase: &'a Staircase, products: &[MatrixRow<F::Elem>]) -> Result<Self> {
        let len = staircase.monomials.len();
        let vector = |row: &MatrixRow<F::Elem>| match row {
            MatrixRow::Unit(index) => Vector::Unit(*index),
            MatrixRow::Sparse(_) => Vector::Dense(row.to_dense(field, len)),
        };
        let mut algebra = Self {
            field,
            staircase,
            unknowns: products.chunks(len).map(|rows| rows.iter().map(vector).collect()).collect(),
            nilradical: Echelon::new(len),
        };
        for unknown in &algebra.unknowns {
            let (minimal, _) = algebra.annihilator(&algebra.nilradical, unknown, 0)?;
            let squarefree = dense::product(
                field,
                squarefree_decomposition(field, &minimal)?.into_iter().map(|(factor, _)| factor),
            )?;
            if squarefree.len() < minimal.len() {
                algebra.nilradical =
                    algebra.extend_ideal(&algebra.nilradical, algebra.evaluate(&squarefree, unknown)?)?;
            }
        }
        Ok(algebra)
    }

    fn dimension(&self) -> usize {
        self.staircase.monomials.len()
    }

    /// The standard monomial of this index, as an element.
    fn monomial(&self, index: usize) -> Vec<F::Elem> {
        (0..self.dimension()).map(|i| self.field.number(u64::from(i == index))).collect()
    }

    fn add_scaled(&self, sum: &mut [F::Elem], c: &F::Elem, vector: &Vector<F::Elem>) {
        match vector {
            _ if self.field.is_zero(c) => {}
            Vector::Unit(index) => sum[*index] = self.field.add(&sum[*index], c),
            Vector::Dense(row) => self.field.add_scaled(sum, c, row),
        }
    }

    fn times(&self, matrix: &[Vector<F::Elem>], element: &[F::Elem]) -> Vec<F::Elem> {
        let mut product = vec![self.field.zero(); self.dimension()];
        element.iter().zip(matrix).for_each(|(c, vector)| self.add_scaled(&mut product, c, vector));
        product
    }

    /// The value of a polynomial at the element that has this multiplication matrix, by Horner's rule.
    fn evaluate(&self, polynomial: &[F::Elem], matrix: &[Vector<F::Elem>]) -> Result<Vec<F::Elem>> {
        polynomial.iter().rev().try_fold(vec![self.field.zero(); self.dimension()], |value, c| {
            let mut value = self.times(matrix, &value);
            value[0] = self.field.add(&value[0], c);
            self.field.job().check().map(|()| value)
        })
    }

    fn linear_form_matrix(&self, weights: &[i64]) -> MultiplicationMatrix<F::Elem> {
        let product = |index: usize| {
            interrupt::poll(self.dimension());
            let mut sum = vec![self.field.zero(); self.dimension()];
            weights
                .iter()
                .zip(&self.unknowns)
                .for_each(|(&c, unknown)| self.add_scaled(&mut sum, &self.field.signed(c), &unknown[index]));
            Vector::Dense(sum)
        };
        (0..self.dimension()).map(product).collect()
    }

    fn multiplication_matrix(&self, element: Vec<F::Elem>) -> Result<MultiplicationMatrix<F::Elem>> {
        let mut products = vec![element];
        for &(parent, variable) in &self.staircase.parents {
            self.field.job().check()?;
            products.push(self.times(&self.unknowns[variable], &products[parent]));
        }
        Ok(products.into_iter().map(Vector::Dense).collect())
    }

    /// The monic `f` of least degree such that `f(element)` times the standard monomial `start` lies in `subspace`, by
    /// Krylov iteration. For an ideal and `start = 0`, it is the minimal polynomial modulo that ideal.
    ///
    /// Also returns the span of `subspace` and the Krylov vectors, each tagged with its exponent.
    fn annihilator(
        &self,
        subspace: &Echelon<F::Elem>,
        element: &[Vector<F::Elem>],
        start: usize,
    ) -> Result<(Poly<F>, Echelon<F::Elem>)> {
        let mut span = subspace.clone();
        let mut power = self.monomial(start);
        loop {
            if let Some(relation) = span.insert_tagged(self.field, power.clone(), span.rank() - subspace.rank())? {
                return Ok((relation, span));
            }
            power = self.times(element, &power);
        }
    }

    /// The characteristic polynomial of an element on the quotient by `subspace`, as the product of the annihilators of
    /// successive Krylov spaces.
    fn characteristic_polynomial(&self, subspace: &Echelon<F::Elem>, element: &[Vector<F::Elem>]) -> Result<Poly<F>> {
        let mut span = subspace.clone();
        let mut factors = Vec::new();
        for start in 0..self.dimension() {
            let mut rest = self.monomial(start);
            span.reduce(self.field, &mut rest)?;
            if rest.iter().any(|c| !self.field.is_zero(c)) {
                let factor;
                (factor, span) = self.annihilator(&span, element, start)?;
                span.drop_tags();
                factors.push(factor);
            }
        }
        dense::product(self.field, factors)
    }

    /// The ideal that `ideal` and `generator` generate.
    fn extend_ideal(&self, ideal: &Echelon<F::Elem>, generator: Vec<F::Elem>) -> Result<Echelon<F::Elem>> {
        let mut ideal = ideal.clone();
        let mut pending = vec![generator];
        while let Some(element) = pending.pop() {
            if ideal.insert(self.field, element.clone())?.is_none() {
                pending.extend(self.unknowns.iter().map(|unknown| self.times(unknown, &element)));
            }
        }
        Ok(ideal)
    }

    /// Tests whether an element separates the points of a direct factor. `form` is the element as a polynomial.
    fn separate(
        &self,
        direct_factor: &DirectFactor<F::Elem>,
        element: &[Vector<F::Elem>],
        form: MPoly<F>,
    ) -> Result<Separation<F>> {
        let field = self.field;
        let (minimal, span) = self.annihilator(&direct_factor.radical, element, 0)?;
        if span.rank() < self.dimension() {
            return Ok(Separation::Fails { minimal });
        }
        // Reduction by the tagged span writes an unknown as a polynomial in the element.
        let coordinate = |unknown: &MultiplicationMatrix<F::Elem>| {
            let mut vector = [self.times(unknown, &self.monomial(0)), vec![field.zero(); minimal.len()]].concat();
            span.reduce(field, &mut vector).map(|()| dense::neg(field, &vector[self.dimension()..]))
        };
        let coordinates = self.unknowns.iter().map(coordinate).collect::<Result<_>>()?;
        let points = ShapeForm { coordinates, polynomial: minimal };
        let characteristic = self.characteristic_polynomial(&direct_factor.ideal, element)?;
        let component = |(factor, multiplicity)| ModularComponent {
            multiplicity,
            form: form.clone(),
            points: points.restricted(field, factor),
        };
        let squarefree_factors = squarefree_decomposition(field, &characteristic)?;
        Ok(Separation::Separates(squarefree_factors.into_iter().map(component).collect()))
    }

    /// The whole algebra, as a direct factor of itself.
    fn as_direct_factor(&self) -> DirectFactor<F::Elem> {
        DirectFactor { ideal: Echelon::new(self.dimension()), radical: self.nilradical.clone() }
    }

    /// The components, if this linear form separates the points.
    pub fn components_by_linear_form(&self, weights: &[i64]) -> Result<Option<Components<F>>> {
        let form = MPoly::linear_form(self.field, weights);
        Ok(match self.separate(&self.as_direct_factor(), &self.linear_form_matrix(weights), form)? {
            Separation::Separates(components) => Some(components),
            Separation::Fails { .. } => None,
        })
    }

    /// The first of `forms` that separates the points, if one of those tried does, and the components by ascending
    /// multiplicity.
    pub fn components(
        &self,
        forms: impl Iterator<Item = Vec<i64>>,
        random: &mut Random,
    ) -> Result<(Option<Vec<i64>>, Components<F>)> {
        let point_count = self.dimension() - self.nilradical.rank();
        let forms: Vec<Vec<i64>> = forms.take(FORMS_TRIED + FORMS_PER_BIT * point_count.ilog2() as usize).collect();
        for weights in &forms {
            if let Some(components) = self.components_by_linear_form(weights)? {
                return Ok((Some(weights.clone()), components));
            }
        }
        Ok((None, self.components_by_splitting(&forms, random)?))
    }

    /// Tries elements on each direct factor until one separates its points, or has a reducible minimal polynomial and
    /// so splits it. Several components may have the same multiplicity.
    fn components_by_splitting(&self, forms: &[Vec<i64>], random: &mut Random) -> Result<Components<F>> {
        let field = self.field;
        let mut pending = vec![self.as_direct_factor()];
        let mut components = Vec::new();
        while let Some(direct_factor) = pending.pop() {
            for tried in 0.. {
                let (element, form) = match forms.get(tried).filter(|_| tried < FORMS_PER_DIRECT_FACTOR) {
                    Some(weights) => (self.linear_form_matrix(weights), MPoly::linear_form(field, weights)),
                    None => self.random_element(&direct_factor, random)?,
                };
                let factors = match self.separate(&direct_factor, &element, form)? {
                    Separation::Separates(found) => {
                        components.extend(found);
                        break;
                    }
                    Separation::Fails { minimal } => irreducible_factors(field, &minimal, random)?,
                };
                if factors.len() > 1 {
                    pending.extend(self.split(&direct_factor, &element, &factors)?);
                    break;
                }
            }
        }
        components.sort_by_key(|component| component.multiplicity);
        Ok(components)
    }

    /// A random element, reduced modulo the direct factor's radical, as a matrix and as a polynomial.
    fn random_element(
        &self,
        direct_factor: &DirectFactor<F::Elem>,
        random: &mut Random,
    ) -> Result<(MultiplicationMatrix<F::Elem>, MPoly<F>)> {
        let mut element: Vec<F::Elem> = (0..self.dimension()).map(|_| self.field.random(random)).collect();
        direct_factor.radical.reduce(self.field, &mut element)?;
        let matrix = self.multiplication_matrix(element.clone())?;
        Ok((matrix, MPoly::from_terms(self.field, self.unknowns.len(), self.staircase.monomials.iter().zip(element))))
    }

    /// Splits a direct factor by the Chinese remainder theorem, into one for each of the irreducible `factors` of an
    /// element's minimal polynomial.
    fn split(
        &self,
        direct_factor: &DirectFactor<F::Elem>,
        element: &[Vector<F::Elem>],
        factors: &[Poly<F>],
    ) -> Result<Vec<DirectFactor<F::Elem>>> {
        let field = self.field;
        let (minimal, _) = self.annihilator(&direct_factor.ideal, element, 0)?;
        let quotient = |factor: &Poly<F>| {
            let primary = dense::gcd(field, &minimal, &dense::pow(field, factor, degree(&minimal) / degree(factor))?)?;
            let generator = self.evaluate(&primary, element)?;
            Ok(DirectFactor {
                ideal: self.extend_ideal(&direct_factor.ideal, generator.clone())?,
                radical: self.extend_ideal(&direct_factor.radical, generator)?,
            })
        };
        factors.iter().map(quotient).collect()
    }
}
