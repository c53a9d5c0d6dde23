//! Cooperative interruption: stops a call that is cancelled, out of time, or about to exhaust the process's memory.
//!
//! Code that returns a `Result` calls [`Job::check`](crate::runtime::Job::check). Arithmetic returns none, so it calls
//! [`poll`] with an estimate of the work done. If the call must stop, `poll` unwinds the stack to
//! [`StopConditions::run`], which returns the error; destructors free everything on the way. The unwinding is not a
//! panic, so no panic hook runs. In a build that cannot unwind, only `Job::check` stops a call.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::context::Monitor;
use super::error::{Error, Result};
use super::process_limits::ProcessLimits;

/// The estimated cycles of work between two checks of the stop conditions. It is small enough that estimates may be
/// fifty times too low.
const POLL_CYCLES: usize = 1 << 20;
/// The interval between two measurements of the process's memory.
const MEMORY_CHECK_MILLISECONDS: u64 = 4;
/// An allocation of at least this size is checked against the process's memory first.
pub const LARGE_ALLOCATION_BYTES: u64 = 1 << 22;

thread_local! {
    // Neither may have a destructor: it would run when the host's thread exits, perhaps after the library is unloaded.
    static CYCLES_SINCE_CHECK: Cell<usize> = const { Cell::new(0) };
    static CURRENT: Cell<ManuallyDrop<Option<Arc<StopConditions>>>> = const { Cell::new(ManuallyDrop::new(None)) };
}

/// The conditions that stop one call: cancellation, the time limit and the process's memory limits.
pub struct StopConditions {
    pub monitor: Monitor,
    start: Instant,
    time_limit: Option<Duration>,
    process_limits: OnceLock<ProcessLimits>,
    /// When the memory was last measured, in milliseconds from the start.
    last_memory_check: AtomicU64,
}

impl StopConditions {
    pub fn new(monitor: Monitor, time_limit: Option<Duration>) -> Self {
        Self {
            monitor,
            start: Instant::now(),
            time_limit,
            process_limits: OnceLock::new(),
            last_memory_check: 0.into(),
        }
    }

    /// The process's memory limits, read on first use.
    pub fn process_limits(&self) -> &ProcessLimits {
        self.process_limits.get_or_init(ProcessLimits::read)
    }

    /// Fails if the call is cancelled or out of time.
    pub fn check(&self) -> Result<()> {
        if self.monitor.is_cancelled() {
            Err(Error::Cancelled)
        } else if self.time_limit.is_some_and(|limit| self.start.elapsed() >= limit) {
            Err(Error::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// Like [`Self::check`], but also fails if the process cannot allocate `bytes` more. For zero bytes, memory is
    /// measured only once in each [`MEMORY_CHECK_MILLISECONDS`].
    fn check_with_memory(&self, bytes: u64) -> Result<()> {
        self.check()?;
        let now = self.start.elapsed().as_millis() as u64;
        if bytes == 0 && now < self.last_memory_check.load(Relaxed) + MEMORY_CHECK_MILLISECONDS {
            return Ok(());
        }
        self.last_memory_check.store(now, Relaxed);
        self.process_limits().check_allocation(bytes)
    }

    /// Runs `work` with these as the thread's stop conditions, and returns the error if [`poll`] interrupts it. A real
    /// panic passes through.
    pub fn run<T>(self: &Arc<Self>, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _outer = ScopeGuard::install(Some(self.clone()));
        panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| match payload.downcast::<Error>() {
            Ok(error) => Err(*error),
            Err(payload) => panic::resume_unwind(payload),
        })
    }
}

/// Runs `callback` with no stop conditions, so that no interruption unwinds through the user's code.
pub fn uninterruptible(callback: impl FnOnce()) {
    let _outer = ScopeGuard::install(None);
    callback();
}

/// Holds the thread's previous stop conditions, and restores them when dropped.
struct ScopeGuard(Option<Arc<StopConditions>>);

impl ScopeGuard {
    fn install(stop: Option<Arc<StopConditions>>) -> Self {
        Self(ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(stop))))
    }
}

impl Drop for ScopeGuard {
    fn drop(&mut self) {
        drop(ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(self.0.take()))));
    }
}

/// Counts about `cycles` of work, and checks the stop conditions after every [`POLL_CYCLES`]. Unwinds if the call must
/// stop.
#[inline(never)]
pub fn poll(cycles: usize) {
    let since_check = CYCLES_SINCE_CHECK.get().saturating_add(cycles);
    CYCLES_SINCE_CHECK.set(since_check);
    if since_check >= POLL_CYCLES {
        check_now(0);
    }
}

/// Checks the thread's stop conditions at once. Unwinds if the call must stop, or if the process cannot allocate
/// `bytes` more.
#[cold]
pub(super) fn check_now(bytes: u64) {
    CYCLES_SINCE_CHECK.set(0);
    let current = ScopeGuard::install(None);
    if cfg!(panic = "unwind")
        && let Some(stop) = &current.0
        && let Err(error) = stop.check_with_memory(bytes)
    {
        panic::resume_unwind(Box::new(error));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polling_unwinds_to_the_innermost_run_and_frees_what_is_held() {
        let [outer, inner] =
            [None, Some(Duration::ZERO)].map(|limit| Arc::new(StopConditions::new(Monitor::default(), limit)));
        let held = Arc::new(());
        let work = || {
            let _copy = held.clone();
            poll(POLL_CYCLES);
            Ok(())
        };
        let result = outer.run(|| {
            assert_eq!((inner.run(work), work()), (Err(Error::TimeLimit), Ok(())));
            outer.monitor.cancel();
            uninterruptible(|| assert_eq!(work(), Ok(())));
            work()
        });
        assert_eq!((result, work()), (Err(Error::Cancelled), Ok(())));
        assert_eq!([Arc::strong_count(&held), Arc::strong_count(&outer)], [1, 1]);
    }
}
