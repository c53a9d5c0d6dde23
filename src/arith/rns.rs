//! Convolutions modulo a large `N` in a residue number system: the coefficients are reduced modulo many word-size primes,
//! transformed modulo each, and brought back by the explicit Chinese remainder theorem (Montgomery and Silverman).
//!
//! Both conversions are matrix products over all coefficients at once (Doliskani, Giorgi, Lebreton and Schost,
//! "Simultaneous conversions with the residue number system using linear algebra"). They are quadratic in the length of
//! `N`, but the transforms are a third as long as those of Kronecker substitution, and one word of Montgomery's reduction
//! takes the place of a long division.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use rug::Integer;
use rug::integer::Order;

use super::auxiliary::{Spectrum, prime_count_for};
use super::buffer::BufferPool;
use super::digits::split_into_digits;
use super::exact_matrix::{
    DIGIT_BITS, DIGIT_MASK, PANEL_WIDTH, PanelRow, STRIP_WIDTH, StripRow, WideRow, tile, to_operands,
};
use super::ntt::Ntt;
use super::primes::is_prime;
use super::simd::{Backend, EXACT_TERMS, Lanes, VECTOR_PRIME_LIMIT, with_lanes};
use super::{TransformSize, WordModulus};
use crate::runtime::cpu::Level;
use crate::runtime::{Job, interrupt, memory};

/// Every prime is 1 modulo this.
const MAX_LEN: usize = 1 << 24;
/// A coefficient of a convolution is a sum of at most 2 to this many products.
const SUMMAND_BITS: u32 = 38;
const POOLED_BUFFERS: usize = 64;
/// The panels in one parallel task.
const PANELS_PER_TASK: usize = 8;

/// The primes in descending order, with their transforms and spare buffers. Rings of one call share them.
pub struct RnsPrimes {
    known: Mutex<Vec<Arc<Ntt>>>,
    pool: BufferPool,
}

impl Default for RnsPrimes {
    fn default() -> Self {
        Self { known: Mutex::default(), pool: BufferPool::with_capacity(POOLED_BUFFERS) }
    }
}

impl RnsPrimes {
    fn first(&self, count: usize, level: Level) -> Vec<Arc<Ntt>> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mut candidate = known.last().map_or(VECTOR_PRIME_LIMIT + 1, |ntt| ntt.word.p);
        while known.len() < count {
            interrupt::poll(1000);
            candidate -= MAX_LEN as u64;
            if is_prime(candidate) {
                let word = WordModulus::new(candidate);
                known.push(Arc::new(Ntt::new(word, Backend::new(word, level))));
            }
        }
        known[..count].to_vec()
    }
}

/// The tables for one modulus `N`. Here `M` is the product of the primes `q`.
pub struct Rns {
    modulus: Integer,
    /// A multiple of [`STRIP_WIDTH`] of them.
    primes: Vec<Arc<Ntt>>,
    digit_count: usize,
    /// For each strip of primes, and each digit's place, the residues of that power of 2^52.
    radix_powers: Vec<StripRow>,
    /// For each prime, the inverse of `M/q` modulo `q`.
    cofactor_inverses: Vec<u64>,
    /// For each strip of digit places, those digits of each `2^64 M/q` modulo `N`, and last of `-2^64 M` modulo `N`.
    cofactor_digits: Vec<StripRow>,
    /// `-1/N` modulo 2^64.
    montgomery_factor: u64,
    pool: BufferPool,
}

/// `M` is at least four times any coefficient of a convolution.
fn prime_count(modulus: &Integer) -> usize {
    prime_count_for(f64::from(2 * modulus.significant_bits() + SUMMAND_BITS + 2)).next_multiple_of(STRIP_WIDTH)
}

impl Rns {
    /// Whether the modulus is odd, and the primes and the exact sums have room for this convolution.
    pub fn supports(modulus: &Integer, size: TransformSize) -> bool {
        modulus.is_odd()
            && size.len <= MAX_LEN
            && size.terms <= (1 << SUMMAND_BITS) / size.len
            && prime_count(modulus) < EXACT_TERMS
    }

