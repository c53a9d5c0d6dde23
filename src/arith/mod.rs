//! Coefficient arithmetic: word-size prime fields, their vector kernels and transforms, and the integers.

mod auxiliary;
mod buffer;
mod convolution;
mod crt;
mod euclid;
pub mod exchange;
mod fp;
mod integers;
pub mod multimodular;
mod ntt;
mod primes;
mod rational;
mod rationals;
mod reconstruction;
mod relations;
mod residues;
mod ring;
pub mod simd;
mod slices;
mod word;

pub use crt::Crt;
pub use fp::Fp;
pub use integers::{Integers, make_primitive, max_bits};
pub use primes::{PRIME_BITS, PrimeSource, is_prime};
pub use rationals::{Rationals, cleared, common_denominator, divided, reduce_rationals, times_multiple};
pub use residues::Residues;
pub use ring::{EuclidRow, Field, PrimeField, Ring, Shape};
pub use word::Word;

/// The generator of all random choices. Its stream is the same on every platform and in every release.
pub type Random = rand_chacha::ChaCha8Rng;
