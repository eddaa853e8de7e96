"""Numbers that lie too far apart for a solver, even in the best units."""

import math
from dataclasses import replace
from itertools import chain

from designer.program.intervals import row_range
from designer.program.magnitudes import has_size
from designer.program.model import Program, Row

TINIEST, HUGEST = 2e-9, 1e14
"""HiGHS drops coefficients up to 1e-9 and refuses those from 1e15. SCIP takes the former for zero."""
ENDLESS = 1e20
"""Solvers take this for infinity."""
_SMALL, _GREAT, _GREAT_LIMIT = 1e-5, 1e5, 1e8


def is_doubtful(program: Program) -> bool:
    """Whether one solver's word on a flat program is too little."""
    weights = [abs(weight) for row in program.rows for weight in row.linear.values()]
    prices = [abs(weight) for weight in program.objective.values()]
    limits = chain(program.lower, program.upper, *((row.lower, row.upper) for row in program.rows))
    return (
        min(weights, default=1) < _SMALL
        or max(weights, default=1) > _GREAT
        or max(prices, default=1) > _GREAT_LIMIT * min(prices, default=1)
        or any(_GREAT_LIMIT < abs(limit) < math.inf for limit in limits)
    )


def at_most_huge(lower: float) -> float:
    """A lower limit that no solver takes for infinite."""
    return min(lower, ENDLESS / 10)


def loadable(row: Row, program: Program) -> Row:
    """The row with only such coefficients as a solver keeps. No point that satisfied it is lost."""
    if row.lower >= ENDLESS or row.upper <= -ENDLESS:
        row = replace(row, lower=at_most_huge(row.lower), upper=-at_most_huge(-row.upper))
    if all(TINIEST <= abs(weight) <= HUGEST for weight in row.linear.values()):
        return row
    sizes = list(map(abs, filter(has_size, row.linear.values())))
    if sizes:
        row = divided(row, max(min(1.0, min(sizes) / TINIEST / 2, max(sizes) / _GREAT), max(sizes) / HUGEST))
    lost = {column: weight for column, weight in row.linear.items() if abs(weight) < TINIEST}
    least, most = row_range(Row(lost), program.lower, program.upper)
    kept = {column: weight for column, weight in row.linear.items() if column not in lost}
    return replace(row, linear=kept, lower=row.lower - most, upper=row.upper - least)


def divided(row: Row, unit: float) -> Row:
    linear = {column: weight / unit for column, weight in row.linear.items()}
    formula = None if row.formula is None else ("*", 1 / unit, row.formula)
    return replace(row, linear=linear, lower=row.lower / unit, upper=row.upper / unit, formula=formula)
