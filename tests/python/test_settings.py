"""Extension fields, constraints and signs, with SymPy's own objects too."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
import sympy
from sympy.abc import x, y

import bivsolve
from bivsolve import BadInputError, UnsupportedError, solve


def test_sympy_radicals_denominators_and_relations():
    assert solve([x**2 - sympy.sqrt(2), y - sympy.I * x]).field.values == ("sqrt(2)", "I")
    assert solve([sympy.Eq((x**2 - 1) / (x - 1), 2)]).dimension == -1
    assert solve([x**2 - 4, sympy.Ne(x, 2)]).listing() == "  x = -2\n"
    assert [point.coordinates for point in solve([x**3 - x, (x > -1) & (x < 1)]).real()] == [(0,)]
    r = sympy.Symbol("r", positive=True)
    assert [point.coordinates for point in solve([r**2 - 9]).real()] == [(3,)]
    assert solve([r * x - 1], "r,x").not_applied == ("r > 0",)
    with pytest.raises(TypeError):
        solve([x > 0.5, x**2 - 1])
    with pytest.raises(UnsupportedError):
        bivsolve.factor(1 / x + y)


def test_polynomials_keep_their_radicals():
    [(f, _), (g, _)] = bivsolve.factor(x**2 - 2 * sympy.sqrt(3) * x + 2)
    assert (str(f), sympy.sympify(g)) == ("x-sqrt(3)-1", x - sympy.sqrt(3) + 1)
    other = bivsolve.polynomial("sqrt(2) y")
    assert str(f * g) == "x^2-2*sqrt(3)*x+2" and str(other**2) == "2*y^2" and str(other.derivative("y")) == "sqrt(2)"
    assert sympy.sympify(f + other) == x - sympy.sqrt(3) - 1 + sympy.sqrt(2) * y
    assert sympy.sympify(f.substitute(x=other)) == sympy.sqrt(2) * y - sympy.sqrt(3) - 1
    assert str(bivsolve.gcd(f * g, "x - sqrt(3) - 1")) == str(f) and str(bivsolve.resultant(f, g)) == "2"
    assert sorted(str(root) for root, _ in bivsolve.roots_over("x^2 - sqrt(8) x + 1", [])) == ["sqrt(2)+1", "sqrt(2)-1"]
    assert str(bivsolve.parse("x = sqrt(2)/y")) == "x,y\n0\nx*y-sqrt(2),\ny != 0\n"


@pytest.mark.parametrize(
    "system, options",
    [
        ("x^2 = sqrt(2), x > 0", {}),
        (["x^2 - sqrt(2)", "x > 0"], {"variables": "x"}),
        (["x", "x^2 - a"], {"over": "a^2 - 2", "embedding": {"a": 1.4}, "relations": [">"]}),
        ("x^2 = a, 1/x > 0", {"over": ["a^2 - 2"], "embedding": {"a": 1.4}}),
    ],
)
def test_results_survive_pickling(system, options):
    solution = solve(system, **options)
    for found in [solution, pickle.loads(pickle.dumps(solution))]:
        [point] = found.real()
        assert (found.variables, found.distinct, found.field.generators) == (("x",), 2, ("a",))
        assert point.coordinates == pytest.approx([2**0.25]) and point.sign("x^4 - 2") == 0
    with ThreadPoolExecutor(1) as pool, pytest.raises(UnsupportedError):
        solve(system, executor=pool, **options)


def test_values_of_parameters_over_an_extension():
    generic = pickle.loads(pickle.dumps(solve("x^2 = k sqrt(2), x > 0", parameters="k")))
    special = pickle.loads(pickle.dumps(generic.at(k=2)))
    assert (generic.not_applied, special.not_applied, len(special.real())) == (("x > 0",), (), 1)


def test_points_in_a_finite_field():
    points = solve(["x^2 + x + 1"], characteristic=2, over="a^2 + a + 1").rational()
    assert [str(point.coordinates[0]) for point in points] == ["a", "a+1"]


def test_signs_values_and_refinement():
    point = solve("x^2 = 2, y = x^3").real(4)[1]
    assert [point.sign(f) for f in [y - 2 * x, "x - 3/2", {(1, 1): 1}, 5]] == [0, -1, 1, 1]
    re, im = point.value(x * y, 80)
    assert re.lower < 4 < re.upper < re.lower + Fraction(1, 2**77) and im == (0, 0)
    assert point.refine(300).re[0].upper - point.refine(300).re[0].lower < 2**-299
    with pytest.raises(BadInputError, match="unpickled"):
        pickle.loads(pickle.dumps(point)).sign(x)


@pytest.mark.parametrize("system, over, root", [("x^2 - 2, x - sqrt(2)", (), "sqrt(2)"), (["x - a"], "a^2 - 2", "a")])
def test_bases_over_an_extension(system, over, root):
    basis = bivsolve.groebner(system, over=over)
    for found in [basis, pickle.loads(pickle.dumps(basis))]:
        assert (found.variables, found.degree, str(found.normal_form("x^3"))) == (("x",), 1, f"2*{root}")
