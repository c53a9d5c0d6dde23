//! The quotient by a radical triangular set, which is a product of fields, with dynamic evaluation (Dahan's thesis,
//! chapter 5).
//!
//! Every algorithm over a field runs here, the half-gcd included, until it inverts a zero divisor. The *next* variable
//! is the first one after those of the set.

use std::ops::Range;
use std::sync::OnceLock;

use rug::Integer;
use rug::ops::Pow;

use super::dynamic::{DynamicRing, by_cases};
use super::flat::{FlatSet, degrees, flat_terms};
use super::tower::Tower;
use crate::arith::{Field, Random, Ring, TransformSize};
use crate::linalg::coordinates;
use crate::mpoly::MPoly;
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Job, Result, interrupt};

/// A term of a polynomial whose first variables are those of the set.
type Term<'t, E> = (&'t [u32], &'t E);

pub struct ProductOfFields<'a, F: Field> {
    tower: Tower<'a, F>,
    pub set: FlatSet<F::Elem>,
    /// The quotient by the set without its last polynomial. `None` for the empty set, whose quotient is the field.
    lower: Option<Box<Self>>,
    /// A proper factor of the last polynomial, if an inversion has met one.
    factor: OnceLock<Vec<Poly<F>>>,
}

impl<'a, F: Field> ProductOfFields<'a, F> {
    pub fn new(field: &'a F, set: FlatSet<F::Elem>) -> Self {
        let ground_field = Self {
            tower: Tower::new(field, &[dense::variable(field)]),
            set: Vec::new(),
            lower: None,
            factor: OnceLock::new(),
        };
        set.into_iter().fold(ground_field, Self::adjoin)
    }

    /// The quotient by the set with one more flat monic polynomial.
    pub fn adjoin(self, flat: Poly<F>) -> Self {
        let set: FlatSet<F::Elem> = self.set.iter().cloned().chain([flat]).collect();
        interrupt::poll(2000 * set.len());
        Self { tower: Tower::new(self.base(), &set), set, lower: Some(Box::new(self)), factor: OnceLock::new() }
    }

    fn base(&self) -> &'a F {
        self.tower.base()
    }

    /// The flat form of a polynomial in the next variable.
    pub fn pack(&self, rows: &[Poly<F>]) -> Poly<F> {
        bivariate::pack(self.base(), rows, self.tower.dimension())
    }

    /// The inverse of [`Self::pack`].
    pub fn unpack(&self, flat: &[F::Elem]) -> Vec<Poly<F>> {
        bivariate::unpack(self.base(), flat, self.tower.dimension())
    }

    /// The set, followed by a monic polynomial in the next variable.
    pub fn extended(&self, rows: &[Poly<F>]) -> FlatSet<F::Elem> {
        self.set.iter().cloned().chain([self.pack(rows)]).collect()
    }

    /// A polynomial in the next variable, as a sparse one in `variable_count` variables.
    pub fn to_sparse(&self, rows: &[Poly<F>], variable_count: usize) -> MPoly<F> {
        MPoly::from_terms(self.base(), variable_count, flat_terms(self.pack(rows), &degrees(&self.set), variable_count))
    }

    /// The residue class of a polynomial in the set's variables.
    pub fn element(&self, f: &MPoly<F>) -> Result<Poly<F>> {
        self.element_from_terms(&f.terms().collect::<Vec<_>>())
    }

    /// A polynomial in the set's variables and the next, as one in the next variable over this ring.
    pub fn polynomial(&self, f: &MPoly<F>) -> Result<Vec<Poly<F>>> {
        self.polynomial_from_terms(&f.terms().collect::<Vec<_>>())
    }

    /// The normal form of a polynomial in any variables: the coefficient of each monomial in the later ones is reduced.
    pub fn normal_form(&self, f: &MPoly<F>) -> Result<MPoly<F>> {
        let levels = self.set.len();
        let mut reduced = f.zero_like();
        for group in f.terms().collect::<Vec<_>>().chunk_by(|a, b| a.0[levels..] == b.0[levels..]) {
            for (monomial, c) in self.to_sparse(&[self.element_from_terms(group)?], levels).terms() {
                reduced.push(&[monomial, &group[0].0[levels..]].concat(), c.clone());
            }
        }
        Ok(reduced)
    }

    /// The residue class of a sum of terms. They descend lexicographically, and have equal exponents in the variables
    /// after those of the set, which are ignored.
    fn element_from_terms(&self, terms: &[Term<F::Elem>]) -> Result<Poly<F>> {
        let Some(lower) = self.lower.as_deref() else { return Ok(terms.iter().map(|&(_, c)| c.clone()).collect()) };
        Ok(lower.pack(&dense::rem(
            lower,
            &lower.polynomial_from_terms(terms)?,
            &lower.unpack(&self.set[lower.set.len()]),
        )?))
    }

    /// Like [`Self::element_from_terms`], for terms that may also differ in the next variable. Gives a polynomial in
    /// it.
    fn polynomial_from_terms(&self, terms: &[Term<F::Elem>]) -> Result<Vec<Poly<F>>> {
        let exponent = |term: &Term<F::Elem>| term.0[self.set.len()] as usize;
        let len = terms.first().map_or(0, |leading| exponent(leading) + 1);
        self.job().reserve(len as f64 * (64 + 4 * size_of::<F::Elem>() * self.tower.dimension()) as f64)?;
        let mut rows = vec![Vec::new(); len];
        for group in terms.chunk_by(|a, b| exponent(a) == exponent(b)) {
            self.job().check()?;
            rows[exponent(&group[0])] = self.element_from_terms(group)?;
        }
        Ok(dense::trimmed(self, rows))
    }

    /// The inverse of `a`, or `None` unless it is a unit. It never splits the ring: if Euclid's algorithm meets a zero
    /// divisor, it solves a linear system instead.
    pub fn unit_inverse(&self, a: &Poly<F>) -> Result<Option<Poly<F>>> {
        let (base, len) = (self.base(), self.tower.dimension());
        if let [constant] = &a[..] {
            return Ok(Some(vec![base.inv(constant)?]));
        } else if let Ok(inverse) = Self::new(base, self.set.clone()).inv(a) {
            // The copy of the ring keeps this one from recording a zero divisor.
            return Ok(Some(inverse));
        }
        self.job().reserve(4.0 * size_of::<F::Elem>() as f64 * (len as f64).powi(2))?;
        let padded = |b: Poly<F>| self.job().check().map(|()| [b.clone(), vec![base.zero(); len - b.len()]].concat());
        let multiples = (0..len).map(|i| padded(self.mul(a, &[vec![base.zero(); i], vec![base.one()]].concat())));
        let solutions = coordinates(base, &multiples.collect::<Result<Vec<_>>>()?, &[padded(self.one())?])?;
        Ok(solutions.map(|mut solutions| dense::trimmed(base, solutions.swap_remove(0))))
    }

    /// Dynamic evaluation of `task` modulo a radical set.
    pub fn by_cases<T>(
        field: &'a F,
        set: FlatSet<F::Elem>,
        task: impl Fn(&Self) -> Result<T>,
    ) -> Result<Vec<(FlatSet<F::Elem>, T)>> {
        by_cases(set, |set| Self::new(field, set), task)
    }
}

