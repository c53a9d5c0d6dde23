//! The points of any finite algebra over a prime field, by dense linear algebra.
//!
//! The squarefree parts of the unknowns' minimal polynomials generate the nilradical (Seidenberg). A form
//! separates the points if it generates the quotient by that, and its characteristic polynomial then has the
//! multiplicities. Where no linear form will do, the algebra is split until each piece has some generator.

use super::component::ModularComponent;
use crate::arith::{FiniteField, Random};
use crate::factor::finite::irreducible_factors;
use crate::groebner::{Staircase, Vector};
use crate::linalg::Echelon;
use crate::mpoly::MPoly;
use crate::poly::dense::{self, Poly, degree, squarefree_decomposition};
use crate::runtime::{Result, interrupt};
use crate::triangular::ShapeForm;

/// Linear forms that are tried, beside this many for each bit of the number of points, and in each piece.
const FORMS_TRIED: usize = 16;
const FORMS_PER_BIT: usize = 4;
const FORMS_PER_PIECE: usize = 3;

/// The products of an element with the monomials.
type Multiplication<E> = Vec<Vector<E>>;
type Parts<F> = Vec<ModularComponent<F>>;

pub struct Algebra<'a, F: FiniteField> {
    field: &'a F,
    staircase: &'a Staircase,
    unknowns: Vec<Multiplication<F::Elem>>,
    nilradical: Echelon<F::Elem>,
}

/// An ideal, and its radical.
struct Piece<E> {
    ideal: Echelon<E>,
    radical: Echelon<E>,
}

impl<'a, F: FiniteField> Algebra<'a, F> {
    /// `products` has each unknown times each monomial.
    pub fn new(field: &'a F, staircase: &'a Staircase, products: Vec<Vector<F::Elem>>) -> Result<Self> {
        let len = staircase.monomials.len();
        let mut algebra = Self {
            field,
            staircase,
            unknowns: products.chunks(len).map(<[_]>::to_vec).collect(),
            nilradical: Echelon::new(len),
        };
        for unknown in &algebra.unknowns {
            let (minimal, _) = algebra.minimal(&algebra.nilradical, unknown, 0)?;
            let squarefree =
                dense::product(field, squarefree_decomposition(field, &minimal)?.into_iter().map(|(part, _)| part))?;
            if squarefree.len() < minimal.len() {
                algebra.nilradical =
                    algebra.with_generator(&algebra.nilradical, algebra.evaluate(&squarefree, unknown)?)?;
            }
        }
        Ok(algebra)
    }

    fn len(&self) -> usize {
        self.staircase.monomials.len()
    }

    fn monomial(&self, at: usize) -> Vec<F::Elem> {
        (0..self.len()).map(|i| self.field.number(u64::from(i == at))).collect()
    }

    fn add_scaled(&self, sum: &mut [F::Elem], c: &F::Elem, vector: &Vector<F::Elem>) {
        match vector {
            _ if self.field.is_zero(c) => {}
            Vector::Unit(at) => sum[*at] = self.field.add(&sum[*at], c),
            Vector::Dense(row) => self.field.add_scaled(sum, c, row),
        }
    }

    fn times(&self, by: &[Vector<F::Elem>], element: &[F::Elem]) -> Vec<F::Elem> {
        let mut product = vec![self.field.zero(); self.len()];
        element.iter().zip(by).for_each(|(c, vector)| self.add_scaled(&mut product, c, vector));
        product
    }

    fn evaluate(&self, polynomial: &[F::Elem], at: &[Vector<F::Elem>]) -> Result<Vec<F::Elem>> {
        polynomial.iter().rev().try_fold(vec![self.field.zero(); self.len()], |value, c| {
            let mut value = self.times(at, &value);
            value[0] = self.field.add(&value[0], c);
            self.field.job().check().map(|()| value)
        })
    }

    fn linear(&self, weights: &[i64]) -> Multiplication<F::Elem> {
        let product = |at: usize| {
            interrupt::poll(self.len());
            let mut sum = vec![self.field.zero(); self.len()];
            weights
                .iter()
                .zip(&self.unknowns)
                .for_each(|(&c, unknown)| self.add_scaled(&mut sum, &self.field.signed(c), &unknown[at]));
            Vector::Dense(sum)
        };
        (0..self.len()).map(product).collect()
    }

    fn multiplication(&self, element: Vec<F::Elem>) -> Result<Multiplication<F::Elem>> {
        let mut products = vec![element];
        for &(parent, variable) in &self.staircase.parents {
            self.field.job().check()?;
            products.push(self.times(&self.unknowns[variable], &products[parent]));
        }
        Ok(products.into_iter().map(Vector::Dense).collect())
    }

    /// The least polynomial in an element that takes a monomial into a subspace, and the span with the powers, tagged.
    fn minimal(
        &self,
        modulo: &Echelon<F::Elem>,
        element: &[Vector<F::Elem>],
        start: usize,
    ) -> Result<(Poly<F>, Echelon<F::Elem>)> {
        let (mut span, mut power) = (modulo.clone(), self.monomial(start));
        loop {
            if let Some(relation) = span.insert_tagged(self.field, power.clone(), span.rank() - modulo.rank())? {
                return Ok((relation, span));
            }
            power = self.times(element, &power);
        }
    }

