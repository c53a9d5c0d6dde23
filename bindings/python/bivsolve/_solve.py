"""Solving, and its results."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from fractions import Fraction
from functools import reduce
from typing import Any, Literal, TypeVar, Unpack

from bivsolve._algebra import Tower, tower_list
from bivsolve._call import Limits, Strategy, interruptibly
from bivsolve._cluster import solve_on
from bivsolve._components import IrreducibleComponent, read_components
from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError, UnsupportedError
from bivsolve._field import Field, defined_names, read_field
from bivsolve._input import Variables, all_parameters, is_plain, joined_names, to_handles, with_tower
from bivsolve._plot import Picture, plot
from bivsolve._points import Point, read_points
from bivsolve._polynomial import Number, Polynomial, from_handle, from_handles, values_by_name
from bivsolve._sympy import assumptions

T = TypeVar("T")

# `repr` lists at most this many components.
MAX_REPR_COMPONENTS = 10


@dataclass(frozen=True)
class Component:
    """The points `numerators[i](t) / polynomial'(t)` at the roots t of `polynomial`. There, `form` equals t."""

    multiplicity: int
    form: Polynomial
    polynomial: Polynomial
    numerators: tuple[Polynomial, ...]


def point_count(component: Component) -> int:
    return component.polynomial.degree(component.polynomial.variables[-1])


@dataclass(frozen=True)
class SigmaClass:
    """The points of one signature (m, H, n, a, K), given as a component gives its points."""

    signature: tuple[int, ...]
    polynomial: Polynomial
    numerators: tuple[Polynomial, ...]


@dataclass(frozen=True, repr=False)
class Solution:
    """The solutions of `system`. What was not asked for, or has no meaning in positive dimension, is None."""

    system: tuple[Polynomial, ...]
    dimension: int
    # None if the result is proved.
    error_bits: int | None
    common_factor: Polynomial | None
    rur: tuple[Component, ...] | None
    triangular: tuple[tuple[Polynomial, ...], ...] | None
    sigma: tuple[SigmaClass, ...] | None
    # The options and the seed, with which an unpickled result is found again when its points are wanted.
    _options: dict[str, Any] = dataclass_field(compare=False)
    _seed: int = dataclass_field(compare=False)
    _handle: Handle | None = dataclass_field(compare=False)
    # With parameters: a polynomial in them. The result specialises wherever it is not zero.
    exceptional: Polynomial | None = None
    # With parameters: the numbers of solutions, distinct and with multiplicity.
    _counts: tuple[int, int] | None = None
    # With `conditions=True`: irreducible polynomials in the parameters. Where none is zero, the result is exact.
    conditions: tuple[Polynomial, ...] | None = None
    _is_verified: bool = False
    # None for a prime field. Otherwise its generators are the first variables in the polynomials of the result.
    field: Field | None = None
    # The inequalities and assumptions that the result does not take into account.
    not_applied: tuple[str, ...] = ()
    # Unless `system` says all: how the input was read, its options, and the values that `at` has given since.
    _origin: tuple[Any, dict[str, Any], tuple[str, ...]] | None = dataclass_field(default=None, compare=False)
    # With `components=True`, by descending dimension. The counts and the other parts are those of the isolated points.
    components: tuple[IrreducibleComponent, ...] | None = None

    @property
    def parameters(self) -> tuple[str, ...]:
        return () if self.exceptional is None else self.exceptional.variables

    @property
    def variables(self) -> tuple[str, ...]:
        """The unknowns."""
        others = self.parameters + (self.field.generators if self.field else ())
        return tuple(name for name in self.system[0].variables if name not in others)

    @property
    def characteristic(self) -> int:
        return self.system[0].characteristic

    @property
    def certainty(self) -> Literal["proved", "probable"]:
        return "proved" if self.error_bits is None else "probable"

    @property
    def verified(self) -> bool:
        """Whether `components`, or else `rur`, are proved to be solutions, even if others are only probably absent."""
        return self.error_bits is None or self._is_verified

    @property
    def distinct(self) -> int | None:
        if self._counts:
            return self._counts[0]
        return None if self.rur is None else sum(point_count(c) for c in self.rur)

    @property
    def with_multiplicity(self) -> int | None:
        if self._counts:
            return self._counts[1]
        return None if self.rur is None else sum(c.multiplicity * point_count(c) for c in self.rur)

    def real(self, bits: int = 53, **limits: Unpack[Limits]) -> list[Point]:
        """The real solutions that satisfy the inequalities, in disjoint boxes of relative width at most 2^-bits."""
        return self._locate("real", bits, limits)

    def complex(self, bits: int = 53, **limits: Unpack[Limits]) -> list[Point]:
        """All solutions, real ones included, in disjoint boxes."""
        return self._locate("complex", bits, limits)

    def rational(self, **limits: Unpack[Limits]) -> list[Point]:
        """The solutions with coordinates in the coefficient field, exactly."""
        return self._locate("rational", 0, limits)

    def at(self, values: Mapping[Any, Number] | None = None, /, **named: Number) -> "Solution":
        """The solution at values of some or all parameters. Once all have values, it has boxes.

        The system is solved afresh unless `conditions` show that the result specialises.

        >>> solve("a x^2 + x = 1", parameters="a").at(a=0).distinct
        1
        """
        if self.exceptional is None:
            raise BadInputError("the solution has no parameters")
        given = values_by_name(self.exceptional, values, named)
        if not all(isinstance(value, int | Fraction) for value in given.values()):
            raise TypeError("each value must be an int or a Fraction")
        left = ",".join(name for name in self.parameters if name not in given)
        options = {**self._options, "parameters": left, "first": self._options["first"] if left else None}
        system = tuple(f.substitute(given) for f in self.system)
        context, assignment = Context(seed=self._seed), ",".join(f"{name}={value}" for name, value in given.items())

        def work() -> Handle:
            if self._handle or self._origin:
                return context.solution_at(self._solved(context), assignment)
            context.configure(**options)
            return context.solve(to_handles(context, system, None, None))

        found = read_solution(context, interruptibly(context, work), system, options, self._seed)
        return replace(found, _origin=self._origin and (*self._origin[:2], (*self._origin[2], assignment)))

    def listing(self, **limits: Unpack[Limits]) -> str:
        """The solutions for a person, as the program prints them. It is empty for an answer that is large or infinite.

        >>> print(solve("x^2 = 2, y = 1/3").listing(), end="")
          x = -sqrt(2), y = 1/3
          x = sqrt(2), y = 1/3
        """
        return self._with_handle(limits, lambda context, handle: context.listing(handle))

    def plot(self, *window: Any, **limits: Unpack[Limits]) -> Picture:
        """Draws the two curves, within xmin, xmax, ymin, ymax if these are given."""
        return plot(self.system, window=window, **limits)

    def _locate(self, kind: str, bits: int, limits: Limits) -> list[Point]:
        return self._with_handle(
            limits, lambda context, handle: read_points(context, context.locate(handle, kind, bits), self.variables)
        )

    def _with_handle(self, limits: Limits, use: Callable[[Context, Handle], T]) -> T:
        seeded_limits: Limits = {"seed": self._seed, **limits}
        context = Context(**seeded_limits)
        return interruptibly(context, lambda: use(context, self._solved(context)))

    def _solved(self, context: Context) -> Handle:
        """The library's result. After unpickling it is found again."""
        if self._handle:
            return self._handle
        if self._origin is None:
            context.configure(**{**self._options, "triangular": False, "monic": False, "sigma": False})
            return context.solve(to_handles(context, self.system, None, None))
        source, options, assignments = self._origin
        context.configure(**options)
        handle = context.solve(
            context.system(*source) if isinstance(source[0], str) else to_handles(context, source, None, None)
        )
        return reduce(context.solution_at, assignments, handle)

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handle": None}

    def __repr__(self) -> str:
        certainty = "proved" if self.error_bits is None else f"wrong with probability at most 2^-{self.error_bits}"
        if self.distinct is None:
            not_applied = f"\n  not applied: {'; '.join(self.not_applied)}" * bool(self.not_applied)
            return f"Infinitely many solutions: dimension {self.dimension} ({certainty}){not_applied}"
        lines = [] if self.common_factor is None else [f"The curves share the factor {self.common_factor!r}"]
        lines = lines if self.components is None else [*map(repr, self.components[:MAX_REPR_COMPONENTS])]
        lines += ["..."] * (len(self.components or ()) > MAX_REPR_COMPONENTS)
        noun = "isolated " * (self.dimension > 0) + "solution" + "s" * (self.distinct != 1)
        lines.append(f"{self.distinct} {noun}, {self.with_multiplicity} with multiplicity ({certainty})")
        lines += [f"  not applied: {'; '.join(self.not_applied)}"] * bool(self.not_applied)
        lines += [f"  for generic {', '.join(self.parameters)}"] * bool(self.parameters)
        for c in (self.rur or ())[:MAX_REPR_COMPONENTS]:
            t = c.polynomial.variables[-1]
            lines.append(f"  multiplicity {c.multiplicity}: {t} = {c.form!r} is a root of {c.polynomial!r}")
        return "\n".join(lines + ["  ..."] * (len(self.rur or ()) > MAX_REPR_COMPONENTS))


