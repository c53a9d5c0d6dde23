//! What the leading monomials tell: the dimension, a basis of the quotient, and normal forms in it.

use std::collections::HashMap;

use super::Basis;
use super::matrix::Row;
use super::monomials::Id;
use crate::linalg::{MatrixKernels, SparseReduction};
use crate::runtime::{Error, Job, Result, interrupt};

/// The monomials that no leading one divides. The first is 1.
pub struct Staircase {
    pub monomials: Vec<Vec<u32>>,
    /// Each after the first is an earlier one times a variable.
    pub parents: Vec<(usize, usize)>,
    index: HashMap<Id, usize>,
}

/// Coordinates in a staircase.
#[derive(Clone)]
pub enum Vector<E> {
    Unit(usize),
    Dense(Vec<E>),
}

/// The reduction of some polynomials with small integer coefficients, for every prime that the basis serves.
pub struct NormalForms {
    elimination: SparseReduction,
    coefficients: Vec<i64>,
    /// Each polynomial's place in the staircase, if it is there.
    units: Vec<Option<usize>>,
    places: Vec<usize>,
    len: usize,
}

/// The fewest of `width` variables that meet every support. The shortest supports come first.
fn cover(supports: &[Vec<usize>], width: usize, job: &Job) -> Result<usize> {
    let (mut best, mut pending) = (width, vec![(vec![false; width], 0)]);
    supports.iter().take_while(|support| support.len() == 1).for_each(|support| pending[0].0[support[0]] = true);
    pending[0].1 = pending[0].0.iter().filter(|&&is_chosen| is_chosen).count();
    while let Some((chosen, count)) = pending.pop() {
        job.check()?;
        interrupt::poll(10 * supports.len());
        let open = || supports.iter().filter(|support| !support.iter().any(|&v| chosen[v]));
        let (mut met, mut least) = (vec![false; width], count);
        for support in open() {
            if !support.iter().any(|&v| met[v]) {
                support.iter().for_each(|&v| met[v] = true);
                least += 1;
            }
        }
        let with = |&variable: &usize| ((0..width).map(|v| chosen[v] || v == variable).collect(), count + 1);
        match open().next() {
            None => best = best.min(count),
            Some(smallest) if least < best => pending.extend(smallest.iter().rev().map(with)),
            Some(_) => {}
        }
    }
    Ok(best)
}

impl Basis {
    /// The dimension of the set of solutions, or -1 if it is empty.
    pub fn dimension(&self, job: &Job) -> Result<i32> {
        let support =
            |lead: Id| self.table.exponents(lead).iter().enumerate().filter(|&(_, &e)| e > 0).map(|(v, _)| v).collect();
        let mut supports: Vec<Vec<usize>> = self.pairs.minimal_leads().map(support).collect();
        supports.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        supports.dedup();
        if supports.first().is_some_and(Vec::is_empty) {
            return Ok(-1);
        }

        Ok((self.table.width() - cover(&supports, self.table.width(), job)?) as i32)
    }

    /// For dimension 0. Matrices of its size are to follow, so their memory is asked for as it grows.
    pub fn staircase(&mut self, job: &Job) -> Result<Staircase> {
        let one = vec![0; self.table.width()];
        let mut found =
            Staircase { index: [(self.table.insert(&one), 0)].into(), monomials: vec![one], parents: Vec::new() };
        for parent in 0.. {
            let Some(monomial) = found.monomials.get(parent).cloned() else { break };
            job.check()?;
            job.reserve(8.0 * (found.monomials.len() as f64).powi(2))?;
            for variable in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..monomial.len() {
                let mut multiple = monomial.clone();
                multiple[variable] += 1;
                let id = self.table.insert(&multiple);
                if !self.pairs.minimal_leads().any(|lead| self.table.divides(lead, id)) {
                    found.index.insert(id, found.monomials.len());
                    found.monomials.push(multiple);
                    found.parents.push((parent, variable));
                }
            }
        }
        Ok(found)
    }

    pub fn normal_forms(
        &mut self,
        staircase: &Staircase,
        polynomials: &[Vec<(Vec<u32>, i64)>],
        job: &Job,
    ) -> Result<NormalForms> {
        let (mut rows, mut coefficients, mut units) = (Vec::new(), Vec::new(), Vec::new());
        for terms in polynomials {
            let monomials: Vec<Id> = terms.iter().map(|(monomial, _)| self.table.insert(monomial)).collect();
            let unit = if let [(_, 1)] = terms[..] { staircase.index.get(&monomials[0]).copied() } else { None };
            if unit.is_none() {
                rows.push(Row { monomials, start: coefficients.len() });
                coefficients.extend(terms.iter().map(|&(_, c)| c));
            }
            units.push(unit);
        }
        let (elimination, free) = self.preprocess(Vec::new(), &rows, job)?;
        let place =
            |id| staircase.index.get(id).copied().ok_or_else(|| Error::internal("a normal form leaves the staircase"));
        Ok(NormalForms {
            elimination,
            coefficients,
            units,
            places: free.iter().map(place).collect::<Result<_>>()?,
            len: staircase.monomials.len(),
        })
    }
}

impl NormalForms {
    pub fn compute<F: MatrixKernels>(&self, field: &F, pool: &[F::Elem]) -> Result<Vec<Vector<F::Elem>>> {
        let coefficients: Vec<F::Elem> = self.coefficients.iter().map(|&c| field.signed(c)).collect();
        let mut rows = field.eliminate(&self.elimination, pool, &coefficients)?.into_iter();
        let mut dense = || {
            let mut vector = vec![field.zero(); self.len];
            self.places.iter().zip(rows.next().unwrap_or_default()).for_each(|(&place, c)| vector[place] = c);
            Vector::Dense(vector)
        };
        Ok(self.units.iter().map(|unit| unit.map_or_else(&mut dense, Vector::Unit)).collect())
    }

    /// Roughly the processor cycles of computing them, and of twice as many products as they are long.
    pub fn cycles(&self) -> f64 {
        self.elimination.cycles()
            + self.units.iter().filter(|unit| unit.is_none()).count() as f64 * (self.len as f64).powi(2)
    }
}
