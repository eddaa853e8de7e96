"""An exchanger network as a grid diagram: hot streams run right, cold ones left, and matches join them."""

from dataclasses import dataclass

from designer.charts.colours import Theme, blend
from designer.charts.facts import NOTHING, total_flow
from designer.charts.formatting import measured, rounded, shortened
from designer.charts.phrases import amount_unit
from designer.charts.scene.shapes import Box, Label, Point, Scene, Shape
from designer.design.layout import Grid
from designer.design.schema import Design
from designer.result import Result

_ROW, _SLOT, _GAP, _RADIUS, _BRANCH = 96.0, 92.0, 64.0, 13.0, 34.0


@dataclass(frozen=True)
class Match:
    """Heaters are in stage 0, and coolers after the last."""

    name: str
    hot: str
    cold: str
    stage: int
    duty: float


def has_grid(design: Design) -> bool:
    """Not once an edit has left the streams with different numbers of stages."""
    grid = design.layout.grid
    if (
        grid is None
        or design.kind != "steady"
        or len(counts := {len(each.through) for each in grid.streams.values()}) != 1
    ):
        return False
    return all(1 <= stage <= min(counts) for stage in grid.stages.values())


def grid_scene(design: Design, result: Result, theme: Theme) -> Scene:
    assert design.layout.grid is not None
    return _Diagram(design, design.layout.grid, result, theme).drawn()


class _Diagram:
    def __init__(self, design: Design, grid: Grid, result: Result, theme: Theme) -> None:
        self.design, self.grid, self.result, self.theme, self.scene = design, grid, result, theme, Scene()
        self.stages = len(next(iter(grid.streams.values())).through)
        self.matches = sorted(self._matches(), key=lambda match: match.stage)
        self.by_stage = [
            [each for each in self.matches if each.stage == stage] for stage in range(self.stages + 2)
        ]
        self.edges = [0.0]
        for matches in self.by_stage:
            self.edges.append(self.edges[-1] + _GAP + _SLOT * max(len(matches), 0.3))
        self.heights: dict[str, float] = {}
        y = 0.0
        for name in grid.streams:
            self.heights[name] = y
            y += _ROW + _BRANCH * max(
                0, *(len(self._on(name, stage)) - 1 for stage in range(self.stages + 2))
            )

    def _matches(self) -> list[Match]:
        found = []
        for name, process in self.design.processes.items():
            hot, cold = next(iter(process.inputs), ""), next(iter(process.outputs), "")
            duty = total_flow(self.design, self.result, name) if name in self.result.processes else 0.0
            if duty > NOTHING and {hot, cold} & self.grid.streams.keys():
                stage = self.grid.stages.get(name, self.stages + 1 if hot in self.grid.streams else 0)
                found.append(Match(name, hot, cold, stage, duty))
        return found

    def _on(self, stream: str, stage: int) -> list[Match]:
        return [each for each in self.by_stage[stage] if stream in (each.hot, each.cold)]

    def _point(self, match: Match, stream: str) -> Point:
        x = self.edges[match.stage] + _GAP / 2 + _SLOT * (self.by_stage[match.stage].index(match) + 0.5)
        return x, self.heights[stream] + _BRANCH * self._on(stream, match.stage).index(match)

    def drawn(self) -> Scene:
        top, bottom = -64.0, max(self.heights.values()) + _ROW
        for stage in range(1, self.stages + 1):
            band = Box(self.edges[stage] + 3, top, self.edges[stage + 1] - 3, bottom)
            self.scene.frames.append(Shape(band.outline(8), self.theme.band, 0, self.theme.band))
            self.scene.labels.append(
                Label((band.centre[0], top + 13), f"Stage {stage}", self.theme.muted, 12)
            )
        for name in self.grid.streams:
            self._stream(name)
        for match in self.matches:
            self._match(match)
        if unit := self.design.units.temperature:
            self.scene.labels.append(
                Label((0, bottom + 14), f"Temperatures in {unit}", self.theme.muted, 12, align="left")
            )
        return self.scene

    def _stream(self, name: str) -> None:
        track, y, scene = self.grid.streams[name], self.heights[name], self.scene
        is_hot = track.start > track.end
        colour, left, right = self.theme.bad if is_hot else self.theme.accent, 0.0, self.edges[-1]
        tip, back = (right, right - 12) if is_hot else (left, left + 12)
        scene.lines.append(Shape([(left if is_hot else right, y), (back, y)], colour, 2.5, hint=(name,)))
        scene.marks.append(Shape([(tip, y), (back, y - 6), (back, y + 6)], colour, 0, colour))
        text = shortened(name, 15, 150)
        scene.labels.append(
            Label((left - 14 - Label((0, 0), text, "", 15).box.width / 2, y), text, colour, 14, True)
        )
        inner = [self.result.variables[each] for each in track.through]
        ends = (
            [track.start, track.start, *inner, track.end]
            if is_hot
            else [track.end, *inner, track.start, track.start]
        )
        for at, temperature in enumerate(ends):
            # Each is written where it is reached, and the target at the end.
            is_end, stage = at in (0, len(ends) - 1), at - 1 if is_hot else at
            last = ends[-1] if is_hot else ends[0]
            if is_end or (self._on(name, stage) and rounded(temperature) != rounded(last)):
                x = self.edges[at] + (18 if at == 0 else -18 if is_end else 0)
                scene.labels.append(Label((x, y - 15), rounded(temperature), self.theme.ink, 13, is_end))
        for stage in range(self.stages + 2):
            for branch in range(1, len(self._on(name, stage))):
                start, end, low = self.edges[stage] + 14, self.edges[stage + 1] - 14, y + _BRANCH * branch
                scene.lines.append(
                    Shape([(start, y), (start + 14, low), (end - 14, low), (end, y)], colour, 1.8)
                )

    def _match(self, match: Match) -> None:
        theme, scene = self.theme, self.scene
        points = [self._point(match, each) for each in (match.hot, match.cold) if each in self.heights]
        duty = measured(match.duty, amount_unit(self.design), 4)
        own = self.result.processes[match.name].variables
        area = [f"area {rounded(own['area'][0], 3)}"] if "area" in own else []
        colour = theme.ink if len(points) == 2 else theme.bad if match.stage == 0 else theme.accent
        if len(points) == 2:
            scene.lines.append(Shape(points, colour, 1.8))
        for point in points:
            circle = Box.at(point, 2 * _RADIUS, 2 * _RADIUS).outline(_RADIUS)
            scene.bodies.append(
                Shape(circle, colour, 1.8, blend(colour, theme.paper, 0.1), hint=(match.name, duty, *area))
            )
        x, y = points[-1]
        if len(points) == 1:
            utility = shortened(match.hot if match.stage == 0 else match.cold, 12, _SLOT)
            scene.labels.append(Label((x, y), "H" if match.stage == 0 else "C", colour, 13, True))
            scene.labels.append(Label((x, y - _RADIUS - 10), utility, colour, 12))
        for line, text in enumerate([duty, *area]):
            label = Label(
                (x, y + _RADIUS + 11 + 15 * line),
                text,
                theme.muted if line else theme.ink,
                13 - line,
                not line,
            )
            fill = theme.band if 1 <= match.stage <= self.stages else theme.paper
            scene.marks.append(Shape(label.box.outline(2), fill, 0, fill))
            scene.labels.append(label)
