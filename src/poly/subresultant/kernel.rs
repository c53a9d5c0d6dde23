//! The fast path: Euclid's algorithm in `y` at one value of `x` in each lane, without divisions.
//!
//! All lanes follow the degrees of the most generic one, so symmetric and singular curves stay on
//! the vector path. A lane whose leading coefficient vanishes alone is a *stray*, and is redone by itself.

use std::mem::swap;
use std::ops::Range;

use crate::arith::simd::Lanes;
use crate::error::Result;
use crate::job::Job;

/// From this degree on, one remainder sequence is long enough to need checks for cancellation.
const LONG_SEQUENCE: usize = 512;

/// One coefficient of a curve in `y`, as a function of the point.
pub enum Row<'a> {
    Coefficients(&'a [u64]),
    /// Its values at all the points, with a vector of padding.
    Values(&'a [u64]),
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
    pub curves: [Vec<Row<'a>>; 2],
    /// With a vector of padding.
    pub points: &'a [u64],
    /// One entry for each index below both degrees.
    pub slots: Vec<Option<Slot>>,
    pub job: &'a Job,
}

/// Results at the points from `start`: lines of `stride` entries, zero where a subresultant is.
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
    rows: [Vec<Groups>; 2],
    powers: usize,
}

#[inline(always)]
pub fn prepare<L: Lanes>(l: L, task: &Task) -> Prepared {
    let mut prepared = Prepared { rows: Default::default(), powers: 2 };
    let mut encoded = Vec::new();
    for (curve, rows) in task.curves.iter().zip(&mut prepared.rows) {
        for row in curve {
            let mut groups = Groups::default();
            if let Row::Coefficients(row) = row {
                encoded.clear();
                encoded.resize(row.len() + 8, 0);
                for (from, to) in row.chunks(L::WIDTH).zip(encoded.chunks_mut(L::WIDTH)) {
                    l.store(l.encode(l.load_partial(from)), to);
                }
                let mut next = 0;
                while let Some(skipped) = row.get(next..).and_then(|rest| rest.iter().position(|&c| c != 0)) {
                    let first = next + skipped;
                    if row.iter().skip(first + 3).take(5).any(|&c| c != 0) {
                        groups.long.push((first, std::array::from_fn(|i| encoded[first + i])));
                        next = first + 8;
                    } else {
                        groups.short.push((first, std::array::from_fn(|i| encoded[first + i])));
                        next = first + 3;
                    }
                }
                prepared.powers = prepared.powers.max(next);
            }
            rows.push(groups);
        }
    }
    prepared
}

/// Fills the block at the points in `range`, and returns the strays.
#[inline(always)]
pub fn run<L: Lanes>(
    l: L,
    task: &Task,
    prepared: &Prepared,
    range: Range<usize>,
    block: &mut Block,
) -> Result<Vec<usize>> {
    let mut powers = vec![l.constant(1); prepared.powers];
    let mut values = [vec![l.splat(0); task.curves[0].len()], vec![l.splat(0); task.curves[1].len()]];
    let mut strays = Vec::new();
    for point in range.clone().step_by(L::WIDTH) {
        powers[1] = l.encode(l.load(&task.points[point..]));
        for k in 2..powers.len() {
            powers[k] = l.mul(powers[k / 2], powers[k - k / 2]);
        }
        for ((curve, groups), values) in task.curves.iter().zip(&prepared.rows).zip(&mut values) {
            for ((row, groups), value) in curve.iter().zip(groups).zip(values) {
                *value = match row {
                    Row::Values(all) => l.encode(l.load(&all[point..])),
                    Row::Coefficients(_) => {
                        let sum = add_groups(l, l.splat(0), &groups.long, &powers);
                        l.reduce(add_groups(l, sum, &groups.short, &powers))
                    }
                };
            }
        }
        let [f, g] = &mut values;
        let mask = remainder_sequence(l, f, g, task, block, point - block.start)?;
        if mask != 0 {
            strays.extend((point..range.end.min(point + L::WIDTH)).filter(|p| mask >> (p - point) & 1 == 1));
        }
    }
    Ok(strays)
}

/// Adds the groups' values to `sum`. It reduces often enough that two calls leave a loose value.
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
        if count % 4 == 3 {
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
