//! Polynomials: the public sparse type with its text, and the dense ones that algorithms use.

pub mod bivariate;
pub mod common_factor;
mod convert;
pub mod dense;
mod expand;
pub mod height;
mod quotient;
mod ring;
mod sparse;
pub mod subresultant;
mod text;

pub use quotient::Quotient;
pub use ring::PolynomialRing;
pub use sparse::Polynomial;
pub use text::System;
