//! The black box, and its values at single points and along geometric progressions.

use std::cell::Cell;

use super::inputs::{Inputs, random_units};
use crate::arith::{Field, Random, Ring};
use crate::mpoly::MPoly;
use crate::runtime::Result;

/// A batch has the values of about this many slots in all, but at least one point.
const BATCH_VALUES: usize = 1 << 15;

/// For each point of a batch, the values of some polynomials.
pub type Batch<E> = Vec<Vec<E>>;
/// From the values of the inputs to those of the outputs. `None` if a point is unlucky.
pub type BatchMap<'a, E> = dyn Fn(&[Vec<E>]) -> Result<Option<Batch<E>>> + Sync + 'a;

/// The map that treats each point of a batch by itself.
pub fn pointwise<E>(
    map: impl Fn(&[E]) -> Result<Option<Vec<E>>> + Sync,
) -> impl Fn(&[Vec<E>]) -> Result<Option<Batch<E>>> + Sync {
    move |batch| batch.iter().map(|values| map(values)).collect()
}

pub struct BlackBox<'a, F: Ring> {
    pub field: &'a F,
    pub inputs: &'a Inputs<F::Elem>,
    pub output_count: usize,
    pub map: &'a BatchMap<'a, F::Elem>,
    /// Roughly the cycles that the map takes for one point.
    pub map_cycles: f64,
    /// The cycles that progressions may still take. Once it is negative they fail, as at an unlucky point.
    pub(super) budget: Cell<f64>,
}

/// The points `start * ratio^k`, as the values of the inputs' terms at the next one.
pub struct Progression<'a, E> {
    pub terms: Vec<E>,
    /// The values of the monomials at `ratio`.
    pub ratios: &'a [E],
}

impl<'a, F: Field> BlackBox<'a, F> {
    pub fn new(
        field: &'a F,
        inputs: &'a Inputs<F::Elem>,
        output_count: usize,
        map: &'a BatchMap<'a, F::Elem>,
        map_cycles: f64,
    ) -> Self {
        Self { field, inputs, output_count, map, map_cycles, budget: Cell::new(f64::INFINITY) }
    }

    /// Roughly the cycles of one more point of a progression.
    pub fn sample_cycles(&self) -> f64 {
        (6 * self.inputs.slots.len() + self.inputs.slot_count + 4 * self.output_count) as f64 + self.map_cycles
    }

    pub(super) fn batch_len(&self) -> usize {
        (BATCH_VALUES / self.inputs.slot_count.max(1)).max(self.field.job().threads())
    }

    /// The map, on all threads that are worth starting.
    pub(super) fn apply(&self, batch: &[Vec<F::Elem>]) -> Result<Option<Batch<F::Elem>>> {
        let (job, map) = (self.field.job(), self.map);
        job.check()?;
        let threads = job.threads_for(batch.len(), self.map_cycles);
        if threads == 1 {
            return map(batch);
        }
        let parts: Vec<_> = batch.chunks(batch.len().div_ceil(threads)).collect();
        let cycles = self.map_cycles * parts[0].len() as f64;
        let mapped = job.without_progress().map(parts.len(), cycles, |part, _| map(parts[part]))?;
        Ok(mapped.into_iter().collect::<Option<Vec<_>>>().map(|parts| parts.concat()))
    }

    pub fn values_at(&self, point: &[F::Elem]) -> Result<Option<Vec<F::Elem>>> {
        Ok(self.apply(&[self.inputs.values_at(self.field, point)])?.and_then(|mut batch| batch.pop()))
    }

    /// Whether the polynomials have the values of the outputs at one random point.
    pub fn agrees_with(&self, polynomials: &[MPoly<F>], random: &mut Random) -> Result<bool> {
        let point = random_units(self.field, self.inputs.variable_count, random);
        Ok(self.values_at(&point)? == Some(Inputs::of(point.len(), polynomials).values_at(self.field, &point)))
    }

    /// Appends the outputs' values at the next `count` points to their sequences. False if that fails.
    pub(super) fn extend(
        &self,
        progression: &mut Progression<F::Elem>,
        count: usize,
        sequences: &mut [Vec<F::Elem>],
    ) -> Result<bool> {
        self.budget.set(self.budget.get() - count as f64 * self.sample_cycles());
        if self.budget.get() < 0.0 {
            return Ok(false);
        }
        let len = count + sequences.first().map_or(0, Vec::len);
        self.field.job().reserve((8 * size_of::<F::Elem>()) as f64 * len as f64 * sequences.len() as f64)?;
        for done in (0..count).step_by(self.batch_len()) {
            let next = |_| {
                let values = self.inputs.sum_by_slot(self.field, &progression.terms);
                self.field.mul_entries(&mut progression.terms, progression.ratios);
                values
            };
            let batch: Batch<F::Elem> = (done..count.min(done + self.batch_len())).map(next).collect();
            let Some(batch) = self.apply(&batch)? else { return Ok(false) };
            for values in batch {
                sequences.iter_mut().zip(values).for_each(|(sequence, value)| sequence.push(value));
            }
        }
        Ok(true)
    }
}
