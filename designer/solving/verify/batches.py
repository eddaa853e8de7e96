"""Equipment, and the batches on each physical unit. All is in real times, rounded by the audit's clock."""

import math
from collections import defaultdict
from collections.abc import Iterator

from designer.design.schema import in_full
from designer.result import Batch, Changeover
from designer.solving.verify.audit import TOLERANCE, Audit, Run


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

    for run in audit.runs:
        if run.batch is not None:
            _check_times(audit, run, run.batch)
            _check_unit(audit, run.batch)
    for before, batch, ready in _successions(audit):
        if audit.is_before(audit.down(batch.start), ready):
            start = f"{batch.process} starts on {batch.equipment} {batch.unit} at {batch.start:g}"
            audit.fail(("equipment", batch.equipment), f"{start}, too soon after {before.process}")
    _check_pins(audit)


def changeovers(audit: Audit) -> tuple[Changeover, ...]:
    """Between consecutive batches, wherever time or money is owed."""
    found = []
    for before, batch, ready in _successions(audit):
        cost = audit.design.equipment[batch.equipment].cost_between(before.process, batch.process)
        if batch.start >= 0 and (cost or ready > before.leaves):
            place = batch.equipment, batch.unit
            found.append(Changeover(*place, before.process, batch.process, before.leaves, ready, cost))
    return tuple(found)


def _successions(audit: Audit) -> Iterator[tuple[Batch, Batch, float]]:
    """Each batch after the one before it on its unit, with the time at which the unit is ready for it."""
    by_unit: dict[tuple[str, int], list[Batch]] = defaultdict(list)
    for run in audit.runs:
        if run.batch is not None:
            by_unit[run.batch.equipment, run.batch.unit].append(run.batch)
    for (name, _), batches in by_unit.items():
        equipment = audit.design.equipment[name]
        batches.sort(key=lambda batch: (batch.start, batch.leaves))
        left: dict[str, float] = {}
        for before, batch in zip(batches, batches[1:], strict=False):
            left = ({} if equipment.neighbours_only else left) | {before.process: before.leaves}
            owed = (
                audit.up(time + equipment.cleaning_between(process, batch.process))
                for process, time in left.items()
            )
            # What happened before 0 is not ours to judge, but for two batches in one unit.
            yield before, batch, before.leaves if batch.start < 0 else max(owed)


def _check_times(audit: Audit, run: Run, batch: Batch) -> None:
    path, what = ("processes", batch.process), _named(batch)
    length = in_full(run.built.duration).of(batch.size)
    noise = TOLERANCE * (length - in_full(run.built.duration).fixed)
    earliest, latest = (audit.end_of(batch.start, length + off) for off in (-noise, noise))
    if audit.is_before(batch.end, earliest) or audit.is_before(latest, batch.end):
        audit.fail(path, f"{what} does not last {length:g}")
    longest = 0.0 if batch.end < 0 else run.built.wait
    if batch.waited < 0 or audit.is_before(longest, batch.waited):
        audit.fail(path, f"{what} waits {batch.waited:g}, and may wait {longest:g}")
    if audit.is_before(audit.timeline.times[-1], batch.leaves):
        audit.fail(path, f"{what} leaves its unit after the horizon")
    if batch.start < 0 and batch.pinned is None:
        audit.fail(path, f"{what} starts before 0, and is not pinned there")


def _check_unit(audit: Audit, batch: Batch) -> None:
    units, path, what = audit.result.equipment[batch.equipment], ("equipment", batch.equipment), _named(batch)
    if not 1 <= batch.unit <= units.count:
        audit.fail((*path, "count"), f"{what} is on unit {batch.unit} of {units.count}")
    if units.size is not None:
        audit.within((*path, "size"), what, batch.size, 0, units.size)
    for index, down in enumerate(audit.design.equipment[batch.equipment].downtime):
        if (
            down.unit in (None, batch.unit)
            and down.start < down.end
            and audit.is_before(audit.down(down.start), batch.leaves)
            and audit.is_before(batch.start, audit.up(down.end))
        ):
            audit.fail((*path, "downtime", index), f"{what} runs while {batch.equipment} is down")


def _check_pins(audit: Audit) -> None:
    for index, pin in enumerate(audit.design.batches):
        path, what = ("batches", index), f"Pinned batch {index + 1}"
        found = [batch for batch in audit.result.batches if batch.pinned == index]
        if len(found) != 1:
            audit.fail(path, f"{what} runs {len(found)} times")
            continue
        [batch] = found
        for key in ("process", "equipment", "unit"):
            if getattr(pin, key) not in (None, getattr(batch, key)):
                audit.fail(path, f"{what} has the {key} {getattr(batch, key)}, not {getattr(pin, key)}")
        if pin.size is not None:
            audit.equal(path, f"The size of {what.lower()}", batch.size, pin.size)
        start = (
            max(0.0, batch.start) if pin.start is None else pin.start if pin.is_past else audit.up(pin.start)
        )
        if audit.is_before(batch.start, start) or audit.is_before(start, batch.start):
            audit.fail(path, f"{what} starts at {batch.start:g}, not {start:g}")


def _named(batch: Batch) -> str:
    return f"{batch.process}'s batch at {batch.start:g}"
