//! What a caller controls in every long call: seed, threads, limits, cancellation and progress.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

pub(crate) type ProgressCallback = Arc<dyn Fn(f64) + Send + Sync>;

/// The algorithm for modular composition, and for normal forms modulo a triangular set in two variables. All give the
/// same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Composition {
    /// The faster one in practice, which is Brent and Kung's.
    #[default]
    Auto,
    /// Baby steps and giant steps.
    BrentKung,
    /// Multivariate multipoint evaluation modulo small primes. It has the better exponent, and far larger constants. It
    /// lifts coefficients to integers, so it applies over prime fields and modulo prime powers. Over extension fields
    /// and power series, Brent and Kung's algorithm runs instead.
    KedlayaUmans,
}

/// Settings shared by all calls. One context serves one call at a time; use one for each thread.
#[derive(Default)]
pub struct Context {
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: Option<u64>,
    pub(crate) composition: Composition,
    pub(crate) callback: Option<ProgressCallback>,
    pub(crate) monitor: Monitor,
    /// Primes to use before the random ones, so that a test can force an unlucky prime.
    #[cfg(test)]
    pub(crate) forced_primes: Vec<u64>,
    /// The SIMD level to use in place of the detected one.
    #[cfg(test)]
    pub(crate) forced_level: Option<crate::runtime::cpu::Level>,
    /// What its calls have reported to [`Job::count`](super::Job::count).
    #[cfg(test)]
    pub(crate) counts: Arc<OperationCounts>,
}

/// How often each named operation has run. Tests use it to see which method did the work.
#[cfg(test)]
#[derive(Default)]
pub(crate) struct OperationCounts(std::sync::Mutex<std::collections::HashMap<&'static str, usize>>);

#[cfg(test)]
impl OperationCounts {
    pub fn add(&self, operation: &'static str, amount: usize) {
        *self.0.lock().unwrap().entry(operation).or_default() += amount;
    }

    pub fn of(&self, operation: &str) -> usize {
        self.0.lock().unwrap().get(operation).copied().unwrap_or(0)
    }
}

impl Context {
    /// Seed 0, all cores, no time limit, and the memory that the process may use.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of all random choices. The same input and seed give the same result.
    pub fn set_seed(&mut self, seed: u64) -> &mut Self {
        self.seed = seed;
        self
    }

    /// Sets the most threads that a call may use; 0 means one for each core. No thread outlives its call.
    pub fn set_threads(&mut self, threads: usize) -> &mut Self {
        self.threads = threads;
        self
    }

    /// Limits the wall-clock time of each call.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) -> &mut Self {
        self.time_limit = limit;
        self
    }

    /// Refuses work that is predicted to need more than `bytes`. `None` means what the process may use.
    pub fn set_memory_limit(&mut self, bytes: Option<u64>) -> &mut Self {
        self.memory_limit = bytes;
        self
    }

    /// Chooses the algorithm for modular composition, which lifting and factoring over finite fields use.
    pub fn set_composition(&mut self, composition: Composition) -> &mut Self {
        self.composition = composition;
        self
    }

    /// Has `callback` called with an estimate of the fraction done, on the calling thread alone.
    pub fn set_progress_callback(&mut self, callback: impl Fn(f64) + Send + Sync + 'static) -> &mut Self {
        self.callback = Some(Arc::new(callback));
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress_callback(&mut self) -> &mut Self {
        self.callback = None;
        self
    }

    /// A handle through which other threads watch and cancel this context's calls.
    pub fn monitor(&self) -> Monitor {
        self.monitor.clone()
    }

    /// A context with the same settings, no callback, and a monitor of its own.
    pub(crate) fn detached(&self) -> Self {
        let Self { seed, threads, time_limit, memory_limit, composition, .. } = *self;
        Self { seed, threads, time_limit, memory_limit, composition, ..Self::default() }
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("seed", &self.seed)
            .field("threads", &self.threads)
            .field("time_limit", &self.time_limit)
            .field("memory_limit", &self.memory_limit)
            .field("composition", &self.composition)
            .finish_non_exhaustive()
    }
}

/// Watches and cancels the calls of one [`Context`]. Its methods are safe in a signal handler.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<MonitorState>);

#[derive(Debug, Default)]
struct MonitorState {
    cancelled: AtomicBool,
    fraction: AtomicU64,
}

impl Monitor {
    /// Stops the running call, or else the next one. The call that returns
    /// [`Error::Cancelled`](crate::Error::Cancelled) uses the request up.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Withdraws a request to cancel that no call has used up.
    pub fn clear_cancel(&self) {
        self.0.cancelled.store(false, Relaxed);
    }

    /// An estimate of the fraction of the current call that is done. It never falls within a call.
    pub fn progress(&self) -> f64 {
        f64::from_bits(self.0.fraction.load(Relaxed))
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    pub(crate) fn set_progress(&self, fraction: f64) {
        self.0.fraction.store(fraction.to_bits(), Relaxed);
    }
}
