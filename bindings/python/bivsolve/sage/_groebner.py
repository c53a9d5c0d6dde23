"""Gröbner bases in the ring's own term order, and what follows from them."""

from collections.abc import Sequence
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence

import bivsolve
from bivsolve._groebner import TermOrder
from bivsolve.sage._parametric import NamedSystem
from bivsolve.sage._solve import limits_among

ORDERS: dict[str, TermOrder] = {"degrevlex": "grevlex", "lex": "lex", "deglex": "deglex"}


class Ideal(NamedSystem):
    """An ideal of polynomials over a field."""

    def __init__(self, ideal: Any) -> None:
        super().__init__(ideal)
        if not self.universe.base_ring().is_field():
            raise bivsolve.UnsupportedError("a Gröbner basis needs coefficients in a field: change the ring to QQ")

    def term_order(self) -> TermOrder:
        name = self.ring.term_order().name() if hasattr(self.ring, "term_order") else "lex"
        if name not in ORDERS:
            raise bivsolve.UnsupportedError(f"the term order {name} is none of {', '.join(ORDERS)}")
        return ORDERS[name]

    def basis(self, **options: Any) -> bivsolve.GroebnerBasis:
        return bivsolve.groebner(self.equations(takes_extension=True), over=self.over, **options)

    def monic_descending(self, basis: bivsolve.GroebnerBasis) -> list[Any]:
        return sorted((f / f.lc() for f in map(self.to_sage, basis)), key=lambda f: f.lm(), reverse=True)


def groebner_basis(ideal: Any, **options: Any) -> Any:
    """The reduced basis in the ring's term order: monic, and by descending leading monomial."""
    system = Ideal(ideal)
    found = system.basis(order=system.term_order(), **options)
    return PolynomialSequence(system.ring, system.monic_descending(found) or [system.ring.zero()], immutable=True)


def elimination_ideal(ideal: Any, variables: Any, **options: Any) -> Any:
    """The ideal of the polynomials in `ideal` that lack one or more variables."""
    system = Ideal(ideal)
    names = system.names(variables if isinstance(variables, Sequence) else [variables])
    return system.ring.ideal(system.monic_descending(system.basis(eliminate=names, **options)))


def minimal_associated_primes(ideal: Any, *, chains: bool = False, **options: Any) -> list[Any]:
    """The ideals of the irreducible components. With `chains`, each comes with its free variables and its chain."""
    system = Ideal(ideal)
    polynomials, keywords = system.arguments()
    found = bivsolve.solve(polynomials, components=True, **keywords, **options).components or ()
    primes = [system.ring.ideal(system.monic_descending(c.equations)) for c in found]
    if not chains:
        return primes
    return [
        (prime, [system.ring.gen(system.indices[v]) for v in c.free[::-1]], [*map(system.to_sage, c.chain[::-1])])
        for prime, c in zip(primes, found, strict=True)
    ]


def radical(ideal: Any, **options: Any) -> Any:
    """The ideal of the polynomials that vanish at all solutions."""
    system = Ideal(ideal)
    return system.ring.ideal(system.monic_descending(system.basis(radical=True, **options)))


def saturation(ideal: Any, f: Any, **options: Any) -> Any:
    """The ideal without its components on which the polynomial `f` vanishes."""
    system = Ideal(ideal)
    nonzero = [system.tower.from_sage(system.ring(f), system.order)]
    return system.ring.ideal(system.monic_descending(system.basis(saturate=nonzero, **options)))


def normal_form(ideal: Any, f: Any, **options: Any) -> Any:
    """The remainder of `f` in the ring's term order. It is zero exactly if `f` is in the ideal."""
    system, limits = Ideal(ideal), limits_among(options)
    basis = system.basis(order=system.term_order(), **options)
    return system.to_sage(basis.normal_form(system.tower.from_sage(system.ring(f), system.order), **limits))


def hilbert_series(ideal: Any, **options: Any) -> Any:
    """The Hilbert series in t. For an ideal that is not homogeneous, it is that of the degrevlex leading monomials."""
    basis, ring = Ideal(ideal).basis(**options), ZZ["t"]
    return ring(basis.hilbert_numerator.coefficients()) / (1 - ring.gen()) ** len(basis.variables)
