"""Finds a row that is plainly not convex: one with a chord on the wrong side of its formula."""

import math
import random
from collections import Counter

from designer.program.formula import columns_of, evaluate
from designer.program.model import Formula, Program, Row

_CHORDS = 60
_REACH = 100.0


def nonconvex_row(program: Program) -> Row | None:
    """An equality counts as convex if one of its sides is, as in equality relaxation.

    Where it only defines a cost or the goal, the side that the objective presses on must be that one.
    """
    mentions = Counter(column for row in program.rows for column in row.linear)
    for row in (row for row in program.all_rows() if row.formula is not None):
        limited = {side for side, limit in ((1, row.upper), (-1, row.lower)) if math.isfinite(limit)}
        broken = limited & _broken_sides(row.formula, program)
        if row.lower != row.upper:
            is_nonconvex = bool(broken)
        else:
            own = any(row is each for each in program.rows)
            pressed = {
                1 if (weight * program.objective[column] > 0) == program.maximize else -1
                for column, weight in row.linear.items()
                if program.objective.get(column) and mentions[column] == own
            }
            is_nonconvex = broken == limited or bool(broken & pressed)
        if is_nonconvex:
            return row
    return None


def _broken_sides(formula: Formula, program: Program) -> set[int]:
    """Has 1 if some chord lies below the formula, and -1 if one lies above."""
    chance, spans, sides = random.Random(0), {}, set()
    for column in columns_of(formula):
        nearest = min(max(0.0, program.lower[column]), program.upper[column])
        spans[column] = (
            max(program.lower[column], nearest - _REACH),
            min(program.upper[column], nearest + _REACH),
        )
    for _ in range(_CHORDS):
        one, other = ({column: chance.uniform(*span) for column, span in spans.items()} for _ in range(2))
        ends = evaluate(formula, one), evaluate(formula, other)
        bulge = (
            evaluate(formula, {column: (one[column] + other[column]) / 2 for column in spans}) - sum(ends) / 2
        )
        if abs(bulge) > 1e-9 * (1 + sum(map(abs, ends))):
            sides.add(1 if bulge > 0 else -1)
    return sides
