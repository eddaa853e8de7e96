"""A flowsheet's lines: streams and pipes with what is written on them, and the links to equipment."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from designer.charts.captions import LinkCaption
from designer.charts.colours import Theme, blend, process_colours
from designer.charts.routing import LETTERING, SHARED, Sheet, route, spanned, towards
from designer.charts.scene.shapes import Box, Label, Point, Scene, Shape
from designer.design.schema import Design

_THINNEST, _WIDEST = 1.2, 11.0
_MARGIN, _PORTS, _SIZE, _LINE = 3.0, 16.0, 12.0, 14.0
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9)


class Wiring:
    """Adds to a scene that already has its boxes and their labels."""

    def __init__(self, design: Design, scene: Scene, boxes: Mapping[str, Box], theme: Theme) -> None:
        self.design, self.scene, self.boxes, self.theme = design, scene, boxes, theme
        self.colours = process_colours(design)
        self.sheet, self.occupied, self.lines = Sheet(), Sheet(), Sheet()
        for sheet in (self.sheet, self.occupied):
            for box in boxes.values():
                sheet.add(box.grown(_MARGIN - 0.1))
            for label in scene.labels:
                sheet.add(label.box, LETTERING)

    def draw(self, links: Sequence[LinkCaption]) -> None:
        flows = [link for link in links if link.target not in self.design.equipment]
        ports = sorted(self._ports(flows), key=lambda each: -each[0].share)
        paths = [(link, self._stream(link, start, end)) for link, start, end in ports]
        uses = [link for link in links if link.target in self.design.equipment]
        # These keep off the processes' ports, which they would seem to join.
        for name in dict.fromkeys(link.source for link in uses):
            box = self.boxes[name]
            self.sheet.add(Box.at(box.centre, box.width + 2 * _PORTS, box.height), SHARED, name)
        for link in uses:
            self._use(link)
        for link, path in paths:
            spots = _along(path)
            tries = ((text, may_cover) for may_cover in (False, True) for text in link.wordings)
            any(self._write(link, spots, text, may_cover) for text, may_cover in tries)

    def _ports(self, links: Sequence[LinkCaption]) -> Iterator[tuple[LinkCaption, Point, Point]]:
        """Spreads the streams along a process's side, in the order of their other ends."""
        sides: dict[tuple[str, bool], list[tuple[float, int]]] = defaultdict(list)
        for index, link in enumerate(links):
            sides[link.source, True].append((self.boxes[link.target].centre[1], index))
            sides[link.target, False].append((self.boxes[link.source].centre[1], index))
        ports = {}
        for (name, is_out), ends in sides.items():
            box = self.boxes[name]
            spacing = min(20.0, box.height * 0.8 / len(ends)) if name in self.colours else 0.0
            for order, (_, index) in enumerate(sorted(ends)):
                y = box.centre[1] + spacing * (order - (len(ends) - 1) / 2)
                ports[index, is_out] = (box.right if is_out else box.left, y)
        for index, link in enumerate(links):
            yield link, ports[index, True], ports[index, False]

    def _stream(self, link: LinkCaption, start: Point, end: Point) -> list[Point]:
        theme, (x, y), width, colour = self.theme, end, _width(link), self._plain_colour(link)
        if link.share:
            own = self.colours.get(link.source) or self.colours.get(link.target) or theme.accent
            colour = blend(own, theme.paper, 0.85)
        head, name = 7 + width / 2, f"{link.source} → {link.target}"
        path = [start, *route(self.sheet, (start[0] + _MARGIN, start[1]), (x - head, y), (1, 0), name)]
        arrow = [(x, y), (x - head - 0.5, y - 3.5 - width / 2), (x - head - 0.5, y + 3.5 + width / 2)]
        # The widest go first, so that thin streams lie on top; unused ones lie under all.
        at = len(self.scene.lines) if link.share else 0
        line = Shape(path, colour, width, hint=(name, *link.details))
        self.scene.lines[at:at] = [line, Shape(arrow, colour, 0, colour)]
        for piece in pairwise(path) if link.is_used else ():
            self.lines.add(spanned(*piece).grown(1), owner=name)
        return path

    def _use(self, link: LinkCaption) -> None:
        process, unit = (self.boxes[name].grown(_MARGIN) for name in (link.source, link.target))
        is_above = unit.bottom < process.top
        start = (process.centre[0], process.top if is_above else process.bottom)
        end = (unit.centre[0], unit.bottom if is_above else unit.top)
        path = route(self.sheet, start, end, (0, -1 if is_above else 1), link.target)
        hint = (f"{link.source} runs on {link.target}", *link.details)
        self.scene.lines.insert(0, Shape(path, self._plain_colour(link), 1, dashed=True, hint=hint))

    def _plain_colour(self, link: LinkCaption) -> str:
        return self.theme.muted if link.is_used else blend(self.theme.faint, self.theme.paper, 0.45)

    def _write(self, link: LinkCaption, spots: Sequence[Point], text: str, may_cover: bool) -> bool:
        """As near the middle as there is room. It `may_cover` other lines, but never a box."""
        theme, rows, name = self.theme, text.split("\n"), f"{link.source} → {link.target}"
        width = max(Label((0, 0), row, "", _SIZE).box.width for row in rows) + 3
        height = _LINE * len(rows) + 2
        lift = (height + _width(link)) / 2 + 1
        (x0, y0), (x1, y1) = spots[-2:]
        would_hide_it = abs(y1 - y0) < height and abs(x1 - x0) < 2 * width
        for rise in (-lift, lift, 0) if would_hide_it else (0, -lift, lift):
            for x, y in spots:
                box = Box.at((x, y + rise), width, height)
                crossed = (owner != name and not may_cover for _, _, owner in self.lines.at(box))
                if self.occupied.at(box) or any(crossed):
                    continue
                self.occupied.add(box)
                self.scene.marks.append(Shape(box.outline(5), theme.paper, 0, theme.paper))
                for index, row in enumerate(rows):
                    ink = theme.ink if link.share and not index else theme.muted
                    self.scene.labels.append(Label((x, box.top + 1 + _LINE * (index + 0.5)), row, ink, _SIZE))
                return True
        return False


def _width(link: LinkCaption) -> float:
    return max(_THINNEST, _WIDEST * link.share) if link.share else 1.5 if link.is_used else 1.0


def _along(path: Sequence[Point]) -> list[Point]:
    lengths = [math.dist(*piece) for piece in pairwise(path)]
    spots = []
    for share in _SHARES:
        at, left = 0, share * sum(lengths)
        while at < len(lengths) - 1 and left > lengths[at]:
            at, left = at + 1, left - lengths[at]
        spots.append(towards(path[at], path[at + 1], left / (lengths[at] or 1)))
    return spots
