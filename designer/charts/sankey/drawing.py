"""The Sankey diagram as a scene. A mixture's band has a stripe for each component."""

import math
from collections.abc import Callable
from functools import partial
from itertools import accumulate, cycle, pairwise
from typing import Any

from designer.charts.colours import PALETTE, Theme, blend, process_colours
from designer.charts.formatting import measured, shortened, shortened_name, text_width
from designer.charts.mixtures.contents import percent
from designer.charts.sankey.bands import PLAIN, Band, Measure, all_bands, measured_bands, measures
from designer.charts.sankey.layout import BAR, PITCH, Leg, Slot, lay_out
from designer.charts.scene.figure import scene_figure
from designer.charts.scene.shapes import Box, Hint, Label, Point, Scene, Shape, curve
from designer.design.schema import Design
from designer.result import Result

_TURN, _TINT = 10.0, 0.5
Edge = Callable[[float], list[Point]]
"""The line along a band, at a depth below its upper edge."""


def sankey_variants(design: Design, result: Result) -> dict[str, Callable[[Theme], Any]]:
    bands = all_bands(design, result)
    return {label: partial(_figure, design, bands, each) for label, each in measures(design, bands).items()}


def _figure(design: Design, bands: list[Band], measure: Measure, theme: Theme) -> Any:
    scene = sankey_scene(design, measured_bands(design, bands, measure), measure.unit, theme)
    return scene_figure(scene, "Sankey", theme)


def sankey_scene(design: Design, bands: list[Band], unit: str, theme: Theme) -> Scene:
    scene, (slots, routes), of_processes = Scene(), lay_out(bands), process_colours(design)
    tints = {name: blend(each, theme.paper, _TINT) for name, each in zip(design.components, cycle(PALETTE))}
    on_bands: list[list[Label]] = []
    floor = max(slot.top + slot.height for slot in slots) + 3 * _TURN
    for band, route in sorted(zip(bands, routes, strict=True), key=lambda each: _reach(each[1][0])):
        leg, whole = route[0], band.total
        edge = partial(_loop, leg, floor) if leg.is_loop else partial(_forward, route)
        owner = next(
            (of_processes[end] for end, _ in (band.source, band.target) if end in of_processes), None
        )
        plain = blend(theme.faint if design.components or not owner else owner, theme.paper, _TINT - 0.1)
        depths = [0.0, *accumulate(leg.width * part / whole for part in band.parts.values())]
        for name, (upper, lower) in zip(band.parts, pairwise(depths), strict=True):
            fill = tints.get(name, plain)
            scene.lines.append(
                Shape([*edge(upper), *edge(lower)[::-1]], fill, 0, fill, hint=_hint(band, unit))
            )
        if band.material not in (band.source[0], band.target[0]):
            (x0, y0), (x1, y1) = leg.start, leg.end
            y = floor + leg.width / 2 if leg.is_loop else (y0 + y1 + leg.width) / 2
            name = f"{'← ' * leg.is_loop}{shortened_name(band.material, 12, 90)}"
            wordings = (f"{name}: {measured(whole, unit)}", name)
            on_bands.append([Label(((x0 + x1) / 2, y), text, theme.ink, 12) for text in wordings])
        floor += (leg.width + _TURN) * leg.is_loop
    for slot in slots:
        if slot.node:
            _add_bar(scene, slot, bands, unit, of_processes.get(slot.node[0], theme.muted), theme)
    taken = [label.box.grown(3) for label in scene.labels]
    for labels in on_bands:
        # What has no room is in the band's hint.
        if fitting := next((each for each in labels if not any(map(each.box.overlaps, taken))), None):
            scene.labels.append(fitting)
            taken.append(fitting.box)
    _add_key(
        scene, {name: tint for name, tint in tints.items() if any(name in b.parts for b in bands)}, theme
    )
    return scene


def _reach(leg: Leg) -> int:
    return leg.source.column - leg.target.column


def _hint(band: Band, unit: str) -> Hint:
    parts = (
        f"{name} {measured(part, unit)}, {percent(part / band.total)}"
        for name, part in band.parts.items()
        if name != PLAIN
    )
    source, target = (" ".join(end).strip() for end in (band.source, band.target))
    return (f"{source} → {target}", f"{band.material} {measured(band.total, unit, 6)}", *parts)


def _forward(route: list[Leg], depth: float) -> list[Point]:
    pull = (PITCH - BAR) / 2
    return [(x, y + depth) for leg in route for x, y in curve(leg.start, leg.end, pull, pull, 20)]


def _loop(leg: Leg, floor: float, depth: float) -> list[Point]:
    """Out to the right, back beneath all else, and in from the left. Its lower edge is the inner one."""
    (x0, y0), (x1, y1) = leg.start, leg.end
    radius = _TURN + leg.width - depth
    # It goes round the shorter loops of the same bars.
    right, left = (
        _TURN + sum(each.width + 2 for each in legs[legs.index(leg) + 1 :])
        for legs in (leg.source.after, leg.target.before)
    )
    below = leg.width + _TURN
    centres = [
        (x0 + right, y0 + below),
        (x0 + right, floor - _TURN),
        (x1 - left, floor - _TURN),
        (x1 - left, y1 + below),
    ]
    turns = [
        (x + radius * math.cos(angle), y + radius * math.sin(angle))
        for quarter, (x, y) in enumerate(centres, -1)
        for angle in (math.pi / 2 * (quarter + step / 10) for step in range(11))
    ]
    return [(x0, y0 + depth), *turns, (x1, y1 + depth)]


def _add_bar(scene: Scene, slot: Slot, bands: list[Band], unit: str, colour: str, theme: Theme) -> None:
    assert slot.node is not None
    taken, made = (
        sum(band.total for band in bands if getattr(band, end) == slot.node) for end in ("target", "source")
    )
    sides = [f"{word} {measured(each, unit, 6)}" for word, each in (("In", taken), ("Out", made)) if each]
    amounts = dict.fromkeys(measured(each, "") for each in (taken, made) if each)
    name, x = " ".join(slot.node).strip(), slot.left + BAR / 2
    box = Box(slot.left, slot.top, slot.left + BAR, slot.top + slot.height)
    scene.bodies.append(Shape(box.outline(0), colour, 1, colour, hint=(name, *sides)))
    scene.labels.append(Label((x, slot.top - 25), shortened_name(name, 13, PITCH - 30), theme.ink, bold=True))
    scene.labels.append(Label((x, slot.top - 10), f"{' → '.join(amounts)} {unit}".rstrip(), theme.muted, 12))


def _add_key(scene: Scene, tints: dict[str, str], theme: Theme) -> None:
    box = scene.bounds()
    x, y = box.left + 12, box.bottom + 14
    for name, tint in tints.items():
        text = shortened(name, 12, 160)
        if x > box.left + 12 and x + text_width(text, 12) > box.right:
            x, y = box.left + 12, y + 20
        scene.marks.append(Shape(Box.at((x + 6, y), 12, 12).outline(2), tint, 1, tint))
        scene.labels.append(Label((x + 17, y), text, theme.ink, 12, align="left"))
        x += 36 + text_width(text, 12)
