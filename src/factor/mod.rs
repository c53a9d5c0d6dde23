//! Factoring.

pub mod finite;