    fn characteristic(&self, modulo: &Echelon<F::Elem>, element: &[Vector<F::Elem>]) -> Result<Poly<F>> {
        let (mut span, mut factors) = (modulo.clone(), Vec::new());
        for start in 0..self.len() {
            let mut rest = self.monomial(start);
            span.reduce(self.field, &mut rest)?;
            if rest.iter().any(|c| !self.field.is_zero(c)) {
                let factor;
                (factor, span) = self.minimal(&span, element, start)?;
                span.drop_tags();
                factors.push(factor);
            }
        }
        dense::product(self.field, factors)
    }

    fn with_generator(&self, ideal: &Echelon<F::Elem>, generator: Vec<F::Elem>) -> Result<Echelon<F::Elem>> {
        let (mut ideal, mut pending) = (ideal.clone(), vec![generator]);
        while let Some(element) = pending.pop() {
            if ideal.insert(self.field, element.clone())?.is_none() {
                pending.extend(self.unknowns.iter().map(|unknown| self.times(unknown, &element)));
            }
        }
        Ok(ideal)
    }

    /// The piece's points by multiplicity if the element separates them, and else its minimal polynomial on them.
    fn by_element(
        &self,
        piece: &Piece<F::Elem>,
        element: &[Vector<F::Elem>],
        form: MPoly<F>,
    ) -> Result<std::result::Result<Parts<F>, Poly<F>>> {
        let (field, (polynomial, span)) = (self.field, self.minimal(&piece.radical, element, 0)?);
        if span.rank() < self.len() {
            return Ok(Err(polynomial));
        }
        let coordinate = |unknown: &Multiplication<F::Elem>| {
            let mut vector = [self.times(unknown, &self.monomial(0)), vec![field.zero(); polynomial.len()]].concat();
            span.reduce(field, &mut vector).map(|()| dense::neg(field, &vector[self.len()..]))
        };
        let points =
            ShapeForm { coordinates: self.unknowns.iter().map(coordinate).collect::<Result<_>>()?, polynomial };
        let orders = squarefree_decomposition(field, &self.characteristic(&piece.ideal, element)?)?.into_iter();
        Ok(Ok(orders
            .map(|(factor, multiplicity)| ModularComponent {
                multiplicity,
                form: form.clone(),
                points: points.restricted(field, factor),
            })
            .collect()))
    }

    fn whole(&self) -> Piece<F::Elem> {
        Piece { ideal: Echelon::new(self.len()), radical: self.nilradical.clone() }
    }

    pub fn by_linear_form(&self, weights: &[i64]) -> Result<Option<Parts<F>>> {
        Ok(self.by_element(&self.whole(), &self.linear(weights), MPoly::linear_form(self.field, weights))?.ok())
    }

    /// The first of the forms that separates the points, if any soon does, and the points by ascending multiplicity.
    pub fn parts(
        &self,
        forms: impl Iterator<Item = Vec<i64>>,
        random: &mut Random,
    ) -> Result<(Option<Vec<i64>>, Parts<F>)> {
        let (field, points) = (self.field, self.len() - self.nilradical.rank());
        let forms: Vec<Vec<i64>> = forms.take(FORMS_TRIED + FORMS_PER_BIT * points.ilog2() as usize).collect();
        for weights in &forms {
            if let Some(parts) = self.by_linear_form(weights)? {
                return Ok((Some(weights.clone()), parts));
            }
        }
        let (mut pending, mut parts) = (vec![self.whole()], Vec::new());
        while let Some(piece) = pending.pop() {
            for tried in 0.. {
                let (element, form) = match forms.get(tried).filter(|_| tried < FORMS_PER_PIECE) {
                    Some(weights) => (self.linear(weights), MPoly::linear_form(field, weights)),
                    None => {
                        let mut element: Vec<F::Elem> = (0..self.len()).map(|_| field.random(random)).collect();
                        piece.radical.reduce(field, &mut element)?;
                        (
                            self.multiplication(element.clone())?,
                            MPoly::from_terms(field, self.unknowns.len(), self.staircase.monomials.iter().zip(element)),
                        )
                    }
                };
                let factors = match self.by_element(&piece, &element, form)? {
                    Ok(found) => {
                        parts.extend(found);
                        break;
                    }
                    Err(minimal) => irreducible_factors(field, &minimal, random)?,
                };
                if factors.len() > 1 {
                    let whole = self.minimal(&piece.ideal, &element, 0)?.0;
                    for factor in factors {
                        let primary =
                            dense::gcd(field, &whole, &dense::pow(field, &factor, degree(&whole) / degree(&factor))?)?;
                        let generator = self.evaluate(&primary, &element)?;
                        let [ideal, radical] =
                            [&piece.ideal, &piece.radical].map(|ideal| self.with_generator(ideal, generator.clone()));
                        pending.push(Piece { ideal: ideal?, radical: radical? });
                    }
                    break;
                }
            }
        }
        parts.sort_by_key(|part| part.multiplicity);
        Ok((None, parts))
    }
}
