//! The setters of a context's limits, and of its options for solving and factoring.

use std::ffi::c_void;
use std::time::Duration;

use super::context::bivsolve_context;
use super::guard::{FfiResult, bad_input, flag, guard};
use super::status::*;
use crate::{Composition, FactorMethod, SolveOptions, Strategy, TriangularForm};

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

/// Compose polynomials by the algorithm that is faster in practice, which is Brent and Kung's. This is the default.
pub const BIVSOLVE_COMPOSITION_AUTO: i32 = 0;
/// Compose by baby steps and giant steps.
pub const BIVSOLVE_COMPOSITION_BRENT_KUNG: i32 = 1;
/// Compose by multipoint evaluation modulo small primes, over prime fields and modulo prime powers. Over extension
/// fields and power series, Brent and Kung's algorithm runs instead.
pub const BIVSOLVE_COMPOSITION_KEDLAYA_UMANS: i32 = 2;

/// Sets the most threads that a call may use. 0, the default, is one for each core. Only a task's
/// thread outlives its call, so the host may fork or unload the library between calls.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_threads(context: Option<&bivsolve_context>, threads: u32) -> bivsolve_status {
    guard(context, |state| {
        state.context.set_threads(threads as usize);
        Ok(())
    })
}

/// Sets the seed of all random choices; the default is 0. The same input and seed give the same result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_seed(context: Option<&bivsolve_context>, seed: u64) -> bivsolve_status {
    guard(context, |state| {
        state.context.set_seed(seed);
        Ok(())
    })
}

/// Limits the wall-clock time of each call. 0, the default, is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_time_limit(context: Option<&bivsolve_context>, seconds: f64) -> bivsolve_status {
    guard(context, |state| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(bad_input(format!("the time limit must be 0 or more seconds, not {seconds}")));
        }
        state.context.set_time_limit(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0));
        Ok(())
    })
}

/// Refuses work that is predicted to need more memory. 0, the default, is what the process may use.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_memory_limit(context: Option<&bivsolve_context>, bytes: u64) -> bivsolve_status {
    guard(context, |state| {
        state.context.set_memory_limit((bytes > 0).then_some(bytes));
        Ok(())
    })
}

/// Chooses the algorithm for modular composition, which lifting and factoring over finite fields use: one of
/// `BIVSOLVE_COMPOSITION_*`. All give the same result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_composition(
    context: Option<&bivsolve_context>,
    composition: i32,
) -> bivsolve_status {
    guard(context, |state| {
        state.context.set_composition(match composition {
            BIVSOLVE_COMPOSITION_AUTO => Composition::Auto,
            BIVSOLVE_COMPOSITION_BRENT_KUNG => Composition::BrentKung,
            BIVSOLVE_COMPOSITION_KEDLAYA_UMANS => Composition::KedlayaUmans,
            _ => return Err(bad_input(format!("{composition} is none of BIVSOLVE_COMPOSITION_*"))),
        });
        Ok(())
    })
}

/// Sets the function that is called as long calls advance; NULL removes it. On this context, the
/// callback may use only `bivsolve_context_cancel` and `bivsolve_context_progress`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_context_set_progress_callback(
    context: Option<&bivsolve_context>,
    callback: bivsolve_progress_callback,
    data: *mut c_void,
) -> bivsolve_status {
    let address = data.expose_provenance();
    guard(context, |state| {
        match callback {
            // SAFETY: the caller vouches for the function and its data while they are set.
            Some(call) => state.context.set_progress_callback(move |done| unsafe {
                call(done, std::ptr::with_exposed_provenance_mut(address))
            }),
            None => state.context.clear_progress_callback(),
        };
        Ok(())
    })
}

/// Changes the options of solving, unless the new ones are invalid.
fn set_solve_option(
    context: Option<&bivsolve_context>,
    change: impl FnOnce(SolveOptions) -> FfiResult<SolveOptions>,
) -> bivsolve_status {
    guard(context, |state| {
        let options = change(state.solve_options.clone())?;
        options.validate()?;
        state.solve_options = options;
        Ok(())
    })
}

