"""Times gcds, resultants, discriminants and factoring in many variables beside FLINT. It needs python-flint.

Both times are those of the call alone, on one thread: ours through the C API, and FLINT's through python-flint.
"""

import ctypes
import math
import random
import sys
import time
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from factoring import pari_seconds, peer_seconds
from problems import draw
from run import Bench, from_arguments

# How many times faster than FLINT each is meant to be.
TARGETS = {
    "factor": {
        **{"sparseproduct 6 30 10": 10, "sparseproduct 5 20 8": 5, "sparseproduct 10 15 6": 20},
        **{"denseproduct 3 20": 1, "denseproduct 5 8": 1},
    },
    "gcd": {"sparsegcd 12 500 30": 2, "densegcd 5 10": 3, "densegcd 3 30": 2},
    "resultant": {"surfaces 3 10": 20},
    "discriminant": {"generic 9": 10},
}
# A call is repeated until it has taken this long in all, and its best time counts.
SECONDS = 0.3


def problem(name: str) -> str:
    """`sparse... COUNT TERMS DEGREE` and `dense... COUNT DEGREE` have COUNT variables, and `generic N` has N + 2."""
    family, *sizes = name.split()
    count, *shape = map(int, sizes)
    names = tuple(f"x{i + 1}" for i in range(count + 2 * (family == "generic")))
    rng, ring = random.Random(1), import_module("flint").fmpz_mpoly_ctx.get(names)

    def part() -> Any:
        if not family.startswith("sparse"):
            return ring.from_dict(draw(rng, shape[0], 10 if family == "surfaces" else 20, count))
        monomials = {tuple(rng.randrange(shape[1] + 1) for _ in names) for _ in range(shape[0])} | {(0,) * count}
        return ring.from_dict({m: rng.choice((-1, 1)) * rng.randrange(1, 1 << 20) for m in sorted(monomials)})

    if family == "generic":
        polynomials = [sum(c * ring.gens()[-1] ** i for i, c in enumerate(ring.gens()[:-1]))]
    elif family.endswith("gcd"):
        common = part()
        polynomials = [common * part(), common * part()]
    else:
        parts = [part() for _ in range(3 if family == "sparseproduct" else 2)]
        polynomials = parts if family == "surfaces" else [math.prod(parts)]
    return f"{','.join(names)}\n0\n" + ",\n".join(str(f).replace(" ", "") for f in polynomials) + "\n"


def best_time(call: Callable[[], object]) -> float:
    times: list[float] = []
    while sum(times) < SECONDS or (len(times) < 3 and sum(times) < 4 * SECONDS):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def our_seconds(job: str, path: Path, bench: Bench) -> float:
    library, text = ctypes.CDLL(str(bench.folder / "libbivsolve.so")), path.read_text()

    def get(function: str, *arguments: object) -> ctypes.c_void_p:
        out = ctypes.c_void_p()
        if getattr(library, f"bivsolve_{function}")(*arguments, ctypes.byref(out)):
            raise RuntimeError(f"{function} failed on {path}")
        return out

    context, last = get("context_new"), ctypes.c_size_t(text.split("\n", 1)[0].count(","))
    library.bivsolve_context_set_threads(context, 1)
    system = get("system_from_text", context, text.encode())
    polynomials = [
        get("system_poly", context, system, ctypes.c_size_t(k)) for k in range(1 + (job in ("gcd", "resultant")))
    ]
    extras: dict[str, list[Any]] = {"resultant": [last], "discriminant": [last, None, ctypes.c_size_t(0)]}
    free = library.bivsolve_factorization_free if job == "factor" else library.bivsolve_poly_free
    return best_time(lambda: free(get(job, context, *polynomials, *extras.get(job, []))))


def flint_seconds(job: str, path: Path) -> float:
    flint, (header, p, text) = import_module("flint"), path.read_text().split("\n", 2)
    names = tuple(header.strip().split(","))
    ring = flint.nmod_mpoly_ctx.get(names, modulus=int(p)) if int(p) else flint.fmpz_mpoly_ctx.get(names)

    def read(text: str) -> Any:
        terms = {}
        for term in filter(None, "".join(text.split()).replace("-", "+-").split("+")):
            parts = term.lstrip("-").split("*")
            powers = dict((part + "^1").split("^")[:2] for part in parts if not part.isdigit())
            size = int(parts[0]) if parts[0].isdigit() else 1
            terms[tuple(int(powers.get(name, 0)) for name in names)] = -size if term[0] == "-" else size
        if len(names) == 1 and not int(p):
            return flint.fmpz_poly([terms.get((i,), 0) for i in range(max(terms)[0] + 1)])
        return ring.from_dict(terms)

    f, *others = map(read, text.split(","))
    return best_time(lambda: getattr(f, job)(*others, *[names[-1]] * (job in ("resultant", "discriminant"))))


def row(job: str, name: str, path: Path, bench: Bench, note: str = "") -> float | None:
    """Prints one line, and returns how many times faster we are than the better peer, which runs in a new process."""
    ours = our_seconds(job, path, bench)
    peers = {"FLINT": peer_seconds([sys.executable, __file__, "--flint", job, str(path)]), "PARI": pari_seconds(path)}
    times = {peer: seconds for peer, seconds in peers.items() if seconds is not None}
    ratio = min(times.values()) / ours if times else None
    listed = "".join(f"   {peer} {1000 * seconds:10.2f} ms" for peer, seconds in times.items())
    verdict = f"{ratio:6.2f} times faster" if ratio else "no peer answered in time"
    print(f"{job + ': ' + name:41}{1000 * ours:10.2f} ms{listed}   {verdict}{note}", flush=True)
    return ratio


def main() -> None:
    bench = from_arguments(__doc__)
    if not find_spec("flint"):
        return print("the problems in many variables need python-flint")
    for job, targets in TARGETS.items():
        for name in (name for name in targets if bench.only in f"{job}: {name}"):
            path = bench.output.with_name(name.replace(" ", "_") + ".ms")
            if not path.exists():
                path.write_text(problem(name))
            row(job, name, path, bench, f" (target {targets[name]})")
    files = [path for path in sorted(bench.files.glob("*.ms")) if bench.only in str(path)] if bench.files else []
    if ratios := [ratio for path in files if (ratio := row("factor", path.stem, path, bench))]:
        mean = math.exp(sum(map(math.log, ratios)) / len(ratios))
        print(f"factor: {len(ratios)} files: {mean:.2f} times faster in geometric mean, and {min(ratios):.2f} at worst")


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    if sys.argv[1:2] == ["--flint"]:
        print(flint_seconds(sys.argv[2], Path(sys.argv[3])))
    else:
        main()
