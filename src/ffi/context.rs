//! Contexts and their options.

use std::ffi::{CString, c_char, c_void};
use std::mem::MaybeUninit;
use std::sync::Mutex;
use std::time::Duration;

use super::guard::{bad_input, flag, guard};
use super::status::*;
use crate::{Context, FactorMethod, FactorOptions, Monitor, ReadOptions, SolveOptions, Strategy, TriangularForm};

/// Options, limits and the last error message. A context serves one call at a time, so give each
/// thread its own. Other handles belong to no context, and may outlive the one that made them.
pub struct bivsolve_context {
    pub(super) settings: Mutex<Settings>,
    monitor: Monitor,
}

#[derive(Default)]
pub(super) struct Settings {
    pub context: Context,
    pub options: SolveOptions,
    pub factoring: FactorOptions,
    pub reading: ReadOptions,
    pub message: CString,
    /// The last text that a call has given out for the context to own.
    text: CString,
}

impl Settings {
    pub fn hold(&mut self, text: String) -> *const c_char {
        self.text = CString::new(text).unwrap_or_default();
        self.text.as_ptr()
    }
}

impl Default for bivsolve_context {
    fn default() -> Self {
        let settings = Settings::default();
        Self { monitor: settings.context.monitor(), settings: Mutex::new(settings) }
    }
}

/// Gets the fraction of the work that is done, from 0 to 1, and the pointer given with the callback.
/// It runs on the thread that made the call, and must return: no `longjmp`, no exception.
pub type bivsolve_progress_callback = Option<unsafe extern "C" fn(fraction: f64, data: *mut c_void)>;

/// Compute no triangular sets. This is the default.
pub const BIVSOLVE_TRIANGULAR_NONE: i32 = 0;
/// Compute the triangular sets in their small form, with integer coefficients.
pub const BIVSOLVE_TRIANGULAR_SMALL: i32 = 1;
/// Compute monic triangular sets. Over the rationals their coefficients are far larger.
pub const BIVSOLVE_TRIANGULAR_MONIC: i32 = 2;

/// Choose the strategy that is predicted to be faster. This is the default.
pub const BIVSOLVE_STRATEGY_AUTO: i32 = 0;
/// Solve modulo many primes, and combine the results.
pub const BIVSOLVE_STRATEGY_MULTIMODULAR: i32 = 1;
/// Solve modulo one prime, and lift every point by Newton's iteration.
pub const BIVSOLVE_STRATEGY_LIFTING: i32 = 2;

/// Factor over a number field by the method that is predicted to be faster. This is the default.
pub const BIVSOLVE_METHOD_AUTO: i32 = 0;
/// Lift the factors modulo a prime ideal, and recover them by lattice reduction.
pub const BIVSOLVE_METHOD_LATTICE: i32 = 1;
/// Factor a norm over the integers.
pub const BIVSOLVE_METHOD_TRAGER: i32 = 2;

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
    context
        .settings
        .try_lock()
        .map_or(c"a call is running on this context".as_ptr(), |settings| settings.message.as_ptr())
}

/// Sets the most threads that a call may use. 0, the default, is one for each core. No thread
/// but a task's outlives its call, so the host may fork or unload the library between calls.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_threads(context: Option<&bivsolve_context>, threads: u32) -> bivsolve_status {
    guard(context, |settings| {
        settings.context.set_threads(threads as usize);
        Ok(())
    })
}

/// Sets the seed of all random choices; the default is 0. The same input and seed give the same result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_seed(context: Option<&bivsolve_context>, seed: u64) -> bivsolve_status {
    guard(context, |settings| {
        settings.context.set_seed(seed);
        Ok(())
    })
}

/// Limits the wall-clock time of each call. 0, the default, is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_time_limit(context: Option<&bivsolve_context>, seconds: f64) -> bivsolve_status {
    guard(context, |settings| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(bad_input(format!("the time limit must be 0 or more seconds, not {seconds}")));
        }
        settings.context.set_time_limit(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0));
        Ok(())
    })
}

/// Refuses work that is predicted to need more memory. 0, the default, is what the process may use.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_memory_limit(context: Option<&bivsolve_context>, bytes: u64) -> bivsolve_status {
    guard(context, |settings| {
        settings.context.set_memory_limit((bytes > 0).then_some(bytes));
        Ok(())
    })
}

/// Has `callback` called as long calls advance, or no function if it is NULL. Of this context's
/// functions, it may use `bivsolve_context_cancel` and `bivsolve_context_progress`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_progress_callback(
    context: Option<&bivsolve_context>,
    callback: bivsolve_progress_callback,
    data: *mut c_void,
) -> bivsolve_status {
    let address = data.expose_provenance();
    guard(context, |settings| {
        match callback {
            // SAFETY: the caller vouches for the function and its data while they are set.
            Some(call) => settings.context.set_progress_callback(move |done| unsafe {
                call(done, std::ptr::with_exposed_provenance_mut(address))
            }),
            None => settings.context.clear_progress_callback(),
        };
        Ok(())
    })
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

/// Stops the running call, or else the next one that can be long. The call that
/// returns `BIVSOLVE_ERROR_CANCELLED` uses the request up. Safe from any thread, and in a signal handler.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_cancel(context: Option<&bivsolve_context>) -> bivsolve_status {
    context.map(|context| context.monitor.cancel()).map_or(BIVSOLVE_ERROR_BAD_INPUT, |()| BIVSOLVE_OK)
}

