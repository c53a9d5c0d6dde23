//! One running call: its deadline, memory limit, progress and threads.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Instant;

use crate::context::{Context, Monitor, ProgressCallback};
use crate::cpu::Level;
use crate::error::{Error, Result};
use crate::memory;
use crate::threads::with_helpers;

/// Processor cycles of work that pay for starting one more thread.
const CYCLES_PER_THREAD: f64 = 4e5;
/// Needs below this many bytes are not held against the default limit, which takes system calls to find.
const SMALL_BYTES: u64 = 1 << 22;

/// A cheap handle on the running call. Every ring carries one, so that any loop can stop.
#[derive(Clone)]
pub struct Job {
    shared: Arc<Shared>,
    serial: bool,
    /// The part of the progress bar that this handle fills; `None` off the calling thread.
    span: Option<Range<f64>>,
}

struct Shared {
    monitor: Monitor,
    callback: Option<ProgressCallback>,
    deadline: Option<Instant>,
    level: Level,
    threads: OnceLock<usize>,
    memory_limit: OnceLock<u64>,
}

impl Job {
    /// Runs `work` as one call of `context`.
    pub fn run<T>(context: &Context, work: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
        let job = Self::start(context);
        let result = job.check().and_then(|()| work(&job));
        match result {
            Ok(_) => job.report(1.0),
            Err(Error::Cancelled) => context.monitor.clear_cancel(),
            Err(_) => {}
        }
        result
    }

    pub fn start(context: &Context) -> Self {
        #[cfg(test)]
        let level = context.forced_level.unwrap_or_else(Level::detect);
        #[cfg(not(test))]
        let level = Level::detect();
        context.monitor.set_progress(0.0);
        let shared = Shared {
            monitor: context.monitor(),
            callback: context.callback.clone(),
            deadline: context.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            level,
            threads: if context.threads == 0 { OnceLock::new() } else { context.threads.into() },
            memory_limit: context.memory_limit.map_or_else(OnceLock::new, OnceLock::from),
        };
        Self { shared: Arc::new(shared), serial: false, span: Some(0.0..1.0) }
    }

    pub fn level(&self) -> Level {
        self.shared.level
    }

    pub fn threads(&self) -> usize {
        if self.serial {
            return 1;
        }
        *self.shared.threads.get_or_init(|| thread::available_parallelism().map_or(1, usize::from))
    }

    /// Fails if the call is cancelled or out of time.
    pub fn check(&self) -> Result<()> {
        if self.shared.monitor.is_cancelled() {
            Err(Error::Cancelled)
        } else if self.shared.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// Fails if `bytes`, a prediction made before allocating, passes the memory limit.
    pub fn reserve(&self, bytes: f64) -> Result<()> {
        let needed = bytes as u64;
        if needed < SMALL_BYTES && self.shared.memory_limit.get().is_none() {
            return Ok(());
        }
        let limit = *self.shared.memory_limit.get_or_init(memory::allowed);
        if needed > limit { Err(Error::MemoryLimit { needed, limit }) } else { Ok(()) }
    }

    /// The handle for one step, which fills `part` of this handle's share of the progress bar.
    pub fn step(&self, part: Range<f64>) -> Self {
        let span = self.span.as_ref().map(|span| {
            let at = |fraction: f64| span.start + fraction * (span.end - span.start);
            at(part.start)..at(part.end)
        });
        Self { span, ..self.clone() }
    }

    /// The handle for work that reports no progress.
    pub fn quiet(&self) -> Self {
        Self { span: None, ..self.clone() }
    }

    /// Says that `fraction` of this handle's step is done.
    pub fn report(&self, fraction: f64) {
        let Some(span) = &self.span else { return };
        let overall = span.start + fraction.clamp(0.0, 1.0) * (span.end - span.start);
        if overall > self.shared.monitor.progress() {
            self.shared.monitor.set_progress(overall);
            if let Some(callback) = &self.shared.callback {
                callback(overall);
            }
        }
    }

    /// How many threads are worth using on `count` items of about `cycles` each.
    pub fn threads_for(&self, count: usize, cycles: f64) -> usize {
        let worthwhile = count.min((count as f64 * cycles / CYCLES_PER_THREAD) as usize);
        if worthwhile < 2 { 1 } else { worthwhile.min(self.threads()) }
    }

    /// Computes `item` for each index below `count`, in order of result, on as many threads as pay.
    /// Each item takes about `cycles`, and gets the handle to use inside it.
    pub fn map<T: Send>(
        &self,
        count: usize,
        cycles: f64,
        item: impl Fn(usize, &Job) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let threads = self.threads_for(count, cycles);
        let inner = Self { serial: self.serial || threads > 1, ..self.quiet() };
        let next = AtomicUsize::new(0);
        let work = |reporter: &Job| -> Result<Vec<(usize, T)>> {
            let mut done = Vec::new();
            loop {
                let index = next.fetch_add(1, Relaxed);
                if index >= count {
                    return Ok(done);
                }
                let value = inner.check().and_then(|()| item(index, &inner));
                done.push((index, value.inspect_err(|_| next.store(count, Relaxed))?));
                reporter.report((index + 1) as f64 / count as f64);
            }
        };
        let parts =
            if threads == 1 { vec![work(self)] } else { with_helpers(threads - 1, || work(self), || work(&inner)) };
        let mut done: Vec<_> = parts.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
        done.sort_unstable_by_key(|&(index, _)| index);
        Ok(done.into_iter().map(|(_, value)| value).collect())
    }
}
