"""Times systems in many unknowns beside msolve, where it is installed."""

import random
import re
from itertools import combinations_with_replacement
from pathlib import Path

from run import LIFTING, MANY_PRIMES, Bench, best_times, from_arguments, peak_memory

TARGETS = {"katsura 8": 1, "katsura 9": 1, "noon 5": 1, "quadrics 8 8": 3, "quadrics 6 100": 3}


def system(family: str, n: int, bits: int = 0) -> str:
    x = [f"x{i}" for i in range(n + (family == "katsura"))]
    if family == "katsura":
        equations = ["+".join([x[0], *(f"2*{name}" for name in x[1:])]) + "-1"]
        for m in range(n):
            pairs = [tuple(sorted((abs(i), abs(m - i)))) for i in range(-n, n + 1) if abs(m - i) <= n]
            equations.append("+".join(f"{pairs.count(p)}*{x[p[0]]}*{x[p[1]]}" for p in sorted(set(pairs))) + f"-{x[m]}")
    elif family == "noon":
        equations = ["+".join(f"10*{a}*{b}^2" for b in x if b != a) + f"-11*{a}+10" for a in x]
    else:
        generator = random.Random(1)
        monomials = [m for degree in range(3) for m in combinations_with_replacement(x, degree)]
        equations = [
            "".join("*".join([f"{generator.randrange(1 - 2**bits, 2**bits) or 1:+}", *m]) for m in monomials) for _ in x
        ]
    # msolve misreads a variable that is repeated in a product.
    text = re.sub(r"\b(x\d+)\*\1\b", r"\1^2", ",\n".join(equation.lstrip("+") for equation in equations))
    return ",".join(x) + "\n0\n" + text + "\n"


def row(name: str, path: Path, bench: Bench, note: str = "") -> None:
    command = [str(bench.folder / "bivsolve"), "solve", str(path), "--json", "--threads", "1"]
    ours, *peer = best_times(
        [command] + ([[bench.msolve, "-P", "2", "-f", str(path)]] if bench.msolve else []), bench.output, ""
    )
    beside = f"   msolve {peer[0]:7.3f} s   {peer[0] / ours:5.2f} times faster" if peer else ""
    print(f"systems: {name:33}{ours:8.3f} s{beside}{note}", flush=True)
    if name in ("katsura 8", "quadrics 6 100"):
        lifting, many = best_times([[*command, *flags.split()] for flags in (LIFTING, MANY_PRIMES)], bench.output, "")
        print(f"systems: {name:33}lifting takes {lifting / many:.1f} times the time of many primes (target at most 4)")
    if name == "katsura 9":
        print(f"systems: {name:33}peak {peak_memory(command, bench.output)[1]:.0f} MB (target under 500)")


def main() -> None:
    bench = from_arguments(__doc__)
    for name, target in TARGETS.items():
        if bench.only in f"systems: {name}":
            (family, *sizes), path = name.split(), bench.output.with_name(name.replace(" ", "_") + ".ms")
            path.write_text(system(family, *map(int, sizes)))
            row(name, path, bench, f" (target {target})")
    for path in sorted(bench.files.glob("*.ms")) if bench.files else []:
        if bench.only in f"systems: {path}":
            row(path.stem, path, bench)


if __name__ == "__main__":
    main()
