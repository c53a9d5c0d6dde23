"""Spreads the primes over an executor."""

from concurrent.futures import Executor, as_completed
from typing import Any

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context, Handle
from bivsolve._errors import TimeLimitError
from bivsolve._input import to_handles
from bivsolve._polynomial import Polynomial

# Each task costs one image more than it gives, so it is asked for at least this many.
MIN_IMAGES_PER_TASK = 4
MAX_TASKS_PER_ROUND = 256


def compute_images(system: tuple[Polynomial, ...], options: dict[str, Any], limits: Limits, numbers: range) -> bytes:
    context = Context(**limits)
    context.configure(**options)
    polys = to_handles(context, system, None, None)
    return interruptibly(context, lambda: context.compute_images(polys, numbers.start, len(numbers)))


def solve_on(
    executor: Executor, context: Context, system: tuple[Polynomial, ...], options: dict[str, Any], limits: Limits
) -> Handle:
    polys, first = to_handles(context, system, None, None), 0
    images: list[Handle] = []
    while isinstance(missing := interruptibly(context, lambda: context.combine_images(polys, images)), int):
        step, end = max(MIN_IMAGES_PER_TASK, -(-missing // MAX_TASKS_PER_ROUND)), first + missing
        task_limits: Limits = {"threads": 1, **limits, "timeout": context.remaining()}
        futures = []
        try:
            for start in range(first, end, step):
                futures.append(
                    executor.submit(compute_images, system, options, task_limits, range(start, min(start + step, end)))
                )
            images.extend(context.read_images(done.result()) for done in as_completed(futures, context.remaining()))
        except TimeoutError as error:
            raise TimeLimitError("the time limit was reached") from error
        finally:
            for future in futures:
                future.cancel()
        first = end
    return missing
