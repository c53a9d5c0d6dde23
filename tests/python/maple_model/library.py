"""Maple's own commands."""

import ctypes
import os
import re
from types import SimpleNamespace

import sympy

from maple_model.values import NULL, Equation, Indexed, MapleError, Sequence, Set, sequence

INTEGERS = {Indexed("integer", (4,)): ctypes.c_int32, Indexed("integer", (8,)): ctypes.c_int64}


def has_type(value, kind):
    if isinstance(kind, Set):
        return any(has_type(value, one) for one in kind)
    if isinstance(kind, Indexed):
        assert kind.name == "polynom" and str(kind.arguments[0]) == "rational"
        variables = kind.arguments[1]
        return (
            isinstance(value, sympy.Expr)
            and value.is_polynomial(*variables)
            and all(c.is_Rational for c in value.as_poly(*variables).coeffs())
        )
    kinds = {"list": tuple, "set": Set, "table": dict, "string": str, "equation": Equation, "name": sympy.Symbol}
    return getattr(value, "is_Integer", False) if str(kind) == "integer" else type(value) is kinds[str(kind)]


def contains_type(value, kind):
    if isinstance(kind, Set):
        return any(contains_type(value, one) for one in kind)
    if isinstance(value, tuple | Equation):
        return any(
            contains_type(part, kind) for part in (value if isinstance(value, tuple) else (value.lhs, value.rhs))
        )
    return value.has(*{"float": [sympy.Float], "`<`": [sympy.Lt, sympy.Gt], "`<=`": [sympy.Le, sympy.Ge]}[str(kind)])


def sprintf(pattern, *values):
    def text(value):
        if isinstance(value, sympy.Ne):
            return f"{text(value.lhs)} <> {text(value.rhs)}"
        return str(value).replace("**", "^")

    values = list(values)
    if "%q" in pattern:
        assert pattern.count("%") == 1, "%q takes all the arguments that are left"
        return pattern.replace("%q", ", ".join(map(text, values)))
    return re.sub("%[ad]", lambda _: text(values.pop(0)), pattern)


def array(bounds, datatype):
    assert bounds.arguments[0] == 1
    return (INTEGERS[datatype.rhs] * int(bounds.arguments[1]))()


def c_type(descriptor):
    if isinstance(descriptor, Indexed) and descriptor.name == "ARRAY":
        return ctypes.POINTER(INTEGERS[descriptor.arguments[0].rhs])
    return ctypes.c_char_p if str(descriptor) == "string" else INTEGERS[descriptor]


class External:
    """A function that is called through exactly its declared types."""

    def __init__(self, watch, name, *declarations):
        typed = [(str(d.arguments[0]), c_type(d.arguments[1])) for d in declarations if isinstance(d, Indexed)]
        [path] = [d.rhs for d in declarations if isinstance(d, Equation) and str(d.lhs) == "LIB"]
        self.watch, self.name, self.function = watch, str(name), ctypes.CDLL(path)[str(name)]
        self.function.argtypes = [kind for name, kind in typed if name != "RETURN"]
        self.function.restype = dict(typed).get("RETURN")

    def __call__(self, *arguments):
        def converted(value):
            return (
                value.encode() if isinstance(value, str) else value if isinstance(value, ctypes.Array) else int(value)
            )

        if len(arguments) != len(self.function.argtypes):
            raise MapleError(f"{self.name} got {len(arguments)} arguments")
        result = self.function(*map(converted, arguments))
        self.watch(self.name, arguments, result)
        return NULL if result is None else result.decode() if isinstance(result, bytes) else sympy.Integer(result)


def commands(maple):
    chain_tools = SimpleNamespace(
        Empty=lambda ring: Indexed("chain", ()), Chain=lambda polys, *_: Indexed("chain", polys)
    )
    return {
        "NULL": NULL,
        "true": True,
        "false": False,
        "Digits": sympy.Integer(10),
        "Array": array,
        "ListTools": SimpleNamespace(Reverse=lambda items: items[::-1]),
        "StringTools": SimpleNamespace(SubstituteAll=str.replace),
        "RegularChains": SimpleNamespace(PolynomialRing=lambda *_: Indexed("ring", ()), ChainTools=chain_tools),
        "cat": lambda *parts: "".join(map(str, parts)),
        "convert": lambda value, kind: {"string": str, "symbol": sympy.Symbol}[str(kind)](value),
        "define_external": lambda *arguments: External(lambda *call: maple.watch(*call), *arguments),
        "diff": sympy.diff,
        "eval": lambda value: value,
        "evalf": lambda value, digits: sympy.N(value, digits),
        "expand": sympy.expand,
        "getenv": lambda name: os.environ.get(name, NULL),
        "hastype": contains_type,
        "I": sympy.I,
        "sqrt": sympy.sqrt,
        "indets": lambda value, _: Set(value.free_symbols),
        "iquo": lambda a, b: a // b,
        "lcoeff": sympy.LC,
        "lhs": lambda equation: equation.lhs,
        "member": lambda value, items: value in items,
        "nops": lambda items: sympy.Integer(len(items)),
        "op": lambda items: sequence([Sequence(items)]),
        "parse": maple.run,
        "rhs": lambda equation: equation.rhs,
        "sprintf": sprintf,
        "subs": lambda equations, value: value.xreplace({e.lhs: e.rhs for e in equations}),
        "table": lambda entries=(): {e.lhs: e.rhs for e in entries},
        "type": has_type,
    }