/// Chooses whether `bivsolve_solve` computes triangular sets: `form` is one of `BIVSOLVE_TRIANGULAR_*`.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_triangular(context: Option<&bivsolve_context>, form: i32) -> bivsolve_status {
    set_solve_option(context, |options| match form {
        BIVSOLVE_TRIANGULAR_NONE => Ok(options.triangular(None)),
        BIVSOLVE_TRIANGULAR_SMALL => Ok(options.triangular(TriangularForm::Small)),
        BIVSOLVE_TRIANGULAR_MONIC => Ok(options.triangular(TriangularForm::Monic)),
        _ => Err(bad_input(format!("{form} is none of BIVSOLVE_TRIANGULAR_*"))),
    })
}

/// With 1, `bivsolve_solve` keeps only the solutions where the Jacobian determinant is not zero. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_simple(context: Option<&bivsolve_context>, simple: i32) -> bivsolve_status {
    set_solve_option(context, |options| Ok(options.simple(flag(simple, "simple")?)))
}

/// Makes a result that is not proved wrong with probability at most 2^-bits: from 1 to 4096, and 64 by default.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_error_bits(context: Option<&bivsolve_context>, bits: u32) -> bivsolve_status {
    set_solve_option(context, |options| Ok(options.error_bits(bits)))
}

/// Chooses how `bivsolve_solve` computes over the rationals: one of `BIVSOLVE_STRATEGY_*`. All give the same result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_strategy(context: Option<&bivsolve_context>, strategy: i32) -> bivsolve_status {
    set_solve_option(context, |options| match strategy {
        BIVSOLVE_STRATEGY_AUTO => Ok(options.strategy(Strategy::Auto)),
        BIVSOLVE_STRATEGY_MULTIMODULAR => Ok(options.strategy(Strategy::Multimodular)),
        BIVSOLVE_STRATEGY_LIFTING => Ok(options.strategy(Strategy::Lifting)),
        _ => Err(bad_input(format!("{strategy} is none of BIVSOLVE_STRATEGY_*"))),
    })
}

/// With 1, `bivsolve_solve` proves its result even where that takes time. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_certify(context: Option<&bivsolve_context>, certify: i32) -> bivsolve_status {
    set_solve_option(context, |options| Ok(options.certify(flag(certify, "certify")?)))
}

/// With 1, `bivsolve_solve` also sorts the points by their deflation signature. The default is 0.
/// Over the rationals, signatures are never proved.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_sigma(context: Option<&bivsolve_context>, sigma: i32) -> bivsolve_status {
    set_solve_option(context, |options| Ok(options.sigma(flag(sigma, "sigma")?)))
}

/// With 1, `bivsolve_solve` splits the RUR's components and the triangular sets into irreducible ones.
/// The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_irreducible(
    context: Option<&bivsolve_context>,
    irreducible: i32,
) -> bivsolve_status {
    set_solve_option(context, |options| Ok(options.irreducible(flag(irreducible, "irreducible")?)))
}

/// Chooses how to factor over a number field: one of `BIVSOLVE_METHOD_*`. All give the same result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_context_set_factor_method(
    context: Option<&bivsolve_context>,
    method: i32,
) -> bivsolve_status {
    guard(context, |state| {
        state.factor_options = state.factor_options.clone().method(match method {
            BIVSOLVE_METHOD_AUTO => FactorMethod::Auto,
            BIVSOLVE_METHOD_LATTICE => FactorMethod::Lattice,
            BIVSOLVE_METHOD_TRAGER => FactorMethod::Trager,
            _ => return Err(bad_input(format!("{method} is none of BIVSOLVE_METHOD_*"))),
        });
        Ok(())
    })
}
