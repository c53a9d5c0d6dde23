//! Splits components and triangular sets into sets of conjugate points.

use rug::Integer;

use super::curves::Curves;
use super::export::Part;
use super::form::Form;
use crate::arith::{Field, Fp, Integers, PrimeSource, Random, Ring, make_primitive, max_bits};
use crate::factor::finite;
use crate::multimodular::{
    Evidence, Image, ModularProblem, PrimeVerdict, primes_to_reach, reconstruct_without_restart,
};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, degree};
use crate::poly::height::triangular_set_bits;
use crate::runtime::{Error, Result};
use crate::triangular::{MonicSet, SmallSet, Tower, select};

/// A set over a finite field, as irreducible ones.
pub fn split_set<F: Field>(field: &F, set: &MonicSet<F::Elem>, random: &mut Random) -> Result<Vec<SmallSet<F::Elem>>> {
    let mut sets = Vec::new();
    for base in finite::irreducible_factors(field, &set.base, random)? {
        let ring = QuotientRing::new(field, base.clone());
        let fibres = finite::irreducible_factors(&ring, &ring.reduce_rows(&set.fibre)?, random)?;
        sets.extend(
            fibres.into_iter().map(|fibre| SmallSet::from_monic(field, &MonicSet { base: base.clone(), fibre })),
        );
    }
    Ok(sets)
}

/// A component over a finite field, as irreducible ones: the partial fractions of its numerators.
pub fn split_part<F: Field>(field: &F, part: &Part<F::Elem>, random: &mut Random) -> Result<Vec<Part<F::Elem>>> {
    let restrict = |polynomial: Vec<F::Elem>| {
        let ring = QuotientRing::new(field, polynomial.clone());
        let inverse = ring.inv(&ring.reduce(&dense::div(field, &part.polynomial, &polynomial)?))?;
        let numerators = part.numerators.each_ref().map(|numerator| ring.mul(&ring.reduce(numerator), &inverse));
        Ok(Part { form: part.form.clone(), polynomial, numerators })
    };
    finite::irreducible_factors(field, &part.polynomial, random)?.into_iter().map(restrict).collect()
}

/// The subsets of `set` on which the form's value is a root of each of `factors`, which are coprime
/// and irreducible and cover it. The set and the form are in the coordinates of `curves`.
pub fn subsets(
    ring: &Integers,
    curves: &Curves<Integer>,
    (set, form): (&SmallSet<Integer>, Form),
    factors: &[Vec<Integer>],
    source: &mut PrimeSource,
) -> Result<Vec<SmallSet<Integer>>> {
    if factors.len() == 1 {
        return Ok(vec![set.clone()]);
    }
    let mut target = Subsets {
        set,
        form,
        factors,
        bits: triangular_set_bits(ring, &curves.f, &curves.g, set.points()),
        sizes: Vec::new(),
    };
    target.sizes = loop {
        if let Some(sets) = target.sets_modulo(&Fp::new(source.draw(), ring.job()))? {
            break sets.iter().map(|set| set.tail.len()).collect();
        }
    };
    let blocks = reconstruct_without_restart(&target, source, &ring.job().without_progress())?
        .ok_or_else(|| Error::internal("a subset changed its shape"))?;
    let subset = |(mut block, size): (Vec<Integer>, usize)| {
        make_primitive(std::slice::from_mut(&mut block));
        SmallSet::unflatten(ring, block, size)
    };
    Ok(blocks.into_iter().zip(target.sizes).map(subset).collect())
}

struct Subsets<'a> {
    set: &'a SmallSet<Integer>,
    form: Form,
    factors: &'a [Vec<Integer>],
    /// The height bound, and each subset's fibre size.
    bits: f64,
    sizes: Vec<usize>,
}

impl Subsets<'_> {
    /// `None` unless the base and the product of the factors stay squarefree. Then the images are the true ones.
    fn sets_modulo(&self, field: &Fp) -> Result<Option<Vec<SmallSet<u64>>>> {
        let factors: Option<Vec<Vec<u64>>> =
            self.factors.iter().map(|factor| dense::reduce_keeping_lead(field, factor)).collect();
        let set = self.set.reduce(field).map(|set| set.to_monic(field)).transpose()?.flatten();
        let Some((factors, set)) = factors.zip(set) else { return Ok(None) };
        let all = dense::product(field, factors.clone())?;
        if !dense::is_squarefree(field, &all)? {
            return Ok(None);
        }
        let tower =
            Tower::new(field, &[set.base.clone(), crate::poly::bivariate::pack(field, &set.fibre, degree(&set.base))]);
        let value = self.form.evaluate(&tower, &[0, 1].map(|i| tower.generators().swap_remove(i)));
        let mut subsets = Vec::new();
        for factor in factors {
            let step = |sum: Vec<u64>, &c: &u64| {
                field.job().check().map(|()| tower.add(&tower.mul(&sum, &value), &tower.number(c)))
            };
            let curve = crate::poly::bivariate::unpack(
                field,
                &factor.iter().rev().try_fold(Vec::new(), step)?,
                degree(&set.base),
            );
            let pieces: Vec<_> =
                select(field, &set, &curve, true)?.iter().map(|piece| SmallSet::from_monic(field, piece)).collect();
            subsets.extend((!pieces.is_empty()).then(|| SmallSet::union(field, pieces)).transpose()?);
        }
        Ok(Some(subsets))
    }
}

impl ModularProblem for Subsets<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let image =
            |sets: Vec<SmallSet<u64>>| Image { scale: 1, blocks: sets.iter().map(|set| set.flatten(field)).collect() };
        Ok(self.sets_modulo(field)?.map(image).map_or(PrimeVerdict::Unlucky, PrimeVerdict::Lucky))
    }

    fn cycles(&self) -> f64 {
        100.0 * (self.set.points() as f64).powi(2)
    }

    fn expected_bits(&self) -> f64 {
        self.bits
    }

    /// Past the cross products with the truth, the candidate is the truth.
    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        primes_to_reach(evidence.bits, self.bits + f64::from(max_bits(&evidence.candidate.values)) + 1.0)
    }
}
