//! Converts an RUR over Q to its equiprojectable decomposition (Dahan's thesis, 4.2) or its irreducible components.
//! The conversion is done modulo many primes and its result is reconstructed, or done modulo one and its result lifted.

use rug::{Integer, Rational};

use super::error_bounds::{self, MAX_ATTEMPTS};
use super::lifting::SetLifter;
use super::system::IntegerSystem;
use crate::arith::{
    Field, FiniteField, Fp, Integers, IntegersMod, PrimeSource, Random, Ring, make_primitive, max_bits,
    over_denominator,
};
use crate::factor::integer::squarefree_factors;
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, is_congruent, reconstruct};
use crate::poly::dense;
use crate::runtime::{Error, Result};
use crate::solve::TriangularForm;
use crate::solve::answer::{ExactComponent, ExactSet, IntegerRur};
use crate::solve::vanishing::values_at_points;
use crate::triangular::{FlatSet, ShapeForm, SmallSet, degrees, relative_rur, sets_of_points, small_form};

/// The result of a conversion: the degrees of its triangular sets, if it has any, and its coefficients.
struct Converted<E> {
    degrees: Vec<Vec<usize>>,
    /// Modulo a prime each block ends in 1. Over Q each is scaled to integers.
    blocks: Vec<Vec<E>>,
}

/// A conversion of RURs, as a problem for the loop over primes.
struct ConversionProblem<'a, C> {
    points: &'a [&'a SmallSet<Integer>],
    /// The conversion modulo a prime.
    convert: C,
    /// The degrees of the sets modulo the first prime.
    degrees: Vec<Vec<usize>>,
    /// Only the size of its pool is used, for the error bound.
    primes: PrimeSource,
    error_bits: u32,
}

impl<C: Fn(&Fp, Vec<ShapeForm<u64>>) -> Result<Converted<u64>> + Sync> ConversionProblem<'_, C> {
    /// `None` if an RUR loses its degree or gets a multiple root modulo the prime.
    fn reduce(&self, field: &Fp) -> Result<Option<Vec<ShapeForm<u64>>>> {
        let reduce = |set: &&SmallSet<Integer>| {
            set.reduce(field).map_or(Ok(None), |set| ShapeForm::from_numerators(field, &set))
        };
        self.points.iter().map(reduce).collect()
    }

    fn convert_modulo(&self, field: &Fp) -> Result<Option<Converted<u64>>> {
        self.reduce(field)?.map(|points| (self.convert)(field, points)).transpose()
    }

    /// How many primes must confirm a candidate that comes from a modulus of these bits, after `attempt` earlier ones.
    fn witness_count(&self, modulus_bits: f64, attempt: usize) -> usize {
        let variable_count = self.points.first().map_or(1, |set| set.tail.len()) as f64;
        let bad_bits = 8.0 * self.size() * variable_count * (self.expected_bits() + 64.0) + modulus_bits;
        let error_bits = self.error_bits + 2 * (self.size() * variable_count).log2() as u32;
        error_bounds::witness_count(error_bits, bad_bits, attempt, &self.primes)
    }

    /// Roughly the number of points: the coefficients in the RURs' polynomials.
    fn size(&self) -> f64 {
        self.points.iter().map(|set| set.base.len() as f64).sum()
    }
}

impl<C: Fn(&Fp, Vec<ShapeForm<u64>>) -> Result<Converted<u64>> + Sync> ModularProblem for ConversionProblem<'_, C> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(match self.convert_modulo(field)? {
            Some(Converted { degrees, blocks }) if degrees == self.degrees => {
                PrimeVerdict::Lucky(Image { scale: 1, blocks })
            }
            Some(_) => PrimeVerdict::FirstWasUnlucky,
            None => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        self.size().powf(1.5) * 2000.0
    }

    fn expected_bits(&self) -> f64 {
        2.0 * f64::from(max_bits(self.points.iter().flat_map(|set| &set.base)))
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        self.witness_count(evidence.bits, evidence.candidate.attempt).saturating_sub(evidence.candidate.witnesses)
    }
}

/// Converts RURs over Q. Its results are Monte Carlo: `error_bits` sets how many primes must confirm them.
pub struct RurConverter<'a> {
    pub ring: &'a Integers,
    pub primes: &'a mut PrimeSource,
    pub error_bits: u32,
}

