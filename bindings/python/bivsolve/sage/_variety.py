"""The points of an ideal, with coordinates in any field."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import count
from typing import Any

from sage.misc.converting_dict import KeyConvertingDict
from sage.rings import abc
from sage.rings.rational_field import QQ

import bivsolve
from bivsolve import Interval, Point, Polynomial, Solution
from bivsolve.sage._convert import sage_number
from bivsolve.sage._solve import System, limits_among, without_inequalities

REAL_FIELDS = (abc.RealField, abc.RealDoubleField, abc.RealIntervalField, abc.RealBallField)
COMPLEX_FIELDS = (abc.ComplexField, abc.ComplexDoubleField, abc.ComplexIntervalField, abc.ComplexBallField)
ENCLOSURES = (abc.RealIntervalField, abc.RealBallField, abc.ComplexIntervalField, abc.ComplexBallField)
INITIAL_BITS = 64

# Coordinates in Sage's order, and a multiplicity.
Solutions = Iterator[tuple[list[Any], int]]
Locate = Callable[[Solution, int], list[Point]]


def variety(
    ideal: Any, ring: Any = None, *, multiplicities: bool = False, where: Sequence[Any] = (), **options: Any
) -> list[Any]:
    """The points with coordinates in `ring`, by default the base field, each as a dict from variables to values.

    `ring` may be AA, QQbar, a real or complex field of floats, intervals or balls, or an extension of the
    base field. With `multiplicities`, the list holds pairs of a point and its intersection multiplicity.
    `where` lists symbolic inequations and, for a real `ring`, inequalities.
    """
    system = System(ideal, where)
    is_real = isinstance(ring, (*REAL_FIELDS, abc.AlgebraicRealField))
    if not is_real:
        without_inequalities(system)
    ring = system.field if ring is None else ring
    solution, limits = system.solve(options), limits_among(options)

    def locate(found: Solution, bits: int) -> list[Point]:
        return found.real(bits, **limits) if is_real else found.complex(bits, **limits)

    points: Solutions
    if ring is system.field:
        points = ((coordinates_in_field(system, p)[::-1], p.multiplicity) for p in solution.rational(**limits))
    elif isinstance(ring, abc.AlgebraicField_common):
        points = algebraic_points(system, solution, ring, locate, options)
    elif isinstance(ring, REAL_FIELDS + COMPLEX_FIELDS):
        boxes = locate(solution, int(ring.precision()) + 2)
        points = (
            ([inexact(ring, *parts) for parts in zip(p.re, p.im, strict=True)][::-1], p.multiplicity) for p in boxes
        )
    else:
        points = points_in_extension(system, solution, ring)
    keys = system.ring.change_ring(ring)
    pairs = [(KeyConvertingDict(keys, zip(keys.gens(), values, strict=True)), m) for values, m in points]
    return pairs if multiplicities else [point for point, _ in pairs]


def coordinates_in_field(system: System, point: Point) -> list[Any]:
    elements = [system.field(system.tower.terms(f).get((), 0)) for f in point.in_field]
    return elements or [sage_number(system.field, x.lower) for x in point.re]


def points_in_extension(system: System, solution: Solution, ring: Any) -> Solutions:
    """A point lies in an extension exactly if the value of the form does."""
    for polynomial, numerators, _, multiplicity in system.components(solution):
        for t in polynomial.roots(ring, multiplicities=False):
            derivative = polynomial.derivative()(t)
            yield [ring(numerator(t) / derivative) for numerator in numerators], multiplicity


def enclosure(re: Interval, im: Interval, is_real: bool) -> Any:
    """A Sage interval with just these ends, if they are dyadic."""
    from sage.rings.complex_interval_field import ComplexIntervalField
    from sage.rings.real_mpfi import RealIntervalField

    bits = INITIAL_BITS + max(end.numerator.bit_length() for end in (*re, *im))
    real, imaginary = (RealIntervalField(bits)(*(sage_number(QQ, end) for end in part)) for part in (re, im))
    return real if is_real else ComplexIntervalField(bits)(real, imaginary)


def inexact(ring: Any, re: Interval, im: Interval) -> Any:
    is_real = isinstance(ring, REAL_FIELDS)
    if isinstance(ring, ENCLOSURES):
        return ring(enclosure(re, im, is_real))
    middle = [sage_number(QQ, Fraction(sum(part), 2)) for part in (re, im)]
    return ring(middle[0]) if is_real else ring(*middle)


def algebraic_points(
    system: System, solution: Solution, ring: Any, locate: Locate, options: dict[str, Any]
) -> Solutions:
    """Gives each coordinate as a root of its minimal polynomial, with which Sage computes quickly."""
    eliminants = [minimal_polynomials(system, variable, options) for variable in system.order]
    for bits in (INITIAL_BITS << k for k in count()):
        points = locate(solution, bits)
        columns = [match_roots(ring, points, i, factors, locate, bits) for i, factors in enumerate(eliminants)]
        if None not in columns:
            break
    for k, point in enumerate(points):
        yield [column[k] for column in reversed(columns) if column], point.multiplicity


def minimal_polynomials(system: System, variable: int, options: dict[str, Any]) -> list[Solution]:
    """The roots of each irreducible polynomial over QQ that one coordinate satisfies."""
    polynomials, keywords = system.arguments([variable, *(other for other in system.order if other != variable)])
    # The generators of a number field count as unknowns, so that the sets hold all conjugates.
    names = polynomials[0].variables
    order = ["v0", *(name for name in names if name != "v0")]
    sets = (
        bivsolve.solve(
            [*polynomials, *keywords["over"]],
            order,
            relations=keywords["relations"],
            **{**options, "triangular": True, "irreducible": True},
        ).triangular
        or ()
    )
    bases = {Polynomial(("x",), 0, {m[:1]: c for m, c in first.terms.items()}) for first, *_ in sets}
    return [bivsolve.solve([base], **options) for base in bases]


def match_roots(
    ring: Any, points: list[Point], i: int, eliminants: list[Solution], locate: Locate, bits: int
) -> list[Any] | None:
    """The `i`-th coordinate of each point as a root of an eliminant, or None if the boxes are too wide to tell."""
    candidates = []
    for eliminant in eliminants:
        polynomial = ring.common_polynomial(QQ["x"](eliminant.system[0].coefficients()))
        candidates += [(*rounded(root.re[0]), root, polynomial) for root in locate(eliminant, bits)]
    values: dict[int, Any] = {}
    column = []
    for point in points:
        lower, upper = rounded(point.re[i])
        near = (c for c in candidates if c[0] <= upper and lower <= c[1])
        found = [c for c in near if overlap(c[2].re[0], point.re[i]) and overlap(c[2].im[0], point.im[i])]
        if len(found) != 1:
            return None
        root, polynomial = found[0][2:]
        if id(root) not in values:
            is_rational = root.is_real and root.re[0].lower == root.re[0].upper
            box = enclosure(root.re[0], root.im[0], root.is_real)
            values[id(root)] = (
                ring(sage_number(QQ, root.re[0].lower)) if is_rational else ring.polynomial_root(polynomial, box)
            )
        column.append(values[id(root)])
    return column


def rounded(a: Interval) -> tuple[float, float]:
    """Rounding keeps the order of ends, so intervals that meet still do."""
    return float(Interval(a.lower, a.lower)), float(Interval(a.upper, a.upper))


def overlap(a: Interval, b: Interval) -> bool:
    return a.lower <= b.upper and b.lower <= a.upper
