"""Factoring and roots."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias, TypeVar, Unpack

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context, Handle
from bivsolve._input import PolynomialLike, Variables, to_handles
from bivsolve._points import read_points
from bivsolve._polynomial import Number, Polynomial, from_handle, from_handles

T = TypeVar("T")
# The polynomials that define an extension field, lowest first, or the only one.
Tower: TypeAlias = Sequence[PolynomialLike] | PolynomialLike


@dataclass(frozen=True, repr=False)
class Factorization:
    """A unit times powers of factors. Iterating gives each factor with its exponent."""

    unit: Polynomial
    factors: tuple[tuple[Polynomial, int], ...]

    def __iter__(self) -> Iterator[tuple[Polynomial, int]]:
        return iter(self.factors)

    def __len__(self) -> int:
        return len(self.factors)

    def _text(self, show: Callable[[Polynomial], str]) -> str:
        unit = show(self.unit) if len(self.unit.terms) <= 1 else f"({show(self.unit)})"
        powers = [f"({show(factor)})" + f"^{exponent}" * (exponent > 1) for factor, exponent in self.factors]
        return " * ".join([unit] * (unit != "1" or not powers) + powers)

    def __str__(self) -> str:
        return self._text(str)

    def __repr__(self) -> str:
        return self._text(repr)


def call_library(
    items: Sequence[PolynomialLike],
    variables: Variables,
    characteristic: int | None,
    limits: Limits,
    work: Callable[[Context, list[Handle]], T],
    command: str = "",
) -> T:
    """Converts `items` to handles of one ring, and runs `work` on them so that Ctrl-C stops it."""
    context = Context(**limits)
    return interruptibly(context, lambda: work(context, to_handles(context, items, variables, characteristic, command)))


def tower_list(over: Tower) -> Sequence[PolynomialLike]:
    return over if isinstance(over, list | tuple) else [over]


def factorization(context: Context, polys: list[Handle], irreducible: bool = True) -> Factorization:
    unit, factors = context.factor(polys[0], polys[1:], irreducible)
    return Factorization(
        from_handle(context, unit), tuple((from_handle(context, factor), exponent) for factor, exponent in factors)
    )


def polynomial(
    f: PolynomialLike, variables: Variables = None, characteristic: int | None = None, **limits: Unpack[Limits]
) -> Polynomial:
    """Reads and expands anything that the other functions take as a polynomial."""
    return call_library([f], variables, characteristic, limits, lambda context, polys: from_handle(context, polys[0]))


def factor(
    f: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    over: Tower = (),
    method: Literal["auto", "lattice", "trager"] = "auto",
    **limits: Unpack[Limits],
) -> Factorization:
    """The irreducible factors. `over` lists the polynomials that define an extension field, lowest first."""

    def work(context: Context, polys: list[Handle]) -> Factorization:
        context.set_method(method)
        return factorization(context, polys)

    return call_library([f, *tower_list(over)], variables, characteristic, limits, work, "factor")


def squarefree_decomposition(
    f: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    over: Tower = (),
    **limits: Unpack[Limits],
) -> Factorization:
    """Coprime squarefree factors, one for each exponent that occurs."""

    def work(context: Context, polys: list[Handle]) -> Factorization:
        return factorization(context, polys, irreducible=False)

    return call_library([f, *tower_list(over)], variables, characteristic, limits, work, "factor")


def roots(
    f: PolynomialLike, variables: Variables = None, characteristic: int | None = None, **limits: Unpack[Limits]
) -> list[tuple[Number, int]]:
    """The roots in Q, or in the prime field, of a polynomial in one variable, each with its multiplicity."""
    points = call_library(
        [f], variables, characteristic, limits, lambda c, polys: read_points(c, c.roots(polys[0]), ("",)), "roots"
    )
    return [(point.re[0].lower, point.multiplicity) for point in points]


def roots_over(
    f: PolynomialLike,
    over: Tower,
    variables: Variables = None,
    characteristic: int | None = None,
    **limits: Unpack[Limits],
) -> list[tuple[Polynomial, int]]:
    """The roots in the field of `over`, which may be empty, and of the radicals in `f`, each with its multiplicity."""

    def work(context: Context, polys: list[Handle]) -> list[tuple[Polynomial, int]]:
        return list(Counter(from_handles(context, context.roots_over(polys[0], polys[1:]))).items())

    return call_library([f, *tower_list(over)], variables, characteristic, limits, work, "roots")
