"""A model of the part of Maple that bindings/maple uses, written from Maple's manual. Its algebra is SymPy's."""

from maple_model.interpreter import Maple
from maple_model.values import Equation, MapleError, Sequence, Set

__all__ = ["Equation", "Maple", "MapleError", "Sequence", "Set"]
