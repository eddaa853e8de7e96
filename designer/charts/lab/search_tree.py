"""The tree of a branch and bound search."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from designer.charts.colours import PALETTE, Theme
from designer.charts.formatting import rounded, shortened
from designer.charts.lab.comparison import points_of
from designer.charts.style import FILLING, add_hover, add_legend, lettering, new_figure

Node = Mapping[str, Any]

_MOST_LABELLED_LEAVES = 8
_VERDICTS = {
    "branched": ("Branched", "circle", PALETTE[0]),
    "design": ("Design found", "diamond", PALETTE[2]),
    "pruned": ("Pruned by its bound", "square", PALETTE[1]),
    "infeasible": ("Infeasible", "inverted_triangle", PALETTE[5]),
    "unsolved": ("Not solved", "hex", PALETTE[3]),
}


def tree_chart(nodes: Sequence[Node], theme: Theme) -> Any:
    """Parents come before their children in `nodes`."""
    xs, ys = _places(nodes)
    plot = new_figure(
        "search tree",
        theme,
        tools="pan,wheel_zoom,reset",
        x_range=(-0.6, max(xs) + 0.9),
        y_range=(min(ys) - 0.6, 0.5),
        **FILLING,
    )
    plot.axis.visible = plot.grid.visible = False
    links = [(node["parent"], number) for number, node in enumerate(nodes) if node["parent"] is not None]
    ends = ([places[link[end]] for link in links] for end in (0, 1) for places in (xs, ys))
    plot.segment(*ends, color=theme.faint, line_width=1.5)

    is_small, entries = max(xs) < _MOST_LABELLED_LEAVES, {}
    for verdict, (label, marker, colour) in _VERDICTS.items():
        points = [
            (xs[number], ys[number], f"Node {number + 1}: {node['label']}", f"{label}\n{_bound(node)}")
            for number, node in enumerate(nodes)
            if node["verdict"] == verdict
        ]
        if points:
            size = (13 if is_small else 8) * (1.6 if verdict == "design" else 1)
            marks = plot.scatter(
                "x", "y", source=points_of(points), marker=marker, color=colour, size=size, name="nodes"
            )
            add_hover(plot, theme, marks)
            entries[label] = [marks]
    if is_small:
        room = 620 / (max(xs) + 1.5)
        texts = [f"{shortened(node['label'], 11, room)}\n{_bound(node)}" for node in nodes]
        look = lettering(11, theme.ink) | {"text_baseline": "middle", "background_fill_color": theme.paper}
        plot.text(xs, ys, texts, x_offset=11, **look)
    add_legend(plot, theme, entries)
    return plot


def _bound(node: Node) -> str:
    return "" if node["bound"] is None else f"bound {rounded(node['bound'], 5)}"


def _places(nodes: Sequence[Node]) -> tuple[list[float], list[float]]:
    """Leaves stand side by side, and each parent over the middle of its own."""
    children: dict[int, list[int]] = defaultdict(list)
    ys, leaves, starts = [0.0] * len(nodes), [1] * len(nodes), [0] * len(nodes)
    for number, node in enumerate(nodes[1:], 1):
        children[node["parent"]].append(number)
        ys[number] = ys[node["parent"]] - 1
    for number in reversed(range(len(nodes))):
        leaves[number] = sum(leaves[child] for child in children[number]) or 1
    for number in range(len(nodes)):
        start = starts[number]
        for child in children[number]:
            starts[child], start = start, start + leaves[child]
    return [start + (count - 1) / 2 for start, count in zip(starts, leaves, strict=True)], ys
