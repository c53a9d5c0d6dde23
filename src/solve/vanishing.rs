//! Splits the points of an RUR into those at which a polynomial vanishes, and the others.

use rug::Integer;

use crate::arith::{Field, FiniteField, Fp, Integers, PrimeField, PrimeSource, Ring, make_primitive, max_bits};
use crate::mpoly::{MPoly, total_degree};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::Result;
use crate::triangular::{ShapeForm, SmallSet};

/// The points `numerators / denominator` at the roots of a squarefree polynomial.
#[derive(Clone)]
pub struct PointFractions {
    pub polynomial: Vec<Integer>,
    pub denominator: Vec<Integer>,
    pub numerators: Vec<Vec<Integer>>,
}

/// The points at which the polynomial vanishes, and the others. Where there are none, the base is constant.
pub type Parts<E> = [SmallSet<E>; 2];

/// The values of `g` at the points, as a polynomial modulo theirs.
pub fn values_at_points<F: Field>(field: &F, points: &ShapeForm<F::Elem>, g: &MPoly<F>) -> Result<Poly<F>> {
    let ring = QuotientRing::new(field, points.polynomial.clone());
    let product = |a: &Poly<F>, b: &Poly<F>| field.job().check().map(|()| ring.mul(a, b));
    let value =
        g.evaluate_in(&points.coordinates, |c| Ok(ring.embed(c.clone())), |a, b| Ok(ring.add(&a, &b)), product)?;
    Ok(value.unwrap_or_default())
}

/// The monic factors of the points' polynomial at whose roots `g` vanishes, and does not.
pub fn factors_by_zeros<F: Field>(field: &F, points: &ShapeForm<F::Elem>, g: &MPoly<F>) -> Result<[Poly<F>; 2]> {
    let vanishing = dense::gcd(field, &points.polynomial, &values_at_points(field, points, g)?)?;
    let others = dense::div(field, &points.polynomial, &vanishing)?;
    Ok([vanishing, others])
}

impl PointFractions {
    pub fn of_rur(ring: &Integers, SmallSet { tail, base }: &SmallSet<Integer>) -> Self {
        Self { polynomial: base.clone(), denominator: dense::derivative(ring, base), numerators: tail.clone() }
    }

    /// `None` if the polynomial loses its degree, or shares a root with the denominator.
    fn reduce<F: PrimeField>(&self, field: &F) -> Result<Option<ShapeForm<F::Elem>>> {
        let Some(polynomial) = dense::reduce_keeping_lead(field, &self.polynomial) else { return Ok(None) };
        let ring = QuotientRing::new(field, dense::monic(field, polynomial)?);
        let residue = |row: &Vec<Integer>| ring.reduce_owned(dense::reduce(field, row));
        let (common, inverse) = dense::gcd_with_cofactor(field, ring.modulus(), &residue(&self.denominator))?;
        let coordinates = self.numerators.iter().map(|row| ring.mul(&residue(row), &inverse)).collect();
        Ok((common.len() == 1).then(|| ShapeForm { polynomial: ring.modulus().to_vec(), coordinates }))
    }

    /// The two parts over a prime field. `None` if the points have no image there.
    pub fn split_modulo<F: PrimeField>(&self, field: &F, g: &MPoly<Integers>) -> Result<Option<Parts<F::Elem>>> {
        let Some(points) = self.reduce(field)? else { return Ok(None) };
        let rur = |factor: Poly<F>| match degree(&factor) {
            0 => SmallSet { tail: vec![Vec::new(); self.numerators.len()], base: factor },
            _ => points.restricted(field, factor).numerators(field),
        };
        Ok(Some(factors_by_zeros(field, &points, &g.map(field, |c| field.integer(c)))?.map(rur)))
    }

