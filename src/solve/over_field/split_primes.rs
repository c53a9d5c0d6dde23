//! Two curves over a number field, modulo primes that split completely in it. At each zero of the tower modulo such a
//! prime, the curves lie over the prime field, and the plane solver takes them. Interpolation at those zeros gives the
//! coordinates of the answer in the field's basis.

use rand::SeedableRng;
use rug::{Integer, Rational};

use crate::arith::{Fp, Integers, PrimeSource, Random, Ring, make_primitive, over_denominator};
use crate::factor::finite::roots;
use crate::lift::Signature;
use crate::linalg::coordinates;
use crate::mpoly::{MPoly, Polynomial, random_choices};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct_from, verdicts};
use crate::poly::dense;
use crate::runtime::cutoffs::SPLIT_PRIME_POINTS;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::answer::{Answer, ExactComponent, ExactSet, IntegerRur};
use crate::solve::general::error_bounds::{MAX_ATTEMPTS, witness_count};
use crate::solve::general::system::IntegerSystem;
use crate::solve::{Certainty, SolveOptions, TriangularForm, plane};
use crate::triangular::SmallSet;

/// One prime in as many splits as the Galois group has elements. If none of so many does, the field is left to the
/// general solver.
const PRIMES_TRIED: usize = 500;

/// All of an answer but its coefficients.
#[derive(PartialEq)]
struct Pattern {
    /// The multiplicity or the signature of each RUR, its form, and its number of points.
    rurs: Vec<(std::result::Result<usize, Signature>, MPoly<Integers>, usize)>,
    set_degrees: Vec<Vec<usize>>,
}

struct CurvesOverField<'a> {
    /// The tower, and then the curves.
    system: IntegerSystem,
    degrees: Vec<usize>,
    options: &'a SolveOptions,
    first: Option<Pattern>,
    /// Only the size of its pool is used, for the error bound.
    primes: PrimeSource,
}

/// The coefficients of `f` in the one or two variables after those that have values, as rows for the second of them.
fn specialized(field: &Fp, f: &MPoly<Integers>, values: &[u64]) -> Vec<Vec<u64>> {
    let mut rows: Vec<Vec<u64>> = Vec::new();
    for (monomial, c) in f.terms() {
        let [i, j] = [0, 1].map(|side| monomial[values.len() + side] as usize);
        let powers = values.iter().zip(monomial).map(|(&value, &e)| field.word.pow(value, e.into()));
        let term =
            powers.fold(crate::arith::PrimeField::reduce(field, c), |product, power| field.mul(&product, &power));
        rows.resize(rows.len().max(j + 1), Vec::new());
        dense::add_multiple(field, &mut rows[j], &term, i, &[1]);
    }
    crate::poly::bivariate::trimmed(rows)
}

