"""Planted unions of points, lines, curves and surfaces, with embedded and repeated parts, in random coordinates."""

import math
import subprocess
from itertools import product

import bivsolve

LIMITS = {"threads": 1, "timeout": 60}
NAMES = ["x", "y", "z"]
# Primes over any field, in three affine coordinates: the generators, the dimension and the degree.
PRIMES = [
    (["{0}", "{1}", "{2}"], 0, 1),
    (["{0}", "{1}"], 1, 1),
    (["{0}", "{1}*{2}-1"], 1, 2),
    (["{0}", "{1}^2-{2}^3-{2}-1"], 1, 3),
    (["{0}-{1}^2", "{2}-{0}*{1}"], 1, 3),
    (["{0}^2-{2}", "{1}^2+{1}-{2}*{0}"], 1, 4),
    (["{0}"], 2, 1),
    (["{0}*{1}-{2}^2-1"], 2, 2),
]


def coordinates(rng):
    """Affine forms whose matrix is a product of shears, so that it is invertible over any field."""
    rows = [[int(i == j) for j in range(3)] for i in rng.sample(range(3), 3)]
    for _ in range(rng.choice([0, 1, 4])):
        (i, j), c = rng.sample(range(3), 2), rng.choice([-2, -1, 1, 3])
        rows[i] = [a + c * b for a, b in zip(rows[i], rows[j], strict=True)]
    return [f"({'+'.join(f'({c})*{v}' for c, v in zip(row, NAMES, strict=True))}+{rng.randrange(2)})" for row in rows]


def basis(generators, p):
    return bivsolve.groebner(generators, NAMES, p, **LIMITS)


def singular(texts, p):
    """The dimensions and degrees of the minimal primes, or None if Singular is slow."""
    script = f"""LIB "primdec.lib"; ring r={p},(x,y,z),dp; ideal i={",".join(texts)}; list l=minAssGTZ(i); int k;
        for (k=1; k<=size(l); k++) {{ dim(std(l[k])); mult(std(l[k])); }} quit;"""
    try:
        output = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True, timeout=5).stdout
    except subprocess.TimeoutExpired:
        return None
    numbers = list(map(int, output.split()))
    return sorted(zip(numbers[::2], numbers[1::2], strict=True))


def check_components(rng, p, with_peer):
    parts, planted, forms = [], {}, coordinates(rng)
    for _ in range(rng.randint(1, 3)):
        # Parts with the same coordinates often lie in one another.
        forms = forms if rng.random() < 0.4 else coordinates(rng)
        patterns, *shape = rng.choice(PRIMES)
        prime = [f"({pattern.format(*forms)})" for pattern in patterns]
        planted[tuple(map(str, basis(prime, p)))] = tuple(shape)
        parts.append([f"{prime[0]}^{rng.choice([1, 1, 2])}", *prime[1:]])
    products = [bivsolve.polynomial("*".join(factors), NAMES, p) for factors in product(*parts)]
    # Sums hide the factors.
    system = [f + rng.randrange(3) * g for f, g in zip(products, [*products[1:], 0], strict=True)]
    minimal = {
        prime: shape
        for prime, shape in planted.items()
        if not any(other != prime and all(map(basis(prime, p).contains, other)) for other in planted)
    }
    found = bivsolve.solve(system, NAMES, p, components=True, certify=rng.random() < 0.3, **LIMITS)
    assert {tuple(map(str, c.equations)): (c.dimension, c.degree) for c in found.components} == minimal
    assert len(found.components) == len(minimal)
    assert found.distinct == sum(dimension == 0 for dimension, _ in minimal.values())
    for c in found.components:
        assert bivsolve.groebner(c.chain, NAMES, p, saturate=initials(c), **LIMITS) == c.equations
    if rng.random() < 0.2:
        radical = bivsolve.groebner(system, NAMES, p, radical=True, **LIMITS)
        assert all(c.vanishes(f) for c in found.components for f in radical)
        assert radical.contains(math.prod(rng.choice(c.equations) for c in found.components))
    if with_peer and (theirs := singular([str(f) for f in system], p)) is not None:
        return ["Singular" if theirs == sorted(minimal.values()) else "Singular differs from the planted answer"]
    return []


def initials(component):
    known, found = set(component.free), []
    for f in component.chain:
        [main] = [name for name in NAMES if f.degree(name) > 0 and name not in known]
        known.add(main)
        k, top = NAMES.index(main), f.degree(main)
        terms = {(*m[:k], 0, *m[k + 1 :]): c for m, c in f.terms.items() if m[k] == top}
        found.append(bivsolve.Polynomial(f.variables, f.characteristic, terms))
    assert known == set(NAMES)
    return found
