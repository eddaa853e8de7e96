"""One look for every Bokeh figure.

Users' text must reach a figure through these helpers, or as glyph data. Bokeh would read a bare title or axis
label between $$ as TeX, and a tooltip's template as HTML.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from bokeh.models import (
    CustomJS,
    CustomJSTickFormatter,
    FixedTicker,
    HoverTool,
    Label,
    Legend,
    LegendItem,
    PanTool,
    PlainText,
    SaveTool,
    WheelZoomTool,
)
from bokeh.plotting import figure

from designer.charts.colours import Theme
from designer.charts.formatting import FONT, one_line

FILLING: dict[str, Any] = {"sizing_mode": "stretch_both", "height": None}
"""A figure with these options takes the size of its container."""

# The shadow covers the padding of Bokeh's own white box.
_TOOLTIP = """<div style="font: 12px/1.45 {font}; color: {theme.ink}; background: {theme.band};
box-shadow: 0 0 0 5px {theme.band}; max-width: 320px; padding: 2px 4px; overflow-wrap: anywhere">
<b>@title</b><div style="white-space: pre-line">@details</div></div>"""
_SHORT_TICK = """
const most = Math.max(...ticks.map(Math.abs))
if (Math.abs(tick) < 1e-9 * most || !tick) return "0"
if (most >= 1e13 || most < 1e-3) return Number(tick.toPrecision(9)).toExponential()
const [size, prefix] = most >= 2e9 ? [1e9, " bn"] : most >= 2e6 ? [1e6, " M"] : [1, ""]
return (tick / size).toLocaleString("en", {maximumSignificantDigits: 9}) + prefix
"""


def new_figure(
    name: str, theme: Theme, *, x_label: str = "", y_label: str = "", tools: str = "", **options: Any
) -> Any:
    """A figure as wide as its container, whose picture downloads as `name`. Options are those of `figure`."""
    options = {"sizing_mode": "stretch_width", "height": 300, "toolbar_location": "right"} | options
    plot = figure(name=name, tools=tools, **options)
    # First, so that a short figure never folds it away.
    plot.tools = [SaveTool(filename=name, description="Download this picture"), *plot.tools]
    for tool in plot.tools:
        tool.visible = not isinstance(tool, PanTool | WheelZoomTool)
    plot.update(
        background_fill_color=theme.paper,
        border_fill_color=theme.paper,
        outline_line_color=None,
        css_variables={"--background-color": theme.paper, "--icon-color": theme.muted},
    )
    plot.toolbar.logo = None
    for grid in plot.grid:
        grid.grid_line_color = theme.grid
    for axes, label in ((plot.xaxis, x_label), (plot.yaxis, y_label)):
        for axis in axes:
            style_axis(axis, theme, label)
    return plot


def style_axis(axis: Any, theme: Theme, label: str = "") -> Any:
    axis.update(
        axis_label=PlainText(one_line(label)) if label else None,
        axis_label_text_color=theme.muted,
        axis_label_text_font=FONT,
        axis_label_text_font_size="12px",
        axis_label_text_font_style="normal",
        axis_line_color=theme.faint,
        major_label_text_color=theme.muted,
        major_label_text_font=FONT,
        major_label_text_font_size="12px",
        major_tick_line_color=theme.faint,
        major_tick_in=0,
        major_tick_out=4,
        minor_tick_line_color=None,
    )
    return axis


def name_ticks(axis: Any, labels: Mapping[float, str]) -> None:
    """Puts text at these places on an axis, and nothing elsewhere."""
    axis.update(
        ticker=FixedTicker(ticks=list(labels)),
        formatter=CustomJSTickFormatter(
            args={"places": list(labels), "labels": list(labels.values())},
            code="return labels[places.indexOf(tick)] ?? ''",
        ),
        axis_line_color=None,
        major_tick_line_color=None,
    )


def short_ticks() -> Any:
    """200,000 and 3 M, where Bokeh would write 2.000e+5 and 3.000e+6."""
    return CustomJSTickFormatter(code=_SHORT_TICK)


def shorten_ticks(plot: Any, axis: str = "x") -> Any:
    getattr(plot, f"{axis}axis").formatter = short_ticks()
    return plot


def add_hover(plot: Any, theme: Theme, *renderers: Any) -> None:
    """Shows the columns `title` and `details` of the renderers' sources, as text."""
    template = _TOOLTIP.format(font=FONT, theme=theme)
    plot.add_tools(
        HoverTool(
            renderers=list(renderers),
            tooltips=template,
            point_policy="follow_mouse",
            line_policy="interp",
            show_arrow=False,
            visible=False,
        )
    )


def add_legend(plot: Any, theme: Theme, entries: Mapping[str, list[Any]], side: str = "right") -> Any:
    """Beside the plot. A click hides an entry."""
    legend = Legend(
        items=[
            LegendItem(label={"value": label}, renderers=renderers) for label, renderers in entries.items()
        ],
        location="top_left",
        click_policy="hide",
        background_fill_color=theme.paper,
        inactive_fill_color=theme.paper,
        border_line_color=None,
        label_text_color=theme.ink,
        label_text_font=FONT,
        label_text_font_size="12px",
        glyph_height=14,
        label_height=14,
        spacing=4,
        padding=4,
    )
    plot.add_layout(legend, side)
    return legend


def add_label(plot: Any, text: str, colour: str, size: int = 12, **options: Any) -> None:
    """Options are those of `Label`."""
    font = {"text_font": FONT, "text_font_size": f"{size}px", "text_color": colour}
    plot.add_layout(Label(text=PlainText(one_line(text)), **font, **options))


def lettering(size: int, colour: str) -> dict[str, Any]:
    """For a text glyph. The colour may be a column's name."""
    return {"text_font": {"value": FONT}, "text_font_size": f"{size}px", "text_color": colour}


def hint_columns(hints: Sequence[Sequence[str]]) -> dict[str, list[str]]:
    """The columns that `add_hover` shows, from a title and its lines for each row."""
    return {
        "title": [one_line("".join(hint[:1])) for hint in hints],
        "details": ["\n".join(map(one_line, hint[1:])) for hint in hints],
    }


def on_rescale(plot: Any, code: str, **arguments: Any) -> None:
    """Runs JavaScript when the figure is first drawn, resized or zoomed."""
    when_laid_out = (
        "if (plot.properties.inner_width.is_unset || plot.properties.inner_height.is_unset) return\n"
    )
    callback = CustomJS(args={"plot": plot, **arguments}, code=when_laid_out + code)
    for size in ("inner_width", "inner_height"):
        plot.js_on_change(size, callback)
    for end in ("start", "end"):
        plot.x_range.js_on_change(end, callback)