impl CurvesOverField<'_> {
    /// All zeros of the tower, unless the prime does not split completely.
    fn embeddings(&self, field: &Fp) -> Result<Option<Vec<Vec<u64>>>> {
        let (mut zeros, random) = (vec![Vec::new()], &mut Random::seed_from_u64(0));
        for (minimal, &degree) in self.system.polynomials.iter().zip(&self.degrees) {
            for lower in std::mem::take(&mut zeros) {
                let minimal = specialized(field, minimal, &lower).pop().filter(|row| row.len() > degree);
                let found = minimal.map(|row| roots(field, &dense::monic(field, row)?, random)).transpose()?;
                let Some(found) = found.filter(|found| found.len() == degree) else { return Ok(None) };
                zeros.extend(found.into_iter().map(|root| [&lower[..], &[root]].concat()));
            }
        }
        Ok(Some(zeros))
    }

    /// The next prime that splits, among the next `limit`.
    fn draw(&self, primes: &mut PrimeSource, limit: usize, job: &Job) -> Result<Option<u64>> {
        for _ in 0..limit {
            job.check()?;
            let p = primes.draw();
            if self.embeddings(&Fp::new(p, job))?.is_some() {
                return Ok(Some(p));
            }
        }
        Ok(None)
    }

    /// The answer at one zero of the tower, with one block for each RUR and for each polynomial of a set. `None` unless
    /// the curves are coprime there.
    fn at_embedding(&self, field: &Fp, values: &[u64]) -> Result<Option<(Pattern, Vec<Vec<u64>>)>> {
        let words = |row: &Vec<Integer>| row.iter().map(Integer::to_u64_wrapping).collect();
        let curves = [0, 1].map(|side| specialized(field, &self.system.polynomials[values.len() + side], values));
        if curves.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let answer = plane::solve_reduced(field, curves, self.options, &mut Random::seed_from_u64(0))?;
        let (mut pattern, mut blocks) = (Pattern { rurs: Vec::new(), set_degrees: Vec::new() }, Vec::new());
        let components = answer.components.into_iter().map(|c| (Ok(c.multiplicity), c.rur));
        let p = Integer::from(field.word.p);
        for (label, IntegerRur { form, set }) in
            components.chain(answer.sigma.into_iter().map(|(s, rur)| (Err(s), rur)))
        {
            let form = form.into_nonzero(|c| if c > field.word.p / 2 { c - &p } else { c });
            pattern.rurs.push((label, form, dense::degree(&set.base)));
            blocks.push(SmallSet { tail: set.tail.iter().map(words).collect(), base: words(&set.base) }.flatten(field));
        }
        for ExactSet { degrees, polynomials } in answer.triangular {
            for (flat, len) in polynomials.iter().zip([degrees[0] + 1, degrees[0] * (degrees[1] + 1)]) {
                let entries = flat.iter().map(|c| c.numer().to_u64_wrapping()).chain(std::iter::repeat(0));
                blocks.push(entries.take(len).chain([1]).collect());
            }
            pattern.set_degrees.push(degrees);
        }
        // Enough primes must also agree that there are no points.
        blocks.extend(blocks.is_empty().then(|| vec![1]));
        Ok(answer.common_factor.is_none().then_some((pattern, blocks)))
    }

    /// `None` if the prime does not split, the curves are not coprime, or their conjugates have different patterns.
    fn pattern_and_image(&self, field: &Fp) -> Result<Option<(Pattern, Image)>> {
        let Some(zeros) = self.embeddings(field)? else { return Ok(None) };
        let (degree, mut basis) = (zeros.len(), vec![vec![1; zeros.len()]]);
        for (level, &level_degree) in self.degrees.iter().enumerate() {
            for index in 0..basis.len() * (level_degree - 1) {
                basis.push(
                    basis[index].iter().zip(&zeros).map(|(value, zero)| field.mul(value, &zero[level])).collect(),
                );
            }
        }
        let units: Vec<Vec<u64>> = (0..degree).map(|k| (0..degree).map(|i| u64::from(i == k)).collect()).collect();
        let Some(lagrange) = coordinates(field, &basis, &units)? else { return Ok(None) };
        let (mut pattern, mut sums) = (None, Vec::<Vec<u64>>::new());
        for (zero, weights) in zeros.iter().zip(&lagrange) {
            let Some((own, blocks)) = self.at_embedding(field, zero)? else { return Ok(None) };
            if pattern.as_ref().is_some_and(|first| *first != own) {
                return Ok(None);
            }
            pattern = Some(own);
            sums.resize(blocks.len(), Vec::new());
            for (sum, block) in sums.iter_mut().zip(blocks) {
                sum.resize(block.len() * degree, 0);
                sum.chunks_mut(degree).zip(&block).for_each(|(element, c)| field.add_scaled(element, c, weights));
            }
        }
        // Each block ends in 1, whose further coordinates are 0.
        sums.iter_mut().for_each(|sum| sum.truncate(sum.len() - degree + 1));
        Ok(pattern.map(|pattern| (pattern, Image { scale: 1, blocks: sums })))
    }

    fn answer(&self, pattern: Pattern, blocks: Vec<Vec<Integer>>, ring: &Integers) -> Answer {
        let (levels, mut blocks) = (self.degrees.len(), blocks.into_iter());
        let mut answer = Answer::new(0, Certainty::new(false, self.options.error_bits));
        for ((label, form, _), mut block) in pattern.rurs.into_iter().zip(blocks.by_ref()) {
            make_primitive(std::slice::from_mut(&mut block));
            let form = form.map_monomials(ring, levels + 2, |monomial| [&vec![0; levels], monomial].concat());
            let rur = IntegerRur { form, set: SmallSet::unflatten(ring, block, 2) };
            match label {
                Ok(multiplicity) => answer.components.push(ExactComponent { multiplicity, rur }),
                Err(signature) => answer.sigma.push((signature, rur)),
            }
        }
        let mut polynomials = blocks.map(|mut block| {
            let denominator = block.pop().unwrap_or_default();
            let mut row = [dense::trimmed(ring, block)];
            if self.options.triangular == Some(TriangularForm::Monic) {
                return over_denominator(std::mem::take(&mut row[0]), &denominator);
            }
            make_primitive(&mut row);
            row.into_iter().flatten().map(Rational::from).collect()
        });
        for degrees in pattern.set_degrees {
            let degrees = [&self.degrees[..], &degrees].concat();
            answer.triangular.push(ExactSet { degrees, polynomials: polynomials.by_ref().take(2).collect() });
        }
        answer
    }
}

