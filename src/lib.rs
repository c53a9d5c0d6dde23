//! Exact solving and factoring of polynomials. The same code is the C library `libbivsolve.so` and the
//! `bivsolve` program.
//!
//! ```
//! use bivsolve::{Context, SolveOptions, System, solve};
//!
//! let context = Context::new();
//! let system = System::parse(&context, "y^2 = x^3, y = x")?;
//! let solution = solve(&context, system.polynomials(), &SolveOptions::new())?;
//! assert_eq!((solution.distinct(), solution.with_multiplicity()), (Some(2), Some(3)));
//!
//! let cusp = &solution.rur().unwrap().components()[1];
//! assert_eq!((cusp.multiplicity(), cusp.polynomial().to_string()), (2, "t".to_owned()));
//! # Ok::<(), bivsolve::Error>(())
//! ```
#![deny(unsafe_code)]
#![warn(missing_docs)]

// Each of these imports only from those before it.
mod runtime;

mod arith;

mod linalg;

mod multimodular;

mod poly;

mod mpoly;

mod text;

mod roots;

mod triangular;

mod groebner;

mod number_field;

mod lift;

mod factor;

mod solve;

mod reading;

mod modulo;

mod curve;

mod ffi;

#[cfg(test)]
mod testing;

pub use curve::{Edge, PlotOptions, Region, Topology, Vertex, plot, topology};
pub use factor::{
    FactorMethod, FactorOptions, Factorization, PrimitiveElement, SplitOptions, SplittingField, cofactors, content,
    discriminant, factor, factor_over, gcd, gcd_over, resultant, resultant_over, roots_over, split,
    squarefree_decomposition, squarefree_decomposition_over,
};
pub use lift::Signature;
pub use modulo::{Case, Operation, modulo};
pub use mpoly::{Polynomial, PolynomialRing, Relation, TermOrder};
/// The `rug` crate's exact numbers, which coefficients are given in.
pub use rug::{Integer, Rational};
pub use runtime::{Composition, Context, Error, Monitor, Result};
pub use solve::{
    Certainty, Chain, Combined, Component, GroebnerBasis, GroebnerOptions, Images, Interval, IrreducibleComponent,
    Listing, MergedRur, Point, Points, ReorderOptions, Rur, SigmaClass, Solution, SolveOptions, Strategy,
    TriangularForm, TriangularSet, combine_images, compute_images, groebner, minimal_polynomial, reorder, roots, solve,
};
pub use text::{ReadOptions, System};
