"""Factoring over Sage's exact fields."""

from collections.abc import Callable
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.structure.factorization import Factorization

import bivsolve
from bivsolve.sage._tower import Tower


def factor(f: Any, **options: Any) -> Any:
    """A `Factorization`, scaled as Sage scales it: monic in one variable over a field, and over ZZ with its primes."""
    return decomposed(f, bivsolve.factor, options)


def squarefree_decomposition(f: Any, **options: Any) -> Any:
    """A `Factorization` with one squarefree polynomial for each exponent, scaled as by `factor`."""
    return decomposed(f, bivsolve.squarefree_decomposition, options)


def decomposed(f: Any, decompose: Callable[..., bivsolve.Factorization], options: dict[str, Any]) -> Any:
    if not hasattr(f, "dict"):
        raise TypeError("expected a polynomial")
    if f.is_zero():
        raise ArithmeticError("factorization of 0 is not defined")
    ring, tower = f.parent(), Tower(f.base_ring())
    polynomial, *over = tower.polynomials(f)
    found = decompose(polynomial, over=over, **options)
    unit = ring.base_ring()(tower.to_sage(ring, found.unit).constant_coefficient())
    factors = [(tower.to_sage(ring, g), ZZ(exponent)) for g, exponent in found]
    if tower.field is ZZ:
        factors += [(ring(p), exponent) for p, exponent in unit.factor()]
        unit = unit.sign()
    elif hasattr(f, "monic"):
        unit, factors = f.leading_coefficient(), [(g.monic(), exponent) for g, exponent in factors]
    return Factorization(factors, unit=unit)
