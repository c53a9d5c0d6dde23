//! What follows from an RUR over the rationals, by its images modulo primes: triangular sets and irreducible parts.

use rug::{Integer, Rational};

use super::error_bounds;
use crate::arith::{Fp, Integers, PrimeSource, Random, Ring, make_primitive, max_bits, over_denominator};
use crate::factor::integer::squarefree_factors;
use crate::linalg::MatrixKernels;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::poly::dense;
use crate::runtime::Result;
use crate::solve::TriangularForm;
use crate::solve::answer::{ExactComponent, ExactSet, IntegerRur};
use crate::triangular::{FlatSet, ShapeForm, SmallSet, degrees, sets_of_points, small_form};

/// The degrees of some sets, and blocks that each end in 1.
type Shaped = Option<(Vec<Vec<usize>>, Vec<Vec<u64>>)>;

struct Derived<'a, I> {
    points: &'a [&'a SmallSet<Integer>],
    image: I,
    shape: Vec<Vec<usize>>,
    /// The pool of primes, and the error bits.
    error_bound: (PrimeSource, u32),
}

impl<I: Fn(&Fp, Vec<ShapeForm<u64>>) -> Result<Shaped> + Sync> Derived<'_, I> {
    fn shaped(&self, field: &Fp) -> Result<Shaped> {
        let reduce = |set: &&SmallSet<Integer>| {
            set.reduce(field).map_or(Ok(None), |set| ShapeForm::from_numerators(field, &set))
        };
        self.points
            .iter()
            .map(reduce)
            .collect::<Result<Option<Vec<_>>>>()?
            .map_or(Ok(None), |points| (self.image)(field, points))
    }

    fn len(&self) -> f64 {
        self.points.iter().map(|set| set.base.len() as f64).sum()
    }
}

impl<I: Fn(&Fp, Vec<ShapeForm<u64>>) -> Result<Shaped> + Sync> ModularProblem for Derived<'_, I> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(match self.shaped(field)? {
            Some((shape, blocks)) if shape == self.shape => PrimeVerdict::Lucky(Image { scale: 1, blocks }),
            Some(_) => PrimeVerdict::FirstWasUnlucky,
            None => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        self.len().powf(1.5) * 2000.0
    }

    fn expected_bits(&self) -> f64 {
        2.0 * f64::from(max_bits(self.points.iter().flat_map(|set| &set.base)))
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        let variable_count = self.points.first().map_or(1, |set| set.tail.len()) as f64;
        let bad_bits = 8.0 * self.len() * variable_count * (self.expected_bits() + 64.0) + evidence.bits;
        let error_bits = self.error_bound.1 + 2 * (self.len() * variable_count).log2() as u32;
        error_bounds::witness_count(error_bits, bad_bits, evidence.candidate.attempt, &self.error_bound.0)
            .saturating_sub(evidence.candidate.witnesses)
    }
}

/// Everything that the loop over primes needs.
pub struct Deriver<'a> {
    pub ring: &'a Integers,
    pub source: &'a mut PrimeSource,
    pub error_bits: u32,
}

/// The shape, and integer multiples of the blocks.
type IntegerBlocks = (Vec<Vec<usize>>, Vec<Vec<Integer>>);

impl Deriver<'_> {
    fn run(
        &mut self,
        points: &[&SmallSet<Integer>],
        image: impl Fn(&Fp, Vec<ShapeForm<u64>>) -> Result<Shaped> + Sync,
    ) -> Result<IntegerBlocks> {
        self.source.prefer_transform_length(4 * points.iter().map(|set| set.base.len()).sum::<usize>());
        let mut target =
            Derived { points, image, shape: Vec::new(), error_bound: (self.source.clone(), self.error_bits) };
        loop {
            self.ring.job().check()?;
            let field = Fp::new(self.source.draw(), &self.ring.job().without_progress());
            let Some((shape, blocks)) = target.shaped(&field)? else { continue };
            target.shape = shape;
            if let Reconstructed::Done(blocks) =
                reconstruct(&target, (field.word, Image { scale: 1, blocks }), self.source, self.ring.job())?
            {
                return Ok((target.shape, blocks));
            }
        }
    }

    /// The equiprojectable decomposition of distinct points.
    pub fn triangular(&mut self, points: &[&SmallSet<Integer>], form: TriangularForm) -> Result<Vec<ExactSet>> {
        let (shape, blocks) = self.run(points, |field, points| {
            let sets = scaled_sets(field, &points, form)?;
            let block = |(i, mut flat): (usize, Vec<u64>), degrees: &[usize]| {
                flat.resize(degrees[..i].iter().product::<usize>() * (degrees[i] + 1), 0);
                flat.into_iter().chain([1]).collect::<Vec<u64>>()
            };
            let blocks = sets
                .iter()
                .flat_map(|(degrees, set)| set.iter().cloned().enumerate().map(|own| block(own, degrees)))
                .collect();
            Ok(Some((sets.into_iter().map(|(degrees, _)| degrees).collect(), blocks)))
        })?;
        let mut polynomials = blocks.into_iter().map(|mut block| {
            let denominator = block.pop().unwrap_or_default();
            let mut row = [dense::trimmed(self.ring, block)];
            if form == TriangularForm::Monic {
                return over_denominator(std::mem::take(&mut row[0]), &denominator);
            }
            make_primitive(&mut row);
            row.into_iter().flatten().map(Rational::from).collect()
        });
        Ok(shape
            .into_iter()
            .map(|degrees| ExactSet { polynomials: polynomials.by_ref().take(degrees.len()).collect(), degrees })
            .collect())
    }

    /// The parts whose polynomials are the irreducible factors of this one's.
    pub fn irreducible(&mut self, part: ExactComponent, random: &mut Random) -> Result<Vec<ExactComponent>> {
        let factors = squarefree_factors(self.ring, &part.rur.set.base, random)?;
        if factors.len() == 1 {
            return Ok(vec![part]);
        }
        let (_, blocks) = self.run(&[&part.rur.set], |field, points| {
            let block = |factor: &Vec<Integer>| {
                let factor = dense::monic(field, dense::reduce(field, factor))?;
                Ok(points[0].restricted(field, factor).numerators(field).flatten(field))
            };
            Ok(Some((Vec::new(), factors.iter().map(block).collect::<Result<_>>()?)))
        })?;
        let piece = |mut block: Vec<Integer>| {
            make_primitive(std::slice::from_mut(&mut block));
            let set = SmallSet::unflatten(self.ring, block, part.rur.set.tail.len());
            ExactComponent { multiplicity: part.multiplicity, rur: IntegerRur { form: part.rur.form.clone(), set } }
        };
        Ok(blocks.into_iter().map(piece).collect())
    }
}

/// A set in either form, after its degrees.
type Scaled<E> = (Vec<usize>, FlatSet<E>);

/// The equiprojectable decomposition over a prime field.
pub fn scaled_sets<F: MatrixKernels>(
    field: &F,
    points: &[ShapeForm<F::Elem>],
    form: TriangularForm,
) -> Result<Vec<Scaled<F::Elem>>> {
    let scaled = |set: FlatSet<F::Elem>| {
        Ok((degrees(&set), if form == TriangularForm::Monic { set } else { small_form(field, &set)? }))
    };
    sets_of_points(field, points)?.into_iter().map(scaled).collect()
}
