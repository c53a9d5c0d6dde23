"""Pictures of two curves."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context
from bivsolve._input import Variables, to_handles


@dataclass(frozen=True, repr=False)
class Picture:
    """An SVG document, which a notebook shows."""

    svg: str

    def save(self, path: str | PathLike[str]) -> None:
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<SVG picture of {len(self.svg)} characters>"


def plot(curves: Any, variables: Variables = None, *, window: Sequence[Any] = (), **limits: Unpack[Limits]) -> Picture:
    """Draws two curves over Q and their real solutions. `window` is (xmin, xmax, ymin, ymax); by default all show."""
    context, ends = Context(**limits), ",".join(map(str, window))
    return Picture(interruptibly(context, lambda: context.plot(to_handles(context, curves, variables, None), ends)))
