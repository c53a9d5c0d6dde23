//! Polynomials: the public sparse type, and the dense ones that algorithms use.

pub mod bivariate;
pub mod common_factor;
mod composition;
mod convert;
pub mod dense;
mod expand;
mod galois_field;
pub mod height;
pub mod names;
pub mod newton_polygon;
mod quotient;
mod ring;
mod seed;
mod sparse;
pub mod subresultant;

pub use composition::Composer;
pub use quotient::Quotient;
pub use ring::PolynomialRing;
pub use seed::{digest, random_choices};
pub use sparse::Polynomial;
