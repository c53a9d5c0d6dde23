"""Small random degenerate problems, each solved in several ways that must agree.

A problem depends on its number alone. `degenerate.py COUNT --first N --peers K` also hands every K-th to
Singular or FLINT, and `--kind` makes all of one kind.
"""

import argparse
import math
import random
import re
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import bivsolve
from degenerate_components import check_components
from degenerate_products import check_products
from degenerate_settings import check_constraints, check_field

FIELDS = [0, 0, 0, 0, 0, 2, 2, 3, 3, 5, 7, 13, 101, 65521, 2**61 - 1, 2**89 - 1]
KINDS = ["curves"] * 6 + ["surfaces"] + ["factors", "products", "fields", "constraints", "components"] * 2
# Singular takes primes below this.
SINGULAR_PRIME_BOUND = 2**31


def sparse(rng, names, degree):
    """Few terms and tiny coefficients, so that coincidences are common. One in twenty has a long one."""
    monomials = [m for m in product(range(degree + 1), repeat=len(names)) if sum(m) <= degree]
    terms = [
        "*".join([str(rng.choice([-3, -2, -1, -1, 1, 1, 2, 6])), *(f"{v}^{e}" for v, e in zip(names, m, strict=True))])
        for m in rng.sample(monomials, min(len(monomials), rng.randint(1, 5)))
    ]
    return "(" + "+".join(terms) + f"*{rng.getrandbits(70)}" * (rng.random() < 0.05) + ")"


def curves(rng):
    a, b, c, d = (sparse(rng, "xy", rng.randint(1, 3)) for _ in range(4))
    u, v = sparse(rng, "x", 3), sparse(rng, "y", 3)
    return rng.choice(
        [
            [sparse(rng, "xy", 6), sparse(rng, "xy", 6)],
            [f"{a}*{b}", f"{a}*{c}"],
            [f"{a}^2*{b}", f"{a}*{c}*{d}"],
            [a, f"{a}*{b}+{c}^{rng.randint(2, 3)}"],
            [f"{a}^2+{b}^3", f"{a}*{b}"],
            [f"{a}^2*{c}-{b}^2", f"{a}^2+{b}^2*{d}"],
            [f"{u}*{a}", f"{v}*{b}"],
            [f"{u}*y^2+{a}", f"{u}*y+{b}"],
            [f"{u}^2+{v}", f"{u}*{v}"],
            [f"{a}*{b}".replace("y^", "(y^2)^"), c.replace("y^", "(y^2)^")],
        ]
    )


def surfaces(rng):
    a, b, c, d = (sparse(rng, "xyz", rng.randint(1, 2)) for _ in range(4))
    x, y, z = (f"({v}^2+{sparse(rng, 'xyz', 1)})" for v in "xyz")
    return rng.choice(
        [[x, y, z], [f"{x}^2", y, f"{z}+{x}"], [x, y, f"{z}*{a}"], [a, b, c], [f"{a}*{b}", c, d, f"{c}+{x}"]]
    )


def summary(solution):
    return solution.dimension, solution.distinct, solution.with_multiplicity


def singular(texts, names, p):
    """The dimension, and then the numbers of points without and with multiplicity."""
    script = f"""LIB "primdec.lib"; ring r={p},({",".join(names)}),dp; ideal i={",".join(texts)}; i=std(i); dim(i);
        if (dim(i)==0) {{ vdim(std(radical(i))); vdim(i); }} quit;"""
    output = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True, timeout=60, check=True)
    return tuple(map(int, output.stdout.split()))


