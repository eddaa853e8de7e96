"""The flowsheet as a scene: what is unused fades, and streams are as wide as their flow."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from designer.charts.captions import captions, link_hint
from designer.charts.colours import Theme, blend, process_colours
from designer.charts.facts import Link, links, options_taken
from designer.charts.formatting import measured, one_line, shortened, text_width
from designer.charts.placing import arranged, fitted, positions, wrapped
from designer.charts.routing import Router
from designer.charts.scene.shapes import Box, Hint, Label, Point, Scene, Shape
from designer.charts.symbols import SYMBOLS, tank
from designer.design.hierarchy import Decision
from designer.design.schema import Choice, Design
from designer.result import Result

PROCESS, MATERIAL, TANK = (132.0, 60.0), (40.0, 40.0), (44.0, 52.0)
_THINNEST, _WIDEST = 1.2, 11.0
_WIDEST_PROCESS, _EQUIPMENT_HEIGHT, _SYMBOL_WIDTH = 240.0, 46.0, 28.0
_LINE = 15.5
_CAPTION_WIDTH = 150.0


def flowsheet_scene(
    design: Design,
    result: Result | None,
    theme: Theme,
    against: Result | None = None,
    only_used: bool = False,
) -> Scene:
    """Differences from `against` are marked. `only_used` lays out the chosen plant anew."""
    answer = result if result and result.has_design else None
    return _Flowsheet(design, answer, theme, only_used).drawn(against)


class _Flowsheet:
    def __init__(self, design: Design, result: Result | None, theme: Theme, only_used: bool) -> None:
        self.design, self.result, self.theme, self.scene = design, result, theme, Scene()
        self.colours = process_colours(design)
        self.links = links(design, result)
        self.captions = captions(design, result, self.links)
        self.named: dict[str, tuple[Point, float]] = {}
        self.choices = {} if only_used else design.choices
        if only_used:
            self.links = [link for link in self.links if link.total]
            used = [name for name, caption in self.captions.items() if caption.is_used]
            places = wrapped(arranged(design, used, self.links, {}))
        else:
            places = positions(design, self.links)
        self.boxes = fitted(
            design, {name: Box.at(at, *self._size(name)) for name, at in places.items()}, self.links
        )

    def drawn(self, against: Result | None) -> Scene:
        for name, box in self.boxes.items():
            (self._material if name in self.design.materials else self._unit)(name, box)
        self._frames(self.choices, ())
        self._write_captions()
        if against is not None and against.has_design and self.result is not None:
            self._differences(self.result, against)
        self._streams()
        return self.scene

    def _size(self, name: str) -> Point:
        if name in self.design.materials:
            return TANK if self._has_tank(name) else MATERIAL
        lines = (name, *self.captions[name].lines)
        wanted = (
            max(text_width(one_line(line), 13) for line in lines)
            + 10
            + _SYMBOL_WIDTH * bool(self._symbol(name))
        )
        width = min(max(wanted, PROCESS[0]), _WIDEST_PROCESS)
        return width, PROCESS[1] if name in self.colours else _EQUIPMENT_HEIGHT

    def _symbol(self, name: str) -> list[list[Point]]:
        place = self.design.layout.items.get(name)
        return SYMBOLS.get(place.symbol or "", []) if place else []

    def _has_tank(self, name: str) -> bool:
        if self.result is None:
            return self.design.materials[name].storage is not None
        return (name, "storage") in self.result.decisions

    def _material(self, name: str, box: Box) -> None:
        theme, caption = self.theme, self.captions[name]
        material = self.design.materials[name]
        colour = (
            theme.accent if material.buy else theme.good if material.sell or material.orders else theme.muted
        )
        stroke = colour if caption.is_used else blend(theme.faint, theme.paper, 0.6)
        fill = blend(colour, theme.paper, 0.12) if caption.is_used else theme.paper
        outline = box.outline(box.width / 2)
        if self._has_tank(name):
            outline, rim = tank(box)
            self.scene.marks.append(Shape(rim, stroke))
        self.scene.bodies.append(Shape(outline, stroke, fill=fill, hint=(name, *caption.details)))
        self._write_name(name, (box.centre[0], box.bottom + 12), self._room_below(name, box))

    def _unit(self, name: str, box: Box) -> None:
        theme, caption = self.theme, self.captions[name]
        colour = self.colours.get(name, theme.muted)
        stroke = colour if caption.is_used else blend(theme.faint, theme.paper, 0.6)
        fill = blend(colour, theme.paper, 0.16) if caption.is_used else theme.paper
        outline = box.outline(8 if name in self.colours else 2)
        width = 2.0 if caption.is_used else 1.2
        self.scene.bodies.append(Shape(outline, stroke, width, fill, hint=(name, *caption.details)))
        strokes, (x, y) = self._symbol(name), box.centre
        for points in strokes:
            self.scene.marks.append(Shape([(box.left + 19 + 11 * a, y + 11 * b) for a, b in points], stroke))
        indent = _SYMBOL_WIDTH if strokes else 0
        self._write_name(
            name, (x + indent / 2, y - 0.5 - _LINE / 2 * len(caption.lines)), box.width - indent - 8
        )

    def _write_name(self, name: str, place: Point, room: float) -> None:
        is_used = self.captions[name].is_used
        size = next((size for size in (16, 14) if shortened(name, size + 1, room) == name), 12)
        ink = self.theme.ink if is_used else blend(self.theme.muted, self.theme.paper, 0.65)
        self.scene.labels.append(Label(place, shortened(name, size + 0.6, room), ink, size, is_used))
        self.named[name] = (place, room)

    def _write_captions(self) -> None:
        """Under each name, as many lines as there is room for. The tooltip has them all."""
        labelled = [label.box for label in self.scene.labels]
        for name, ((x, y), room) in self.named.items():
            for index, line in enumerate(self.captions[name].lines, 1):
                label = Label((x, y + 1.5 + index * _LINE), shortened(line, 13, room), self.theme.muted, 13)
                others = (box for other, box in self.boxes.items() if other != name)
                if any(map(label.box.overlaps, (*others, *labelled))):
                    break
                self.scene.labels.append(label)
                labelled.append(label.box)

    def _room_below(self, name: str, box: Box) -> float:
        """The width for a material's name, which stops halfway to a neighbour."""
        x, y = box.centre
        beside = (each.centre for other, each in self.boxes.items() if other != name)
        return min([_CAPTION_WIDTH, *(max(abs(a - x) - 4, box.width) for a, b in beside if abs(b - y) < 20)])

    def _frames(self, choices: Mapping[str, Choice], owner: Decision) -> list[Box]:
        """Draws a frame round each option that holds something, inner ones first, and gives their boxes."""
        found = []
        for choice_name, choice in choices.items():
            for option_name, option in choice.options.items():
                decision = (*owner, choice_name, option_name)
                inside = [self.boxes[name] for name in option.processes] + self._frames(
                    option.choices, decision
                )
                if inside:
                    found.append(Box.around(inside).grown(10, above=18))
                    self._frame(decision, found[-1])
        return found

    def _frame(self, decision: Decision, box: Box) -> None:
        theme, title = self.theme, f"{decision[-2]}: {decision[-1]}"
        state: Hint
        if self.result is None:
            stroke, fill, ink, state = theme.faint, theme.band, theme.muted, ()
        elif decision in self.result.decisions:
            stroke, fill, ink = theme.accent, blend(theme.accent, theme.paper, 0.05), theme.accent
            state = ("Taken",)
        else:
            stroke, fill, ink = blend(theme.faint, theme.paper, 0.7), theme.paper, theme.faint
            state = ("Not taken",)
        is_taken = ink == theme.accent
        self.scene.frames.insert(0, Shape(box.outline(9), stroke, 1.2, fill, not is_taken, (title, *state)))
        text = shortened(title, 12.6, box.width - 14)
        self.scene.labels.append(Label((box.left + 10, box.top + 14), text, ink, 12, is_taken, "left"))

    def _differences(self, result: Result, against: Result) -> None:
        theme, now, before = self.theme, set(result.decisions), set(against.decisions)
        for name, box in self.boxes.items():
            decision = (name, "storage") if name in self.design.materials else (name,)
            what = "tank " * (name in self.design.materials)
            if (decision in now) != (decision in before):
                word, colour = ("added", theme.good) if decision in now else ("dropped", theme.bad)
            elif gone := [
                each for each in options_taken(against, name) if each not in options_taken(result, name)
            ]:
                word, colour = f"was {', '.join(option for _, option in gone)}", theme.accent
            else:
                continue
            ring = box.grown(4).outline(11)
            self.scene.marks.append(Shape([*ring, ring[0]], colour, 2, dashed=word == "dropped"))
            text, size = shortened(what + word, 11, PROCESS[0]), 11
            label = Label((box.centre[0], box.top - 4), text, theme.paper, size, bold=True)
            self.scene.marks.append(Shape(label.box.grown(2).outline(4), colour, 1, colour))
            self.scene.labels.append(label)

    def _ports(self) -> Iterator[tuple[Link, Point, Point]]:
        """Spreads the streams along a process's side, in the order of their other ends."""
        sides: dict[tuple[str, bool], list[tuple[float, int]]] = defaultdict(list)
        for index, link in enumerate(self.links):
            sides[link.source, True].append((self.boxes[link.target].centre[1], index))
            sides[link.target, False].append((self.boxes[link.source].centre[1], index))
        ports = {}
        for (name, is_out), ends in sides.items():
            box = self.boxes[name]
            spacing = min(20.0, box.height * 0.8 / len(ends)) if name in self.colours else 0.0
            for order, (_, index) in enumerate(sorted(ends)):
                y = box.centre[1] + spacing * (order - (len(ends) - 1) / 2)
                ports[index, is_out] = (box.right if is_out else box.left, y)
        for index, link in enumerate(self.links):
            yield link, ports[index, True], ports[index, False]

    def _streams(self) -> None:
        theme, scene, is_solved = self.theme, self.scene, self.result is not None
        occupied = [*self.boxes.values(), *(label.box for label in scene.labels)]
        router = Router(occupied, is_crowded=len(self.links) > 200)
        largest = max((link.total for link in self.links), default=0.0)
        amounts = []
        for link, start, (x, y) in sorted(self._ports(), key=lambda each: -each[0].total):
            width, colour = 1.5, theme.muted
            if link.total:
                width = max(_THINNEST, _WIDEST * link.total / largest)
                own = self.colours.get(link.source) or self.colours.get(link.target) or theme.accent
                colour = blend(own, theme.paper, 0.85)
            elif is_solved:
                width, colour = 1.0, blend(theme.faint, theme.paper, 0.45)
            head = 7 + width / 2
            path = router.route(start, (x - head, y))
            hint = link_hint(self.design, link, is_solved)
            arrow = [(x, y), (x - head - 0.5, y - 3.5 - width / 2), (x - head - 0.5, y + 3.5 + width / 2)]
            # The widest go first, so that thin streams lie on top; unused ones lie under all.
            at = len(scene.lines) if link.total else 0
            scene.lines[at:at] = [Shape(path, colour, width, hint=hint), Shape(arrow, colour, 0, colour)]
            if link.total:
                amounts.append((measured(link.total, self.design.units.amount, 3), path, width))
        self._amounts(amounts, occupied)

    def _amounts(self, amounts: list[tuple[str, list[Point], float]], occupied: list[Box]) -> None:
        """Writes each amount as near the middle of its stream as there is room, or not at all."""
        for text, path, width in amounts:
            middle = len(path) // 2
            along = [
                path[index] for index in sorted(range(2, len(path) - 2), key=lambda at: abs(at - middle))
            ]
            others = [point for _, each, _ in amounts if each is not path for point in each[3:-3]]
            label = Label((0, 0), shortened(text, 13, 110), self.theme.ink, 13)
            lifts = [-width / 2 - 11, width / 2 + 11]
            is_short = math.dist(path[0], path[-1]) < 2.2 * label.box.width
            is_level = abs(path[0][1] - path[-1][1]) < 12
            lifts.insert(2 if is_short and is_level else 0, 0)
            for spot in ((x, y + lift) for lift in lifts for x, y in along):
                box = (placed := replace(label, place=spot)).box.grown(1.5)
                if not any(map(box.overlaps, occupied)) and not any(map(box.holds, others)):
                    occupied.append(box)
                    self.scene.marks.append(Shape(box.outline(5), self.theme.paper, 0, self.theme.paper))
                    self.scene.labels.append(placed)
                    break
