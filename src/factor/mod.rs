//! Factoring.

pub mod finite;
pub mod rational_roots;
