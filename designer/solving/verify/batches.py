"""Equipment, and the batches on each physical unit."""

import math
from collections import defaultdict

from designer.solving.verify.audit import Audit, Run


def check(audit: Audit) -> None:
    for name, equipment in audit.design.equipment.items():
        units, path = audit.result.equipment[name], ("equipment", name)
        audit.within(
            (*path, "count"), f"The number of {name}", units.count, equipment.count.min, equipment.count.max
        )
        if (units.count > 0) != ((name,) in audit.taken):
            audit.fail(path, f"{name} has {units.count} units, which does not fit what is taken")
        if units.size is not None:
            audit.within(
                (*path, "size"), f"The size of {name}", units.size, equipment.size.min, equipment.size.max
            )
        elif units.count and (equipment.size.max < math.inf or equipment.cost.per_size):
            audit.fail((*path, "size"), f"{name} has no size")

    by_unit: dict[tuple[str, int], list[Run]] = defaultdict(list)
    for run in audit.runs:
        if run.batch is not None:
            _check_batch(audit, run)
            by_unit[run.batch.equipment, run.batch.unit].append(run)
    for (name, unit), on_unit in by_unit.items():
        last_end: dict[str, int] = {}
        for run in sorted(on_unit, key=lambda run: run.point):
            for before, end in last_end.items():
                cleaning = audit.design.equipment[name].cleaning_between(before, run.process)
                if run.point < end + audit.timeline.steps_up(cleaning):
                    start = f"{run.process} starts on {name} {unit} at {audit.timeline.times[run.point]:g}"
                    audit.fail(("equipment", name), f"{start}, too soon after {before}")
            last_end[run.process] = run.points.stop


def _check_batch(audit: Audit, run: Run) -> None:
    batch, duration, timeline = run.batch, run.built.duration or 0.0, audit.timeline
    assert batch is not None
    units, path = audit.result.equipment[batch.equipment], ("equipment", batch.equipment)
    what = f"{batch.process}'s batch at {batch.start:g}"
    if len(run.points) != max(1, timeline.steps_up(duration)):
        audit.fail(("processes", batch.process), f"{what} does not last {duration:g}")
    if not 1 <= batch.unit <= units.count:
        audit.fail((*path, "count"), f"{what} is on unit {batch.unit} of {units.count}")
    if units.size is not None:
        audit.within((*path, "size"), what, batch.size, 0, units.size)
    for index, down in enumerate(audit.design.equipment[batch.equipment].downtime):
        if (
            down.unit in (None, batch.unit)
            and down.start < down.end
            and timeline.steps_down(down.start) < run.points.stop
            and run.point < timeline.steps_up(down.end)
        ):
            audit.fail((*path, "downtime", index), f"{what} runs while {batch.equipment} is down")
