//! Everything that `solve` prints.

use bivsolve::{Points, Solution};

pub struct SolveReport {
    pub solution: Solution,
    /// For each component: the text of each polynomial that was tested, and whether it vanishes there.
    pub vanishes: Vec<Vec<(String, bool)>>,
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

impl SolveReport {
    /// Whether the answer is of a kind that has the key `verified`, and is so.
    pub fn says_verified(&self) -> bool {
        let solution = &self.solution;
        (solution.exceptional().is_some() || solution.components().is_some()) && solution.is_verified()
    }
}
