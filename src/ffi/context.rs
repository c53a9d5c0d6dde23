//! Contexts: their state, their last error message, progress and cancelling. `options.rs` has the setters.

use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::sync::Mutex;

use super::status::*;
use crate::{Context, FactorOptions, Monitor, ReadOptions, SolveOptions};

/// Options, limits and the last error message. A context serves one call at a time, so give each
/// thread its own. Other handles belong to no context, and may outlive the one that made them.
pub struct bivsolve_context {
    pub(super) state: Mutex<ContextState>,
    // Outside the lock, so that progress and cancelling work while a call runs.
    monitor: Monitor,
}

/// What a call locks: the options, and the texts that the context owns.
#[derive(Default)]
pub(super) struct ContextState {
    pub context: Context,
    pub solve_options: SolveOptions,
    pub radical: bool,
    pub factor_options: FactorOptions,
    pub read_options: ReadOptions,
    pub message: CString,
    /// The last text from `keep_text`.
    text: CString,
}

impl ContextState {
    /// Gives a pointer to the text, which is valid until this is called again.
    pub fn keep_text(&mut self, text: String) -> *const c_char {
        self.text = CString::new(text).unwrap_or_default();
        self.text.as_ptr()
    }
}

impl Default for bivsolve_context {
    fn default() -> Self {
        let state = ContextState::default();
        Self { monitor: state.context.monitor(), state: Mutex::new(state) }
    }
}

/// Makes a context with the default options.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_new(out: Option<&mut MaybeUninit<Box<bivsolve_context>>>) -> bivsolve_status {
    out.map(|out| out.write(Box::default())).map_or(BIVSOLVE_ERROR_BAD_INPUT, |_| BIVSOLVE_OK)
}

/// Frees a context on which no call is running.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_free(context: Option<Box<bivsolve_context>>) {
    drop(context);
}

/// The message of the last call that failed on this context, in UTF-8; empty if none has. Never NULL.
/// The context owns it, until another call fails.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_error(context: Option<&bivsolve_context>) -> *const c_char {
    let Some(context) = context else { return c"the context is NULL".as_ptr() };
    context.state.try_lock().map_or(c"a call is running on this context".as_ptr(), |state| state.message.as_ptr())
}

/// Gives an estimate of the fraction of the running call that is done. Safe from any thread at any time.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_progress(
    context: Option<&bivsolve_context>,
    out: Option<&mut MaybeUninit<f64>>,
) -> bivsolve_status {
    context
        .zip(out)
        .map(|(context, out)| out.write(context.monitor.progress()))
        .map_or(BIVSOLVE_ERROR_BAD_INPUT, |_| BIVSOLVE_OK)
}

/// Stops the running call or, if none runs, the next one that can be long. The request ends when a call returns
/// `BIVSOLVE_ERROR_CANCELLED`. Safe from any thread, and in a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_cancel(context: Option<&bivsolve_context>) -> bivsolve_status {
    context.map(|context| context.monitor.cancel()).map_or(BIVSOLVE_ERROR_BAD_INPUT, |()| BIVSOLVE_OK)
}

/// Withdraws a request to cancel that came too late for its call. Safe from any thread at any time.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_clear_cancel(context: Option<&bivsolve_context>) -> bivsolve_status {
    context.map(|context| context.monitor.clear_cancel()).map_or(BIVSOLVE_ERROR_BAD_INPUT, |()| BIVSOLVE_OK)
}
