"""Equipment, and the batches on each physical unit."""

import math
from collections import defaultdict

from designer.result import Batch
from designer.solving.verify.audit import Audit

_INSTANT = 1e-7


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

    by_unit: dict[tuple[str, int], list[Batch]] = defaultdict(list)
    for run in audit.runs:
        if (batch := run.batch) is not None:
            _check_batch(audit, batch, run.built.duration or 0.0)
            by_unit[batch.equipment, batch.unit].append(batch)
    for (name, unit), on_unit in by_unit.items():
        last_end: dict[str, float] = {}
        for batch in sorted(on_unit, key=lambda batch: batch.start):
            for before, end in last_end.items():
                if (
                    batch.start
                    < end + audit.design.equipment[name].cleaning_between(before, batch.process) - _INSTANT
                ):
                    message = (
                        f"{batch.process} starts on {name} {unit} at {batch.start:g}, too soon after {before}"
                    )
                    audit.fail(("equipment", name), message)
            last_end[batch.process] = batch.end


def _check_batch(audit: Audit, batch: Batch, duration: float) -> None:
    units, path = audit.result.equipment[batch.equipment], ("equipment", batch.equipment)
    what = f"{batch.process}'s batch at {batch.start:g}"
    if not duration - _INSTANT <= batch.end - batch.start < duration + audit.timeline.step:
        audit.fail(("processes", batch.process), f"{what} does not last {duration:g}")
    if not 1 <= batch.unit <= units.count:
        audit.fail((*path, "count"), f"{what} is on unit {batch.unit} of {units.count}")
    if units.size is not None:
        audit.within((*path, "size"), what, batch.size, 0, units.size)
    for index, down in enumerate(audit.design.equipment[batch.equipment].downtime):
        if (
            down.unit in (None, batch.unit)
            and min(batch.end, down.end) - max(batch.start, down.start) > _INSTANT
        ):
            audit.fail((*path, "downtime", index), f"{what} runs while {batch.equipment} is down")
