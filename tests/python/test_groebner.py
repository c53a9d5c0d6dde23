"""bivsolve.groebner, against SymPy."""

import pickle
import random

import pytest
import sympy

import bivsolve

x, y, z = sympy.symbols("x y z")


def expression(f):
    return sympy.sympify(str(f).replace("^", "**"))


@pytest.mark.parametrize(("order", "sympy_order"), [("grevlex", "grevlex"), ("lex", "lex"), ("deglex", "grlex")])
@pytest.mark.parametrize("characteristic", [0, 7])
def test_bases_and_normal_forms_are_sympys(order, sympy_order, characteristic):
    rng, field = random.Random(1), {"modulus": characteristic} if characteristic else {"domain": "QQ"}

    def polynomial():
        return sum(rng.randint(1, 6) * sympy.prod(rng.choices([1, x, y, z], k=2)) for _ in range(3))

    for _ in range(8):
        generators, f = [polynomial() for _ in range(rng.randint(2, 3))], sympy.expand(polynomial() ** 2)
        ours = bivsolve.groebner(generators, "x,y,z", characteristic, order=order)
        theirs = sympy.groebner(generators, z, y, x, order=sympy_order, **field)
        assert [sympy.Poly(expression(g), z, y, x, **field).monic() for g in ours] == [
            g.monic() for g in reversed(theirs.polys)
        ]
        assert sympy.Poly(expression(ours.normal_form(f)) - theirs.reduce(f)[1], z, y, x, **field).is_zero


def test_a_pasted_ring_keeps_its_order():
    basis = bivsolve.groebner("ring r = 7, (x,y), lp; ideal i = x2+y2-1, x-y; std(i);")
    assert (basis.order, basis.variables, basis.certainty) == ("lex", ("y", "x"), "proved")
    assert [str(f) for f in basis] == ["y^2+3", "x+6*y"]


@pytest.mark.parametrize("copy", [lambda basis: basis, lambda basis: pickle.loads(pickle.dumps(basis))])
def test_parameters_and_pickles(copy):
    basis = copy(bivsolve.groebner("a*x - 1, y^2 - x", unknowns="x,y"))
    assert (basis.parameters, basis.variables, basis.dimension, basis.degree) == (("a",), ("x", "y"), 0, 2)
    assert basis.contains("a*y^2 - 1") and not basis.contains("y")
    assert basis.hilbert_numerator.coefficients() == [1, -1, -1, 1]
    zero = copy(bivsolve.groebner(["0"], "x"))
    assert len(zero) == 0 and str(zero.normal_form("x/2")) == "1/2*x"


@pytest.mark.parametrize("options", [{"order": "best"}, {"eliminate": "z"}, {"eliminate": "x", "parameters": "x"}])
def test_bad_options(options):
    with pytest.raises(bivsolve.BadInputError):
        bivsolve.groebner("x - y", **options)
