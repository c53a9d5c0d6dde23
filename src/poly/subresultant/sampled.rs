//! Subresultants over a word-size field by evaluation, the vector kernel and interpolation.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::kernel::{self, Block, Slot, Task};
use super::values::{Curves, Prepared, Row, prepare};
use super::{SubresultantChain, SubresultantIndices, degree_bound};
use crate::arith::simd::{MAX_WIDTH, Scalar, with_lanes};
use crate::arith::{Fp, Ring};
use crate::poly::dense::{GeometricPoints, degree, scaled};
use crate::runtime::cutoffs::{CHIRP_DEGREE, FOURTH_ROOT_POINTS};
use crate::runtime::{Result, interrupt};

/// A block of points shares one inversion and one check for cancellation, and takes about this many cycles.
const BLOCK_CYCLES: usize = 1 << 19;

pub struct Sampled<'a> {
    field: &'a Fp,
    curves: [Cow<'a, [Vec<u64>]>; 2],
    /// The curves are evaluated at all square or fourth roots of each of these, and `roots` holds one.
    powers: GeometricPoints<'a>,
    roots: Vec<u64>,
    /// The inverses of `roots`.
    reciprocals: Vec<u64>,
    /// The roots of unity that give the others, in the kernel's order.
    rotations: Vec<u64>,
    /// By index and power of `y`: a coefficient's values, or the polynomial once it is interpolated.
    coefficients: BTreeMap<(usize, usize), Coefficient>,
    seen: Vec<bool>,
    used: SubresultantIndices,
}

enum Coefficient {
    /// For each rotation.
    Values(Vec<Vec<u64>>),
    Polynomial(Vec<u64>),
}

impl<'a> Sampled<'a> {
    /// `None` if the field has too few points.
    pub fn new(field: &'a Fp, curves: [Cow<'a, [Vec<u64>]>; 2], needs: &SubresultantIndices) -> Result<Option<Self>> {
        let [f, g] = &curves;
        let limit = degree(f).min(degree(g));
        let (bound, word) = (degree_bound(f, g), field.word);
        let mut rotations = vec![1, word.p - 1];
        if bound >= FOURTH_ROOT_POINTS && word.p % 4 == 1 {
            let turn = (2..word.p).map(|base| word.pow(base, word.p / 4)).find(|&root| word.mul(root, root) != 1);
            rotations.extend(turn.into_iter().flat_map(|turn| [turn, word.neg(turn)]));
        }
        let count = bound / rotations.len() + 1;
        let Some(powers) = GeometricPoints::new(field, count, rotations.len() as u64)? else { return Ok(None) };
        let (roots, reciprocals) =
            (field.powers(powers.root(), count), field.powers(field.inv(&powers.root())?, count));
        let (coefficients, seen) = (BTreeMap::new(), vec![false; limit]);
        let mut chain = Self {
            field,
            curves,
            powers,
            roots,
            reciprocals,
            rotations,
            coefficients,
            seen,
            used: SubresultantIndices::new(),
        };
        let wanted = needs.iter().map(|(&index, &full)| (index, full)).filter(|&(index, _)| index < limit);
        chain.sample(&wanted.chain([(0, true)]).collect())?;
        Ok(Some(chain))
    }

    /// Runs the kernel at every point.
    fn sample(&mut self, needs: &SubresultantIndices) -> Result<()> {
        let (field, count, sides) = (self.field, self.roots.len(), self.rotations.len());
        let (mut slots, mut keys) = (vec![None; self.seen.len()], Vec::new());
        for (denominator, (&index, &full)) in needs.iter().enumerate() {
            let lowest = if full { 0 } else { index };
            slots[index] = Some(Slot { lowest, first: needs.len() + keys.len(), denominator });
            keys.extend((lowest..=index).map(|power| (index, power)));
        }
        field
            .job()
            .reserve(16.0 * (sides * count) as f64 * (needs.len() + keys.len() + self.coefficients.len()) as f64)?;
        let (rows, points) =
            (self.curves.iter().flat_map(|f| f.iter()).map(|row| self.row(row)).collect(), &padded(self.roots.clone()));
        let curves =
            Curves { rows, first_len: self.curves[0].len(), points, quarter_turn: self.rotations.get(2).copied() };
        let task = &Task { curves, slots, job: field.job() };
        let prepared = (with_lanes!(field.backend, |l| prepare(l, &task.curves)), OnceLock::new());
        let cycles = sides * (self.curves[0].len() * self.curves[1].len() + 20 * self.seen.len() + 100);
        let width = (BLOCK_CYCLES / cycles).clamp(1, count).next_multiple_of(MAX_WIDTH);
        let blocks = field.job().map(count.div_ceil(width), (width * cycles) as f64, |i, _| {
            let lines = vec![0; (needs.len() + keys.len()) * sides * width];
            let block = Block { start: i * width, stride: sides * width, lines, seen: vec![false; self.seen.len()] };
            fill(field, task, &prepared, block, count.min((i + 1) * width), needs.len())
        })?;
        for (line, key) in (needs.len()..).zip(keys) {
            let gather = |side: usize| {
                let pieces = blocks
                    .iter()
                    .map(|block| &block.lines[(sides * line + side) * width..][..width.min(count - block.start)]);
                pieces.collect::<Vec<_>>().concat()
            };
            self.coefficients.entry(key).or_insert_with(|| Coefficient::Values((0..sides).map(gather).collect()));
        }
        for block in blocks {
            self.seen.iter_mut().zip(block.seen).for_each(|(seen, here)| *seen |= here);
        }
        Ok(())
    }

    /// A long row is evaluated here, where the kernel would take quadratic time.
    fn row<'r>(&self, row: &'r [u64]) -> Row<'r> {
        let (field, sides) = (self.field, self.rotations.len());
        interrupt::poll(100 + row.len());
        if degree(row) < CHIRP_DEGREE.max(4 * self.seen.len()) || row.len() > sides * self.roots.len() {
            return Row::Coefficients(row);
        }
        let mut sums = vec![vec![0; self.roots.len()]; sides];
        for k in (0..sides).rev() {
            let part = self.powers.evaluate(&row[k..].iter().copied().step_by(sides).collect::<Vec<_>>());
            for (sum, &rotation) in sums.iter_mut().zip(&self.rotations) {
                field.mul_entries(sum, &self.roots);
                field.add_scaled(sum, &field.word.pow(rotation, k as u64), &part);
            }
        }
        Row::Values(sums.into_iter().map(padded).collect())
    }

    /// The exponents of each class modulo the number of rotations are interpolated by themselves.
    fn interpolate(&self, values: &[Vec<u64>]) -> Vec<u64> {
        let (field, sides, mut multiple) = (self.field, values.len(), vec![0; values.len() * self.roots.len()]);
        for k in 0..sides {
            let mut sum = values[0].clone();
            for (own, &rotation) in values.iter().zip(&self.rotations).skip(1) {
                field.add_scaled(&mut sum, &field.word.pow(rotation, (sides - k) as u64), own);
            }
            (0..k).for_each(|_| field.mul_entries(&mut sum, &self.reciprocals));
            multiple[k..].iter_mut().step_by(sides).zip(self.powers.interpolate(&sum)).for_each(|(to, c)| *to = c);
        }
        scaled(field, multiple, &(field.word.p - field.word.p / sides as u64))
    }

    fn coefficient(&mut self, index: usize, power: usize) -> Result<Vec<u64>> {
        self.field.job().check()?;
        let polynomial = match &self.coefficients[&(index, power)] {
            Coefficient::Polynomial(polynomial) => return Ok(polynomial.clone()),
            Coefficient::Values(values) => self.interpolate(values),
        };
        self.coefficients.insert((index, power), Coefficient::Polynomial(polynomial.clone()));
        Ok(polynomial)
    }
}

