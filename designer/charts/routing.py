"""The path of a stream between two items, around those in its way."""

from collections.abc import Sequence

from designer.charts.scene.shapes import Box, Point, curve

_TURN = 56.0
_DETOURS = [sign * 22.0 * step for step in range(16) for sign in (1, -1)]


class Router:
    """On a crowded sheet there is no way round, and looking for one would be slow."""

    def __init__(self, obstacles: Sequence[Box], is_crowded: bool) -> None:
        self._obstacles = [] if is_crowded else [box.grown(5) for box in obstacles]
        self._steps = 8 if is_crowded else 20
        self._lanes: list[Box] = []

    def route(self, start: Point, end: Point) -> list[Point]:
        """From an item's right side to another's left: one curve if that is clear, or else by a lane."""
        (x0, y0), (x1, y1) = start, end
        pull = max((x1 - x0) / 2, 30.0)
        direct = curve(start, end, pull, pull, self._steps)
        left, right = sorted((x0, x1))
        near = [
            box
            for box in self._obstacles
            if box.right > left - _TURN
            and box.left < right + _TURN
            and not (box.holds(start) or box.holds(end))
        ]
        is_forward = x1 > x0 - 10
        if is_forward and (x1 - x0 < 2.5 * _TURN or not _hits(direct, near)):
            return direct
        # A recycle must also pass the items at its own ends.
        level = [box for box in self._obstacles if box.right > left and box.left < right]
        best: tuple[list[Point], Box | None] = (direct, None)
        fewest = _hits(direct, near) if is_forward else float("inf")
        for y in ((y0 + y1) / 2 + offset for offset in _DETOURS):
            lane = Box(left + _TURN * is_forward, y - 8, right - _TURN * is_forward, y + 8)
            if any(lane.overlaps(box) for box in (*level, *self._lanes)):
                continue
            path = _by_lane(start, end, y, is_forward)
            if (hits := _hits(path, near)) < fewest:
                best, fewest = (path, lane), hits
            if not fewest:
                break
        path, taken = best
        self._lanes += [taken] if taken else []
        return path


def _by_lane(start: Point, end: Point, y: float, is_forward: bool) -> list[Point]:
    run, pull = (_TURN, _TURN / 2) if is_forward else (0.0, -0.7 * _TURN)
    first, last = (start[0] + run, y), (end[0] - run, y)
    middle = curve(first, last, (last[0] - first[0]) / 3, (last[0] - first[0]) / 3, 8)[1:-1]
    return [*curve(start, first, abs(pull), pull), *middle, *curve(last, end, pull, abs(pull))]


def _hits(path: Sequence[Point], boxes: Sequence[Box]) -> int:
    return sum(any(box.holds(point) for point in path) for box in boxes)
