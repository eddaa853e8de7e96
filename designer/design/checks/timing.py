"""Durations that come to nothing, and pinned batches that could never be."""

from collections.abc import Iterator

from designer.design import limits
from designer.design.checks.parts import blocker, bodies_by_process, time_points
from designer.design.equipment_units import equipment_of
from designer.design.in_use import settings_in_force
from designer.design.messages import item_name, listed, setting_name
from designer.design.mixtures.grades import grades_in
from designer.design.problems import Problem
from designer.design.schema import Design, Duration, PinnedBatch
from designer.design.stated_times import grid_step


def blockers(design: Design) -> Iterator[Problem]:
    for used in settings_in_force(design):
        if isinstance(used.value, Duration) and not used.value.of(1.0):
            yield blocker(f"The {setting_name(used.path)} is 0. Say how long a batch takes.", used.path)
    for index, pin in enumerate(design.batches):
        for key, reason in _objections(design, pin):
            yield blocker(f"{item_name(('batches', index))} {reason}", ("batches", index, key))


def _objections(design: Design, pin: PinnedBatch) -> Iterator[tuple[str, str]]:
    names = equipment_of(design, pin.process)
    if pin.equipment is not None and pin.equipment not in names:
        instead = f" It runs on {listed(names, 'or')}." if names else ""
        yield "equipment", f"is on {pin.equipment}, where {pin.process} does not run.{instead}"
    elif names and pin.unit is not None:
        names = [pin.equipment] if pin.equipment else names
        if pin.unit > (most := max(design.equipment[name].count.max for name in names)):
            yield "unit", f"is on unit {pin.unit}, but {listed(names, 'or')} has {most:g} at most."
    if not pin.is_past:
        return
    if time_points(design) and -(pin.start or 0.0) > limits.TIME_POINTS * (grid_step(design) or 0.0):
        yield "start", f"starts over {limits.TIME_POINTS:,} steps before 0. Give it a later start."
    grades = grades_in(design)
    for name in dict.fromkeys(
        each for _, body in bodies_by_process(design)[pin.process] for each in body.inputs
    ):
        if name in grades.reach and len(grades.of(name) or ()) != 1:
            reason = f"started before 0 with {name}, whose composition depends on what is chosen."
            yield "start", f"{reason} Put what it makes among the deliveries instead."
