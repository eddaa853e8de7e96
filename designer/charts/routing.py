"""The path of a line between two items, around those in its way. The canvas's routing.ts does the same."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from designer.charts.scene.shapes import Box, Point, curve

SOLID, LETTERING, SHARED = 400.0, 12.0, 3.0
"""What each pixel costs within a box, across a text, and along another line. In the open it costs 1."""
_BEND = 30.0
_CLEARANCE, _LANE, _REACH, _CELL = 12.0, 10.0, 120.0, 128.0
_MOST_STEPS = 20_000
_BENDS = ((0.0, 1.0), (0.35, 1.0), (0.0, 0.65), (0.6, 1.0), (0.0, 0.4), (0.3, 0.7))
"""Between which parts of the way a curve may change its level."""

Obstacle = tuple[Box, float, str]
"""With its cost, and for another line's lane, the item whose lines may share it."""
State = tuple[int, int, Point]


class Sheet:
    """What stands where, by cell."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[Obstacle]] = defaultdict(list)

    def add(self, box: Box, cost: float = SOLID, owner: str = "") -> None:
        for cell in _cells(box):
            self._cells[cell].append((box, cost, owner))

    def at(self, box: Box) -> list[Obstacle]:
        return [each for cell in _cells(box) for each in self._cells.get(cell, ()) if each[0].overlaps(box)]


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    # Far-flung items share the outermost cells, or a long line would have millions.
    left, top, right, bottom = (
        max(-200, min(200, math.floor(edge / _CELL))) for edge in (box.left, box.top, box.right, box.bottom)
    )
    return ((x, y) for x in range(left, right + 1) for y in range(top, bottom + 1))


def spanned(first: Point, second: Point) -> Box:
    (left, right), (top, bottom) = sorted((first[0], second[0])), sorted((first[1], second[1]))
    return Box(left, top, right, bottom)


def towards(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def route(sheet: Sheet, start: Point, end: Point, heading: Point, owner: str) -> list[Point]:
    """Leaves and arrives along `heading`: by one curve if that is clear, or else by lanes, which it takes."""
    curves = list(_curves(start, end, heading))
    for path in curves:
        pieces = (spanned(*each) for each in pairwise(path))
        if not any(cost > SHARED for piece in pieces for _, cost, _ in sheet.at(piece)):
            if min(abs(end[0] - start[0]), abs(end[1] - start[1])) < _LANE:
                sheet.add(spanned(start, end).grown(_LANE / 2), SHARED, owner)
            return path
    corners = _search(sheet, start, end, heading, owner)
    if corners is None:
        return curves[0] if curves else [start, end]
    for piece in pairwise(corners):
        sheet.add(spanned(*piece).grown(_LANE / 2), SHARED, owner)
    return _rounded(corners)


def _curves(start: Point, end: Point, heading: Point) -> Iterator[list[Point]]:
    turn = (lambda point: point) if heading[0] else (lambda point: (point[1], point[0]))
    (x0, y0), (x1, y1) = turn(start), turn(end)
    for begin, finish in _BENDS if (x1 - x0) * sum(heading) > 0 else ():
        first, last = x0 + begin * (x1 - x0), x0 + finish * (x1 - x0)
        bend = curve((first, y0), (last, y1), (last - first) / 2, (last - first) / 2, 20)
        yield list(dict.fromkeys([start, *map(turn, bend), end]))


def _search(sheet: Sheet, start: Point, end: Point, heading: Point, owner: str) -> list[Point] | None:
    """A* over the lines that pass beside the obstacles. Gives the corners."""
    first = (start[0] + _CLEARANCE * heading[0], start[1] + _CLEARANCE * heading[1])
    last = (end[0] - _CLEARANCE * heading[0], end[1] - _CLEARANCE * heading[1])
    near = sheet.at(spanned(first, last).grown(_REACH))
    beside = [box.grown(_LANE / 2 if cost == SHARED else _CLEARANCE - 3) for box, cost, _ in near]
    xs = sorted({first[0], last[0], *(round(x) for box in beside for x in (box.left, box.right))})
    ys = sorted({first[1], last[1], *(round(y) for box in beside for y in (box.top, box.bottom))})
    queue: list[tuple[float, float, State, State | None]] = [
        (0.0, 0.0, (xs.index(first[0]), ys.index(first[1]), heading), None)
    ]
    came_from: dict[State, State | None] = {}
    while queue and len(came_from) < _MOST_STEPS:
        _, spent, state, before = heapq.heappop(queue)
        if state in came_from:
            continue
        came_from[state] = before
        column, row, way = state
        here = (xs[column], ys[row])
        if here == last and way != (-heading[0], -heading[1]):
            corners, at = [end, last], state
            while (earlier := came_from[at]) is not None:
                corners += [(xs[earlier[0]], ys[earlier[1]])] * (earlier[2] != at[2])
                at = earlier
            return list(dict.fromkeys([start, *reversed(corners)]))
        for across, down in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            ahead = (column + across, row + down, (across, down))
            if (-across, -down) == way or not (0 <= ahead[0] < len(xs) and 0 <= ahead[1] < len(ys)):
                continue
            x, y = there = (xs[ahead[0]], ys[ahead[1]])
            costs = (cost for _, cost, lane in sheet.at(spanned(here, there)) if not lane or lane != owner)
            total = spent + math.dist(here, there) * max(costs, default=1.0) + _BEND * (ahead[2] != way)
            heapq.heappush(queue, (total + 1.2 * (abs(x - last[0]) + abs(y - last[1])), total, ahead, state))
    return None


def _rounded(corners: Sequence[Point]) -> list[Point]:
    path = [corners[0]]
    for before, corner, after in zip(corners, corners[1:], corners[2:], strict=False):
        enter, leave = (
            towards(corner, each, min(0.5, _CLEARANCE / math.dist(corner, each))) for each in (before, after)
        )
        shares = (step / 4 for step in range(5))
        path += [towards(towards(enter, corner, at), towards(corner, leave, at), at) for at in shares]
    return [*path, corners[-1]]
