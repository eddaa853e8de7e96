"""A design's picture as SVG, written from the model."""

from html import escape

from designer.charts.colours import Theme, theme_for
from designer.charts.facts import has_network
from designer.charts.flowsheet import flowsheet_scene
from designer.charts.formatting import FONT, goal_phrase, one_line, shortened
from designer.charts.scene.shapes import Box, Label, Scene, Shape
from designer.charts.tree import tree_scene
from designer.design.schema import Design
from designer.result import Result

_EQUATION_LINES = 10


def flowsheet_svg(design: Design, result: Result | None = None, *, dark: bool = False) -> str:
    """The flowsheet, with any answer on it. A design with no plant shows its choices, or its algebra."""
    theme = theme_for(dark)
    if has_network(design):
        scene = flowsheet_scene(design, result, theme)
    else:
        scene = tree_scene(design, result, theme, width=760) if design.choices else _algebra(design, theme)
    return scene_svg(scene, theme, design.name or "Flowsheet")


def scene_svg(scene: Scene, theme: Theme, title: str) -> str:
    box = scene.bounds()
    size = f'width="{box.width:.0f}" height="{box.height:.0f}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" {size} '
            f'viewBox="{box.left:.0f} {box.top:.0f} {box.width:.0f} {box.height:.0f}" '
            f'font-family="{FONT}" stroke-linejoin="round">',
            f"<title>{_text(title)}</title>",
            f'<rect x="{box.left:.0f}" y="{box.top:.0f}" {size} fill="{theme.paper}"/>',
            *map(_shape, scene.shapes),
            *map(_label, scene.labels),
            "</svg>\n",
        ]
    )


def _text(text: str) -> str:
    return escape(one_line(text))


def _shape(shape: Shape) -> str:
    tag = "polygon" if shape.fill else "polyline"
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points).replace(".0", "")
    look = f'fill="{shape.fill or "none"}" stroke="{shape.stroke}" stroke-width="{shape.width:.3g}"'
    dashes = ' stroke-dasharray="5 4"' * shape.dashed
    hint = "<title>" + "\n".join(map(_text, shape.hint)) + "</title>" if shape.hint else ""
    return f'<{tag} points="{points}" {look}{dashes}>{hint}</{tag}>'


def _label(label: Label) -> str:
    x, y = label.place
    look = ' text-anchor="middle"' * (label.align == "center") + ' font-weight="bold"' * label.bold
    return (
        f'<text x="{x:.1f}" y="{y + 0.35 * label.size:.1f}" font-size="{label.size:g}" fill="{label.colour}"'
        f"{look}>{_text(label.text)}</text>"
    )


def _algebra(design: Design, theme: Theme) -> Scene:
    if not design.variables:
        return Scene(labels=[Label((0, 0), "Nothing is drawn yet", theme.muted)])
    lines = [line for equation in design.equations for line in equation.splitlines()]
    if len(lines) > _EQUATION_LINES:
        lines[_EQUATION_LINES - 1 :] = ["…"]
    labels = [Label((0, 0), shortened(goal_phrase(design), 14, 440), theme.accent, 14, True, "left")]
    for row, line in enumerate(lines, 1):
        indent = 6 * min(16, len(line) - len(line.lstrip()))
        labels.append(
            Label((indent, 6 + 19 * row), shortened(line, 13, 440 - indent), theme.ink, align="left")
        )
    card = Box.around(label.box for label in labels).grown(14)
    return Scene(bodies=[Shape(card.outline(8), theme.faint, 1, theme.band)], labels=labels)