    pub fn new(modulus: &Integer, primes: &RnsPrimes, level: Level) -> Self {
        let pool = primes.pool.clone();
        let primes = primes.first(prime_count(modulus), level);
        let words: Vec<WordModulus> = primes.iter().map(|ntt| ntt.word).collect();
        let digit_count = modulus.significant_bits().div_ceil(DIGIT_BITS) as usize;
        memory::reserve::<u64>(2 * primes.len() * digit_count);
        let mut radix_powers = Vec::new();
        for strip in words.as_chunks::<STRIP_WIDTH>().0 {
            interrupt::poll(40 * digit_count);
            let next =
                |powers: &StripRow| std::array::from_fn(|c| strip[c].reduce(u128::from(powers[c]) << DIGIT_BITS));
            radix_powers.extend(std::iter::successors(Some([1; STRIP_WIDTH]), |row| Some(next(row))).take(digit_count));
        }
        let product = words.iter().fold(Integer::from(1), |product, word| product * word.p);
        let reduced_product = Integer::from(&product << 64u32).modulo(modulus);
        let row_count = primes.len() + 1;
        let mut cofactor_digits = vec![[0; STRIP_WIDTH]; digit_count.div_ceil(STRIP_WIDTH) * row_count];
        let mut set_row = |row: usize, residue: Integer| {
            let mut digits = vec![0; digit_count];
            split_into_digits(residue.as_limbs(), DIGIT_BITS, &mut digits);
            for (place, digit) in digits.into_iter().enumerate() {
                cofactor_digits[place / STRIP_WIDTH * row_count + row][place % STRIP_WIDTH] = digit;
            }
        };
        let mut cofactor_inverses = Vec::new();
        for (row, &word) in words.iter().enumerate() {
            interrupt::poll(100 * digit_count);
            let cofactor = Integer::from(product.div_exact_ref(&word.p.into()));
            cofactor_inverses.push(word.inv(word.reduce_integer(&cofactor)).unwrap_or(0));
            // Where `q` is a unit modulo `N`, adding a multiple of `N` makes the division by `q` exact, in linear time.
            set_row(
                row,
                match word.inv(word.reduce_integer(modulus)) {
                    Some(inverse) => {
                        let multiple = word.mul(word.neg(word.reduce_integer(&reduced_product)), inverse);
                        (Integer::from(modulus * multiple) + &reduced_product).div_exact(&word.p.into())
                    }
                    None => (cofactor << 64u32).modulo(modulus),
                },
            );
        }
        set_row(primes.len(), (-reduced_product).modulo(modulus));
        for table in [radix_powers.as_flattened_mut(), cofactor_digits.as_flattened_mut()] {
            with_lanes!(primes[0].backend, |l| to_operands(l, table));
        }
        // Each Newton step doubles the correct bits, and an odd number is its own inverse modulo 8.
        let low = modulus.to_u64_wrapping();
        let inverse = (0..5).fold(low, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(low))));
        Self {
            modulus: modulus.clone(),
            primes,
            digit_count,
            radix_powers,
            cofactor_inverses,
            cofactor_digits,
            montgomery_factor: inverse.wrapping_neg(),
            pool,
        }
    }

    /// The transforms of length `len`, with those of each strip of primes in one buffer.
    pub fn transform(&self, a: &[Integer], len: usize, job: &Job) -> Spectrum {
        let bits = a.iter().map(Integer::significant_bits).max().unwrap_or(0);
        let digit_count = (bits.div_ceil(DIGIT_BITS) as usize).max(1);
        let tasks: Vec<&[Integer]> = a.chunks(PANELS_PER_TASK * PANEL_WIDTH).collect();
        let panels =
            job.map_arithmetic(tasks.len(), (400 * digit_count) as f64, |task| self.panels(tasks[task], digit_count));
        let cycles = (a.len() * (digit_count + 10) + 12 * len) as f64;
        Spectrum(job.map_arithmetic(self.primes.len() / STRIP_WIDTH, cycles, |strip| {
            let primes = &self.primes[strip * STRIP_WIDTH..][..STRIP_WIDTH];
            let powers = &self.radix_powers[strip * self.digit_count..][..digit_count];
            let mut buffer = self.pool.scratch(STRIP_WIDTH * len);
            buffer.chunks_exact_mut(len).for_each(|values| values[a.len()..].fill(0));
            let mut sums = [[WideRow::default(); STRIP_WIDTH]; PANELS_PER_TASK];
            for (task, panels) in panels.iter().enumerate() {
                interrupt::poll(8 * panels.len());
                let sums = &mut sums[..panels.len() / digit_count];
                let tiles = &mut *sums;
                with_lanes!(primes[0].backend, |l| {
                    for (panel, sums) in panels.chunks_exact(digit_count).zip(tiles) {
                        tile(l, panel, powers, sums);
                    }
                });
                for (column, (ntt, values)) in primes.iter().zip(buffer.chunks_exact_mut(len)).enumerate() {
                    let (sums, values, word) = (&*sums, &mut values[task * PANELS_PER_TASK * PANEL_WIDTH..], ntt.word);
                    with_lanes!(ntt.backend, |l| encode_sums(l, word, sums, column, values));
                }
            }
            primes.iter().zip(buffer.chunks_exact_mut(len)).for_each(|(ntt, values)| ntt.forward_in_place(values));
            buffer
        }))
    }

    /// The digits of the integers, as one panel of `digit_count` rows for each [`PANEL_WIDTH`] of them.
    fn panels(&self, integers: &[Integer], digit_count: usize) -> Vec<PanelRow> {
        let mut rows = vec![[0; PANEL_WIDTH]; integers.len().div_ceil(PANEL_WIDTH) * digit_count];
        interrupt::poll(3 * PANEL_WIDTH * rows.len());
        for (panel, integers) in rows.chunks_exact_mut(digit_count).zip(integers.chunks(PANEL_WIDTH)) {
            for (lane, n) in integers.iter().enumerate() {
                let (mut limbs, mut pending, mut pending_bits) = (n.as_limbs().iter(), 0u64, 0);
                for row in &mut *panel {
                    let limb = if pending_bits < DIGIT_BITS { limbs.next().copied().unwrap_or(0) } else { 0 };
                    row[lane] = (pending | limb << pending_bits) & DIGIT_MASK;
                    (pending, pending_bits) = match pending_bits.checked_sub(DIGIT_BITS) {
                        Some(rest) => (pending >> DIGIT_BITS, rest),
                        None => (limb >> (DIGIT_BITS - pending_bits), pending_bits + 64 - DIGIT_BITS),
                    };
                }
            }
        }
        let words = rows.as_flattened_mut();
        with_lanes!(self.primes[0].backend, |l| to_operands(l, words));
        rows
    }

    /// The coefficients in `range` of the sum of the products of `pairs`, reduced modulo `N`. A transform may be longer
    /// than `len`: its first values are the transform of the polynomial modulo `x^len - 1`.
    pub fn convolve<'s>(
        &self,
        pairs: &[(&'s Spectrum, &'s Spectrum)],
        len: usize,
        range: Range<usize>,
        job: &Job,
    ) -> Vec<Integer> {
        let padded_len = range.len().next_multiple_of(PANEL_WIDTH);
        // For each prime, the coefficients times its cofactor's inverse.
        let scaled =
            job.map_arithmetic(self.primes.len() / STRIP_WIDTH, (len * (12 + 2 * pairs.len())) as f64, |strip| {
                let (mut scratch, mut scaled) = (self.pool.scratch(len), self.pool.scratch(STRIP_WIDTH * padded_len));
                for column in 0..STRIP_WIDTH {
                    let prime = strip * STRIP_WIDTH + column;
                    let own =
                        |values: &'s Spectrum| &values.0[strip][column * values.0[strip].len() / STRIP_WIDTH..][..len];
                    let pairs: Vec<_> = pairs.iter().map(|(a, b)| (own(a), own(b))).collect();
                    let out = &mut scaled[column * padded_len..][..padded_len];
                    out[range.len()..].fill(0);
                    self.primes[prime].convolve_scaled(
                        &pairs,
                        &mut scratch,
                        range.clone(),
                        self.cofactor_inverses[prime],
                        out,
                    );
                }
                scaled
            });
        let rows: Vec<&[u64]> = scaled.iter().flat_map(|strip| strip.chunks(padded_len.max(1))).collect();
        let task_len = PANELS_PER_TASK * PANEL_WIDTH;
        let cycles = (task_len * (300 + self.primes.len() * (3 + self.digit_count / 8))) as f64;
        memory::reserve::<u64>(range.len() * (self.digit_count + 4));
        let tasks = job.map_arithmetic(range.len().div_ceil(task_len), cycles, |task| {
            self.combine(&rows, task * task_len..range.len().min((task + 1) * task_len))
        });
        tasks.into_iter().flatten().collect()
    }

    /// The integers at these places of the rows. With `y` the residue times its cofactor's inverse, an integer is the sum
    /// of all `y M/q`, less `M` times the sum of all `y/q` rounded to the nearest integer.
    fn combine(&self, rows: &[&[u64]], places: Range<usize>) -> Vec<Integer> {
        let reciprocals: Vec<f64> = self.primes.iter().map(|ntt| 1.0 / ntt.word.p as f64).collect();
        let mut panel = vec![[0; PANEL_WIDTH]; rows.len() + 1];
        // The sums exceed `N` by less than two digits.
        let mut digits = vec![[0; PANEL_WIDTH]; self.digit_count.next_multiple_of(STRIP_WIDTH) + 2];
        let (mut limbs, mut integers) = (Vec::new(), Vec::with_capacity(places.len()));
        for start in places.clone().step_by(PANEL_WIDTH) {
            interrupt::poll(2 * panel.len() * digits.len() + 5000);
            let (panel, out, reciprocals) = (&mut panel[..], &mut digits[..], &reciprocals[..]);
            with_lanes!(self.primes[0].backend, |l| {
                gather(rows, start, reciprocals, panel);
                to_operands(l, panel.as_flattened_mut());
                sum_digits(l, panel, &self.cofactor_digits, out);
            });
            for lane in 0..PANEL_WIDTH.min(places.end - start) {
                join_digits(digits.iter().map(|row| row[lane]), &mut limbs);
                integers.push(self.montgomery_reduce(&mut limbs));
            }
        }
        integers
    }

    /// A number below `2^61 N`, divided by 2^64 modulo `N`.
    fn montgomery_reduce(&self, limbs: &mut Vec<u64>) -> Integer {
        let modulus = self.modulus.as_limbs();
        limbs.resize(modulus.len() + 2, 0);
        let (multiple, mut carry) = (u128::from(limbs[0].wrapping_mul(self.montgomery_factor)), 0);
        for (limb, &m) in limbs.iter_mut().zip(modulus) {
            let sum = multiple * u128::from(m) + u128::from(*limb) + carry;
            (*limb, carry) = (sum as u64, sum >> 64);
        }
        let top = u128::from(limbs[modulus.len()]) + carry;
        limbs[modulus.len()..].copy_from_slice(&[top as u64, (top >> 64) as u64]);
        let quotient = Integer::from_digits(&limbs[1..], Order::Lsf);
        if quotient >= self.modulus { quotient - &self.modulus } else { quotient }
    }
}

