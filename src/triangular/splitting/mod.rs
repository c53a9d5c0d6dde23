//! Dynamic evaluation in quasi-linear time (Dahan's thesis, chapter 5).
//!
//! An operation on a [`ProductOfFields`](super::ProductOfFields) returns *parts*: triangular sets that partition its
//! points, each with the values there. The caller reduces what else it needs modulo all the parts at once, and goes on
//! in each from where it was. Nothing is computed twice.
//!
//! The *level* of a polynomial in a set is its index. Two sets are a *critical pair* if, at the first level where they
//! differ, their polynomials are not coprime. A *non-critical* family has no such pair, and is listed so that sets with
//! the same first polynomials are neighbours. Only then is the simultaneous reduction fast.
//!
//! The operations call each other as in the thesis's figure 5.1: a gcd needs quasi-inverses and the removal of critical
//! pairs, which need gcds and coprime factors at lower levels. Levels of degree 1 are skipped, so the depth is
//! logarithmic in the number of points.
//!
//! On a set that is not radical, an operation either is still right or fails with `Error::ZeroDivisor`.

mod coprime;
mod critical_pairs;
mod euclid;
mod merge;
mod moduli;
mod multi_gcd;
mod parts;
mod quasi_inverse;
mod split;

pub use critical_pairs::{non_critical_refinement, sets_of_members};
pub use merge::{CaseSignature, FlatCase, coarsest, equiprojectable};
pub use parts::{Part, Parts};
pub use split::{is_union, shared_levels, split};
