"""Triangular sets and the RUR of an ideal."""

import re
from collections.abc import Sequence
from typing import Any

from sage.misc.sage_eval import sage_eval
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.sequence import Sequence as SageSequence

import bivsolve
from bivsolve import Polynomial
from bivsolve._call import Limits
from bivsolve.sage._tower import Tower


def limits_among(options: dict[str, Any]) -> dict[str, Any]:
    """The keywords that every long call takes, such as `timeout`."""
    return {key: value for key, value in options.items() if key in Limits.__annotations__}


def as_fraction(ring: Any, relation: Any) -> tuple[Any, str]:
    """The difference of the sides of a symbolic relation or of its text, and its sign."""
    parts = re.split("(==|!=|<=|>=|<|>)", str(relation))
    if len(parts) != 3:
        raise TypeError(f"`where` lists relations such as SR(x) > 0 or 'x != y', and {relation} is none")
    names = {**ring.base_ring().gens_dict_recursive(), **ring.gens_dict()}
    left, right = (ring.fraction_field()(sage_eval(side.strip(), locals=names)) for side in parts[::2])
    return left - right, parts[1].replace("==", "=")


class System:
    """An ideal, or a list of polynomials or fractions, in its ring over a field. `where` lists relations."""

    def __init__(self, ideal: Any, where: Sequence[Any] = ()) -> None:
        given = SageSequence(ideal.gens() if hasattr(ideal, "gens") else ideal)
        has_fractions = isinstance(given.universe(), FractionField_generic)
        self.universe = ring = given.universe().ring() if has_fractions else given.universe()
        if not hasattr(ring, "variable_names") or not hasattr(ring.zero(), "dict"):
            raise TypeError("expected an ideal or a list of polynomials")
        self.field = ring.base_ring().fraction_field()
        self.ring, self.tower = ring.change_ring(self.field), Tower(self.field)
        self.order = list(reversed(range(ring.ngens())))
        self.generators = [self.ring(f.numerator() if has_fractions else f) for f in given]
        self.constraints = [(self.ring(f.denominator()), "!=") for f in given if has_fractions]
        for relation in where:
            f, sign = as_fraction(self.ring, relation)
            numerator, denominator = self.ring(f.numerator()), self.ring(f.denominator())
            self.constraints += [(numerator * (1 if sign in ("=", "!=") else denominator), sign), (denominator, "!=")]
        self.constraints = [(f, sign) for f, sign in self.constraints if sign != "!=" or not f.is_unit()]

    def has_inequality(self) -> bool:
        return any(sign not in ("=", "!=") for _, sign in self.constraints)

    def arguments(self, order: Sequence[int] = ()) -> tuple[list[Polynomial], dict[str, Any]]:
        """The polynomials in the library's form, and the keywords for their field and their relations."""
        polynomials = [*(f for f, _ in self.constraints), *self.generators]
        keywords = {
            "relations": [sign for _, sign in self.constraints],
            "over": self.tower.defining_polynomials(len(self.order)),
        }
        return [self.tower.from_sage(f, order or self.order) for f in polynomials], keywords

    def solve(self, options: dict[str, Any], error: type = ValueError) -> bivsolve.Solution:
        polynomials, keywords = self.arguments()
        solution = bivsolve.solve(polynomials, embedding=self.tower.embedding(), **keywords, **options)
        if solution.dimension > 0:
            raise error(f"The dimension of the ideal is {solution.dimension}, but it should be 0")
        return solution

    def components(self, solution: bivsolve.Solution, name: str = "t") -> list[tuple[Any, list[Any], Any, int]]:
        univariate_ring = PolynomialRing(self.field, name)
        return [
            (
                self.tower.to_sage(univariate_ring, c.polynomial),
                [self.tower.to_sage(univariate_ring, numerator) for numerator in reversed(c.numerators)],
                self.tower.to_sage(self.ring, c.form, self.order),
                c.multiplicity,
            )
            for c in solution.rur or ()
        ]


def without_inequalities(system: System) -> None:
    if system.has_inequality():
        raise ValueError("an inequality applies only to `variety` over a real field")


def rational_univariate_representation(
    ideal: Any, name: str = "t", *, where: Sequence[Any] = (), **options: Any
) -> list[tuple[Any, list[Any], Any, int]]:
    """A list of (P, numerators, form, multiplicity), by ascending multiplicity.

    The points are `N(t) / P'(t)` for N in `numerators`, in the order of the ring's variables, at the
    roots t of P. There, `form` equals t.
    """
    system = System(ideal, where)
    without_inequalities(system)
    return system.components(system.solve(options), name)


def triangular_decomposition(ideal: Any, *, where: Sequence[Any] = (), **options: Any) -> list[Any]:
    """Radical ideals of the lexicographic ring with disjoint varieties, each starting in the last variable alone.

    It is the equiprojectable decomposition. `monic=True` makes the generators a Groebner basis, with far
    larger coefficients over QQ; `irreducible=True` gives the prime components.
    """
    system = System(ideal, where)
    without_inequalities(system)
    sets = system.solve({**options, "triangular": True}, error=TypeError).triangular or ()
    ring = PolynomialRing(system.field, system.ring.ngens(), system.ring.variable_names(), order="lex")
    return [ring.ideal([system.tower.to_sage(ring, f, system.order) for f in polynomials]) for polynomials in sets]
