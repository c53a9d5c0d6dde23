//! Splits components and triangular sets into irreducible ones, which are sets of conjugate points. Over a finite field
//! it factors their polynomials. Over the rationals it is given the factors of the RUR's polynomial, and finds the
//! subset above each by the multimodular method, with enough primes for a proof.

use rug::Integer;

use super::curves::Curves;
use super::dense_results::DenseRur;
use super::form::Form;
use crate::arith::{Field, Fp, Integers, PrimeSource, Random, Ring, make_primitive, max_bits};
use crate::factor::finite;
use crate::multimodular::{
    Evidence, Image, ModularProblem, PrimeVerdict, primes_to_reach, reconstruct_without_restart,
};
use crate::poly::dense::{self, degree};
use crate::poly::height::triangular_set_bits;
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Error, Result};
use crate::triangular::{MonicSet, SmallSet, Tower, points_on_curve};

/// The irreducible subsets of a triangular set over a finite field.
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

/// The irreducible components of an RUR over a finite field. Their numerators come from the partial fraction
/// decomposition of `numerator / polynomial`.
pub fn split_rur<F: Field>(field: &F, rur: &DenseRur<F::Elem>, random: &mut Random) -> Result<Vec<DenseRur<F::Elem>>> {
    let restrict = |polynomial: Vec<F::Elem>| {
        let ring = QuotientRing::new(field, polynomial.clone());
        let inverse = ring.inv(&ring.reduce(&dense::div(field, &rur.polynomial, &polynomial)?))?;
        let numerators = rur.numerators.each_ref().map(|numerator| ring.mul(&ring.reduce(numerator), &inverse));
        Ok(DenseRur { form: rur.form.clone(), polynomial, numerators })
    };
    finite::irreducible_factors(field, &rur.polynomial, random)?.into_iter().map(restrict).collect()
}

/// For each of `factors`, the points of `set` at which the form's value is a root of it, unless there are none. The
/// factors are irreducible and coprime, and each point belongs to one. The set and the form are in the coordinates of
/// `curves`.
pub fn split_by_factors(
    ring: &Integers,
    curves: &Curves<Integer>,
    set: &SmallSet<Integer>,
    form: Form,
    factors: &[Vec<Integer>],
    primes: &mut PrimeSource,
) -> Result<Vec<SmallSet<Integer>>> {
    if factors.len() == 1 {
        return Ok(vec![set.clone()]);
    }
    let mut problem = SubsetsProblem {
        set,
        form,
        factors,
        height_bound_bits: triangular_set_bits(ring, &curves.f, &curves.g, set.points()),
        fibre_sizes: Vec::new(),
    };
    problem.fibre_sizes = loop {
        if let Some(sets) = problem.sets_modulo(&Fp::new(primes.draw(), ring.job()))? {
            break sets.iter().map(|set| set.tail.len()).collect();
        }
    };
    let blocks = reconstruct_without_restart(&problem, primes, &ring.job().without_progress())?
        .ok_or_else(|| Error::internal("a subset changed its shape"))?;
    let subset = |(mut block, fibre_size): (Vec<Integer>, usize)| {
        make_primitive(std::slice::from_mut(&mut block));
        SmallSet::unflatten(ring, block, fibre_size)
    };
    Ok(blocks.into_iter().zip(problem.fibre_sizes).map(subset).collect())
}

/// The subsets of [`split_by_factors`] as a multimodular problem, with one block for each.
struct SubsetsProblem<'a> {
    set: &'a SmallSet<Integer>,
    form: Form,
    factors: &'a [Vec<Integer>],
    /// A bound on the bits of the coefficients of any subset.
    height_bound_bits: f64,
    fibre_sizes: Vec<usize>,
}

impl SubsetsProblem<'_> {
    /// The images of the true subsets. `None` unless the base and the product of the factors keep their degrees and
    /// stay squarefree.
    fn sets_modulo(&self, field: &Fp) -> Result<Option<Vec<SmallSet<u64>>>> {
        let factors: Option<Vec<Vec<u64>>> =
            self.factors.iter().map(|factor| dense::reduce_keeping_lead(field, factor)).collect();
        let set = self.set.reduce(field).map(|set| set.to_monic(field)).transpose()?.flatten();
        let Some((factors, set)) = factors.zip(set) else { return Ok(None) };
        let product = dense::product(field, factors.clone())?;
        if !dense::is_squarefree(field, &product)? {
            return Ok(None);
        }
        let tower = Tower::new(field, &[set.base.clone(), bivariate::pack(field, &set.fibre, degree(&set.base))]);
        let value = self.form.evaluate(&tower, &[0, 1].map(|i| tower.generators().swap_remove(i)));
        let mut subsets = Vec::new();
        for factor in factors {
            let horner_step = |sum: Vec<u64>, &c: &u64| {
                field.job().check().map(|()| tower.add(&tower.mul(&sum, &value), &tower.number(c)))
            };
            let curve =
                bivariate::unpack(field, &factor.iter().rev().try_fold(Vec::new(), horner_step)?, degree(&set.base));
            let pieces: Vec<_> =
                points_on_curve(field, &set, &curve)?.iter().map(|piece| SmallSet::from_monic(field, piece)).collect();
            subsets.extend((!pieces.is_empty()).then(|| SmallSet::union(field, pieces)).transpose()?);
        }
        Ok(Some(subsets))
    }
}

impl ModularProblem for SubsetsProblem<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let image =
            |sets: Vec<SmallSet<u64>>| Image { scale: 1, blocks: sets.iter().map(|set| set.flatten(field)).collect() };
        Ok(self.sets_modulo(field)?.map(image).map_or(PrimeVerdict::Unlucky, PrimeVerdict::Lucky))
    }

    fn cycles(&self) -> f64 {
        100.0 * (self.set.points() as f64).powi(2)
    }

    fn expected_bits(&self) -> f64 {
        self.height_bound_bits
    }

    /// Cross-multiplied, the candidate and the true subset agree modulo the primes, so they are equal once the product
    /// of the primes exceeds both sides.
    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        primes_to_reach(evidence.bits, self.height_bound_bits + f64::from(max_bits(&evidence.candidate.values)) + 1.0)
    }
}
