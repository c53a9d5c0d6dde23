//! The denominators of the answer on a line, as products of powers of pairwise coprime polynomials, its *parts*. Each
//! part is the restriction of a polynomial in all the parameters, which has far fewer terms than the common
//! denominator.

use super::rational_functions::{EXTRA_SAMPLES, LineSolution};
use crate::arith::{Field, FiniteField};
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::Result;

/// Monic polynomials that are pairwise coprime. Their order depends only on the order in which they were refined.
pub struct CoprimeBase<'a, F: Field> {
    field: &'a F,
    /// Whether the parts are squarefree too. That needs a characteristic above their degrees.
    is_squarefree: bool,
    pub parts: Vec<Poly<F>>,
}

/// Divides `f` by `part` as often as it can, and says how often.
fn remove<F: Field>(field: &F, f: &mut Poly<F>, part: &[F::Elem]) -> Result<usize> {
    let mut exponent = 0;
    while f.len() >= part.len() && dense::rem(field, f, part)?.is_empty() {
        (*f, exponent) = (dense::div(field, f, part)?, exponent + 1);
    }
    Ok(exponent)
}

impl<'a, F: FiniteField> CoprimeBase<'a, F> {
    pub fn new(field: &'a F, is_squarefree: bool) -> Self {
        Self { field, is_squarefree, parts: Vec::new() }
    }

    /// Splits and adds parts until `f` is a product of their powers. False if it already was.
    pub fn refine(&mut self, f: &[F::Elem]) -> Result<bool> {
        let (field, f, mut is_changed) = (self.field, dense::monic(self.field, f.to_vec())?, false);
        let mut pending = match self.is_squarefree {
            true => dense::squarefree_decomposition(field, &f)?.into_iter().map(|(factor, _)| factor).collect(),
            false => vec![f],
        };
        'pending: while let Some(mut f) = pending.pop() {
            field.job().check()?;
            self.parts.iter().try_for_each(|part| remove(field, &mut f, part).map(drop))?;
            if degree(&f) == 0 {
                continue;
            }
            is_changed = true;
            for index in 0..self.parts.len() {
                let common = dense::gcd(field, &self.parts[index], &f)?;
                if degree(&common) > 0 {
                    let part = self.parts.remove(index);
                    pending.extend([dense::div(field, &f, &common)?, dense::div(field, &part, &common)?, common]);
                    continue 'pending;
                }
            }
            self.parts.push(f);
        }
        Ok(is_changed)
    }
}

/// How the entries of the answer, block after block, factor into parts on a general line.
pub struct DenominatorPattern {
    pub part_degrees: Vec<usize>,
    /// The exponent of each part, in each of the distinct denominators.
    pub exponents: Vec<Vec<usize>>,
    /// For each entry, the index of its denominator in `exponents`.
    pub denominator_of: Vec<usize>,
    /// A few entries whose denominators, in this order, give all the parts.
    pub probes: Vec<usize>,
    /// The samples that reconstructing those entries takes.
    pub probe_samples: usize,
    /// The greatest degree of a numerator in lowest terms.
    pub numerator_degree: usize,
}

impl DenominatorPattern {
    pub fn new<F: FiniteField>(field: &F, solution: &LineSolution<F>, is_squarefree: bool) -> Result<Self> {
        let (mut distinct, mut denominator_of, mut degrees) = (Vec::new(), Vec::new(), Vec::new());
        for (entry, common) in solution.iter().flat_map(|block| block.iter().zip(block.last().into_iter().cycle())) {
            field.job().check()?;
            let cancelled = dense::gcd(field, common, entry)?;
            let denominator = dense::monic(field, dense::div(field, common, &cancelled)?)?;
            degrees.push([degree(entry).saturating_sub(degree(&cancelled)), degree(&denominator)]);
            denominator_of.push(distinct.iter().position(|other| *other == denominator).unwrap_or_else(|| {
                distinct.push(denominator);
                distinct.len() - 1
            }));
        }
        let samples = |entry: usize| degrees[entry][0] + degrees[entry][1] + 1 + EXTRA_SAMPLES;
        let mut entries: Vec<usize> = (0..degrees.len()).collect();
        entries.sort_by_key(|&entry| samples(entry));
        let (mut base, mut probes) = (CoprimeBase::new(field, is_squarefree), Vec::new());
        let mut is_used = vec![false; distinct.len()];
        for entry in entries {
            let index = denominator_of[entry];
            if !std::mem::replace(&mut is_used[index], true) && base.refine(&distinct[index])? {
                probes.push(entry);
            }
        }
        let exponents = |mut f: Poly<F>| base.parts.iter().map(|part| remove(field, &mut f, part)).collect();
        Ok(Self {
            part_degrees: base.parts.iter().map(|part| degree(part)).collect(),
            exponents: distinct.into_iter().map(exponents).collect::<Result<_>>()?,
            denominator_of,
            probe_samples: probes.last().map_or(1, |&entry| samples(entry)),
            probes,
            numerator_degree: degrees.iter().map(|[numerator, _]| *numerator).max().unwrap_or(0),
        })
    }
}
