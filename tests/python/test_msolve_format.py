"""The program's msolve format, read as msolve's manual says."""

import pytest
import sympy
from sympy.abc import t


@pytest.fixture
def solve(built, run, tmp_path):
    def read(polynomials, *flags, p=0):
        (tmp_path / "in.ms").write_text(f"x,y\n{p}\n{polynomials}")
        text = run([built / "bivsolve", "solve", tmp_path / "in.ms", "--format", "msolve", *flags])
        assert text.endswith("]:\n")
        return sympy.sympify(text[:-2].replace("\n", "").replace("'", ""))

    return read


@pytest.mark.parametrize("p", [0, 65537])
@pytest.mark.parametrize(
    "polynomials, names, points, total",
    [
        ("x^2 + y^2 - 3, 2*x - 3*y - 1", "x y", 2, 2),
        ("x^2 - 2, 3*y - 1", "y x", 2, 2),
        ("x^2 - 2, y^2 - 1", "x y A", 4, 4),
        ("y^2 - x^3, x^2 + y^2 - 4*x", "x y", 5, 6),
    ],
)
def test_the_parametrization_solves_the_system(solve, polynomials, names, points, total, p):
    def poly(entry):
        assert len(entry[1]) == entry[0] + 1
        return sum(c * t**e for e, c in enumerate(entry[1]))

    dimension, (characteristic, count, degree, variables, form, (_, (w, den, rest))) = solve(polynomials, "--rur", p=p)
    assert (dimension, characteristic, degree, w[0]) == (0, p, total, points)
    assert variables == list(sympy.symbols(names)) and count == len(variables)
    values = [-poly(v[0]) / (poly(den) * (1 if p else v[1])) for v in rest] + [t]
    relations = [sum(c * v for c, v in zip(form, variables, strict=True))] if count == 3 else []
    for f in [*sympy.sympify(polynomials), *relations]:
        numerator = sympy.numer(sympy.together(f.subs(dict(zip(variables, values, strict=True)))))
        assert sympy.rem(numerator, poly(w), t, **({"modulus": p} if p else {})) == 0


def test_boxes_are_dyadic_and_in_the_right_order(solve):
    _, (_, boxes) = solve("x^2 - 2, 3*y - 1")
    _, _, (_, swapped) = solve("x^2 - 2, 3*y - 1", "--rur", "--real")
    assert [box[::-1] for box in swapped] == boxes and len(boxes) == 2
    assert boxes[1][0][0] < sympy.sqrt(2) < boxes[1][0][1] and boxes[1][1][0] < sympy.Rational(1, 3) < boxes[1][1][1]
    [[third, _]] = solve("3*x - 1, y")[1][1]
    assert third[0] < sympy.Rational(1, 3) < third[1] and all(end.q & (end.q - 1) == 0 for end in third)


def test_answers_with_no_boxes(solve):
    assert (solve("x, x - 1"), solve("x*y, x"), solve("x^2 + 1, y")) == ([-1], [1, 2, -1, []], [0, [1, []]])
