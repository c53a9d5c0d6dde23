//! Any number of equations in any number of unknowns, by Gröbner bases modulo primes. `docs/systems.md` has the method.

mod algebra;
mod certify;
mod component;
mod derived;
pub mod error_bounds;
mod from_rur;
pub mod lifting;
pub mod modular;
mod prime_field;
mod rational;
pub mod system;
#[cfg(test)]
mod tests;

pub use component::ModularComponent;
pub use from_rur::sets_from_rur;
pub use prime_field::solve as over_prime_field;
pub use rational::solve as over_rationals;
