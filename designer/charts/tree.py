"""The decision tree as a scene, with the taken path marked."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from designer.charts.colours import Theme, blend, process_colours
from designer.charts.formatting import shortened, text_width
from designer.charts.scene.shapes import Box, Label, Point, Scene, Shape, curve
from designer.design.hierarchy import Decision, top_options
from designer.design.schema import Body, Design, Option
from designer.result import Result

WIDTH = 1000.0
_ROW, _PILL, _GAP = 27.0, 22.0, 24.0


@dataclass(frozen=True)
class _Node:
    """A choice is not itself a decision: it is made when its owner is taken."""

    name: str
    decision: Decision
    children: tuple["_Node", ...] = ()
    is_choice: bool = False

    @property
    def text(self) -> str:
        return shortened(self.name, 13, 190)

    @property
    def width(self) -> float:
        return text_width(self.text, 13) + (8 if self.is_choice else 22)

    @property
    def column_width(self) -> float:
        return max((child.width for child in self.children), default=0.0)

    @property
    def reach(self) -> float:
        """The width of all that hangs from it."""
        return (
            _GAP + self.column_width + max(child.reach for child in self.children) if self.children else 0.0
        )

    @property
    def rows(self) -> int:
        return sum(child.rows for child in self.children) or 1


def _choices(choices: Mapping[str, Any], owner: Decision) -> tuple[_Node, ...]:
    def options(name: str) -> tuple[_Node, ...]:
        return tuple(_option(option, (*owner, name, key)) for key, option in choices[name].options.items())

    return tuple(_Node(name, owner, options(name), is_choice=True) for name in choices)


def _option(option: Body | Option, decision: Decision) -> _Node:
    listed = [_Node(name, (name,)) for name in option.processes] if isinstance(option, Option) else []
    return _Node(decision[-1], decision, (*listed, *_choices(option.choices, decision)))


def _groups(design: Design) -> dict[str, list[_Node]]:
    listed = {name for _, _, option in top_options(design) for name in option.processes}
    groups = {
        "Choices": list(_choices(design.choices, ())),
        "Processes": [
            _Node(name, (name,), _choices(process.choices, (name,)))
            for name, process in design.processes.items()
            if process.choices or name not in listed
        ],
        "Equipment": [_Node(name, (name,)) for name in design.equipment],
        "Tanks": [_Node(name, (name, "storage")) for name, each in design.materials.items() if each.storage],
    }
    return {title: nodes for title, nodes in groups.items() if nodes}


def tree_scene(design: Design, result: Result | None, theme: Theme, width: float = WIDTH) -> Scene:
    """Each top decision is a small tree of its own. They fill rows, under a heading for each kind."""
    painter = _Painter(design, result if result and result.has_design else None, theme)
    top = 0.0
    for title, nodes in _groups(design).items():
        painter.scene.labels.append(Label((0, top + _ROW / 2), title, theme.muted, 12, True, "left"))
        left, rows = 90.0, 0
        for node in sorted(nodes, key=lambda node: not node.children):
            if rows and (left + node.width + node.reach > width or (rows > 1 and not node.children)):
                left, top, rows = 90.0, top + rows * _ROW + 10 * (rows > 1), 0
            painter.draw(node, (left, top), node.width)
            left, rows = left + node.width + node.reach + (30 if node.children else 8), max(rows, node.rows)
        top += rows * _ROW + 10
    return painter.scene


class _Painter:
    def __init__(self, design: Design, result: Result | None, theme: Theme) -> None:
        self.scene, self.theme, self.colours = Scene(), theme, process_colours(design)
        self.taken = None if result is None else {(), *result.decisions}

    def draw(self, node: _Node, corner: Point, width: float, is_reached: bool = True) -> Box:
        (left, top), theme = corner, self.theme
        box = Box.at((left + width / 2, top + node.rows * _ROW / 2), width, _PILL)
        is_taken = is_reached and self._is_taken(node)
        ink = theme.ink if is_taken or self.taken is None else blend(theme.muted, theme.paper, 0.8)
        self.scene.labels.append(Label(box.centre, node.text, ink, 13, is_taken and not node.is_choice))
        if not node.is_choice:
            colour = self.colours.get(node.decision[0], theme.accent)
            is_lit = is_taken or self.taken is None
            stroke = colour if is_lit else blend(theme.faint, theme.paper, 0.7)
            fill = blend(colour, theme.paper, 0.2) if is_lit else theme.paper
            state = () if self.taken is None else ("Taken" if is_taken else "Not taken",)
            hint = (" › ".join(node.decision), *state)
            self.scene.bodies.append(
                Shape(box.outline(_PILL / 2), stroke, 1.8 if is_taken else 1, fill, hint=hint)
            )
        for child in node.children:
            end = self.draw(child, (box.right + _GAP, top), node.column_width, is_taken)
            path = curve((box.right, box.centre[1]), (end.left, end.centre[1]), _GAP / 2, _GAP / 2)
            if is_taken and self._is_taken(child):
                self.scene.lines.append(Shape(path, self.colours.get(child.decision[0], theme.accent), 2.4))
            else:
                self.scene.lines.insert(0, Shape(path, blend(theme.faint, theme.paper, 0.7), 1))
            top += child.rows * _ROW
        return box

    def _is_taken(self, node: _Node) -> bool:
        return self.taken is not None and node.decision in self.taken
