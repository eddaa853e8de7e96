"""A sweep's objective, and the map of which design wins where. Both are drawn from `Sweep.to_data()`."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from bokeh.layouts import column, row
from bokeh.models import ColorBar, ColumnDataSource, LinearAxis, LinearColorMapper, Range1d, Span
from bokeh.palettes import Cividis256

from designer.charts.colours import PALETTE, Theme, ink_on, theme_for
from designer.charts.formatting import FONT, goal_label, rounded, with_unit
from designer.charts.style import (
    FILLING,
    add_hover,
    add_label,
    lettering,
    name_ticks,
    new_figure,
    short_ticks,
    shorten_ticks,
    style_axis,
)
from designer.design.messages import letter_of
from designer.design.schema import Design

Data = Mapping[str, Any]

_MOST_LABELLED = 225
_MOST_TICKS = 6


def winner_colour(index: int | None, theme: Theme) -> str:
    """From the palette's far end, so that a design is not taken for the process of the same colour."""
    return theme.faint if index is None else PALETTE[-1 - index % len(PALETTE)]


def sweep_figure(design: Design, sweep: Data, dark: bool = False) -> Any:
    """It fills its container."""
    drawing = _Drawing(design, sweep, theme_for(dark))
    if len(sweep["axes"]) == 1:
        curve = drawing.curve()
        return column(curve, drawing.strip(curve.x_range), sizing_mode="stretch_both")
    return row(drawing.heat_map(), drawing.winners(), sizing_mode="stretch_both")