/// Repeats the last entry, so that a vector can be loaded at any point.
fn padded(mut values: Vec<u64>) -> Vec<u64> {
    values.extend([values[values.len() - 1]; MAX_WIDTH]);
    values
}

/// Computes one block up to the point `end`, redoes its strays, and divides by the first lines, the denominators.
fn fill(
    field: &Fp,
    task: &Task,
    (prepared, for_strays): &(Prepared, OnceLock<Prepared>),
    mut block: Block,
    end: usize,
    denominators: usize,
) -> Result<Block> {
    let (start, stride, target) = (block.start, block.stride, &mut block);
    for point in with_lanes!(field.backend, |l| kernel::run(l, task, prepared, start..end, target))? {
        let scalar = Scalar(field.word);
        block.lines[point - start..].iter_mut().step_by(stride / task.curves.sides()).for_each(|entry| *entry = 0);
        kernel::run(
            scalar,
            task,
            for_strays.get_or_init(|| prepare(scalar, &task.curves)),
            point..point + 1,
            &mut block,
        )?;
    }
    let (inverses, numerators) = block.lines.split_at_mut(denominators * stride);
    inverses.iter_mut().for_each(|entry| *entry = (*entry).max(1));
    field.invert_all(inverses)?;
    for (index, slot) in task.slots.iter().enumerate().filter_map(|(index, slot)| Some((index, (*slot)?))) {
        for line in numerators.chunks_mut(stride).skip(slot.first - denominators).take(index + 1 - slot.lowest) {
            field.mul_entries(line, &inverses[slot.denominator * stride..]);
        }
    }
    Ok(block)
}

impl SubresultantChain<u64> for Sampled<'_> {
    fn resultant(&mut self) -> Result<Vec<u64>> {
        self.coefficient(0, 0)
    }

    fn indices(&self) -> Vec<usize> {
        (1..self.seen.len()).filter(|&index| self.seen[index]).collect()
    }

    fn is_ready(&self, index: usize) -> bool {
        self.coefficients.contains_key(&(index, index))
    }

    fn principal(&mut self, index: usize) -> Result<Option<Vec<u64>>> {
        if !self.is_ready(index) {
            // The caller is looking for the first that does not vanish, so fetch some more.
            let next = (index..self.seen.len()).filter(|&j| j == index || self.seen[j]).take(2 * index);
            self.sample(&next.map(|j| (j, j == index)).collect())?;
        }
        self.used.entry(index).or_insert(false);
        self.coefficient(index, index).map(Some)
    }

    fn full(&mut self, index: usize) -> Result<Option<Vec<Vec<u64>>>> {
        if !self.coefficients.contains_key(&(index, 0)) {
            self.sample(&[(index, true)].into())?;
        }
        self.used.insert(index, true);
        (0..=index).map(|power| self.coefficient(index, power)).collect::<Result<_>>().map(Some)
    }

    fn used(&self) -> SubresultantIndices {
        self.used.clone()
    }
}
