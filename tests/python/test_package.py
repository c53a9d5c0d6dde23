"""The Python package as a user calls it."""

import os
import pickle
import signal
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction

import numpy
import pytest
import sympy
from sympy.abc import x, y

import bivsolve

CUSP = ["y^2 - x^3", "y - x/2"]


@pytest.mark.parametrize(
    "system",
    [
        "y^2 = x^3, y = x/2",
        "x,y\n0\ny^2 - x^3,\ny - x/2",
        [{(0, 2): 1, (3, 0): -1}, {(0, 1): 1, (1, 0): Fraction(-1, 2)}],
        [[[0, 0, 1], [], [], [-1]], [[0, 1], [Fraction(-1, 2)]]],
        [numpy.array([[0, 0, 1], [0, 0, 0], [0, 0, 0], [-1.0, 0, 0]]), "y - 0.5x"],
        [sympy.Eq(y**2, x**3), sympy.Poly(y - x / 2, y, x)],
        (bivsolve.polynomial(f, "x, y") for f in CUSP),
    ],
)
def test_every_kind_of_input_gives_one_answer(system):
    assert bivsolve.solve(system) == bivsolve.solve(CUSP)


def test_the_sections():
    found = bivsolve.solve(CUSP, triangular=True, sigma=True, certify=True)
    assert (found.dimension, found.distinct, found.with_multiplicity, found.variables) == (0, 2, 3, ("x", "y"))
    assert [(p.coordinates, p.multiplicity) for p in found.rational()] == [
        ((0, 0), 2),
        ((Fraction(1, 4), Fraction(1, 8)), 1),
    ]
    assert all(f(*p.coordinates) == 0 for f in found.triangular[0] for p in found.real())
    assert [(c.signature[0], c.polynomial.degree()) for c in found.sigma] == [(1, 1), (1, 1)]
    assert str(bivsolve.solve(CUSP, "y x", 7, monic=True).triangular[0][0]) == "y^2+6*y"
    [low, high] = bivsolve.solve(["x^2 + 4", "y - 1"]).complex(100)
    assert (low.coordinates[0], low.is_real) == (pytest.approx(-2j), False) and high.im[0].lower <= 2 <= high.im[
        0
    ].upper
    assert bivsolve.solve(["x*y", "x*(y - 1)"]).common_factor == bivsolve.polynomial("x", "x,y")
    assert bivsolve.solve([0, 0], "x,y").distinct is None and bivsolve.solve(["x", "2"], "x,y").dimension == -1


@pytest.mark.parametrize(
    "n", [1, -1, 2**63, 2**64 - 1, -(2**64), 2**64 + 1, Fraction(-(7**9000), 2**128)], ids=range(7)
)
def test_big_numbers_cross_whole(n):
    assert bivsolve.polynomial({3: n}).terms == {(3,): n} and bivsolve.roots([-n, 1]) == [(n, 1)]
    assert bivsolve.polynomial(str(bivsolve.polynomial([n, 1]))).coefficients() == [n, 1]


def test_number_fields():
    a = sympy.Symbol("a")
    assert len(bivsolve.factor(x**4 + 1, over=a**2 - 2, method="trager")) == 2
    assert [(str(root), times) for root, times in bivsolve.roots_over("(x^3 - 2)^2", "a^3 - 2")] == [("a", 2)]
    assert str(bivsolve.gcd("x^2 - 6", "x - a*b", over=["a^2 - 2", "b^2 - 3"])) == "x-a*b"
    field = bivsolve.split([-2, 0, 0, 1], primitive=True)
    assert (field.degree, field.generators, field.primitive.polynomial.degree()) == (6, ("a1", "a2"), 6)
    assert pickle.loads(pickle.dumps(field)) == field and str(bivsolve.split("2x - 1").roots) == "(1/2,)"
    with pytest.raises(bivsolve.DegreeLimitError):
        bivsolve.split("x^3 - 2", max_degree=5)


def test_pasted_text_and_named_unknowns():
    pasted = "x, a = symbols('x a')\nsolve(x/a - 8, x)"
    found = bivsolve.solve(pasted)
    assert (found.variables, found.parameters, str(found.exceptional)) == (("x",), ("a",), "a")
    assert pickle.loads(pickle.dumps(found)).listing() == "  x = 8*a\n"
    assert bivsolve.solve(pasted, characteristic=7).listing() == "  x = a\n"
    assert str(bivsolve.parse(pasted, characteristic=7)) == "a,x\n7\nx+6*a\n# with --params a\n"
    assert bivsolve.solve([x * y - 1], unknowns=[y]).listing() == "  y = 1/x\n"
    assert str(bivsolve.minimal_polynomial(["x^4 - a"], "x^2", unknowns="x")) == "t^2-a"
    assert len(bivsolve.factor("R.<t> = GF(5)[]\nfactor(t^2 + 1)")) == 2
    for call, words in [
        (lambda: bivsolve.factor("solve(x^2 - 1)"), "contradicts"),
        (lambda: bivsolve.solve(pasted, variables="x,a"), "named already"),
        (lambda: bivsolve.solve([x - 1], unknowns="z"), "not among"),
    ]:
        with pytest.raises(bivsolve.BadInputError, match=words):
            call()


