//! Gröbner bases over a prime field by Faugère's F4, and the algebra that a finite set of solutions has.
//!
//! A run leaves a trace: its matrices without the rows that came to nothing. Other primes replay it.

mod matrix;
mod monomials;
mod pairs;
mod staircase;

use matrix::{COMBINATIONS, Row, condensed, preprocess};
use monomials::{Id, Monomials};
use pairs::Pairs;
pub use staircase::{NormalForms, Staircase, Vector};

use crate::arith::Random;
use crate::linalg::{Echelon, MatrixKernels, SparseReduction};
use crate::runtime::{Job, Result, interrupt};

/// Weighted degrees of the input stay below this.
const MOST_WEIGHT: u32 = 1 << 20;

/// The monomials of each polynomial. Their coefficients come in one list, in the same order, and may be zero.
pub type Supports = [Vec<Vec<u32>>];

/// All of a basis but its coefficients.
pub struct Basis {
    table: Monomials,
    polynomials: Vec<Row>,
    pairs: Pairs,
    steps: Vec<Step>,
    /// For every matrix, which of its rows gave a new polynomial.
    useful: Vec<Vec<bool>>,
}

struct Step {
    elimination: SparseReduction,
    /// The columns in which each new polynomial is not zero.
    supports: Vec<Vec<u32>>,
}

/// If the polynomials bring in one variable after another: degrees under which each leads in its own, so
/// that a monic triangular set is a basis as it stands.
fn triangular_grading(width: usize, supports: &Supports) -> Option<Vec<u32>> {
    let mut grading = vec![0u32; width];
    let variables = |support: &Vec<Vec<u32>>| {
        interrupt::poll(width * support.len());
        (0..width).filter(|&v| support.iter().any(|monomial| monomial[v] > 0)).collect()
    };
    let occurring: Vec<Vec<usize>> = supports.iter().map(variables).collect();
    let degree = |grading: &[u32], monomial: &[u32]| {
        monomial.iter().zip(grading).map(|(&e, &w)| u64::from(e) * u64::from(w)).sum::<u64>()
    };
    for _ in 0..width {
        let (support, variable) = supports.iter().zip(&occurring).find_map(|(support, own)| {
            interrupt::poll(10 + own.len());
            let mut new = own.iter().copied().filter(|&v| grading[v] == 0);
            new.next().filter(|_| new.next().is_none()).map(|variable| (support, variable))
        })?;
        let top = support.iter().map(|monomial| monomial[variable]).max()?;
        let needs =
            support.iter().filter(|m| m[variable] < top).map(|m| degree(&grading, m) / u64::from(top - m[variable]));
        grading[variable] = u32::try_from(needs.max().unwrap_or(0) + 1).ok().filter(|&weight| weight < MOST_WEIGHT)?;
    }
    supports.iter().flatten().all(|monomial| degree(&grading, monomial) < u64::from(MOST_WEIGHT)).then_some(grading)
}

impl Basis {
    /// The basis, and its coefficients, which follow those of the input.
    ///
    /// A `guide` from another prime says which rows may come to nothing, and only random combinations of those are
    /// reduced. Whatever it says, a matrix then loses a polynomial with probability at most `p^-2`.
    pub fn new<F: MatrixKernels>(
        field: &F,
        width: usize,
        supports: &Supports,
        mut pool: Vec<F::Elem>,
        mut guide: Option<(&Self, &mut Random)>,
    ) -> Result<(Self, Vec<F::Elem>)> {
        let mut basis = Self {
            table: Monomials::new(triangular_grading(width, supports).unwrap_or_else(|| vec![1; width])),
            polynomials: Vec::new(),
            pairs: Pairs::default(),
            steps: Vec::new(),
            useful: Vec::new(),
        };
        let (mut input, mut start) = (Vec::new(), 0);
        for support in supports {
            let monomials: Vec<Id> = support.iter().map(|monomial| basis.table.insert(monomial)).collect();
            input.push((monomials.iter().map(|&m| basis.table.degree(m)).max().unwrap_or(0), Row { monomials, start }));
            start += support.len();
        }
        while let Some(degree) = basis
            .pairs
            .pending
            .iter()
            .map(|pair| basis.table.degree(pair.lcm))
            .chain(input.iter().map(|own| own.0))
            .min()
        {
            let (pivots, mut rows) = basis.select(degree, field.job())?;
            rows.extend(input.extract_if(.., |own| own.0 == degree).map(|own| own.1));
            let advice =
                guide.as_mut().and_then(|(guide, random)| Some((guide.useful.get(basis.useful.len())?, random)));
            let condensed =
                advice.and_then(|(useful, random)| condensed(field, (&rows, &pool), useful, basis.table.len(), random));
            let is_done = match condensed {
                Some((rows, values)) => basis.reduce(field, pivots.clone(), (&rows, Some(&values)), &mut pool)?,
                None => false,
            };
            if !is_done {
                basis.reduce(field, pivots, (&rows, None), &mut pool)?;
            }
            if basis.pairs.minimal_leads().any(|lead| basis.table.degree(lead) == 0) {
                break;
            }
        }
        Ok((basis, pool))
    }

