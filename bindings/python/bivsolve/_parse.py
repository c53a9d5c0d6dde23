"""Reading a text without solving it."""

from dataclasses import dataclass
from typing import Unpack

from bivsolve._call import Limits, interruptibly
from bivsolve._core import Context
from bivsolve._field import Field, read_field
from bivsolve._input import Variables, joined_names
from bivsolve._polynomial import Polynomial, from_handles, own_variables


@dataclass(frozen=True)
class System:
    """A text as it was understood. `str` gives what the program's `--echo` prints."""

    polynomials: tuple[Polynomial, ...]
    parameters: tuple[str, ...]
    # What a person should be told: what was taken for the unknowns, and what was not applied.
    notes: tuple[str, ...]
    # The inequations and inequalities, with those of denominators and assumptions, such as "x-1 != 0".
    constraints: tuple[str, ...] = ()
    field: Field | None = None

    def __str__(self) -> str:
        first = self.polynomials[0]
        names, defined = own_variables(first), [] if self.field is None or first.radicals else self.field.tower
        header = f"{','.join(names)}\n{first.characteristic}\n" * bool(names)
        flags = {"params": self.parameters, "over": first.variables[: len(defined)]}
        comment = "".join(f" --{flag} {','.join(listed)}" for flag, listed in flags.items() if listed)
        lines = map(str, [*self.polynomials, *self.constraints, *defined])
        return header + ",\n".join(lines) + "\n" + f"# with{comment}\n" * bool(comment)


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
        ring = context.ring_handle(polys[0])
        return System(
            from_handles(context, polys),
            context.parameters_of(polys[0]),
            context.notes,
            context.constraints(ring),
            read_field(context, ring),
        )

    return interruptibly(context, work)
