"""Computing modulo triangular sets."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, Unpack

from bivsolve._algebra import call_library
from bivsolve._call import Limits
from bivsolve._core import Context, Handle
from bivsolve._input import PolynomialLike, Variables
from bivsolve._polynomial import Polynomial, from_handles

Operation = Literal[
    "normal_form",
    "product",
    "quasi_inverse",
    "gcd",
    "half_gcd",
    "coprime_factors",
    "non_critical",
    "equiprojectable",
    "from_rur",
]


@dataclass(frozen=True)
class Case:
    """A monic triangular set, and the values that hold at its points."""

    set: tuple[Polynomial, ...]
    values: tuple[Polynomial, ...]


def modulo(
    operation: Operation,
    sets: Sequence[PolynomialLike],
    operands: Sequence[PolynomialLike] = (),
    variables: Variables = None,
    characteristic: int | None = None,
    **limits: Unpack[Limits],
) -> list[Case]:
    """Computes modulo a triangular set, or several one after another. A zero divisor splits the points into cases."""

    def work(context: Context, polys: list[Handle]) -> list[Case]:
        cases = context.modulo(operation, polys[: len(sets)], polys[len(sets) :])
        return [
            Case(from_handles(context, triangular_set), from_handles(context, values))
            for triangular_set, values in cases
        ]

    return call_library([*sets, *operands], variables, characteristic, limits, work)
