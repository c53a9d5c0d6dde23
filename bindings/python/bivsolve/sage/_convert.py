"""Between Sage's numbers and polynomials and plain ones. Sage's names never reach the library."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from bivsolve import Polynomial, UnsupportedError
from bivsolve._polynomial import Number, Terms


def is_prime_field(ring: Any) -> bool:
    return bool(ring is ZZ or ring is QQ or (ring.is_field() and ring.is_finite() and ring.order().is_prime()))


def plain_number(c: Any) -> Number:
    return int(c) if c.parent() is not QQ or c.is_integer() else Fraction(int(c.numerator()), int(c.denominator()))


def sage_number(field: Any, c: Number) -> Any:
    return field(c) if type(c) is int else field(c.numerator) / field(c.denominator)


def sage_terms(f: Any) -> dict[tuple[int, ...], Any]:
    return {tuple(m) if hasattr(m, "__iter__") else (int(m),): c for m, c in f.dict().items()}


def plain_polynomial(terms: Terms, variable_count: int, base: Any) -> Polynomial:
    return Polynomial(tuple(f"v{i}" for i in range(variable_count)), int(base.characteristic()), terms)


def from_sage(f: Any, order: Sequence[int]) -> Polynomial:
    """`order` lists the indices of Sage's variables, least first."""
    if not is_prime_field(base := f.base_ring()):
        raise UnsupportedError(f"the coefficients must lie in ZZ, QQ or a prime field, not in {base}")
    terms = {tuple([m[i] for i in order]): plain_number(c) for m, c in sage_terms(f).items()}
    return plain_polynomial(terms, len(order), base)


def from_terms(ring: Any, terms: dict[tuple[int, ...], Any]) -> Any:
    return ring({m[0]: c for m, c in terms.items()} if hasattr(ring.zero(), "list") and ring.ngens() == 1 else terms)


def to_sage(ring: Any, f: Polynomial, order: Sequence[int] = (0,)) -> Any:
    base, indices = ring.base_ring(), [order.index(i) for i in range(len(order))]
    return from_terms(ring, {tuple([m[index] for index in indices]): sage_number(base, c) for m, c in f.terms.items()})
