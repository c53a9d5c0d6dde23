//! What the generic steps of factoring need of their coefficients: the integers, a prime field or a number field.
//! Polynomials are dense, in up to two variables.

use rug::Integer;

use super::{finite, integer, plane};
use crate::arith::{Integers, PrimeSource, Random, Ring, make_primitive};
use crate::mpoly::{Polynomial, random_choices};
use crate::poly::bivariate::{self, Bivariate, total_degree};
use crate::poly::subresultant::SubresultantField;
use crate::poly::{common_factor, dense};
use crate::runtime::{Context, Error, Job, Result};

/// A polynomial in `x` and `y`, as its coefficients in `y`, lowest first.
pub type Rows<D> = Bivariate<<D as FactoringDomain>::Ring>;
/// Normalized polynomials with their exponents.
pub type FactorPowers<D> = Vec<(Rows<D>, usize)>;

/// A unique factorization domain, with the gcd and the factoring of polynomials over it.
pub trait FactoringDomain {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;
    /// The characteristic, if it is a prime that fits a `usize`.
    fn small_characteristic(&self) -> Option<usize>;
    /// The canonical constant multiple: primitive with a positive leading coefficient, or monic over a prime field.
    fn normalize(&mut self, f: Rows<Self>) -> Result<Rows<Self>>;
    /// The gcd and both cofactors, up to constants, of polynomials that are not zero.
    fn gcd(&mut self, f: &Rows<Self>, g: &Rows<Self>) -> Result<[Rows<Self>; 3]>;
    /// The irreducible factors of a normalized squarefree univariate polynomial whose constant term is not zero.
    fn univariate_factors(&mut self, f: dense::Poly<Self::Ring>) -> Result<Vec<dense::Poly<Self::Ring>>>;
    /// The irreducible factors of a normalized squarefree polynomial that is separable in at least one variable and has
    /// no univariate factor.
    fn bivariate_factors(&mut self, f: &Rows<Self>) -> Result<Vec<Rows<Self>>>;
}

/// A domain over a prime ring, that is the integers or a prime field: each coefficient is the image of an integer.
pub trait PrimeRingDomain: FactoringDomain {
    fn reduce(&self, f: &[Vec<Integer>]) -> Rows<Self>;
    fn lift(&self, f: Rows<Self>) -> Vec<Vec<Integer>>;
}

/// The domain for polynomials over the rationals, once their denominators are cleared.
pub struct OverIntegers {
    ring: Integers,
    pub(super) primes: PrimeSource,
    pub(super) random: Random,
}

impl OverIntegers {
    /// The random choices are seeded by the context and by `input`.
    pub fn new(context: &Context, input: &[Polynomial], job: &Job) -> Self {
        let (primes, random) = random_choices(context, input);
        Self { ring: Integers(job.clone()), primes, random }
    }
}

impl FactoringDomain for OverIntegers {
    type Ring = Integers;

    fn ring(&self) -> &Integers {
        &self.ring
    }

    fn small_characteristic(&self) -> Option<usize> {
        None
    }

    fn normalize(&mut self, mut f: Rows<Self>) -> Result<Rows<Self>> {
        make_primitive(&mut f);
        Ok(f)
    }

    fn gcd(&mut self, f: &Rows<Self>, g: &Rows<Self>) -> Result<[Rows<Self>; 3]> {
        self.primes.prefer_transform_length(
            4 * f.len().max(g.len()) * (bivariate::x_degree(f).max(bivariate::x_degree(g)) + 1),
        );
        common_factor::integer_gcd(&self.ring, [f, g], &mut self.primes)
    }

    fn univariate_factors(&mut self, f: Vec<Integer>) -> Result<Vec<Vec<Integer>>> {
        integer::irreducible_factors(&Integers(self.ring.job().without_progress()), f, &mut self.random)
    }

    fn bivariate_factors(&mut self, f: &Rows<Self>) -> Result<Vec<Rows<Self>>> {
        plane::rational_factors(&self.ring, f, &mut self.primes, &mut self.random)
    }
}

impl PrimeRingDomain for OverIntegers {
    fn reduce(&self, f: &[Vec<Integer>]) -> Rows<Self> {
        f.to_vec()
    }

    fn lift(&self, f: Rows<Self>) -> Vec<Vec<Integer>> {
        f
    }
}

pub struct OverPrimeField<'a, F> {
    field: &'a F,
    random: Random,
}

impl<'a, F> OverPrimeField<'a, F> {
    /// The random choices are seeded by the context and by `input`.
    pub fn new(context: &Context, input: &[Polynomial], field: &'a F) -> Self {
        Self { field, random: random_choices(context, input).1 }
    }
}

impl<F: SubresultantField> FactoringDomain for OverPrimeField<'_, F> {
    type Ring = F;

    fn ring(&self) -> &F {
        self.field
    }

    fn small_characteristic(&self) -> Option<usize> {
        self.field.characteristic().to_usize()
    }

    fn normalize(&mut self, f: Rows<Self>) -> Result<Rows<Self>> {
        common_factor::monic(self.field, f)
    }

    fn gcd(&mut self, f: &Rows<Self>, g: &Rows<Self>) -> Result<[Rows<Self>; 3]> {
        let common = common_factor::gcd(self.field, f, g)?;
        let [f, g] = [f, g].map(|h| {
            if total_degree(&common) == 0 { Ok(h.clone()) } else { bivariate::div_exact(self.field, h, &common) }
        });
        Ok([common, f?, g?])
    }

    fn univariate_factors(&mut self, f: Vec<F::Elem>) -> Result<Vec<Vec<F::Elem>>> {
        finite::irreducible_factors(self.field, &f, &mut self.random)
    }

    fn bivariate_factors(&mut self, f: &Rows<Self>) -> Result<Vec<Rows<Self>>> {
        plane::finite_factors(self.field, f, &mut self.random)
    }
}

impl<F: SubresultantField> PrimeRingDomain for OverPrimeField<'_, F> {
    fn reduce(&self, f: &[Vec<Integer>]) -> Rows<Self> {
        bivariate::reduce(self.field, f)
    }

    fn lift(&self, f: Rows<Self>) -> Vec<Vec<Integer>> {
        f.iter().map(|row| row.iter().map(|c| self.field.lift(c)).collect()).collect()
    }
}

/// The gcd up to a constant, where either polynomial may be zero.
pub fn gcd_allowing_zero<D: FactoringDomain>(domain: &mut D, f: &Rows<D>, g: &Rows<D>) -> Result<Rows<D>> {
    if f.is_empty() || g.is_empty() {
        return Ok([&f[..], g].concat());
    }
    let [common, ..] = domain.gcd(f, g)?;
    Ok(common)
}

/// Fails unless the powers multiply to `f`, up to a constant.
pub fn check_product<D: FactoringDomain>(domain: &mut D, f: Rows<D>, powers: &FactorPowers<D>) -> Result<()> {
    let ring = domain.ring();
    let stride = powers.iter().map(|(g, exponent)| bivariate::x_degree(g) * exponent).sum::<usize>() + 1;
    let packed = powers.iter().map(|(g, exponent)| dense::pow(ring, &bivariate::pack(ring, g, stride), *exponent));
    let product = dense::product(ring, packed.collect::<Result<Vec<_>>>()?)?;
    let product = bivariate::unpack(ring, &product, stride);
    if domain.normalize(product)? == domain.normalize(f)? {
        Ok(())
    } else {
        Err(Error::internal("the factors do not multiply back"))
    }
}
