//! Subresultants over a word-size field, by evaluation in `x`, the vector kernel at each point, and interpolation on a
//! geometric progression. The `evaluation` module defines a point's *rotations*.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::evaluation::{Curves, EncodedCurves, Row, encode_curves};
use super::kernel::{self, KernelInput, OutputBlock, OutputLines};
use super::{SubresultantChain, SubresultantIndices, degree_bound};
use crate::arith::simd::{MAX_WIDTH, Scalar, with_lanes};
use crate::arith::{Fp, Ring};
use crate::poly::dense::{GeometricPoints, degree, scaled};
use crate::runtime::cutoffs::{CHIRP_DEGREE, FOURTH_ROOT_POINTS};
use crate::runtime::{Result, interrupt};

/// A block of points shares one inversion and one check for cancellation, and takes about this many cycles.
const BLOCK_CYCLES: usize = 1 << 19;

pub struct InterpolatedChain<'a> {
    field: &'a Fp,
    curves: [Cow<'a, [Vec<u64>]>; 2],
    /// The interpolation points. The curves are evaluated at all square roots, or all fourth roots, of each.
    progression: GeometricPoints<'a>,
    /// One such root of each point.
    roots: Vec<u64>,
    /// The inverses of `roots`.
    reciprocals: Vec<u64>,
    /// The roots of unity that give the other roots, in the kernel's order: 1, -1, and perhaps i, -i.
    rotations: Vec<u64>,
    /// By index and power of `y`: a coefficient's values, or the polynomial once it is interpolated.
    coefficients: BTreeMap<(usize, usize), Coefficient>,
    degree_seen: Vec<bool>,
    used: SubresultantIndices,
}

enum Coefficient {
    /// The values at the points, for each rotation.
    Values(Vec<Vec<u64>>),
    Polynomial(Vec<u64>),
}

impl<'a> InterpolatedChain<'a> {
    /// `None` if the field has too few points.
    pub fn new(
        field: &'a Fp,
        curves: [Cow<'a, [Vec<u64>]>; 2],
        requested: &SubresultantIndices,
    ) -> Result<Option<Self>> {
        let [f, g] = &curves;
        let min_degree = degree(f).min(degree(g));
        let bound = degree_bound(f, g);
        let word = field.word;
        let mut rotations = vec![1, word.p - 1];
        if bound >= FOURTH_ROOT_POINTS && word.p % 4 == 1 {
            let imaginary_unit =
                (2..word.p).map(|base| word.pow(base, word.p / 4)).find(|&root| word.mul(root, root) != 1);
            rotations.extend(imaginary_unit.into_iter().flat_map(|i| [i, word.neg(i)]));
        }
        let count = bound / rotations.len() + 1;
        let Some(progression) = GeometricPoints::new(field, count, rotations.len() as u64)? else { return Ok(None) };
        let roots = field.powers(progression.root(), count);
        let reciprocals = field.powers(field.inv(&progression.root())?, count);
        let mut chain = Self {
            field,
            curves,
            progression,
            roots,
            reciprocals,
            rotations,
            coefficients: BTreeMap::new(),
            degree_seen: vec![false; min_degree],
            used: SubresultantIndices::new(),
        };
        let wanted = requested.iter().map(|(&index, &full)| (index, full)).filter(|&(index, _)| index < min_degree);
        chain.sample(&wanted.chain([(0, true)]).collect())?;
        Ok(Some(chain))
    }

    /// Runs the kernel at every point, and keeps the values of the requested subresultants.
    fn sample(&mut self, requested: &SubresultantIndices) -> Result<()> {
        let field = self.field;
        let (count, rotation_count) = (self.roots.len(), self.rotations.len());
        let (mut outputs, mut keys) = (vec![None; self.degree_seen.len()], Vec::new());
        for (denominator, (&index, &full)) in requested.iter().enumerate() {
            let lowest = if full { 0 } else { index };
            outputs[index] = Some(OutputLines { lowest, first: requested.len() + keys.len(), denominator });
            keys.extend((lowest..=index).map(|power| (index, power)));
        }
        field.job().reserve(
            16.0 * (rotation_count * count) as f64 * (requested.len() + keys.len() + self.coefficients.len()) as f64,
        )?;
        let rows = self.curves.iter().flat_map(|f| f.iter()).map(|row| self.row(row)).collect();
        let points = &padded(self.roots.clone());
        let curves = Curves {
            rows,
            first_row_count: self.curves[0].len(),
            points,
            imaginary_unit: self.rotations.get(2).copied(),
        };
        let input = &KernelInput { curves, outputs, job: field.job() };
        let encoded_curves = with_lanes!(field.backend, |l| encode_curves(l, &input.curves));
        let scalar_curves = OnceLock::new();
        let cycles = rotation_count * (self.curves[0].len() * self.curves[1].len() + 20 * self.degree_seen.len() + 100);
        let block_len = (BLOCK_CYCLES / cycles).clamp(1, count).next_multiple_of(MAX_WIDTH);
        let blocks = field.job().map(count.div_ceil(block_len), (block_len * cycles) as f64, |i, _| {
            let lines = vec![0; (requested.len() + keys.len()) * rotation_count * block_len];
            let block = OutputBlock {
                start: i * block_len,
                stride: rotation_count * block_len,
                lines,
                degree_seen: vec![false; self.degree_seen.len()],
            };
            fill_block(
                field,
                input,
                &encoded_curves,
                &scalar_curves,
                block,
                count.min((i + 1) * block_len),
                requested.len(),
            )
        })?;
        for (line, key) in (requested.len()..).zip(keys) {
            let gather = |rotation: usize| {
                let pieces = blocks.iter().map(|block| {
                    &block.lines[(rotation_count * line + rotation) * block_len..][..block_len.min(count - block.start)]
                });
                pieces.collect::<Vec<_>>().concat()
            };
            self.coefficients
                .entry(key)
                .or_insert_with(|| Coefficient::Values((0..rotation_count).map(gather).collect()));
        }
        for block in blocks {
            self.degree_seen.iter_mut().zip(block.degree_seen).for_each(|(seen, in_block)| *seen |= in_block);
        }
        Ok(())
    }

    /// A row in the kernel's form. A long one is evaluated here by the chirp transform, since the kernel would take
    /// quadratic time.
    fn row<'r>(&self, row: &'r [u64]) -> Row<'r> {
        let (field, rotation_count) = (self.field, self.rotations.len());
        interrupt::poll(100 + row.len());
        if degree(row) < CHIRP_DEGREE.max(4 * self.degree_seen.len()) || row.len() > rotation_count * self.roots.len() {
            return Row::Coefficients(row);
        }
        let mut sums = vec![vec![0; self.roots.len()]; rotation_count];
        for k in (0..rotation_count).rev() {
            let part = self.progression.evaluate(&row[k..].iter().copied().step_by(rotation_count).collect::<Vec<_>>());
            for (sum, &rotation) in sums.iter_mut().zip(&self.rotations) {
                field.mul_entries(sum, &self.roots);
                field.add_scaled(sum, &field.word.pow(rotation, k as u64), &part);
            }
        }
        Row::Values(sums.into_iter().map(padded).collect())
    }

    /// The polynomial with these values at each rotation. An inverse DFT over the rotations separates the exponents by
    /// residue class, and each class is interpolated by itself.
    fn interpolate(&self, values: &[Vec<u64>]) -> Vec<u64> {
        let (field, rotation_count) = (self.field, values.len());
        let mut unnormalized = vec![0; rotation_count * self.roots.len()];
        for k in 0..rotation_count {
            let mut sum = values[0].clone();
            for (rotated_values, &rotation) in values.iter().zip(&self.rotations).skip(1) {
                field.add_scaled(&mut sum, &field.word.pow(rotation, (rotation_count - k) as u64), rotated_values);
            }
            (0..k).for_each(|_| field.mul_entries(&mut sum, &self.reciprocals));
            unnormalized[k..]
                .iter_mut()
                .step_by(rotation_count)
                .zip(self.progression.interpolate(&sum))
                .for_each(|(to, c)| *to = c);
        }
        scaled(field, unnormalized, &(field.word.p - field.word.p / rotation_count as u64))
    }

    /// The coefficient of `y^power` in the subresultant of this index, interpolated on first use.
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

