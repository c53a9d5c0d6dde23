"""How each command grows with ten times the input, and how late long calls stop."""

import random
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import bivsolve
from families import system
from parameters import dense
from problems import problem
from run import Bench, from_arguments, peak_memory

TIME_LIMITS = [0.05, 0.15, 0.4, 1.0]


def curves(degree: int, bits: int = 10, field: str = "") -> str:
    return problem(f"dense {degree} {bits}{field}")


def line(degree: int, bits: int, seed: int = 1) -> str:
    generator = random.Random(seed)
    return "(" + "+".join(f"{generator.getrandbits(bits) + 1}*x^{i}" for i in range(degree + 1)) + ")"


def surfaces(degree: int, names: str = "t") -> str:
    generator = random.Random(1)
    return ",".join(dense(f"{names},x,y", degree, generator) for _ in range(2))


def patch(degree: int) -> str:
    generator = random.Random(1)
    return ",".join(f"{x}-({dense('t', degree, generator)})" for x in "xy")


def tower(bits: int) -> str:
    return f"{line(9, bits)}*y^5+{line(9, bits, 2)}*y+1, x^10-3*x-1, y^10-x*y-1"


# A command, and an input of a usual size and of ten times that.
TENFOLD: dict[str, tuple[str, Callable[[int], str], int, int]] = {
    "solve, terms": ("solve", curves, 15, 50),
    "solve, digits": ("solve", partial(curves, 10), 300, 3000),
    "solve --real, terms": ("solve --real", curves, 12, 40),
    "solve modulo p, terms": ("solve", lambda degree: curves(degree, 30, " mod 1073741827"), 60, 192),
    "solve in 6 unknowns, digits": ("solve", lambda bits: system(f"quadrics 6 {bits}"), 30, 300),
    "solve --params, terms": ("solve --params t", surfaces, 4, 11),
    "minpoly, digits": ("minpoly --of x+y", partial(curves, 8), 50, 500),
    "reorder, terms": ("reorder --order x,y,t --first 1", patch, 3, 39),
    "factor, degree": ("factor", lambda degree: f"{line(degree, 30)}*{line(degree, 30, 2)}", 100, 1000),
    "factor, digits": ("factor", lambda bits: f"{line(30, bits)}*{line(30, bits, 2)}", 1000, 10000),
    "factor in two variables, terms": ("factor", lambda d: "(" + curves(d)[6:].replace(",\n", ")*(") + ")", 30, 97),
    "factor --over, digits": ("factor --over a", lambda b: f"({line(8, b)}+a)*({line(8, b, 2)}-a), a^8-a-1", 100, 1000),
    "split, digits": ("split", partial(line, 5), 100, 1000),
    "roots, degree": ("roots", lambda degree: f"{line(degree, 30)}*(3*x-7)", 1000, 10000),
    "gcd, degree": ("gcd", lambda d: f"{line(d, 30)}*{line(d, 30, 2)}, {line(d, 30)}*{line(d, 30, 3)}", 2000, 20000),
    "resultant, terms": ("resultant", curves, 15, 50),
    "modulo, digits": ("modulo quasi-inverse", tower, 3, 30),
    "plot, terms": ("plot", curves, 8, 28),
}

# Calls that run for longer than every time limit.
LONG: dict[str, tuple[Callable[..., Any], Callable[[], str], dict[str, Any]]] = {
    "expanding": (bivsolve.polynomial, lambda: "(x+y+1)^900", {}),
    "many primes": (bivsolve.solve, partial(curves, 120), {}),
    "lifting": (bivsolve.solve, partial(curves, 50), {"strategy": "lifting"}),
    "a tiny field": (bivsolve.solve, partial(curves, 150, 10, " mod 2"), {}),
    "a big field": (bivsolve.solve, partial(curves, 40, 500, f" mod {2**521 - 1}"), {}),
    "monic sets": (bivsolve.solve, partial(curves, 20), {"monic": True}),
    "a proof": (bivsolve.solve, partial(problem, "fat 16 20"), {"certify": True}),
    "F4": (bivsolve.solve, partial(system, "katsura 12"), {}),
    "fat points": (bivsolve.solve, lambda: "x^15, y^15, z^15", {}),
    "parameters": (bivsolve.solve, partial(surfaces, 6, "a,b,c"), {"parameters": "a,b,c"}),
    "change of order": (bivsolve.reorder, partial(patch, 80), {"order": "x,y,t"}),
    "real roots": (lambda text, **own: bivsolve.solve(text).real(1 << 20, **own), partial(curves, 10), {}),
    "complex roots": (lambda text, **own: bivsolve.solve(text).complex(**own), lambda: "x^5000-x-1", {}),
    "factoring over Z": (bivsolve.factor, lambda: "x^20000+x+1", {}),
    "factoring in two variables": (bivsolve.factor, lambda: "x^1000-y^1000", {}),
    "number fields": (bivsolve.factor, lambda: "x^100-3", {"over": "a^100-3"}),
    "splitting fields": (bivsolve.split, lambda: "x^7-x-1", {"primitive": True}),
    "pictures": (bivsolve.plot, partial(curves, 50, 100), {}),
}


def tenfold(bench: Bench, command: str, text: Callable[[int], str], *sizes: int) -> str:
    path, rows = bench.output.with_name("tenfold.ms"), []
    for size in sizes:
        path.write_text(text(size))
        words = [str(bench.folder / "bivsolve"), *command.split(), str(path), "--json", "--threads", "1"]
        seconds, peak = min(peak_memory(words, bench.output) for _ in range(3))
        rows.append((path.stat().st_size, bench.output.stat().st_size, seconds, peak))
    ratios = [large / small for small, large in zip(*rows, strict=True)]
    return "input x{:.0f}, output x{:.0f}, time x{:.0f}".format(*ratios) + f"   {rows[1][2]:.2f} s, {rows[1][3]:.0f} MB"


def delay(call: Callable[..., Any], text: str, options: dict[str, Any]) -> str:
    worst = 0.0
    for limit in TIME_LIMITS:
        start = time.perf_counter()
        try:
            call(text, **options, timeout=limit, threads=1)
            return f"finished within {limit} s"
        except bivsolve.TimeLimitError:
            worst = max(worst, time.perf_counter() - start - limit)
    return f"{1000 * worst:5.0f} ms late at worst (target under 100)"


def main() -> None:
    bench = from_arguments(__doc__)
    for name, row in TENFOLD.items():
        if bench.only in (name := f"tenfold: {name}"):
            print(f"{name:42}{tenfold(bench, *row)}", flush=True)
    for name, (call, text, options) in LONG.items():
        if bench.only in (name := f"stop: {name}"):
            print(f"{name:42}{delay(call, text(), options)}", flush=True)


if __name__ == "__main__":
    main()
