"""bivsolve.sage against Sage's own answers."""

import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from passagemath_singular import GF, QQ, ZZ, PolynomialRing
from sage.parallel.decorate import parallel
from sage.rings.complex_double import CDF
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.number_field.number_field import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.real_mpfr import RealField

import bivsolve
from bivsolve.sage import (
    elimination_ideal,
    factor,
    groebner_basis,
    hilbert_series,
    minimal_associated_primes,
    normal_form,
    radical,
    rational_univariate_representation,
    saturation,
    splitting_field,
    triangular_decomposition,
    variety,
)

SYSTEMS = [
    ["y^2 - x^3", "x^2 + y^2 - 4*x"],
    ["(x^2 - 2)*(x - 1)^2", "(y^2 - x)*(3*y - 1)"],
    ["x^2*y + x - 1", "y^3 - y"],
    ["x*y - 1", "x*y"],
]


def ideal(base, system):
    return PolynomialRing(base, "x,y").ideal(system)


def same(ours, theirs):
    return len(ours) == len(theirs) and all(point in theirs for point in ours)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("base, ring", [(QQ, None), (QQ, AA), (QQ, QQbar), (GF(101), None), (GF(7), GF(49, "a"))])
def test_variety(system, base, ring):
    ours = variety(ideal(base, system), ring)
    assert same(ours, ideal(base, system).variety(ring))
    assert all(point["x"].parent() is (ring or base) for point in ours)


@pytest.mark.parametrize("system", SYSTEMS)
def test_multiplicities_and_inexact_fields(system):
    given = ideal(QQ, system)
    exact = variety(given, QQbar, multiplicities=True)
    assert sum(m for _, m in exact) == given.vector_space_dimension()
    boxes, floats = variety(given, ComplexIntervalField(80)), variety(given, CDF)
    for (point, _), box, near in zip(exact, boxes, floats, strict=True):
        assert all(
            ComplexIntervalField(200)(point[v]).overlaps(box[v]) and abs(CDF(point[v]) - near[v]) < 1e-14 for v in "xy"
        )
    for point, near in zip(variety(given, AA), variety(given, RealField(200)), strict=True):
        assert abs(RealField(300)(point["y"]) - near["y"]) < 1e-58


@pytest.mark.parametrize("ring", [None, AA, QQbar])
def test_three_unknowns_and_one(ring):
    given = PolynomialRing(QQ, "x,y,z").ideal(["x^2 + y + z - 1", "x + y^2 + z - 1", "x + y + 2*z^2 - 1"])
    assert same(variety(given, ring), given.variety(ring))
    f = PolynomialRing(QQ, "x")("(x^3 - 2)*(x - 1)^2")
    assert {(point["x"], m) for point, m in variety([f], ring, multiplicities=True)} == set(f.roots(ring))


def test_roots_that_are_close_are_told_apart():
    given = ideal(QQ, ["(x^2 - 2)*(x^2 - 2 - 1/2^300)", "y - x^2"])
    points = variety(given, AA)
    assert len(points) == 4 and all(point["x"] ** 2 == point["y"] for point in points)


@pytest.mark.parametrize("system", SYSTEMS[:3])
@pytest.mark.parametrize("base", [QQ, GF(101)])
def test_triangular_decomposition_and_rur(system, base):
    given = ideal(base, system)
    ours, theirs = triangular_decomposition(given), given.triangular_decomposition()
    assert all(part.ring() is theirs[0].ring() and part.gen(0).variables() == (part.ring().gen(1),) for part in ours)
    assert ours[0].intersection(*ours) == theirs[0].intersection(*theirs).radical()
    assert all(part.basis_is_groebner() for part in triangular_decomposition(given, monic=True))
    for polynomial, numerators, form, _ in rational_univariate_representation(given):
        roots = polynomial.parent().quotient(polynomial)
        point = [roots(numerator) / roots(polynomial.derivative()) for numerator in numerators]
        assert form(*point) == roots.gen() and all(f(*point) == 0 for f in given.gens())


