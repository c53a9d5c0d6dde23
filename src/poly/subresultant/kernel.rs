//! The vector kernel for subresultants: a division-free Euclidean algorithm in `y`, at one value of `x` in each lane.
//!
//! All lanes follow the degree sequence of the most generic one, so symmetric and singular curves stay vectorized. A
//! lane whose leading coefficient vanishes while another's does not is *exceptional*, and the caller recomputes it
//! alone.

use std::mem::swap;
use std::ops::Range;

use super::evaluation::{Curves, EncodedCurves, evaluate};
use crate::arith::simd::Lanes;
use crate::runtime::{Job, Result};

/// From this degree on, one remainder sequence is long enough to need checks for cancellation.
const LONG_SEQUENCE: usize = 512;

/// Where one subresultant is stored: its coefficients from that of `y^lowest` up take consecutive lines from `first`.
#[derive(Clone, Copy)]
pub struct OutputLines {
    pub lowest: usize,
    pub first: usize,
    /// The line of their common denominator.
    pub denominator: usize,
}

/// The input that all blocks of points share.
pub struct KernelInput<'a> {
    pub curves: Curves<'a>,
    /// For each index below both degrees, where to store that subresultant, if it is requested.
    pub outputs: Vec<Option<OutputLines>>,
    pub job: &'a Job,
}

/// The results for a range of points from `start`. A *line* holds the `stride` values of one quantity: at the points,
/// then at each of their rotations.
pub struct OutputBlock {
    pub start: usize,
    pub stride: usize,
    pub lines: Vec<u64>,
    /// Whether each index occurred as the degree of a remainder.
    pub degree_seen: Vec<bool>,
}

/// Fills the block at the points in `range` and their rotations. Returns the points that are exceptional at any
/// rotation.
#[inline(always)]
pub fn run<L: Lanes>(
    l: L,
    input: &KernelInput,
    encoded_curves: &EncodedCurves,
    range: Range<usize>,
    block: &mut OutputBlock,
) -> Result<Vec<usize>> {
    let curves = &input.curves;
    let rotation_count = curves.rotation_count();
    let mut powers = vec![l.constant(1); encoded_curves.power_count];
    let mut values = vec![l.splat(0); rotation_count * curves.rows.len()];
    let mut exceptional = Vec::new();
    for point in range.clone().step_by(L::WIDTH) {
        evaluate(l, curves, encoded_curves, point, &mut powers, &mut values);
        let mut mask = 0;
        for (rotation_index, values) in values.chunks_mut(curves.rows.len()).enumerate() {
            let (f, g) = values.split_at_mut(curves.first_row_count);
            let column = rotation_index * block.stride / rotation_count + point - block.start;
            mask |= remainder_sequence(l, f, g, input, block, column)?;
        }
        if mask != 0 {
            exceptional.extend((point..range.end.min(point + L::WIDTH)).filter(|p| mask >> (p - point) & 1 == 1));
        }
    }
    Ok(exceptional)
}

/// The sign `(-1)^(constant + per_index * j)` of the subresultant of index `j`.
#[derive(Default)]
struct Sign {
    constant: usize,
    per_index: usize,
}

impl Sign {
    /// The exponent of -1 at index `j`, modulo 2.
    #[inline(always)]
    fn parity(&self, j: usize) -> usize {
        (self.constant ^ (self.per_index & j)) & 1
    }

    /// Exchanging polynomials of degrees `m` and `n` gives the factor `(-1)^((m-j)(n-j))`.
    #[inline(always)]
    fn swap_operands(&mut self, m: usize, n: usize) {
        self.constant ^= m & n & 1;
        self.per_index ^= (m + n + 1) & 1;
    }
}

