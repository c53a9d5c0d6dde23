//! Coefficient arithmetic: the `Ring` and `Field` traits, word-size prime fields with their vector kernels and
//! number-theoretic transforms, and Z, Z/N and Q.

mod auxiliary;
mod buffer;
mod butterflies;
mod coefficient_field;
mod convolution;
mod decimal;
mod digits;
mod euclid;
mod exact_matrix;
mod fp;
mod integers;
mod long_product;
mod ntt;
mod primes;
mod rationals;
mod residues;
mod ring;
mod rns;
pub mod simd;
mod slices;
mod small_rationals;
mod word;
mod zech;

pub use coefficient_field::CoefficientField;
pub(crate) use coefficient_field::match_field;
pub use decimal::from_decimal;
pub use fp::Fp;
pub use integers::{Integers, log2, make_primitive, max_bits, poll_integer};
pub use primes::{PRIME_BITS, PrimeSource, SMOOTH_TWO_ADICITY, is_prime};
pub use rationals::{
    Rationals, clear_denominators, common_denominator, numerator_over, over_denominator, poll_rational,
    reduce_rationals,
};
pub use residues::IntegersMod;
pub use ring::{EuclidRow, Field, FiniteField, PrimeField, Residues, Ring, TransformSize};
pub use small_rationals::{Fraction, SmallRationals};
pub use word::WordModulus;
pub use zech::{ZECH_ORDER_LIMIT, ZechField};

/// The generator of all random choices. Its stream is the same on every platform and in every release.
pub type Random = rand_chacha::ChaCha8Rng;
