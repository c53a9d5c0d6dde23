//! Power series in several variables, truncated by total degree (Schost, 3.2).
//!
//! The variables are written `t, t Y2, ..., t Ym` (Dahan's thesis, 1.4.2). A series is then one in `t`, whose
//! coefficient of `t^j` is a polynomial of degree at most `j` in the *slopes* `Y`. Newton's iteration divides by powers
//! of `t`, so the rings allow any degree in the slopes below one bound, the greatest precision.

use std::ops::Range;

use rug::Integer;

use super::graded::GradedMonomials;
use crate::arith::{Field, Random, Ring, TransformSize};
use crate::lift::AdicRings;
use crate::poly::bivariate::trimmed;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Job, Result, interrupt, memory};

/// Roughly the processor cycles for each coefficient of a product by Kronecker's substitution.
const KRONECKER_CYCLES: f64 = 40.0;
/// Roughly the processor cycles for a product of two terms, beside those for each slope.
const TERM_CYCLES: f64 = 8.0;

/// For each power of `t`, a polynomial in the slopes, in their graded order. Neither has leading zeros.
pub type Series<F> = Vec<Poly<F>>;

/// Two polynomials over the series, which are to be multiplied.
type Factors<'a, F> = [&'a [Series<F>]; 2];

/// The series modulo `t^precision`.
pub struct SeriesRing<'a, F> {
    pub field: &'a F,
    /// The monomials in the slopes.
    pub slopes: &'a GradedMonomials,
    pub precision: usize,
}

impl<F: Field> AdicRings for SeriesRing<'_, F> {
    type Ring = Self;

    fn ring(&self, precision: usize) -> Self {
        Self { precision, ..*self }
    }

    fn truncate(&self, a: &Series<F>, ring: &Self) -> Series<F> {
        trimmed(dense::low(a, ring.precision).to_vec())
    }

    fn shift_down(&self, a: &Series<F>, ring: &Self) -> Series<F> {
        dense::high(a, ring.precision).to_vec()
    }

    fn shift_up(&self, a: &Series<F>, ring: &Self) -> Series<F> {
        trimmed([&vec![Vec::new(); ring.precision][..], a].concat())
    }
}