def solve(
    system: Any,
    variables: Variables = None,
    characteristic: int | None = None,
    *,
    triangular: bool = False,
    monic: bool = False,
    simple: bool = False,
    irreducible: bool = False,
    components: bool = False,
    sigma: bool = False,
    certify: bool = False,
    error_bits: int = 64,
    strategy: Strategy = "auto",
    parameters: Variables = None,
    unknowns: Variables = None,
    first: int | None = None,
    conditions: bool = False,
    over: Tower = (),
    embedding: Mapping[Any, complex] | None = None,
    relations: Sequence[str] = (),
    executor: Executor | None = None,
    **limits: Unpack[Limits],
) -> Solution:
    """Finds the common zeros of polynomials over the algebraic closure of their field.

    The first of `variables` is the least. The keywords are the program's flags, with `unknowns` for
    `--for`. `over` lists the polynomials that define an extension field, and `embedding` maps their
    generators to numbers near the roots that are meant. `relations` gives signs such as "!=" or ">" for the
    first polynomials. With an `executor`, the work for each prime runs there.

    >>> solve(["x^2+y^2-1", "x-y"]).distinct
    2
    """
    options: dict[str, Any] = dict(
        triangular=triangular or monic or first is not None,
        monic=monic,
        simple=simple,
        irreducible=irreducible,
        sigma=sigma,
        certify=certify,
        error_bits=error_bits,
        strategy=strategy,
        parameters=joined_names(parameters),
        first=first,
        conditions=conditions,
    )
    options |= {"relations": ",".join(relations)} if relations else {}
    options |= {"components": True} if components else {}
    context, unknown_names = Context(**limits), joined_names(unknowns)
    context.configure(**options)

    def prepare() -> tuple[tuple[Polynomial, ...], Any, Handle | None]:
        items = system if isinstance(system, str) else list(system)
        if not isinstance(items, str) and not characteristic and not executor:
            items += assumptions(items)
        polys = with_tower(context, items, tower_list(over), variables, characteristic, "solve", unknown_names)
        if tower_list(over):
            options["over"] = defined_names(context, polys[-len(tower_list(over)) :])
        if embedding:
            options["embedding"] = tuple((str(name), complex(value)) for name, value in embedding.items())
        if polys:
            options["parameters"] = all_parameters(
                context, polys[0], options["parameters"], unknown_names, options.get("over", "")
            )
            context.configure(**options)
        polynomials = from_handles(context, polys)
        source: Any = context.source if polys and not is_plain(context, polys[0]) else None
        source = source or (polynomials if tower_list(over) or relations else None)
        if source and executor:
            raise UnsupportedError("an executor takes only equations over a prime field")
        return polynomials, source, None if executor else context.solve(polys)

    polynomials, source, handle = interruptibly(context, prepare)
    if handle is None:
        assert executor is not None
        handle = solve_on(executor, context, polynomials, options, limits)
    solution = read_solution(context, handle, polynomials, options, limits.get("seed", 0))
    return replace(solution, _origin=(source, options, ())) if source else solution