impl<F: Field> DynamicRing for ProductOfFields<'_, F> {
    type Modulus = FlatSet<F::Elem>;

    fn to_modulus(&self) -> FlatSet<F::Elem> {
        self.set.clone()
    }

    fn split(&self) -> Result<Option<[FlatSet<F::Elem>; 2]>> {
        let Some(lower) = self.lower.as_deref() else { return Ok(None) };
        let last = lower.unpack(&self.set[lower.set.len()]);
        if let Some(factor) = self.factor.get() {
            return Ok(Some([lower.extended(factor), lower.extended(&dense::div(lower, &last, factor)?)]));
        }
        let Some(lower_sets) = lower.split()? else { return Ok(None) };
        let [first, second] = lower_sets.map(|set| {
            let factor_ring = Self::new(self.base(), set);
            factor_ring.polynomial(&lower.to_sparse(&last, self.set.len())).map(|last| factor_ring.extended(&last))
        });
        Ok(Some([first?, second?]))
    }
}

impl<F: Field> Ring for ProductOfFields<'_, F> {
    type Elem = Poly<F>;
    type Spectrum = F::Spectrum;

    fn job(&self) -> &Job {
        self.tower.job()
    }

    fn zero(&self) -> Poly<F> {
        Vec::new()
    }

    fn is_zero(&self, a: &Poly<F>) -> bool {
        a.is_empty()
    }

    fn number(&self, n: u64) -> Poly<F> {
        self.tower.number(n)
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.tower.add(a, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.tower.sub(a, b)
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.tower.mul(a, b)
    }

    fn inv(&self, a: &Poly<F>) -> Result<Poly<F>> {
        let Some(lower) = self.lower.as_deref() else { return self.tower.inv(a) };
        if a.len() <= lower.tower.dimension() {
            return lower.inv(a);
        }
        let (common, inverse) =
            dense::gcd_with_cofactor(lower, &lower.unpack(&self.set[lower.set.len()]), &lower.unpack(a))?;
        if common.len() == 1 {
            return Ok(lower.pack(&inverse));
        }
        self.factor.get_or_init(|| common);
        Err(Error::ZeroDivisor)
    }

    fn transform_cutoff(&self) -> usize {
        self.tower.transform_cutoff()
    }

    fn transform(&self, a: &[Poly<F>], shape: TransformSize) -> F::Spectrum {
        self.tower.transform(a, shape)
    }

    fn convolve(
        &self,
        pairs: &[(&F::Spectrum, &F::Spectrum)],
        shape: TransformSize,
        range: Range<usize>,
    ) -> Vec<Poly<F>> {
        self.tower.convolve(pairs, shape, range)
    }
}

impl<F: Field> Field for ProductOfFields<'_, F> {
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn order(&self) -> Integer {
        self.base().order().pow(self.tower.dimension() as u32)
    }

    fn random(&self, random: &mut Random) -> Poly<F> {
        dense::trimmed(self.base(), (0..self.tower.dimension()).map(|_| self.base().random(random)).collect())
    }
}
