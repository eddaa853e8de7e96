"""Where formulas have a value. A term's formula need have none while the term is not taken."""

import math
import random
from collections.abc import Iterable

from designer.methods.rows import setting_of
from designer.program.formula import columns_of, disjunction_columns, evaluate
from designer.program.intervals import Bounds, formula_range
from designer.program.model import Formula, MissingBound, Program, Row, Unsuitable

_ATTEMPTS = 400
_MODEST = 1e9


def require_bounds(program: Program) -> None:
    """Every column inside a disjunction needs both of its bounds."""
    require_bounded(program, disjunction_columns(*program.disjunctions))


def require_bounded(program: Program, columns: Iterable[int]) -> None:
    for column in sorted(columns):
        if program.upper[column] == math.inf:
            raise MissingBound(column, "upper")
        if program.lower[column] == -math.inf:
            raise MissingBound(column, "lower")


def has_value_throughout(formula: Formula | None, lower: Bounds, upper: Bounds) -> bool:
    if not isinstance(formula, tuple) or formula[0] == "var":
        return True
    if not all(has_value_throughout(part, lower, upper) for part in formula[1:]):
        return False
    least = formula_range(formula[1], lower, upper)[0]
    match formula:
        case ("ln", _) | ("^", _, tuple()) if least <= 0:
            return False
        case ("sqrt", _) if least < 0:
            return False
        case ("^", _, float(exponent) | int(exponent)) if least < 0 and exponent % 1:
            return False
    return all(map(math.isfinite, formula_range(formula, lower, upper)))


def point_with_value(row: Row, lower: Bounds, upper: Bounds) -> dict[int, float]:
    """Zero if the row's formula has a value there, or else such a point, within the bounds if possible."""
    point = dict.fromkeys(columns_of(row.formula), 0.0)
    chance = random.Random(0)
    for attempt in range(2 * _ATTEMPTS):
        if abs(evaluate(row.formula, point)) < _MODEST:
            return point
        # Small numbers are tried first, as they are kinder to the solver.
        reach = 10.0 ** (1 + attempt % _ATTEMPTS // 50)
        for column in point:
            nearest = min(max(0.0, lower[column]), upper[column])
            low, high = nearest - reach, nearest + reach
            if attempt < _ATTEMPTS:
                low, high = max(low, lower[column]), min(high, upper[column])
            point[column] = low + (high - low) * (chance.random() if attempt else 0.5)
    raise Unsuitable(f"No point was found at which {setting_of(row)} has a value.")
