//! One running call: its deadline, memory limit, progress and threads.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;

use super::context::{Context, ProgressCallback};
use super::cpu::Level;
use super::error::{Error, Result};
use super::interrupt::{self, LARGE_BYTES, StopConditions, uninterruptible};
use super::threads::with_helpers;
use super::{limits, memory};

/// Processor cycles of work that pay for starting one more thread.
const CYCLES_PER_THREAD: f64 = 4e5;
/// The cycles that a step between two checks is taken to cost, so that the memory is measured in any loop.
const STEP_CYCLES: usize = 1 << 12;

/// A cheap handle on the running call. Every ring carries one, so that any loop can stop.
#[derive(Clone)]
pub struct Job {
    shared: Arc<Shared>,
    serial: bool,
    /// The part of the progress bar that this handle fills; `None` off the calling thread.
    span: Option<Range<f64>>,
}

struct Shared {
    stop: Arc<StopConditions>,
    callback: Option<ProgressCallback>,
    level: Level,
    most_threads: usize,
    threads: OnceLock<usize>,
    memory_limit: Option<u64>,
    /// What the process could still take at the first large step.
    room: OnceLock<u64>,
}

impl Job {
    /// Runs `work` as one call of `context`.
    pub fn run<T>(context: &Context, work: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
        let job = Self::start(context);
        let result = job.check().and_then(|()| job.shared.stop.run(|| work(&job)));
        match result {
            Ok(_) => job.report(1.0),
            Err(Error::Cancelled) => context.monitor.clear_cancel(),
            Err(Error::ZeroDivisor) => return Err(Error::Internal(Error::ZeroDivisor.to_string())),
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
            stop: Arc::new(StopConditions::new(context.monitor(), context.time_limit)),
            callback: context.callback.clone(),
            level,
            most_threads: context.threads,
            threads: OnceLock::new(),
            memory_limit: context.memory_limit,
            room: OnceLock::new(),
        };
        Self { shared: Arc::new(shared), serial: false, span: Some(0.0..1.0) }
    }

    pub fn level(&self) -> Level {
        self.shared.level
    }

    pub fn threads(&self) -> usize {
        if self.serial || self.shared.most_threads == 1 {
            return 1;
        }
        *self.shared.threads.get_or_init(|| {
            let wanted = match self.shared.most_threads {
                0 => thread::available_parallelism().map_or(1, usize::from),
                most => most.min(limits::THREADS),
            };
            wanted.min(self.shared.stop.ceilings().threads())
        })
    }

    /// Fails if the call is cancelled or out of time.
    pub fn check(&self) -> Result<()> {
        interrupt::poll(STEP_CYCLES);
        self.shared.stop.check()
    }

    /// Fails if `bytes`, a prediction made before allocating, passes the memory limit.
    pub fn reserve(&self, bytes: f64) -> Result<()> {
        let needed = bytes as u64;
        // Finding the room takes system calls, which a small step is not worth.
        let room =
            (needed >= LARGE_BYTES).then(|| *self.shared.room.get_or_init(|| self.shared.stop.ceilings().room()));
        let limit = self.shared.memory_limit.into_iter().chain(room).min().unwrap_or(u64::MAX);
        if needed > limit { Err(Error::MemoryLimit { needed, limit }) } else { Ok(()) }
    }

    /// The handle for one step, which fills `part` of this handle's share of the progress bar.
    pub fn subtask(&self, part: Range<f64>) -> Self {
        let span = self.span.as_ref().map(|span| {
            let at = |fraction: f64| span.start + fraction * (span.end - span.start);
            at(part.start)..at(part.end)
        });
        Self { span, ..self.clone() }
    }

    /// The handle for work that reports no progress.
    pub fn without_progress(&self) -> Self {
        Self { span: None, ..self.clone() }
    }

    /// Says that `fraction` of this handle's step is done.
    pub fn report(&self, fraction: f64) {
        let Some(span) = &self.span else { return };
        let overall = span.start + fraction.clamp(0.0, 1.0) * (span.end - span.start);
        if overall > self.shared.stop.monitor.progress() {
            self.shared.stop.monitor.set_progress(overall);
            if let Some(callback) = &self.shared.callback {
                uninterruptible(|| callback(overall));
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
        memory::reserve::<Mutex<Option<T>>>(count);
        let results: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
        self.for_each(count, cycles, &|index, job| {
            let value = item(index, job)?;
            *results[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(value);
            Ok(())
        })?;
        Ok(results.into_iter().filter_map(|result| result.into_inner().ok().flatten()).collect())
    }

    fn for_each(&self, count: usize, cycles: f64, item: &(dyn Fn(usize, &Job) -> Result<()> + Sync)) -> Result<()> {
        let threads = self.threads_for(count, cycles);
        let inner = Self { serial: self.serial || threads > 1, ..self.without_progress() };
        let next = AtomicUsize::new(0);
        let work = |reporter: &Job| {
            let take_turns = || {
                while let index = next.fetch_add(1, Relaxed)
                    && index < count
                {
                    inner.check().and_then(|()| item(index, &inner))?;
                    reporter.report((index + 1) as f64 / count as f64);
                }
                Ok(())
            };
            self.shared.stop.run(take_turns).inspect_err(|_| next.store(count, Relaxed))
        };
        if threads == 1 {
            work(self)
        } else {
            with_helpers(threads - 1, || work(self), || work(&inner)).into_iter().collect()
        }
    }
}
