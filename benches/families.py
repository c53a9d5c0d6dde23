"""The standard families of systems in many unknowns, as text in msolve's format."""

import random
from collections import Counter
from collections.abc import Callable, Iterable
from itertools import combinations_with_replacement

PRIME = 1073741827

# A polynomial is a list of terms. Each has a coefficient and the indices of its variables, of which 0 is the greatest.
Terms = list[tuple[int, tuple[int, ...]]]


def katsura(n: int) -> list[Terms]:
    def equation(m: int) -> Terms:
        return [(1, (abs(i), abs(m - i))) for i in range(-n, n + 1) if abs(m - i) <= n] + [(-1, (m,))]

    return [[*((1, (abs(i),)) for i in range(-n, n + 1)), (-1, ())], *map(equation, range(n))]


def noon(n: int) -> list[Terms]:
    return [[*((10, (a, b, b)) for b in range(n) if b != a), (-11, (a,)), (10, ())] for a in range(n)]


def cyclic(n: int) -> list[Terms]:
    sums = [[(1, tuple((i + j) % n for j in range(length))) for i in range(n)] for length in range(1, n)]
    return [*sums, [(1, tuple(range(n))), (-1, ())]]


def eco(n: int) -> list[Terms]:
    def equation(k: int) -> Terms:
        return [(1, (k, n - 1)), *((1, (i, i + k + 1, n - 1)) for i in range(n - k - 2)), (-k - 1, ())]

    return [*map(equation, range(n - 1)), [*((1, (i,)) for i in range(n - 1)), (1, ())]]


def quadrics(n: int, bits: int) -> list[Terms]:
    generator = random.Random(1)
    monomials = [m for degree in range(3) for m in combinations_with_replacement(range(n), degree)]
    return [[(generator.randrange(1 - 2**bits, 2**bits) or 1, m) for m in monomials] for _ in range(n)]


def squares(n: int, bits: int) -> list[Terms]:
    return [[(a * b, m + other) for a, m in f for b, other in f] for f in quadrics(n, bits)]


FAMILIES: dict[str, Callable[..., list[Terms]]] = {
    family.__name__: family for family in (katsura, noon, cyclic, eco, quadrics, squares)
}


def expanded(terms: Terms, characteristic: int) -> str:
    """msolve needs each monomial once, and each variable once in it."""
    sums: Counter[str] = Counter()
    for c, variables in terms:
        sums["".join(f"*x{i}^{e}" for i, e in sorted(Counter(variables).items()))] += c
    reduced: Iterable[tuple[str, int]] = ((m, c % characteristic if characteristic else c) for m, c in sums.items())
    return "".join(f"{c:+}{monomial}" for monomial, c in reduced if c).lstrip("+")


def system(name: str, greatest_first: bool = False) -> str:
    """The text of a problem such as "katsura 9" or "quadrics 12 20 mod p"."""
    family, *sizes = name.removesuffix(" mod p").split()
    equations, characteristic = FAMILIES[family](*map(int, sizes)), PRIME * name.endswith(" mod p")
    names = [f"x{i}" for i in sorted(range(len(equations)), reverse=not greatest_first)]
    return f"{','.join(names)}\n{characteristic}\n" + ",\n".join(expanded(f, characteristic) for f in equations) + "\n"