@pytest.mark.parametrize("base", [ZZ, QQ, GF(7), GF(2**89 - 1), GF(49, "a")])
@pytest.mark.parametrize(
    "names, text", [("x", "-6*(2*x^2 - 3)*(x - 2)^2*(x^2 + 1)"), ("x,y", "-6*(2*y^2 - 3*x)*(x - 2*y)^2")]
)
def test_factor(base, names, text):
    f = PolynomialRing(base, names)(text)
    if names == "x,y" and base.characteristic() and base.order() > 7:
        # Sage does not factor over the big prime field, and bivsolve does not over the extension.
        assert base.degree() > 1 or factor(f).value() == f
    else:
        ours, theirs = factor(f), f.factor()
        assert dict(ours) == dict(theirs) and ours.unit() == theirs.unit()


def test_factor_over_number_fields():
    t = PolynomialRing(QQ, "t").gen()
    simple = NumberField(t**4 - 2, "a")
    for field in (simple, NumberField(2 * t**2 + 1, "a"), simple.extension(t**2 + 1, "b")):
        x = PolynomialRing(field, "x").gen()
        f = (field.gen() + 1) * (x**8 - 4) * (3 * x - field.gen()) ** 2
        assert dict(factor(f)) == dict(f.factor()) and factor(f).unit() == f.factor().unit()
    x, y = PolynomialRing(simple, "x,y").gens()
    assert factor(x**4 - 2 * y**4).value() == x**4 - 2 * y**4 and len(factor(x**4 - 2 * y**4)) == 3


@pytest.mark.parametrize("base", [ZZ, GF(7)])
@pytest.mark.parametrize("text", ["2*x^4 - 3", "(x^3 - 2)^2*(x - 1)", "x^2 - 1"])
def test_splitting_field(base, text):
    f = PolynomialRing(base, "x")(text)
    field, roots = splitting_field(f, "c", roots=True)
    assert field.degree() == f.change_ring(base.fraction_field()).splitting_field("c").degree()
    assert {root: roots.count(root) for root in roots} == dict(f.roots(field))


def test_errors_are_those_of_sage():
    line = ideal(QQ, ["x*y", "x"])
    for ours, theirs in [(variety, line.variety), (triangular_decomposition, line.triangular_decomposition)]:
        with pytest.raises(Exception) as own:
            theirs()
        with pytest.raises(own.type):
            ours(line)
    with pytest.raises(ArithmeticError):
        factor(line.ring().zero())
    with pytest.raises(bivsolve.UnsupportedError):
        variety(PolynomialRing(RealField(), "x,y").gens())


def test_an_alarm_stops_a_long_call(slow_system):
    given = ideal(QQ, slow_system)
    with pytest.raises(AlarmInterrupt):
        alarm(0.5)
        variety(given)
    assert len(variety(ideal(QQ, SYSTEMS[0]))) == 1


def test_a_forked_child_after_the_parent_has_used_threads():
    def solve(k):
        return rational_univariate_representation(
            ideal(QQ, [f"x^20 + y^20 + 3^99*x*y + {k}", "x^19 + 5^99*y^18 + y"]), threads=2
        )

    expected = [solve(k) for k in (1, 2)]
    found = sorted(parallel("fork", 2, timeout=60)(solve)([1, 2]), key=lambda entry: entry[0][0])
    assert [result for _, result in found] == expected


def test_the_page(check_page):
    check_page("sage.md")


