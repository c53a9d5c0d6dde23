//! The context of a whole run.

use std::time::Instant;

use bivsolve::Context;

use crate::args::Common;
use crate::stop;

/// The context of a whole run, whose calls share one time limit.
pub struct Run {
    context: Context,
    deadline: Option<Instant>,
}

impl Run {
    pub fn new(common: &Common) -> Self {
        let mut context = Context::new();
        context.set_seed(common.seed).set_threads(common.threads).set_memory_limit(common.max_memory);
        stop::arm(context.monitor(), common.timeout);
        Self { context, deadline: common.timeout.and_then(|limit| Instant::now().checked_add(limit)) }
    }

    /// The context, with the time that is left.
    pub fn context(&mut self) -> &mut Context {
        self.context.set_time_limit(self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())))
    }
}
