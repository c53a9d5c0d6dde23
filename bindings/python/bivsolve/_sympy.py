"""SymPy's expressions and relations, as polynomials where they are such, and otherwise as text."""

from dataclasses import dataclass
from typing import Any

from bivsolve._errors import BadInputError
from bivsolve._polynomial import Polynomial, exact_number

# The strongest that holds for a symbol is its constraint.
ASSUMPTIONS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}


@dataclass(frozen=True)
class Formula:
    """Text with radicals, denominators or comparisons, and the names that are variables in it."""

    text: str
    variables: tuple[str, ...]


def is_sympy(item: Any) -> bool:
    return type(item).__module__.startswith("sympy.") and hasattr(item, "free_symbols")


def from_sympy(item: Any) -> Polynomial | Formula:
    import sympy

    if isinstance(item, sympy.And):
        return formula(item, " & ".join(relation_text(part) for part in item.args))
    if item.is_Relational and not isinstance(item, sympy.Equality):
        return formula(item, relation_text(item))
    characteristic = item.domain.characteristic() if isinstance(item, sympy.Poly) else 0
    expression = item.lhs - item.rhs if isinstance(item, sympy.Equality) else item.as_expr()
    symbols, is_exact = sorted(expression.free_symbols, key=str), not expression.has(sympy.Float)
    try:
        terms = (
            sympy.Poly(expression, *symbols, domain=None if is_exact else "EX").terms()
            if symbols
            else [((), expression)]
        )
    except sympy.PolynomialError as error:
        if not is_exact or not expression.is_rational_function(*symbols):
            raise BadInputError(f"{item} is no polynomial") from error
        terms = None
    # A denominator that SymPy has cancelled in the polynomial still has zeros to remove.
    divides = any(power.exp.is_negative and power.base.free_symbols for power in expression.atoms(sympy.Pow))
    if terms is None or (is_exact and (divides or any(c.is_algebraic and not c.is_Rational for _, c in terms))):
        return formula(item, expression_text(expression))
    return Polynomial(tuple(map(str, symbols)), characteristic, {m: exact_number(c) for m, c in terms})


def formula(item: Any, text: str) -> Formula:
    return Formula(text, tuple(sorted(map(str, item.free_symbols))))


def expression_text(expression: Any) -> str:
    import sympy

    if expression.has(sympy.Float):
        raise TypeError(f"a number in {expression} is not exact: give a Rational, or write it in text")
    with sympy.evaluate(False):
        return str(expression.xreplace({sympy.I: sympy.Symbol("sqrt(-1)")})).replace("**", "^")


def relation_text(relation: Any) -> str:
    if not relation.is_Relational:
        raise BadInputError(f"{relation} is no equation or inequality")
    return f"{expression_text(relation.lhs)} {relation.rel_op} {expression_text(relation.rhs)}"


def assumptions(items: list[Any]) -> list[Formula]:
    """The constraints that the symbols in these items were declared with."""
    symbols = sorted({symbol for item in items if is_sympy(item) for symbol in item.free_symbols}, key=str)
    signs = [next((sign for name, sign in ASSUMPTIONS.items() if getattr(s, f"is_{name}")), "") for s in symbols]
    return [Formula(f"{symbol} {sign} 0", (str(symbol),)) for symbol, sign in zip(symbols, signs, strict=True) if sign]
