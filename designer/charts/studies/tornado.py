"""How far each number moves the objective, with a diamond where another design takes over."""

from collections.abc import Sequence
from typing import Any

from bokeh.models import Span

from designer.charts.colours import PALETTE, Theme, ink_on
from designer.charts.formatting import shortened
from designer.charts.studies.marks import LETTERING, Mark, make_pickable, source_of
from designer.charts.style import FILLING, add_legend, name_ticks, new_figure, shorten_ticks
from designer.charts.sweep import winner_colour

_WIDEST_NAME = 330
_FEWEST_ROWS = 6
_SIDES = {"Number lower": PALETTE[4], "Number higher": PALETTE[1]}


def tornado_figure(base: float, bars: Sequence[Mark], label: str, theme: Theme) -> Any:
    """A bar has a `label` and two `sides`: marks with `objective`, `words`, and perhaps a `switch`."""
    rows = max(len(bars), _FEWEST_ROWS)
    plot = new_figure("Sensitivity", theme, x_label=label, y_range=(rows - 0.4, -0.6), **FILLING)
    plot.ygrid.visible, plot.x_range.range_padding = False, 0.25
    name_ticks(
        plot.yaxis[0], {float(row): shortened(bar["label"], 12, _WIDEST_NAME) for row, bar in enumerate(bars)}
    )
    entries, switches = {}, []
    for side, (name, colour) in enumerate(_SIDES.items()):
        marks, middles, heights = [bar["sides"][side] for bar in bars], [], []
        for row, bar in enumerate(bars):
            moves = [each["objective"] - base for each in bar["sides"]]
            is_rightward = moves[side] > 0 or (moves[side] == 0 and moves[1 - side] < 0)
            # Two bars on one side would hide each other.
            is_crowded = moves[0] * moves[1] > 0 or moves == [0, 0]
            middles.append(row + (side - 0.5) * 0.36 * is_crowded)
            heights.append(0.34 if is_crowded else 0.62)
            mark, align = marks[row], {"text_align": "left" if is_rightward else "right"}
            place = {
                "x": [mark["objective"]],
                "y": [middles[-1]],
                "x_offset": (1 if is_rightward else -1) * (14 if mark["switch"] else 6),
            }
            plot.text(**place, text=[mark["words"]], color=theme.muted, **align, **LETTERING)
            switches += [(middles[-1], mark["switch"])] if mark["switch"] else []
        source = source_of(marks, y=middles, height=heights, right=[mark["objective"] for mark in marks])
        entries[name] = [
            plot.hbar(y="y", height="height", left=base, right="right", source=source, color=colour)
        ]
    plot.add_layout(Span(location=base, dimension="height", line_color=theme.ink, level="glyph"))
    colours = [winner_colour(mark["design"], theme) for _, mark in switches]
    source = source_of(
        [mark for _, mark in switches],
        x=[mark["objective"] for _, mark in switches],
        y=[y for y, _ in switches],
        colour=colours,
        ink=list(map(ink_on, colours)),
        letter=[mark["letter"] for _, mark in switches],
    )
    diamonds = plot.scatter(
        "x",
        "y",
        source=source,
        marker="square",
        angle=0.7854,
        size=15,
        fill_color="colour",
        line_color=theme.ink,
    )
    letters = plot.text(
        "x", "y", "letter", source=source, color="ink", text_align="center", y_offset=1, **LETTERING
    )
    letters.nonselection_glyph = None
    make_pickable(plot, theme, *(bars for (bars,) in entries.values()), diamonds)
    add_legend(plot, theme, entries).update(orientation="horizontal", location="top_right")
    plot.above, plot.right = plot.right[-1:], plot.right[:-1]
    return shorten_ticks(plot, "x")
