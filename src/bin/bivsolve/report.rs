//! Everything that `solve` prints.

use bivsolve::{Context, Points, Result, Solution};

use crate::args::{Format, SolveArgs};

pub struct Report {
    pub solution: Solution,
    pub with_rur: bool,
    pub simple: bool,
    pub bits: u32,
    pub real: Option<Points>,
    pub complex: Option<Points>,
    pub rational: Option<Points>,
}

impl Report {
    /// Finds the points that `args` ask for. `call` runs one long call.
    pub fn new(
        solution: Solution,
        args: &SolveArgs,
        mut call: impl FnMut(&dyn Fn(&Context) -> Result<Points>) -> Result<Points>,
    ) -> Result<Self> {
        let mut section = |wanted: bool, find: &dyn Fn(&Context) -> Result<Points>| {
            (wanted && solution.rur().is_some()).then(|| call(find)).transpose()
        };
        let by_default =
            args.common.format == Format::Msolve && !args.rur && solution.ring().characteristic().is_zero();
        let real = section(args.real || by_default, &|context| solution.real(context, args.bits))?;
        let complex = section(args.complex, &|context| solution.complex(context, args.bits))?;
        let rational = section(args.rational, &|context| solution.rational(context))?;
        let others = [args.triangular, args.monic, args.sigma, args.real, args.complex, args.rational];
        Ok(Self {
            solution,
            with_rur: args.rur || !(by_default || others.contains(&true)),
            simple: args.simple,
            bits: args.bits,
            real,
            complex,
            rational,
        })
    }
}
