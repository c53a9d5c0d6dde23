"""The shape of real plane curves."""

from collections.abc import Sequence
from typing import Any

from sage.rings.rational_field import QQ
from sage.structure.sequence import Sequence as SageSequence

import bivsolve
from bivsolve.sage._convert import from_sage, sage_number
from bivsolve.sage._variety import enclosure


def topology(curves: Any, **options: Any) -> dict[str, Any]:
    """The certified graph of a polynomial or a list of them. The ring's first variable is the horizontal one.

    A vertex is a pair of real intervals, or None for a far end. `branches` maps the index of each singular one to its
    number of real branches. An edge is two indices and the list of its curves, and a region a point and its signs.
    """
    polynomials = SageSequence(curves if isinstance(curves, Sequence) else [curves])
    order, zero = range(polynomials.universe().ngens()), bivsolve.Interval(0, 0)
    found = bivsolve.topology([from_sage(f, order) for f in polynomials], **options)
    return {
        "connected": found.connected,
        "vertices": [box and tuple(enclosure(side, zero, True) for side in box) for box, _ in found.vertices],
        "branches": {k: count for k, (_, count) in enumerate(found.vertices) if count is not None},
        "edges": [(*ends, list(on)) for ends, on in found.edges],
        "regions": [(tuple(sage_number(QQ, x) for x in point), list(signs)) for point, signs in found.regions],
    }
