"""The flowsheet as a scene: what is unused fades, and streams are as wide as their flow."""

from collections.abc import Mapping
from dataclasses import replace

from designer.charts.blocks import folded, stand_in
from designer.charts.captions import LinkCaption, captions
from designer.charts.colours import Theme, blend, process_colours
from designer.charts.facts import links, options_taken
from designer.charts.formatting import in_lines, one_line, shortened, shortened_name, text_width
from designer.charts.phrases import totals_note
from designer.charts.placing import arranged, fitted, positions, wrapped
from designer.charts.routing import Sheet
from designer.charts.scene.shapes import Box, Hint, Label, Point, Scene, Shape
from designer.charts.symbols import SYMBOLS, tank
from designer.charts.wiring import Wiring
from designer.design.hierarchy import Decision
from designer.design.parser import parse_path
from designer.design.schema import Choice, Design
from designer.result import Result

PROCESS, MATERIAL, TANK = (132.0, 60.0), (40.0, 40.0), (44.0, 52.0)
_WIDEST_PROCESS, _EQUIPMENT_HEIGHT, _SYMBOL_WIDTH = 240.0, 46.0, 28.0
_SMALL_PRINT, _LINE = 12.0, 14.5
_CAPTION_WIDTH = 150.0
_MANY_PIPES, _MANY_USES = 20, 25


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
        self.captions = captions(design, result)
        self.named: dict[str, tuple[Point, float]] = {}
        self.only_used = only_used
        if only_used:
            self.links = [link for link in self.links if link.total]
            used = [name for name, caption in self.captions.items() if caption.is_used]
            places = wrapped(arranged(design, used, self.links, {}))
        else:
            if design.instances:
                self._fold_blocks()
            places = positions(design, list(self.captions), self.links)
        self.boxes = fitted(
            design, {name: Box.at(at, *self._size(name)) for name, at in places.items()}, self.links
        )

    def _fold_blocks(self) -> None:
        design = self.design
        self.captions = folded(design, self.result, self.captions)
        self.colours = self.colours | dict.fromkeys(design.instances, self.theme.muted)
        ends = ((link, stand_in(design, link.source), stand_in(design, link.target)) for link in self.links)
        self.links = [
            replace(link, source=source, target=target) for link, source, target in ends if source != target
        ]

    def _worth_drawing(self) -> list[LinkCaption]:
        """Lines from all to all would hide the rest. Of those, an answer shows the pipes that it uses."""
        design, every = self.design, [link for caption in self.captions.values() for link in caption.links]
        uses = [link for link in every if link.target in design.equipment]
        hides_pipes = self.result is not None and len(design.pipes) >= _MANY_PIPES
        return [
            link
            for link in every
            if (
                link.is_used
                or not (
                    self.only_used or hides_pipes and {link.source, link.target} <= design.materials.keys()
                )
            )
            and (len(uses) < _MANY_USES or link.target not in design.equipment)
        ]

    def drawn(self, against: Result | None) -> Scene:
        for name, box in self.boxes.items():
            (self._material if name in self.design.materials else self._unit)(name, box)
        self._frames({} if self.only_used else self.design.choices, ())
        self._write_captions()
        if against is not None and against.has_design and self.result is not None:
            self._differences(self.result, against)
        Wiring(self.design, self.scene, self.boxes, self.theme).draw(self._worth_drawing())
        if self.result is not None and (note := totals_note(self.design)):
            area = self.scene.bounds()
            place = (area.left + 12, area.bottom + 4)
            self.scene.labels.append(
                Label(place, one_line(note), self.theme.muted, _SMALL_PRINT, align="left")
            )
        return self.scene

    def _size(self, name: str) -> Point:
        if name in self.design.materials:
            return TANK if self.captions[name].tank in ("built", "optional") else MATERIAL
        inset = 10 + _SYMBOL_WIDTH * bool(self._symbol(name))
        caption = self.captions[name]
        texts = (*caption.choices, *caption.phrases)
        wanted = max(
            [text_width(one_line(name), 13), *(text_width(one_line(each), _SMALL_PRINT) for each in texts)]
        )
        width = min(max(wanted + inset, PROCESS[0]), _WIDEST_PROCESS)
        least = PROCESS[1] if name in self.colours else _EQUIPMENT_HEIGHT
        return width, max(least, 28 + _LINE * len(self._lines(name, width - inset + 2)))

    def _lines(self, name: str, room: float) -> list[str]:
        """A unit's choices, and two lines of its settings."""
        caption = self.captions[name]
        settings = [line for lines in in_lines(caption.phrases, _SMALL_PRINT, room)[:2] for line in lines]
        return [*(shortened(each, _SMALL_PRINT, room) for each in caption.choices), *settings]

    def _symbol(self, name: str) -> list[list[Point]]:
        place = self.design.layout.items.get(name)
        return SYMBOLS.get(place.symbol or "", []) if place else []

    def _material(self, name: str, box: Box) -> None:
        theme, caption = self.theme, self.captions[name]
        material = self.design.materials[name]
        colour = (
            theme.accent if material.buy else theme.good if material.sell or material.orders else theme.muted
        )
        stroke = colour if caption.is_used else blend(theme.faint, theme.paper, 0.6)
        fill = blend(colour, theme.paper, 0.12) if caption.is_used else theme.paper
        outline = box.outline(box.width / 2)
        is_optional = caption.tank == "optional"
        if is_optional or caption.tank == "built":
            outline, rim = tank(box)
            self.scene.marks.append(Shape(rim, stroke, dashed=is_optional))
        self.scene.bodies.append(Shape(outline, stroke, 1.5, fill, is_optional, (name, *caption.details)))
        self.named[name] = ((box.centre[0], box.bottom + 12), self._room_below(name, box))
        self._write_name(name, *self.named[name])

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
        room = box.width - indent - 8
        lines = self._lines(name, room)
        x, y = x + indent / 2, y - 1 - _LINE / 2 * len(lines)
        self._write_name(name, (x, y), room)
        self.scene.labels += self._small_print((x, y), lines)

    def _write_name(self, name: str, place: Point, room: float) -> None:
        is_used = self.captions[name].is_used
        size = next((size for size in (16, 14) if shortened(name, size + 1, room) == name), 12)
        ink = self.theme.ink if is_used else blend(self.theme.muted, self.theme.paper, 0.65)
        self.scene.labels.append(Label(place, shortened_name(name, size + 0.6, room), ink, size, is_used))

    def _small_print(self, name_at: Point, lines: list[str]) -> list[Label]:
        x, y = name_at
        return [
            Label((x, y + 2.5 + index * _LINE), line, self.theme.muted, _SMALL_PRINT)
            for index, line in enumerate(lines, 1)
        ]

    def _write_captions(self) -> None:
        """Under each material's name, the whole phrases that have room. The tooltip has them all."""
        taken = Sheet()
        for box in (*self.boxes.values(), *(label.box for label in self.scene.labels)):
            taken.add(box)
        for name, ((x, y), room) in self.named.items():
            for phrase in self.captions[name].phrases:
                (lines,) = in_lines([phrase], _SMALL_PRINT, room)
                labels = self._small_print((x, y), lines)
                if any(taken.at(label.box) for label in labels):
                    break
                self.scene.labels += labels
                taken.add(Box.around(label.box for label in labels))
                y += _LINE * len(lines)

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
                blocks = [
                    name
                    for name, each in self.design.instances.items()
                    if each.option and parse_path(each.option) == decision
                ]
                inside = [self.boxes[name] for name in (*option.processes, *blocks) if name in self.boxes]
                inside += self._frames(option.choices, decision)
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
