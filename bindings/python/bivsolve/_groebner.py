"""Gröbner bases, elimination, Hilbert series and normal forms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from dataclasses import field as dataclass_field
from typing import Any, Literal, Unpack

from bivsolve._algebra import Tower, tower_list
from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context, Handle
from bivsolve._field import Field, defined_names, read_field
from bivsolve._input import PolynomialLike, Variables, all_parameters, in_ring, joined_names, to_handles, with_tower
from bivsolve._polynomial import Polynomial, from_handle, from_handles

TermOrder = Literal["grevlex", "lex", "deglex"]

MAX_REPR_POLYNOMIALS = 20


@dataclass(frozen=True, repr=False)
class GroebnerBasis:
    """A reduced Gröbner basis. Iterating gives its polynomials, by ascending leading monomial."""

    polynomials: tuple[Polynomial, ...]
    # The unknowns that were not eliminated, least first.
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    characteristic: int
    order: str
    # Of the set of solutions, or -1 if it is empty.
    dimension: int
    degree: int
    # The Hilbert series of the grevlex leading monomials is this polynomial in t over (1 - t)^len(variables).
    hilbert_numerator: Polynomial
    # The basis is wrong with probability at most 2^-error_bits. None if it is proved.
    error_bits: int | None = dataclass_field(compare=False)
    _handle: Handle | None = dataclass_field(compare=False)
    # None for a prime field. Otherwise its generators are the first variables in the polynomials.
    field: Field | None = None

    @property
    def certainty(self) -> Literal["proved", "probable"]:
        return "proved" if self.error_bits is None else "probable"

    def normal_form(self, f: PolynomialLike, **limits: Unpack[Limits]) -> Polynomial:
        """The remainder of `f` on division by the basis. With parameters, it is scaled as the basis is."""
        context, names = Context(**limits), self.parameters + self.variables

        def work() -> Polynomial:
            # A pickle has no handle. The basis is its own basis, so that it comes back quickly.
            if not (basis := self._handle):
                radicals = self.field.tower[0].radicals if self.field else ()
                named = self.field.tower[len(radicals) :] if self.field else ()
                over = tuple(h.variables[len(radicals) + k] for k, h in enumerate(named))
                zeros = [f"0*{value}" for _, value in radicals]
                generators = to_handles(
                    context, [0, *zeros, *self.polynomials, *named], over + names, self.characteristic
                )
                context.configure(
                    parameters=",".join(self.parameters), certify=self.error_bits is None, over=",".join(over)
                )
                basis = context.groebner(generators, self.order, "")
            return from_handle(context, context.normal_form(basis, in_ring(context, context.basis_ring(basis), f)))

        return interruptibly(context, work)

    def contains(self, f: PolynomialLike, **limits: Unpack[Limits]) -> bool:
        """Whether `f` is in the ideal."""
        return not self.normal_form(f, **limits).terms

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.polynomials)

    def __len__(self) -> int:
        return len(self.polynomials)

    def __getitem__(self, index: int) -> Polynomial:
        return self.polynomials[index]

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handle": None}

    def __repr__(self) -> str:
        shown = [*map(repr, self.polynomials[:MAX_REPR_POLYNOMIALS]), *["..."] * (len(self) > MAX_REPR_POLYNOMIALS)]
        return f"Gröbner basis for {self.order} with {' < '.join(self.variables)}: [{', '.join(shown)}]"


def groebner(
    generators: str | Sequence[PolynomialLike],
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    order: TermOrder | None = None,
    eliminate: Variables = None,
    parameters: Variables = None,
    unknowns: Variables = None,
    over: Tower = (),
    radical: bool = False,
    saturate: Sequence[PolynomialLike] = (),
    certify: bool = False,
    error_bits: int = 64,
    **limits: Unpack[Limits],
) -> GroebnerBasis:
    """The reduced Gröbner basis of an ideal, or of its polynomials that lack the variables in `eliminate`.

    The first of `variables` is the least. The order is grevlex by default; without `variables`, a pasted ring or call
    keeps its own. `over` lists the polynomials that define an extension field. The ideal loses the components on
    which a polynomial of the list `saturate` vanishes. The `radical` has the polynomials that vanish at all solutions.

    >>> groebner("x = t^2, y = t^3", eliminate="t", order="lex")
    Gröbner basis for lex with x < y: [y^2-x^3]
    """
    context, unknown_names = Context(**limits), joined_names(unknowns)

    def work() -> GroebnerBasis:
        tower = tower_list(over)
        if isinstance(generators, str) and variables is None and not tower:
            polys = context.system(generators, "groebner", unknown_names, characteristic)
        else:
            polys = with_tower(context, generators, tower, variables, characteristic, "groebner", unknown_names)
        defined = defined_names(context, polys[len(polys) - len(tower) :])
        names = all_parameters(context, polys[0], parameters, unknowns, defined) if polys else ""
        listed = [saturate] if isinstance(saturate, str | Polynomial) else saturate
        nonzero = [in_ring(context, context.ring_handle(polys[0]), f) for f in listed if polys]
        signs = ",".join(["!="] * len(nonzero))
        context.configure(
            certify=certify, error_bits=error_bits, parameters=names, over=defined, relations=signs, radical=radical
        )
        return read_basis(context, context.groebner(nonzero + polys, order, joined_names(eliminate)))

    return interruptibly(context, work)


def read_basis(context: Context, basis: Handle) -> GroebnerBasis:
    zero = context.from_terms(context.basis_ring(basis), {})
    (names, characteristic), parameters = context.ring_of(zero), context.parameters_of(zero)
    extension = read_field(context, context.basis_ring(basis))
    order, dimension, degree, numerator, error_bits = context.basis_summary(basis)
    return GroebnerBasis(
        from_handles(context, context.basis_polynomials(basis)),
        names[len(parameters) + len(extension.generators if extension else ()) :],
        parameters,
        characteristic,
        order,
        dimension,
        degree,
        from_handle(context, numerator),
        error_bits,
        basis,
        extension,
    )
