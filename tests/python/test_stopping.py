"""Every algorithm stops at its time limit, however far it has come. benches/limits.py measures how soon."""

import time

import pytest

import bivsolve

CURVES = "(x+2y+3)^40+x, (3x-y+1)^40+3^999*y"
CYCLIC_9 = [
    *("+".join("*".join(f"x{(i + j) % 9}" for j in range(length)) for i in range(9)) for length in range(1, 9)),
    "x0*x1*x2*x3*x4*x5*x6*x7*x8-1",
]
# No call here would end by itself in this many seconds of the processor's time.
MAX_SECONDS = 1.5


@pytest.mark.parametrize(
    ("call", "text", "options"),
    [
        (bivsolve.polynomial, "(x+y+1)^900", {}),
        (bivsolve.solve, CURVES, {"strategy": "multimodular"}),
        (bivsolve.solve, CURVES, {"strategy": "lifting"}),
        (bivsolve.solve, "x,y\n2\nx^256-x, y^256-y", {}),
        (bivsolve.solve, "x^15, y^15, z^15", {}),
        (bivsolve.solve, "(x+y+a+b+1)^9+x, (x-y+a*b)^9+y", {"parameters": "a,b"}),
        (bivsolve.groebner, CYCLIC_9, {}),
        (bivsolve.groebner, CYCLIC_9, {"characteristic": 65521, "order": "lex"}),
        (bivsolve.groebner, "x^12-y-z^5-1, y^11-z^3*x-2, z^10-x*y-3", {"order": "lex"}),
        (bivsolve.reorder, "x-(t+2)^150-t, y-(t-3)^149", {"order": "x,y,t"}),
        (bivsolve.factor, "x^20000+x+1", {}),
        (bivsolve.factor, "x^150-3", {"over": "a^150-3"}),
        (bivsolve.split, "x^7-x-1", {"primitive": True}),
        (lambda text, **limits: bivsolve.solve(text).complex(**limits), "x^5000-x-1", {}),
    ],
)
def test_a_long_call_stops(call, text, options):
    for limit in [0.01, 0.2]:
        start = time.process_time()
        with pytest.raises(bivsolve.TimeLimitError):
            call(text, **options, timeout=limit)
        assert time.process_time() - start < MAX_SECONDS