/// Reduces one column of each tile modulo the prime, and writes the encoded residues.
#[inline(always)]
fn encode_sums<L: Lanes>(l: L, word: WordModulus, sums: &[[WideRow; STRIP_WIDTH]], column: usize, out: &mut [u64]) {
    const PART_BITS: u32 = 48;
    const PART_MASK: u64 = (1 << PART_BITS) - 1;
    let weights = [l.constant(1), l.constant(1 << PART_BITS), l.constant(word.reduce(1 << (2 * PART_BITS)))];
    for (tile, out) in sums.iter().zip(out.chunks_exact_mut(PANEL_WIDTH)) {
        let (WideRow { high, low }, mut parts) = (&tile[column], [[0; PANEL_WIDTH]; 3]);
        for lane in 0..PANEL_WIDTH {
            parts[0][lane] = low[lane] & PART_MASK;
            parts[1][lane] = (low[lane] >> PART_BITS | high[lane] << (DIGIT_BITS - PART_BITS)) & PART_MASK;
            parts[2][lane] = high[lane] >> (2 * PART_BITS - DIGIT_BITS);
        }
        for lane in (0..PANEL_WIDTH).step_by(L::WIDTH) {
            let encoded = [
                l.encode(l.load(&parts[0][lane..])),
                l.encode(l.load(&parts[1][lane..])),
                l.encode(l.load(&parts[2][lane..])),
            ];
            l.store(l.reduce(l.dot(encoded, weights)), &mut out[lane..]);
        }
    }
}