def check_system(texts, names, p, with_peer):
    def solve(system=texts, order=names, **options):
        return bivsolve.solve(system, list(order), p, threads=1, timeout=60, **options)

    found = solve(monic=True, strategy="multimodular")
    for other in [solve(monic=True, strategy="lifting"), solve(monic=True, certify=True, seed=1)] if p == 0 else []:
        assert (summary(other), other.rur, other.triangular) == (summary(found), found.rur, found.triangular)
    assert summary(solve(order=names[::-1])) == summary(found)
    # One more equation sends two curves to the solver for any system.
    general = solve([*texts, f"({texts[0]})*x+{texts[1]}"], monic=True)
    assert general.dimension == found.dimension
    if found.dimension <= 0:
        assert (summary(general), general.triangular) == (summary(found), found.triangular)
        simple = sum(c.polynomial.degree() for c in found.rur if c.multiplicity == 1)
        assert solve(simple=True).distinct == simple and solve(irreducible=True).distinct == found.distinct
        assert (
            sum(math.prod(f.degree(v) for f, v in zip(s, names, strict=True)) for s in found.triangular)
            == found.distinct
        )
        if 0 < p <= 7:
            zeros = [at for at in product(range(p), repeat=len(names)) if not any(f(*at) for f in found.system)]
            assert [point.coordinates for point in found.rational()] == zeros
        elif p == 0:
            points = found.complex(threads=1, timeout=60)
            assert (len(points), sum(own.is_real for own in points)) == (found.distinct, len(found.real(threads=1)))
    if with_peer := with_peer and p < SINGULAR_PRIME_BOUND:
        assert singular([str(f) for f in found.system], names, p) == summary(found)[: 3 if found.dimension == 0 else 1]
    return ["Singular"] * with_peer + ["multiple points"] * (found.distinct != found.with_multiplicity)


def check_factors(rng, p, with_peer):
    names = rng.choice(["x", "xy", "xy"])
    parts = [
        (sparse(rng, names, rng.randint(1, 9 if names == "x" else 4)), rng.choice([1, 1, 1, 2, 3])) for _ in range(3)
    ]
    whole = bivsolve.polynomial("*".join(f"{part}^{e}" for part, e in parts), list(names), p)
    found, planted = bivsolve.factor(whole, threads=1, timeout=60), Counter()
    for part, e in parts if whole.terms else []:
        planted.update({f: k * e for f, k in bivsolve.factor(part, list(names), p, seed=1)})
    assert dict(found.factors) == planted and bivsolve.polynomial(str(found), list(names), p) == whole
    if with_peer := with_peer and bool(whole.terms) and p < 2**64:
        import flint

        ring = flint.nmod_mpoly_ctx.get(tuple(names), modulus=p) if p else flint.fmpz_mpoly_ctx.get(tuple(names))
        try:
            theirs = ring.from_dict(whole.terms).factor()[1]
        except OverflowError:  # python-flint cannot sort some factors with large coefficients.
            return []
        assert sorted((int(f.total_degree()), e) for f, e in theirs) == sorted((f.degree(), e) for f, e in found)
    return ["FLINT"] * with_peer


def check(number, with_peer=False, kinds=KINDS):
    """Checks one problem, and gives tags to count: its kind, and the peer that confirmed it."""
    rng = random.Random(number)
    p, kind = rng.choice(FIELDS), rng.choice(kinds)
    try:
        if kind in ("factors", "products"):
            return [kind, *(check_factors if kind == "factors" else check_products)(rng, p, with_peer)]
        if kind == "components":
            return [kind, *check_components(rng, p, with_peer and p < SINGULAR_PRIME_BOUND)]
        is_plane = kind == "curves" or (kind != "surfaces" and rng.random() < 0.7)
        texts, names = (curves(rng), "xy") if is_plane else (surfaces(rng), "xyz")
        if kind == "fields":
            return [kind, *check_field(rng, texts, names, rng.choice([p, 2, 3]))]
        if kind == "constraints":
            # A factor of an equation vanishes at some of the solutions.
            g = rng.choice([sparse(rng, names, 2), *names, *re.findall(r"\([^()]*\)", "".join(texts))])
            return [kind, *check_constraints(rng, texts, names, p, g)]
        return [kind, *check_system(texts, names, p, with_peer)]
    except Exception as error:
        error.add_note(f"in problem {number}: {kind} in characteristic {p}")
        raise


def tally(numbers, peers=0, kinds=KINDS):
    # Off the main thread, calls need no thread of their own.
    with ThreadPoolExecutor(1) as pool:
        results = pool.map(lambda n: check(n, peers > 0 and n % peers == 0, kinds), numbers)
        return Counter(tag for tags in results for tag in tags)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--peers", type=int, default=0)
    parser.add_argument("--kind", choices=sorted(set(KINDS)))
    args = parser.parse_args()
    print(dict(tally(range(args.first, args.first + args.count), args.peers, [args.kind] if args.kind else KINDS)))