/// Computes one block up to the point `end`, recomputes its exceptional points in scalar arithmetic, and divides by the
/// denominators, which are its first lines. `scalar_curves` is encoded on first use.
fn fill_block(
    field: &Fp,
    input: &KernelInput,
    encoded_curves: &EncodedCurves,
    scalar_curves: &OnceLock<EncodedCurves>,
    mut block: OutputBlock,
    end: usize,
    denominators: usize,
) -> Result<OutputBlock> {
    let (start, stride) = (block.start, block.stride);
    let target = &mut block;
    for point in with_lanes!(field.backend, |l| kernel::run(l, input, encoded_curves, start..end, target))? {
        let scalar = Scalar(field.word);
        block.lines[point - start..]
            .iter_mut()
            .step_by(stride / input.curves.rotation_count())
            .for_each(|entry| *entry = 0);
        kernel::run(
            scalar,
            input,
            scalar_curves.get_or_init(|| encode_curves(scalar, &input.curves)),
            point..point + 1,
            &mut block,
        )?;
    }
    let (inverses, numerators) = block.lines.split_at_mut(denominators * stride);
    inverses.iter_mut().for_each(|entry| *entry = (*entry).max(1));
    field.invert_all(inverses)?;
    for (index, output) in input.outputs.iter().enumerate().filter_map(|(index, output)| Some((index, (*output)?))) {
        for line in numerators.chunks_mut(stride).skip(output.first - denominators).take(index + 1 - output.lowest) {
            field.mul_entries(line, &inverses[output.denominator * stride..]);
        }
    }
    Ok(block)
}

impl SubresultantChain<u64> for InterpolatedChain<'_> {
    fn resultant(&mut self) -> Result<Vec<u64>> {
        self.coefficient(0, 0)
    }

    fn indices(&self) -> Vec<usize> {
        (1..self.degree_seen.len()).filter(|&index| self.degree_seen[index]).collect()
    }

    fn is_ready(&self, index: usize) -> bool {
        self.coefficients.contains_key(&(index, index))
    }

    fn principal(&mut self, index: usize) -> Result<Option<Vec<u64>>> {
        if !self.is_ready(index) {
            // The caller is searching for the first one that does not vanish, so compute the next few too.
            let next = (index..self.degree_seen.len()).filter(|&j| j == index || self.degree_seen[j]).take(2 * index);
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
