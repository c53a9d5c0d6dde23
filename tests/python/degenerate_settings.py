"""Degenerate systems over extension fields and with constraints, against systems that have more unknowns instead."""

import re
from itertools import product

import bivsolve

LIMITS = {"threads": 1, "timeout": 60}
# Minimal polynomials, each with a number near one root.
NUMBER_FIELDS = [("a^2-2", -1.4), ("a^2+1", 1j), ("a^3-2", 1.26), ("a^3-2", -0.6 + 1.1j), ("2*a^2-a-2", 1.3)]
SIGNS = {">": [1], ">=": [0, 1], "<": [-1], "<=": [-1, 0]}


def counts(solution):
    return solution.distinct, solution.with_multiplicity


def irreducible(rng, p):
    while True:
        degree = rng.choice([2, 2, 3])
        text = f"a^{degree}" + "".join(f"+{rng.randrange(p)}*a^{k}" for k in range(degree))
        if [(f.degree(), e) for f, e in bivsolve.factor(text, "a", p)] == [(degree, 1)]:
            return text


def zeros_by_search(system, modulus, names):
    """The zeros over GF(p^k), whose elements are tuples of coefficients."""
    p, tail = modulus.characteristic, [-c for c in modulus.coefficients()[:-1]]
    degree = len(tail)

    def times(u, v):
        row = [sum(u[i] * v[k - i] for i in range(degree) if 0 <= k - i < degree) for k in range(2 * degree - 1)]
        for k in reversed(range(degree - 1)):
            top = row.pop()
            row[k:] = [c + top * t for c, t in zip(row[k:], tail, strict=True)]
        return tuple(c % p for c in row)

    elements = list(product(range(p), repeat=degree))
    one, generator = (tuple(int(k == e) for k in range(degree)) for e in range(2))
    powers = {u: [one] for u in elements}
    for u, _ in product(elements, range(max(f.degree() for f in system))):
        powers[u].append(times(powers[u][-1], u))

    def value(f, point):
        total = [0] * degree
        for monomial, c in f.terms.items():
            term = one
            for u, e in zip((generator, *point), monomial, strict=True):
                term = times(term, powers[u][e])
            total = [(s + c * t) % p for s, t in zip(total, term, strict=True)]
        return total

    return {point for point in product(elements, repeat=len(names)) if not any(any(value(f, point)) for f in system)}


def check_field(rng, texts, names, p):
    texts = [re.sub(r"(?<![\d^])6\*", "(a^2+a+1)*", text.replace("-3*", "a*")) for text in texts]
    minimal, near = (irreducible(rng, p), None) if p else rng.choice(NUMBER_FIELDS)
    modulus, variables = bivsolve.polynomial(minimal, "a", p), ["a", *names]
    degree, options = modulus.degree(), {"embedding": {"a": near}} if near else {}
    found = bivsolve.solve(texts, variables, p, over=minimal, triangular=True, **options, **LIMITS)
    absolute = bivsolve.solve([*texts, minimal], variables, p, **LIMITS)
    assert found.dimension == absolute.dimension
    if found.dimension > 0:
        return []
    assert tuple(degree * count for count in counts(found)) == counts(absolute)
    for c in found.rur:
        t = {c.polynomial.variables[-1]: c.form}
        slope = c.polynomial.derivative(*t).substitute(t)
        coordinates = [f"({slope})*{name}-({f.substitute(t)})" for name, f in zip(names, c.numerators, strict=True)]
        # Where one form does not separate all points, other components may have a root in common with this one.
        on_it = bivsolve.solve([*texts, minimal, c.polynomial.substitute(t), *coordinates], variables, p, **LIMITS)
        assert on_it.distinct == degree * c.polynomial.degree(*t)
    in_sets = [bivsolve.solve([*texts, minimal, *chain], variables, p, **LIMITS).distinct for chain in found.triangular]
    assert sum(in_sets) == absolute.distinct
    if p == 0:
        meant = [point for point in absolute.complex(1000, **LIMITS) if abs(point.coordinates[0] - near) < 0.2]
        real = [point for point in meant if all(im.lower <= 0 <= im.upper for im in point.im[1:])]
        assert (len(found.complex(**LIMITS)), len(found.real(**LIMITS))) == (len(meant), len(real))
        for point in found.complex(**LIMITS):
            distances = (
                [abs(u - v) / (1 + abs(u)) for u, v in zip(point.coordinates, other.coordinates[1:], strict=True)]
                for other in meant
            )
            assert any(max(distance) < 1e-12 for distance in distances)
    elif p ** (degree * len(names)) <= 81:
        padded = [[(f.coefficients() + [0] * degree)[:degree] for f in point.in_field] for point in found.rational()]
        assert {tuple(map(tuple, point)) for point in padded} == zeros_by_search(absolute.system[:-1], modulus, names)
        return ["exhaustive search"]
    return []


def check_constraints(rng, texts, names, p, g):
    """`g` is the inequation, or the divisor of the first equation."""
    system = [f"({texts[0]})/({g})", *texts[1:]] if rng.random() < 0.3 else [*texts, f"{g} != 0"]
    if not bivsolve.polynomial(g, list(names), p).terms:
        system = [*texts, f"{g} != 0"]
    found = bivsolve.solve(system, list(names), p, monic=True, **LIMITS)
    inverted = bivsolve.solve([*texts, f"u*({g})-1"], [*names, "u"], p, monic=True, **LIMITS)
    assert found.dimension == inverted.dimension
    if found.dimension > 0:
        return []
    assert counts(found) == counts(inverted)
    assert [list(map(str, chain)) for chain in found.triangular] == [
        list(map(str, chain[:-1])) for chain in inverted.triangular
    ]
    whole = bivsolve.solve(texts, list(names), p, **LIMITS)
    if p == 0 and whole.dimension == 0:
        sign = rng.choice(list(SIGNS))
        kept = bivsolve.solve([*texts, f"{g} {sign} 0"], list(names), **LIMITS).real(**LIMITS)
        values = [
            point.re[-1].lower for point in bivsolve.solve([*texts, f"u-({g})"], [*names, "u"], **LIMITS).real(**LIMITS)
        ]
        signs = [(value > 0) - (value < 0) for value in values]
        assert sorted(point.sign(g) for point in whole.real(3)) == sorted(signs)
        assert len(kept) == sum(own in SIGNS[sign] for own in signs)
    return ["points removed"] * (counts(found) != counts(whole))
