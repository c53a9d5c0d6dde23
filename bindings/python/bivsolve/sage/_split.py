"""Splitting fields as Sage's absolute number fields."""

from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

import bivsolve
from bivsolve.sage._convert import from_sage, to_sage


def splitting_field(
    f: Any, name: str = "a", *, roots: bool = False, abort_degree: int | None = None, **limits: Any
) -> Any:
    """The splitting field of a polynomial in one variable over ZZ, QQ or a prime field, with one generator.

    With `roots`, the result is the field and the list of roots, each as often as its multiplicity.
    """
    from sage.rings.number_field.number_field import NumberField

    found = bivsolve.split(from_sage(f, range(f.parent().ngens())), primitive=True, max_degree=abort_degree, **limits)
    assert found.primitive is not None
    base = f.base_ring().fraction_field()
    univariate_ring = PolynomialRing(base, "x")
    modulus = to_sage(univariate_ring, found.primitive.polynomial)
    if base.is_finite():
        field = GF((base.order(), found.degree), name, modulus=modulus)
    else:
        field = NumberField(modulus, name, check=False)
    if not roots:
        return field
    inverse = 1 / modulus.derivative()(field.gen())
    return field, [
        to_sage(univariate_ring, numerator)(field.gen()) * inverse for numerator in found.primitive.numerators
    ]