impl<F: Field> SeriesRing<'_, F> {
    /// The series with these coefficients of the powers of `t`, which may have leading zeros.
    pub fn series(&self, rows: impl IntoIterator<Item = Poly<F>>) -> Series<F> {
        trimmed(rows.into_iter().take(self.precision).map(|row| dense::trimmed(self.field, row)).collect())
    }

    pub fn constant(&self, c: F::Elem) -> Series<F> {
        self.series([vec![c]])
    }

    /// Each power of the variable and of `t` in a polynomial over the series, with its coefficient if that is not zero.
    fn rows<'a>(&self, f: &'a [Series<F>]) -> impl Iterator<Item = (usize, usize, &'a Poly<F>)> {
        let rows = |(i, a): (usize, &'a Series<F>)| {
            dense::low(a, self.precision).iter().enumerate().map(move |(j, row)| (i, j, row))
        };
        f.iter().enumerate().flat_map(rows).filter(|(_, _, row)| !row.is_empty())
    }

    fn row_by_row(
        &self,
        a: &Series<F>,
        b: &Series<F>,
        op: impl Fn(&F, &[F::Elem], &[F::Elem]) -> Poly<F>,
    ) -> Series<F> {
        let zero = Vec::new();
        let row = |j: usize| op(self.field, a.get(j).unwrap_or(&zero), b.get(j).unwrap_or(&zero));
        trimmed((0..a.len().max(b.len())).map(row).collect())
    }

    /// A sum of products of polynomials over the series, with `len` coefficients. Kronecker's substitution takes time
    /// quasi-linear in the number of terms, but with a factor of `2 m!` for `m` variables, so that many variables are
    /// multiplied term by term.
    fn sum_of_products(&self, pairs: &[Factors<F>], len: usize) -> Vec<Series<F>> {
        let (mut term_pairs, mut slot, mut radix) = (0.0, 0, 0);
        for pair in pairs {
            // The terms for each power of `t`, the degree in the slopes, and its greatest excess over that in `t`.
            let [(a, a_degree, a_excess), (b, b_degree, b_excess)] = pair.map(|f| {
                self.rows(f).fold((Vec::new(), 0, 0), |(mut terms, degree, excess), (_, j, row)| {
                    interrupt::poll(20 + row.len());
                    terms.resize(terms.len().max(j + 1), 0.0);
                    terms[j] += row.iter().filter(|c| !self.field.is_zero(c)).count() as f64;
                    let own = self.slopes.degree(row.len() - 1);
                    (terms, own.max(degree), own.saturating_sub(j).max(excess))
                })
            });
            interrupt::poll(a.len() * b.len());
            let partners = |j: usize| dense::low(&b, self.precision - j).iter().sum::<f64>();
            term_pairs += a.iter().enumerate().map(|(j, terms)| terms * partners(j)).sum::<f64>();
            slot = slot.max((a.len() + b.len()).saturating_sub(1)).max(a.len()).max(b.len());
            radix = radix.max((a_degree + b_degree + 1).min(a_excess + b_excess + self.precision));
        }
        let slope_count = self.slopes.variable_count();
        let packed_len = (radix as f64).powi(slope_count as i32) * (slot * len * pairs.len()) as f64;
        if term_pairs * (TERM_CYCLES + 2.0 * slope_count as f64) <= KRONECKER_CYCLES * packed_len {
            return self.by_terms(pairs, len);
        }
        self.by_kronecker(pairs, len, slot, radix)
    }

    fn by_terms(&self, pairs: &[Factors<F>], len: usize) -> Vec<Series<F>> {
        let Self { field, slopes, precision } = *self;
        let mut sum: Vec<Series<F>> = vec![Vec::new(); len];
        for &[f, g] in pairs {
            let nonzero = |row: &Poly<F>| (0..row.len()).filter(|&k| !field.is_zero(&row[k])).collect::<Vec<_>>();
            let right: Vec<_> = self.rows(g).map(|(i, j, row)| (i, j, row, nonzero(row))).collect();
            for (i, j, a) in self.rows(f) {
                interrupt::poll(4 * (a.len() + right.len()));
                let support = nonzero(a);
                for (other_i, other_j, b, other_support) in right.iter().filter(|other| j + other.1 < precision) {
                    let series = &mut sum[i + other_i];
                    series.resize(series.len().max(j + other_j + 1), Vec::new());
                    let row = &mut series[j + other_j];
                    let row_len = slopes.count_below(slopes.degree(a.len() - 1) + slopes.degree(b.len() - 1) + 1);
                    memory::reserve::<F::Elem>(row_len);
                    row.resize(row.len().max(row_len), field.zero());
                    for &k in &support {
                        interrupt::poll(20 * other_support.len());
                        let end = slopes.count_below(slopes.bound() - slopes.degree(k));
                        for &l in other_support.iter().take_while(|&&l| l < end) {
                            field.add_product(&mut row[slopes.product(k, l)], &a[k], &b[l]);
                        }
                    }
                }
            }
        }
        sum.into_iter().map(|rows| self.series(rows)).collect()
    }

    /// The exponent of `t` varies fastest, below `slot`, and then the slopes' tail sums, below `radix`. Those of a
    /// product overflow only at the powers of `t` that are dropped.
    fn by_kronecker(&self, pairs: &[Factors<F>], len: usize, slot: usize, radix: usize) -> Vec<Series<F>> {
        let Self { field, slopes, precision } = *self;
        field.job().count("Kronecker product of series", 1);
        let offset = |k| slot * slopes.tail_sums(k).iter().fold(0, |offset, &sum| offset * radix + sum as usize);
        let offsets: Vec<usize> = (0..slopes.count_below(radix)).map(offset).collect();
        let stride = slot * radix.pow(slopes.variable_count() as u32);
        let pack = |f: &[Series<F>]| {
            memory::reserve::<F::Elem>(f.len() * stride);
            let mut packed = vec![field.zero(); f.len() * stride];
            for (i, j, row) in self.rows(f) {
                interrupt::poll(20 * row.len());
                row.iter().zip(&offsets).for_each(|(c, offset)| packed[i * stride + offset + j] = c.clone());
            }
            dense::trimmed(field, packed)
        };
        let products = pairs.iter().map(|&[f, g]| dense::mul(field, &pack(f), &pack(g)));
        let sum = products.reduce(|sum, product| dense::add(field, &sum, &product)).unwrap_or_default();
        let row = |start: usize| {
            interrupt::poll(20 * offsets.len());
            offsets.iter().map_while(|offset| sum.get(start + offset)).cloned().collect()
        };
        (0..len).map(|i| self.series((0..slot.min(precision)).map(|j| row(i * stride + j)))).collect()
    }
}

