//! Long calls in the background, for hosts that notice an interrupt only between calls.

use std::any::Any;
use std::mem::MaybeUninit;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::context::{Settings, bivsolve_context};
use super::guard::{Outcome, bad_input, produce, required, shielded};
use super::status::*;
use crate::runtime::threads::Background;
use crate::{Context, Error, Monitor};

/// A call that runs on a thread of its own. It has copies of its inputs and of the context's
/// options and limits, so those may change or be freed meanwhile. It calls no progress callback.
/// Free every task before a fork, and before unloading the library.
pub struct bivsolve_task {
    state: Arc<State>,
    monitor: Monitor,
    _thread: Background,
}

/// A boxed handle of any type.
type Product = Box<dyn Any + Send>;

#[derive(Default)]
struct State {
    /// Absent until the call ends.
    outcome: Mutex<Option<Outcome<Product>>>,
    ended: Condvar,
}

impl State {
    fn lock(&self) -> MutexGuard<'_, Option<Outcome<Product>>> {
        self.outcome.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for bivsolve_task {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

pub(super) fn start<T: Send + 'static>(
    settings: &Settings,
    call: impl Fn(&Context) -> crate::Result<T> + Send + Sync + 'static,
) -> Outcome<Box<bivsolve_task>> {
    let (context, state) = (settings.context.detached(), Arc::new(State::default()));
    let (monitor, shared) = (context.monitor(), state.clone());
    let thread = Background::start(move || {
        let outcome = shielded(|| Ok(Box::new(call(&context)?) as Product));
        *shared.lock() = Some(outcome);
        shared.ended.notify_all();
    });
    let _thread = thread.ok_or_else(|| Error::internal("the system refused to start a thread"))?;
    Ok(Box::new(bivsolve_task { state, monitor, _thread }))
}

pub(super) fn take<T: 'static>(task: Option<&bivsolve_task>) -> Outcome<Box<T>> {
    let mut outcome = required(task, "task")?.state.lock();
    match outcome.take_if(|outcome| outcome.as_ref().is_ok_and(|product| product.is::<T>())) {
        Some(product) => {
            *outcome = Some(Err(bad_input("the task's result has been taken")));
            product?.downcast().map_err(|_| Error::internal("a result changed its type").into())
        }
        None => Err(match &*outcome {
            Some(Err(failure)) => failure.clone(),
            Some(Ok(_)) => bad_input("the task's result is of another type"),
            None => bad_input("the task has not ended: call bivsolve_task_wait"),
        }),
    }
}

/// Waits until the task ends, or for `milliseconds`. `ended` gets 1 if it has, with a result or a failure, and else 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_wait(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    milliseconds: u32,
    ended: Option<&mut MaybeUninit<i32>>,
) -> bivsolve_status {
    produce(context, ended, |_| {
        let (state, limit) = (&required(task, "task")?.state, Duration::from_millis(milliseconds.into()));
        let waited = state.ended.wait_timeout_while(state.lock(), limit, |outcome| outcome.is_none());
        Ok(waited.unwrap_or_else(PoisonError::into_inner).0.is_some().into())
    })
}

/// Gives an estimate of the fraction of the task that is done.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_progress(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<f64>>,
) -> bivsolve_status {
    produce(context, out, |_| Ok(required(task, "task")?.monitor.progress()))
}

/// Asks the task to stop, and does not wait. Safe from any thread, and in a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_cancel(task: Option<&bivsolve_task>) -> bivsolve_status {
    task.map(|task| task.monitor.cancel()).map_or(BIVSOLVE_ERROR_BAD_INPUT, |()| BIVSOLVE_OK)
}

/// Cancels the task if it is running, waits for its thread to end, and frees it.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_free(task: Option<Box<bivsolve_task>>) {
    drop(task);
}