    /// The halves of the pairs of this degree: for each common multiple one pivot, and the others.
    fn select(&mut self, degree: u32, job: &Job) -> Result<(Vec<Row>, Vec<Row>)> {
        let chosen = self.pairs.pending.extract_if(.., |pair| self.table.degree(pair.lcm) == degree);
        let mut halves: Vec<(Id, usize)> = chosen.flat_map(|pair| pair.members.map(|i| (pair.lcm, i))).collect();
        halves.sort_unstable_by(|a, b| self.table.compare(a.0, b.0).then(a.1.cmp(&b.1)));
        halves.dedup();
        job.reserve(16.0 * halves.iter().map(|&(_, i)| self.polynomials[i].monomials.len() as f64).sum::<f64>())?;
        let (mut pivots, mut rows) = (Vec::<Row>::new(), Vec::new());
        for (lcm, i) in halves {
            job.check()?;
            let row = self.polynomials[i].raised(&mut self.table, lcm);
            if pivots.last().is_some_and(|pivot| pivot.monomials[0] == lcm) { rows.push(row) } else { pivots.push(row) }
        }
        Ok((pivots, rows))
    }

    fn preprocess(&mut self, pivots: Vec<Row>, rows: &[Row], job: &Job) -> Result<(SparseReduction, Vec<Id>)> {
        let mut reducers: Vec<&Row> = self.pairs.minimal.iter().map(|&i| &self.polynomials[i]).collect();
        reducers.sort_by_key(|row| row.monomials.len());
        preprocess(&mut self.table, &reducers, pivots, rows, job)
    }

    /// Adds what the rows reduce to. If they are [`condensed`], it does so only if the combinations add nothing, and says whether it did.
    fn reduce<F: MatrixKernels>(
        &mut self,
        field: &F,
        pivots: Vec<Row>,
        (rows, condensed): (&[Row], Option<&[F::Elem]>),
        pool: &mut Vec<F::Elem>,
    ) -> Result<bool> {
        let (elimination, free) = self.preprocess(pivots, rows, field.job())?;
        let (mut echelon, mut useful) = (Echelon::new(free.len()), Vec::new());
        for row in field.eliminate(&elimination, pool, condensed.unwrap_or(pool))? {
            useful.push(echelon.insert(field, row)?.is_none());
        }
        if condensed.is_some() && useful[rows.len() - COMBINATIONS..].contains(&true) {
            return Ok(false);
        }
        let mut supports = Vec::new();
        for row in echelon.into_reduced(field)? {
            let support: Vec<u32> =
                (0..).zip(&row).filter(|(_, c)| !field.is_zero(c)).map(|(column, _)| column).collect();
            self.polynomials.push(Row {
                monomials: support.iter().map(|&column| free[column as usize]).collect(),
                start: pool.len(),
            });
            pool.extend(row.into_iter().filter(|c| !field.is_zero(c)));
            field.job().check()?;
            self.pairs.add(&mut self.table, free[support[0] as usize]);
            supports.push(support);
        }
        if !supports.is_empty() {
            self.steps.push(Step { elimination: elimination.restricted(&useful), supports });
        }
        self.useful.push(useful);
        Ok(true)
    }

    /// The coefficients at another prime, unless some support differs. That the other rows come to nothing is not checked.
    pub fn replay<F: MatrixKernels>(&self, field: &F, mut pool: Vec<F::Elem>) -> Result<Option<Vec<F::Elem>>> {
        for Step { elimination, supports } in &self.steps {
            let mut echelon = Echelon::new(elimination.free());
            for row in field.eliminate(elimination, &pool, &pool)? {
                if echelon.insert(field, row)?.is_some() {
                    return Ok(None);
                }
            }
            for (row, support) in echelon.into_reduced(field)?.into_iter().zip(supports) {
                if !(0..)
                    .zip(&row)
                    .filter(|(_, c)| !field.is_zero(c))
                    .map(|(column, _)| column)
                    .eq(support.iter().copied())
                {
                    return Ok(None);
                }
                pool.extend(row.into_iter().filter(|c| !field.is_zero(c)));
            }
        }
        Ok(Some(pool))
    }

    /// Roughly the processor cycles of a replay.
    pub fn cycles(&self) -> f64 {
        let step =
            |step: &Step| step.elimination.cycles() + (step.supports.len().pow(2) * step.elimination.free()) as f64;
        self.steps.iter().map(step).sum()
    }
}
