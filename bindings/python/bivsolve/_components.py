"""Irreducible components."""

from dataclasses import dataclass, field
from typing import Unpack

from bivsolve._call import Limits
from bivsolve._core import Context, Handle
from bivsolve._groebner import GroebnerBasis, read_basis
from bivsolve._input import PolynomialLike
from bivsolve._polynomial import MAX_REPR_LENGTH, Polynomial, from_handles


@dataclass(frozen=True, repr=False)
class IrreducibleComponent:
    """A component of the solutions that is irreducible over the coefficient field. `str` describes it in one line."""

    free: tuple[str, ...]
    # Each polynomial brings in one more variable. The component is the closure of the zeros where no initial vanishes.
    chain: tuple[Polynomial, ...]
    # The basis of its prime ideal.
    equations: GroebnerBasis
    _description: str = field(compare=False)

    @property
    def dimension(self) -> int:
        return len(self.free)

    @property
    def degree(self) -> int:
        return self.equations.degree

    def vanishes(self, f: PolynomialLike, **limits: Unpack[Limits]) -> bool:
        """Whether `f` is zero on all of it.

        >>> [component.vanishes("y") for component in solve("x y, x (z - 1)", components=True).components]
        [False, True]
        """
        return self.equations.contains(f, **limits)

    def __str__(self) -> str:
        return self._description

    def __repr__(self) -> str:
        text = self._description[:MAX_REPR_LENGTH] + "..." * (len(self._description) > MAX_REPR_LENGTH)
        return f"<dimension {self.dimension}, degree {self.degree}: {text}>"


def read_components(context: Context, solution: Handle) -> tuple[IrreducibleComponent, ...]:
    return tuple(
        IrreducibleComponent(
            tuple(map(str, from_handles(context, free))), from_handles(context, chain), read_basis(context, basis), text
        )
        for basis, free, chain, text in context.primes(solution)
    )
