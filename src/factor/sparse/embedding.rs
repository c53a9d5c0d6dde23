//! The caller's finite field, which a tower of polynomials defines, as a subfield of one that has a single generator.

use rug::{Integer, Rational};

use crate::arith::{FiniteField, IntegersMod, Random, Ring};
use crate::factor::finite::roots;
use crate::linalg::Echelon;
use crate::mpoly::{MPoly, Polynomial, PolynomialRing};
use crate::poly::dense;
use crate::runtime::{Error, Result};

/// A monic polynomial that is irreducible over the field before it, and the variable that it defines.
pub struct Level {
    pub variable: usize,
    pub degree: usize,
    pub polynomial: Polynomial,
}

/// The coordinates of an element over the prime field.
pub type Coordinates<'a, E> = &'a dyn Fn(&E) -> Vec<Integer>;

pub struct Embedding<'a, F: Ring> {
    field: &'a F,
    coordinates: Coordinates<'a, F::Elem>,
    /// Each level, with the element that its variable stands for.
    generators: Vec<(&'a Level, F::Elem)>,
}

impl<'a, F: FiniteField> Embedding<'a, F> {
    /// The field's degree is a multiple of the tower's. `first_root` is a root of the first level, if one is known.
    pub fn new(
        (field, coordinates): (&'a F, Coordinates<'a, F::Elem>),
        tower: &'a [Level],
        mut first_root: Option<F::Elem>,
        random: &mut Random,
    ) -> Result<Self> {
        let mut embedding = Self { field, coordinates, generators: Vec::new() };
        for level in tower {
            let root = match first_root.take() {
                None => roots(field, &embedding.import(&level.polynomial)?.to_dense(field), random)?.pop(),
                known => known,
            };
            embedding.generators.push((level, root.ok_or_else(|| Error::internal("a subfield is missing"))?));
        }
        Ok(embedding)
    }

    pub fn import(&self, f: &Polynomial) -> Result<MPoly<F>> {
        let (field, f) = (self.field, f.sparse());
        let mut image: MPoly<F> = f.map_nonzero(|c| field.integer(c.numer()));
        for (level, root) in &self.generators {
            let powers = dense::powers(field, root.clone(), 2 * level.degree)?;
            for (c, e) in
                image.coefficients_mut().iter_mut().zip(f.monomials().map(|monomial| monomial[level.variable]))
            {
                *c = field.mul(c, &powers.get(e as usize).cloned().map_or_else(|| field.pow(root, &e.into()), Ok)?);
            }
        }
        image.change_monomials(field, |_, monomial| {
            self.generators.iter().for_each(|(level, _)| monomial[level.variable] = 0)
        });
        Ok(image)
    }

    /// The inverse of [`Self::import`], for polynomials with coefficients in the subfield.
    pub fn export(&self, ring: &PolynomialRing, polynomials: &[&MPoly<F>]) -> Result<Vec<Polynomial>> {
        let (field, outside) = (self.field, || Error::internal("a coefficient is outside the field"));
        if self.generators.is_empty() {
            let export = |f: &&MPoly<F>| {
                let image = f.map_nonzero(|c| field.as_integer(c).unwrap_or_default());
                (!image.coefficients().iter().any(Integer::is_zero))
                    .then(|| Polynomial::from_integers(ring, image))
                    .ok_or_else(outside)
            };
            return polynomials.iter().map(export).collect();
        }
        // The subfield's basis: the monomials in the generators, with their values.
        let mut basis = vec![(vec![0; ring.variable_count()], field.one())];
        for (level, root) in &self.generators {
            for index in 0..basis.len() * (level.degree - 1) {
                let (mut monomial, value) = basis[index].clone();
                monomial[level.variable] += 1;
                basis.push((monomial, field.mul(&value, root)));
            }
        }
        let prime_field = IntegersMod::new(field.characteristic(), field.job());
        let mut span = Echelon::new((self.coordinates)(&field.one()).len());
        for (tag, (_, value)) in basis.iter().enumerate() {
            span.insert_tagged(&prime_field, (self.coordinates)(value), tag)?;
        }
        let export = |f: &&MPoly<F>| {
            let mut terms = Vec::new();
            for (monomial, c) in f.terms() {
                let relation =
                    span.insert_tagged(&prime_field, (self.coordinates)(c), basis.len())?.ok_or_else(outside)?;
                for ((generators, _), c) in basis.iter().zip(relation).filter(|(_, c)| !c.is_zero()) {
                    terms.push((
                        monomial.iter().zip(generators).map(|(a, b)| a + b).collect::<Vec<_>>(),
                        Rational::from(-c),
                    ));
                }
            }
            Polynomial::from_terms(ring, terms)
        };
        polynomials.iter().map(export).collect()
    }
}