def read_solution(
    context: Context, handle: Handle, system: tuple[Polynomial, ...], options: dict[str, Any], seed: int
) -> Solution:
    dimension, error_bits, factor_handle = context.summary(handle)
    generator_count = len(context.generator_values(context.ring_handle(factor_handle)))
    variable_count, first = len(context.ring_of(factor_handle)[0]) - generator_count, options["first"]
    common = found if (found := from_handle(context, factor_handle)).degree() > 0 else None
    rur = sets = classes = exceptional = counts = None
    if options["parameters"]:
        polynomial, counts = context.generic(handle, dimension <= 0)
        exceptional = from_handle(context, polynomial)
    if dimension <= 0 and first:
        sets = tuple(from_handles(context, polys) for polys in context.triangular(handle, min(first, variable_count)))
    elif dimension <= 0 or common or options.get("components"):
        rur = tuple(
            Component(m, from_handle(context, f), from_handle(context, p), from_handles(context, ns))
            for m, f, p, ns in context.rur(handle, variable_count)
        )
        if options["triangular"]:
            sets = tuple(from_handles(context, polys) for polys in context.triangular(handle, variable_count))
        if options["sigma"]:
            classes = tuple(
                SigmaClass(s, from_handle(context, p), from_handles(context, ns))
                for s, p, ns in context.sigma(handle, variable_count)
            )
    solution = Solution(
        system, dimension, error_bits, common, rur, sets, classes, options, seed, handle, exceptional, counts
    )
    solution = replace(
        solution, field=read_field(context, context.field_of(handle)), not_applied=context.not_applied(handle)
    )
    if options.get("components"):
        return replace(solution, components=read_components(context, handle), _is_verified=context.is_verified(handle))
    if not options["parameters"]:
        return solution
    conditions = from_handles(context, context.conditions(handle)) if options.get("conditions") else None
    return replace(solution, conditions=conditions, _is_verified=context.is_verified(handle))
