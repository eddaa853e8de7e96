"""Rows that share one horizontal axis, in one figure, so that they zoom and download together."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bokeh.models import (
    CDSView,
    ColumnDataSource,
    IndexFilter,
    LinearAxis,
    MultiLine,
    Patches,
    Quad,
    Range1d,
    Text,
)

from designer.charts.bar_labels import FIT_LABELS, keys_of
from designer.charts.colours import Theme, ink_on
from designer.charts.formatting import FONT, measured, one_line, shortened, text_width
from designer.charts.scene.shapes import Hint, Point
from designer.charts.style import (
    add_hover,
    add_label,
    add_legend,
    hint_columns,
    lettering,
    name_ticks,
    new_figure,
    on_rescale,
    style_axis,
)

Span = tuple[float, float]

_LEFT_MARGIN, _RIGHT_MARGIN, _AXIS_HEIGHT = 124, 104, 44
_LEAST, _TALL, _TALLEST = 104, 230, 6000
_WIDEST_NAME, _LEGEND_WIDTH, _LEGEND_ROW = 210, 560, 18


@dataclass(frozen=True)
class Lane:
    """Heights are in pixels from the top, at the figure's least size."""

    top: float
    bottom: float
    most: float = 1.0

    @property
    def span(self) -> Span:
        return self.top, self.bottom

    def y(self, value: float) -> float:
        return round(self.bottom - (self.bottom - self.top) * value / self.most, 2)


@dataclass(frozen=True)
class _Bar:
    across: Span
    down: Span
    fill: str
    edge: str
    hint: Hint
    words: Sequence[str]
    hatch: str
    reach: float
    is_listed: bool
    implied: str

    @property
    def written(self) -> str:
        return "\n".join([*(name.removesuffix(self.implied) for name in self.words[:1]), *self.words[1:]])


