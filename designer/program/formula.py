"""Nonlinear formulas: their values, gradients and substitutions."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from operator import mul, truediv
from typing import Any

from designer.program.model import Disjunction, Formula, Linear, Row, all_terms

Point = Sequence[float] | Mapping[int, float]

ARITHMETIC: dict[str, Callable[..., Any]] = {"+": lambda *terms: sum(terms), "*": mul, "/": truediv}
"""The operations that are the same for numbers and for a solver's variables."""
_OPERATIONS: dict[str, Any] = {
    **ARITHMETIC,
    "^": math.pow,
    "exp": math.exp,
    "ln": math.log,
    "sqrt": math.sqrt,
}
_SLOPES: dict[str, tuple[Callable[..., float], ...]] = {
    "*": (lambda _, right: right, lambda left, _: left),
    "/": (lambda _, bottom: 1 / bottom, lambda top, bottom: -top / bottom**2),
    "^": (
        lambda base, power: power * math.pow(base, power - 1),
        lambda base, power: math.pow(base, power) * math.log(base),
    ),
    "exp": (math.exp,),
    "ln": (lambda value: 1 / value,),
    "sqrt": (lambda value: 0.5 / math.sqrt(value),),
}


def _or_nan(function: Callable[..., float], arguments: list[float]) -> float:
    try:
        return function(*arguments)
    except (ArithmeticError, ValueError):
        return math.nan


def evaluate(formula: Formula, point: Point) -> float:
    """NaN where the formula has no value."""
    if not isinstance(formula, tuple):
        return formula
    if formula[0] == "var":
        return point[formula[1]]
    return _or_nan(_OPERATIONS[formula[0]], [evaluate(part, point) for part in formula[1:]])


def gradient(formula: Formula, point: Point) -> Linear:
    """An entry is NaN where the formula has no slope."""
    if not isinstance(formula, tuple):
        return {}
    if formula[0] == "var":
        return {formula[1]: 1.0}
    values = [evaluate(part, point) for part in formula[1:]]
    total: Linear = {}
    for index, part in enumerate(formula[1:]):
        if inner := gradient(part, point):
            slope = 1.0 if formula[0] == "+" else _or_nan(_SLOPES[formula[0]][index], values)
            add_to(total, inner, slope)
    return total


def substitute(formula: Formula, replacement: Callable[[int], Formula]) -> Formula:
    """Replaces each column, and works out the parts that become constant."""
    if not isinstance(formula, tuple):
        return formula
    if formula[0] == "var":
        return replacement(formula[1])
    parts = [substitute(part, replacement) for part in formula[1:]]
    if not any(isinstance(part, tuple) for part in parts):
        return _or_nan(_OPERATIONS[formula[0]], parts)
    return (formula[0], *parts)


def as_expression(
    formula: Formula, variables: list[Any], operations: Mapping[str, Callable[..., Any]]
) -> Any:
    """The formula in a modelling library's own variables and operations."""
    if not isinstance(formula, tuple):
        return formula
    if formula[0] == "var":
        return variables[formula[1]]
    return operations[formula[0]](*(as_expression(part, variables, operations) for part in formula[1:]))


def columns_of(formula: Formula | None) -> Iterator[int]:
    if isinstance(formula, tuple):
        if formula[0] == "var":
            yield formula[1]
        else:
            for part in formula[1:]:
                yield from columns_of(part)


def is_near_pole(formula: Formula | None, point: Point) -> bool:
    """Whether a divisor, or the argument of a logarithm, is almost zero."""
    if not isinstance(formula, tuple) or formula[0] == "var":
        return False
    is_reciprocal = formula[0] == "^" and evaluate(formula[2], point) < 0
    watched = formula[2] if formula[0] == "/" else formula[1] if formula[0] == "ln" or is_reciprocal else 1.0
    return abs(evaluate(watched, point)) < 1e-7 or any(is_near_pole(part, point) for part in formula[1:])


def as_formula(linear: Linear, constant: float = 0.0) -> Formula:
    parts: list[Formula] = [
        ("var", column) if weight == 1 else ("*", weight, ("var", column))
        for column, weight in linear.items()
    ]
    if constant or not parts:
        parts.append(float(constant))
    return parts[0] if len(parts) == 1 else ("+", *parts)


def add_to(total: Linear, linear: Linear, factor: float = 1.0) -> Linear:
    """Adds in place, and keeps no zero entry."""
    for column, weight in linear.items():
        if combined := total.get(column, 0.0) + factor * weight:
            total[column] = combined
        else:
            total.pop(column, None)
    return total


def row_columns(row: Row) -> Iterator[int]:
    yield from row.linear
    yield from columns_of(row.formula)


def disjunction_columns(*disjunctions: Disjunction) -> dict[int, None]:
    """The columns in their rows at any depth, as an ordered set."""
    return {
        column: None for term in all_terms(disjunctions) for row in term.rows for column in row_columns(row)
    }


def renumbered(row: Row, places: Mapping[int, int]) -> Row:
    """The same row on other columns."""
    linear = {places[column]: weight for column, weight in row.linear.items()}
    return replace(
        row, linear=linear, formula=substitute(row.formula, lambda column: ("var", places[column]))
    )


def activity(row: Row, point: Point) -> float:
    linear = sum(weight * point[column] for column, weight in row.linear.items())
    return linear if row.formula is None else linear + evaluate(row.formula, point)


def violation(row: Row, point: Point) -> float:
    value = activity(row, point)
    return math.inf if math.isnan(value) else max(row.lower - value, value - row.upper, 0.0)
