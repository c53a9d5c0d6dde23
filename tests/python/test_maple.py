"""The Maple package, run in a model of Maple against the real library."""

import ctypes
import re

import pytest
import sympy
from sympy.abc import t, x, y

from maple_model import Equation, Maple, MapleError


class Interrupt(BaseException):
    pass


@pytest.fixture(scope="module")
def prototypes(root):
    """For each function, its result and parameter types."""
    header = re.sub(r"/\*.*?\*/|\bconst\b|\bstruct\b", "", (root / "include/bivsolve.h").read_text(), flags=re.S)
    return {
        name: [re.sub(r"\s", "", kind) for kind in [result, *(re.sub(r"\w+$", "", p) for p in parameters.split(","))]]
        for result, name, parameters in re.findall(r"\n([\w ]+?[ *])(bivsolve_\w+)\((.*?)\);", header, re.S)
    }


class Session(Maple):
    """Keeps track of the handles that are alive."""

    def __init__(self, root, prototypes):
        super().__init__(self.note)
        self.prototypes, self.alive, self.calls, self.waits_left = prototypes, {}, [], -1
        self.run((root / "bindings/maple/Bivsolve.mpl").read_text())
        self.scope.update(vars(self.scope["Bivsolve"]))

    def note(self, name, arguments, result):
        self.calls.append(name.removeprefix("bivsolve_"))
        for kind, argument in zip(self.prototypes[name][1:], arguments, strict=True):
            if re.fullmatch(r"bivsolve_\w+\*", kind):
                assert self.alive[int(argument)] == kind
        last = self.prototypes[name][-1]
        if name.endswith("_free"):
            del self.alive[int(arguments[0])]
        elif result == 0 and last.endswith("**"):
            self.alive[arguments[-1][0]] = last[:-1]
        self.waits_left -= name == "bivsolve_task_wait"
        if self.waits_left == 0 and name == "bivsolve_task_wait":
            raise Interrupt


@pytest.fixture
def maple(root, built, prototypes, monkeypatch):
    monkeypatch.setenv("BIVSOLVE_LIBRARY", str(built / "libbivsolve.so"))
    session = Session(root, prototypes)
    yield session
    assert not session.alive


def test_declarations_match_the_header(maple, prototypes, root):
    def expected(kind):
        sizes = {"int32_t": 4, "uint32_t": 4, "bivsolve_status": 4, "size_t": 8, "uint64_t": 8}
        if kind in sizes or re.fullmatch(r"bivsolve_\w+\*", kind):
            return ctypes.c_int32 if sizes.get(kind) == 4 else ctypes.c_int64
        return None if kind == "void" else ctypes.c_char_p if kind == "char*" else ctypes.POINTER(expected(kind[:-1]))

    declared, define = [], maple.scope["define_external"]
    maple.scope["define_external"] = lambda *arguments: declared.append(define(*arguments)) or declared[-1]
    maple.run("factors(x)")
    assert len(declared) == (root / "bindings/maple/Bivsolve.mpl").read_text().count("define_external(")
    for external in declared:
        types = [external.function.restype, *external.function.argtypes]
        assert types == [expected(kind) for kind in prototypes[external.name]], external.name


def test_the_rur_in_each_shape(maple):
    system, curves = "[y^2 = x^3, x^2 + y^2 - 4*x], [x, y], t", [y**2 - x**3, x**2 + y**2 - 4 * x]

    def vanishes(f, equations):
        values = [curve.subs({e.lhs: e.rhs for e in equations}) for curve in curves]
        return all(sympy.rem(sympy.numer(sympy.together(value)), f, t) == 0 for value in values)

    first, equations = maple.run(f"RationalUnivariateRepresentation({system})")
    assert first.rhs == 0 and sympy.degree(first.lhs, t) == 5 and vanishes(first.lhs, equations)
    f, d, numerators = maple.run(f"RationalUnivariateRepresentation({system}, output = polynomials)")
    assert f == first.lhs and vanishes(f, [Equation(e.lhs, e.rhs / d) for e in numerators])
    parts = maple.run(f"RationalUnivariateRepresentation({system}, output = factored)")
    assert sorted(sympy.degree(f, t) for f, _ in parts) == [1, 4] and all(vanishes(*part) for part in parts)
    parts = maple.run(f"RationalUnivariateRepresentation({system}, output = multiplicities)")
    assert [(sympy.degree(f, t), m) for f, _, m in parts] == [(4, 1), (1, 2)]


