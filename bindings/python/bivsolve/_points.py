"""Solutions one by one."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from bivsolve._core import Context, Handle
from bivsolve._polynomial import MAX_REPR_LENGTH, Number, bit_size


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

    @property
    def coordinates(self) -> tuple[Number | float | complex, ...]:
        """Each is an int or a Fraction where it is known exactly, and else the float or complex at the box's middle."""
        return tuple(
            complex(float(re), float(im)) if im != (0, 0) else re.lower if re.lower == re.upper else float(re)
            for re, im in zip(self.re, self.im, strict=True)
        )

    def __repr__(self) -> str:
        def shown(value: Number | float | complex) -> str:
            is_long = isinstance(value, int | Fraction) and bit_size(value) > 3 * MAX_REPR_LENGTH
            return "<a long exact number>" if is_long else str(value)

        parts = [f"{name}={shown(value)}" for name, value in zip(self.variables, self.coordinates, strict=True)]
        return f"Point({', '.join(parts + [f'multiplicity={self.multiplicity}'] * (self.multiplicity > 1))})"


def read_points(context: Context, points: Handle, variables: tuple[str, ...]) -> list[Point]:
    return [
        Point(variables, multiplicity, is_real, tuple(map(Interval._make, re)), tuple(map(Interval._make, im)))
        for multiplicity, is_real, re, im in context.points(points, len(variables))
    ]
