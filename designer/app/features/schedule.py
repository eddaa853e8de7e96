"""A Gantt chart that answers back, and the schedule as a film to play."""

import math
from typing import Any

from designer.app.answers.on_show import answers
from designer.app.commands import command
from designer.app.workspace import Workspace, same_but_for_layout
from designer.charts.formatting import goal_label, measured
from designer.design.edits.scheduling import Placed, add_downtime, keep_the_past, pin_batch
from designer.design.equipment_units import equipment_of
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import Batch, Result

_CONTINUOUS_MARKS = 100


@command("schedule.film")
def film(workspace: Workspace) -> dict[str, Any] | None:
    """`step` is what times snap to. A tank's `ends` are its levels just before the next time."""
    answer = answers(workspace).shown
    if answer is None or answer.design.kind != "schedule" or not answer.result.has_design:
        return None
    design, result = answer.design, answer.result
    tanks = {
        name: {
            "most": max(flows.size or 0.0, *flows.level, *flows.carried),
            "levels": flows.level,
            "ends": flows.carried or flows.level,
        }
        for name, flows in result.materials.items()
        if (name, "storage") in result.decisions
    }
    on_equipment = {batch.process for batch in result.batches}
    runs = [_placed(batch)._asdict() | {"end": batch.end} for batch in result.batches]
    runs += [
        Placed(name, "", 0, start, end, 0.0, None)._asdict() | {"end": end}
        for name, process in result.processes.items()
        if name not in on_equipment
        for runs_then, start, end in zip(process.running, result.times, result.times[1:], strict=False)
        if runs_then
    ]
    return {
        "times": result.times,
        "step": _step(design),
        "unit": design.units.time,
        "tanks": tanks,
        "runs": runs,
    }


def _step(design: Design) -> float:
    timeline = Timeline.of(design)
    if not design.is_continuous:
        return timeline.step
    return 10.0 ** round(math.log10(timeline.times[-1] / _CONTINUOUS_MARKS))


def _placed(batch: Batch) -> Placed:
    return Placed(
        batch.process, batch.equipment, batch.unit, batch.start, batch.leaves, batch.size, batch.pinned
    )


def _schedule(workspace: Workspace) -> Result:
    answer = answers(workspace).shown
    if answer is None or not same_but_for_layout(answer.drawing, workspace.design):
        raise DesignError("This schedule is out of date. Solve again first.")
    return answer.result


def _at(design: Design, time: float) -> str:
    return measured(time, design.units.time, 6)


@command("schedule.move")
def move(workspace: Workspace, index: int, equipment: str, unit: int, start: float, now: float = 0) -> str:
    """Each of these gives its own name, as Undo has it. `now` is the time cursor."""
    design, batch = workspace.design, _schedule(workspace).batches[index]
    if equipment not in equipment_of(design, batch.process):
        raise DesignError(f"{batch.process} does not run on {equipment}.")
    label = f"Pin {batch.process} on {_unit_name(design, equipment, unit)} at {_at(design, start)}"
    moved = pin_batch(design, _placed(batch)._replace(equipment=equipment, unit=unit, start=start))
    return _edit_from(workspace, now if now <= min(start, batch.start) else 0, label, moved)


@command("schedule.down")
def take_down(
    workspace: Workspace, equipment: str, unit: int, start: float, end: float, now: float = 0
) -> str:
    design = workspace.design
    label = f"Take {_unit_name(design, equipment, unit)} down from {start:g} to {_at(design, end)}"
    return _edit_from(
        workspace, now if now <= start else 0, label, add_downtime(design, equipment, unit, start, end)
    )


def _unit_name(design: Design, equipment: str, unit: int) -> str:
    return f"{equipment} unit {unit}" if design.equipment[equipment].count.max > 1 else equipment


def _edit_from(workspace: Workspace, now: float, label: str, changed: Design) -> str:
    """A change that comes after the time cursor leaves what has started by then as it is."""
    batches = _schedule(workspace).batches
    if now > 0:
        label += f", keeping what started before {_at(changed, now)}"
        changed = keep_the_past(changed, map(_placed, batches), now)
    workspace.edit(label, changed)
    return label


@command("schedule.replan")
def replan(workspace: Workspace, time: float) -> str:
    design, batches = workspace.design, _schedule(workspace).batches
    if time <= 0:
        raise DesignError("Nothing has started yet. Move the time cursor to now, and replan from there.")
    label = f"Replan from {_at(design, time)}"
    workspace.edit(label, keep_the_past(design, map(_placed, batches), time))
    return label


@command("schedule.change")
def change(workspace: Workspace, before: float) -> str:
    """What the latest answer has lost or gained."""
    design, after = workspace.design, _schedule(workspace).objective
    if after is None:
        return "No schedule can do that."
    name, unit = goal_label(design)
    if abs(after - before) <= 1e-9 * abs(before):
        return f"{name} stays the same."
    return f"{name} {'rises' if after > before else 'falls'} by {measured(abs(after - before), unit)}."
