"""The benchmark problems for factoring. They are too large for plain Python, and need python-flint."""

import math
import random
from importlib import import_module

from problems import Poly, draw

PRIME = 754974721


def swinnerton_dyer(n: int) -> Poly:
    """The product of y plus or minus the roots of x+1, ..., x+n, modulo PRIME.

    Above one x, the roots' power sums are the moments of a sum of independent signs, so their
    exponential series is a product of hyperbolic cosines. Newton's identities then give the
    polynomial in y^2, and the fibres are interpolated.
    """
    flint, half = import_module("flint"), 1 << (n - 1)
    factorials = [math.factorial(2 * j) % PRIME for j in range(half + 1)]
    inverses = [pow(f, -1, PRIME) for f in factorials]

    def fibre(x: int) -> list[int]:
        moments = flint.nmod_poly([half], PRIME)
        for k in range(1, n + 1):
            cosine = flint.nmod_poly([pow(x + k, j, PRIME) * c for j, c in enumerate(inverses)], PRIME)
            moments = moments.mul_low(cosine, half + 1)
        slope = flint.nmod_poly([-moments[j] * factorials[j] for j in range(1, half + 1)], PRIME)
        series = flint.nmod_poly([1], PRIME)
        for known in (min(2 << i, half + 1) for i in range(n)):
            excess = slope - series.derivative().mul_low(series.inverse_series_trunc(known), known)
            series += series.mul_low(excess.integral(), known)
        return [int(series[half - j]) for j in range(half + 1)]

    powers = flint.nmod_mat([[pow(x, i, PRIME) for i in range(half + 1)] for x in range(half + 1)], PRIME)
    table = powers.solve(flint.nmod_mat([fibre(x) for x in range(half + 1)], PRIME)).tolist()
    return {(i, 2 * j): int(c) for i, row in enumerate(table) for j, c in enumerate(row) if c}


def problem(family: str, sizes: list[int]) -> str:
    """`sd N` is irreducible, `sd2 N` has two factors, and `product COUNT DEGREE BITS` has COUNT dense ones."""
    flint = import_module("flint")
    if family == "product":
        rng, ring = random.Random(1), flint.fmpz_mpoly_ctx.get(("x", "y"))
        return f"x,y\n0\n{math.prod(ring.from_dict(draw(rng, *sizes[1:])) for _ in range(sizes[0]))}\n".replace(" ", "")
    terms, ring = swinnerton_dyer(*sizes), flint.nmod_mpoly_ctx.get(("x", "y"), modulus=PRIME)
    f = ring.from_dict(terms)
    if family == "sd2":
        f = ring.from_dict({(2 * i, j): c for (i, j), c in terms.items()})
        f *= ring.from_dict({(j, 2 * i): c for (i, j), c in terms.items()})
    return f"x,y\n{PRIME}\n{f}\n".replace(" ", "")
