"""Tells the user of each time that is off the grid, and where it was moved to."""

import math
from collections.abc import Iterator

from designer.design.hierarchy import bodies
from designer.design.problems import Path, dotted
from designer.design.schema import Design, Duration, in_full
from designer.design.timeline import Timeline


def rounding_notes(design: Design) -> Iterator[str]:
    if design.kind != "schedule":
        return
    timeline = Timeline.of(design)
    for path, time, upward in grid_times(design):
        if time is not None and timeline.steps_up(time) != timeline.steps_down(time):
            rounded = timeline.step * (timeline.steps_up(time) if upward else timeline.steps_down(time))
            way = "up" if upward else "down"
            yield f"{dotted(path)} is {time:g}, off the time grid, and was rounded {way} to {rounded:g}."


def _constant(length: Duration | float | None) -> float | None:
    """One that grows with the batch is rounded batch by batch."""
    return None if length is None or in_full(length).per_flow else in_full(length).fixed


def grid_times(design: Design) -> Iterator[tuple[Path, float | None, bool]]:
    """Each time of a schedule, and whether its safe side is upward."""
    yield ("time", "horizon"), design.time.horizon if design.time else None, False
    for name, material in design.materials.items():
        for index, order in enumerate(material.orders):
            yield ("materials", name, "orders", index, "due"), order.due, False
        for index, delivery in enumerate(material.deliveries):
            yield ("materials", name, "deliveries", index, "at"), delivery.at, True
    for _, path, body in (each for process in design.processes for each in bodies(design, process)):
        yield (*path, "duration"), _constant(body.duration), True
        yield (*path, "wait"), body.wait if body.wait != math.inf else None, False
        for name, use in body.equipment.items():
            yield (*path, "equipment", name, "duration"), _constant(use.duration), True
        for name, stream in body.outputs.items():
            yield (*path, "outputs", name, "delay"), stream.delay, True
    for index, pin in enumerate(design.batches):
        yield ("batches", index, "start"), None if pin.is_past else pin.start, True
    for name, equipment in design.equipment.items():
        yield ("equipment", name, "cleaning"), equipment.cleaning, True
        for index, changeover in enumerate(equipment.changeovers):
            yield ("equipment", name, "changeovers", index, "time"), changeover.time, True
        for index, down in enumerate(equipment.downtime):
            yield ("equipment", name, "downtime", index, "start"), down.start, False
            yield ("equipment", name, "downtime", index, "end"), down.end, True
