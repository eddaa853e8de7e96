"""Composite and grand composite curves, at one time."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from bokeh.models import BoxAnnotation, ColumnDataSource, PlainText, Range1d, Title

from designer.charts.colours import PALETTE, Theme
from designer.charts.formatting import FONT, measured, one_line, rounded, with_unit
from designer.charts.heat.savings import saving
from designer.charts.scene.shapes import Hint, Point
from designer.charts.style import add_hover, add_label, add_legend, hint_columns, new_figure
from designer.design.cascade import Load, cascade
from designer.design.heat import Span, approach_of, heat_in, heat_unit, on_one_scale, services
from designer.design.schema import Design
from designer.result import Result

_COLOURS = {True: PALETTE[5], False: PALETTE[0]}
_MOST_TIMES = 200


def by_time(design: Design, result: Result, draw: Callable[..., Any]) -> dict[str, Callable[[Theme], Any]]:
    """A figure for each time at which there are duties, with the busiest first. Empty if there are none."""
    duties = result.heat.duties if result.heat else ()
    loads = {
        point: load for point in range(len(result.times)) if (load := sum(d.heat[point] for d in duties))
    }
    busiest = sorted(loads, key=lambda point: -loads[point])[:_MOST_TIMES]
    moments = (Curves(design, result, point) for point in [*busiest[:1], *sorted(busiest[1:])])
    return {each.when: partial(draw, each) for each in moments}


class Curves:
    def __init__(self, design: Design, result: Result, point: int) -> None:
        assert result.heat is not None
        self.design, self.heat, self.point, self.time = design, result.heat, point, result.times[point]
        self.unit, self.degrees = heat_unit(design), design.units.temperature

    @property
    def when(self) -> str:
        if self.design.kind == "schedule":
            return f"At {measured(self.time, self.design.units.time, 6)}"
        return f"Period {self.time:g}" if self.design.time else ""

    def composite(self, theme: Theme) -> Any:
        duties, utilities = self._duties(), self._utilities()
        given, taken = (_sum(duties, gives) for gives in (True, False))
        shared = max(0.0, taken - _sum(utilities, True)) if self.design.heat else 0.0
        start = given - shared
        curves = {True: _composite(duties, True, 0.0), False: _composite(duties, False, start)}
        plot = self._figure("Composite curves", theme, "Temperature", [*curves[True], *curves[False]])
        bands = (("cooling", 0.0, start), ("recovered", start, given), ("heating", given, start + taken))
        for (word, left, right), colour in zip(
            bands, (_COLOURS[False], theme.good, _COLOURS[True]), strict=True
        ):
            if right - left > 1e-6 * (given + taken):
                band = {"fill_color": colour, "fill_alpha": 0.1, "line_color": None, "level": "underlay"}
                plot.add_layout(BoxAnnotation(left=left, right=right, **band))
                anchor = {"cooling": (left, "left"), "heating": (right, "right")}.get(word)
                x, align = anchor or ((left + right) / 2, "center")
                text = f"{word} {measured(right - left, self.unit)}"
                _write(plot, (x, plot.y_range.start), text, theme.ink, align, 18 if anchor is None else 3)
        entries = {}
        for gives, points in curves.items():
            if points:
                title = "Gives heat" if gives else "Takes heat"
                hints = [self._segment(title, duties, gives, *ends) for ends in pairwise(points)]
                entries[title] = [_line(plot, theme, points, hints, _COLOURS[gives])]
        for hot, cold in self._pinches():
            x = _pinch_place(duties, hot, cold, start)
            plot.line([x, x], [cold, hot], color=theme.ink, width=1.5, line_dash="dotted")
            _write(plot, (x, hot), self._pinch_words(hot, cold), theme.ink, "center", 6, theme.paper)
        add_legend(plot, theme, entries)
        return plot

    def grand_composite(self, theme: Theme) -> Any:
        duties, utilities, approach = self._duties(), self._utilities(), approach_of(self.design)
        shifted = on_one_scale((span for _, (span, _) in duties + utilities), approach)
        heating = _sum(utilities, True)
        levels = cascade([(shifted[span], heat) for _, (span, heat) in duties])
        points = [(heating + level.surplus, level.temperature) for level in levels]
        lines: list[tuple[str, Load, list[Point]]] = []
        for gives in (True, False):
            reached = 0.0
            # From the pinch outwards, as each level takes over from the one before.
            side = sorted(
                (each for each in utilities if each[1][0].gives == gives), key=lambda each: each[1][0].low
            )
            for name, (span, heat) in side if gives else side[::-1]:
                near, far = (shifted[span].low, shifted[span].high)[:: 1 if gives else -1]
                lines.append((name, (span, heat), [(reached, near), (reached + heat, far)]))
                reached += heat
        shown = [(0.0, points[0][1]), *points, *(point for *_, ends in lines for point in ends)]
        plot = self._figure("Grand composite", theme, "Shifted temperature", shown)
        hints = [
            ("Heat that passes down", *(f"{measured(x, self.unit)} at {self._degrees(y)}" for x, y in ends))
            for ends in pairwise(points)
        ]
        entries = {"Duties": [_line(plot, theme, points, hints, theme.ink)]}
        for name, (span, heat), ends in lines:
            amount = measured(heat, self.unit)
            hint = (
                name,
                f"{'Gives' if span.gives else 'Takes'} {amount} at {self._range(span.low, span.high)}",
            )
            line = _line(plot, theme, ends, [hint], _COLOURS[span.gives], 4)
            entries.setdefault("Hot utilities" if span.gives else "Cold utilities", []).append(line)
            _write(plot, (ends[0][0], max(y for _, y in ends)), f"{name} {amount}", theme.ink, "left", 4)
        for hot, cold in self._pinches():
            place = (0.0, (hot + cold) / 2)
            plot.scatter(*place, size=9, fill_color=theme.paper, line_color=theme.ink, line_width=1.5)
            _write(plot, place, self._pinch_words(hot, cold), theme.ink, "left", -18)
        add_legend(plot, theme, entries)
        return plot

    def _duties(self) -> list[tuple[str, Load]]:
        return [
            (f"{each.name} of {each.process}", (Span(each.gives, each.low, each.high), heat))
            for each in self.heat.duties
            if (heat := each.heat[self.point])
        ]

    def _utilities(self) -> list[tuple[str, Load]]:
        return [
            (name, (span, amount * (heat_in(self.design, name) or 1.0)))
            for name, span in services(self.design)
            if (amount := (self.heat.heating if span.gives else self.heat.cooling)[name][self.point])
        ]

    def _pinches(self) -> list[tuple[float, float]]:
        of_duties = (each for each in self.heat.pinches if not each.is_utility)
        return [(each.hot, each.cold) for each in of_duties if each.time in (None, self.time)]

    def _figure(self, name: str, theme: Theme, axis: str, points: Sequence[Point]) -> Any:
        xs, ys = zip(*points, strict=True)
        width, height = max(xs) or 1.0, max(ys) - min(ys) or 10.0
        plot = new_figure(
            name,
            theme,
            x_label=with_unit("Heat", self.unit),
            y_label=with_unit(axis, self.degrees),
            tools="pan,wheel_zoom,reset",
            height=420,
            x_range=Range1d(-0.02 * width, 1.03 * width),
            y_range=Range1d(min(ys) - 0.14 * height, max(ys) + 0.1 * height),
        )
        look = {
            "text_font": FONT,
            "text_font_size": "13px",
            "text_font_style": "normal",
            "text_color": theme.ink,
        }
        plot.title = Title(text=PlainText(one_line(self._verdict())), **look)
        return plot

    def _verdict(self) -> str:
        design, over_time = self.design, self.design.time is not None
        start = f"{self.when}. " * over_time
        if design.heat is None:
            return f"{start}Heat recovery is off, so utilities serve every duty."
        if not self.heat.recovered:
            return f"{start}No heat can be recovered."
        money = saving(design, self.heat)
        bill = f"at least {measured(money, design.units.money)} of utilities" if money else ""
        if over_time:
            return start + (f"Over all times, recovery saves {bill}." if bill else "")
        heat = f"{measured(self.heat.recovered, self.unit)} each of heating and cooling"
        return f"Recovery saves {heat}{', and ' * bool(bill)}{bill}."

    def _segment(
        self, title: str, duties: list[tuple[str, Load]], gives: bool, start: Point, end: Point
    ) -> Hint:
        (left, low), (right, high) = start, end
        names = [
            name
            for name, (span, _) in duties
            if span.gives == gives
            and span.low <= low
            and high <= span.high
            and (low == high) == (span.low == span.high)
        ]
        return (title, f"{measured(right - left, self.unit)} at {self._range(low, high)}", *names)

    def _pinch_words(self, hot: float, cold: float) -> str:
        return f"pinch {rounded(hot)} / {self._degrees(cold)}"

    def _range(self, low: float, high: float) -> str:
        return f"{rounded(low)} to " * (low < high) + self._degrees(high)

    def _degrees(self, temperature: float) -> str:
        return measured(temperature, self.degrees)


def _sum(loads: Sequence[tuple[str, Load]], gives: bool) -> float:
    return math.fsum(heat for _, (span, heat) in loads if span.gives == gives)


def _composite(duties: Sequence[tuple[str, Load]], gives: bool, start: float) -> list[Point]:
    """From its cold end."""
    whole, levels = _sum(duties, gives), cascade([load for _, load in duties if load[0].gives == gives])
    return [(start + whole - level.given - level.taken, level.temperature) for level in reversed(levels)]


def _pinch_place(duties: Sequence[tuple[str, Load]], hot: float, cold: float, start: float) -> float:
    """Where the curves come closest: past all that either has below its side of the pinch."""

    def below(gives: bool, temperature: float) -> float:
        return sum(
            heat * min(1.0, (temperature - span.low) / (span.high - span.low))
            if span.low < span.high
            else heat
            for _, (span, heat) in duties
            if span.gives == gives and span.low < temperature
        )

    return max(below(True, hot), start + below(False, cold))


def _line(
    plot: Any, theme: Theme, points: Sequence[Point], hints: Sequence[Hint], colour: str, width: float = 2.5
) -> Any:
    xs, ys = ([list(pair) for pair in pairwise(axis)] for axis in zip(*points, strict=True))
    source = ColumnDataSource({"xs": xs, "ys": ys, **hint_columns(hints)})
    renderer = plot.multi_line("xs", "ys", source=source, color=colour, line_width=width, line_cap="round")
    add_hover(plot, theme, renderer)
    return renderer


def _write(
    plot: Any, place: Point, text: str, colour: str, align: Any, lift: int, paper: str | None = None
) -> None:
    offsets = {"x_offset": {"left": 6, "right": -6}.get(align, 0), "y_offset": lift}
    add_label(
        plot, text, colour, x=place[0], y=place[1], text_align=align, background_fill_color=paper, **offsets
    )
