"""Polynomials as plain data."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod
from typing import Any

from bivsolve._core import Context, Handle

Number = int | Fraction
Terms = dict[tuple[int, ...], Number]

# A polynomial whose text would be longer than this is summarised by `repr`.
MAX_REPR_LENGTH = 400


def bit_size(number: Number) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length() - 1


@dataclass(frozen=True, repr=False)
class Polynomial:
    """`terms` maps exponents, one for each variable, to coefficients. `str` gives expanded text."""

    variables: tuple[str, ...]
    characteristic: int
    terms: Terms

    def degree(self, variable: str | None = None) -> int:
        """The degree in one variable, or else the total degree; -1 for zero."""
        exponents = slice(None) if variable is None else slice(i := self.variables.index(variable), i + 1)
        return max((sum(monomial[exponents]) for monomial in self.terms), default=-1)

    def coefficients(self) -> list[Number]:
        """All coefficients of a polynomial in one variable, lowest first."""
        if len(self.variables) != 1:
            raise ValueError("only a polynomial in one variable has a list of coefficients")
        dense: list[Number] = [0] * (max(self.terms, default=(-1,))[0] + 1)
        for (e,), c in self.terms.items():
            dense[e] = c
        return dense

    def __call__(self, *values: Any) -> Any:
        """The value at a point, in the arithmetic of its coordinates. Integers are reduced modulo the prime."""
        if len(values) != len(self.variables):
            raise TypeError(f"expected a value for each of {', '.join(self.variables)}")
        value = sum(c * prod(x**e for x, e in zip(values, m, strict=True)) for m, c in self.terms.items())
        return value % self.characteristic if self.characteristic and isinstance(value, int) else value

    def _sympy_(self) -> Any:
        """Lets `sympy.sympify` take it."""
        import sympy

        symbols = [sympy.Symbol(name) for name in self.variables]
        return sympy.Poly.from_dict({m: sympy.Rational(c) for m, c in self.terms.items()}, symbols).as_expr()

    def __hash__(self) -> int:
        return hash((self.variables, self.characteristic, frozenset(self.terms.items())))

    def __str__(self) -> str:
        # The library writes the digits, since Python is slow at long ones and refuses the longest.
        context = Context()
        return context.text(context.from_terms(context.ring(self.variables, self.characteristic), self.terms))

    def __repr__(self) -> str:
        sizes = [bit_size(c) for c in self.terms.values()]
        if sum(size // 3 + 6 for size in sizes) <= MAX_REPR_LENGTH:
            return str(self)
        return f"<degree {self.degree()} in {', '.join(self.variables)}: {len(sizes)} terms of up to {max(sizes)} bits>"


def from_handle(context: Context, poly: Handle) -> Polynomial:
    return Polynomial(*context.ring_of(poly), context.terms(poly))


def from_handles(context: Context, polys: list[Handle]) -> tuple[Polynomial, ...]:
    return tuple(from_handle(context, poly) for poly in polys)
