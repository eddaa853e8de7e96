"""The shadow of a relaxation on two axes, found by pushing outwards through each edge until none moves."""

import math
from collections.abc import Callable
from dataclasses import replace

from designer.engines.dispatch import run
from designer.engines.highs import RepeatedLP
from designer.program.formula import activity, add_to
from designer.program.model import Linear, Program, Row
from designer.program.outcome import Control, Outcome
from designer.studies.compare.comparison import Point

STRAIGHT = 1e-6
_CURVED = 2e-3
_BRIEFLY = {"scip": {"limits/nodes": 300}}

Maximiser = Callable[[Linear], Outcome]


class _NoEnd(Exception):
    pass


def projection(relaxed: Program, axes: list[Linear], control: Control) -> list[Point] | None:
    """Exact for a linear program. For a nonlinear one, the convex outline to about 0.2% of its size."""
    if relaxed.is_linear:
        return outline(linear_maximiser(RepeatedLP(relaxed)), axes, STRAIGHT, control)
    return outline(lambda objective: maximise(relaxed, objective, control), axes, _CURVED, control)


def linear_maximiser(problem: RepeatedLP) -> Maximiser:
    return lambda objective: problem.optimise(objective, maximize=True)


def maximise(program: Program, objective: Linear, control: Control) -> Outcome:
    aimed = program.copy(objective=objective, offset=0.0, maximize=True)
    return run(aimed, replace(control.for_subproblem(1e-4), options=_BRIEFLY))


def point_of(outcome: Outcome, axes: list[Linear]) -> Point | None:
    if outcome.values is None or outcome.status == "unbounded":
        return None
    return activity(Row(axes[0]), outcome.values) + 0.0, activity(Row(axes[1]), outcome.values) + 0.0


def outline(
    maximiser: Maximiser, axes: list[Linear], tolerance: float, control: Control
) -> list[Point] | None:
    """The corners, anticlockwise. None if the set is empty or unbounded, or time runs out."""

    def farthest(across: float, up: float) -> Point:
        scale = max(abs(across), abs(up))
        objective = add_to(add_to({}, axes[0], across / scale), axes[1], up / scale)
        if control.is_over() or (point := point_of(maximiser(objective), axes)) is None:
            raise _NoEnd
        return point

    def between(start: Point, end: Point) -> list[Point]:
        """The corners outside this edge. Distances are measured as shares of the width and the height."""
        across, up = (end[1] - start[1]) / height, (start[0] - end[0]) / width
        if (length := math.hypot(across, up)) < tolerance:
            return []
        point = farthest(across / width, up / height)
        if across * (point[0] - start[0]) / width + up * (point[1] - start[1]) / height < tolerance * length:
            return []
        return [*between(start, point), point, *between(point, end)]

    try:
        left, right, bottom, top = farthest(-1, 0), farthest(1, 0), farthest(0, -1), farthest(0, 1)
        width, height = right[0] - left[0], top[1] - bottom[1]
        if width < STRAIGHT * (1 + abs(left[0])):
            return [bottom, top]
        if height < STRAIGHT * (1 + abs(top[1])):
            return [left, right]
        return [left, *between(left, right), right, *between(right, left)]
    except _NoEnd:
        return None


def edges(corners: list[Point]) -> list[tuple[Point, Point]]:
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def area_of(corners: list[Point]) -> float:
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges(corners))) / 2
