"""Settings that do not suit how a process runs: in batches, continuously, or with options taken anew."""

from collections.abc import Iterator
from typing import Any

from designer.design.checks.parts import blocker
from designer.design.each_time import choices_made_anew, is_of_each_time
from designer.design.equipment_units import equipment_of
from designer.design.in_use import InUse, settings_in_force
from designer.design.labels import label_of
from designer.design.messages import item_name
from designer.design.problems import Problem
from designer.design.schema import Body, Design, EquipmentUse, ProcessCost, Stream

_Keys = dict[Any, tuple[str, ...]]
_OF_BATCHES: _Keys = {Body: ("duration", "wait"), EquipmentUse: ("duration",), Stream: ("delay",)}
_OF_STRETCHES: _Keys = {Body: ("min_up", "min_down"), ProcessCost: ("per_start",)}
_LASTING: _Keys = {
    Body: ("size", "availability", "expansion", "min_up", "min_down"),
    ProcessCost: ("per_start",),
}


def blockers(design: Design) -> Iterator[Problem]:
    if design.kind == "steady" or not (design.kind == "schedule" or choices_made_anew(design)):
        return
    for used in settings_in_force(design):
        if used.path[0] == "processes" and len(used.path) > 2 and (reason := _why_not(design, used)):
            yield blocker(f"The {label_of(used.path, design.kind)} {reason}", used.path)
    for index, pin in enumerate(design.batches):
        if design.processes[pin.process].continuous and (
            pin.is_past or not equipment_of(design, pin.process)
        ):
            reason = (
                "so it has no batch that is under way" if pin.is_past else "and has no unit to be pinned on"
            )
            path = ("batches", index)
            yield blocker(f"{item_name(path)} is of {pin.process}, which is continuous, {reason}.", path)


def _is_among(used: InUse, keys: _Keys) -> bool:
    return not used.is_entry and any(
        isinstance(used.item, kind) and used.path[-1] in names for kind, names in keys.items()
    )


def _why_not(design: Design, used: InUse) -> str:
    name, path = str(used.path[1]), used.path
    is_continuous = design.processes[name].continuous
    if is_continuous and _is_among(used, _OF_BATCHES):
        return f"is for batches, and {name} is continuous. Remove one or the other."
    if design.kind == "schedule" and _is_among(used, _OF_STRETCHES):
        if not is_continuous:
            return (
                f"is for a continuous process, and {name} runs in batches. Remove it, or make it continuous."
            )
        if path[-4:-3] == ("equipment",):
            return f"must be the same on all equipment. Give it to {name} itself."
    if _is_among(used, _LASTING) or (is_continuous and _is_among(used, {Body: ("equipment",)})):
        depth = 2
        while path[depth : depth + 1] == ("choices",):
            depth += 4
        if is_of_each_time(design, tuple(map(str, path[1:depth:2]))):
            return f"cannot change from one time to the next. Give it to {name}, or make the choice once."
    return ""
