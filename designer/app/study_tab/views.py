"""A study's answer as the page shows it: some runs that can be put on the canvas, and a table or a legend."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from designer.app.study_tab.weighings import page_data
from designer.charts.formatting import goal_label, rounded, status_label, with_unit
from designer.charts.money import goal_amount, in_digits, is_short
from designer.design.goal import is_money_goal
from designer.design.problems import Path
from designer.design.schema import Design
from designer.exchange.findings.finding import Finding
from designer.result import Result
from designer.studies.alternatives import Ranking
from designer.studies.marginals import Marginal
from designer.studies.naming import Naming, design_names, namer
from designer.studies.pins import PinCosts, pin_names
from designer.studies.pools.tasks import Failed
from designer.studies.scenarios import side_by_side
from designer.studies.sweeps import Sweep

_DIGITS = 6
_MOST_NOTES = 3


@dataclass(frozen=True)
class Run:
    """Its design is the study's with the `edits`, or under the `scenario`."""

    label: str
    result: Result
    edits: Mapping[Path, Any] = field(default_factory=dict)
    scenario: str | None = None


@dataclass(frozen=True)
class View:
    """The first run is what the others are measured against, if `has_base`."""

    runs: Sequence[Run] = ()
    facts: Mapping[str, Any] = field(default_factory=dict)
    notes: Sequence[str] = ()
    progress: str = ""
    has_base: bool = True
    finding: Finding | None = None

    def to_data(self, design: Design) -> dict[str, Any]:
        if self.finding is not None:
            return {"notes": self.notes, "progress": self.progress, **page_data(design, self.finding)}
        name, (goal, unit) = namer(design), goal_label(design)
        in_millions = is_money_goal(design) and not all(
            is_short(run.result.objective or 0.0, unit) for run in self.runs
        )
        decimals = None if in_millions else _decimals(self.runs)
        names = design_names(design, [run.result for run in self.runs])
        runs = [
            _described(design, run, self.runs[0].result, name, decimals) | {"taken": [called]}
            for run, called in zip(self.runs, names, strict=True)
        ]
        goal = goal if in_millions else with_unit(goal, unit)
        return {"runs": runs, "goal": goal, "notes": self.notes, "progress": self.progress, **self.facts}


def view_of(design: Design, found: Any) -> View:
    from designer.exchange.findings.telling import finding_of, has_finding

    if has_finding(found):
        told = finding_of(design, found)
        runs = [Run(each.label, each.result, each.edits) for each in told.runs.values()]
        return View(runs, {}, told.notes, told.progress, has_base=False, finding=told)
    match found:
        case Ranking():
            runs = [Run(f"Design {rank}", each) for rank, each in enumerate(found.designs, 1)]
            omitted = [{"name": each.name, "reason": each.reason} for each in found.left_out]
            return View(runs, {"leftOut": omitted}, found.notes, f"{len(runs)} found")
        case PinCosts():
            pins = pin_names(design)
            alone = [Run(f"Only {pins[key]}", each) for key, each in found.alone.items()]
            return View([Run("No pins", found.optimum), Run("With the pins", found.pinned), *alone])
        case Sweep():
            return _sweep(found)
        case dict():
            return _comparison(design, found)
    return View(facts={"limits": [_limit(design, each) for each in found]}, progress=f"{len(found)} valued")


def _decimals(runs: Sequence[Run]) -> int:
    """The same for a whole table: as many as its largest objective has room for, and any of them needs."""
    values = [run.result.objective for run in runs if run.result.objective]
    most = min(9, max(0, _DIGITS - 1 - math.floor(math.log10(max(map(abs, values), default=1.0)))))
    return max((len(f"{value:.{most}f}".partition(".")[2].rstrip("0")) for value in values), default=0)


def _described(design: Design, run: Run, base: Result, name: Naming, decimals: int | None) -> dict[str, Any]:
    def written(amount: float) -> str:
        return goal_amount(design, amount, 4) if decimals is None else f"{amount:z,.{decimals}f}"

    result = run.result
    added, removed = name.changes(base.decisions, result.decisions) if result.has_design else ([], [])
    change = None
    if result.objective is not None and base.objective is not None:
        change = float(f"{result.objective - base.objective:.9f}")
    return {
        "label": run.label,
        "objective": _status(result) if result.objective is None else written(result.objective),
        "digits": "" if result.objective is None else in_digits(result.objective, goal_label(design)[1]),
        "status": _status(result),
        "hasDesign": result.has_design,
        "cost": "" if change is None else written(-change if design.goal.maximize else change),
        "added": added,
        "removed": removed,
        "reason": "" if result.has_design else " ".join(result.notes[:1]),
    }


def _status(result: Result) -> str:
    return "Failed" if isinstance(result, Failed) else status_label(result)


def _comparison(design: Design, results: dict[str, Result]) -> View:
    runs = [
        Run(name, each, scenario=name if name in design.scenarios else None) for name, each in results.items()
    ]
    rows = [
        {"group": row.group, "label": row.label, "differs": row.differs, "cells": list(map(_cell, row.cells))}
        for row in side_by_side(design, list(results.values()))
    ]
    notes = [
        f"{name}: {each.notes[0]}" for name, each in results.items() if each.notes and not each.has_design
    ]
    return View(runs, {"rows": rows}, notes, f"{len(runs)} solved")


def _cell(value: float | bool | None) -> str:
    if isinstance(value, bool):
        return "✓" if value else "–"
    return "" if value is None else rounded(value)


def _sweep(sweep: Sweep) -> View:
    def place(values: Sequence[float]) -> str:
        return ", ".join(
            f"{axis.label} = {rounded(at, _DIGITS)}" for axis, at in zip(sweep.axes, values, strict=True)
        )

    runs, solved = [], [*sweep.points, *(switch.above for switch in sweep.switches)]
    for winner in sweep.designs:
        points = [point for point in solved if point.winner == winner] or [
            switch.below for switch in sweep.switches if switch.below.winner == winner
        ]
        point = points[(len(points) - 1) // 2]
        edits = {axis.path: at for axis, at in zip(sweep.axes, point.values, strict=True)}
        runs.append(Run(f"{sweep.name_of(winner)} at {place(point.values)}", point.result, edits))
    failures = [
        f"{place(point.values)} failed: {point.result.notes[0]}"
        for point in sweep.points
        if point.winner == "failed"
    ]
    if len(failures) > _MOST_NOTES:
        failures[_MOST_NOTES:] = [f"{len(failures) - _MOST_NOTES} more points failed."]
    facts = {
        "winners": [{"name": sweep.name_of(each), "traits": sweep.traits_of(each)} for each in sweep.designs],
        "switches": [sweep.words_for(each) for each in sweep.switches],
    }
    return View(runs, facts, failures, f"{len(sweep.points)} of {sweep.size} points", has_base=False)


def _limit(design: Design, marginal: Marginal) -> dict[str, Any]:
    def slope(value: float | None, otherwise: str) -> str:
        if value is None:
            return otherwise
        return ("+" if value > 0 else "") + goal_amount(design, value, 4)

    return {
        "path": marginal.setting,
        "words": marginal.words,
        "value": slope(marginal.value, "not settled"),
        "tightened": slope(marginal.tightened, "no design"),
    }
