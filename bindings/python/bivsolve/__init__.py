"""Exact solving and factoring of polynomials.

A polynomial is given as text, a dict from exponents to coefficients, a nested list or array of
coefficients, or a SymPy expression. Numbers come back as ints and Fractions. `bivsolve.sage` takes
and gives Sage's objects.
"""

from pathlib import Path as _Path

from bivsolve._algebra import (
    Factorization,
    factor,
    polynomial,
    roots,
    roots_over,
    squarefree_decomposition,
)
from bivsolve._components import IrreducibleComponent
from bivsolve._core import version as _version
from bivsolve._elimination import cofactors, content, discriminant, gcd, resultant
from bivsolve._errors import (
    BadInputError,
    DegreeLimitError,
    Error,
    InternalError,
    MemoryLimitError,
    TimeLimitError,
    UnsupportedError,
)
from bivsolve._field import Field
from bivsolve._groebner import GroebnerBasis, groebner
from bivsolve._modulo import Case, modulo
from bivsolve._parametric import Chain, minimal_polynomial, reorder
from bivsolve._parse import System, parse
from bivsolve._plot import Picture, plot
from bivsolve._points import Interval, Point
from bivsolve._polynomial import Polynomial
from bivsolve._solve import Component, SigmaClass, Solution, solve
from bivsolve._split import PrimitiveElement, SplittingField, split
from bivsolve._topology import Topology, topology

__version__ = _version()
__all__ = [
    "Topology",
    "topology",
    "BadInputError",
    "Case",
    "Chain",
    "Component",
    "DegreeLimitError",
    "Error",
    "Factorization",
    "Field",
    "GroebnerBasis",
    "InternalError",
    "Interval",
    "IrreducibleComponent",
    "MemoryLimitError",
    "Picture",
    "Point",
    "Polynomial",
    "PrimitiveElement",
    "SigmaClass",
    "Solution",
    "SplittingField",
    "System",
    "TimeLimitError",
    "UnsupportedError",
    "cofactors",
    "content",
    "discriminant",
    "factor",
    "gcd",
    "get_include",
    "get_library_dir",
    "groebner",
    "minimal_polynomial",
    "modulo",
    "parse",
    "plot",
    "polynomial",
    "reorder",
    "resultant",
    "roots",
    "roots_over",
    "solve",
    "split",
    "squarefree_decomposition",
]


def get_include() -> str:
    """The folder of the C headers, for extensions that cimport `bivsolve.capi`."""
    return str(_Path(__file__).parent / "include")


def get_library_dir() -> str:
    """The folder of this package's libbivsolve.so."""
    return str(_Path(__file__).parent)


# Pickles then hold the public names, and outlive any move between the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
