"""Solutions one by one."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar, Unpack

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError
from bivsolve._input import PolynomialLike, in_ring
from bivsolve._polynomial import MAX_REPR_LENGTH, Number, Polynomial, bit_size, from_handles

T = TypeVar("T")


class Interval(NamedTuple):
    """Exact ends, which are equal if the value is known exactly."""

    lower: Number
    upper: Number

    def __float__(self) -> float:
        try:
            return float(Fraction(self.lower + self.upper, 2))
        except OverflowError:
            return math.inf if self.upper > 0 else -math.inf


@dataclass(frozen=True, repr=False)
class Point:
    """A box with one solution in it: an interval for the real and the imaginary part of each coordinate."""

    variables: tuple[str, ...]
    multiplicity: int
    is_real: bool
    re: tuple[Interval, ...]
    im: tuple[Interval, ...]
    # For a point of `rational` over an extension field: its coordinates, in the generators. It then has no intervals.
    in_field: tuple[Polynomial, ...] = ()
    # The library's list of points, and the index in it.
    _source: tuple[Handle, int] | None = field(default=None, compare=False)

    def sign(self, f: PolynomialLike, **limits: Unpack[Limits]) -> int:
        """The sign of a polynomial at a real point: -1, 0 or 1. It is certain, also where it is 0.

        >>> [point.sign("x y - 2") for point in solve("x^2 = 2, y^2 = 2").real()]
        [0, -1, -1, 0]
        """
        return self._with(
            limits, lambda context, points, k: context.sign(points, k, in_ring(context, context.points_ring(points), f))
        )

    def value(self, f: PolynomialLike, bits: int = 53, **limits: Unpack[Limits]) -> tuple[Interval, Interval]:
        """The real and the imaginary part of a polynomial's value, each to 2^-bits of its modulus. Zero is exact."""
        ends = self._with(
            limits,
            lambda context, points, k: context.value(points, k, in_ring(context, context.points_ring(points), f), bits),
        )
        return Interval(*ends[:2]), Interval(*ends[2:])

    def refine(self, bits: int, **limits: Unpack[Limits]) -> "Point":
        """The same point in a narrower box. The system is not solved again."""
        return self._with(
            limits, lambda context, points, k: read_points(context, context.refine(points, k, bits), self.variables)[0]
        )

    def _with(self, limits: Limits, use: Callable[[Context, Handle, int], T]) -> T:
        if (source := self._source) is None:
            raise BadInputError("an unpickled point has only its box: take the point from its solution")
        context = Context(**limits)
        return interruptibly(context, lambda: use(context, *source))

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_source": None}

    @property
    def coordinates(self) -> tuple[Number | float | complex | Polynomial, ...]:
        """Each is an int or a Fraction where it is known exactly, and else the float or complex at the box's middle.

        A point over an extension field gives `in_field`.
        """
        return self.in_field or tuple(
            complex(float(re), float(im)) if im != (0, 0) else re.lower if re.lower == re.upper else float(re)
            for re, im in zip(self.re, self.im, strict=True)
        )

    def __repr__(self) -> str:
        def shown(value: Number | float | complex | Polynomial) -> str:
            is_long = isinstance(value, int | Fraction) and bit_size(value) > 3 * MAX_REPR_LENGTH
            return "<a long exact number>" if is_long else str(value)

        parts = [f"{name}={shown(value)}" for name, value in zip(self.variables, self.coordinates, strict=True)]
        return f"Point({', '.join(parts + [f'multiplicity={self.multiplicity}'] * (self.multiplicity > 1))})"


def read_points(context: Context, points: Handle, variables: tuple[str, ...]) -> list[Point]:
    return [
        Point(
            variables,
            multiplicity,
            is_real,
            tuple(map(Interval._make, re)),
            tuple(map(Interval._make, im)),
            from_handles(context, in_field),
            (points, k),
        )
        for k, (multiplicity, is_real, re, im, in_field) in enumerate(context.points(points, len(variables)))
    ]
