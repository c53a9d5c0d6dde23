"""Computing modulo triangular sets of Sage's polynomials."""

from collections.abc import Sequence
from typing import Any

import bivsolve
from bivsolve._modulo import Operation
from bivsolve.sage._convert import from_sage, to_sage
from bivsolve.sage._solve import System


def modulo(operation: Operation, sets: Sequence[Any], operands: Sequence[Any] = (), **limits: Any) -> list[Any]:
    """Pairs of a monic set and the values modulo it. A set starts in the ring's last variable."""
    system = System([*sets, *operands])
    plain = [from_sage(f, system.order) for f in system.generators]
    cases = bivsolve.modulo(operation, plain[: len(sets)], plain[len(sets) :], **limits)
    return [tuple([to_sage(system.ring, f, system.order) for f in part] for part in (c.set, c.values)) for c in cases]
