"""Reading a text without solving it."""

from dataclasses import dataclass
from typing import Unpack

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context
from bivsolve._input import Variables, joined_names
from bivsolve._polynomial import Polynomial, from_handles


@dataclass(frozen=True)
class System:
    """A text as it was understood. `str` gives what the program's `--echo` prints."""

    polynomials: tuple[Polynomial, ...]
    parameters: tuple[str, ...]
    # What a person should be told: what was taken for the unknowns, and what was not applied.
    notes: tuple[str, ...]

    def __str__(self) -> str:
        first = self.polynomials[0]
        header = f"{','.join(first.variables)}\n{first.characteristic}\n" * bool(first.variables)
        comment = f"# with --params {','.join(self.parameters)}\n" * bool(self.parameters)
        return header + ",\n".join(map(str, self.polynomials)) + "\n" + comment


def parse(
    text: str, *, unknowns: Variables = None, characteristic: int | None = None, **limits: Unpack[Limits]
) -> System:
    """Reads what `solve` reads: equations, a file in msolve's format, or the lines of a worksheet.

    >>> parse("r := 2: solve(a*x^2 = r, x);").polynomials
    (a*x^2-2,)
    """
    context = Context(**limits)

    def work() -> System:
        polys = context.system(text, "", joined_names(unknowns), characteristic)
        return System(from_handles(context, polys), context.parameters_of(polys[0]), context.notes)

    return interruptibly(context, work)
