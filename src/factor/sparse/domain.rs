//! What gcds and factoring in many variables need of their coefficients: the integers, a number field or a finite field.

use rand::Rng;

use crate::arith::{Field, Fp, Random, Ring};
use crate::mpoly::MPoly;
use crate::poly::dense::Poly;
use crate::poly::smooth_group::Logarithms;
use crate::runtime::{Error, Result};

/// In characteristic 0, so many unlucky attempts mean a bug.
const MAX_ATTEMPTS: usize = 64;
/// The first integers that are tried as values are below this. Small ones keep the fibres easy to factor.
const FIRST_VALUE_RANGE: i64 = 48;

pub type Sparse<D> = MPoly<<D as SparseDomain>::Ring>;
/// Normalized polynomials with their exponents.
pub type Powers<D> = Vec<(Sparse<D>, usize)>;

/// A finite field to compute in, with the inputs' images there.
pub struct Images<'a, F: Ring> {
    pub field: &'a F,
    pub inputs: &'a [&'a MPoly<F>],
    /// The supports of the results at another prime.
    pub known: Option<&'a [MPoly<Fp>]>,
    pub logarithms: Option<&'a dyn Logarithms<F::Elem>>,
    pub random: &'a mut Random,
}

/// A computation that is done in finite fields.
pub trait ModularTask: Sync {
    /// Monic polynomials, or `None` if a random choice was unlucky.
    fn run<F: Field>(&self, images: Images<F>) -> Result<Option<Vec<MPoly<F>>>>;
}

/// A unique factorization domain. The default methods are those of characteristic 0.
pub trait SparseDomain {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;
    fn random(&mut self) -> &mut Random;
    /// The canonical constant multiple: primitive with a positive leading coefficient, or monic over a field.
    fn normalize(&mut self, f: Sparse<Self>) -> Result<Sparse<Self>>;
    /// The quotient by a normalized polynomial, if it leaves no remainder.
    fn divide(&self, f: &Sparse<Self>, divisor: &Sparse<Self>) -> Result<Option<Sparse<Self>>>;
    /// The irreducible factors of a polynomial in one variable whose constant term is not zero. `None` unless it is
    /// squarefree.
    fn fibre_factors(&mut self, f: Poly<Self::Ring>) -> Result<Option<Vec<Poly<Self::Ring>>>>;
    /// Constant multiples of the task's results, which the caller must check. `None` if a random choice was unlucky.
    fn candidates(
        &mut self,
        task: &impl ModularTask,
        inputs: &[&Sparse<Self>],
        attempt: usize,
    ) -> Result<Option<Vec<Sparse<Self>>>>;

    /// The characteristic, if it is a prime that fits a `usize`.
    fn small_characteristic(&self) -> Option<usize> {
        None
    }

    /// The root whose exponent is the small characteristic.
    fn pth_root(&self, c: <Self::Ring as Ring>::Elem) -> Result<<Self::Ring as Ring>::Elem> {
        Ok(c)
    }

    /// A random value for a variable, which is not zero. Later attempts draw from more.
    fn random_value(&mut self, attempt: usize) -> <Self::Ring as Ring>::Elem {
        let magnitude = self.random().random_range(2..FIRST_VALUE_RANGE << (2 * attempt).min(40));
        let is_negative: bool = self.random().random();
        self.ring().signed(if is_negative { -magnitude } else { magnitude })
    }

    /// Fails if so many attempts have been unlucky that no more should be made.
    fn allow_attempt(&mut self, attempt: usize) -> Result<()> {
        self.ring().job().check()?;
        if attempt < MAX_ATTEMPTS { Ok(()) } else { Err(Error::internal("all random choices are unlucky")) }
    }
}

/// The quotient by a polynomial that is known to divide.
pub fn quotient<D: SparseDomain>(domain: &D, f: &Sparse<D>, divisor: &Sparse<D>) -> Result<Sparse<D>> {
    domain.divide(f, divisor)?.ok_or_else(|| Error::internal("a divisor leaves a remainder"))
}

/// If `f` is a power whose exponent is the characteristic, its root and that exponent.
pub fn pth_root<D: SparseDomain>(domain: &D, f: &Sparse<D>) -> Result<Option<(Sparse<D>, usize)>> {
    let is_power = |p: &usize| f.monomials().flatten().all(|&e| (e as usize).is_multiple_of(*p));
    let Some(p) = domain.small_characteristic().filter(is_power) else { return Ok(None) };
    let roots = f.coefficients().iter().map(|c| domain.pth_root(c.clone())).collect::<Result<_>>()?;
    let mut root = f.with_coefficients(domain.ring(), roots);
    root.change_monomials(domain.ring(), |_, monomial| monomial.iter_mut().for_each(|e| *e = (*e as usize / p) as u32));
    Ok(Some((root, p)))
}
