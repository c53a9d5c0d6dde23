"""Runs the library so that Ctrl-C, or any signal handler that raises, stops it."""

import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Literal, TypedDict, TypeVar

from bivsolve._core import Context

T = TypeVar("T")
Strategy = Literal["auto", "multimodular", "lifting"]

# How often the main thread wakes, in case a signal went to another thread.
POLL_SECONDS = 0.02
# How long an interrupt waits for the work to stop. After that, its thread ends by itself.
GRACE_SECONDS = 0.5
HOST_SIGNALS = {signal.SIGINT, signal.SIGALRM, signal.SIGHUP, signal.SIGTERM}


class Limits(TypedDict, total=False):
    """Keywords of every long call: `timeout` is in seconds and `max_memory` in bytes."""

    threads: int
    seed: int
    timeout: float | None
    max_memory: int | None
    composition: Literal["auto", "brent-kung", "kedlaya-umans"]


def interruptibly(context: Context, work: Callable[[], T]) -> T:
    """Python runs signal handlers on its main thread alone, so that one only waits for the work."""
    if threading.current_thread() is not threading.main_thread():
        return work()
    outcome: Future[T] = Future()

    def run() -> None:
        signal.pthread_sigmask(signal.SIG_BLOCK, HOST_SIGNALS)
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)

    worker = threading.Thread(target=run, name="bivsolve")
    try:
        worker.start()
        while worker.is_alive():
            worker.join(POLL_SECONDS)
    except BaseException:
        context.cancel()
        if worker.is_alive():
            worker.join(GRACE_SECONDS)
        raise
    return outcome.result()