class _Drawing:
    def __init__(self, design: Design, sweep: Data, theme: Theme) -> None:
        self.sweep, self.theme, self.axes = sweep, theme, sweep["axes"]
        self.goal = with_unit(*goal_label(design))

    def curve(self) -> Any:
        theme, values = self.theme, self.axes[0]["values"]
        margin = (values[-1] - values[0]) / 40 or 0.5
        span = Range1d(values[0] - margin, values[-1] + margin)
        plot = new_figure("sweep", theme, y_label=self.goal, **FILLING, x_range=span, min_border_left=70)
        plot.xaxis.visible = False
        shorten_ticks(plot, "y")
        points = self._along()
        plot.line(
            [self._x(each) for each in points], list(map(_objective, points)), color=theme.muted, width=1.5
        )
        for switch in self.sweep["switches"]:
            plot.add_layout(
                Span(location=switch["at"], dimension="height", line_color=theme.muted, line_dash="dashed")
            )
        for order, switch in enumerate(self.sweep["switches"]):
            is_late = switch["at"] > values[0] + 0.8 * (values[-1] - values[0])
            place = {"x": switch["at"], "y": 2 + 15 * (order % 5), "y_units": "screen"}
            place |= {"x_offset": -4 if is_late else 4, "text_align": "right" if is_late else "left"}
            add_label(plot, rounded(switch["at"]), theme.ink, 11, background_fill_color=theme.paper, **place)
        source = self._source([each for each in self.sweep["points"] if each["objective"] is not None])
        add_hover(plot, theme, plot.scatter("x", "objective", source=source, color="colour", size=9))
        return plot

    def strip(self, x_range: Any) -> Any:
        label = self.axes[0]["label"]
        plot = new_figure("winners", self.theme, x_label=label, height=76, x_range=x_range, y_range=(0, 1))
        plot.update(min_border_left=70, toolbar_location=None)
        name_ticks(plot.yaxis[0], {0.5: "Winner"})
        plot.grid.visible = False
        points, switches = self._along(), self.sweep["switches"]
        exact = {self._x(each["below"]): each["at"] for each in switches}
        changes = [(one, other) for one, other in pairwise(points) if _name(one) != _name(other)]
        cuts = [exact.get(self._x(one), (self._x(one) + self._x(other)) / 2) for one, other in changes]
        firsts = [*points[:1], *(other for _, other in changes)]
        ends = list(pairwise([*map(self._x, points[:1]), *cuts, *map(self._x, points[-1:])]))
        source = self._source(firsts)
        source.data.update(
            left=[left for left, _ in ends],
            right=[right for _, right in ends],
            x=[(left + right) / 2 for left, right in ends],
            details=[f"{label} from {rounded(left, 6)} to {rounded(right, 6)}" for left, right in ends],
            mark=[
                _fitting(each, (right - left) / (x_range.end - x_range.start))
                for each, (left, right) in zip(firsts, ends, strict=True)
            ],
        )
        add_hover(plot, self.theme, plot.quad("left", "right", 1, 0, source=source, color="colour"))
        _write(plot, source, 0.5)
        return plot

    def heat_map(self) -> Any:
        plot, source = self._grid("sweep")
        values = [each["objective"] for each in self.sweep["points"] if each["objective"] is not None] or [
            0.0
        ]
        scale = LinearColorMapper(Cividis256, low=min(values), high=max(values), nan_color=self.theme.band)
        self._cells(plot, source, {"field": "objective", "transform": scale})
        bar = ColorBar(
            color_mapper=scale,
            width=10,
            padding=4,
            background_fill_color=self.theme.paper,
            major_label_text_color=self.theme.muted,
            major_label_text_font=FONT,
            formatter=short_ticks(),
        )
        plot.add_layout(bar, "right")
        self._head(plot, self.goal)
        return plot

    def winners(self) -> Any:
        plot, source = self._grid("winners")
        self._cells(plot, source, "colour")
        if math.prod(len(axis["values"]) for axis in self.axes) <= _MOST_LABELLED:
            _write(plot, source, "y")
        self._head(plot, "Winning design")
        return plot

    def _head(self, plot: Any, words: str) -> None:
        heading = style_axis(LinearAxis(), self.theme, words)
        name_ticks(heading, {})
        plot.add_layout(heading, "above")

    def _grid(self, name: str) -> tuple[Any, Any]:
        source, spans = self._source(self.sweep["points"]), []
        for axis, key in zip(self.axes, "xy", strict=True):
            edges = _edges(axis["values"])
            cells = dict(zip(axis["values"], pairwise(edges), strict=True))
            source.data[key] = places = [each["values"][axis["name"]] for each in self.sweep["points"]]
            source.data[f"{key}0"], source.data[f"{key}1"] = (
                [cells[at][end] for at in places] for end in (0, 1)
            )
            spans.append((edges[0], edges[-1]))
        across, up = (axis["label"] for axis in self.axes)
        plot = new_figure(
            name, self.theme, x_label=across, y_label=up, **FILLING, x_range=spans[0], y_range=spans[1]
        )
        plot.grid.visible = False
        for drawn, axis in zip((plot.xaxis[0], plot.yaxis[0]), self.axes, strict=True):
            ticks = axis["values"][:: math.ceil(len(axis["values"]) / _MOST_TICKS)]
            name_ticks(drawn, {at: rounded(at) for at in ticks})
        return plot, source

    def _cells(self, plot: Any, source: Any, fill: Any) -> None:
        cells = plot.quad("x0", "x1", "y1", "y0", source=source, fill_color=fill, line_color=self.theme.paper)
        add_hover(plot, self.theme, cells)

    def _x(self, point: Data) -> float:
        return point["values"][self.axes[0]["name"]]

    def _along(self) -> list[Data]:
        ends = [switch[side] for switch in self.sweep["switches"] for side in ("below", "above")]
        return sorted([*self.sweep["points"], *ends], key=self._x)

    def _source(self, points: Sequence[Data]) -> Any:
        colours = [winner_colour(each["design"], self.theme) for each in points]
        return ColumnDataSource(
            {
                "x": [self._x(each) for each in points],
                "objective": list(map(_objective, points)),
                "colour": colours,
                "ink": list(map(ink_on, colours)),
                "mark": list(map(_mark, points)),
                "title": list(map(_name, points)),
                "details": list(map(self._details, points)),
            }
        )

    def _details(self, point: Data) -> str:
        lines = [f"{axis['label']}: {rounded(point['values'][axis['name']], 6)}" for axis in self.axes]
        if point["design"] is None:
            return "\n".join([*lines, *point["notes"]])
        unproved = "" if point["status"] == "optimal" else ", not proved the best"
        traits = self.sweep["designs"][point["design"]]["traits"]
        return "\n".join([*lines, f"{self.goal}: {rounded(point['objective'], 6)}{unproved}", traits])


def _write(plot: Any, source: Any, y: float | str) -> None:
    plot.text(
        "x", y, "mark", source=source, text_align="center", text_baseline="middle", **lettering(11, "ink")
    )


def _edges(values: Sequence[float]) -> list[float]:
    """The borders of a cell around each value."""
    inner = [(one + other) / 2 for one, other in pairwise(values)] or [values[0] + 0.5]
    first = 2 * values[0] - inner[0]
    return [first, *inner, 2 * values[-1] - inner[-1]][: len(values) + 1]


def _objective(point: Data) -> float:
    return math.nan if point["objective"] is None else point["objective"]


def _name(point: Data) -> str:
    index = point["design"]
    return point["status"].replace("_", " ").capitalize() if index is None else f"Design {letter_of(index)}"


def _fitting(point: Data, share: float) -> str:
    """For a stretch with this share of the axis. In a sliver, the colour and the legend must do."""
    return _name(point) if share > 1 / 6 else _mark(point) if share > 1 / 45 else ""


def _mark(point: Data) -> str:
    return "×" if point["design"] is None else letter_of(point["design"])
