//! Dense polynomials in a few variables with non-negative integer coefficients, and the inverse Kronecker substitution
//! that makes them from polynomials in two (Kedlaya and Umans).

use rug::Integer;

use crate::poly::bivariate;
use crate::runtime::interrupt;

/// A variable of the inverse Kronecker substitution. Its exponent is one digit of the exponent of `x` or `y`.
#[derive(Clone, Copy)]
pub struct Digit {
    /// 0 for `x`, and 1 for `y`.
    pub source: usize,
    /// The digit stands for this power of its source.
    pub power: usize,
    /// One more than its greatest exponent.
    pub len: usize,
}

/// The monomials of one or more polynomials. In a vector of coefficients, the first digit's exponent varies fastest.
pub struct Support {
    pub digits: Vec<Digit>,
    /// The indices at which some polynomial has a term.
    terms: Vec<usize>,
    /// The index of the monomial `y`.
    row_len: usize,
}

impl Support {
    /// Writes each exponent in base `radix`, which is at least 2.
    pub fn new(polynomials: &[Vec<Vec<Integer>>], radix: usize) -> Self {
        let mut digits = Vec::new();
        for (source, len) in lengths(polynomials).into_iter().enumerate() {
            let powers = std::iter::successors(Some(1usize), |power| power.checked_mul(radix));
            let digit = |power| Digit { source, power, len: len.div_ceil(power).min(radix) };
            digits.extend(powers.take_while(|&power| power < len).map(digit));
        }
        let row_len = digits.iter().filter(|digit| digit.source == 0).map(|digit| digit.len).product();
        let mut terms = Vec::new();
        for (j, row) in polynomials.iter().flat_map(|f| f.iter().enumerate()) {
            interrupt::poll(20 * row.len());
            terms.extend((0..row.len()).filter(|&i| !row[i].is_zero()).map(|i| j * row_len + i));
        }
        terms.sort_unstable();
        terms.dedup();
        Self { digits, terms, row_len }
    }

    /// The length of a vector of coefficients.
    pub fn size(&self) -> usize {
        self.digits.iter().map(|digit| digit.len).product()
    }

    /// The coefficients of one of the polynomials, each taken through `reduce`.
    pub fn coefficients(&self, f: &[Vec<Integer>], reduce: impl Fn(&Integer) -> u64) -> Vec<u64> {
        let mut flat = vec![0; self.size()];
        for (row, slots) in f.iter().zip(flat.chunks_mut(self.row_len)) {
            interrupt::poll(20 * row.len());
            row.iter().zip(slots).for_each(|(c, slot)| *slot = reduce(c));
        }
        flat
    }

    /// The greatest degree of a term, where the digit of index `i` has degree `weight(i)`.
    pub fn degree(&self, weight: impl Fn(usize) -> f64) -> f64 {
        let weights: Vec<f64> = (0..self.digits.len()).map(weight).collect();
        let term_degree = |&term: &usize| {
            interrupt::poll(30 * weights.len());
            let take_digit = |(sum, rest): (f64, usize), (digit, weight): (&Digit, &f64)| {
                (sum + (rest % digit.len) as f64 * weight, rest / digit.len)
            };
            self.digits.iter().zip(&weights).fold((0.0, term), take_digit).0
        };
        self.terms.iter().map(term_degree).fold(0.0, f64::max)
    }

    /// A bound on the bits of a value, from bounds on those of the coefficients and of the greatest monomial.
    pub fn value_bits(&self, coefficient_bits: f64, monomial_bits: f64) -> f64 {
        (self.terms.len().max(1) as f64).log2() + coefficient_bits + monomial_bits
    }
}

/// One more than the greatest degrees in `x` and in `y`.
pub fn lengths(polynomials: &[Vec<Vec<Integer>>]) -> [usize; 2] {
    polynomials.iter().fold([1, 1], |[x, y], f| [x.max(bivariate::x_degree(f) + 1), y.max(f.len())])
}
