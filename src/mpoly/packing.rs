//! Monomials packed into machine words, so that comparing words compares monomials and adding words multiplies them
//! (Monagan and Pearce, "Polynomial division using dynamic arrays, heaps, and packed exponent vectors").
//!
//! A packed monomial has one bit field for each exponent, and the last variable's is the most significant. Each field
//! is as wide as the degrees of the result need, so no sum carries.

use crate::runtime::memory;

/// The words of a packed monomial, most significant first.
pub trait Packed: Ord + Clone + AsRef<[u64]> + AsMut<[u64]> {
    fn zero(word_count: usize) -> Self;

    /// Becomes the product of two monomials.
    #[inline]
    fn assign_product(&mut self, a: &Self, b: &Self) {
        self.as_mut().iter_mut().zip(a.as_ref().iter().zip(b.as_ref())).for_each(|(word, (a, b))| *word = a + b);
    }
}

impl<const N: usize> Packed for [u64; N] {
    fn zero(_word_count: usize) -> Self {
        [0; N]
    }
}

impl Packed for Vec<u64> {
    fn zero(word_count: usize) -> Self {
        vec![0; word_count]
    }
}

/// `with_packed!(packing, |P| body)` runs the body with `P` as the smallest [`Packed`] type that holds the packing's
/// words.
macro_rules! with_packed {
    ($packing:expr, |$packed:ident| $body:expr) => {
        match $packing.word_count() {
            1 => {
                type $packed = [u64; 1];
                $body
            }
            2 => {
                type $packed = [u64; 2];
                $body
            }
            _ => {
                type $packed = Vec<u64>;
                $body
            }
        }
    };
}
pub(super) use with_packed;

struct BitField {
    word: usize,
    shift: u32,
    mask: u64,
}

/// Where each variable's field lies.
pub struct Packing {
    fields: Vec<BitField>,
    word_count: usize,
}

impl Packing {
    /// For monomials whose exponents are at most `degrees`.
    pub fn new(degrees: &[u32]) -> Self {
        let (mut word, mut free_bits, mut fields) = (0, u64::BITS, Vec::new());
        for bound in degrees.iter().rev().map(|&degree| u64::from(degree)) {
            let bits = u64::BITS - bound.leading_zeros();
            if bits > free_bits {
                (word, free_bits) = (word + 1, u64::BITS);
            }
            free_bits -= bits;
            let mask = u64::MAX.checked_shr(bound.leading_zeros()).unwrap_or(0);
            fields.push(BitField { word, shift: free_bits % u64::BITS, mask });
        }
        fields.reverse();
        Self { fields, word_count: word + 1 }
    }

    pub fn word_count(&self) -> usize {
        self.word_count
    }

    pub fn pack<P: Packed>(&self, monomial: &[u32]) -> P {
        let mut packed = P::zero(self.word_count);
        for (field, &exponent) in self.fields.iter().zip(monomial) {
            packed.as_mut()[field.word] |= u64::from(exponent) << field.shift;
        }
        packed
    }

    pub fn pack_all<'a, P: Packed>(&self, monomials: impl ExactSizeIterator<Item = &'a [u32]>) -> Vec<P> {
        memory::reserve::<u64>(monomials.len() * self.word_count);
        memory::collect(monomials.len(), monomials.map(|monomial| self.pack(monomial)))
    }

    pub fn unpack<P: Packed>(&self, packed: &P, monomial: &mut [u32]) {
        for (exponent, field) in monomial.iter_mut().zip(&self.fields) {
            *exponent = (packed.as_ref()[field.word] >> field.shift & field.mask) as u32;
        }
    }
}
