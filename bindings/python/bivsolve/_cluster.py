"""Spreads the primes over an executor."""

from concurrent.futures import Executor, as_completed
from typing import Any

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context, Handle
from bivsolve._errors import TimeLimitError
from bivsolve._input import handles
from bivsolve._polynomial import Polynomial

# Each task spends one image on finding the plan, so it computes at least this many.
LEAST_IMAGES_PER_TASK = 4
MOST_TASKS_PER_ROUND = 256


def compute_images(system: tuple[Polynomial, ...], options: dict[str, Any], limits: Limits, numbers: range) -> bytes:
    context = Context(**limits)
    context.configure(**options)
    polys = handles(context, system, None, None)
    return interruptibly(context, lambda: context.compute_images(polys, numbers.start, len(numbers)))


def solve_on(
    executor: Executor, context: Context, system: tuple[Polynomial, ...], options: dict[str, Any], limits: Limits
) -> Handle:
    polys, first = handles(context, system, None, None), 0
    images: list[Handle] = []
    while isinstance(missing := interruptibly(context, lambda: context.combine_images(polys, images)), int):
        step, end = max(LEAST_IMAGES_PER_TASK, -(-missing // MOST_TASKS_PER_ROUND)), first + missing
        own: Limits = {"threads": 1, **limits, "timeout": context.remaining()}
        futures = []
        try:
            for at in range(first, end, step):
                futures.append(executor.submit(compute_images, system, options, own, range(at, min(at + step, end))))
            images.extend(context.read_images(done.result()) for done in as_completed(futures, context.remaining()))
        except TimeoutError as error:
            raise TimeLimitError("the time limit was reached") from error
        finally:
            for future in futures:
                future.cancel()
        first = end
    return missing
