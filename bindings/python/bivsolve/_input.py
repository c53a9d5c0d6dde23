"""Converts every kind of input to handles on polynomials of one ring."""

import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any, TypeAlias

from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError
from bivsolve._polynomial import Number, Polynomial, Terms, common_variables, terms_in

# Text, a dict from exponents to coefficients, nested lists or an array, a number, a SymPy object or a Polynomial.
PolynomialLike: TypeAlias = Any
# Names or symbols, least first, or one text such as "x,y".
Variables: TypeAlias = str | Iterable[Any] | None


def exact_number(value: Any) -> Number:
    if type(value) is int:
        return value
    if isinstance(value, Integral) or (isinstance(value, float) and value.is_integer() and abs(value) < 2**53):
        return int(value)
    if isinstance(value, Rational):
        parts = [part() if callable(part) else part for part in (value.numerator, value.denominator)]
        return Fraction(*map(int, parts))
    raise TypeError(f"the coefficient {value!r} is not exact: give an int or a Fraction, or write it in text")


def dense_terms(array: Any, monomial: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Any]]:
    if isinstance(array, list | tuple):
        for exponent, row in enumerate(array):
            yield from dense_terms(row, (*monomial, exponent))
    else:
        yield monomial, array


def from_sympy(item: Any) -> Polynomial:
    import sympy

    characteristic = item.domain.characteristic() if isinstance(item, sympy.Poly) else 0
    expression = item.lhs - item.rhs if isinstance(item, sympy.Equality) else item.as_expr()
    symbols = sorted(expression.free_symbols, key=str)
    if not symbols:
        return Polynomial((), characteristic, {(): exact_number(expression)})
    try:
        terms = sympy.Poly(expression, *symbols, domain="EX" if expression.has(sympy.Float) else None).terms()
    except sympy.PolynomialError as error:
        raise BadInputError(f"{item} is no polynomial") from error
    return Polynomial(tuple(map(str, symbols)), characteristic, {m: exact_number(c) for m, c in terms})


def to_plain(item: PolynomialLike) -> str | Polynomial | Terms:
    """Reduces any input to text, to a Polynomial, or to terms whose variables have no names yet."""
    if isinstance(item, str | Polynomial):
        return item
    if type(item).__module__.startswith("sympy.") and hasattr(item, "free_symbols"):
        return from_sympy(item)
    if isinstance(item, Mapping):
        exponents = (key if isinstance(key, tuple) else (key,) for key in item)
        return {tuple(map(operator.index, m)): exact_number(c) for m, c in zip(exponents, item.values(), strict=True)}
    item = item.tolist() if hasattr(item, "tolist") else item
    if isinstance(item, list | tuple):
        return {monomial: exact_number(c) for monomial, c in dense_terms(item)}
    return Polynomial((), 0, {(): exact_number(item)})


def infer_names(context: Context, items: Sequence[str | Polynomial | Terms]) -> list[str]:
    named = [item.variables for item in items if isinstance(item, Polynomial)]
    if texts := [item for item in items if isinstance(item, str)]:
        named.append(context.ring_of(context.system(",\n".join(texts) + "\n,")[0])[0])
    if names := common_variables(named):
        return list(names)
    variable_count = max((len(monomial) for item in items if isinstance(item, dict) for monomial in item), default=1)
    return list("xyz"[:variable_count]) if variable_count <= 3 else [f"x{i + 1}" for i in range(variable_count)]


def joined_names(names: Variables) -> str:
    return ",".join(names.replace(",", " ").split() if isinstance(names, str) else map(str, names or ()))


def all_parameters(context: Context, poly: Handle, parameters: Variables, unknowns: Variables) -> str:
    """The parameters that are named, those that a text has made, and the variables that are not among the unknowns."""
    named, unknown_names = (joined_names(names).replace(",", " ").split() for names in (parameters, unknowns))
    names, from_text = context.ring_of(poly)[0], context.parameters_of(poly)
    for name in unknown_names:
        if name not in names or name in named:
            raise BadInputError(f"the unknown `{name}` is a parameter too, or is not among the variables")
    further = [
        name
        for name in names
        if name not in named and (name in from_text or (unknown_names and name not in unknown_names))
    ]
    return ",".join(named + further)


def read_system_text(
    context: Context, text: str, variables: Variables, characteristic: int | None, command: str, unknowns: str
) -> list[Handle] | list[Polynomial]:
    """The polynomials of a text as the program reads it. They are plain if they must still move to another ring."""
    polys = context.system(text, command, unknowns)
    if variables is None and characteristic is None:
        return polys
    if not context.parameters_of(polys[0]):
        return [Polynomial(*context.ring_of(poly), context.terms(poly)) for poly in polys]
    if variables is not None:
        raise BadInputError("the unknowns are named already: leave `variables` out")
    return context.system(text, command, unknowns, characteristic)


def to_handles(
    context: Context,
    system: Any,
    variables: Variables,
    characteristic: int | None,
    command: str = "",
    unknowns: str = "",
) -> list[Handle]:
    """`system` is a whole text as the program reads it, or any number of polynomials.

    `command` and `unknowns` help to read text, as the program's subcommand and `--for` do.
    """
    characteristic = None if characteristic is None else operator.index(characteristic)
    if characteristic is not None and characteristic < 0:
        raise BadInputError("the characteristic is negative")
    if isinstance(system, str):
        system = read_system_text(context, system, variables, characteristic, command, unknowns)
        if not isinstance(system[0], Polynomial):
            return list(system)
    items = [to_plain(item) for item in system]
    texts = [item for item in items if isinstance(item, str)]
    if variables is None and len(texts) == len(items) > 0:
        # The last comma keeps the first two lines from being read as a header.
        if len(polys := context.system(",\n".join(texts) + "\n,", command, unknowns, characteristic)) != len(items):
            raise BadInputError("each text in a list must be one polynomial")
        return polys
    characteristics = {item.characteristic for item in items if isinstance(item, Polynomial)} - {0}
    if len(characteristics := characteristics | ({characteristic} if characteristic is not None else set())) > 1:
        raise BadInputError("the characteristics differ")
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    names = infer_names(context, items) if variables is None else [str(name) for name in variables]
    ring = context.ring(names, max(characteristics, default=0))
    return [
        context.from_text(ring, item)
        if isinstance(item, str)
        else context.from_terms(ring, terms_in(item, names) if isinstance(item, Polynomial) else item)
        for item in items
    ]
