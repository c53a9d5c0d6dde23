"""Sage's polynomials and ideals in, Sage's objects out, shaped like the results of Sage's own methods.

As in Sage, the first variable is the greatest. Every function also takes the keywords `threads`,
`seed`, `timeout`, `max_memory` and `composition`. Those that solve take `certify`, `error_bits` and
`strategy` too, and `minimal_polynomial` and `reorder` take the last two. Those that compute a Gröbner
basis take the first two. Those that solve take fractions too, and `where`, a list of relations, symbolic or as text.
"""

from bivsolve.sage._elimination import cofactors, content, discriminant, gcd, resultant
from bivsolve.sage._factor import factor, squarefree_decomposition
from bivsolve.sage._groebner import (
    elimination_ideal,
    groebner_basis,
    hilbert_series,
    minimal_associated_primes,
    normal_form,
    radical,
    saturation,
)
from bivsolve.sage._modulo import modulo
from bivsolve.sage._parametric import minimal_polynomial, reorder, solve_generically
from bivsolve.sage._solve import rational_univariate_representation, triangular_decomposition
from bivsolve.sage._split import splitting_field
from bivsolve.sage._topology import topology
from bivsolve.sage._variety import variety

__all__ = [
    "cofactors",
    "content",
    "discriminant",
    "elimination_ideal",
    "factor",
    "gcd",
    "groebner_basis",
    "hilbert_series",
    "minimal_associated_primes",
    "minimal_polynomial",
    "modulo",
    "normal_form",
    "radical",
    "rational_univariate_representation",
    "reorder",
    "resultant",
    "saturation",
    "solve_generically",
    "splitting_field",
    "squarefree_decomposition",
    "topology",
    "triangular_decomposition",
    "variety",
]
