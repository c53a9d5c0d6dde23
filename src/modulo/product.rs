//! A product of fields that a radical triangular set gives, with dynamic evaluation (Dahan's thesis, chapter 5).
//! Every algorithm over a field runs here, the half-gcd included, until it inverts a zero divisor.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{Field, Random, Ring, TransformSize};
use crate::linalg::coordinates;
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Job, Result, interrupt};
use crate::triangular::{FlatSet, Tower, degrees, flat_terms};

/// Terms whose exponents go with the set's variables, and then with any others.
pub type Sparse<E> = Vec<(Vec<u32>, E)>;

pub struct Product<'a, F: Field> {
    tower: Tower<'a, F>,
    pub set: FlatSet<F::Elem>,
    /// Without the last polynomial. The empty set gives the field itself.
    lower: Option<Box<Self>>,
    /// A proper factor of the last polynomial, if an inversion has met one.
    factor: OnceLock<Vec<Poly<F>>>,
}

impl<'a, F: Field> Product<'a, F> {
    pub fn new(field: &'a F, set: FlatSet<F::Elem>) -> Self {
        let point = Self {
            tower: Tower::new(field, &[dense::variable(field)]),
            set: Vec::new(),
            lower: None,
            factor: OnceLock::new(),
        };
        set.into_iter().fold(point, Self::with)
    }

    /// The product with one more flat monic polynomial.
    pub fn with(self, flat: Poly<F>) -> Self {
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

    pub fn unpack(&self, flat: &[F::Elem]) -> Vec<Poly<F>> {
        bivariate::unpack(self.base(), flat, self.tower.dimension())
    }

    /// The set with one more monic polynomial.
    pub fn extended(&self, rows: &[Poly<F>]) -> FlatSet<F::Elem> {
        self.set.iter().cloned().chain([self.pack(rows)]).collect()
    }

    /// The terms of a polynomial in the next variable, with `width` exponents each.
    pub fn terms(&self, rows: &[Poly<F>], width: usize) -> Sparse<F::Elem> {
        flat_terms(self.pack(rows), &degrees(&self.set), width).filter(|(_, c)| !self.base().is_zero(c)).collect()
    }

    /// The normal form. Exponents of later variables are not looked at.
    pub fn class(&self, terms: &[&(Vec<u32>, F::Elem)]) -> Result<Poly<F>> {
        let Some(lower) = &self.lower else {
            return Ok(dense::trimmed(
                self.base(),
                vec![terms.iter().fold(self.base().zero(), |sum, (_, c)| self.base().add(&sum, c))],
            ));
        };
        Ok(lower.pack(&dense::rem(&**lower, &lower.rows(terms)?, &lower.unpack(&self.set[lower.set.len()]))?))
    }

    /// The same for a polynomial in the next variable.
    pub fn polynomial(&self, terms: &[(Vec<u32>, F::Elem)]) -> Result<Vec<Poly<F>>> {
        self.rows(&terms.iter().collect::<Vec<_>>())
    }

    fn rows(&self, terms: &[&(Vec<u32>, F::Elem)]) -> Result<Vec<Poly<F>>> {
        let mut groups = BTreeMap::<u32, Vec<_>>::new();
        terms.iter().for_each(|&term| groups.entry(term.0[self.set.len()]).or_default().push(term));
        let len = groups.last_key_value().map_or(0, |(&exponent, _)| exponent as usize + 1);
        self.job().reserve(len as f64 * (64 + 4 * size_of::<F::Elem>() * self.tower.dimension()) as f64)?;
        let mut rows = vec![Vec::new(); len];
        for (exponent, group) in groups {
            self.job().check()?;
            rows[exponent as usize] = self.class(&group)?;
        }
        Ok(dense::trimmed(self, rows))
    }

    /// The inverse by linear algebra, which never splits. `None` unless `a` is a unit.
    pub fn unit_inverse(&self, a: &Poly<F>) -> Result<Option<Poly<F>>> {
        let (base, len) = (self.base(), self.tower.dimension());
        if let [constant] = &a[..] {
            return Ok(Some(vec![base.inv(constant)?]));
        } else if let Ok(inverse) = Self::new(base, self.set.clone()).inv(a) {
            return Ok(Some(inverse));
        }
        self.job().reserve(4.0 * size_of::<F::Elem>() as f64 * (len as f64).powi(2))?;
        let padded = |b: Poly<F>| self.job().check().map(|()| [b.clone(), vec![base.zero(); len - b.len()]].concat());
        let multiples = (0..len).map(|at| padded(self.mul(a, &[vec![base.zero(); at], vec![base.one()]].concat())));
        let found = coordinates(base, &multiples.collect::<Result<Vec<_>>>()?, &[padded(self.one())?])?;
        Ok(found.map(|mut found| dense::trimmed(base, found.swap_remove(0))))
    }

    /// The two sets into which a zero divisor has split this one, if an inversion has met one.
    fn halves(&self) -> Result<Option<[FlatSet<F::Elem>; 2]>> {
        let Some(lower) = self.lower.as_deref() else { return Ok(None) };
        let last = lower.unpack(&self.set[lower.set.len()]);
        if let Some(factor) = self.factor.get() {
            return Ok(Some([lower.extended(factor), lower.extended(&dense::div(lower, &last, factor)?)]));
        }
        let Some(halves) = lower.halves()? else { return Ok(None) };
        let [first, second] = halves.map(|set| {
            let smaller = Self::new(self.base(), set);
            smaller.polynomial(&lower.terms(&last, self.set.len())).map(|last| smaller.extended(&last))
        });
        Ok(Some([first?, second?]))
    }
}

/// Runs `task` modulo `set`. Whenever it inverts a zero divisor, runs it again modulo both halves.
pub fn by_cases<F: Field, T>(
    field: &F,
    set: FlatSet<F::Elem>,
    task: impl Fn(&Product<F>) -> Result<T>,
) -> Result<Vec<(FlatSet<F::Elem>, T)>> {
    let (mut pending, mut done) = (vec![set], Vec::new());
    while let Some(set) = pending.pop() {
        let ring = Product::new(field, set);
        match (task(&ring), ring.halves()?) {
            (Err(Error::ZeroDivisor), Some(halves)) => pending.extend(halves),
            (result, _) => done.push((ring.set.clone(), result?)),
        }
    }
    Ok(done)
}

impl<F: Field> Ring for Product<'_, F> {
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

impl<F: Field> Field for Product<'_, F> {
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
