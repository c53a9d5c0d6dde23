"""Triangular sets and the RUR of an ideal."""

from collections.abc import Sequence
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.sequence import Sequence as SageSequence

import bivsolve
from bivsolve._call import Limits
from bivsolve.sage._convert import from_sage, to_sage


def limits_among(options: dict[str, Any]) -> dict[str, Any]:
    """The keywords that every long call takes, such as `timeout`."""
    return {key: value for key, value in options.items() if key in Limits.__annotations__}


class System:
    """An ideal, or a list of polynomials, in its ring over a field."""

    def __init__(self, ideal: Any) -> None:
        self.generators = SageSequence(ideal.gens() if hasattr(ideal, "gens") else ideal)
        ring = self.generators.universe()
        if not hasattr(ring, "variable_names") or not hasattr(ring.zero(), "dict"):
            raise TypeError("expected an ideal or a list of polynomials")
        self.field = ring.base_ring().fraction_field()
        self.ring = ring.change_ring(self.field)
        self.order = list(reversed(range(ring.ngens())))

    def solve(self, options: dict[str, Any], order: Sequence[int] = (), error: type = ValueError) -> bivsolve.Solution:
        solution = bivsolve.solve([from_sage(f, order or self.order) for f in self.generators], **options)
        if solution.dimension > 0:
            raise error(f"The dimension of the ideal is {solution.dimension}, but it should be 0")
        return solution

    def components(self, solution: bivsolve.Solution, name: str = "t") -> list[tuple[Any, list[Any], Any, int]]:
        univariate_ring = PolynomialRing(self.field, name)

        return [
            (
                univariate_ring(c.polynomial.coefficients()),
                [univariate_ring(numerator.coefficients()) for numerator in reversed(c.numerators)],
                to_sage(self.ring, c.form, self.order),
                c.multiplicity,
            )
            for c in solution.rur or ()
        ]


def rational_univariate_representation(
    ideal: Any, name: str = "t", **options: Any
) -> list[tuple[Any, list[Any], Any, int]]:
    """A list of (P, numerators, form, multiplicity), by ascending multiplicity.

    The points are `N(t) / P'(t)` for N in `numerators`, in the order of the ring's variables, at the
    roots t of P. There, `form` equals t.
    """
    system = System(ideal)
    return system.components(system.solve(options), name)


def triangular_decomposition(ideal: Any, **options: Any) -> list[Any]:
    """Radical ideals of the lexicographic ring with disjoint varieties, each starting in the last variable alone.

    It is the equiprojectable decomposition. `monic=True` makes the generators a Groebner basis, with far
    larger coefficients over QQ; `irreducible=True` gives the prime components.
    """
    system = System(ideal)
    sets = system.solve({**options, "triangular": True}, error=TypeError).triangular or ()
    ring = PolynomialRing(system.field, system.ring.ngens(), system.ring.variable_names(), order="lex")
    return [ring.ideal([to_sage(ring, f, system.order) for f in polynomials]) for polynomials in sets]
