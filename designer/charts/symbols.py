"""Equipment symbols as strokes in a square from -1 to 1."""

import math

from designer.charts.scene.shapes import Box, Point


def _vessel(half_width: float) -> list[Point]:
    outline = Box(-half_width, -1, half_width, 1).outline(half_width * 0.8)
    return [*outline, outline[0]]


_CIRCLE = [(0.9 * math.cos(step * math.pi / 10), 0.9 * math.sin(step * math.pi / 10)) for step in range(21)]

SYMBOLS: dict[str, list[list[Point]]] = {
    "reactor": [
        _vessel(0.7),
        [(0, -1.25), (0, 0.4)],
        [(-0.4, 0.2), (0.4, 0.6), (0.4, 0.2), (-0.4, 0.6), (-0.4, 0.2)],
    ],
    "column": [_vessel(0.45), *([(-0.45, y), (0.45, y)] for y in (-0.45, 0.0, 0.45))],
    "exchanger": [_CIRCLE, [(-1.15, 0), (-0.5, 0), (-0.2, -0.45), (0.2, 0.45), (0.5, 0), (1.15, 0)]],
    "mixer": [[(-0.8, -0.85), (0.9, 0), (-0.8, 0.85), (-0.8, -0.85)]],
    "splitter": [[(0.8, -0.85), (-0.9, 0), (0.8, 0.85), (0.8, -0.85)]],
}


def tank(box: Box) -> tuple[list[Point], list[Point]]:
    """A cylinder's outline, and the near rim of its top."""
    middle, depth = box.centre[0], 7.0

    def arc(y: float, sign: int) -> list[Point]:
        angles = (step * math.pi / 8 for step in range(9))
        return [
            (middle + sign * box.width / 2 * math.cos(at), y + sign * depth * math.sin(at)) for at in angles
        ]

    return [*arc(box.top + depth, -1), *arc(box.bottom - depth, 1)], arc(box.top + depth, 1)
