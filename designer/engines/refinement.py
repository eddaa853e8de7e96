"""Moves a point that satisfies the rows to a solver's tolerance onto them, to nearly the last digit.

The checker judges each balance against its own terms, so a small amount has to be as exact as a large one.
"""

import math
import time

from designer.engines import highs
from designer.program.formula import activity, add_to, columns_of, gradient
from designer.program.model import Linear, Program, Row
from designer.program.outcome import Control

_ROUGH = 2e-5
"""Beyond this, a row is broken by more than rounding. Below it, a value may be nothing but rounding."""
_EXACT = 1e-14
_STEPS = 4
_SECONDS = 1.0


def refined(program: Program, values: list[float]) -> list[float] | None:
    """Newton's method, with the least move at each step. The program is flat, with its integers fixed."""
    bounds = list(zip(program.lower, program.upper, strict=True))
    point = [min(max(value, low), high) for value, (low, high) in zip(values, bounds, strict=False)]
    if _worst(program, point, relative=True) > _ROUGH:
        return None
    control = Control(time.monotonic() + _SECONDS)
    for step in range(_STEPS):
        noise = _ROUGH if step == 0 else _EXACT
        point = [
            0.0 if abs(value) < noise and low <= 0 <= high else min(max(value, low), high)
            for value, (low, high) in zip(point, bounds, strict=True)
        ]
        if not _EXACT < (miss := _worst(program, point)) < math.inf:
            break
        if (moves := highs.solve(_moves(program, point, miss), control).values) is None:
            break
        point = [value + miss * (moves[2 * at] - moves[2 * at + 1]) for at, value in enumerate(point)]
    return point


def _room(row: Row, point: list[float]) -> tuple[float, float, float]:
    """How far the row's value may fall and rise, and the size of its largest linear term."""
    value = activity(row, point)
    size = max((abs(weight * point[column]) for column, weight in row.linear.items()), default=0.0)
    if math.isnan(value):
        return math.inf, math.inf, size
    # What floating point cannot resolve counts as no miss.
    return row.lower - value - _EXACT * size, row.upper - value + _EXACT * size, size


def _worst(program: Program, point: list[float], relative: bool = False) -> float:
    rooms = (_room(row, point) for row in program.rows)
    return max((max(low, -high) / (max(size, 1) if relative else 1) for low, high, size in rooms), default=0)


def _moves(program: Program, point: list[float], unit: float) -> Program:
    """Each column's move up and its move down. It costs most to move what is small."""
    moves = Program()
    for value, low, high in zip(point, program.lower, program.upper, strict=True):
        for room in (high - value, value - low):
            column = moves.add_column("", 0.0, min(room / unit, 1e7))
            moves.objective[column] = 1 / min(max(abs(value), 1e-2), 1e3)
    for row in program.rows:
        slopes: Linear = dict(row.linear)
        if row.formula is not None:
            curved = gradient(row.formula, point)
            for column in columns_of(row.formula):
                if not math.isfinite(curved.get(column, 0.0)):
                    moves.upper[2 * column] = moves.upper[2 * column + 1] = curved[column] = 0.0
            add_to(slopes, curved)
        low, high, _ = _room(row, point)
        linear = {2 * at + down: -slope if down else slope for at, slope in slopes.items() for down in (0, 1)}
        moves.rows.append(Row(linear, low / unit, high / unit))
    return moves
