//! One running call: its deadline, memory limit, progress and threads.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;

use super::context::{Composition, Context, ProgressCallback};
use super::cpu::Level;
use super::error::{Error, Result};
use super::interrupt::{self, LARGE_ALLOCATION_BYTES, StopConditions, uninterruptible};
use super::threads::run_on_threads;
use super::{limits, memory};

/// The least work, in cycles, that justifies starting one more thread.
const CYCLES_PER_THREAD: f64 = 4e5;
/// The work that each [`Job::check`] reports to [`interrupt::poll`], so that any loop that checks also measures memory.
const CHECK_CYCLES: usize = 1 << 12;

/// A cheap handle on the running call. Every ring carries one, so that any loop can stop.
#[derive(Clone)]
pub struct Job {
    shared: Arc<CallState>,
    /// Set inside a parallel loop, so that nested loops start no threads.
    serial: bool,
    /// The interval of overall progress that this handle covers. `None` if it reports none, as on every worker thread.
    progress_range: Option<Range<f64>>,
}

/// The state that all handles on one call share.
struct CallState {
    stop: Arc<StopConditions>,
    callback: Option<ProgressCallback>,
    level: Level,
    composition: Composition,
    max_threads: usize,
    threads: OnceLock<usize>,
    memory_limit: Option<u64>,
    /// The bytes that the process could still allocate at the first large [`Job::reserve`].
    available_bytes: OnceLock<u64>,
    #[cfg(test)]
    counts: Arc<super::context::OperationCounts>,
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

    /// A handle on a new call of `context`. Unlike [`Self::run`], it installs no stop conditions for
    /// [`interrupt::poll`].
    pub fn start(context: &Context) -> Self {
        #[cfg(test)]
        let level = context.forced_level.unwrap_or_else(Level::detect);
        #[cfg(not(test))]
        let level = Level::detect();
        context.monitor.set_progress(0.0);
        let shared = CallState {
            stop: Arc::new(StopConditions::new(context.monitor(), context.time_limit)),
            callback: context.callback.clone(),
            level,
            composition: context.composition,
            max_threads: context.threads,
            threads: OnceLock::new(),
            memory_limit: context.memory_limit,
            available_bytes: OnceLock::new(),
            #[cfg(test)]
            counts: context.counts.clone(),
        };
        Self { shared: Arc::new(shared), serial: false, progress_range: Some(0.0..1.0) }
    }

    /// Adds to the count of an operation, which only tests keep.
    #[cfg_attr(not(test), expect(unused_variables))]
    pub fn count(&self, operation: &'static str, amount: usize) {
        #[cfg(test)]
        self.shared.counts.add(operation, amount);
    }

    pub fn composition(&self) -> Composition {
        self.shared.composition
    }

    pub fn level(&self) -> Level {
        self.shared.level
    }

    /// The number of threads that a parallel loop on this handle may use.
    pub fn threads(&self) -> usize {
        if self.serial || self.shared.max_threads == 1 {
            return 1;
        }
        *self.shared.threads.get_or_init(|| {
            let wanted = match self.shared.max_threads {
                0 => thread::available_parallelism().map_or(1, usize::from),
                max => max.min(limits::THREADS),
            };
            wanted.min(self.shared.stop.process_limits().max_threads())
        })
    }

    /// Fails if the call is cancelled or out of time.
    pub fn check(&self) -> Result<()> {
        interrupt::poll(CHECK_CYCLES);
        self.shared.stop.check()
    }

    /// Fails if `bytes`, a prediction made before allocating, passes the memory limit.
    pub fn reserve(&self, bytes: f64) -> Result<()> {
        let needed = bytes as u64;
        // Reading the available memory takes system calls, so small requests skip it.
        let available_bytes = (needed >= LARGE_ALLOCATION_BYTES)
            .then(|| *self.shared.available_bytes.get_or_init(|| self.shared.stop.process_limits().available_bytes()));
        let limit = self.shared.memory_limit.into_iter().chain(available_bytes).min().unwrap_or(u64::MAX);
        if needed > limit { Err(Error::MemoryLimit { needed, limit }) } else { Ok(()) }
    }

    /// The handle for a subtask that covers the interval `part` of this handle's progress.
    pub fn subtask(&self, part: Range<f64>) -> Self {
        let progress_range = self.progress_range.as_ref().map(|progress_range| {
            let at = |fraction: f64| progress_range.start + fraction * (progress_range.end - progress_range.start);
            at(part.start)..at(part.end)
        });
        Self { progress_range, ..self.clone() }
    }

    /// The handle for work that reports no progress.
    pub fn without_progress(&self) -> Self {
        Self { progress_range: None, ..self.clone() }
    }

    /// The handle for work that reports no progress, and whose count of operations must not depend on the threads.
    pub fn on_one_thread(&self) -> Self {
        Self { serial: true, ..self.without_progress() }
    }

    /// Reports that `fraction` of this handle's task is done. Overall progress never decreases.
    pub fn report(&self, fraction: f64) {
        let Some(progress_range) = &self.progress_range else { return };
        let overall = progress_range.start + fraction.clamp(0.0, 1.0) * (progress_range.end - progress_range.start);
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

    /// A parallel map: the results of `item` for each index below `count`, in order of index. Each item takes about
    /// `cycles`, which decides the number of threads, and receives the handle to use inside it.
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

    /// [`Job::map`] for arithmetic, which returns no errors: a call that must stop unwinds, as from
    /// [`interrupt::poll`].
    pub fn map_arithmetic<T: Send>(&self, count: usize, cycles: f64, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
        if !cfg!(panic = "unwind") || self.threads_for(count, cycles) == 1 {
            return (0..count).map(item).collect();
        }
        let results = self.without_progress().map(count, cycles, |index, _| Ok(item(index)));
        results.unwrap_or_else(|error| std::panic::resume_unwind(Box::new(error)))
    }

    fn for_each(&self, count: usize, cycles: f64, item: &(dyn Fn(usize, &Job) -> Result<()> + Sync)) -> Result<()> {
        let threads = self.threads_for(count, cycles);
        let inner = Self { serial: self.serial || threads > 1, ..self.without_progress() };
        let next = AtomicUsize::new(0);
        let work = |reporter: &Job| {
            let process_items = || {
                while let index = next.fetch_add(1, Relaxed)
                    && index < count
                {
                    inner.check().and_then(|()| item(index, &inner))?;
                    reporter.report((index + 1) as f64 / count as f64);
                }
                Ok(())
            };
            self.shared.stop.run(process_items).inspect_err(|_| next.store(count, Relaxed))
        };
        if threads == 1 {
            work(self)
        } else {
            run_on_threads(threads - 1, || work(self), || work(&inner)).into_iter().collect()
        }
    }
}
