//! Coefficient arithmetic: word-size prime fields, their vector kernels and transforms, and the integers.

mod auxiliary;
mod buffer;
mod butterflies;
mod convolution;
mod decimal;
mod digits;
mod euclid;
mod fp;
mod integers;
mod long_product;
mod ntt;
mod primes;
mod rationals;
mod residues;
mod ring;
pub mod simd;
mod slices;
mod word;

pub use decimal::from_decimal;
pub use fp::Fp;
pub use integers::{Integers, log2, make_primitive, max_bits, spend_on};
pub use primes::{PRIME_BITS, PrimeSource, is_prime};
pub use rationals::{
    Rationals, cleared, common_denominator, divided, reduce_rationals, spend_on_fraction, times_multiple,
};
pub use residues::Residues;
pub use ring::{EuclidRow, Field, FiniteField, PrimeField, Ring, Shape};
pub use word::Word;

/// The generator of all random choices. Its stream is the same on every platform and in every release.
pub type Random = rand_chacha::ChaCha8Rng;
