//! A software model of the AVX-512 instructions, for tests on processors without them.

use std::array::from_fn;

use super::ifma::Avx512Ops;

const MASK: u64 = (1 << 52) - 1;

#[derive(Clone, Copy)]
pub struct Model;

fn product(a: u64, b: u64) -> u128 {
    u128::from(a & MASK) * u128::from(b & MASK)
}

impl Avx512Ops for Model {
    type Words = [u64; 8];

    fn load(self, words: &[u64]) -> [u64; 8] {
        from_fn(|i| words[i])
    }

    fn store(self, v: [u64; 8], words: &mut [u64]) {
        words[..8].copy_from_slice(&v);
    }

    fn splat(self, word: u64) -> [u64; 8] {
        [word; 8]
    }

    fn add(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }

    fn sub(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| a[i].wrapping_sub(b[i]))
    }

    fn min(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| a[i].min(b[i]))
    }

    fn and(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| a[i] & b[i])
    }

    fn shift_right_52(self, a: [u64; 8]) -> [u64; 8] {
        a.map(|word| word >> 52)
    }

    fn madd_low(self, sum: [u64; 8], a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| sum[i].wrapping_add(product(a[i], b[i]) as u64 & MASK))
    }

    fn madd_high(self, sum: [u64; 8], a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        from_fn(|i| sum[i].wrapping_add((product(a[i], b[i]) >> 52) as u64))
    }

    fn zero_mask(self, a: [u64; 8]) -> u32 {
        (0..8).map(|i| u32::from(a[i] == 0) << i).sum()
    }

    fn permute(self, a: [u64; 8], indices: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        indices.map(|i| if i & 8 == 0 { a[i as usize & 7] } else { b[i as usize & 7] })
    }

    fn with_target_features<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }
}
