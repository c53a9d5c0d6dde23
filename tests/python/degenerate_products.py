"""Degenerate products in three to six variables, with planted factors: one kind of problem of degenerate.py."""

from collections import Counter

import bivsolve


def part(rng, names, p):
    """A polynomial with few terms, of a shape that troubles some step of factoring."""

    def draw(names=names, degree=2, most=4, power=1):
        def term():
            chosen = [(name, power * rng.randint(0, degree)) for name in names if rng.random() < 0.6]
            return "*".join([str(rng.choice([-3, -2, -1, -1, 1, 1, 2, 6])), *(f"{name}^{e}" for name, e in chosen)])

        return "(" + "+".join(term() for _ in range(rng.randint(2, most))) + ")"

    def linear():
        return "(" + "+".join(f"{rng.randint(-2, 2)}*{name}" for name in names) + ")"

    x, y, *others = rng.sample(names, len(names))
    shapes = [
        lambda: draw(most=6),
        lambda: draw(degree=1, most=8),
        # A content, a leading coefficient, and a factor that is homogeneous.
        lambda: draw([y, *others]),
        lambda: f"({draw([y, *others])}*{x}^2+{draw([y, *others])})",
        lambda: f"({linear()}*{linear()}+{linear()}^2)",
        # It factors at many values, or over an extension.
        lambda: f"({x}^2-{draw(others, 1)}*{y}^2)",
        lambda: f"({draw(degree=1, most=2)}^2+{draw(degree=1, most=2)}^2)",
        lambda: f"(({x}^2-{y}-{others[0]})^2-4*{y}*{others[0]})",
        # In a small characteristic it is inseparable.
        lambda: f"({draw([x, y], 1, power=p if 0 < p < 6 else 2)}+{others[0]})",
        lambda: f"({draw()}*{rng.getrandbits(70)}+{x})",
        linear,
    ]
    return rng.choice(shapes)()


def check_products(rng, p, with_peer):
    names = list("uvwxyz"[: rng.choice([3, 3, 3, 4, 4, 5, 6])])
    options = {"threads": 1, "timeout": 60, "seed": rng.randrange(9)}
    parts = [(part(rng, names, p), rng.choice([1, 1, 1, 1, 2, 3 - k])) for k in range(rng.randint(2, 3))]
    whole = bivsolve.polynomial("*".join(f"{text}^{e}" for text, e in parts), names, p)
    if not whole.terms:
        return []
    found, planted = bivsolve.factor(whole, **options), Counter()
    for text, e in parts:
        planted.update({f: k * e for f, k in bivsolve.factor(text, names, p, seed=99)})
    assert dict(found.factors) == planted and bivsolve.polynomial(str(found), names, p) == whole
    for f, e in bivsolve.squarefree_decomposition(whole, **options):
        assert dict(bivsolve.factor(f).factors) == {g: 1 for g, k in found if k == e}
    other = bivsolve.polynomial(f"{parts[0][0]}*{part(rng, names, p)}", names, p)
    common, quotients = bivsolve.cofactors([whole, other], **options)
    assert [common * f for f in quotients] == [whole, other]
    assert not other.terms or Counter(dict(bivsolve.factor(common))) == planted & Counter(dict(bivsolve.factor(other)))
    if not with_peer or p >= 2**64:
        return []
    import flint

    ring = flint.nmod_mpoly_ctx.get(tuple(names), modulus=p) if p else flint.fmpz_mpoly_ctx.get(tuple(names))
    a, b = (bivsolve.polynomial(text, names, p) for text, _ in parts[:2])
    x = rng.choice(names)
    pairs = [(bivsolve.resultant(a, b, of=x, **options), ring.from_dict(a.terms).resultant(ring.from_dict(b.terms), x))]
    if a.degree(x) > 0:
        pairs.append((bivsolve.discriminant(a, of=x, **options), ring.from_dict(a.terms).discriminant(x)))
    assert all(ring.from_dict(ours.terms) == theirs for ours, theirs in pairs)
    try:
        theirs = ring.from_dict(whole.terms).factor()[1]
    except OverflowError:  # python-flint cannot sort some factors with large coefficients.
        return []
    assert sorted((int(f.total_degree()), e) for f, e in theirs) == sorted((f.degree(), e) for f, e in found)
    return ["FLINT"]
