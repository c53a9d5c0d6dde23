"""The benchmark problems, in msolve's format. A name such as "dense 30 10" always gives the same text."""

import random
import sys
from collections import defaultdict
from collections.abc import Callable
from functools import reduce
from itertools import product

Poly = dict[tuple[int, ...], int]
X: Poly = {(1, 0): 1}
Y: Poly = {(0, 1): 1}


def add(a: Poly, b: Poly, factor: int = 1) -> Poly:
    total = {e: a.get(e, 0) + factor * b.get(e, 0) for e in a | b}
    return {e: c for e, c in total.items() if c}


def shifted(a: Poly, constant: int) -> Poly:
    return add(a, {(0, 0): constant})


def mul(*factors: Poly) -> Poly:
    def times(a: Poly, b: Poly) -> Poly:
        total: Poly = defaultdict(int)
        for ((i, j), c), ((k, m), d) in product(a.items(), b.items()):
            total[i + k, j + m] += c * d
        return total

    return add(reduce(times, factors), {})


def draw(rng: random.Random, degree: int, bits: int, unknowns: int = 2) -> Poly:
    """Every monomial up to the degree, with a coefficient that is not zero."""
    monomials = (e for e in product(range(degree + 1), repeat=unknowns) if sum(e) <= degree)
    return {e: rng.choice((-1, 1)) * rng.randrange(1, 1 << bits) for e in monomials}


def with_y_derivative(f: Poly) -> list[Poly]:
    return [f, {(i, j - 1): j * c for (i, j), c in f.items() if j}]


def eliminate_z(a: Poly, b: Poly, degree: int) -> Poly:
    """The resultant in z: Sylvester's determinant, expanded row by row over sets of columns."""
    minors: dict[int, Poly] = {0: {(0, 0): 1}}
    for f, shift in product((a, b), range(degree)):
        larger: dict[int, Poly] = defaultdict(dict)
        for (used, minor), power in product(minors.items(), range(degree + 1)):
            column = shift + degree - power
            if not used >> column & 1:
                entry = {e[:2]: c for e, c in f.items() if e[2] == power}
                sign = (-1) ** (used >> column).bit_count()
                larger[used | 1 << column] = add(larger[used | 1 << column], mul(minor, entry), sign)
        minors = larger
    return minors.popitem()[1]


def dense(rng: random.Random, degree: int, bits: int) -> list[Poly]:
    """Two random curves."""
    return [draw(rng, degree, bits), draw(rng, degree, bits)]


def critical(rng: random.Random, degree: int, bits: int) -> list[Poly]:
    """The vertical tangents of a random curve."""
    return with_y_derivative(draw(rng, degree, bits))


def nodal(rng: random.Random, degree: int, bits: int) -> list[Poly]:
    """The vertical tangents and many nodes of a projected space curve."""
    return with_y_derivative(eliminate_z(draw(rng, degree, bits, 3), draw(rng, degree, bits, 3), degree))


def fat(rng: random.Random, degree: int, bits: int) -> list[Poly]:
    """The square of the degree many points of multiplicity 6, among simple ones."""
    a, b = dense(rng, degree, bits)
    return [add(mul(a, a, shifted(X, 2)), mul(b, b, b), -1), add(mul(a, a, a), mul(b, b, b, shifted(Y, -3)))]


def cluster(rng: random.Random, power: int, degree: int, bits: int) -> list[Poly]:
    """The square of the degree many points, each with the square of the power as its multiplicity."""
    a, b = (mul(*[f] * power) for f in dense(rng, degree, bits))
    return [add(a, b, 2), add(a, b, -3)]


def even(rng: random.Random, degree: int, bits: int) -> list[Poly]:
    """Two curves that are symmetric about the x axis."""
    return [{e: c for e, c in f.items() if e[1] % 2 == 0} for f in dense(rng, degree, bits)]


def grid(_rng: random.Random, degree: int) -> list[Poly]:
    """The points with both coordinates from 1 to the degree."""
    return [mul(*(shifted(v, -k) for k in range(1, degree + 1))) for v in (X, Y)]


FAMILIES: dict[str, Callable[..., list[Poly]]] = {
    f.__name__: f for f in (dense, critical, nodal, fat, cluster, even, grid)
}


def text(f: Poly, variables: str = "xy") -> str:
    def term(exponents: tuple[int, ...], c: int) -> str:
        return f"{c:+}" + "".join(f"*{v}^{e}" for v, e in zip(variables, exponents, strict=True) if e)

    return "".join(term(e, c) for e, c in sorted(f.items(), reverse=True)).removeprefix("+")


def problem(name: str) -> str:
    """The name is a family, its sizes, and perhaps `mod P`."""
    sys.set_int_max_str_digits(0)
    family, *sizes = name.partition(" mod ")[0].split()
    p = int(name.partition(" mod ")[2] or 0)

    polys = FAMILIES[family](random.Random(1), *map(int, sizes))
    lines = (text({e: c % p for e, c in f.items()} if p else f) for f in polys)
    return f"x,y\n{p}\n" + ",\n".join(lines) + "\n"


if __name__ == "__main__":
    print(problem(" ".join(sys.argv[1:])), end="")
