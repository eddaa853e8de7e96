"""A scene as a Bokeh figure, whose text and lines grow with the zoom as they would in a picture."""

from collections.abc import Sequence
from typing import Any

from bokeh.models import ColumnDataSource, DataRange1d, MultiLine, Patches, Scatter, Text

from designer.charts.colours import Theme
from designer.charts.formatting import FONT
from designer.charts.scene.shapes import Box, Label, Scene, Shape
from designer.charts.style import add_hover, hint_columns, new_figure, on_rescale

_FOLLOW_ZOOM = """
const scale = plot.inner_width / (plot.x_range.end - plot.x_range.start)
if (!(scale > 0) || !isFinite(scale)) return
for (const source of shapes) {
  source.data.width = source.data.nominal.map((width) => width && Math.max(width * scale, 0.35 + width / 5))
  source.change.emit()
}
labels.data.size = labels.data.nominal.map((size) => `${(size * scale).toFixed(2)}px`)
labels.data.alpha = labels.data.nominal.map((size) => (size * scale < 3.5 ? 0 : 1))
labels.change.emit()
"""
_LARGEST_SCALE, _LEAST_HEIGHT = 1.3, 200


def scene_figure(scene: Scene, name: str, theme: Theme, least_scale: float = 0.0) -> Any:
    """`least_scale` keeps the figure tall enough to read, even if it must then be scrolled."""
    box = scene.bounds()
    # A small drawing gets a wider margin, rather than huge lettering.
    box = Box.at(box.centre, box.width, max(box.height, _LEAST_HEIGHT / _LARGEST_SCALE))
    plot = new_figure(
        name,
        theme,
        tools="pan,wheel_zoom,zoom_in,zoom_out,reset",
        x_range=DataRange1d(range_padding=0),
        y_range=DataRange1d(range_padding=0),
        x_axis_type=None,
        y_axis_type=None,
        match_aspect=True,
        min_border=2,
        height=round(max(160, box.height * min(1.0, 1000 / box.width))),
        min_height=round(max(120, box.height * least_scale)),
        max_height=round(box.height * _LARGEST_SCALE),
    )
    # The ranges fit the glyphs' anchors, not their text; this margin holds the text.
    corners = ColumnDataSource({"x": [box.left, box.right], "y": [-box.top, -box.bottom]})
    margin = plot.add_glyph(corners, Scatter(size=0, line_color=None))
    plot.x_range.renderers = plot.y_range.renderers = [margin]
    sources, hovered = [], []
    for layer in (scene.frames, scene.lines, scene.bodies, scene.marks):
        for is_filled in (False, True):
            if shapes := [shape for shape in layer if bool(shape.fill) == is_filled]:
                renderer = _draw_shapes(plot, shapes, is_filled)
                sources.append(renderer.data_source)
                if layer is not scene.frames and shapes[0].hint:
                    hovered.append(renderer)
    add_hover(plot, theme, *hovered)
    on_rescale(plot, _FOLLOW_ZOOM, shapes=sources, labels=_draw_labels(plot, scene.labels))
    return plot


def _draw_shapes(plot: Any, shapes: Sequence[Shape], is_filled: bool) -> Any:
    widths = [round(shape.width, 2) for shape in shapes]
    source = ColumnDataSource(
        {
            "xs": [[round(x, 1) for x, _ in shape.points] for shape in shapes],
            "ys": [[round(-y, 1) for _, y in shape.points] for shape in shapes],
            "stroke": [shape.stroke for shape in shapes],
            "fill": [shape.fill for shape in shapes],
            "dash": ["dashed" if shape.dashed else "solid" for shape in shapes],
            "width": widths,
            "nominal": widths,
            **hint_columns([shape.hint for shape in shapes]),
        }
    )
    kind = Patches if is_filled else MultiLine
    look = {
        "line_color": "stroke",
        "line_width": "width",
        "line_dash": {"field": "dash"},
        "line_join": "round",
    }
    return plot.add_glyph(
        source, kind(xs="xs", ys="ys", **look, **({"fill_color": "fill"} if is_filled else {}))
    )


def _draw_labels(plot: Any, labels: Sequence[Label]) -> Any:
    source = ColumnDataSource(
        {
            "x": [round(label.place[0], 1) for label in labels],
            "y": [round(-label.place[1], 1) for label in labels],
            "text": [label.text for label in labels],
            "colour": [label.colour for label in labels],
            "align": [label.align for label in labels],
            "style": ["bold" if label.bold else "normal" for label in labels],
            "nominal": [label.size for label in labels],
            "size": [f"{label.size:g}px" for label in labels],
            "alpha": [1] * len(labels),
        }
    )
    text = Text(
        text_color="colour",
        text_alpha="alpha",
        text_align={"field": "align"},
        text_baseline="middle",
        text_font={"value": FONT},
        text_font_size="size",
        text_font_style={"field": "style"},
    )
    plot.add_glyph(source, text)
    return source
