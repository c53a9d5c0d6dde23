//! Everything that `solve` prints.

use bivsolve::{Points, Solution};

pub struct SolveReport {
    pub solution: Solution,
    /// Whether the RUR is to be printed.
    pub with_rur: bool,
    /// Whether only the simple solutions were kept.
    pub simple: bool,
    /// The relative precision of the real and complex boxes.
    pub bits: u32,
    pub real: Option<Points>,
    pub complex: Option<Points>,
    pub rational: Option<Points>,
}
