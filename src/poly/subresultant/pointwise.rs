//! Resultants of many pairs of polynomials in one variable, by the plane kernel with one pair in each lane.

use super::evaluation::Curves;
use super::kernel::{KernelInput, OutputBlock, OutputLines, remainder_sequence};
use crate::arith::simd::{Lanes, MAX_WIDTH, Scalar, with_lanes};
use crate::arith::{Fp, Ring};
use crate::runtime::{Result, interrupt};

/// Sylvester's determinant for each pair, which lists `first_len` coefficients of one polynomial and then those of the
/// other, lowest first. Both have at least two, and the leading ones may be zero.
pub fn resultants(field: &Fp, pairs: &[Vec<u64>], first_len: usize) -> Result<Vec<u64>> {
    let Some(len) = pairs.first().map(Vec::len) else { return Ok(Vec::new()) };
    interrupt::poll(pairs.len() * len * len / 2);
    let mut outputs = vec![None; first_len.min(len - first_len) - 1];
    outputs[0] = Some(OutputLines { lowest: 0, first: 1, denominator: 0 });
    let (stride, degree_seen) = (pairs.len() + MAX_WIDTH, vec![false; outputs.len()]);
    let curves = Curves { rows: Vec::new(), first_row_count: first_len, points: &[], imaginary_unit: None };
    let input = &KernelInput { curves, outputs, job: field.job() };
    let mut block = OutputBlock { start: 0, stride, lines: vec![0; 2 * stride], degree_seen };
    let target = &mut block;
    for index in with_lanes!(field.backend, |l| run(l, input, pairs, 0, target))? {
        block.lines[stride + index] = 0;
        run(Scalar(field.word), input, &pairs[index..=index], index, &mut block)?;
    }
    let mut resultants = block.lines.split_off(stride);
    resultants.truncate(pairs.len());
    let mut inverses: Vec<u64> = block.lines[..pairs.len()].iter().map(|&denominator| denominator.max(1)).collect();
    field.invert_all(&mut inverses)?;
    field.mul_entries(&mut resultants, &inverses);
    Ok(resultants)
}

/// Fills the block from the column `first` on, and returns the columns that are exceptional.
#[inline(always)]
fn run<L: Lanes>(
    l: L,
    input: &KernelInput,
    pairs: &[Vec<u64>],
    first: usize,
    block: &mut OutputBlock,
) -> Result<Vec<usize>> {
    let (mut values, mut exceptional) = (vec![l.splat(0); pairs[0].len()], Vec::new());
    for (pairs, column) in pairs.chunks(L::WIDTH).zip((first..).step_by(L::WIDTH)) {
        for (k, value) in values.iter_mut().enumerate() {
            let words: [u64; MAX_WIDTH] = std::array::from_fn(|lane| pairs[lane.min(pairs.len() - 1)][k]);
            *value = l.encode(l.load(&words));
        }
        let (f, g) = values.split_at_mut(input.curves.first_row_count);
        let mask = remainder_sequence(l, f, g, input, block, column)?;
        exceptional.extend((0..pairs.len()).filter(|lane| mask >> lane & 1 == 1).map(|lane| column + lane));
    }
    Ok(exceptional)
}
