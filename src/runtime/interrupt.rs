//! Stops a call that is cancelled, out of time, or about to exhaust the process's memory.
//!
//! Loops that can fail ask [`Job::check`](crate::runtime::Job::check). Arithmetic cannot fail, so it reports its work
//! to [`poll`] instead, and a call that must stop unwinds from there to [`StopConditions::run`], freeing all that it holds.
//! This is no panic: no hook runs. Where the program cannot unwind, only the checks stop a call.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::ceilings::Ceilings;
use super::context::Monitor;
use super::error::{Error, Result};

/// Estimated cycles between two looks at the watch. An estimate may be fifty times too low and do no harm.
const POLL_CYCLES: usize = 1 << 20;
/// The process's memory is measured this often, and before each allocation of this many bytes.
const METER_MILLISECONDS: u64 = 4;
pub const LARGE_BYTES: u64 = 1 << 22;

thread_local! {
    // Neither has a destructor, which would outlive the library on the host's thread.
    static SPENT: Cell<usize> = const { Cell::new(0) };
    static CURRENT: Cell<ManuallyDrop<Option<Arc<StopConditions>>>> = const { Cell::new(ManuallyDrop::new(None)) };
}

/// What can stop one call.
pub struct StopConditions {
    pub monitor: Monitor,
    start: Instant,
    time_limit: Option<Duration>,
    ceilings: OnceLock<Ceilings>,
    /// When the memory was last measured, in milliseconds from the start.
    metered: AtomicU64,
}

impl StopConditions {
    pub fn new(monitor: Monitor, time_limit: Option<Duration>) -> Self {
        Self { monitor, start: Instant::now(), time_limit, ceilings: OnceLock::new(), metered: 0.into() }
    }

    pub fn ceilings(&self) -> &Ceilings {
        self.ceilings.get_or_init(Ceilings::read)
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

    /// Also fails if the process has no room for `bytes` more.
    fn check_now(&self, bytes: u64) -> Result<()> {
        self.check()?;
        let now = self.start.elapsed().as_millis() as u64;
        if bytes == 0 && now < self.metered.load(Relaxed) + METER_MILLISECONDS {
            return Ok(());
        }
        self.metered.store(now, Relaxed);
        self.ceilings().admit(bytes)
    }

    /// Runs `work` on this thread under this watch.
    pub fn run<T>(self: &Arc<Self>, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _outer = Replaced::by(Some(self.clone()));
        panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| match payload.downcast::<Error>() {
            Ok(error) => Err(*error),
            Err(payload) => panic::resume_unwind(payload),
        })
    }
}

/// Runs a caller's code, through which nothing may unwind.
pub fn uninterruptible(callback: impl FnOnce()) {
    let _outer = Replaced::by(None);
    callback();
}

/// The thread's earlier watch, which comes back when this is dropped.
struct Replaced(Option<Arc<StopConditions>>);

impl Replaced {
    fn by(stop: Option<Arc<StopConditions>>) -> Self {
        Self(ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(stop))))
    }
}

impl Drop for Replaced {
    fn drop(&mut self) {
        drop(ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(self.0.take()))));
    }
}

/// Says that roughly this many processor cycles have been spent. It unwinds if the call must stop.
#[inline(never)]
pub fn poll(cycles: usize) {
    let spent = SPENT.get().saturating_add(cycles);
    SPENT.set(spent);
    if spent >= POLL_CYCLES {
        check_now(0);
    }
}

/// Unwinds if the call must stop, or if the process has no room for `bytes` more.
#[cold]
pub(super) fn check_now(bytes: u64) {
    SPENT.set(0);
    let current = Replaced::by(None);
    if let Some(Err(error)) = current.0.as_ref().filter(|_| cfg!(panic = "unwind")).map(|stop| stop.check_now(bytes)) {
        panic::resume_unwind(Box::new(error));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_unwinds_to_its_own_watch_and_frees_what_it_holds() {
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
