"""Lists are Python's tuples, tables its dicts, and numbers and polynomials SymPy's."""

from dataclasses import dataclass


class MapleError(Exception):
    pass


class Sequence(tuple):
    pass


class Set(tuple):
    def __new__(cls, items):
        return super().__new__(cls, sorted(set(items), key=str))


@dataclass(frozen=True)
class Equation:
    lhs: object
    rhs: object


@dataclass(frozen=True)
class Indexed:
    """An indexed name, such as integer[8], or a call that stays unevaluated."""

    name: str
    arguments: tuple


NULL = Sequence()


def flatten(values):
    return tuple(item for value in values for item in (value if isinstance(value, Sequence) else [value]))


def sequence(values):
    items = flatten(values)
    return items[0] if len(items) == 1 else Sequence(items)
