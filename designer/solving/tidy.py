"""Takes out what does nothing, wherever the design stays sound and no worse without it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from designer.design.each_time import is_of_each_time
from designer.design.goal import names_with
from designer.design.hierarchy import as_built, runs_by_period
from designer.design.parser import ExpressionError
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import Batch, EquipmentResult, Result, largest_of
from designer.solving.needless_waits import waiting_batches, with_shorter_waits
from designer.solving.schedule import batch_totals, number_units
from designer.solving.sizes import oversized, resized
from designer.solving.spare_heat import pairs_with_spare_heat, without_spare_heat
from designer.solving.verify import appraise, violations
from designer.solving.verify.audit import TOLERANCE
from designer.solving.verify.logic import broken_logic
from designer.solving.verify.stretches import stretches

_MOST_TRIED_TOGETHER = 8
_MOST_HALVINGS = 60

Removal = Callable[[Design, Result, Sequence[Any]], Result]


def tidy(design: Design, result: Result) -> Result:
    """`result` must have been appraised."""
    empty = [batch for batch in result.batches if _is_empty(batch)]
    result = _remove(design, result, _without_batches, empty)
    result = _remove(design, result, with_shorter_waits, waiting_batches(result))
    result = _remove(design, result, _without_periods, _empty_periods(design, result))
    result = _remove(design, result, without_spare_heat, pairs_with_spare_heat(design, result))
    result = _remove(design, result, _with_fewer_units, _spare_units(design, result))
    result = _remove(design, result, _without_dead_stock, _with_dead_stock(design, result))
    result = _remove(design, result, resized, oversized(design, result))
    for name, least in oversized(design, result):
        if (name, "size") in names_with(design, "size"):
            result = _as_small_as_equations_allow(design, result, name, least)
    return _remove(design, result, _without_items, _idle_items(design, result))


def _as_small_as_equations_allow(design: Design, result: Result, name: str, low: float) -> Result:
    def at(size: float) -> Result:
        return _remove(design, result, resized, [(name, size)])

    high = result.sizes[name] * (1 - 1e-4)
    if high <= low or at(high) is result:
        return result
    for _ in range(_MOST_HALVINGS):
        if high - low < 1e-7 * high:
            break
        middle = (low + high) / 2
        low, high = (middle, high) if at(middle) is result else (low, middle)
    # The search ends at the far edge of the checker's tolerance, so step back to a plain number.
    plain = (float(f"{high * (1 + TOLERANCE):.{digits}g}") for digits in range(1, 10))
    return at(next(size for size in plain if high <= size <= high * (1 + 2 * TOLERANCE)))


def _remove(design: Design, result: Result, removal: Removal, items: list[Any]) -> Result:
    def attempt(group: Sequence[Any]) -> bool:
        nonlocal result
        smaller = removal(design, result, group)
        if any(broken_logic(design, set(smaller.decisions))):
            return False
        try:
            smaller = appraise(design, smaller)
        except ExpressionError:
            return False
        assert smaller.objective is not None and result.objective is not None
        loss = (result.objective - smaller.objective) * (1 if design.goal.maximize else -1)
        if loss > 1e-9 * largest_of(result.breakdown) or violations(design, smaller):
            return False
        result = smaller
        return True

    if not items or attempt(items):
        return result
    while len(left := [item for item in items if not attempt([item])]) < len(items):
        items = left
    # Rules can tie idle items together, so that none can go alone.
    if removal is _without_items and design.rules:
        groups = (group for size in range(len(items) - 1, 1, -1) for group in combinations(items, size))
        groups = groups if len(items) <= _MOST_TRIED_TOGETHER else (pair for pair in combinations(items, 2))
        for group in groups:
            if attempt(group):
                return _remove(design, result, removal, [item for item in items if item not in group])
    return result


def _is_empty(batch: Batch) -> bool:
    return batch.pinned is None and max([batch.size, *batch.inputs.values(), *batch.outputs.values()]) <= 0


def _without_batches(design: Design, result: Result, batches: Sequence[Batch]) -> Result:
    def place(batch: Batch) -> tuple[Any, ...]:
        return batch.process, batch.equipment, batch.start

    gone = set(map(place, batches))
    kept = number_units(
        design, (batch for batch in result.batches if not (_is_empty(batch) and place(batch) in gone))
    )
    processes = {
        name: process
        if runs_by_period(design, as_built(design, name, result.decisions))
        else batch_totals(design, name, result.decisions, kept, result.times)
        for name, process in result.processes.items()
    }
    return _without_unused_options(design, replace(result, batches=kept, processes=processes))


def _without_unused_options(design: Design, result: Result) -> Result:
    """Of those that are taken anew each time."""
    used = {each for batch in result.batches for each in batch.options}
    used |= {each for process in result.processes.values() for options in process.options for each in options}
    kept = (each for each in result.decisions if each in used or not is_of_each_time(design, each))
    return replace(result, decisions=tuple(kept))


def _empty_periods(design: Design, result: Result) -> list[tuple[str, range]]:
    """A process that minds its starts can only lose a whole stretch, or the ends of one."""
    found: list[tuple[str, range]] = []
    for name, process in result.processes.items() if design.time else ():
        amounts = (process.flow, *process.inputs.values(), *process.outputs.values(), process.expanded)
        built = as_built(design, name, result.decisions)
        running = process.running[: -1 if built.continuous else None] if runs_by_period(design, built) else ()
        for points in (points for runs, points in stretches(running) if runs):
            busy = [point for point in points if any(series and series[point] for series in amounts)]
            if not built.minds_starts:
                found += [(name, range(point, point + 1)) for point in sorted(set(points) - set(busy))]
            elif not busy:
                found.append((name, points))
            else:
                least = Timeline.of(design).steps_up(built.min_up)
                stop = min(points.stop, max(busy[-1] + 1, busy[0] + least))
                start = busy[0] if stop == len(running) else min(busy[0], stop - least)
                found += [
                    (name, each) for each in (range(points.start, start), range(stop, points.stop)) if each
                ]
    return found


def _without_periods(design: Design, result: Result, spans: Sequence[tuple[str, range]]) -> Result:
    idle = {(name, point) for name, points in spans for point in points}
    processes = {
        name: replace(
            process,
            running=tuple(runs and (name, point) not in idle for point, runs in enumerate(process.running)),
            options=tuple(
                () if (name, point) in idle else each for point, each in enumerate(process.options)
            ),
            variables={
                each: tuple(0.0 if (name, point) in idle else value for point, value in enumerate(values))
                for each, values in process.variables.items()
            },
        )
        for name, process in result.processes.items()
    }
    return _without_unused_options(design, replace(result, processes=processes))


def _with_dead_stock(design: Design, result: Result) -> list[str]:
    """The cyclic stocks that never run out."""
    tanks = ((name, material.storage) for name, material in design.materials.items())
    return [
        name
        for name, tank in tanks
        if tank and tank.initial == "cyclic" and min(result.materials[name].level)
    ]


def _without_dead_stock(_: Design, result: Result, names: Sequence[str]) -> Result:
    materials = dict(result.materials)
    for name in names:
        flows = materials[name]
        dead = min(flows.level + flows.carried)
        level, carried = (
            tuple(float(f"{each - dead:.12g}") for each in series) for series in (flows.level, flows.carried)
        )
        materials[name] = replace(flows, level=level, carried=carried, initial=level[-1])
    return replace(result, materials=materials)


def _units_needed(design: Design, result: Result, name: str) -> int:
    used = (batch.unit for batch in result.batches if batch.equipment == name)
    return max([int(design.equipment[name].count.min), *used])


def _spare_units(design: Design, result: Result) -> list[str]:
    return [
        name
        for name, units in result.equipment.items()
        if units.count > max(1, _units_needed(design, result, name))
    ]


def _with_fewer_units(design: Design, result: Result, names: Sequence[str]) -> Result:
    fewer = {
        name: replace(result.equipment[name], count=max(1, _units_needed(design, result, name)))
        for name in names
    }
    return replace(result, equipment={**result.equipment, **fewer})


def _idle_items(design: Design, result: Result) -> list[str]:
    processes = [
        name
        for name, process in result.processes.items()
        if not any(batch.process == name for batch in result.batches)
        and all(
            max(series, default=0) <= 0
            for series in (process.flow, *process.inputs.values(), *process.outputs.values())
        )
    ]
    tanks = [
        name
        for name, material in design.materials.items()
        if material.storage
        and material.storage.optional
        and (name, "storage") in result.decisions
        and max(result.materials[name].initial, *result.materials[name].level) <= 0
    ]
    equipment = [
        name
        for name, units in result.equipment.items()
        if units.count and not _units_needed(design, result, name)
    ]
    return processes + tanks + equipment


def _without_items(_: Design, result: Result, names: Sequence[str]) -> Result:
    return replace(
        result,
        decisions=tuple(decision for decision in result.decisions if decision[0] not in names),
        processes={name: process for name, process in result.processes.items() if name not in names},
        sizes={name: size for name, size in result.sizes.items() if name not in names},
        materials={
            name: replace(flows, size=None, initial=0.0) if name in names else flows
            for name, flows in result.materials.items()
        },
        equipment={
            name: EquipmentResult(0, None) if name in names else units
            for name, units in result.equipment.items()
        },
    )
