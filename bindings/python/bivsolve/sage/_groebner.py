"""Gröbner bases in the ring's own term order, and what follows from them."""

from collections.abc import Sequence
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence

import bivsolve
from bivsolve._groebner import TermOrder
from bivsolve.sage._convert import from_sage
from bivsolve.sage._parametric import NamedSystem
from bivsolve.sage._solve import limits_among

ORDERS: dict[str, TermOrder] = {"degrevlex": "grevlex", "lex": "lex", "deglex": "deglex"}


class Ideal(NamedSystem):
    """An ideal of polynomials over a field."""

    def __init__(self, ideal: Any) -> None:
        super().__init__(ideal)
        if not self.generators.universe().base_ring().is_field():
            raise bivsolve.UnsupportedError("a Gröbner basis needs coefficients in a field: change the ring to QQ")

    def term_order(self) -> TermOrder:
        name = self.ring.term_order().name() if hasattr(self.ring, "term_order") else "lex"
        if name not in ORDERS:
            raise bivsolve.UnsupportedError(f"the term order {name} is none of {', '.join(ORDERS)}")
        return ORDERS[name]

    def monic_descending(self, basis: bivsolve.GroebnerBasis) -> list[Any]:
        return sorted((f / f.lc() for f in map(self.to_sage, basis)), key=lambda f: f.lm(), reverse=True)


def groebner_basis(ideal: Any, **options: Any) -> Any:
    """The reduced basis in the ring's term order: monic, and by descending leading monomial."""
    system = Ideal(ideal)
    found = bivsolve.groebner(system.plain, order=system.term_order(), **options)
    return PolynomialSequence(system.ring, system.monic_descending(found) or [system.ring.zero()], immutable=True)


def elimination_ideal(ideal: Any, variables: Any, **options: Any) -> Any:
    """The ideal of the polynomials in `ideal` that lack one or more variables."""
    system = Ideal(ideal)
    names = system.names(variables if isinstance(variables, Sequence) else [variables])
    return system.ring.ideal(system.monic_descending(bivsolve.groebner(system.plain, eliminate=names, **options)))


def normal_form(ideal: Any, f: Any, **options: Any) -> Any:
    """The remainder of `f` in the ring's term order. It is zero exactly if `f` is in the ideal."""
    system, limits = Ideal(ideal), limits_among(options)
    basis = bivsolve.groebner(system.plain, order=system.term_order(), **options)
    return system.to_sage(basis.normal_form(from_sage(system.ring(f), system.order), **limits))


def hilbert_series(ideal: Any, **options: Any) -> Any:
    """The Hilbert series in t. For an ideal that is not homogeneous, it is that of the degrevlex leading monomials."""
    basis, ring = bivsolve.groebner(Ideal(ideal).plain, **options), ZZ["t"]
    return ring(basis.hilbert_numerator.coefficients()) / (1 - ring.gen()) ** len(basis.variables)
