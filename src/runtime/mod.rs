//! What every call runs under: its settings, errors, limits, cancellation, memory checks and threads.

mod context;
pub mod cpu;
pub mod cutoffs;
mod error;
pub mod interrupt;
mod job;
pub mod limits;
pub mod memory;
mod process_limits;
pub mod threads;

pub use context::{Composition, Context, Monitor};
pub use error::{Error, Result};
pub use job::Job;