impl<F: Field> Ring for SeriesRing<'_, F> {
    type Elem = Series<F>;
    /// The coefficients themselves, since the way to multiply them depends on both factors.
    type Spectrum = Vec<Series<F>>;

    fn job(&self) -> &Job {
        self.field.job()
    }

    fn zero(&self) -> Series<F> {
        Vec::new()
    }

    fn is_zero(&self, a: &Series<F>) -> bool {
        a.is_empty()
    }

    fn number(&self, n: u64) -> Series<F> {
        self.constant(self.field.number(n))
    }

    fn add(&self, a: &Series<F>, b: &Series<F>) -> Series<F> {
        self.row_by_row(a, b, dense::add)
    }

    fn sub(&self, a: &Series<F>, b: &Series<F>) -> Series<F> {
        self.row_by_row(a, b, dense::sub)
    }

    fn mul(&self, a: &Series<F>, b: &Series<F>) -> Series<F> {
        for (factor, other) in [(a, b), (b, a)] {
            if let [row] = &factor[..]
                && let [c] = &row[..]
            {
                interrupt::poll(4 * other.iter().map(Vec::len).sum::<usize>());
                return self.series(other.iter().map(|row| dense::scaled(self.field, row.clone(), c)));
            }
        }
        self.sum_of_products(&[[a, b].map(std::slice::from_ref)], 1).swap_remove(0)
    }

    /// By Newton's iteration. The coefficient of `t^0` must be a constant.
    fn inv(&self, a: &Series<F>) -> Result<Series<F>> {
        let Some([constant]) = a.first().map(Vec::as_slice) else { return Err(Error::ZeroDivisor) };
        let mut inverse = self.constant(self.field.inv(constant)?);
        for halvings in (0..self.precision.next_power_of_two().ilog2()).rev() {
            let ring = self.ring(self.precision.div_ceil(1 << halvings));
            inverse = ring.mul(&inverse, &ring.sub(&ring.number(2), &ring.mul(a, &inverse)));
        }
        Ok(inverse)
    }

    fn transform_cutoff(&self) -> usize {
        4
    }

    fn transform(&self, a: &[Series<F>], _size: TransformSize) -> Self::Spectrum {
        interrupt::poll(a.iter().flatten().map(Vec::len).sum());
        a.to_vec()
    }

    fn convolve(
        &self,
        pairs: &[(&Self::Spectrum, &Self::Spectrum)],
        size: TransformSize,
        range: Range<usize>,
    ) -> Vec<Series<F>> {
        let len = pairs.iter().map(|(f, g)| (f.len() + g.len()).saturating_sub(1)).max().unwrap_or(0);
        let pairs: Vec<_> = pairs.iter().map(|(f, g)| [&f[..], &g[..]]).collect();
        let product = self.sum_of_products(&pairs, len);
        let wrapped = |i| product.iter().skip(i).step_by(size.len).fold(self.zero(), |sum, c| self.add(&sum, c));
        range.map(wrapped).collect()
    }
}

impl<F: Field> Field for SeriesRing<'_, F> {
    fn characteristic(&self) -> Integer {
        self.field.characteristic()
    }

    fn order(&self) -> Integer {
        let dimension = self.precision * self.slopes.count_below(self.slopes.bound());
        std::iter::repeat_n(self.field.order(), dimension).product()
    }

    fn random(&self, random: &mut Random) -> Series<F> {
        let row = |j: usize| (0..self.slopes.count_below(j + 1)).map(|_| self.field.random(random)).collect();
        self.series((0..self.precision).map(row))
    }
}
