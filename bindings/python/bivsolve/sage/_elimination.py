"""Gcds, resultants and discriminants over Sage's exact fields."""

from typing import Any

from sage.arith.misc import gcd as number_gcd
from sage.rings.integer_ring import ZZ
from sage.structure.sequence import Sequence

import bivsolve
from bivsolve import Polynomial
from bivsolve.sage._tower import Tower


class Operands:
    """Polynomials in their common ring, and in the library's form with the tower of their field."""

    def __init__(self, polynomials: Any) -> None:
        self.given = Sequence(polynomials)
        if not self.given or not hasattr(self.given[0], "dict"):
            raise TypeError("expected polynomials")
        self.ring = self.given.universe()
        self.tower = Tower(self.ring.base_ring())
        self.plain = [self.tower.polynomials(f)[0] for f in self.given]
        self.over = self.tower.polynomials(self.ring.zero())[1:]

    def name(self, variable: Any) -> str:
        """The library's name for a variable, by default the ring's first."""
        index = 0 if variable is None else self.ring.gens().index(self.ring(variable))
        return self.plain[0].variables[len(self.over) + index]

    def result(self, f: Polynomial) -> Any:
        """An eliminant, which in one variable is a number."""
        found = self.tower.to_sage(self.ring, f)
        return found.constant_coefficient() if hasattr(found, "list") and self.ring.ngens() == 1 else found

    def scaled(self, divisor: Polynomial) -> Any:
        """A common divisor as Sage scales it: monic over a field; over ZZ with content and a positive lead."""
        found = self.tower.to_sage(self.ring, divisor)
        if found.is_zero():
            return found
        if self.tower.field is ZZ:
            return found * lead(found).sign() * number_gcd([c for f in self.given for c in f.coefficients()])
        return found * ~lead(found)


def lead(f: Any) -> Any:
    return f.lc() if hasattr(f, "lc") else f.leading_coefficient()


def gcd(*polynomials: Any, **options: Any) -> Any:
    """The gcd of the polynomials, or of one list: monic over a field; over ZZ with content and a positive lead."""
    is_list = len(polynomials) == 1 and isinstance(polynomials[0], list | tuple)
    operands = Operands(polynomials[0] if is_list else polynomials)
    return operands.scaled(bivsolve.cofactors(operands.plain, over=operands.over, **options)[0])


def cofactors(polynomials: Any, **options: Any) -> tuple[Any, list[Any]]:
    """The `gcd` of a list, and each polynomial's quotient by it."""
    operands = Operands(polynomials)
    divisor, quotients = bivsolve.cofactors(operands.plain, over=operands.over, **options)
    ring, common = operands.ring, operands.scaled(divisor)
    found = [operands.tower.to_sage(ring, f) for f in quotients]
    if common.is_zero():
        return common, found
    ratio = lead(operands.tower.to_sage(ring, divisor)) / lead(common)
    return common, [ring(f * ratio) for f in found]


def content(f: Any, variable: Any = None, **options: Any) -> Any:
    """The `gcd` of the coefficients in one variable, by default the ring's first."""
    operands = Operands([f])
    found = bivsolve.content(operands.plain[0], of=operands.name(variable), over=operands.over, **options)
    return operands.scaled(found)


def resultant(f: Any, g: Any, variable: Any = None, **options: Any) -> Any:
    """Like `f.resultant(g, variable)`."""
    operands = Operands([f, g])
    a, b = operands.plain
    return operands.result(bivsolve.resultant(a, b, of=operands.name(variable), over=operands.over, **options))


def discriminant(f: Any, variable: Any = None, **options: Any) -> Any:
    """Like `f.discriminant(variable)`."""
    operands = Operands([f])
    found = bivsolve.discriminant(operands.plain[0], of=operands.name(variable), over=operands.over, **options)
    return operands.result(found)