def test_algebra():
    found = bivsolve.factor(6 * (x - y) ** 2 * (x**2 + 1))
    assert str(found) == "6 * (y-x)^2 * (x^2+1)" and [sympy.sympify(f) for f, _ in found] == [y - x, x**2 + 1]
    assert len(bivsolve.factor("x^2 + 1", characteristic=2**127 - 1, over="a^2 + 1")) == 2
    assert str(bivsolve.squarefree_decomposition("(x^2 - 1)^2")) == "(x^2-1)^2"
    assert str(bivsolve.gcd("x^2 - y^2", x + y)) == "y+x"
    assert str(bivsolve.resultant("x^2 - y", "x - 3", of=x)) == "-y+9"
    assert str(bivsolve.resultant("x^2 - y", "x - a", of=x, over="a^2 - 2")) == "-y+2"
    assert str(bivsolve.discriminant("x^2 + a*x*y + 1", ["x", "y", "a"], over="a^2 - 2")) == "1"
    assert str(bivsolve.content("(x + y)*z^2 + x^2 - y^2")) == "y+x"
    common, quotients = bivsolve.cofactors(["x*y*z + z", "2*z^2", "z/3"])
    assert [str(f) for f in (common, *quotients)] == ["z", "x*y+1", "2*z", "1/3"]
    assert str(bivsolve.squarefree_decomposition("x^2 + a", characteristic=2, over="a^2 + a + 1")) == "(x+a+1)^2"


@pytest.mark.parametrize("stored", [lambda found: found, lambda found: pickle.loads(pickle.dumps(found))])
def test_a_generic_solution_has_conditions_and_specialises(stored):
    generic = stored(bivsolve.solve("a x^2 + x = b", unknowns="x", conditions=True, certify=True))
    assert sorted(map(str, generic.conditions)) == ["4*a*b+1", "a"] and generic.verified
    assert [p.multiplicity for p in generic.at(a=1, b=2).real()] == [1, 1]
    assert stored(generic.at({"a": 1, "b": Fraction(-1, 4)})).real()[0].multiplicity == 2
    line = generic.at(a=0)
    assert (line.parameters, line.conditions, line.distinct) == (("b",), (), 1)
    assert line.at(b=5).listing() == "  x = 5\n"
    plain = bivsolve.solve("a x = 1", unknowns="x")
    assert plain.conditions is None and not plain.verified


