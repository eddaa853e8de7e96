"""Where the designs really lie on two axes: a piece for each way of fixing the choices and whole numbers."""

import math
import time
from dataclasses import replace

from designer.builder.scope import is_constant
from designer.design.problems import dotted
from designer.engines.highs import RepeatedLP
from designer.methods import hull
from designer.methods.envelopes import Envelope
from designer.program.formula import add_to
from designer.program.intervals import Interval
from designer.program.model import Linear, Program, Row
from designer.program.outcome import Control
from designer.program.selection import by_indicators, restricted
from designer.solving.prepare import Prepared
from designer.studies.compare.comparison import Point, Regions
from designer.studies.compare.outlines import STRAIGHT, edges, linear_maximiser, maximise, outline, point_of

_MOST_PIECES = 150
_MOST_SECONDS = 10.0
_SLICES = 24


def true_regions(prepared: Prepared, axes: list[Linear], control: Control) -> Regions:
    control = replace(control, deadline=min(control.deadline, time.monotonic() + _MOST_SECONDS))
    program = prepared.program
    relaxation = RepeatedLP(hull.reformulate(Envelope(program, control).linear, control))
    whole = {
        column: (program.lower[column], program.upper[column])
        for column, is_whole in enumerate(program.integer)
        if is_whole
    }
    pieces: list[tuple[str, list[Point]]] = []
    waiting, applied, is_complete, is_linear = [whole], whole, True, program.is_linear
    while waiting and len(pieces) < _MOST_PIECES and not control.is_over():
        bounds = waiting.pop()
        for column in bounds:
            if bounds[column] != applied[column]:
                relaxation.set_bounds(column, *bounds[column])
        applied = bounds
        if (values := relaxation.optimise({}, maximize=False).values) is None:
            continue
        shadow = outline(linear_maximiser(relaxation), axes, STRAIGHT, control) if is_linear else None
        if shadow and any(_covers(piece, shadow) for _, piece in pieces):
            continue
        if halves := _halves(bounds):
            waiting += halves
            continue
        if is_linear:
            found = [shadow] if shadow else []
            pieces = [(name, piece) for name, piece in pieces if not (shadow and _covers(shadow, piece))]
        else:
            design = restricted(program, list(by_indicators(program.disjunctions, values)), values)
            found = _sliced(design, axes, control)
        is_complete &= all(low == high for low, high in bounds.values()) and (bool(found) or not is_linear)
        pieces += [(_name(prepared, values), piece) for piece in found]
    return Regions(pieces, is_complete and not waiting and not control.is_over())


def _halves(bounds: dict[int, Interval]) -> list[dict[int, Interval]]:
    for column, (low, high) in bounds.items():
        if 0 < high - low < math.inf:
            middle = (low + high) // 2
            return [bounds | {column: (low, middle)}, bounds | {column: (middle + 1, high)}]
    return []


def _covers(piece: list[Point], shadow: list[Point]) -> bool:
    """Whether one convex outline holds another."""
    slack = STRAIGHT * (1 + max(abs(value) for corner in piece for value in corner))
    xs, ys = zip(*piece, strict=True)
    return all(
        min(xs) - slack <= x <= max(xs) + slack
        and min(ys) - slack <= y <= max(ys) + slack
        and (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) >= -slack * math.dist((x0, y0), (x1, y1))
        for (x0, y0), (x1, y1) in edges(piece)
        for x, y in shadow
    )


def _sliced(design: Program, axes: list[Linear], control: Control) -> list[list[Point]]:
    """A nonlinear design need not be convex, so each slice's lowest and highest points trace it."""

    def extreme(axis: int, sign: float, least: float = -math.inf, most: float = math.inf) -> Point | None:
        within = design.copy(rows=[*design.rows, Row(axes[0], least, most)])
        return point_of(maximise(within, add_to({}, axes[axis], sign), control), axes)

    def cut(at: Point | None) -> list[tuple[Point, Point]]:
        if at is None:
            return []
        return [(extreme(1, -1, at[0], at[0]) or at, extreme(1, 1, at[0], at[0]) or at)]

    left, right = extreme(0, -1), extreme(0, 1)
    if left is None or right is None:
        return []
    runs = [cut(left)]
    for step in range(1, _SLICES if right[0] - left[0] > STRAIGHT else 0):
        x = left[0] + (right[0] - left[0]) * step / _SLICES
        if control.is_over() or x <= runs[-1][-1][0][0]:
            continue
        if (lowest := extreme(1, -1, x, x)) is not None:
            runs[-1].append((lowest, extreme(1, 1, x, x) or lowest))
        else:
            runs[-1] += cut(extreme(0, 1, most=x))
            runs.append(cut(extreme(0, -1, least=x) or right))
    runs[-1] += cut(right)
    return [[low for low, _ in run] + [high for _, high in reversed(run)] for run in runs]


def _name(prepared: Prepared, values: list[float]) -> str:
    """The innermost decisions that are taken."""
    taken = [
        decision
        for decision, indicators in prepared.model.indicators.items()
        if any(not is_constant(each) and values[prepared.reader.column(each)] > 0.5 for each in indicators)
    ]
    outer = {decision[:length] for decision in taken for length in range(len(decision))}
    return ", ".join(dotted(decision) for decision in taken if decision not in outer) or "Nothing installed"
