"""The certified shape of real plane curves."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Unpack

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context
from bivsolve._input import Variables, to_handles
from bivsolve._points import Interval
from bivsolve._polynomial import Number


class Vertex(NamedTuple):
    # None for the far end of an unbounded branch.
    box: tuple[Interval, Interval] | None
    # At a singular point the number of real branches, and elsewhere None.
    branches: int | None


class Edge(NamedTuple):
    # The indices of its vertices: the left or the lower one first.
    ends: tuple[int, int]
    # The indices of the curves that it lies on.
    curves: tuple[int, ...]


class Region(NamedTuple):
    point: tuple[Number, ...]
    # Of each polynomial.
    signs: tuple[int, ...]


@dataclass(frozen=True, repr=False)
class Topology:
    """A graph that is isotopic to the real points of plane curves, and the regions between them. It is proved."""

    variables: tuple[str, ...]
    # The number of connected components.
    connected: int
    vertices: tuple[Vertex, ...]
    edges: tuple[Edge, ...]
    regions: tuple[Region, ...]

    @property
    def isolated(self) -> int:
        return sum(vertex.branches == 0 for vertex in self.vertices)

    @property
    def singular(self) -> int:
        return sum(vertex.branches is not None for vertex in self.vertices)

    def __repr__(self) -> str:
        counts = f"connected={self.connected}, isolated={self.isolated}, singular={self.singular}"
        return f"Topology({counts}, regions={len(self.regions)})"


def topology(curves: Any, variables: Variables = None, **limits: Unpack[Limits]) -> Topology:
    """The shape of the curves over Q in a list or a text. The first variable is the horizontal one.

    >>> topology("y^2 = x^2 (x - 1)")
    Topology(connected=2, isolated=1, singular=1, regions=2)
    """
    context = Context(**limits)

    def work() -> Topology:
        polys = to_handles(context, curves, variables, None)
        connected, vertices, edges, regions = context.topology(polys)
        return Topology(
            context.ring_of(polys[0])[0],
            connected,
            tuple(
                Vertex((Interval(*ends[:2]), Interval(*ends[2:])) if ends else None, None if count < 0 else count)
                for ends, count in vertices
            ),
            tuple(Edge(ends, tuple(on)) for ends, on in edges),
            tuple(Region(tuple(point), tuple(signs)) for point, signs in regions),
        )

    return interruptibly(context, work)
