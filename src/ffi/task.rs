//! Long calls in the background, for hosts that notice an interrupt only between calls.

use std::any::Any;
use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::context::{Settings, bivsolve_context};
use super::factor::bivsolve_factorization;
use super::guard::{Outcome, bad_input, produce, required, shielded};
use super::modulo::{bivsolve_cases, checked_operation};
use super::parametric::{bivsolve_chain, names, reorder_options};
use super::points::bivsolve_points;
use super::poly::{bivsolve_poly, polynomials};
use super::solution::bivsolve_solution;
use super::split::{bivsolve_splitting_field, split_options};
use super::status::*;
use crate::threads::Background;
use crate::{Context, Error, Monitor, factor_over, minimal_polynomial, modulo, reorder, solve, split};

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

fn start<T: Send + 'static>(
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

fn take<T: 'static>(task: Option<&bivsolve_task>) -> Outcome<Box<T>> {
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

/// Starts `bivsolve_solve`. `bivsolve_task_solution` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_solve_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        let (polynomials, options) = (unsafe { polynomials(polys, count) }?, settings.options.clone());
        start(settings, move |context| solve(context, &polynomials, &options).map(bivsolve_solution))
    })
}

/// Starts `bivsolve_solution_real`. `bivsolve_task_points` takes the result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_solution_real_start(
    context: Option<&bivsolve_context>,
    solution: Option<&bivsolve_solution>,
    bits: u32,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        let solution = required(solution, "solution")?.0.clone();
        start(settings, move |context| {
            Ok(bivsolve_points { points: solution.real(context, bits)?, ring: solution.ring().clone() })
        })
    })
}

/// Starts `bivsolve_factor_over`, which is `bivsolve_factor` if `count` is 0.
/// `bivsolve_task_factorization` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_factor_start(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    tower: *const *mut bivsolve_poly,
    count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        let (polynomial, tower) = (required(poly, "poly")?.polynomial.clone(), unsafe { polynomials(tower, count) }?);
        let options = settings.factoring.clone();
        start(settings, move |context| factor_over(context, &polynomial, &tower, &options).map(bivsolve_factorization))
    })
}

/// Starts `bivsolve_split`. `bivsolve_task_splitting_field` takes the result.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_split_start(
    context: Option<&bivsolve_context>,
    poly: Option<&bivsolve_poly>,
    max_degree: u64,
    primitive: i32,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        let (polynomial, options) = (required(poly, "poly")?.polynomial.clone(), split_options(max_degree, primitive)?);
        start(settings, move |context| split(context, &polynomial, &options).map(bivsolve_splitting_field))
    })
}

/// Starts `bivsolve_modulo`. `bivsolve_task_cases` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_modulo_start(
    context: Option<&bivsolve_context>,
    operation: i32,
    sets: *const *mut bivsolve_poly,
    count: usize,
    operands: *const *mut bivsolve_poly,
    operand_count: usize,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        let (sets, operands) = unsafe { (polynomials(sets, count)?, polynomials(operands, operand_count)?) };
        let operation = checked_operation(operation)?;
        start(settings, move |context| modulo(context, operation, &sets, &operands).map(bivsolve_cases))
    })
}

/// Starts `bivsolve_minimal_polynomial`. `bivsolve_task_poly` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_minimal_polynomial_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    of: Option<&bivsolve_poly>,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        let (system, of) = (unsafe { polynomials(polys, count) }?, required(of, "of")?.polynomial.clone());
        let options = settings.options.clone();
        start(settings, move |context| {
            Ok(*bivsolve_poly::handle(&minimal_polynomial(context, &system, &of, &options)?))
        })
    })
}

/// Starts `bivsolve_reorder`. `bivsolve_task_chain` takes the result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bivsolve_reorder_start(
    context: Option<&bivsolve_context>,
    polys: *const *mut bivsolve_poly,
    count: usize,
    order: *const c_char,
    fibre: i32,
    out: Option<&mut MaybeUninit<Box<bivsolve_task>>>,
) -> bivsolve_status {
    produce(context, out, |settings| {
        let (chain, order) = unsafe { (polynomials(polys, count)?, names(order, "order")?) };
        let options = reorder_options(settings, fibre)?;
        start(settings, move |context| reorder(context, &chain, &order, &options).map(bivsolve_chain))
    })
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

/// Takes the solution of a task that has ended, once. If the task failed, so does this, with its status and message.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_solution(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_solution>>>,
) -> bivsolve_status {
    produce(context, out, |_| take(task))
}

/// Like `bivsolve_task_solution`, for points.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_points(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_points>>>,
) -> bivsolve_status {
    produce(context, out, |_| take(task))
}

/// Like `bivsolve_task_solution`, for a factorization.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_factorization(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_factorization>>>,
) -> bivsolve_status {
    produce(context, out, |_| take(task))
}

/// Like `bivsolve_task_solution`, for a splitting field.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_splitting_field(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_splitting_field>>>,
) -> bivsolve_status {
    produce(context, out, |_| take(task))
}

/// Like `bivsolve_task_solution`, for cases.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_cases(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_cases>>>,
) -> bivsolve_status {
    produce(context, out, |_| take(task))
}

/// Like `bivsolve_task_solution`, for a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_poly(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_poly>>>,
) -> bivsolve_status {
    produce(context, out, |_| take(task))
}

/// Like `bivsolve_task_solution`, for a chain.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_chain(
    context: Option<&bivsolve_context>,
    task: Option<&bivsolve_task>,
    out: Option<&mut MaybeUninit<Box<bivsolve_chain>>>,
) -> bivsolve_status {
    produce(context, out, |_| take(task))
}

/// Cancels the task if it is running, waits for its thread to end, and frees it.
#[unsafe(no_mangle)]
pub extern "C" fn bivsolve_task_free(task: Option<Box<bivsolve_task>>) {
    drop(task);
}
