"""Minimal polynomials and change of order."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Unpack

from bivsolve._algebra import call_library
from bivsolve._call import Limits, Strategy
from bivsolve._core import Context, Handle
from bivsolve._input import PolynomialLike, Variables, all_parameters, joined_names
from bivsolve._polynomial import Polynomial, from_handle, from_handles


@dataclass(frozen=True)
class Chain:
    """A regular chain from the least variable up. A fibre starts with the values of the free variables."""

    free: tuple[str, ...]
    polynomials: tuple[Polynomial, ...]


def minimal_polynomial(
    system: Sequence[PolynomialLike],
    of: PolynomialLike,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    parameters: Variables = None,
    unknowns: Variables = None,
    simple: bool = False,
    error_bits: int = 64,
    strategy: Strategy = "auto",
    **limits: Unpack[Limits],
) -> Polynomial:
    """The squarefree polynomial whose roots are the values of `of` at the solutions, in the last of its variables."""

    def work(context: Context, polys: list[Handle]) -> Polynomial:
        names = all_parameters(context, polys[0], parameters, unknowns)
        context.configure(simple=simple, error_bits=error_bits, strategy=strategy, parameters=names)
        return from_handle(context, context.minimal_polynomial(polys[1:], polys[0]))

    return call_library([of, *system], variables, characteristic, limits, work)


def reorder(
    chain: Sequence[PolynomialLike],
    order: Variables,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    first: int | None = None,
    fibre: bool = False,
    error_bits: int = 64,
    strategy: Strategy = "auto",
    **limits: Unpack[Limits],
) -> Chain:
    """The canonical chain for a new `order`. That, and the old order in `variables`, start with the least."""

    def work(context: Context, polys: list[Handle]) -> Chain:
        context.configure(first=first, error_bits=error_bits, strategy=strategy)
        free, polynomials = context.reorder(polys, joined_names(order), fibre)
        return Chain(tuple(map(str, from_handles(context, free))), from_handles(context, polynomials))

    return call_library(chain, variables, characteristic, limits, work)
