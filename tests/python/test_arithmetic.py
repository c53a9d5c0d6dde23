"""Arithmetic on the package's polynomials."""

import os
import pickle
import random
import signal
import threading
from fractions import Fraction

import pytest
import sympy

from bivsolve import BadInputError, Polynomial, polynomial

x, y, t = map(polynomial, "xyt")
HALF = Fraction(1, 2)


def mod(p, text):
    return polynomial(text, characteristic=p)


def test_operators_take_numbers_on_either_side():
    assert (x + y) * (x - y) == polynomial("x^2 - y^2") and (x + HALF) ** 2 == polynomial("x^2 + x + 1/4")
    results = [x + 1, 1 + x, x - HALF, HALF - x, x * 3**50, HALF * x, x / 4, 3 / (x - x + 2), -x, +x, x**0, x - x]
    texts = ["x+1", "x+1", "x-1/2", "-x+1/2", f"{3**50}*x", "1/2*x", "1/4*x", "3/2", "-x", "x", "1", "0"]
    assert list(map(str, results)) == texts and all(f.variables == ("x",) for f in results)
    assert sum([x, y, x]) == polynomial("2x + y")
    assert Polynomial((), 0, {(): 2}) ** 3 + 1 == Polynomial((), 0, {(): 9})


def test_variables_are_matched_by_name():
    backwards = polynomial("x - 2y", "y,x")
    assert (x + backwards).variables == (backwards + polynomial("x*y")).variables == ("y", "x")
    assert backwards + polynomial("x*y^2") == polynomial("x - 2y + x*y^2", "y,x")
    assert backwards * t == polynomial("t*(x - 2y)", "t,x,y")


def test_exact_division():
    f = x**2 - y**2
    assert f / (x - y) == f.div_exact(x - y) == x + y and f.div_exact(HALF) == 2 * f
    assert f.div_exact(x) is None and f.div_exact(t) is None and (f - f).div_exact(f) == f - f


def test_derivatives():
    f = x**3 * y + y / 2
    assert f.derivative("x") == 3 * x**2 * y and str(f.derivative(sympy.Symbol("y"))) == "x^3+1/2"
    assert (t**2).derivative() == 2 * t


def test_substitution_is_simultaneous():
    f = x**2 - y
    assert f.substitute(x=y, y=x) == y**2 - x and f.substitute({"x": t}, y=t**3) == t**2 - t**3 == f(t, t**3)
    assert f.substitute(x=HALF) == polynomial("1/4 - y") and f.substitute({sympy.Symbol("y"): x * t}) == x**2 - t * x
    assert f.substitute(x=2, y=1) == Polynomial((), 0, {(): 3}) and f.substitute() == f
    assert polynomial("values + self").substitute(values=1, self=t) == t + 1


def test_evaluation():
    f = x**2 - y
    assert f.evaluate(x=HALF, y=-(2**70)) == 2**70 + Fraction(1, 4) and f.evaluate({"y": 9}, x=3) == 0
    assert type(f.evaluate(x=HALF, y=Fraction(-3, 4))) is int and Polynomial((), 0, {(): 5}).evaluate() == 5


def test_modulo_a_prime():
    f = mod(7, "x + y")
    assert f**7 == mod(7, "x^7 + y^7") and -f == 6 * f and f / 2 == f * HALF == mod(7, "4x + 4y")
    assert f + x / 2 == mod(7, "5x + y") and not (f**7).derivative("x").terms
    assert f.evaluate(x=HALF, y=-2) == 2 and (x**2).substitute(x=f) == f * f
    assert mod(2, "x^2 + 1") / (x + 1) == mod(2, "x + 1")


@pytest.mark.parametrize("p", [0, 2, 65521, 2**127 - 1])
def test_random_polynomials_agree_with_their_values(p):
    rng = random.Random(p)

    def sparse(variables):
        terms = {tuple(rng.randrange(4) for _ in variables): rng.randrange(-(2**80), 2**80) for _ in range(5)}
        return polynomial(terms, list(variables), p)

    def reduced(value):
        return value % p if p else value

    for _ in range(10):
        f, g, u = sparse("xy"), sparse("xy"), sparse("y")
        a, b = rng.randrange(-99, 99), rng.randrange(-99, 99)
        assert (f * g - g**3 + f).evaluate(x=a, y=b) == reduced(f(a, b) * g(a, b) - g(a, b) ** 3 + f(a, b))
        assert f.substitute(x=u)(b) == f(u(b), b)
        assert (f * g).derivative("y") == f.derivative("y") * g + f * g.derivative("y")
        assert g.degree() < 1 or ((f * g) / g == f and (f * g + 1).div_exact(g) is None)


@pytest.mark.parametrize(
    "call, kind, message",
    [
        (lambda: mod(5, "x") + mod(7, "x"), BadInputError, "characteristics differ"),
        (lambda: mod(5, "x").substitute(x=mod(7, "x")), BadInputError, "characteristics differ"),
        (lambda: mod(7, "x") * Fraction(1, 7), BadInputError, "7"),
        (lambda: mod(7, "x").evaluate(x=Fraction(1, 7)), BadInputError, "7"),
        (lambda: x / 0, BadInputError, "zero"),
        (lambda: mod(7, "x").div_exact(7), BadInputError, "zero"),
        (lambda: 1 / x, BadInputError, "remainder"),
        (lambda: x**-1, BadInputError, "exponent"),
        (lambda: x**2**32, BadInputError, "exponent"),
        (lambda: x**HALF, TypeError, "unsupported operand"),
        (lambda: 0.5 * x, TypeError, "unsupported operand"),
        (lambda: x + "y", TypeError, "unsupported operand"),
        (lambda: x.div_exact("x"), TypeError, "not str"),
        (lambda: x.derivative("y"), BadInputError, "`y` is not among"),
        (lambda: (x * y).derivative(), BadInputError, "name one"),
        (lambda: x.substitute(y=1), BadInputError, "`y` is not among"),
        (lambda: x.substitute(x=0.5), TypeError, "not float"),
        (lambda: x.substitute({"x": 1}, x=2), BadInputError, "two values"),
        (lambda: (x * y).evaluate(x=1), BadInputError, "no value for y"),
        (lambda: x.evaluate(x=y), TypeError, "an int or a Fraction"),
    ],
)
def test_bad_input_names_its_cause(call, kind, message):
    with pytest.raises(kind, match=message):
        call()


def test_an_operand_from_sympy_gives_its_expression():
    assert x + sympy.Symbol("z") == sympy.Symbol("x") + sympy.Symbol("z")


def test_results_pickle_as_plain_data():
    f = (x + HALF) ** 2
    assert pickle.loads(pickle.dumps(f)) == f and list(vars(f)) == ["variables", "characteristic", "terms", "radicals"]


def test_ctrl_c_stops_a_long_power():
    f = x + y + 1
    threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        f**900
