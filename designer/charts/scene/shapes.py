"""A drawing as plain shapes and labels, in canvas pixels with y downward. SVG and Bokeh both draw it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from designer.charts.formatting import text_width

Point = tuple[float, float]
Hint = tuple[str, ...]
"""A tooltip: its title, and then its lines."""


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def at(cls, centre: Point, width: float, height: float) -> "Box":
        x, y = centre
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(*((b.left, b.top, b.right, b.bottom) for b in boxes), strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def grown(self, margin: float, above: float = 0.0) -> "Box":
        return Box(self.left - margin, self.top - margin - above, self.right + margin, self.bottom + margin)

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, point: Point) -> bool:
        return self.left < point[0] < self.right and self.top < point[1] < self.bottom

    def outline(self, radius: float) -> list[Point]:
        """With round corners; a circle where the radius is half the side."""
        inner, steps = self.grown(-radius), 3 if radius < 10 else 6
        corners = [(inner.right, inner.bottom), (inner.left, inner.bottom), (inner.left, inner.top)]
        return [
            (x + radius * math.cos(angle), y + radius * math.sin(angle))
            for quarter, (x, y) in enumerate([*corners, (inner.right, inner.top)])
            for angle in (math.pi / 2 * (quarter + step / steps) for step in range(steps + 1))
        ]


@dataclass(frozen=True)
class Shape:
    """A polygon if it has a fill, and otherwise a line."""

    points: list[Point]
    stroke: str
    width: float = 1.5
    fill: str | None = None
    dashed: bool = False
    hint: Hint = ()


@dataclass(frozen=True)
class Label:
    """`place` is halfway up the text."""

    place: Point
    text: str
    colour: str
    size: float = 13.0
    bold: bool = False
    align: Literal["left", "center"] = "center"

    @property
    def box(self) -> Box:
        width, (x, y) = text_width(self.text, self.size), self.place
        return Box.at((x + width / 2 * (self.align == "left"), y), width, 1.15 * self.size)


@dataclass
class Scene:
    """Drawn in the order of the fields."""

    frames: list[Shape] = field(default_factory=list)
    lines: list[Shape] = field(default_factory=list)
    bodies: list[Shape] = field(default_factory=list)
    marks: list[Shape] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    @property
    def shapes(self) -> list[Shape]:
        return [*self.frames, *self.lines, *self.bodies, *self.marks]

    def bounds(self) -> Box:
        points = [point for shape in self.shapes for point in shape.points] or [(0.0, 0.0)]
        xs, ys = zip(*points, strict=True)
        drawn = Box(min(xs), min(ys), max(xs), max(ys))
        return Box.around([drawn, *(label.box for label in self.labels)]).grown(12)


def curve(start: Point, end: Point, leaving: float, arriving: float, steps: int = 12) -> list[Point]:
    """A Bézier curve that is level at both ends. The pulls are positive for travel to the right."""
    (x0, y0), (x3, y3) = start, end
    x1, x2 = x0 + leaving, x3 - arriving
    return [
        (
            (1 - t) ** 3 * x0 + 3 * (1 - t) ** 2 * t * x1 + 3 * (1 - t) * t**2 * x2 + t**3 * x3,
            y0 + (y3 - y0) * t**2 * (3 - 2 * t),
        )
        for t in (step / steps for step in range(steps + 1))
    ]
