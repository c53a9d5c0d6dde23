//! The fast path: Euclid's algorithm in `y` at one value of `x` in each lane, without divisions.
//!
//! All lanes follow the degrees of the most generic one, so symmetric and singular curves stay on
//! the vector path. A lane whose leading coefficient vanishes alone is a *stray*, and is redone by itself.

use std::mem::swap;
use std::ops::Range;

use crate::arith::simd::Lanes;
use crate::error::Result;
use crate::job::Job;
use crate::watch::{claim, spend};

/// From this degree on, one remainder sequence is long enough to need checks for cancellation.
const LONG_SEQUENCE: usize = 512;

/// The even or the odd part of a curve's coefficient in `y`, as a function of `x^2`.
pub enum Part {
    Coefficients(Vec<u64>),
    /// Its values at all the points, with a vector of padding.
    Values(Vec<u64>),
}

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
    pub curves: [Vec<[Part; 2]>; 2],
    /// Each stands for itself and its negative, which share their evaluation. A vector of padding follows.
    pub points: &'a [u64],
    /// One entry for each index below both degrees.
    pub slots: Vec<Option<Slot>>,
    pub job: &'a Job,
}

/// Results at the points from `start`. A line has `stride` entries: first at the points, then at their negatives.
pub struct Block {
    pub start: usize,
    pub stride: usize,
    pub lines: Vec<u64>,
    /// Whether each index occurred as the degree of a remainder.
    pub seen: Vec<bool>,
}

/// Encoded coefficients in groups that suit [`Lanes::dot`], each with its first exponent. Zeros are skipped.
#[derive(Default)]
struct Groups {
    long: Vec<(usize, [u64; 8])>,
    short: Vec<(usize, [u64; 3])>,
}

/// The curves in one level's encoding.
pub struct Prepared {
    rows: [Vec<[Groups; 2]>; 2],
    powers: usize,
}

#[inline(always)]
pub fn prepare<L: Lanes>(l: L, task: &Task) -> Prepared {
    let mut prepared = Prepared { rows: Default::default(), powers: 2 };
    for (curve, rows) in task.curves.iter().zip(&mut prepared.rows) {
        claim::<[Groups; 4]>(curve.len());
        rows.resize_with(curve.len(), Default::default);
        for (part, groups) in curve.iter().flatten().zip(rows.iter_mut().flatten()) {
            if let Part::Coefficients(coefficients) = part {
                spend(100 + coefficients.len());
                let mut encoded = vec![0; coefficients.len() + 8];
                for (from, to) in coefficients.chunks(L::WIDTH).zip(encoded.chunks_mut(L::WIDTH)) {
                    l.store(l.encode(l.load_partial(from)), to);
                }
                prepared.powers = prepared.powers.max(groups.fill(coefficients, &encoded));
            }
        }
    }
    prepared
}

impl Groups {
    /// Returns the number of powers that the groups read.
    fn fill(&mut self, coefficients: &[u64], encoded: &[u64]) -> usize {
        let mut next = 0;
        while let Some(skipped) = coefficients.iter().skip(next).position(|&c| c != 0) {
            let first = next + skipped;
            if coefficients.iter().skip(first + 3).take(5).any(|&c| c != 0) {
                self.long.push((first, std::array::from_fn(|i| encoded[first + i])));
                next = first + 8;
            } else {
                self.short.push((first, std::array::from_fn(|i| encoded[first + i])));
                next = first + 3;
            }
        }
        next
    }
}

/// Fills the block at the points in `range` and their negatives, and returns the points of which either is a stray.
#[inline(always)]
pub fn run<L: Lanes>(
    l: L,
    task: &Task,
    prepared: &Prepared,
    range: Range<usize>,
    block: &mut Block,
) -> Result<Vec<usize>> {
    let mut powers = vec![l.constant(1); prepared.powers];
    let (f_len, all_len) = (task.curves[0].len(), task.curves[0].len() + task.curves[1].len());
    let mut values = vec![l.splat(0); 2 * all_len];
    let mut strays = Vec::new();
    for point in range.clone().step_by(L::WIDTH) {
        let x = l.encode(l.load(&task.points[point..]));
        powers[1] = l.mul(x, x);
        for k in 2..powers.len() {
            powers[k] = l.mul(powers[k / 2], powers[k - k / 2]);
        }
        let rows = task.curves.iter().flatten().zip(prepared.rows.iter().flatten());
        for (j, (parts, groups)) in rows.enumerate() {
            let even = evaluate(l, &parts[0], &groups[0], &powers, point);
            let odd = l.mul(evaluate(l, &parts[1], &groups[1], &powers, point), x);
            (values[j], values[all_len + j]) = (l.reduce(l.add(even, odd)), l.reduce(l.sub(even, odd)));
        }
        let mut mask = 0;
        for (side, values) in values.chunks_mut(all_len).enumerate() {
            let (f, g) = values.split_at_mut(f_len);
            mask |= remainder_sequence(l, f, g, task, block, side * block.stride / 2 + point - block.start)?;
        }
        if mask != 0 {
            strays.extend((point..range.end.min(point + L::WIDTH)).filter(|p| mask >> (p - point) & 1 == 1));
        }
    }
    Ok(strays)
}

/// The part's value, as a sum of at most six tight ones.
#[inline(always)]
fn evaluate<L: Lanes>(l: L, part: &Part, groups: &Groups, powers: &[L::Vector], point: usize) -> L::Vector {
    match part {
        Part::Values(all) => l.encode(l.load(&all[point..])),
        Part::Coefficients(_) => add_groups(l, add_groups(l, l.splat(0), &groups.long, powers), &groups.short, powers),
    }
}

/// Adds the groups' values to `sum`. It leaves at most two more terms than it got, or than one.
#[inline(always)]
fn add_groups<L: Lanes, const N: usize>(
    l: L,
    mut sum: L::Vector,
    groups: &[(usize, [u64; N])],
    powers: &[L::Vector],
) -> L::Vector {
    for (count, (first, words)) in groups.iter().enumerate() {
        let (mut coefficients, mut monomials) = ([sum; N], [sum; N]);
        for (i, &power) in powers[*first..][..N].iter().enumerate() {
            (coefficients[i], monomials[i]) = (l.splat(words[i]), power);
        }
        sum = l.add(sum, l.dot(coefficients, monomials));
        if count % 3 == 2 {
            sum = l.reduce(sum);
        }
    }
    sum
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
    loop {
        let (m, n) = (a.len() - 1, b.len() - 1);
        if n >= LONG_SEQUENCE {
            task.job.check()?;
        }
        if n >= m {
            multiplier = l.mul(multiplier, if n == m + 1 { reduce_adjacent(l, a, b) } else { reduce(l, a, b) });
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

/// Replaces `b`, one degree above `a`, by a multiple of its remainder. Returns the multiplier.
#[inline(always)]
fn reduce_adjacent<L: Lanes>(l: L, a: &[L::Vector], b: &mut [L::Vector]) -> L::Vector {
    let m = a.len() - 1;
    let (square, linear) = (l.mul(a[m], a[m]), l.neg(l.mul(a[m], b[m + 1])));
    let constant = l.dot([b[m + 1], l.neg(b[m])], [a[m - 1], a[m]]);
    // From the top down, so that the next step's quotient is ready early.
    let mut upper = a[m - 1];
    for (x, &lower) in b[1..m].iter_mut().zip(&a[..m - 1]).rev() {
        *x = l.dot([square, linear, constant], [*x, lower, upper]);
        upper = lower;
    }
    b[0] = l.dot([square, constant], [b[0], upper]);
    square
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