/// Stores the requested subresultants at `column`, and returns the mask of exceptional lanes.
///
/// Invariant: `a` has exact degree `m` and `b` formal degree `n`, and the input's subresultant of index `j` is
/// `sign(j) * numerator / (denominator * multiplier^(m-j))` times that of `a` and `b`.
#[inline(always)]
pub fn remainder_sequence<'v, L: Lanes>(
    l: L,
    mut a: &'v mut [L::Vector],
    mut b: &'v mut [L::Vector],
    input: &KernelInput,
    block: &mut OutputBlock,
    column: usize,
) -> Result<u32> {
    let mut sign = Sign::default();
    let one = l.constant(1);
    if l.all_zero(a[a.len() - 1]) {
        sign.swap_operands(a.len() - 1, b.len() - 1);
        swap(&mut a, &mut b);
    }
    if l.all_zero(a[a.len() - 1]) {
        return Ok(0);
    }
    let mut exceptional = l.zero_mask(a[a.len() - 1]);
    let (mut numerator, mut denominator, mut multiplier) = (one, one, one);
    let mut next_quotient = None;
    loop {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if n >= LONG_SEQUENCE {
            input.job.check()?;
        }
        if n == m + 1 {
            let quotient = match next_quotient.take() {
                Some(quotient) => quotient,
                None => adjacent_quotient(l, [a[m], a[m - 1]], [b[n], b[m]]),
            };
            let next = reduce_adjacent(l, a, b, quotient);
            // The usual step: the degree falls by one, and nothing is stored.
            if m > 2 && !l.all_zero(b[m - 1]) && matches!(input.outputs.get(m - 1), Some(None)) {
                (denominator, multiplier) = (l.mul(denominator, multiplier), l.mul(multiplier, quotient[0]));
                exceptional |= l.zero_mask(b[m - 1]);
                block.degree_seen[m - 1] = true;
                next_quotient = Some(next);
                sign.swap_operands(m, m - 1);
                (a, b) = (&mut b[..m], a);
                continue;
            }
            multiplier = l.mul(multiplier, quotient[0]);
        } else if n >= m {
            multiplier = l.mul(multiplier, pseudo_reduce(l, a, b));
        }
        let mut len = b.len().min(m);
        while len > 0 && l.all_zero(b[len - 1]) {
            len -= 1;
        }
        let Some(r) = len.checked_sub(1) else { return Ok(exceptional) };
        b = &mut b[..len];
        exceptional |= l.zero_mask(b[r]);
        if r + 1 < m
            && let Some(&Some(output)) = input.outputs.get(m - 1)
        {
            let factor = l.mul(numerator, l.pow(a[m], n + 1 - m));
            store(l, b, [factor, l.mul(denominator, multiplier)], sign.parity(m - 1), output, block, column);
        }
        numerator = l.mul(numerator, l.pow(a[m], n - r));
        denominator = l.mul(denominator, l.pow(multiplier, m - r));
        if let Some(wanted) = input.outputs.get(r) {
            block.degree_seen[r] = true;
            if let Some(output) = *wanted {
                let factor = l.mul(numerator, l.pow(b[r], m - r - 1));
                store(l, b, [factor, denominator], sign.parity(r), output, block, column);
            }
        }
        if r == 0 {
            return Ok(exceptional);
        }
        sign.swap_operands(m, r);
        swap(&mut a, &mut b);
    }
}

/// The pseudo-quotient when `b` has one degree more than `a`, from the two leading coefficients of each: the `c` for
/// which `c[0] b + (c[1] y + c[2]) a` has lower degree than `a`.
#[inline(always)]
fn adjacent_quotient<L: Lanes>(l: L, a: [L::Vector; 2], b: [L::Vector; 2]) -> [L::Vector; 3] {
    [l.mul(a[0], a[0]), l.neg(l.mul(a[0], b[0])), l.dot([b[0], l.neg(b[1])], [a[1], a[0]])]
}

/// Replaces `b` by the pseudo-remainder for the quotient `c`. Returns the next quotient, which is valid if the degree
/// falls by just one. That is a long chain of dependent products, so it starts first, and the other coefficients hide
/// its latency.
#[inline(always)]
fn reduce_adjacent<L: Lanes>(l: L, a: &[L::Vector], b: &mut [L::Vector], c: [L::Vector; 3]) -> [L::Vector; 3] {
    let (mut len, mut next) = (a.len() - 1, c);
    if let [.., third, second, first, lead] = *a {
        (b[len - 1], b[len - 2]) = (l.dot(c, [b[len - 1], second, first]), l.dot(c, [b[len - 2], third, second]));
        next = adjacent_quotient(l, [b[len - 1], b[len - 2]], [lead, first]);
        len -= 2;
    }
    let mut previous = a[len - 1];
    for (x, pair) in b[1..len].iter_mut().zip(a[..len].windows(2)).rev() {
        (*x, previous) = (l.dot(c, [*x, pair[0], if L::MANY_REGISTERS { previous } else { pair[1] }]), pair[0]);
    }
    b[0] = l.dot([c[0], c[2]], [b[0], a[0]]);
    next
}

/// Replaces any `b` that is at least as long as `a` by its pseudo-remainder. Returns the power of `a`'s leading
/// coefficient by which `b` was multiplied.
#[inline(always)]
fn pseudo_reduce<L: Lanes>(l: L, a: &[L::Vector], b: &mut [L::Vector]) -> L::Vector {
    let m = a.len() - 1;
    let mut multiplier = l.constant(1);
    for shift in (0..b.len() - m).rev() {
        // A coefficient receives the multiplier only when it enters the window that a step changes.
        b[shift] = l.mul(b[shift], multiplier);
        let top = l.neg(b[shift + m]);
        if !l.all_zero(top) {
            for (x, &y) in b[shift..shift + m].iter_mut().zip(a) {
                *x = l.dot([a[m], top], [*x, y]);
            }
            multiplier = l.mul(multiplier, a[m]);
        }
    }
    multiplier
}

/// Stores `remainder * numerator` with the sign `(-1)^sign_parity`, and the denominator in its own line.
#[inline(always)]
fn store<L: Lanes>(
    l: L,
    remainder: &[L::Vector],
    [numerator, denominator]: [L::Vector; 2],
    sign_parity: usize,
    output: OutputLines,
    block: &mut OutputBlock,
    column: usize,
) {
    let factor = if sign_parity == 1 { l.neg(numerator) } else { numerator };
    for (line, &c) in (output.first..).zip(remainder.iter().skip(output.lowest)) {
        l.store(l.decode(l.mul(c, factor)), &mut block.lines[line * block.stride + column..]);
    }
    l.store(l.decode(denominator), &mut block.lines[output.denominator * block.stride + column..]);
}