    /// The two parts over the rationals, as primitive RURs. `None` if `g` vanishes at no point.
    ///
    /// The result is proved. No prime shows fewer zeros than there are, and the zeros are checked by substitution.
    pub fn split(
        &self,
        ring: &Integers,
        g: &MPoly<Integers>,
        primes: &mut PrimeSource,
    ) -> Result<Option<Parts<Integer>>> {
        primes.prefer_transform_length(4 * self.polynomial.len());
        loop {
            ring.job().check()?;
            let field = Fp::new(primes.draw(), &ring.job().without_progress());
            let Some(parts) = self.split_modulo(&field, g)? else { continue };
            let problem = SplittingProblem { points: self, g, zero_count: degree(&parts[0].base) };
            if problem.zero_count == 0 {
                return Ok(None);
            }
            let Reconstructed::Done(blocks) =
                reconstruct(&problem, (field.word, image(&field, &parts)), primes, ring.job())?
            else {
                continue;
            };
            let parts = [0, 1].map(|part| {
                let mut block = [blocks[part].clone()];
                make_primitive(&mut block);
                SmallSet::unflatten(ring, std::mem::take(&mut block[0]), self.numerators.len())
            });
            if self.is_union(ring, &parts)? && Self::of_rur(ring, &parts[0]).are_zeros(ring, g)? {
                return Ok(Some(parts));
            }
        }
    }

    /// Whether these are the points of both parts together.
    fn is_union(&self, ring: &Integers, parts: &Parts<Integer>) -> Result<bool> {
        let union = Self::of_rur(ring, &SmallSet::union(ring, parts.to_vec())?);
        let mut holds = union.polynomial.len() == self.polynomial.len() && self.vanishes(ring, &union.polynomial)?;
        for (own, other) in self.numerators.iter().zip(&union.numerators) {
            let [left, right] = [(own, &union), (other, self)].map(|(a, b)| dense::mul(ring, a, &b.denominator));
            holds &= self.vanishes(ring, &dense::sub(ring, &left, &right))?;
        }
        Ok(holds)
    }

    fn vanishes(&self, ring: &Integers, f: &[Integer]) -> Result<bool> {
        let mut primitive = [self.polynomial.clone()];
        make_primitive(&mut primitive);
        Ok(f.is_empty() || dense::divide_exactly(ring, f, &primitive[0])?.is_some())
    }

    /// Whether `g` vanishes at all the points.
    fn are_zeros(&self, ring: &Integers, g: &MPoly<Integers>) -> Result<bool> {
        let top = g.total_degree();
        let homogeneous = g.map_monomials(ring, g.variable_count() + 1, |m| [m, &[top - total_degree(m)]].concat());
        let point = [&self.numerators[..], std::slice::from_ref(&self.denominator)].concat();
        let bits = f64::from(max_bits(point.iter().flatten()));
        ring.job().reserve(f64::from(top).powi(2) * self.denominator.len() as f64 * (bits + 64.0))?;
        let product = |a: &Vec<Integer>, b: &Vec<Integer>| ring.job().check().map(|()| dense::mul(ring, a, b));
        let value =
            homogeneous.evaluate_in(&point, |c| Ok(vec![c.clone()]), |a, b| Ok(dense::add(ring, &a, &b)), product)?;
        self.vanishes(ring, &value.unwrap_or_default())
    }
}

fn image(field: &Fp, parts: &Parts<u64>) -> Image {
    Image { scale: 1, blocks: parts.iter().map(|part| part.flatten(field)).collect() }
}

/// Both parts as a problem for the loop over primes.
struct SplittingProblem<'a> {
    points: &'a PointFractions,
    g: &'a MPoly<Integers>,
    /// At the first prime.
    zero_count: usize,
}

impl ModularProblem for SplittingProblem<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(match self.points.split_modulo(field, self.g)? {
            Some(parts) if degree(&parts[0].base) == self.zero_count => PrimeVerdict::Lucky(image(field, &parts)),
            Some(parts) if degree(&parts[0].base) < self.zero_count => PrimeVerdict::FirstWasUnlucky,
            _ => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        (self.points.polynomial.len() * (10 + self.g.len())) as f64 * 1000.0
    }

    fn expected_bits(&self) -> f64 {
        f64::from(max_bits(&self.points.polynomial))
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    /// One, which saves most checks of wrong candidates.
    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        1usize.saturating_sub(evidence.candidate.witnesses)
    }
}