/// Copies the entries from `start` on into the panel, and adds a last row with the multiples of `M` to subtract.
#[inline(always)]
fn gather(rows: &[&[u64]], start: usize, reciprocals: &[f64], panel: &mut [PanelRow]) {
    const BIAS: f64 = (1u64 << DIGIT_BITS) as f64;
    let mut fractions = [0.5; PANEL_WIDTH];
    for ((row, reciprocal), copy) in rows.iter().zip(reciprocals).zip(&mut *panel) {
        copy.copy_from_slice(&row[start..start + PANEL_WIDTH]);
        for (sum, &y) in fractions.iter_mut().zip(&*copy) {
            *sum += (f64::from_bits(y | BIAS.to_bits()) - BIAS) * reciprocal;
        }
    }
    panel[rows.len()] = fractions.map(|sum| sum as u64);
}

/// Multiplies the panel by the strips of digits, and propagates the carries.
#[inline(always)]
fn sum_digits<L: Lanes>(l: L, panel: &[PanelRow], strips: &[StripRow], digits: &mut [PanelRow]) {
    let (mut carries, mut sums) = ([0; PANEL_WIDTH], [WideRow::default(); STRIP_WIDTH]);
    let (whole_strips, top) = digits.as_chunks_mut::<STRIP_WIDTH>();
    for (strip, digits) in strips.chunks_exact(panel.len()).zip(whole_strips) {
        tile(l, panel, strip, &mut sums);
        for (WideRow { high, low }, digit) in sums.iter().zip(digits) {
            for lane in 0..PANEL_WIDTH {
                let sum = low[lane] + carries[lane];
                (digit[lane], carries[lane]) = (sum & DIGIT_MASK, high[lane] + (sum >> DIGIT_BITS));
            }
        }
    }
    for lane in 0..PANEL_WIDTH {
        (top[0][lane], top[1][lane]) = (carries[lane] & DIGIT_MASK, carries[lane] >> DIGIT_BITS);
    }
}

