"""Converts every kind of input to handles on polynomials of one ring."""

import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError, UnsupportedError
from bivsolve._polynomial import (
    Polynomial,
    Terms,
    common_variables,
    exact_number,
    from_handle,
    from_texts,
    own_variables,
    terms_in,
)
from bivsolve._sympy import Formula, from_sympy, is_sympy

# Text, a dict from exponents to coefficients, nested lists or an array, a number, a SymPy object or a Polynomial.
PolynomialLike: TypeAlias = Any
# Names or symbols, least first, or one text such as "x,y".
Variables: TypeAlias = str | Iterable[Any] | None


def dense_terms(array: Any, monomial: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], Any]]:
    if isinstance(array, list | tuple):
        for exponent, row in enumerate(array):
            yield from dense_terms(row, (*monomial, exponent))
    else:
        yield monomial, array


def to_plain(item: PolynomialLike) -> str | Polynomial | Formula | Terms:
    """Reduces any input to text, to a Polynomial, or to terms whose variables have no names yet."""
    if isinstance(item, Polynomial) and item.radicals:
        return Formula(str(item), own_variables(item))
    if isinstance(item, str | Polynomial | Formula):
        return item
    if is_sympy(item):
        return from_sympy(item)
    if isinstance(item, Mapping):
        exponents = (key if isinstance(key, tuple) else (key,) for key in item)
        return {tuple(map(operator.index, m)): exact_number(c) for m, c in zip(exponents, item.values(), strict=True)}
    item = item.tolist() if hasattr(item, "tolist") else item
    if isinstance(item, list | tuple):
        return {monomial: exact_number(c) for monomial, c in dense_terms(item)}
    return Polynomial((), 0, {(): exact_number(item)})


def infer_names(context: Context, items: Sequence[str | Polynomial | Formula | Terms]) -> list[str]:
    named = [item.variables for item in items if isinstance(item, Polynomial | Formula)]
    if texts := [item for item in items if isinstance(item, str)]:
        named.append(own_variables(from_handle(context, context.system(",\n".join(texts) + "\n,")[0])))
    if names := common_variables(named):
        return list(names)
    variable_count = max((len(monomial) for item in items if isinstance(item, dict) for monomial in item), default=1)
    return list("xyz"[:variable_count]) if variable_count <= 3 else [f"x{i + 1}" for i in range(variable_count)]


def joined_names(names: Variables) -> str:
    return ",".join(names.replace(",", " ").split() if isinstance(names, str) else map(str, names or ()))


def all_parameters(context: Context, poly: Handle, parameters: Variables, unknowns: Variables, over: str = "") -> str:
    """The parameters that are named, those that a text has made, and the variables that are not among the unknowns."""
    named, unknown_names = (joined_names(names).replace(",", " ").split() for names in (parameters, unknowns))
    names, from_text = context.ring_of(poly)[0], context.parameters_of(poly)
    generators = [*names[: len(context.generator_values(context.ring_handle(poly)))], *over.split(",")]
    for name in unknown_names:
        if name not in names or name in named:
            raise BadInputError(f"the unknown `{name}` is a parameter too, or is not among the variables")
    further = [
        name
        for name in names
        if name not in [*named, *generators] and (name in from_text or (unknown_names and name not in unknown_names))
    ]
    return ",".join(named + further)


def is_plain(context: Context, poly: Handle) -> bool:
    """Whether its ring has no generators and no constraints, so that its terms say all."""
    ring = context.ring_handle(poly)
    return not context.generator_values(ring) and not context.constraints(ring)


def read_system_text(
    context: Context, text: str, variables: Variables, characteristic: int | None, command: str, unknowns: str
) -> list[Handle] | list[Polynomial]:
    """The polynomials of a text as the program reads it. They are plain if they must still move to another ring."""
    polys = context.system(text, command, unknowns)
    if variables is None and characteristic is None:
        return polys
    if not is_plain(context, polys[0]):
        if variables is None:
            return context.system(text, command, unknowns, characteristic)
        names = joined_names(variables).split(",")
        return from_texts(context, [text.rstrip(", \n")], names, characteristic or 0, command, unknowns)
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
        polys = context.system(",\n".join(texts) + "\n,", command, unknowns, characteristic)
        if context.constraints(context.ring_handle(polys[0])) and command != "solve":
            raise UnsupportedError("only `solve` takes a constraint, or a denominator that holds a variable")
        if len(polys) != len(items) and not context.constraints(context.ring_handle(polys[0])):
            raise BadInputError("each text in a list must be one polynomial")
        return polys
    characteristics = {item.characteristic for item in items if isinstance(item, Polynomial)} - {0}
    if len(characteristics := characteristics | ({characteristic} if characteristic is not None else set())) > 1:
        raise BadInputError("the characteristics differ")
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    names = infer_names(context, items) if variables is None else [str(name) for name in variables]
    prime = max(characteristics, default=0)
    ring = context.ring(names, prime)

    def handle(item: str | Polynomial | Terms) -> Handle:
        if isinstance(item, str):
            return context.from_text(ring, item)
        return context.from_terms(ring, terms_in(item, names) if isinstance(item, Polynomial) else item)

    # Radicals and constraints change the ring, so all items are then read together.
    with suppress(UnsupportedError):
        if len(plain := [item for item in items if not isinstance(item, Formula)]) == len(items):
            return [handle(item) for item in plain]
    written = [
        item if isinstance(item, str) else item.text if isinstance(item, Formula) else context.text(handle(item))
        for item in items
    ]
    return from_texts(context, written, names, prime, command or "factor", unknowns)


def with_tower(
    context: Context,
    system: Any,
    tower: Sequence[PolynomialLike],
    variables: Variables,
    characteristic: int | None,
    command: str,
    unknowns: str,
) -> list[Handle]:
    """`to_handles` for a system that the polynomials of a tower follow."""
    if tower and isinstance(system, str):
        texts = [
            item if isinstance(item, str) else context.text(to_handles(context, [item], None, None)[0])
            for item in tower
        ]
        system = ",\n".join([system.rstrip(", \n"), *texts])
    elif tower:
        system = [*system, *tower]
    return to_handles(context, system, variables, characteristic, command, unknowns)


def in_ring(context: Context, ring: Handle, f: PolynomialLike) -> Handle:
    """One polynomial in a ring of the library's, whose field holds its radicals."""
    item = to_plain(f)
    if isinstance(item, str | Formula):
        return context.from_text(ring, item if isinstance(item, str) else item.text)
    names, characteristic = context.ring_of(context.from_terms(ring, {}))
    if not isinstance(item, Polynomial):
        generators = (0,) * len(context.generator_values(ring))
        return context.from_terms(ring, {generators + monomial: c for monomial, c in item.items()})
    if item.characteristic not in (0, characteristic):
        raise BadInputError("the characteristics differ")
    return context.from_terms(ring, terms_in(item, names))
