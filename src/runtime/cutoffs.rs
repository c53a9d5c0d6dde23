//! Sizes at which one algorithm takes over from another. `docs/performance.md` says how to measure them.

/// Word-size products whose shorter factor has at least this many terms use transforms.
pub const TRANSFORM_LENGTH: usize = 20;
/// The same, modulo numbers of several words.
pub const BIG_TRANSFORM_LENGTH: usize = 10;
/// Products of integers that both have this many limbs use transforms.
pub const LONG_PRODUCT_LIMBS: usize = 1 << 13;
/// The same without vector instructions, where GMP is faster but would keep a cancel waiting.
pub const SCALAR_LONG_PRODUCT_LIMBS: usize = 1 << 17;
/// From this many limbs on, GMP reduces an integer modulo a word.
pub const GMP_REMAINDER_LIMBS: usize = 16;
/// Slices shorter than this skip the vector kernels.
pub const VECTOR_LENGTH: usize = 8;
/// Division uses Newton's iteration when divisor and quotient both have at least this many terms.
pub const NEWTON_DIVISION_LENGTH: usize = 96;
/// The half-gcd recursion ends at this degree over word-size fields.
pub const HALF_GCD_DEGREE: usize = 320;
/// The half-gcd recursion ends at this degree over fields without a vector kernel.
pub const GENERIC_HALF_GCD_DEGREE: usize = 24;
/// A whole gcd stays quadratic up to this multiple of the half-gcd cutoff.
pub const GCD_FACTOR: usize = 4;
/// Evaluation at this many points of a geometric progression uses a transform.
pub const CHIRP_POINTS: usize = 16;
/// A row of a bivariate polynomial above this degree may be evaluated by a transform.
pub const CHIRP_DEGREE: usize = 256;
/// From this many points on, subresultants are sampled at sets of four that share their evaluation, not of two.
pub const QUARTER_TURN_POINTS: usize = 200;
/// Chinese remaindering combines up to this many primes without a tree.
pub const CRT_LEAF_PRIMES: usize = 48;
/// Rational reconstruction recurses when it has to remove at least this many bits.
pub const RECURSIVE_EUCLID_BITS: u32 = 6000;
/// Lattice reduction looks for a common denominator if an image takes this many cycles.
pub const RELATIONS_CYCLES: f64 = 2e6;
/// Trager's method factors over a number field whose degree is this many times the polynomial's.
pub const TRAGER_RATIO: f64 = 4.0;
