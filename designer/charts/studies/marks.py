"""What the studies' charts share."""

from collections.abc import Mapping, Sequence
from typing import Any

from bokeh.models import ColumnDataSource, CustomJS, TapTool

from designer.charts.colours import Theme
from designer.charts.formatting import FONT
from designer.charts.style import add_hover, hint_columns

Mark = Mapping[str, Any]
"""Has a `hint`, which is a title and its lines, and the `run` that a click on it shows."""

LETTERING: dict[str, Any] = {
    "text_font": {"value": FONT},
    "text_font_size": "11px",
    "text_baseline": "middle",
}

_PICK = """
const {selected: {indices}, data} = cb_data.source
if (indices.length) dispatchEvent(new CustomEvent("designer-pick", {detail: data.run[indices.at(-1)]}))
"""


def source_of(marks: Sequence[Mark], **columns: Sequence[Any]) -> Any:
    hints = hint_columns([mark["hint"] for mark in marks])
    return ColumnDataSource({"run": [mark["run"] for mark in marks], **hints, **columns})


def make_pickable(plot: Any, theme: Theme, *renderers: Any) -> None:
    for renderer in renderers:
        renderer.nonselection_glyph = None
    add_hover(plot, theme, *renderers)
    plot.add_tools(
        TapTool(renderers=list(renderers), callback=CustomJS(code=_PICK), mode="replace", visible=False)
    )
