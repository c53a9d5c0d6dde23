//! Stops a call that is cancelled, out of time, or about to exhaust the process's memory.
//!
//! Loops that can fail ask [`Job::check`](crate::job::Job::check). Arithmetic cannot fail, so it reports its work
//! to [`spend`] instead, and a call that must stop unwinds from there to [`Watch::over`], freeing all that it holds.
//! This is no panic: no hook runs. Where the program cannot unwind, only the checks stop a call.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use crate::context::Monitor;
use crate::error::{Error, Result};
use crate::memory::Ceilings;

/// Estimated cycles between two looks at the watch. An estimate may be fifty times too low and do no harm.
const LOOK_CYCLES: usize = 1 << 20;
/// The process's memory is measured this often, and before each allocation of this many bytes.
const METER_MILLISECONDS: u64 = 4;
pub const LARGE_BYTES: u64 = 1 << 22;
const STEP_LEN: usize = 1 << 16;

thread_local! {
    // Neither has a destructor, which would outlive the library on the host's thread.
    static SPENT: Cell<usize> = const { Cell::new(0) };
    static CURRENT: Cell<ManuallyDrop<Option<Arc<Watch>>>> = const { Cell::new(ManuallyDrop::new(None)) };
}

/// What can stop one call.
pub struct Watch {
    pub monitor: Monitor,
    start: Instant,
    time_limit: Option<Duration>,
    ceilings: OnceLock<Ceilings>,
    /// When the memory was last measured, in milliseconds from the start.
    metered: AtomicU64,
}

impl Watch {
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
    fn look(&self, bytes: u64) -> Result<()> {
        self.check()?;
        let now = self.start.elapsed().as_millis() as u64;
        if bytes == 0 && now < self.metered.load(Relaxed) + METER_MILLISECONDS {
            return Ok(());
        }
        self.metered.store(now, Relaxed);
        self.ceilings().admit(bytes)
    }

    /// Runs `work` on this thread under this watch.
    pub fn over<T>(self: &Arc<Self>, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _outer = Replaced::by(Some(self.clone()));
        panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| match payload.downcast::<Error>() {
            Ok(error) => Err(*error),
            Err(payload) => panic::resume_unwind(payload),
        })
    }
}

/// Runs a caller's code, through which nothing may unwind.
pub fn unwatched(callback: impl FnOnce()) {
    let _outer = Replaced::by(None);
    callback();
}

/// The thread's earlier watch, which comes back when this is dropped.
struct Replaced(Option<Arc<Watch>>);

impl Replaced {
    fn by(watch: Option<Arc<Watch>>) -> Self {
        Self(ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(watch))))
    }
}

impl Drop for Replaced {
    fn drop(&mut self) {
        drop(ManuallyDrop::into_inner(CURRENT.replace(ManuallyDrop::new(self.0.take()))));
    }
}

/// Says that roughly this many processor cycles have been spent. It unwinds if the call must stop.
#[inline(never)]
pub fn spend(cycles: usize) {
    let spent = SPENT.get().saturating_add(cycles);
    SPENT.set(spent);
    if spent >= LOOK_CYCLES {
        look(0);
    }
}

/// Says that `count` values of this type are about to be allocated. It unwinds if the process has no room for them.
#[inline]
pub fn claim<T>(count: usize) {
    let bytes = count.saturating_mul(size_of::<T>()) as u64;
    if bytes >= LARGE_BYTES {
        look(bytes);
    }
}

/// Makes room in a growing list, after a [`claim`].
#[inline]
pub fn grow<T>(list: &mut Vec<T>, more: usize) {
    if list.capacity() - list.len() < more {
        claim::<T>(list.capacity() + more);
        list.reserve(more);
    }
}

/// Collects `len` values in steps, between which the call can stop.
pub fn collect<T>(len: usize, mut values: impl Iterator<Item = T>) -> Vec<T> {
    claim::<T>(len);
    let mut all = Vec::with_capacity(len);
    for _ in 0..len.div_ceil(STEP_LEN) {
        spend(50 + 16 * len.min(STEP_LEN));
        all.extend(values.by_ref().take(STEP_LEN));
    }
    all
}

#[cold]
fn look(bytes: u64) {
    SPENT.set(0);
    let current = Replaced::by(None);
    if let Some(Err(error)) = current.0.as_ref().filter(|_| cfg!(panic = "unwind")).map(|watch| watch.look(bytes)) {
        panic::resume_unwind(Box::new(error));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_unwinds_to_its_own_watch_and_frees_what_it_holds() {
        let [outer, inner] = [None, Some(Duration::ZERO)].map(|limit| Arc::new(Watch::new(Monitor::default(), limit)));
        let held = Arc::new(());
        let work = || {
            let _copy = held.clone();
            spend(LOOK_CYCLES);
            Ok(())
        };
        let result = outer.over(|| {
            assert_eq!((inner.over(work), work()), (Err(Error::TimeLimit), Ok(())));
            outer.monitor.cancel();
            unwatched(|| assert_eq!(work(), Ok(())));
            work()
        });
        assert_eq!((result, work()), (Err(Error::Cancelled), Ok(())));
        assert_eq!([Arc::strong_count(&held), Arc::strong_count(&outer)], [1, 1]);
    }

    #[test]
    fn an_allocation_that_cannot_fit_is_refused() {
        let result = Arc::new(Watch::new(Monitor::default(), None)).over(|| {
            claim::<u64>(1 << 50);
            Ok(())
        });
        assert!(matches!(result, Err(Error::MemoryLimit { .. })));
    }
}
