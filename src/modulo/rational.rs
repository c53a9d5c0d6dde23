//! The operations that split, over the rationals: the cases are computed modulo primes, reconstructed, and checked
//! exactly.
//!
//! The cases are canonical, so all but finitely many primes give the images of the true ones. If two primes disagree on
//! their shape, the loop starts again from the later.

use std::rc::Rc;

use rug::{Integer, Rational};

use super::certify::is_proved;
use super::evaluator::{Cases, Direct, Evaluator, Task};
use super::monic_set::Roots;
use super::operation::Operation;
use crate::arith::{
    Fp, PrimeField, PrimeSource, Rationals, Ring, clear_denominators, over_denominator, reduce_rationals,
};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::poly::dense;
use crate::runtime::{Error, Result};
use crate::triangular::splitting::{CaseSignature, FlatCase, shared_levels};
use crate::triangular::{ProductOfFields, Rows};

/// Roughly the cycles that an image takes for each coefficient of the result.
const CYCLES_PER_COEFFICIENT: f64 = 5000.0;

/// A flat polynomial as numerators and their denominator.
type Cleared = (Vec<Integer>, Integer);

/// For each case: its signature, the lengths of its polynomials, and how many it shares with the case before.
type Shape<'c> = Vec<(&'c CaseSignature, Vec<usize>, usize)>;

impl<E: PartialEq> Cases<E> {
    fn all(&self) -> impl Iterator<Item = &FlatCase<E>> {
        self.non_critical.iter().chain(&self.merged)
    }

    fn polynomials(&self) -> impl Iterator<Item = &Vec<E>> {
        self.all().flat_map(|case| case.set.iter().chain(&case.values))
    }

    fn shape(&self) -> Shape<'_> {
        let mut previous: &[Vec<E>] = &[];
        let mut shape = Vec::new();
        for case in self.all() {
            let lengths = case.set.iter().chain(&case.values).map(Vec::len).collect();
            shape.push((&case.signature, lengths, shared_levels(previous, &case.set)));
            previous = &case.set;
        }
        shape
    }
}

impl Cases<u64> {
    /// One block for each polynomial, since their denominators differ.
    fn to_image(&self) -> Image {
        Image { scale: 1, blocks: self.polynomials().map(|flat| [flat, &[1][..]].concat()).collect() }
    }

    /// The cases of this shape that have the reconstructed blocks.
    fn with_blocks(&self, blocks: Vec<Vec<Integer>>) -> Cases<Rational> {
        let mut flats = blocks.into_iter().map(|mut block| {
            let denominator = block.pop().unwrap_or_default();
            over_denominator(block, &denominator)
        });
        let mut lift = |case: &FlatCase<u64>| FlatCase {
            set: flats.by_ref().take(case.set.len()).collect(),
            values: flats.by_ref().take(case.values.len()).collect(),
            signature: case.signature.clone(),
        };
        Cases {
            non_critical: self.non_critical.iter().map(&mut lift).collect(),
            merged: self.merged.iter().map(lift).collect(),
        }
    }
}

/// A task as a multimodular problem.
struct RationalTask {
    operation: Operation,
    sets: Vec<Vec<Cleared>>,
    operands: Vec<Cleared>,
    roots: Roots,
    /// The cases modulo the first prime.
    first: Cases<u64>,
}

impl RationalTask {
    /// `None` if the prime divides a denominator, or shows a multiple root that the rationals do not have.
    fn cases(&self, field: &Fp) -> Result<Option<Cases<u64>>> {
        let reduce = |(numerators, denominator): &Cleared| {
            let inverse = field.word.inv(field.reduce(denominator))?;
            Some(dense::scaled(field, dense::reduce(field, numerators), &inverse))
        };
        let reduce_all = |flats: &Vec<Cleared>| flats.iter().map(reduce).collect::<Option<Vec<_>>>();
        let (Some(sets), Some(operands)) = (self.sets.iter().map(reduce_all).collect(), reduce_all(&self.operands))
        else {
            return Ok(None);
        };
        field.job().count("image of the cases", 1);
        match Direct(field).run(&Task { operation: self.operation, sets, operands }) {
            Err(Error::ZeroDivisor) if self.roots == Roots::MustBeSimple => Ok(None),
            cases => cases.map(Some),
        }
    }
}