@pytest.mark.parametrize("order", ["degrevlex", "lex", "deglex"])
@pytest.mark.parametrize("base", [QQ, GF(2), GF(65521)])
@pytest.mark.parametrize(
    "system", [["x*y - z^2", "3*x^2 - y + 1"], ["x^2 - y", "y^2 - z", "z^2 - x*y"], ["x", "x - 1"], ["0"]]
)
def test_groebner_bases_are_sages_own(order, base, system):
    ring = PolynomialRing(base, "x,y,z", order=order)
    given, f = ring.ideal(system), ring("x^3*y + z^4 - 1")
    ours, theirs = groebner_basis(given), given.groebner_basis()
    assert ours == theirs and type(ours) is type(theirs) and ours.ring() is ring
    assert normal_form(given, f) == given.reduce(f)
    assert elimination_ideal(given, ring.gen(1)) == given.elimination_ideal(ring.gen(1))


def test_hilbert_series_and_rings_that_are_refused():
    cubic = PolynomialRing(QQ, "x,y,z,w").ideal(["x*z - y^2", "y*w - z^2", "x*w - y*z"])
    assert hilbert_series(cubic) == cubic.hilbert_series()
    for ring in [PolynomialRing(ZZ, "x,y"), PolynomialRing(QQ, "x,y", order="negdegrevlex")]:
        with pytest.raises(bivsolve.UnsupportedError):
            groebner_basis(ring.ideal(["2*x - y^2"]))


def as_set(points):
    return {tuple(sorted((str(name), value) for name, value in point.items())) for point in points}


@pytest.mark.parametrize("field", [GF(4, "a"), GF(27, "a"), NumberField(QQ["z"]([-2, 0, 1]), "a")])
def test_extension_fields_agree_with_sage(field):
    ring, a = PolynomialRing(field, "x,y"), field.gen()
    x, y = ring.gens()
    system = ring.ideal((x - a) * (x - 1) * (x**3 - a * y - 1), (y - a * x) * (y + 1))
    assert as_set(variety(system)) == as_set(system.variety())
    assert list(groebner_basis(system)) == list(system.groebner_basis())
    assert sum(part.vector_space_dimension() for part in triangular_decomposition(system)) == (
        system.radical().vector_space_dimension()
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_real_points_follow_the_embedding_of_the_field(sign):
    field = NumberField(QQ["z"]([-2, 0, 1]), "a", embedding=sign * AA(2).sqrt())
    x, y = PolynomialRing(field, "x,y").gens()
    found = variety([x**2 - field.gen(), y - 1], AA)
    assert sorted(point["x"] ** 2 for point in found) == ([AA(2).sqrt()] * 2 if sign > 0 else [])


def test_the_zeros_of_a_denominator_are_left_out():
    x, y = PolynomialRing(QQ, "x,y").gens()
    assert as_set(variety([x * y / (x + y), (x - 1) * (x + y)])) == {(("x", 1), ("y", 0))}


def test_relations_select_points():
    x, y = PolynomialRing(QQ, "x,y").gens()
    found = variety([x**2 - 2, y**2 - 2], AA, where=["1/x > 0", "x != y"])
    assert [(point["x"], point["y"]) for point in found] == [(AA(2).sqrt(), -AA(2).sqrt())]
    with pytest.raises(ValueError, match="real field"):
        variety([x, y], where=["x > 0"])
    with pytest.raises(TypeError, match="True is none"):
        variety([x, y], where=[x > 0])


@pytest.mark.parametrize("field", [QQ, GF(7), GF(9, "a"), NumberField(QQ["z"]([-2, 0, 1]), "a")])
def test_components_radicals_and_saturations_agree_with_sage(field):
    ring = PolynomialRing(field, "x,y,z")
    x, y, z = ring.gens()
    system = ring.ideal((x**2 - 2 * y**2) * z**2, (x * y - z) * z, z * (x - 1) * (z - 1))
    ours, theirs = minimal_associated_primes(system), system.minimal_associated_primes()
    assert len(ours) == len(theirs) and all(prime in theirs for prime in ours)
    assert radical(system) == system.radical() and saturation(system, z) == system.saturation(ring.ideal(z))[0]
    assert minimal_associated_primes(system, chains=True)[0] == (ring.ideal(z), [x, y], [z])
