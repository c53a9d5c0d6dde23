"""Times `modulo` on sets of degree D that split into D/8 cases, modulo a prime.

The points are a grid of roots of unity, and the operands are dense: they interpolate planted values.

The cases of a quasi-inverse are told apart only by where the operand vanishes, so there are two in one variable and
about the square root of D in two. Its set has degrees D/25, 5 and 5. Two values of x then share their cases only if the
numbers of zeros above their five values of y agree as multisets.

The set for coprime factors has one variable. The operands are eight linear polynomials in y, and each case has its own
pattern of equal roots.
"""

import json
import random
from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement

from run import best_times, from_arguments

PRIME = 24 * 125 * 2**18 + 1
DEGREES = (1000, 8000)
TARGET = 16


def root_of_unity(order: int) -> int:
    """A primitive one. The order has no prime factors but 2 and 5."""
    generator = next(g for g in range(2, PRIME) if all(pow(g, (PRIME - 1) // q, PRIME) != 1 for q in (2, 5)))
    return pow(generator, (PRIME - 1) // order, PRIME)


def transform(values: Sequence[int], root: int) -> list[int]:
    """The Fourier transform, which is interpolation up to a constant factor and the order of the points."""
    if len(values) == 1:
        return list(values)
    radix = 2 if len(values) % 2 == 0 else 5
    parts = [transform(values[j::radix], pow(root, radix, PRIME)) for j in range(radix)]
    powers = [pow(root, k, PRIME) for k in range(len(values))]
    return [sum(w**j * part[k % len(part)] for j, part in enumerate(parts)) % PRIME for k, w in enumerate(powers)]


def interpolate(values: list[int], degrees: Sequence[int]) -> str:
    """A polynomial in x, y and z from its values on the grid, where x varies fastest."""
    stride, monomials = 1, [""]
    for name, degree in zip("xyz", degrees, strict=False):
        for block in range(0, len(values), stride * degree):
            for start in range(block, block + stride):
                line = slice(start, block + stride * degree, stride)
                values[line] = transform(values[line], root_of_unity(degree))
        monomials = [f"{monomial}*{name}^{k}" for k in range(degree) for monomial in monomials]
        stride *= degree
    return "+".join(f"{c}{monomial}" for c, monomial in zip(values, monomials, strict=True))


def quasi_inverse(points: int) -> list[str]:
    generator, width = random.Random(1), points // 25
    multisets = list(combinations_with_replacement(range(6), 5))
    generator.shuffle(multisets)
    chosen, missing = [], points // 8
    for counts in multisets:
        cases = sum(1 if count in (0, 5) else 2 for count in set(counts))
        if cases == missing or cases < missing - 1:
            chosen.append(counts)
            missing -= cases
    zeros = [chosen[x % len(chosen)] for x in range(width)]
    generator.shuffle(zeros)
    grid = [(x, y, z) for z in range(5) for y in range(5) for x in range(width)]
    values = [0 if z < zeros[x][y] else generator.randrange(1, PRIME) for x, y, z in grid]
    return [interpolate(values, (width, 5, 5)), f"x^{width}-1", "y^5-1", "z^5-1"]


def coprime_factors(points: int) -> list[str]:
    generator = random.Random(1)
    partitions: list[tuple[int, ...]] = [(0,)]
    for _ in range(7):
        partitions = [(*blocks, block) for blocks in partitions for block in range(max(blocks) + 2)]
    patterns = generator.sample(partitions, points // 8) * 8
    generator.shuffle(patterns)
    roots = [generator.sample(range(PRIME), 8) for _ in patterns]
    columns = [[root[pattern[i]] for root, pattern in zip(roots, patterns, strict=True)] for i in range(8)]
    return [*(f"y+{interpolate(column, (points,))}" for column in columns), f"x^{points}-1"]


ROWS: dict[str, tuple[Callable[[int], list[str]], int]] = {
    "quasi-inverse": (quasi_inverse, 1),
    "coprime-factors": (coprime_factors, 8),
}


def main() -> None:
    bench = from_arguments(__doc__)
    for name, (polynomials, operands) in ROWS.items():
        if bench.only not in f"modulo: {name}":
            continue
        times = []
        for points in DEGREES:
            path = bench.output.with_name(f"{name}_{points}.ms")
            path.write_text(f"x,y,z\n{PRIME}\n" + ",\n".join(polynomials(points)) + "\n")
            flags = ["--operands", str(operands), "--json", "--threads", "1"]
            times += best_times([[str(bench.folder / "bivsolve"), "modulo", name, str(path), *flags]], bench.output, "")
            cases = len(json.loads(bench.output.read_text())["cases"])
            if cases != points // 8:
                raise SystemExit(f"{name} gave {cases} cases at degree {points}")
        sizes = "".join(f"   D = {points} {time:7.3f} s" for points, time in zip(DEGREES, times, strict=True))
        print(f"modulo: {name:17}{sizes}   {times[1] / times[0]:5.1f} times (target at most {TARGET})", flush=True)


if __name__ == "__main__":
    main()