impl RurConverter<'_> {
    /// Runs `convert` modulo primes and reconstructs its result. Starts again whenever the first prime is unlucky.
    fn multimodular(
        &mut self,
        points: &[&SmallSet<Integer>],
        convert: impl Fn(&Fp, Vec<ShapeForm<u64>>) -> Result<Converted<u64>> + Sync,
    ) -> Result<Converted<Integer>> {
        self.primes.prefer_transform_length(4 * points.iter().map(|set| set.base.len()).sum::<usize>());
        let mut problem = ConversionProblem {
            points,
            convert,
            degrees: Vec::new(),
            primes: self.primes.clone(),
            error_bits: self.error_bits,
        };
        loop {
            self.ring.job().check()?;
            let field = Fp::new(self.primes.draw(), &self.ring.job().without_progress());
            let Some(Converted { degrees, blocks }) = problem.convert_modulo(&field)? else { continue };
            problem.degrees = degrees;
            if let Reconstructed::Done(blocks) =
                reconstruct(&problem, (field.word, Image { scale: 1, blocks }), self.primes, self.ring.job())?
            {
                return Ok(Converted { degrees: problem.degrees, blocks });
            }
        }
    }

    /// The equiprojectable decomposition of distinct points.
    pub fn triangular(&mut self, points: &[&SmallSet<Integer>], form: TriangularForm) -> Result<Vec<ExactSet>> {
        let converted = self.multimodular(points, |field, points| decomposition(field, &points, form))?;
        Ok(self.exact_sets(converted, form))
    }

    /// The same for simple solutions of `equations`, by lifting each set from one prime (Dahan's thesis, algorithm
    /// 4.1). The points serve only to find the sets modulo that prime, and modulo the witnesses.
    pub fn triangular_by_lifting(
        &mut self,
        equations: &IntegerSystem,
        points: &[&SmallSet<Integer>],
        form: TriangularForm,
    ) -> Result<Vec<ExactSet>> {
        let (job, point_count) = (self.ring.job(), points.iter().map(|set| dense::degree(&set.base)).sum::<usize>());
        // The monic form is the small one divided by a product of derivatives, whose norm has a factor for each point.
        let max_bits =
            equations.height_bound() * if form == TriangularForm::Monic { 2.0 * (point_count + 1) as f64 } else { 2.0 };
        self.primes.prefer_transform_length(4 * (point_count + 1));
        let problem = ConversionProblem {
            points,
            convert: |field: &Fp, points: Vec<_>| decomposition(field, &points, form),
            degrees: Vec::new(),
            primes: self.primes.clone(),
            error_bits: self.error_bits,
        };
        'attempts: for attempt in 0..MAX_ATTEMPTS {
            job.check()?;
            let field = Fp::new(self.primes.draw(), &job.without_progress());
            let Some(first) = problem.reduce(&field)? else { continue };
            let sets = sets_of_points(&field, &first)?;
            let degrees: Vec<Vec<usize>> = sets.iter().map(|set| degrees(set)).collect();
            // Each attempt makes a candidate at fewer than 64 precisions.
            let mut witnesses = Vec::new();
            while witnesses.len() < problem.witness_count(3.0 * max_bits, 64 * (attempt + 1)) {
                let witness = Fp::new(self.primes.draw(), &job.without_progress());
                match problem.convert_modulo(&witness)? {
                    Some(image) if image.degrees != degrees => continue 'attempts,
                    image => witnesses.extend(image.map(|image| (witness.word, image.blocks))),
                }
            }
            let (lifter, mut blocks) = (SetLifter::new(equations, None, &field, self.primes, job), Vec::new());
            for set in &sets {
                let to_blocks =
                    |ring: &IntegersMod, set: &FlatSet<Integer>| Ok(in_form(ring, set.clone(), form)?.blocks(ring));
                let first_block = blocks.len();
                let is_confirmed = |index: usize, values: &[Integer]| {
                    witnesses.iter().all(|(word, images)| is_congruent(values, *word, &images[first_block + index]))
                };
                let Some(lifted) = lifter.lift(set, max_bits, &to_blocks, &is_confirmed)? else { continue 'attempts };
                job.count("lifted triangular set", 1);
                blocks.extend(lifted);
            }
            return Ok(self.exact_sets(Converted { degrees, blocks }, form));
        }
        Err(Error::internal("the primes do not agree"))
    }

    fn exact_sets(&self, Converted { degrees, blocks }: Converted<Integer>, form: TriangularForm) -> Vec<ExactSet> {
        let mut polynomials = blocks.into_iter().map(|mut block| {
            let denominator = block.pop().unwrap_or_default();
            let mut row = [dense::trimmed(self.ring, block)];
            if form == TriangularForm::Monic {
                return over_denominator(std::mem::take(&mut row[0]), &denominator);
            }
            make_primitive(&mut row);
            row.into_iter().flatten().map(Rational::from).collect()
        });
        degrees
            .into_iter()
            .map(|degrees| ExactSet { polynomials: polynomials.by_ref().take(degrees.len()).collect(), degrees })
            .collect()
    }

    /// The RUR over the field whose generators are the first coordinates, as [`relative_rur`] gives it, made primitive.
    pub fn relative(
        &mut self,
        set: &SmallSet<Integer>,
        tower_degrees: &[usize],
        form: &MPoly<Integers>,
    ) -> Result<SmallSet<Integer>> {
        let Converted { mut blocks, .. } = self.multimodular(&[set], |field, points| {
            let block = relative_modulo(field, &points[0], tower_degrees, form)?.map(|set| set.flatten(field));
            // An unlucky prime differs from the others in its degrees.
            Ok(Converted { degrees: vec![Vec::new(); block.iter().count()], blocks: vec![block.unwrap_or(vec![1])] })
        })?;
        make_primitive(&mut blocks);
        Ok(SmallSet::unflatten(self.ring, blocks.swap_remove(0), set.tail.len() - tower_degrees.len()))
    }

    /// Splits a component into one for each irreducible factor of its polynomial.
    pub fn irreducible(&mut self, component: ExactComponent, random: &mut Random) -> Result<Vec<ExactComponent>> {
        let factors = squarefree_factors(self.ring, &component.rur.set.base, random)?;
        if factors.len() == 1 {
            return Ok(vec![component]);
        }
        let Converted { blocks, .. } = self.multimodular(&[&component.rur.set], |field, points| {
            let block = |factor: &Vec<Integer>| {
                let factor = dense::monic(field, dense::reduce(field, factor))?;
                Ok(points[0].restricted(field, factor).numerators(field).flatten(field))
            };
            Ok(Converted { degrees: Vec::new(), blocks: factors.iter().map(block).collect::<Result<_>>()? })
        })?;
        let irreducible_component = |mut block: Vec<Integer>| {
            make_primitive(std::slice::from_mut(&mut block));
            let set = SmallSet::unflatten(self.ring, block, component.rur.set.tail.len());
            ExactComponent {
                multiplicity: component.multiplicity,
                rur: IntegerRur { form: component.rur.form.clone(), set },
            }
        };
        Ok(blocks.into_iter().map(irreducible_component).collect())
    }
}

