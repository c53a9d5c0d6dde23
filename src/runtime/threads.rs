//! Threads that live for one parallel loop, or for one call in the background.
//!
//! These are plain POSIX threads. Rust's scoped threads and thread pools leave a handle with a
//! destructor on the host's thread, which leaks, and which would run after the library is unloaded.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::ptr::null_mut;
use std::sync::{Mutex, PoisonError};

const STACK_BYTES: usize = 4 << 20;

/// Runs `on_caller` on this thread and `on_worker` on each of up to `workers` new threads, and returns all results, the
/// caller's first. The workers block all signals, so that the host's handlers run on its own threads. A worker that the
/// system refuses to start is left out.
pub fn run_on_threads<T: Send>(
    workers: usize,
    on_caller: impl FnOnce() -> T,
    on_worker: impl Fn() -> T + Sync,
) -> Vec<T> {
    let results = Mutex::new(Vec::new());
    let task = || {
        let result = panic::catch_unwind(AssertUnwindSafe(&on_worker));
        results.lock().unwrap_or_else(PoisonError::into_inner).push(result);
    };
    // SAFETY: the task never unwinds, and every thread is joined below, even if `on_caller` panics.
    let threads = unsafe { start(workers, &task) };
    let caller_result = panic::catch_unwind(AssertUnwindSafe(on_caller));
    for thread in threads {
        // SAFETY: each was started above, and is joined once.
        unsafe { libc::pthread_join(thread, null_mut()) };
    }
    let worker_results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    [caller_result]
        .into_iter()
        .chain(worker_results)
        .map(|result| result.unwrap_or_else(|payload| panic::resume_unwind(payload)))
        .collect()
}

/// A thread that runs one piece of work, with all signals blocked. Dropping it waits for the end.
pub struct Background {
    thread: libc::pthread_t,
    task: *mut Box<dyn Fn() + Sync>,
}

impl Background {
    /// `None` if the system refuses a thread.
    pub fn start(work: impl Fn() + Send + Sync + 'static) -> Option<Self> {
        let task: *mut Box<dyn Fn() + Sync> =
            Box::into_raw(Box::new(Box::new(move || drop(panic::catch_unwind(AssertUnwindSafe(&work))))));
        // SAFETY: the task never unwinds, and is freed only once no thread uses it.
        let thread = unsafe { start(1, &*task) }.pop();
        if thread.is_none() {
            drop(unsafe { Box::from_raw(task) });
        }
        thread.map(|thread| Self { thread, task })
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        // SAFETY: the thread is joined once, and has then finished with the task.
        unsafe {
            libc::pthread_join(self.thread, null_mut());
            drop(Box::from_raw(self.task));
        }
    }
}

/// Starts up to `count` threads that run `task` with all signals blocked.
///
/// # Safety
///
/// `task` must not unwind, and must outlive the threads.
unsafe fn start<F: Fn() + Sync>(count: usize, task: &F) -> Vec<libc::pthread_t> {
    extern "C" fn entry<F: Fn()>(task: *mut c_void) -> *mut c_void {
        unsafe { (*task.cast::<F>())() };
        null_mut()
    }
    let mut threads = Vec::with_capacity(count);
    let mut attributes = MaybeUninit::uninit();
    let (mut all_signals, mut saved_mask) = (MaybeUninit::uninit(), MaybeUninit::uninit());
    unsafe {
        if libc::pthread_attr_init(attributes.as_mut_ptr()) != 0 {
            return threads;
        }
        libc::pthread_attr_setstacksize(attributes.as_mut_ptr(), STACK_BYTES);
        libc::sigfillset(all_signals.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all_signals.as_ptr(), saved_mask.as_mut_ptr());
        for _ in 0..count {
            let mut thread = MaybeUninit::uninit();
            let argument = std::ptr::from_ref(task).cast_mut().cast();
            if libc::pthread_create(thread.as_mut_ptr(), attributes.as_ptr(), entry::<F>, argument) == 0 {
                threads.push(thread.assume_init());
            }
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, saved_mask.as_ptr(), null_mut());
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
    }
    threads
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_comes_back_and_a_worker_s_panic_reaches_the_caller() {
        assert_eq!(run_on_threads(3, || 1, || 2), [1, 2, 2, 2]);
        assert!(panic::catch_unwind(|| run_on_threads(1, || (), || panic!("planted"))).is_err());
    }
}
