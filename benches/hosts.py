"""Times a call from Python and from Sage beside the same call through the C API, from arrays to a result."""

import ctypes
import time
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from statistics import median

import bivsolve
from problems import problem
from run import from_arguments

RUNS = 60


def c_call(text: str) -> Callable[[], object]:
    """`bivsolve_solve` alone, in the package's own library, on polynomials that are ready."""
    c = ctypes.CDLL(str(Path(bivsolve.get_library_dir()) / "libbivsolve.so"))
    context, system, polys = ctypes.c_void_p(), ctypes.c_void_p(), (ctypes.c_void_p * 2)()
    c.bivsolve_context_new(ctypes.byref(context))
    c.bivsolve_context_set_threads(context, 1)
    c.bivsolve_system_from_text(context, text.encode(), ctypes.byref(system))
    for i in range(2):
        c.bivsolve_system_poly(context, system, ctypes.c_size_t(i), ctypes.byref(polys, 8 * i))

    def call() -> None:
        solution = ctypes.c_void_p()
        if c.bivsolve_solve(context, polys, ctypes.c_size_t(2), ctypes.byref(solution)):
            raise RuntimeError("the C call failed")
        c.bivsolve_solution_free(solution)

    return call


def main() -> None:
    if from_arguments(__doc__).only not in "hosts":
        return
    text = problem("dense 40 10")
    dicts = [f.terms for f in bivsolve.solve(text).system]
    calls: dict[str, Callable[[], object]] = {
        "C": c_call(text),
        "Python, from text": lambda: bivsolve.solve(text, threads=1),
        "Python, from dicts": lambda: bivsolve.solve(dicts, threads=1),
    }
    if find_spec("passagemath_singular"):
        from passagemath_singular import QQ, PolynomialRing

        from bivsolve.sage import rational_univariate_representation

        ideal = PolynomialRing(QQ, "y,x").ideal([{m[::-1]: c for m, c in terms.items()} for terms in dicts])
        calls["Sage"] = lambda: rational_univariate_representation(ideal, threads=1)
    times: dict[str, list[float]] = {name: [] for name in calls}
    for name in list(calls) * RUNS:
        start = time.perf_counter()
        calls[name]()
        times[name].append(time.perf_counter() - start)
    # The machine's speed drifts by more than the calls differ, so each is compared with the C call of its own round.
    for name, own in times.items():
        ratio = median(seconds / in_c for seconds, in_c in zip(own, times["C"], strict=True))
        print(f"{f'hosts: dense 40 10, {name}':42}{median(own):8.3f} s   {ratio:5.2f} times C (at most 1.3)")


if __name__ == "__main__":
    main()
