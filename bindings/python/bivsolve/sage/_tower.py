"""Sage's exact fields as towers of simple extensions."""

from collections.abc import Sequence
from math import prod
from typing import Any

import bivsolve
from bivsolve import Polynomial
from bivsolve._polynomial import Terms
from bivsolve.sage._convert import from_terms, is_prime_field, plain_number, sage_number, sage_terms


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
                raise bivsolve.UnsupportedError(
                    f"the coefficients must lie in ZZ, QQ, a number field or a finite field, not in {field}"
                )
            field = field.base_ring()
        self.prime = field
        self.names = tuple(f"g{k}" for k in range(len(self.levels)))

    def flatten(self, c: Any, height: int) -> Terms:
        if height == 0:
            return {(): plain_number(self.prime(c))}
        c = self.levels[height - 1][0](c)
        coefficients = c.polynomial().list() if self.prime.characteristic() else c.list()
        return {(*m, e): n for e, low in enumerate(coefficients) for m, n in self.flatten(low, height - 1).items()}

    def plain(self, terms: Terms, count: int) -> Polynomial:
        return Polynomial((*self.names, *(f"v{i}" for i in range(count))), int(self.prime.characteristic()), terms)

    def from_sage(self, f: Any, order: Sequence[int]) -> Polynomial:
        """`order` lists the indices of Sage's variables, least first."""
        pairs = ((tuple(m[i] for i in order), self.flatten(c, len(self.levels))) for m, c in sage_terms(f).items())
        return self.plain({low + m: n for m, element in pairs for low, n in element.items()}, len(order))

    def defining_polynomials(self, count: int) -> list[Polynomial]:
        """In the generators, and `count` more variables."""
        polynomials = []
        for k, (_, defining) in enumerate(self.levels):
            rest = (0,) * (len(self.levels) + count - k - 1)
            terms = {(*m, e, *rest): n for e, c in enumerate(defining) for m, n in self.flatten(c, k).items()}
            polynomials.append(self.plain(terms, count))
        return polynomials

    def polynomials(self, f: Any) -> list[Polynomial]:
        """`f`, then the defining polynomials."""
        count = f.parent().ngens()
        return [self.from_sage(f, range(count)), *self.defining_polynomials(count)]

    def embedding(self) -> dict[str, complex]:
        """The generator's value, if the field is a number field that Sage has embedded."""
        is_embedded = len(self.levels) == 1 and not self.prime.characteristic() and self.field.coerce_embedding()
        return {self.names[0]: complex(self.field.gen_embedding())} if is_embedded else {}

    def terms(self, f: Polynomial) -> dict[tuple[int, ...], Any]:
        """The coefficients in the field, by their exponents in the variables that are no generators."""
        generators = [self.field(level.gen()) for level, _ in self.levels if f.variables[:1] == self.names[:1]]
        terms: dict[tuple[int, ...], Any] = {}
        for m, c in f.terms.items():
            term = sage_number(self.prime, c) * prod(a**e for a, e in zip(generators, m, strict=False))
            terms[m[len(generators) :]] = terms.get(m[len(generators) :], 0) + term
        return terms

    def to_sage(self, ring: Any, f: Polynomial, order: Sequence[int] = ()) -> Any:
        indices = [order.index(i) for i in range(len(order))] or range(ring.ngens())
        return from_terms(ring, {tuple(m[index] for index in indices): c for m, c in self.terms(f).items()})
