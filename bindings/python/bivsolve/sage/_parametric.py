"""Parameters, minimal polynomials and change of order. A parameter is one of the ring's variables."""

from collections.abc import Sequence
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

import bivsolve
from bivsolve.sage._convert import from_sage, from_terms
from bivsolve.sage._solve import System, without_inequalities


class NamedSystem(System):
    """A system whose results are matched with Sage's variables by their plain names."""

    def __init__(self, ideal: Any, where: Sequence[Any] = ()) -> None:
        super().__init__(ideal, where)
        self.plain, keywords = self.arguments()
        self.over = keywords["over"]
        self.indices = {f"v{i}": index for i, index in enumerate(self.order)}

    def equations(self, takes_extension: bool = False) -> list[bivsolve.Polynomial]:
        """For a call that takes no constraint."""
        if self.constraints or (self.over and not takes_extension):
            raise bivsolve.UnsupportedError(
                f"this call takes no fractions{'' if takes_extension else ' and no extension field'}"
            )
        return self.plain

    def names(self, variables: Sequence[Any]) -> list[str]:
        return [f"v{self.order.index(self.ring.gens().index(self.ring(v)))}" for v in variables]

    def parameters(self, parameters: Sequence[Any], unknowns: Sequence[Any]) -> list[str]:
        """The parameters that are named, and with `unknowns`, all the other variables."""
        named, wanted = self.names(parameters), self.names(unknowns)
        if set(named) & set(wanted):
            raise ValueError("a variable is both a parameter and an unknown")
        return named + [name for name in self.indices if wanted and name not in named + wanted]

    def to_sage(self, f: bivsolve.Polynomial, terms: Any = None) -> Any:
        """`f`, or other terms in the first of its variables that are no generators."""
        names = [name for name in f.variables if name not in self.tower.names]

        def exponents(monomial: tuple[int, ...]) -> tuple[int, ...]:
            by_index = {self.indices[name]: e for name, e in zip(names, monomial, strict=False)}
            return tuple(by_index.get(index, 0) for index in range(len(self.order)))

        items = (self.tower.terms(f) if terms is None else terms).items()
        return from_terms(self.ring, {exponents(m): self.field(c) for m, c in items})

    def univariate(self, f: bivsolve.Polynomial, name: str) -> Any:
        """`f` as a polynomial in its last variable, over the ring."""
        rows: dict[int, dict[tuple[int, ...], Any]] = {}
        for m, c in self.tower.terms(f).items():
            rows.setdefault(m[-1], {})[m[:-1]] = c
        return PolynomialRing(self.ring, name)({e: self.to_sage(f, terms) for e, terms in rows.items()})


def solve_generically(
    ideal: Any,
    parameters: Sequence[Any] = (),
    name: str = "T",
    *,
    unknowns: Sequence[Any] = (),
    where: Sequence[Any] = (),
    **options: Any,
) -> dict[str, Any]:
    """The generic `triangular` sets, the `rur` in the variable `name`, and the `exceptional` polynomial.

    With `unknowns`, every other variable is a parameter. `conditions=True` adds the list `conditions`.
    """
    system = NamedSystem(ideal, where)
    without_inequalities(system)
    found = system.solve({**options, "triangular": True, "parameters": system.parameters(parameters, unknowns)})
    rur = [
        (
            system.univariate(c.polynomial, name),
            [system.univariate(numerator, name) for numerator in reversed(c.numerators)],
            system.to_sage(c.form),
            c.multiplicity,
        )
        for c in found.rur or ()
    ]
    return {
        "triangular": [[system.to_sage(f) for f in polynomials] for polynomials in found.triangular or ()],
        "rur": None if found.rur is None else rur,
        "exceptional": system.to_sage(found.exceptional) if found.exceptional else system.ring.one(),
        **({} if found.conditions is None else {"conditions": [system.to_sage(f) for f in found.conditions]}),
    }


def minimal_polynomial(
    ideal: Any,
    of: Any,
    parameters: Sequence[Any] = (),
    name: str = "T",
    *,
    unknowns: Sequence[Any] = (),
    **options: Any,
) -> Any:
    """The squarefree polynomial in `name` whose roots are the values of `of` at the solutions."""
    system = NamedSystem(ideal)
    equations, plain = system.equations(), from_sage(system.ring(of), system.order)
    found = bivsolve.minimal_polynomial(equations, plain, parameters=system.parameters(parameters, unknowns), **options)
    return system.univariate(found, name)


def reorder(chain: Any, order: Sequence[Any], **options: Any) -> tuple[list[Any], list[Any]]:
    """The free variables and the canonical chain for a new `order`, which starts with the greatest variable."""
    system = NamedSystem(chain)
    found = bivsolve.reorder(system.equations(), system.names(order)[::-1], **options)
    return [system.ring.gen(system.indices[name]) for name in found.free], [
        system.to_sage(f) for f in found.polynomials
    ]