def test_a_primitive_element(maple):
    [minimal], roots = maple.run("Split(x^3 - 2, x, t, primitive = true)")
    assert sympy.degree(minimal, t) == 6 and len(set(roots)) == 3
    assert all(sympy.rem(sympy.numer(sympy.together(root**3 - 2)), minimal, t) == 0 for root in roots)


def test_the_first_variable_is_the_greatest(maple):
    assert maple.run("Triangularize({x^2 - y, y - 2}, [x, y])") == ((x**2 - 2, y - 2),)
    assert maple.run("Triangularize({x^2 - y, y - 2}, [y, x], normalized = yes)") == ((y - 2, x**2 - 2),)
    [chain] = maple.run("Triangularize([x^2 - y, y - 2], [x, y], output = chains, characteristic = 7)")
    assert chain.arguments == (y + 5, x**2 + 5)
    assert maple.run("Triangularize([x, x - 1], [x, y])") == ()


def test_intervals_are_as_narrow_as_asked(maple):
    for (a, b), sign in zip(
        maple.run("Isolate([x^2 - 2, y - 3], [x, y], output = interval, digits = 30)"), (-1, 1), strict=True
    ):
        assert (a.lhs, b.lhs) == (x, y) and b.rhs[0] <= 3 <= b.rhs[1]
        assert a.rhs[0] < sign * sympy.sqrt(2) < a.rhs[1] < a.rhs[0] + sympy.Rational(1, 10**30)


@pytest.mark.parametrize(
    "call, message",
    [
        ("Split(x^3 - 2, x, a, maxdegree = 5)", "degree limit"),
        ("Isolate([x*y, x], [x, y])", "infinitely many"),
        ("Isolate([x - a, y], [x, y])", "with parameters"),
        ("Isolate([sqrt(x) - 1, y], [x, y])", "root of a variable"),
        ("factors(1/x - y)", "only solving applies"),
        ("gcd(x > 0, x)", "no relation"),
        ("Triangularize([x^2 - 2, x > 0], [x])", "only to Isolate"),
        ("Basis([x - y], [x, y], eliminate = [t])", "not among the variables"),
        ("Basis([x - y], [x, y], order = wdeg)", "order"),
        ("factors(x^2 + 1, characteristic = 6)", "neither 0 nor a prime"),
        ("Isolate([x, y], [x, y], characteristic = 5)", "characteristic 0"),
    ],
)
def test_errors_name_their_cause_and_free_everything(maple, call, message):
    with pytest.raises(MapleError, match=message):
        maple.run(call)


def test_an_interrupt_cancels_the_task_and_frees_everything(maple, slow_system):
    maple.waits_left = 2
    with pytest.raises(Interrupt):
        maple.run(f"Triangularize([{', '.join(slow_system)}], [x, y])")
    after = maple.calls[maple.calls.index("solve_start") + 1 :]
    assert after[:4] == ["task_wait", "task_wait", "task_cancel", "task_free"] and after[-1] == "context_free"


def test_the_page(maple, blocks):
    examples = re.findall(r"^> (.*)\n(.*)$", "".join(blocks("maple.md", "maple-session")), re.M)
    assert len(examples) > 3
    for statement, shown in examples:
        assert maple.run(statement) == maple.run(shown), statement


def test_the_programs_maple_format(built, run):
    def read(*arguments):
        return Maple().run(run([built / "bivsolve", *arguments, "--format", "maple"]))

    table = read("solve", "-e", "x^2*(x - 1), y - x/2", "--rur", "--triangular", "--real", "--complex", "--rational")
    assert (table["distinct"], table["certainty"], table["real_multiplicities"]) == (2, "proved", (2, 1))
    assert table["rur"][0] == (2 * t - 2, (Equation(x, 1), Equation(y, sympy.Rational(1, 2))), 1)
    assert table["rational"][1] == table["rur"][0][1] and table["triangular"][0][0] == x**2 - x
    assert read("factor", "-e", "-2(x - y)^2") == (-2, ((y - x, 2),))
    assert read("roots", "-e", "(3x - 1)^2") == ((sympy.Rational(1, 3), 2),)
    assert read("gcd", "-e", "x^2 - 1, x + 1") == x + 1


def test_methods_are_chosen_by_name(maple):
    for call in ("Triangularize([x^2 - 3^40*y, y^2 - 2], [x, y]", "Reorder([y^2 - x^3], [y, x], [x, y]"):
        assert maple.run(f"{call}, strategy = lifting, composition = kedlaya_umans)") == maple.run(f"{call})")
        for option in ("strategy", "composition"):
            with pytest.raises(MapleError, match=option):
                maple.run(f"{call}, {option} = best)")
