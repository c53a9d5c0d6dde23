//! The reduced basis over Q, from replays at many primes. Each polynomial is reconstructed by itself, since their
//! denominators differ. Witnesses then compute the basis from scratch.

use std::collections::HashMap;

use rand::SeedableRng;
use rug::Integer;

use super::modular::{Basis, BasisTrace, Target};
use crate::arith::{Fp, PrimeSource, Random, make_primitive, max_bits};
use crate::groebner::Table;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, is_congruent, reconstruct};
use crate::runtime::{Error, Job, Result};
use crate::solve::general::error_bounds::{self, MAX_ATTEMPTS, SHORTCUT_ERROR_BITS};
use crate::solve::general::system::IntegerSystem;

struct BasisProblem<'a> {
    equations: &'a IntegerSystem,
    target: &'a Target,
    trace: BasisTrace,
    first: Basis<u64>,
    /// The column of each monomial that the first basis uses.
    columns: HashMap<Vec<u32>, u32>,
}

impl BasisProblem<'_> {
    /// Each polynomial's coefficients at the monomials of the first prime, ascending. `None` if the leading monomials
    /// differ, or a polynomial has another monomial.
    fn image_of(&self, Basis { table, grevlex_leads, .. }: &Basis<u64>) -> Option<Image> {
        (*grevlex_leads == self.first.grevlex_leads && table.leads().eq(self.first.table.leads())).then_some(())?;
        let columns: Vec<_> = table.monomials.iter().map(|monomial| self.columns.get(monomial)).collect();
        let mut blocks = Vec::new();
        for (own, first) in table.rows.iter().zip(&self.first.table.rows) {
            let mut terms = own.columns.iter().zip(&own.values).peekable();
            let coefficient =
                |column| terms.next_if(|(own, _)| columns[**own as usize] == Some(column)).map_or(0, |(_, &c)| c);
            let mut block: Vec<u64> = first.columns.iter().map(coefficient).collect();
            terms.peek().is_none().then_some(())?;
            block.reverse();
            blocks.push(block);
        }
        Some(Image { scale: 1, blocks })
    }
}

impl ModularProblem for BasisProblem<'_> {
    /// If this prime and the first disagree, either may be the unlucky one, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let basis = self.target.replay(
            field,
            &self.trace,
            self.equations.reduce(field),
            &mut Random::seed_from_u64(field.word.p),
        )?;
        Ok(basis.and_then(|basis| self.image_of(&basis)).map_or(PrimeVerdict::FirstWasUnlucky, PrimeVerdict::Lucky))
    }

    fn cycles(&self) -> f64 {
        self.trace.basis.cycles() + self.first.table.rows.iter().map(|row| 50.0 * row.values.len() as f64).sum::<f64>()
    }

    fn expected_bits(&self) -> f64 {
        0.0
    }

    /// Among so many polynomials, some would pass for reconstructed by chance.
    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        usize::from(evidence.candidate.witnesses == 0)
    }
}

/// The basis with coprime integer coefficients, of which the leading ones are positive.
pub fn basis(
    equations: &IntegerSystem,
    target: &Target,
    error_bits: u32,
    primes: &mut PrimeSource,
    job: &Job,
) -> Result<Basis<Integer>> {
    let from_scratch = |field: &Fp, is_traced| {
        target.basis(
            field,
            equations.image(field),
            (Some(SHORTCUT_ERROR_BITS), is_traced),
            &mut Random::seed_from_u64(field.word.p),
        )
    };
    for attempt in 0..MAX_ATTEMPTS {
        let field = Fp::new(primes.draw(), &job.without_progress());
        let (first, Some(trace)) = from_scratch(&field, true)? else { continue };
        let used = first.table.rows.iter().flat_map(|row| &row.columns);
        let mut is_used = vec![false; first.table.monomials.len()];
        used.for_each(|&column| is_used[column as usize] = true);
        let columns =
            first.table.monomials.iter().cloned().zip(0..).filter(|&(_, column)| is_used[column as usize]).collect();
        let problem = BasisProblem { equations, target, trace, first, columns };
        let Some(image) = problem.image_of(&problem.first) else { continue };
        let Reconstructed::Done(blocks) = reconstruct(&problem, (field.word, image), primes, &job.subtask(0.0..0.8))?
        else {
            continue;
        };
        let bad_bits = equations.basis_bad_bits(problem.trace.basis.max_degree())
            + 2.0 * f64::from(max_bits(blocks.iter().flatten()));
        let witnesses = primes.draw_many(error_bounds::witness_count(error_bits, bad_bits, attempt, primes), job)?;
        let verdicts = job.subtask(0.8..1.0).map(witnesses.len(), 3.0 * problem.cycles(), |i, job| {
            let field = Fp::new(witnesses[i], job);
            let agrees = |image: Image| {
                blocks.iter().zip(image.blocks).all(|(block, image)| is_congruent(block, field.word, &image))
            };
            Ok(problem.image_of(&from_scratch(&field, false)?.0).is_some_and(agrees))
        })?;
        if !verdicts.contains(&false) {
            let Basis { table, grevlex_leads, .. } = problem.first;
            return Ok(Basis { table: with_coefficients(table, blocks), grevlex_leads, is_proved: false });
        }
    }
    Err(Error::internal("the primes do not agree"))
}

fn with_coefficients(table: Table<u64>, mut blocks: Vec<Vec<Integer>>) -> Table<Integer> {
    blocks.iter_mut().for_each(|block| make_primitive(std::slice::from_mut(block)));
    let mut coefficients = blocks.into_iter().flat_map(|block| block.into_iter().rev());
    table.map(|_| coefficients.next().unwrap_or_default())
}