fn join_digits(digits: impl Iterator<Item = u64>, limbs: &mut Vec<u64>) {
    limbs.clear();
    let (mut pending, mut pending_bits) = (0u64, 0);
    for digit in digits {
        pending |= digit << pending_bits;
        pending_bits += DIGIT_BITS;
        if pending_bits >= 64 {
            limbs.push(pending);
            pending_bits -= 64;
            pending = digit >> (DIGIT_BITS - pending_bits);
        }
    }
    limbs.push(pending);
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;
    use crate::runtime::Context;
    use crate::testing::{random, random_integer};

    #[test]
    fn convolutions_match_the_schoolbook_at_every_level_with_extreme_entries() {
        let mut random = random(1);
        for (level, threads) in Level::available().into_iter().zip([1, 2].into_iter().cycle()) {
            let (job, primes) =
                (Job::start(&Context { forced_level: Some(level), threads, ..Context::new() }), RnsPrimes::default());
            let shared_factor = Integer::from(primes.first(1, level)[0].word.p).pow(5);
            let all_ones = |bits: u32| (Integer::from(1) << bits) - 1u32;
            for (modulus, len, count) in [
                (3.into(), 16, 16),
                (all_ones(52), 32, 7),
                (all_ones(209), 256, 150),
                (shared_factor, 32, 17),
                (all_ones(48_000), 16, 3),
            ] {
                let rns = Rns::new(&modulus, &primes, level);
                let dense: Vec<_> = (0..count).map(|_| random_integer(&mut random, 50_000).modulo(&modulus)).collect();
                let factors = [dense, vec![modulus.clone() - 1u32; len], vec![0.into(), 1.into()], Vec::new()];
                let spectra = factors.each_ref().map(|a| rns.transform(a, len, &job));
                let mut wanted = vec![Integer::ZERO; len];
                let pairs = [(0, 0), (1, 1), (0, 2), (3, 1)];
                for (f, g) in pairs {
                    for ((i, a), (j, b)) in
                        factors[f].iter().enumerate().flat_map(|a| factors[g].iter().enumerate().map(move |b| (a, b)))
                    {
                        wanted[(i + j) % len] += a * b;
                    }
                }
                wanted.iter_mut().for_each(|c| *c %= &modulus);
                for range in [0..len, 3..len - 2, 5..5] {
                    let found = rns.convolve(&pairs.map(|(f, g)| (&spectra[f], &spectra[g])), len, range.clone(), &job);
                    assert!(found == wanted[range], "{} bits at {level:?}", modulus.significant_bits());
                }
            }
        }
    }
}
