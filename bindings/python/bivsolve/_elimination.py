"""Gcds, resultants and discriminants."""

from collections.abc import Iterable, Sequence
from typing import Any, Unpack

from bivsolve._algebra import Tower, call_library, tower_list
from bivsolve._call import Limits
from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError
from bivsolve._input import PolynomialLike, Variables
from bivsolve._polynomial import Polynomial, from_handle, from_handles


def variable_index(context: Context, poly: Handle, tower: Sequence[Handle], of: Any) -> int:
    """The index of the variable `of`, by default the last that the tower does not define."""
    names = context.ring_of(poly)[0]
    defining = from_handles(context, list(tower))
    free = [
        name
        for name in names[len(context.generator_values(context.ring_handle(poly))) :]
        if all(h.degree(name) <= 0 for h in defining)
    ]
    if not free or (of is not None and str(of) not in free):
        raise BadInputError(f"the variable to eliminate is not among the variables ({', '.join(free)})")
    return names.index(free[-1] if of is None else str(of))


def gcd(
    f: PolynomialLike,
    g: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    over: Tower = (),
    **limits: Unpack[Limits],
) -> Polynomial:
    """The greatest common divisor, scaled like a factor."""

    def work(context: Context, polys: list[Handle]) -> Polynomial:
        return from_handle(context, context.gcd(polys[0], polys[1], polys[2:]))

    return call_library([f, g, *tower_list(over)], variables, characteristic, limits, work, "gcd")


def cofactors(
    polynomials: Iterable[PolynomialLike],
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    over: Tower = (),
    **limits: Unpack[Limits],
) -> tuple[Polynomial, list[Polynomial]]:
    """The gcd of any number of polynomials, and each one's quotient by it."""
    given, tower = [polynomials] if isinstance(polynomials, str) else list(polynomials), tower_list(over)

    def work(context: Context, polys: list[Handle]) -> tuple[Polynomial, list[Polynomial]]:
        count = len(polys) - len(tower)
        common, *quotients = from_handles(context, context.cofactors(polys[:count], polys[count:]))
        return common, quotients

    return call_library([*given, *tower], variables, characteristic, limits, work, "gcd")


def content(
    f: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    of: Any = None,
    over: Tower = (),
    **limits: Unpack[Limits],
) -> Polynomial:
    """The gcd of the coefficients in the variable `of`, by default the last. It is scaled like a factor."""

    def work(context: Context, polys: list[Handle]) -> Polynomial:
        variable = variable_index(context, polys[0], polys[1:], of)
        return from_handle(context, context.content(polys[0], variable, polys[1:]))

    return call_library([f, *tower_list(over)], variables, characteristic, limits, work)


def resultant(
    f: PolynomialLike,
    g: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    of: Any = None,
    over: Tower = (),
    **limits: Unpack[Limits],
) -> Polynomial:
    """The resultant in the variable `of`, by default the last."""

    def work(context: Context, polys: list[Handle]) -> Polynomial:
        variable = variable_index(context, polys[0], polys[2:], of)
        return from_handle(context, context.resultant(polys[0], polys[1], variable, polys[2:]))

    return call_library([f, g, *tower_list(over)], variables, characteristic, limits, work, "resultant")


def discriminant(
    f: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    of: Any = None,
    over: Tower = (),
    **limits: Unpack[Limits],
) -> Polynomial:
    """The discriminant in the variable `of`, by default the last."""

    def work(context: Context, polys: list[Handle]) -> Polynomial:
        variable = variable_index(context, polys[0], polys[1:], of)
        return from_handle(context, context.discriminant(polys[0], variable, polys[1:]))

    return call_library([f, *tower_list(over)], variables, characteristic, limits, work, "discriminant")
