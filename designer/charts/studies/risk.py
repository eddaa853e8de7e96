"""The spread of outcomes under each plan: a dot for each of a few scenarios, or a curve through many."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from bokeh.models import NumeralTickFormatter

from designer.charts.colours import PALETTE, Theme
from designer.charts.formatting import shortened
from designer.charts.studies.marks import LETTERING, Mark, make_pickable, source_of
from designer.charts.style import FILLING, add_legend, name_ticks, new_figure, shorten_ticks

_MOST_DOTS = 8
_WIDEST_NAME = 160


def outcomes_figure(plans: Sequence[Mark], scenarios: Sequence[str], label: str, theme: Theme) -> Any:
    """A plan has `name`, `expected`, words in `says`, and `outcomes` of `scenario`, `objective` and `p`."""
    if len(scenarios) <= _MOST_DOTS:
        return shorten_ticks(_dots(plans, scenarios, label, theme), "x")
    return shorten_ticks(_curves(plans, label, theme), "x")


def _dots(plans: Sequence[Mark], scenarios: Sequence[str], label: str, theme: Theme) -> Any:
    plot = new_figure("Outcomes", theme, x_label=label, y_range=(len(plans) - 0.5, -0.5), **FILLING)
    plot.ygrid.visible, plot.x_range.range_padding = False, 0.12
    name_ticks(plot.yaxis[0], {float(row): plan["name"] for row, plan in enumerate(plans)})
    for row, plan in enumerate(plans):
        reached = [each["objective"] for each in plan["outcomes"]]
        plot.line([min(reached), max(reached)], [row, row], color=theme.grid, width=8, line_cap="round")
        at = sum(reached) / len(reached) if plan["expected"] is None else plan["expected"]
        plot.text(
            [at], [row], text=[plan["says"]], color=theme.ink, text_align="center", y_offset=-27, **LETTERING
        )
        if plan["expected"] is not None:
            plot.scatter([at], [row], marker="dash", angle=1.5708, size=36, color=theme.ink, line_width=2)
    entries = {}
    for index, name in enumerate(scenarios):
        marks = [
            (row, each)
            for row, plan in enumerate(plans)
            for each in plan["outcomes"]
            if each["scenario"] == index
        ]
        source = source_of(
            [each for _, each in marks],
            x=[each["objective"] for _, each in marks],
            y=[row for row, _ in marks],
            size=[8 + 18 * each["p"] ** 0.5 for _, each in marks],
        )
        look = {"fill_color": PALETTE[index], "fill_alpha": 0.85, "line_color": theme.paper}
        short = shortened(name, 12, _WIDEST_NAME)
        entries[name if short in entries else short] = [
            plot.scatter("x", "y", size="size", source=source, **look)
        ]
    make_pickable(plot, theme, *(dots for (dots,) in entries.values()))
    add_legend(plot, theme, entries)
    return plot


def _curves(plans: Sequence[Mark], label: str, theme: Theme) -> Any:
    plot = new_figure(
        "Outcomes", theme, x_label=label, y_label="Chance of this or less", y_range=(0, 1.02), **FILLING
    )
    plot.yaxis.formatter = NumeralTickFormatter(format="0%")
    entries = {}
    for plan, colour in reversed(list(zip(plans, PALETTE, strict=False))):
        marks = sorted(plan["outcomes"], key=lambda each: each["objective"])
        places, chances = [each["objective"] for each in marks], list(accumulate(each["p"] for each in marks))
        line = plot.step([places[0], *places], [0, *chances], mode="after", color=colour, line_width=2)
        dots = plot.scatter(
            "x", "y", source=source_of(marks, x=places, y=chances), size=6, color=colour, alpha=0.5
        )
        entries[plan["name"]] = [line, dots]
    make_pickable(plot, theme, *(dots for _, dots in entries.values()))
    add_legend(plot, theme, dict(reversed(entries.items())))
    return plot