impl ModularProblem for CurvesOverField<'_> {
    /// If this prime and the first disagree, either may be the unlucky one, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let agreeing = self.pattern_and_image(field)?.filter(|(pattern, _)| Some(pattern) == self.first.as_ref());
        Ok(agreeing.map_or(PrimeVerdict::FirstWasUnlucky, |(_, image)| PrimeVerdict::Lucky(image)))
    }

    fn cycles(&self) -> f64 {
        5000.0 * self.system.bezout_bound()
    }

    fn expected_bits(&self) -> f64 {
        self.system.height_bound() / 3.0
    }

    fn shares_denominator(&self) -> bool {
        true
    }

    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        // The primes that split are a small share of the pool.
        let bad_bits =
            (8.0 * self.system.bezout_bound() * self.system.height_bound() + evidence.bits) * PRIMES_TRIED as f64;
        let error_bits = self.options.error_bits + 2 * self.system.bezout_bound().log2() as u32;
        witness_count(error_bits, bad_bits, evidence.candidate.attempt, &self.primes)
            .saturating_sub(evidence.candidate.witnesses)
    }
}

/// The answer, with relative RURs. `None` where the general solver suits the curves or the options better.
pub fn solve(context: &Context, curves: &[Polynomial], options: &SolveOptions, job: &Job) -> Result<Option<Answer>> {
    let (ring, levels) = (curves[0].ring(), curves[0].ring().generators().len());
    let degree =
        |f: &Polynomial| f.terms().map(|(m, _)| u64::from(m[levels]) + u64::from(m[levels + 1])).max().unwrap_or(0);
    let point_bound = degree(&curves[0]).saturating_mul(degree(&curves[1]));
    let is_faster = point_bound >= SPLIT_PRIME_POINTS && !options.certify;
    if !ring.field().is_rationals() || options.irreducible || point_bound == 0 || !(is_faster || options.sigma) {
        return Ok(None);
    }
    let all = [&ring.tower(), curves].concat();
    job.reserve(64.0 * curves.iter().map(|f| (degree(f) as f64).powi(2)).sum::<f64>())?;
    let (mut primes, quiet) = (random_choices(context, &all).0, job.without_progress());
    primes.prefer_transform_length(2 * point_bound as usize + 2);
    let (system, degrees) = (IntegerSystem::new(&all)?, ring.extension().degrees());
    let mut problem = CurvesOverField { system, degrees, options, first: None, primes: primes.clone() };
    for _ in 0..MAX_ATTEMPTS {
        let Some(field) = problem.draw(&mut primes, PRIMES_TRIED, &quiet)?.map(|p| Fp::new(p, &quiet)) else {
            return Ok(None);
        };
        let Some((pattern, image)) = problem.pattern_and_image(&field)? else { return Ok(None) };
        problem.first = Some(pattern);
        let outcome = reconstruct_from(&problem, (field.word, image), job, |request, subtask| {
            let drawn = (0..request.count).map(|_| problem.draw(&mut primes, usize::MAX, &quiet));
            verdicts(&problem, drawn.filter_map(Result::transpose).collect::<Result<_>>()?, subtask)
        })?;
        if let (Reconstructed::Done(blocks), Some(pattern)) = (outcome, problem.first.take()) {
            job.count("curves at split primes", 1);
            return Ok(Some(problem.answer(pattern, blocks, &Integers(job.clone()))));
        }
    }
    Err(Error::internal("the primes do not agree"))
}
