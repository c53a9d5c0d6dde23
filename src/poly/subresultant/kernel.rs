//! The fast path: Euclid's algorithm in `y` at one value of `x` in each lane, without divisions.
//!
//! All lanes follow the degrees of the most generic one, so symmetric and singular curves stay on
//! the vector path. A lane whose leading coefficient vanishes alone is a *stray*, and is redone by itself.

use std::mem::swap;
use std::ops::Range;

use super::values::{Curves, Prepared, evaluate};
use crate::arith::simd::Lanes;
use crate::runtime::{Job, Result};

/// From this degree on, one remainder sequence is long enough to need checks for cancellation.
const LONG_SEQUENCE: usize = 512;

/// Where one subresultant goes: its coefficients from `lowest` up take consecutive lines from `first`.
#[derive(Clone, Copy)]
pub struct Slot {
    pub lowest: usize,
    pub first: usize,
    /// The line of their common denominator.
    pub denominator: usize,
}

/// What to compute, for all blocks of points.
pub struct Task<'a> {
    pub curves: Curves<'a>,
    /// One entry for each index below both degrees.
    pub slots: Vec<Option<Slot>>,
    pub job: &'a Job,
}

/// Results at the points from `start`. A line has `stride` entries: at the points, then at each of their rotations.
pub struct Block {
    pub start: usize,
    pub stride: usize,
    pub lines: Vec<u64>,
    /// Whether each index occurred as the degree of a remainder.
    pub seen: Vec<bool>,
}

/// Fills the block at the points in `range` and their rotations, and returns the points of which any is a stray.
#[inline(always)]
pub fn run<L: Lanes>(
    l: L,
    task: &Task,
    prepared: &Prepared,
    range: Range<usize>,
    block: &mut Block,
) -> Result<Vec<usize>> {
    let (curves, sides) = (&task.curves, task.curves.sides());
    let (mut powers, mut values) = (vec![l.constant(1); prepared.powers], vec![l.splat(0); sides * curves.rows.len()]);
    let mut strays = Vec::new();
    for point in range.clone().step_by(L::WIDTH) {
        evaluate(l, curves, prepared, point, &mut powers, &mut values);
        let mut mask = 0;
        for (side, values) in values.chunks_mut(curves.rows.len()).enumerate() {
            let (f, g) = values.split_at_mut(curves.first_len);
            mask |= remainder_sequence(l, f, g, task, block, side * block.stride / sides + point - block.start)?;
        }
        if mask != 0 {
            strays.extend((point..range.end.min(point + L::WIDTH)).filter(|p| mask >> (p - point) & 1 == 1));
        }
    }
    Ok(strays)
}

/// The sign `(-1)^(constant + slope * j)` of the subresultant of index `j`.
#[derive(Default)]
struct Sign {
    constant: usize,
    slope: usize,
}

impl Sign {
    /// Exchanging polynomials of degrees `m` and `n` gives the factor `(-1)^((m-j)(n-j))`.
    #[inline(always)]
    fn exchange(&mut self, m: usize, n: usize) {
        self.constant ^= m & n & 1;
        self.slope ^= (m + n + 1) & 1;
    }
}

