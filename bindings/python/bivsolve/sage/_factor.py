"""Factoring over Sage's exact fields."""

from collections.abc import Callable
from math import prod
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.structure.factorization import Factorization

import bivsolve
from bivsolve import Polynomial
from bivsolve._polynomial import Terms
from bivsolve.sage._convert import from_terms, is_prime_field, plain_number, plain_polynomial, sage_number, sage_terms


class Tower:
    """A field as simple extensions of its prime field. Their generators are the least variables."""

    def __init__(self, field: Any) -> None:
        self.field = field
        # From the lowest: each extension, with the coefficients of its defining polynomial.
        self.levels: list[tuple[Any, list[Any]]] = []
        while not is_prime_field(field):
            if hasattr(field, "relative_polynomial"):
                self.levels.insert(0, (field, field.relative_polynomial().list()))
            elif field.is_field() and field.is_finite() and hasattr(field, "modulus"):
                self.levels.insert(0, (field, field.modulus().list()))
            else:
                raise bivsolve.UnsupportedError(f"factoring over {field} is not supported")
            field = field.base_ring()
        self.prime = field

    def flatten(self, c: Any, height: int) -> Terms:
        if height == 0:
            return {(): plain_number(self.prime(c))}
        c = self.levels[height - 1][0](c)
        coefficients = c.polynomial().list() if self.prime.characteristic() else c.list()
        return {(*m, e): n for e, low in enumerate(coefficients) for m, n in self.flatten(low, height - 1).items()}

    def polynomials(self, f: Any) -> list[Polynomial]:
        """`f`, then the defining polynomials."""
        height = len(self.levels)
        variable_count = height + f.parent().ngens()
        terms = [{low + m: n for m, c in sage_terms(f).items() for low, n in self.flatten(c, height).items()}]
        for k, (_, defining) in enumerate(self.levels):
            rest = (0,) * (variable_count - k - 1)
            terms.append({(*m, e, *rest): n for e, c in enumerate(defining) for m, n in self.flatten(c, k).items()})
        return [plain_polynomial(polynomial_terms, variable_count, self.prime) for polynomial_terms in terms]

    def to_sage(self, ring: Any, f: Polynomial) -> Any:
        generators, height = [self.field(level.gen()) for level, _ in self.levels], len(self.levels)
        terms: dict[tuple[int, ...], Any] = {}
        for m, c in f.terms.items():
            term = sage_number(self.prime, c) * prod(a**e for a, e in zip(generators, m, strict=False))
            terms[m[height:]] = terms.get(m[height:], 0) + term
        return from_terms(ring, terms)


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