impl ModularProblem for RationalTask {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(match self.cases(field)? {
            None => PrimeVerdict::Unlucky,
            Some(cases) if cases.shape() == self.first.shape() => PrimeVerdict::Lucky(cases.to_image()),
            Some(_) => PrimeVerdict::FirstWasUnlucky,
        })
    }

    fn cycles(&self) -> f64 {
        CYCLES_PER_COEFFICIENT * self.first.polynomials().map(Vec::len).sum::<usize>() as f64
    }

    fn expected_bits(&self) -> f64 {
        0.0
    }

    /// The exact check takes the place of confirming primes.
    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}

/// Runs tasks over the rationals. If the roots may repeat, a task may fail with [`Error::ZeroDivisor`].
pub struct ThroughPrimes<'a> {
    pub field: &'a Rationals,
    pub primes: PrimeSource,
    pub roots: Roots,
}

impl Evaluator<Rationals> for ThroughPrimes<'_> {
    fn run(&mut self, task: &Task<Rational>) -> Result<Cases<Rational>> {
        let job = self.field.job().without_progress();
        let clear = |flats: &Vec<Vec<Rational>>| flats.iter().map(|flat| clear_denominators(flat)).collect();
        let mut problem = RationalTask {
            operation: task.operation,
            sets: task.sets.iter().map(clear).collect(),
            operands: clear(&task.operands),
            roots: self.roots,
            first: Cases { non_critical: Vec::new(), merged: Vec::new() },
        };
        let mut next_prime = None;
        loop {
            job.check()?;
            let field = Fp::new(next_prime.take().unwrap_or_else(|| self.primes.draw()), &job);
            let Some(first) = problem.cases(&field)? else { continue };
            problem.first = first;
            match reconstruct(&problem, (field.word, problem.first.to_image()), &mut self.primes, &job)? {
                Reconstructed::Restart(prime) => next_prime = prime,
                Reconstructed::Done(blocks) => {
                    let (first, cases) = (&problem.first, problem.first.with_blocks(blocks));
                    let images = cases.polynomials().map(|flat| reduce_rationals(&field, flat));
                    let agrees = images.zip(first.polynomials()).all(|(image, flat)| image.as_ref() == Some(flat));
                    if agrees && cases.shape() == first.shape() && is_proved(self.field, task, &cases)? {
                        return Ok(cases);
                    }
                }
            }
        }
    }

    /// One prime at which the polynomial is squarefree is a proof. Otherwise the gcd over the rationals decides.
    fn is_squarefree(&mut self, ring: &Rc<ProductOfFields<Rationals>>, rows: &Rows<Rationals>) -> Result<bool> {
        let (field, flat) = (Fp::new(self.primes.draw(), &self.field.job().without_progress()), ring.pack(rows));
        let reduce = |flat: &Vec<Rational>| reduce_rationals(&field, flat);
        if let (Some(set), Some(image)) = (ring.set.iter().map(reduce).collect(), reduce(&flat)) {
            let ring = ProductOfFields::new(&field, set);
            match Direct(&field).is_squarefree(&ring, &ring.unpack(&image)) {
                Ok(false) | Err(Error::ZeroDivisor) => {}
                verdict => return verdict,
            }
        }
        let operands = vec![flat, ring.pack(&dense::derivative(&ring.tower, rows))];
        let gcds = self.run(&Task { operation: Operation::Gcd, sets: vec![ring.set.clone()], operands })?;
        Ok(gcds.non_critical.iter().all(|case| case.values[0].len() == 1))
    }
}
