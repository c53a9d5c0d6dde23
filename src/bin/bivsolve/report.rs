//! Everything that `solve` prints.

use bivsolve::{Points, Solution};

pub struct Report {
    pub solution: Solution,
    pub with_rur: bool,
    pub simple: bool,
    pub bits: u32,
    pub real: Option<Points>,
    pub complex: Option<Points>,
    pub rational: Option<Points>,
}
