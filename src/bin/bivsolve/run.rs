//! One context and one deadline for all the calls that a command makes.

use std::time::Instant;

use bivsolve::Context;

use crate::args::CommonArgs;
use crate::watchdog;

/// The library limits each call by itself, while `--timeout` limits the whole run.
pub struct Run {
    context: Context,
    deadline: Option<Instant>,
}

impl Run {
    pub fn new(common: &CommonArgs) -> Self {
        let mut context = Context::new();
        context.set_seed(common.seed).set_threads(common.threads).set_memory_limit(common.max_memory);
        context.set_composition(common.composition.into());
        watchdog::start(context.monitor(), common.timeout);
        Self { context, deadline: common.timeout.and_then(|limit| Instant::now().checked_add(limit)) }
    }

    /// The context, with its time limit set to what is left.
    pub fn context(&mut self) -> &mut Context {
        self.context.set_time_limit(self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())))
    }
}
