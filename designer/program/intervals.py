"""Interval arithmetic. Ranges cover the points where a formula has a value."""

import math
from collections.abc import Mapping, Sequence

from designer.program.model import Formula, Row

Interval = tuple[float, float]
Bounds = Sequence[float] | Mapping[int, float]
EVERYTHING = (-math.inf, math.inf)


def times(left: Interval, right: Interval) -> Interval:
    corners = [a * b if a and b else 0.0 for a in left for b in right]
    return min(corners), max(corners)


def reciprocal(interval: Interval) -> Interval:
    low, high = interval
    if low < 0 < high or low == high == 0:
        return EVERYTHING
    return (1 / high if high else -math.inf), (1 / low if low else math.inf)


def exponential(interval: Interval) -> Interval:
    low, high = interval
    return math.exp(min(low, 700)), math.exp(high) if high < 700 else math.inf


def logarithm(interval: Interval) -> Interval:
    low, high = interval
    if high <= 0:
        return EVERYTHING
    return math.log(low) if low > 0 else -math.inf, math.log(high)


def power(interval: Interval, exponent: float) -> Interval:
    low, high = interval
    if exponent == 0:
        return 1.0, 1.0
    if exponent < 0:
        return reciprocal(power(interval, -exponent))
    if exponent % 2 == 0:
        low, high = max(low, -high, 0.0), max(high, -low)
    elif exponent % 2 != 1:
        low, high = max(low, 0.0), max(high, 0.0)
    return signed_power(low, exponent), signed_power(high, exponent)


def signed_power(value: float, exponent: float) -> float:
    try:
        return math.copysign(abs(value) ** exponent, value)
    except OverflowError:
        return math.copysign(math.inf, value)


def formula_range(formula: Formula, lower: Bounds, upper: Bounds) -> Interval:
    if not isinstance(formula, tuple):
        return formula, formula
    operator = formula[0]
    if operator == "var":
        return lower[formula[1]], upper[formula[1]]
    parts = [formula_range(part, lower, upper) for part in formula[1:]]
    match operator:
        case "+":
            return sum(part[0] for part in parts), sum(part[1] for part in parts)
        case "*":
            return power(parts[0], 2) if formula[1] == formula[2] else times(*parts)
        case "/":
            return times(parts[0], reciprocal(parts[1]))
        case "^" if parts[1][0] == parts[1][1]:
            return power(parts[0], parts[1][0])
        case "^":
            return exponential(times(parts[1], logarithm(parts[0]))) if parts[0][0] > 0 else EVERYTHING
        case "exp":
            return exponential(parts[0])
        case "ln":
            return logarithm(parts[0])
        case _:
            return power(parts[0], 0.5)


def row_range(row: Row, lower: Bounds, upper: Bounds) -> Interval:
    """How low and how high linear + formula can get within the bounds."""
    low, high = (0.0, 0.0) if row.formula is None else formula_range(row.formula, lower, upper)
    for column, weight in row.linear.items():
        if weight > 0:
            low += weight * lower[column]
            high += weight * upper[column]
        elif weight < 0:
            low += weight * upper[column]
            high += weight * lower[column]
    return low, high


def can_bind(row: Row, lower: Bounds, upper: Bounds) -> bool:
    """Whether the row says more than the bounds do. A formula always does, as it must have a value."""
    if row.formula is not None:
        return True
    low, high = row_range(row, lower, upper)
    return low < row.lower - 1e-10 or high > row.upper + 1e-10
