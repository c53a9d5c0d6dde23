"""Splitting fields."""

from dataclasses import dataclass
from typing import Unpack

from bivsolve._algebra import call_library
from bivsolve._call import Limits
from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError
from bivsolve._input import PolynomialLike, Variables
from bivsolve._polynomial import Polynomial, from_handle, from_handles


@dataclass(frozen=True)
class PrimitiveElement:
    """`form` is a root t of `polynomial`, and the field's roots are `numerators[i](t) / polynomial'(t)`."""

    form: Polynomial
    polynomial: Polynomial
    numerators: tuple[Polynomial, ...]


@dataclass(frozen=True)
class SplittingField:
    """Each polynomial of the monic `tower` defines one generator. Roots repeat by their multiplicity."""

    degree: int
    tower: tuple[Polynomial, ...]
    roots: tuple[Polynomial, ...]
    primitive: PrimitiveElement | None

    @property
    def generators(self) -> tuple[str, ...]:
        return self.tower[0].variables if self.tower else ()


def split(
    f: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    primitive: bool = False,
    max_degree: int | None = None,
    **limits: Unpack[Limits],
) -> SplittingField:
    """The splitting field of a polynomial in one variable. A degree above `max_degree` raises DegreeLimitError."""
    if max_degree is not None and max_degree < 1:
        raise BadInputError("max_degree must be positive, or None")

    def work(context: Context, polys: list[Handle]) -> SplittingField:
        degree, tower, roots, parts = context.split(polys[0], max_degree or 0, primitive)
        element = parts and PrimitiveElement(
            from_handle(context, parts[0]), from_handle(context, parts[1]), from_handles(context, parts[2])
        )
        return SplittingField(degree, from_handles(context, tower), from_handles(context, roots), element)

    return call_library([f], variables, characteristic, limits, work)