/// Withdraws a request to cancel that came too late for its call. Safe from any thread at any time.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_clear_cancel(context: Option<&bivsolve_context>) -> bivsolve_status {
    context.map(|context| context.monitor.clear_cancel()).map_or(BIVSOLVE_ERROR_BAD_INPUT, |()| BIVSOLVE_OK)
}

/// Changes the options of solving, unless the new ones are invalid.
fn set_option(
    context: Option<&bivsolve_context>,
    change: impl FnOnce(SolveOptions) -> super::guard::Outcome<SolveOptions>,
) -> bivsolve_status {
    guard(context, |settings| {
        let options = change(settings.options.clone())?;
        options.validate()?;
        settings.options = options;
        Ok(())
    })
}

/// Chooses whether `bivsolve_solve` computes triangular sets: `form` is one of `BIVSOLVE_TRIANGULAR_*`.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_triangular(context: Option<&bivsolve_context>, form: i32) -> bivsolve_status {
    set_option(context, |options| match form {
        BIVSOLVE_TRIANGULAR_NONE => Ok(options.triangular(None)),
        BIVSOLVE_TRIANGULAR_SMALL => Ok(options.triangular(TriangularForm::Small)),
        BIVSOLVE_TRIANGULAR_MONIC => Ok(options.triangular(TriangularForm::Monic)),
        _ => Err(bad_input(format!("{form} is none of BIVSOLVE_TRIANGULAR_*"))),
    })
}

/// With 1, `bivsolve_solve` keeps only the solutions where the Jacobian determinant is not zero. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_simple(context: Option<&bivsolve_context>, simple: i32) -> bivsolve_status {
    set_option(context, |options| Ok(options.simple(flag(simple, "simple")?)))
}

/// Makes a result that is not proved wrong with probability at most 2^-bits: from 1 to 4096, and 64 by default.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_error_bits(context: Option<&bivsolve_context>, bits: u32) -> bivsolve_status {
    set_option(context, |options| Ok(options.error_bits(bits)))
}

/// Chooses how `bivsolve_solve` computes over the rationals: one of `BIVSOLVE_STRATEGY_*`. All give the same result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_strategy(context: Option<&bivsolve_context>, strategy: i32) -> bivsolve_status {
    set_option(context, |options| match strategy {
        BIVSOLVE_STRATEGY_AUTO => Ok(options.strategy(Strategy::Auto)),
        BIVSOLVE_STRATEGY_MULTIMODULAR => Ok(options.strategy(Strategy::Multimodular)),
        BIVSOLVE_STRATEGY_LIFTING => Ok(options.strategy(Strategy::Lifting)),
        _ => Err(bad_input(format!("{strategy} is none of BIVSOLVE_STRATEGY_*"))),
    })
}

/// With 1, `bivsolve_solve` proves its result even where that takes time. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_certify(context: Option<&bivsolve_context>, certify: i32) -> bivsolve_status {
    set_option(context, |options| Ok(options.certify(flag(certify, "certify")?)))
}

/// With 1, `bivsolve_solve` also sorts the points by their deflation signature. The default is 0.
/// Over the rationals, signatures are never proved.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_sigma(context: Option<&bivsolve_context>, sigma: i32) -> bivsolve_status {
    set_option(context, |options| Ok(options.sigma(flag(sigma, "sigma")?)))
}

/// With 1, `bivsolve_solve` splits the RUR's components and the triangular sets into irreducible ones. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_irreducible(
    context: Option<&bivsolve_context>,
    irreducible: i32,
) -> bivsolve_status {
    set_option(context, |options| Ok(options.irreducible(flag(irreducible, "irreducible")?)))
}

/// Chooses how to factor over a number field: one of `BIVSOLVE_METHOD_*`. All give the same result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_factor_method(
    context: Option<&bivsolve_context>,
    method: i32,
) -> bivsolve_status {
    guard(context, |settings| {
        settings.factoring = settings.factoring.clone().method(match method {
            BIVSOLVE_METHOD_AUTO => FactorMethod::Auto,
            BIVSOLVE_METHOD_LATTICE => FactorMethod::Lattice,
            BIVSOLVE_METHOD_TRAGER => FactorMethod::Trager,
            _ => return Err(bad_input(format!("{method} is none of BIVSOLVE_METHOD_*"))),
        });
        Ok(())
    })
}