/// Stores the wanted subresultants at `column`, and returns the mask of stray lanes.
///
/// Throughout, `a` has exact degree `m` and `b` formal degree `n`, and the input's subresultant of
/// index `j` is `sign(j) * numerator / (denominator * multiplier^(m-j))` times that of `a` and `b`.
#[inline(always)]
fn remainder_sequence<'v, L: Lanes>(
    l: L,
    mut a: &'v mut [L::Vector],
    mut b: &'v mut [L::Vector],
    task: &Task,
    block: &mut Block,
    column: usize,
) -> Result<u32> {
    let (mut sign, one) = (Sign::default(), l.constant(1));
    if l.all_zero(a[a.len() - 1]) {
        sign.exchange(a.len() - 1, b.len() - 1);
        swap(&mut a, &mut b);
    }
    if l.all_zero(a[a.len() - 1]) {
        return Ok(0);
    }
    let mut strays = l.zero_mask(a[a.len() - 1]);
    let (mut numerator, mut denominator, mut multiplier) = (one, one, one);
    let mut ahead = None;
    loop {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if n >= LONG_SEQUENCE {
            task.job.check()?;
        }
        if n == m + 1 {
            let quotient = match ahead.take() {
                Some(known) => known,
                None => adjacent_quotient(l, [a[m], a[m - 1]], [b[n], b[m]]),
            };
            let next = reduce_adjacent(l, a, b, quotient);
            // The usual step: the degree falls by one, and nothing is stored.
            if m > 2 && !l.all_zero(b[m - 1]) && matches!(task.slots.get(m - 1), Some(None)) {
                (denominator, multiplier) = (l.mul(denominator, multiplier), l.mul(multiplier, quotient[0]));
                (strays, block.seen[m - 1], ahead) = (strays | l.zero_mask(b[m - 1]), true, Some(next));
                sign.exchange(m, m - 1);
                (a, b) = (&mut b[..m], a);
                continue;
            }
            multiplier = l.mul(multiplier, quotient[0]);
        } else if n >= m {
            multiplier = l.mul(multiplier, reduce(l, a, b));
        }
        let mut len = b.len().min(m);
        while len > 0 && l.all_zero(b[len - 1]) {
            len -= 1;
        }
        let Some(r) = len.checked_sub(1) else { return Ok(strays) };
        b = &mut b[..len];
        strays |= l.zero_mask(b[r]);
        if r + 1 < m
            && let Some(&Some(slot)) = task.slots.get(m - 1)
        {
            let factor = l.mul(numerator, l.pow(a[m], n + 1 - m));
            store(l, b, [factor, l.mul(denominator, multiplier)], (&sign, m - 1), slot, block, column);
        }
        numerator = l.mul(numerator, l.pow(a[m], n - r));
        denominator = l.mul(denominator, l.pow(multiplier, m - r));
        if let Some(wanted) = task.slots.get(r) {
            block.seen[r] = true;
            if let Some(slot) = *wanted {
                store(l, b, [l.mul(numerator, l.pow(b[r], m - r - 1)), denominator], (&sign, r), slot, block, column);
            }
        }
        if r == 0 {
            return Ok(strays);
        }
        sign.exchange(m, r);
        swap(&mut a, &mut b);
    }
}

/// From the first two coefficients of `a` and of `b`, one degree above it: the `c` for which
/// `c[0] b + (c[1] y + c[2]) a` has lower degree than `a`.
#[inline(always)]
fn adjacent_quotient<L: Lanes>(l: L, a: [L::Vector; 2], b: [L::Vector; 2]) -> [L::Vector; 3] {
    [l.mul(a[0], a[0]), l.neg(l.mul(a[0], b[0])), l.dot([b[0], l.neg(b[1])], [a[1], a[0]])]
}

/// Replaces `b` by that remainder, and gives the next quotient if the degree falls by just one. That is a long
/// chain of dependent products, so it comes first, and the other coefficients fill the wait.
#[inline(always)]
fn reduce_adjacent<L: Lanes>(l: L, a: &[L::Vector], b: &mut [L::Vector], c: [L::Vector; 3]) -> [L::Vector; 3] {
    let (mut len, mut next) = (a.len() - 1, c);
    if let [.., third, second, first, lead] = *a {
        (b[len - 1], b[len - 2]) = (l.dot(c, [b[len - 1], second, first]), l.dot(c, [b[len - 2], third, second]));
        next = adjacent_quotient(l, [b[len - 1], b[len - 2]], [lead, first]);
        len -= 2;
    }
    let mut kept = a[len - 1];
    for (x, pair) in b[1..len].iter_mut().zip(a[..len].windows(2)).rev() {
        (*x, kept) = (l.dot(c, [*x, pair[0], if L::MANY_REGISTERS { kept } else { pair[1] }]), pair[0]);
    }
    b[0] = l.dot([c[0], c[2]], [b[0], a[0]]);
    next
}

/// Like [`reduce_adjacent`], for any `b` that is at least as long as `a`.
#[inline(always)]
fn reduce<L: Lanes>(l: L, a: &[L::Vector], b: &mut [L::Vector]) -> L::Vector {
    let (m, mut multiplier) = (a.len() - 1, l.constant(1));
    for shift in (0..b.len() - m).rev() {
        // Each coefficient catches up with the multiplier as it enters the window.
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

#[inline(always)]
fn store<L: Lanes>(
    l: L,
    remainder: &[L::Vector],
    [numerator, denominator]: [L::Vector; 2],
    (sign, index): (&Sign, usize),
    slot: Slot,
    block: &mut Block,
    column: usize,
) {
    let factor = if (sign.constant ^ (sign.slope & index)) & 1 == 1 { l.neg(numerator) } else { numerator };
    for (line, &c) in (slot.first..).zip(remainder.iter().skip(slot.lowest)) {
        l.store(l.decode(l.mul(c, factor)), &mut block.lines[line * block.stride + column..]);
    }
    l.store(l.decode(denominator), &mut block.lines[slot.denominator * block.stride + column..]);
}
