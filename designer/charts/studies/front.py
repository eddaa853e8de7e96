"""The goal against a criterion."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from designer.charts.colours import Theme
from designer.charts.studies.marks import LETTERING, Mark, make_pickable, source_of
from designer.charts.style import FILLING, new_figure, shorten_ticks
from designer.charts.sweep import winner_colour
from designer.design.messages import letter_of

_MOST_LETTERED = 26


def front_figure(points: Sequence[Mark], x_label: str, y_label: str, theme: Theme) -> Any:
    """A line joins points with designs all the way between. No weighted sum finds a hollow point."""
    plot = new_figure("Trade-offs", theme, x_label=x_label, y_label=y_label, **FILLING)
    plot.x_range.range_padding, plot.y_range.range_padding = 0.08, 0.3
    for is_joined in (False, True):
        pairs = [pair for pair in pairwise(points) if (pair[1]["jump"] is False) == is_joined]
        plot.multi_line(
            [[each["value"] for each in pair] for pair in pairs],
            [[each["objective"] for each in pair] for pair in pairs],
            color=theme.muted if is_joined else theme.faint,
            line_width=2 if is_joined else 1,
            line_dash="solid" if is_joined else "dotted",
        )
    colours = [winner_colour(each["design"], theme) for each in points]
    source = source_of(
        points,
        x=[each["value"] for each in points],
        y=[each["objective"] for each in points],
        edge=colours,
        fill=[
            colour if each["supported"] else theme.paper for each, colour in zip(points, colours, strict=True)
        ],
    )
    dots = plot.scatter(
        "x", "y", source=source, size=11, fill_color="fill", line_color="edge", line_width=2.5
    )
    dots.selection_glyph = dots.glyph.clone(size=16, line_color=theme.ink)
    make_pickable(plot, theme, dots)
    designs = sorted({each["design"] for each in points})
    for design in designs if 1 < len(designs) <= _MOST_LETTERED else ():
        own = [each for each in points if each["design"] == design]
        middle = own[len(own) // 2]
        place = {"x": [middle["value"]], "y": [middle["objective"]], "x_offset": 8, "y_offset": -11}
        plot.text(**place, text=[letter_of(design)], color=theme.ink, text_font_style="bold", **LETTERING)
    return shorten_ticks(shorten_ticks(plot, "x"), "y")
