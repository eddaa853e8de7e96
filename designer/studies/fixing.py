"""Holds a design at what a result chose, so that only the operation is left to solve."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from designer.design.fields import Range
from designer.design.goal import names_with
from designer.design.hierarchy import as_built
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.variations import pinned, varied
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.pools.tasks import Task
from designer.studies.structure import open_decisions


def operation_task(design: Design, built: Result, settings: Settings, empty_tanks: bool = False) -> Task:
    """The plant of `built` with its sizes, under the prices, demands and limits that `design` has now."""
    changes: dict[Path, Any] = {}
    for name, material in design.materials.items():
        if material.storage is not None:
            if name in built.materials and (size := built.materials[name].size) is not None:
                changes["materials", name, "storage", "size"] = _exactly(size)
            if empty_tanks:
                changes["materials", name, "storage", "initial"] = 0.0
    for name, units in built.equipment.items():
        if name in design.equipment and units.size is not None:
            changes["equipment", name, "size"] = _exactly(units.size)
    named = names_with(design, "size")
    for name in design.processes.keys() & built.sizes.keys():
        process = as_built(design, name, built.decisions)
        if (name, "size") in named or any(
            cost.capital and cost.capital.is_curve for _, cost in process.costs
        ):
            changes[process.origins.get(("size",), ("processes", name, "size"))] = _exactly(built.sizes[name])
    hold = _Expansions(built) if design.kind == "planning" else None
    return Task(varied(with_structure_of(design, built), changes), settings, hold=hold, explain=hold is None)


def with_structure_of(design: Design, result: Result) -> Design:
    """The same decisions and the same numbers of units."""
    if not result.has_design:
        raise DesignError(f"There is no design to fix: the status is {result.status}.")
    taken = set(result.decisions)
    counts: dict[Path, Any] = {
        ("equipment", name, "count"): _exactly(units.count)
        for name, units in result.equipment.items()
        if name in design.equipment
    }
    return varied(pinned(design, {each: each in taken for each in open_decisions(design)}), counts)


def with_whole_numbers_of(design: Design, result: Result) -> Design:
    whole = [name for name, variable in design.variables.items() if variable.integer]
    return varied(
        design, {("variables", name, end): result.variables[name] for name in whole for end in ("min", "max")}
    )


def _exactly(value: float) -> Range:
    return Range.model_construct(min=float(value), max=float(value))


@dataclass(frozen=True)
class _Expansions:
    """Capacity is added when, and by as much as, it was."""

    built: Result

    def __call__(self, model: Any) -> None:
        for (name, point), runs in model.runs_at.items():
            if process := self.built.processes.get(name):
                added = process.added[point] if point < len(process.added) else 0.0
                model.top.require("held", (name, point), (), sum(run.added for run in runs), "=", added)


@dataclass(frozen=True)
class Timing:
    """The same batches start at the same times, and what ran in a period still runs in it."""

    result: Result

    def __call__(self, model: Any) -> None:
        batches = Counter((each.process, each.equipment, each.start) for each in self.result.batches)
        starts = defaultdict(list)
        for run in model.runs:
            start = run.began or model.timeline.times[run.point]
            starts[run.process, run.bank and run.bank.equipment, start].append(run)
        for (name, equipment, time), runs in starts.items():
            count, process = sum(run.count for run in runs), self.result.processes.get(name)
            if equipment is not None:
                model.top.require(
                    "held", (name, equipment, time), (), count, "=", batches[name, equipment, time]
                )
            elif process is not None and process.running[runs[0].point]:
                model.top.require("held", (name, time), (), count, "=", 1)
