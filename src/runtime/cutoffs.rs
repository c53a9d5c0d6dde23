//! Sizes at which one algorithm takes over from another. `docs/performance.md` says how to measure them.

/// Word-size products whose shorter factor has at least this many terms use transforms.
pub const TRANSFORM_LENGTH: usize = 20;
/// The same, modulo numbers of several words.
pub const BIG_TRANSFORM_LENGTH: usize = 10;
/// From this length of transform on, products modulo numbers of several words use a residue number system.
pub const RNS_LENGTH: usize = 64;
/// They do so up to a modulus of this many bits.
pub const RNS_BITS: u32 = 8000;
/// The same with AVX-512, whose products of 52 bits make the conversions several times faster.
pub const IFMA_RNS_BITS: u32 = 24_000;
/// Products of integers that both have this many limbs use transforms.
pub const LONG_PRODUCT_LIMBS: usize = 1 << 13;
/// The same without vector instructions. There GMP is faster, but it cannot be interrupted and would delay
/// cancellation.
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
/// A full gcd uses the quadratic algorithm up to this multiple of the half-gcd cutoff.
pub const GCD_CUTOFF_FACTOR: usize = 4;
/// Evaluation at this many points of a geometric progression, or more, uses the chirp transform.
pub const CHIRP_POINTS: usize = 16;
/// A row of a bivariate polynomial above this degree may be evaluated by the chirp transform.
pub const CHIRP_DEGREE: usize = 256;
/// From this many points on, subresultants are evaluated at the four points `±x, ±ix` together, rather than at `±x`.
pub const FOURTH_ROOT_POINTS: usize = 200;
/// Chinese remaindering combines up to this many primes without a tree.
pub const CRT_LEAF_PRIMES: usize = 48;
/// Rational reconstruction recurses when it has to remove at least this many bits.
pub const RECURSIVE_EUCLID_BITS: u32 = 6000;
/// The common denominator is sought by lattice reduction if one modular image takes at least this many cycles.
pub const RELATIONS_CYCLES: f64 = 2e6;
/// Trager's method factors over a number field whose degree is this many times the polynomial's.
pub const TRAGER_RATIO: f64 = 4.0;
/// Lifting looks for a common denominator by lattice reduction if the result has this many entries.
pub const PADIC_RELATIONS_ENTRIES: usize = 200;
/// F4 reduces random combinations of a matrix's rows if the rows themselves would take this many cycles.
pub const RANDOM_COMBINATIONS_CYCLES: f64 = 2e6;
/// Wiedemann's method works on blocks of vectors if this many rows of its matrix are not unit vectors.
pub const BLOCK_WIEDEMANN_ROWS: usize = 128;
/// Over Q, the multiplication matrix is reconstructed too if computing it takes this many cycles at each prime.
pub const RATIONAL_MATRIX_CYCLES: f64 = 2e6;
/// Three or more plane curves are solved by subresultants, and not by F4, if all have at least this degree.
pub const PLANE_CURVES_DEGREE: u32 = 8;
/// A transposed Vandermonde system with this many nodes is solved with a subproduct tree.
pub const VANDERMONDE_TREE_NODES: usize = 400;
/// Integer polynomials are divided modulo a power of a prime if divisor and quotient both have this many terms.
pub const PADIC_DIVISION_LENGTH: usize = 200;
/// From this many parameters on, the answer is interpolated as a sparse one, unless its denominators are dense.
pub const SPARSE_PARAMETERS: usize = 3;
/// With that many parameters, an RUR over Q of this many points is found one irreducible component at a time.
pub const SPLIT_RUR_POINTS: usize = 128;
/// Two curves over a number field are solved modulo split primes if the product of their degrees reaches this.
pub const SPLIT_PRIME_POINTS: u64 = 25;
/// A basis of a branch of the components leaves exact fractions for many primes once its large numbers have cost as
/// much as this many operations on small ones.
pub const EXACT_BASIS_BUDGET: i64 = 100_000;
/// An unfinished basis of a branch is first searched for factors when it has this many new polynomials.
pub const FIRST_INSPECTION: usize = 14;
