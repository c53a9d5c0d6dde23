//! Long calls in the background, for hosts that notice an interrupt only between calls.

use std::any::Any;
use std::mem::MaybeUninit;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::context::{ContextState, bivsolve_context};
use super::guard::{FfiResult, bad_input, guard_output, isolated, non_null};
use super::status::*;
use crate::runtime::threads::Background;
use crate::{Context, Error, Monitor};

/// A call that runs on a thread of its own. It has copies of its inputs and of the context's
/// options and limits, so those may change or be freed meanwhile. It calls no progress callback.
/// Free every task before a fork, and before unloading the library.
pub struct bivsolve_task {
    completion: Arc<Completion>,
    monitor: Monitor,
    // Dropping it joins the thread.
    _thread: Background,
}

/// A boxed handle of any type.
type BoxedHandle = Box<dyn Any + Send>;

/// What a task's thread shares with its handle.
#[derive(Default)]
struct Completion {
    /// Absent until the call ends.
    outcome: Mutex<Option<FfiResult<BoxedHandle>>>,
    ended: Condvar,
}

impl Completion {
    fn lock(&self) -> MutexGuard<'_, Option<FfiResult<BoxedHandle>>> {
        self.outcome.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for bivsolve_task {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

/// Runs `call` on a new thread, with a copy of the context.
pub(super) fn start_task<T: Send + 'static>(
    state: &ContextState,
    call: impl Fn(&Context) -> crate::Result<T> + Send + Sync + 'static,
) -> FfiResult<Box<bivsolve_task>> {
    let context = state.context.detached();
    let completion = Arc::new(Completion::default());
    let monitor = context.monitor();
    let shared = completion.clone();
    let thread = Background::start(move || {
        let outcome = isolated(|| Ok(Box::new(call(&context)?) as BoxedHandle));
        *shared.lock() = Some(outcome);
        shared.ended.notify_all();
    });
    let _thread = thread.ok_or_else(|| Error::internal("the system refused to start a thread"))?;
    Ok(Box::new(bivsolve_task { completion, monitor, _thread }))
}

/// Moves the result out of a task that has ended. A result of another type stays where it is.
pub(super) fn take_result<T: 'static>(task: Option<&bivsolve_task>) -> FfiResult<Box<T>> {
    let mut outcome = non_null(task, "task")?.completion.lock();
    match outcome.take_if(|outcome| outcome.as_ref().is_ok_and(|handle| handle.is::<T>())) {
        Some(handle) => {
            *outcome = Some(Err(bad_input("the task's result has been taken")));
            handle?.downcast().map_err(|_| Error::internal("a result changed its type").into())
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
    guard_output(context, ended, |_| {
        let completion = &non_null(task, "task")?.completion;
        let limit = Duration::from_millis(milliseconds.into());
        let waited = completion.ended.wait_timeout_while(completion.lock(), limit, |outcome| outcome.is_none());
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
    guard_output(context, out, |_| Ok(non_null(task, "task")?.monitor.progress()))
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
