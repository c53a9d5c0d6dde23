"""Polynomials as plain data, whose arithmetic the library does."""

import operator
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import prod
from numbers import Integral, Rational
from typing import Any, SupportsIndex, TypeAlias

from bivsolve._call import interruptibly
from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError

Number = int | Fraction
Terms = dict[tuple[int, ...], Number]
Operand: TypeAlias = "Polynomial | Number"

# A polynomial whose text would be longer than this is summarised by `repr`.
MAX_REPR_LENGTH = 400


def bit_size(number: Number) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length() - 1


def exact_number(value: Any) -> Number:
    if type(value) is int:
        return value
    if isinstance(value, Integral) or (isinstance(value, float) and value.is_integer() and abs(value) < 2**53):
        return int(value)
    if isinstance(value, Rational):
        parts = [part() if callable(part) else part for part in (value.numerator, value.denominator)]
        return Fraction(*map(int, parts))
    raise TypeError(f"the coefficient {value!r} is not exact: give an int or a Fraction, or write it in text")


@dataclass(frozen=True, repr=False)
class Polynomial:
    """`terms` maps exponents, one for each variable, to coefficients. `str` gives expanded text.

    The operators +, -, *, / and ** take polynomials, ints and Fractions. Variables are matched by name, and rational
    operands are reduced modulo the prime of any other.
    """

    variables: tuple[str, ...]
    characteristic: int
    terms: Terms
    # The first variables that stand for radicals, each with its text, such as ("a", "sqrt(2)").
    radicals: tuple[tuple[str, str], ...] = ()

    def degree(self, variable: str | None = None) -> int:
        """The degree in one variable, or else the total degree; -1 for zero."""
        exponents = slice(None) if variable is None else slice(i := self.variables.index(variable), i + 1)
        return max((sum(monomial[exponents]) for monomial in self.terms), default=-1)

    def coefficients(self) -> list[Number]:
        """All coefficients of a polynomial in one variable, lowest first."""
        if len(self.variables) != 1:
            raise ValueError("only a polynomial in one variable has a list of coefficients")
        dense: list[Number] = [0] * (max(self.terms, default=(-1,))[0] + 1)
        for (e,), c in self.terms.items():
            dense[e] = c
        return dense

    def __call__(self, *values: Any) -> Any:
        """The value at a point, in the arithmetic of its coordinates. Integers are reduced modulo the prime."""
        if len(values) != len(self.variables):
            raise TypeError(f"expected a value for each of {', '.join(self.variables)}")
        value = sum(c * prod(x**e for x, e in zip(values, m, strict=True)) for m, c in self.terms.items())
        return value % self.characteristic if self.characteristic and isinstance(value, int) else value

    def div_exact(self, divisor: Operand) -> "Polynomial | None":
        """The quotient, or None if `divisor` does not divide this polynomial. There, `/` raises BadInputError."""
        return exact_quotient(self, divisor)

    def derivative(self, variable: Any = None) -> "Polynomial":
        """The partial derivative in a variable, given by name or as a symbol. The only variable need not be named."""
        if variable is None and len(self.variables) != 1:
            raise BadInputError(f"name one of the variables ({', '.join(self.variables)})")
        index = 0 if variable is None else variable_index(self, str(variable))
        if index < len(self.radicals):
            raise BadInputError(f"`{self.variables[index]}` is a number, and no variable")
        return replace(
            compute(lambda context: context.derivative(to_handle(context, self), index)), radicals=self.radicals
        )

    def substitute(self, values: Mapping[Any, Operand] | None = None, /, **named: Operand) -> "Polynomial":
        """Replaces variables by polynomials or numbers, all at once.

        The result is in the variables that are left, and in those of the values.
        """
        given = {name: as_polynomial(value) for name, value in values_by_name(self, values, named).items()}
        if not given:
            return self
        if self.radicals or any(value.radicals for value in given.values()):
            names = re.compile(r"[^\W\d]\w*(?:\[\d+\])?")
            text = names.sub(lambda name: f"({given[name[0]]})" if name[0] in given else name[0], str(self))
            lists = [
                tuple(name for name in own_variables(self) if name not in given),
                *map(own_variables, given.values()),
            ]
            return compute(lambda context: from_texts(context, [text], common_variables(lists))[0])
        left = tuple(name for name in self.variables if name not in given)
        variables = common_variables([left, *(value.variables for value in given.values())])
        characteristic = common_characteristic([self, *given.values()])
        images = [given[name] if name in given else Polynomial((name,), 0, {(1,): 1}) for name in self.variables]

        def work(context: Context) -> Handle:
            ring = context.ring(variables, characteristic)
            poly = context.from_terms(context.ring(self.variables, characteristic), self.terms)
            return context.substitute(poly, [context.from_terms(ring, terms_in(image, variables)) for image in images])

        return compute(work)

    def evaluate(self, values: Mapping[Any, Number] | None = None, /, **named: Number) -> Number:
        """The exact value where each variable is an int or a Fraction. Modulo a prime p it is from 0 to p - 1."""
        given = values_by_name(self, values, named)
        if missing := [name for name in self.variables if name not in given]:
            raise BadInputError(f"there is no value for {', '.join(missing)}")
        if not all(isinstance(value, int | Fraction) for value in given.values()):
            raise TypeError("each value must be an int or a Fraction: call the polynomial for other arithmetic")

        def work(context: Context) -> Handle:
            constants = context.ring((), self.characteristic)
            point = [context.from_terms(constants, {(): given[name]}) for name in self.variables]
            return context.evaluate(to_handle(context, self), point)

        return next(iter(compute(work).terms.values()), 0)

    def __add__(self, other: Operand) -> "Polynomial":
        return binary_operation(Context.add, self, other) if is_operand(other) else NotImplemented

    def __radd__(self, other: Operand) -> "Polynomial":
        return binary_operation(Context.add, other, self) if is_operand(other) else NotImplemented

    def __sub__(self, other: Operand) -> "Polynomial":
        return binary_operation(Context.sub, self, other) if is_operand(other) else NotImplemented

    def __rsub__(self, other: Operand) -> "Polynomial":
        return binary_operation(Context.sub, other, self) if is_operand(other) else NotImplemented

    def __mul__(self, other: Operand) -> "Polynomial":
        return binary_operation(Context.mul, self, other) if is_operand(other) else NotImplemented

    def __rmul__(self, other: Operand) -> "Polynomial":
        return binary_operation(Context.mul, other, self) if is_operand(other) else NotImplemented

    def __truediv__(self, other: Operand) -> "Polynomial":
        return quotient(self, other) if is_operand(other) else NotImplemented

    def __rtruediv__(self, other: Operand) -> "Polynomial":
        return quotient(other, self) if is_operand(other) else NotImplemented

    def __pow__(self, exponent: SupportsIndex) -> "Polynomial":
        if not isinstance(exponent, SupportsIndex):
            return NotImplemented
        if not 0 <= (n := operator.index(exponent)) < 2**32:
            raise BadInputError("an exponent is not from 0 to 2^32 - 1")
        return compute(lambda context: context.pow(in_one_ring(context, self)[0], n))

    def __neg__(self) -> "Polynomial":
        return 0 - self

    def __pos__(self) -> "Polynomial":
        return self

    def _sympy_(self) -> Any:
        """Lets `sympy.sympify` take it."""
        import sympy

        symbols = [sympy.Symbol(name) for name in self.variables]
        formal = sympy.Poly.from_dict({m: sympy.Rational(c) for m, c in self.terms.items()}, symbols).as_expr()
        return formal.xreplace({sympy.Symbol(name): sympy.sympify(value) for name, value in self.radicals})

    def __hash__(self) -> int:
        return hash((self.variables, self.characteristic, frozenset(self.terms.items())))

    def __str__(self) -> str:
        # The library writes the digits, since Python is slow at long ones and refuses the longest.
        context = Context()
        text, values = context.text(to_handle(context, self)), dict(self.radicals)

        def written(power: re.Match[str]) -> str:
            value = values.get(power[1], power[1])
            value = "sqrt(-1)" if value == "I" != power[1] else value
            return f"({value}){power[2]}" if power[2] and "^" in value else value + power[2]

        return re.sub(r"([^\W\d]\w*)(\^?)", written, text) if values else text

    def __repr__(self) -> str:
        sizes = [bit_size(c) for c in self.terms.values()]
        if sum(size // 3 + 6 for size in sizes) <= MAX_REPR_LENGTH:
            return str(self)
        return f"<degree {self.degree()} in {', '.join(self.variables)}: {len(sizes)} terms of up to {max(sizes)} bits>"


def from_handle(context: Context, poly: Handle) -> Polynomial:
    (names, characteristic), values = context.ring_of(poly), context.generator_values(context.ring_handle(poly))
    radicals = tuple((name, value) for name, value in zip(names, values, strict=False) if name != value or name == "I")
    return Polynomial(names, characteristic, context.terms(poly), radicals)


def own_variables(polynomial: Polynomial) -> tuple[str, ...]:
    """The variables that stand for no radical."""
    return tuple(name for name in polynomial.variables if name not in dict(polynomial.radicals))


def from_texts(
    context: Context,
    texts: Sequence[str],
    names: Sequence[str],
    characteristic: int = 0,
    command: str = "factor",
    unknowns: str = "",
) -> list[Handle]:
    """Reads texts in these variables together, so that their radicals build one field."""
    header = f"{','.join(names)}\n{characteristic}\n" if names else ""
    return context.system(header + ",\n".join(texts) + "\n,", command, unknowns, characteristic)


def from_handles(context: Context, polys: list[Handle]) -> tuple[Polynomial, ...]:
    return tuple(from_handle(context, poly) for poly in polys)


def to_handle(context: Context, polynomial: Polynomial) -> Handle:
    return context.from_terms(context.ring(polynomial.variables, polynomial.characteristic), polynomial.terms)


def common_variables(lists: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    """The first list that has all the names, or else all the names in alphabetical order, with x2 before x10."""
    names = {name for variables in lists for name in variables}
    for variables in lists:
        if len(variables) == len(names):
            return variables
    return tuple(sorted(names, key=lambda name: (re.split(r"\d", name)[0], len(name), name)))


def common_characteristic(polynomials: Sequence[Polynomial]) -> int:
    """The one prime among the characteristics, or else 0."""
    primes = {polynomial.characteristic for polynomial in polynomials} - {0}
    if len(primes) > 1:
        raise BadInputError("the characteristics differ")
    return max(primes, default=0)


def terms_in(polynomial: Polynomial, names: Sequence[str]) -> Terms:
    """The terms with an exponent for each of `names`, which must include every variable that occurs."""
    if polynomial.variables == tuple(names):
        return polynomial.terms
    for name in polynomial.variables:
        if name not in names and polynomial.degree(name) > 0:
            raise BadInputError(f"`{name}` is not among the variables ({', '.join(names)})")
    indices = [polynomial.variables.index(name) if name in polynomial.variables else None for name in names]
    return {tuple(0 if index is None else m[index] for index in indices): c for m, c in polynomial.terms.items()}


def variable_index(polynomial: Polynomial, name: str) -> int:
    if name not in polynomial.variables:
        raise BadInputError(f"`{name}` is not among the variables ({', '.join(polynomial.variables)})")
    return polynomial.variables.index(name)


def values_by_name(polynomial: Polynomial, values: Mapping[Any, Any] | None, named: dict[str, Any]) -> dict[str, Any]:
    """Merges a mapping, whose keys are names or symbols, with keywords. Each must name a different variable."""
    merged = {}
    for key, value in [*(values or {}).items(), *named.items()]:
        variable_index(polynomial, name := str(key))
        if name in merged:
            raise BadInputError(f"`{name}` has two values")
        merged[name] = value
    return merged


def is_operand(value: object) -> bool:
    return isinstance(value, Polynomial | int | Fraction)


def as_polynomial(value: Operand) -> Polynomial:
    if not is_operand(value):
        raise TypeError(f"expected a Polynomial, an int or a Fraction, not {type(value).__name__}")
    return value if isinstance(value, Polynomial) else Polynomial((), 0, {(): value})


def in_one_ring(context: Context, *operands: Operand) -> list[Handle]:
    polynomials = [as_polynomial(operand) for operand in operands]
    variables = common_variables([own_variables(polynomial) for polynomial in polynomials])
    if any(polynomial.radicals for polynomial in polynomials):
        return from_texts(context, [str(f) for f in polynomials], variables, common_characteristic(polynomials))
    ring = context.ring(variables, common_characteristic(polynomials))
    return [context.from_terms(ring, terms_in(polynomial, variables)) for polynomial in polynomials]


def compute(work: Callable[[Context], Handle]) -> Polynomial:
    """Runs `work` with the default limits, so that Ctrl-C stops it."""
    context = Context()
    return interruptibly(context, lambda: from_handle(context, work(context)))


def binary_operation(operation: Callable[[Context, Handle, Handle], Handle], a: Operand, b: Operand) -> Polynomial:
    return compute(lambda context: operation(context, *in_one_ring(context, a, b)))


def exact_quotient(a: Operand, b: Operand) -> Polynomial | None:
    context = Context()

    def work() -> Polynomial | None:
        handle = context.div_exact(*in_one_ring(context, a, b))
        return None if handle is None else from_handle(context, handle)

    return interruptibly(context, work)


def quotient(a: Operand, b: Operand) -> Polynomial:
    if (found := exact_quotient(a, b)) is None:
        raise BadInputError("the division leaves a remainder")
    return found