/// [`relative_rur`] for a form with integer coefficients.
pub fn relative_modulo<F: FiniteField>(
    field: &F,
    points: &ShapeForm<F::Elem>,
    tower_degrees: &[usize],
    form: &MPoly<Integers>,
) -> Result<Option<SmallSet<F::Elem>>> {
    relative_rur(field, points, tower_degrees, values_at_points(field, points, &form.map(field, |c| field.integer(c)))?)
}

/// A triangular set over a finite field, monic or in the small form.
pub struct ModularSet<E> {
    pub degrees: Vec<usize>,
    pub polynomials: FlatSet<E>,
}

/// The equiprojectable decomposition over a prime field, with the sets in this form.
pub fn sets_in_form<F: MatrixKernels>(
    field: &F,
    points: &[ShapeForm<F::Elem>],
    form: TriangularForm,
) -> Result<Vec<ModularSet<F::Elem>>> {
    sets_of_points(field, points)?.into_iter().map(|set| in_form(field, set, form)).collect()
}

fn in_form<R: Field>(ring: &R, set: FlatSet<R::Elem>, form: TriangularForm) -> Result<ModularSet<R::Elem>> {
    let degrees = degrees(&set);
    let polynomials = if form == TriangularForm::Monic { set } else { small_form(ring, &set)? };
    Ok(ModularSet { degrees, polynomials })
}

impl<E: Clone> ModularSet<E> {
    /// Each polynomial in its full length, and then 1.
    fn blocks<R: Ring<Elem = E>>(&self, ring: &R) -> Vec<Vec<E>> {
        let block = |(level, flat): (usize, &Vec<E>)| {
            let mut block = flat.clone();
            block.resize(self.degrees[..level].iter().product::<usize>() * (self.degrees[level] + 1), ring.zero());
            block.push(ring.one());
            block
        };
        self.polynomials.iter().enumerate().map(block).collect()
    }
}

fn decomposition(field: &Fp, points: &[ShapeForm<u64>], form: TriangularForm) -> Result<Converted<u64>> {
    let sets = sets_in_form(field, points, form)?;
    let blocks = sets.iter().flat_map(|set| set.blocks(field)).collect();
    Ok(Converted { degrees: sets.into_iter().map(|set| set.degrees).collect(), blocks })
}