@pytest.mark.parametrize(
    "call, kind, message",
    [
        (lambda: bivsolve.solve(["x +", "y"]), bivsolve.BadInputError, "line 1, column 4"),
        (lambda: bivsolve.solve(["x, y", "y"]), ValueError, "one polynomial"),
        (lambda: bivsolve.solve(["x\0+1", "y"]), ValueError, "NUL"),
        (lambda: bivsolve.solve([]), ValueError, "no polynomial"),
        (lambda: bivsolve.solve(CUSP, characteristic=6), ValueError, "prime"),
        (lambda: bivsolve.solve(CUSP, characteristic=-7), ValueError, "negative"),
        (lambda: bivsolve.solve([x, y], ["x", "z"]), ValueError, "`y` is not among"),
        (lambda: bivsolve.solve(CUSP, strategy="best"), ValueError, "strategy"),
        (lambda: bivsolve.reorder("y - x^2", "y,x", strategy="best"), ValueError, "strategy"),
        (lambda: bivsolve.minimal_polynomial(CUSP, "x", strategy="best"), ValueError, "strategy"),
        (lambda: bivsolve.factor("x", composition="best"), ValueError, "composition"),
        (lambda: bivsolve.solve(CUSP, timeuot=1), TypeError, "timeuot"),
        (lambda: bivsolve.factor({(1, 2): 1, (1,): 1}), ValueError, "exponents"),
        (lambda: bivsolve.factor({-1: 1}), ValueError, "exponent"),
        (lambda: bivsolve.factor([0.1, 1]), TypeError, "not exact"),
        (lambda: bivsolve.factor(0.1 * x + 1), TypeError, "not exact"),
        (lambda: bivsolve.factor(sympy.Float(2) ** sympy.S.Half * x), TypeError, "not exact"),
        (lambda: bivsolve.factor(sympy.sin(x)), ValueError, "no polynomial"),
        (lambda: bivsolve.solve("x^7 - a", None, 7, parameters="a"), bivsolve.UnsupportedError, "multiplicity"),
        (lambda: bivsolve.solve(CUSP).at(a=1), ValueError, "no parameters"),
        (lambda: bivsolve.solve("a x - 1", parameters="a").at(x=1), ValueError, "`x`"),
        (lambda: bivsolve.solve("a x - 1", parameters="a").at(a=0.5), TypeError, "Fraction"),
        (lambda: bivsolve.polynomial("(x + y)^99999", max_memory=10**6), MemoryError, "limit"),
    ],
)
def test_bad_input_names_its_cause(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


def test_the_time_limit(slow_system):
    with pytest.raises(TimeoutError):
        bivsolve.solve(slow_system, timeout=0.1)


def test_ctrl_c_from_a_thread_that_needs_the_gil(slow_system):
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        bivsolve.solve(slow_system)
    for thread in threading.enumerate():
        if thread.name == "bivsolve":
            thread.join(20)
            assert not thread.is_alive()
    assert bivsolve.solve(CUSP).distinct == 2


def results():
    solution = bivsolve.solve(["y^2 - x^3", "x^2 + y^2 - 4x/3"], triangular=True, sigma=True)
    return [solution, solution.rational(), bivsolve.factor("2(x - y)^2 (x + 3^50)"), bivsolve.Picture("<svg/>")]


def test_results_pickle_and_old_pickles_open(root):
    assert pickle.loads(pickle.dumps(results())) == results()
    old = pickle.loads((root / "tests/stored/results-1.pickle").read_bytes())
    assert old == results() and len(old[0].real()) == 3


def test_old_images_open(root, built, run):
    command = [built / "bivsolve", "solve", "-e", "x^2 - 3^99, y^2 - x", "--json"]
    assert run([*command, "--combine-images", root / "tests/stored/images-1.bin"]) == run(command)


def test_images_on_the_command_line(built, blocks, run, tmp_path):
    output = run(blocks("clusters.md", "sh")[0], tmp_path, PATH=f"{built}:{os.environ['PATH']}")
    assert output.startswith("15 solutions")


def test_long_results_print_briefly():
    found = bivsolve.solve(["x^9 + y^9 - 7^9000", "y^8 - x - 1"])
    assert len(repr(found)) + len(repr(found.rur)) < 1000 and len(str(found.rur[0].polynomial)) > 10000
    assert bivsolve.solve(CUSP).plot(-1, 1, "-1/2", 0.5)._repr_svg_().startswith("<svg")


@pytest.mark.parametrize("kind", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_executors_give_the_local_answer(kind, slow_system):
    with kind(2) as executor:
        for system in (["(y^2 - 5^150 x^3)^2", "x^2 + y^2 - 4x - 3^200"], "x,y\n7\nx^2 - y, y^3 - 2"):
            assert bivsolve.solve(system, triangular=True, executor=executor) == bivsolve.solve(system, triangular=True)
        with pytest.raises(bivsolve.TimeLimitError):
            bivsolve.solve(slow_system, executor=executor, timeout=1)


def test_the_page(check_page):
    check_page("python.md")


def test_others_can_cimport_the_c_api(blocks, run, tmp_path):
    (tmp_path / "mine.pyx").write_text(blocks("python.md", "cython")[0])
    (tmp_path / "setup.py").write_text(blocks("python.md", "python")[0])
    run([sys.executable, "setup.py", "build_ext", "--inplace"], tmp_path, CFLAGS="-O0")
    assert run([sys.executable, "-c", "import mine; print(mine.version())"], tmp_path).strip() == bivsolve.__version__


def test_the_stub_matches_the_extension(run, tmp_path):
    (tmp_path / "unseen").write_text("bivsolve._core.Context.__init__\nbivsolve._core.__test__\n")
    flags = ["--ignore-disjoint-bases", "--allowlist=unseen"]
    run([sys.executable, "-m", "mypy.stubtest", *flags, "bivsolve._core"], tmp_path)


def test_every_method_gives_the_same_result():
    curves = ["x^2 + 3^40*y^2 - 1", "x*y - 5^30"]
    lifted = bivsolve.solve(curves, strategy="lifting", composition="kedlaya-umans")
    assert lifted.rur == bivsolve.solve(curves, strategy="multimodular").rur
    for strategy in ("multimodular", "lifting"):
        assert str(bivsolve.minimal_polynomial(["x^4 - a"], "x^2", unknowns="x", strategy=strategy)) == "t^2-a"
        assert bivsolve.reorder("y^2 - x^3", "y,x", strategy=strategy) == bivsolve.reorder("y^2 - x^3", "y,x")
