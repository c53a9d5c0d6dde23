//! The general solver: any number of equations in any number of unknowns, by F4 modulo primes and a rational univariate
//! representation (RUR), then Chinese remaindering or Newton-Hensel lifting (Dahan's thesis, chapter 4).
//! `docs/systems.md` describes the method.
//!
//! A *component* is the set of points of one multiplicity. A linear form is given by its *weights*, the integer
//! coefficients of the unknowns. It *separates* the points if its values at them are distinct.

mod algebra;
mod certify;
mod component;
mod conversion;
mod dimension;
pub mod error_bounds;
mod from_rur;
mod lifting;
pub mod modular;
mod multiple_points;
pub mod newton_system;
mod plane_curves;
mod prime_field;
mod rational;
mod rational_matrix;
mod sparse_form;
pub mod system;
#[cfg(test)]
mod tests;
pub mod wiedemann;

pub use component::ModularComponent;
pub use conversion::{RurConverter, relative_modulo};
pub use from_rur::{sets_from_rur, sets_of_components};
pub use prime_field::solve as over_prime_field;
pub use rational::solve as over_rationals;
pub use sparse_form::{separating_unknowns, sparsest_form};