class Lanes:
    def __init__(self, theme: Theme, extent: Span) -> None:
        self.theme, self.extent = theme, extent
        # For the page, which finds them on the figure.
        self.tags: list[dict[str, Any]] = []
        self._height = 0.0
        self._names: dict[float, str] = {}
        self._values: dict[float, str] = {}
        self._headings: dict[float, str] = {}
        self._bars: list[_Bar] = []
        self._wedges: list[tuple[list[float], list[float], str]] = []
        self._remarks: list[tuple[float, float, str]] = []
        self._lines: list[tuple[Sequence[Point], str, float, str]] = []

    def heading(self, text: str) -> None:
        self._headings[self._height + 12] = text
        self._height += 21

    def row(self, name: str, height: float, value: str = "", note: str = "") -> Lane:
        """A lane for bars side by side, with `value` at its right."""
        lane = Lane(self._height + 2, self._height + height - 2)
        self._height += height
        self._name(lane, name, note)
        self._values[sum(lane.span) / 2] = value
        return lane

    def scale(self, name: str, most: float, unit: str, note: str = "", height: float = 32) -> Lane:
        """A lane with a vertical scale of its own, from 0 to `most`."""
        lane = Lane(self._height + 7, self._height + 7 + height, most or 1.0)
        self._height += height + 16
        self._name(lane, name, note)
        self._values |= {lane.top: measured(lane.most, shortened(unit, 12, 40)), lane.bottom: "0"}
        for y, colour in ((lane.top, self.theme.grid), (lane.bottom, self.theme.faint)):
            self.line([(x, y) for x in self.extent], colour, 1)
        return lane

    def _name(self, lane: Lane, name: str, note: str) -> None:
        lines = (shortened(line, 12, _WIDEST_NAME) for line in (name, note) if line)
        self._names[sum(lane.span) / 2] = "\n".join(lines)

    def bar(
        self,
        across: Span,
        down: Span,
        fill: str,
        hint: Hint,
        words: Sequence[str] = (),
        *,
        edge: str = "",
        hatch: str = "",
        reach: float = math.inf,
        is_listed: bool = False,
        implied: str = "",
    ) -> None:
        """`words` are a name, a detail and an amount to write on it. The hint shows from `reach` down.

        If it `is_listed`, the legend has its name and detail, which bars of that name must share.
        The bar itself leaves out the part of its name that is `implied` by its row.
        """
        words = [one_line(each) for each in words]
        self._bars.append(
            _Bar(across, down, fill, edge or fill, hint, words, hatch, min(reach, *down), is_listed, implied)
        )

    def line(self, points: Sequence[Point], colour: str, width: float = 2, dash: str = "solid") -> None:
        self._lines.append((points, colour, width, dash))

    def wedge(self, across: Span, heights: Span, fill: str) -> None:
        """The triangle between a sloping line and the level of its lower end."""
        corner = across[heights[1] < heights[0]], max(heights)
        self._wedges.append(([*across, corner[0]], [*heights, corner[1]], fill))

    def space(self, height: float) -> None:
        self._height += height

    def remark(self, place: Point, text: str) -> None:
        """A few letters that stand on a point."""
        self._remarks.append((*place, text))

    def figure(self, name: str, x_label: str, zooms: bool = True) -> Any:
        # Browsers draw nothing on a canvas that is too large.
        theme, is_tall, height = self.theme, self._height > _TALL, min(self._height, _TALLEST)
        if height < self._height:
            x_label += ". The rows that do not fit are in the table."
        listed = {bar.words[0]: row for row, bar in enumerate(self._bars) if bar.is_listed}
        keys = keys_of(sorted(listed))
        entries = {self._entry(key, self._bars[listed[name]]): listed[name] for name, key in keys.items()}
        widest = max((text_width(entry, 12) for entry in entries), default=0.0)
        columns = max(1, min(len(entries), int(_LEGEND_WIDTH // (widest + 26))))
        legend_height = _LEGEND_ROW * math.ceil(len(entries) / columns) + 12 * bool(entries)
        least = max(_LEAST, round(height + 8 + _AXIS_HEIGHT + 22 * is_tall + legend_height))
        plot = new_figure(
            name,
            theme,
            x_label=x_label,
            tools="xpan,xzoom_in,xzoom_out,reset" if zooms else "",
            x_range=Range1d(*self.extent, bounds="auto"),
            y_range=Range1d(height + 2, 0),
            height=round(least + 0.2 * height),
            min_height=least,
            max_height=round(least + 1.3 * height),
            min_border_left=_LEFT_MARGIN,
            min_border_right=_RIGHT_MARGIN,
            min_border_top=4,
        )
        plot.ygrid.visible = False
        plot.xaxis.ticker.update(desired_num_ticks=12, mantissas=[1, 2, 5])
        if is_tall:
            axis = plot.xaxis[0]
            plot.add_layout(
                style_axis(LinearAxis(ticker=axis.ticker, formatter=axis.formatter), theme), "above"
            )
        names, values = plot.yaxis[0], style_axis(LinearAxis(), theme)
        name_ticks(names, self._names)
        name_ticks(values, self._values)
        names.major_label_text_color = theme.ink
        plot.add_layout(values, "right")
        drawn = self._draw(plot, keys)
        if entries:
            legend = add_legend(plot, theme, {entry: [drawn] for entry in entries}, "above")
            legend.update(ncols=columns, click_policy="none", margin=0, label_standoff=4, spacing=4)
            for item, row in zip(legend.items, entries.values(), strict=True):
                item.index = row
        return plot

    @staticmethod
    def _entry(key: str, bar: _Bar) -> str:
        words = " · ".join(filter(None, bar.words[:2]))
        return shortened(words if key == bar.words[0] else f"{key}: {words}", 12, _LEGEND_WIDTH)

    def _draw(self, plot: Any, keys: Mapping[str, str]) -> Any:
        """Gives the renderer of the bars."""
        theme, bars = self.theme, self._bars
        source = ColumnDataSource(
            {
                "left": [min(bar.across) for bar in bars],
                "right": [max(bar.across) for bar in bars],
                "top": [min(bar.down) for bar in bars],
                "bottom": [max(bar.down) for bar in bars],
                "reach": [bar.reach for bar in bars],
                "x": [sum(bar.across) / 2 for bar in bars],
                "y": [sum(bar.down) / 2 for bar in bars],
                "fill": [bar.fill for bar in bars],
                "edge": [bar.edge for bar in bars],
                "ink": [ink_on(bar.fill) for bar in bars],
                "words": [bar.written for bar in bars],
                "key": [keys[bar.words[0]] if bar.is_listed else "" for bar in bars],
                "label": [""] * len(bars),
                **hint_columns([bar.hint for bar in bars]),
            }
        )
        sides = {side: side for side in ("left", "right", "top", "bottom")}
        drawn = plot.add_glyph(source, Quad(**sides, fill_color="fill", line_color="edge"))
        # A glyph for each pattern: given a column of patterns, Bokeh makes a canvas for every bar.
        for pattern in sorted({bar.hatch for bar in bars if bar.hatch}):
            rows = IndexFilter([row for row, bar in enumerate(bars) if bar.hatch == pattern])
            hatch = {
                "hatch_pattern": pattern,
                "hatch_color": theme.faint,
                "hatch_alpha": 0.5,
                "hatch_scale": 8,
            }
            plot.add_glyph(
                source, Quad(**sides, **hatch, fill_alpha=0, line_color=None), view=CDSView(filter=rows)
            )
        if self._wedges:
            wedges = dict(zip(("xs", "ys", "fill"), zip(*self._wedges, strict=True), strict=True))
            plot.add_glyph(ColumnDataSource(wedges), Patches(fill_color="fill", line_color="fill"))
        unseen = Quad(**sides | {"top": "reach"}, fill_alpha=0, line_color=None)
        add_hover(plot, theme, plot.add_glyph(source, unseen))
        paths, colours, widths, dashes = zip(*self._lines, strict=True) if self._lines else ((), (), (), ())
        lines = {"colour": colours, "width": widths, "dash": dashes}
        lines |= {
            key: tuple([point[axis] for point in path] for path in paths)
            for axis, key in enumerate(("xs", "ys"))
        }
        plot.add_glyph(
            ColumnDataSource(lines),
            MultiLine(line_color="colour", line_width="width", line_dash={"field": "dash"}),
        )
        centred = {"text_align": "center", "text_baseline": "middle", "text_line_height": 1.05}
        plot.add_glyph(source, Text(text="label", **lettering(12, "ink"), **centred))
        if self._remarks:
            remarks = dict(zip(("x", "y", "text"), zip(*self._remarks, strict=True), strict=True))
            text = Text(**lettering(11, theme.ink), text_align="center", y_offset=-3)
            plot.add_glyph(ColumnDataSource(remarks), text)
        on_rescale(plot, FIT_LABELS, source=source, font=f"12px {FONT}")
        look: dict[str, Any] = {
            "text_font_style": "bold",
            "text_baseline": "middle",
            "background_fill_color": theme.paper,
        }
        for y, heading in self._headings.items():
            add_label(plot, heading, theme.ink, x=2, x_units="screen", y=y, **look)
        return drawn
