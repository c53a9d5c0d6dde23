"""Extension fields."""

from dataclasses import dataclass

from bivsolve._core import Context, Handle
from bivsolve._errors import BadInputError
from bivsolve._polynomial import Polynomial, from_handles


@dataclass(frozen=True)
class Field:
    """An extension of the prime field. Its generators are the first variables of the polynomials over it."""

    generators: tuple[str, ...]
    # The minimal polynomial of each generator over the field before it.
    tower: tuple[Polynomial, ...]
    # What each stands for: a radical such as "sqrt(2)", "I" for the imaginary unit, or else its own name.
    values: tuple[str, ...]


def read_field(context: Context, ring: Handle) -> Field | None:
    """None for a prime field."""
    tower = from_handles(context, context.tower(ring))
    return Field(tower[0].variables[: len(tower)], tower, context.generator_values(ring)) if tower else None


def defined_names(context: Context, tower: list[Handle]) -> str:
    """The variable that each polynomial defines, separated by commas."""
    names: list[str] = []
    for h in from_handles(context, tower):
        new = [name for name in h.variables if h.degree(name) > 0 and name not in [*names, *dict(h.radicals)]]
        if len(new) != 1:
            raise BadInputError(
                "each defining polynomial must involve exactly one variable that those before it do not"
            )
        names += new
    return ",".join(names)
