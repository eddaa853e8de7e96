"""The best designs that differ in structure.

Each design that is found is ruled out, and the rest are solved again. One that only pads a better design with
idle units is not listed. There may be very many of those, so they are ruled out in bulk.
"""

import math
import time
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any

from designer.design.goal import wants_low_cost
from designer.design.hierarchy import Decision, bodies, top_options
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.variations import pinned, varied
from designer.program.outcome import gap_in_money
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.left_out import LeftOut, Passed, left_out
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Task, outline
from designer.studies.structure import idle_units, is_level, is_unit, only_pads, open_decisions, structure

MOST_DESIGNS = 1000


@dataclass(frozen=True)
class RunnerUp(Result):
    """A ranked design other than the first. Its gap is to the bound on the optimum."""


@dataclass(frozen=True)
class Ranking:
    """`designs` has the best first. If `proved`, no other beats the last, but for those `left_out`."""

    designs: tuple[Result, ...]
    proved: bool = False
    notes: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()

    def to_data(self) -> list[dict[str, Any]]:
        best = self.designs[0].taken if self.designs else ()
        return [
            outline(each)
            | {"added": [name for name in each.taken if name not in best]}
            | {"removed": [name for name in best if name not in each.taken]}
            for each in self.designs
        ]


def rank_designs(
    design: Design, count: int, settings: Settings, pool: Pool, optimum: Result | None = None
) -> Ranking:
    """The time limit holds for each solve, and `count` times it for them all."""
    if not 1 <= count <= MOST_DESIGNS:
        raise DesignError(f"The number of designs must be from 1 to {MOST_DESIGNS:,}.")
    if settings.relax:
        raise DesignError("A relaxation has no designs to rank.")
    deadline = time.monotonic() + count * (settings.time_limit or math.inf)
    search = _Search(design, settings, pool)
    found = optimum or search.next_best()
    while found.has_design:
        search.take(found)
        if found in search.listed:
            pool.watch.report(search.ranking())
        if len(search.listed) >= count:
            return search.ranking(complete=True)
        if pool.is_stopped() or time.monotonic() > deadline:
            return search.ranking("The search ended early, so there may be more designs.")
        found = search.next_best()
    if not search.listed:
        return search.ranking(f"There is no design to rank: the status is {found.status}.", *found.notes)
    if found.status == "infeasible":
        return search.ranking("There is no other structurally different design.", complete=True)
    return search.ranking("The search ended early, so there may be more designs.", *found.notes)


class _Search:
    def __init__(self, design: Design, settings: Settings, pool: Pool) -> None:
        self.design, self.settings, self.pool = design, settings, pool
        self.sign = -1 if design.goal.maximize else 1
        self.open = open_decisions(design)
        self.listed: list[Result] = []
        self.passed: list[Passed] = []
        self.cuts: list[str] = []
        self.proved = True

    def next_best(self) -> Result:
        if "" in self.cuts:
            return Result("infeasible")
        rest = varied(self.design, {("rules",): (*self.design.rules, *self.cuts)})
        return self.pool.solve(Task(rest, self.settings))

    def take(self, found: Result) -> None:
        design = self.design
        self.proved &= found.status == "optimal"
        self.cuts.append(self._anything_but(found))
        mine = structure(design, found)
        if twin := next((each for each in self.listed if structure(design, each) == mine), None):
            self.passed.append(Passed(found, twin))
            return
        if base := next((each for each in self.listed if only_pads(design, found, each)), None):
            if useless := self._useless_to(base, found):
                self.cuts.append(self._anything_but(base, useless))
            self.passed.append(Passed(found, base, useless))
            return
        # Among equals, the padded design may have come first.
        padded = [
            each for each in self.listed if only_pads(design, each, found) and not self._beats(each, found)
        ]
        self.listed = [each for each in self.listed if each not in padded]
        self.passed = [Passed(each.found, found) if each.base in padded else each for each in self.passed]
        self.passed += [Passed(each, found) for each in padded]
        self.listed.append(found)
        self.listed.sort(key=lambda each: self.sign * (each.objective or 0.0))

    def ranking(self, *notes: str, complete: bool = False) -> Ranking:
        bounds = [each.bound for each in self.listed if each.bound is not None]
        bound = min(bounds, key=lambda each: self.sign * each, default=None)
        others = [
            replace(
                RunnerUp(**vars(each)),
                status="feasible",
                bound=bound,
                gap=gap_in_money(each.objective, bound),
            )
            for each in self.listed[1:]
        ]
        if not self.proved:
            notes = (*notes, "Not every solve was proved, so a better design may be missing.")
        omitted = left_out(self.design, self.passed, self.listed)
        return Ranking((*self.listed[:1], *others), complete and self.proved, notes, omitted)

    def _beats(self, one: Result, other: Result) -> bool:
        mine, theirs = one.objective or 0.0, other.objective or 0.0
        return self.sign * mine < self.sign * theirs and not is_level(mine, theirs)

    def _anything_but(self, result: Result, padding: Collection[Decision] = ()) -> str:
        """A rule against this design, alone or with any of the padding."""
        taken = set(result.decisions)
        drops = [f"not {spell(each)}" for each in self.open if each in taken]
        absent = [each for each in self.open if each not in taken and each not in padding]
        return " or ".join(drops + [spell(each) for each in absent if is_unit(self.design, each)])

    def _useless_to(self, base: Result, padded: Result) -> set[Decision]:
        """Units that would not improve a design even if all of them were free to install."""
        design, taken = self.design, set(base.decisions)
        offered = _able_to_idle(design, (each for each in self.open if each not in taken))
        known = offered.intersection(padded.decisions)
        while known and offered > known and wants_low_cost(design):
            owners = {each[0] for each in offered}
            wanted = {each: each in taken for each in self.open if each[0] not in owners}
            offer = pinned(varied(design, _free_of_charge(design, offered) | {("rules",): ()}), wanted)
            result = self.pool.solve(Task(offer, self.settings))
            if result.status != "optimal":
                break
            if not self._beats(result, base):
                return offered
            used = offered.intersection(result.decisions) - idle_units(design, result) - known
            if not used:
                break
            offered -= used
        return set()


def _able_to_idle(design: Design, among: Iterable[Decision]) -> set[Decision]:
    """The units that can be added to any design without changing how it runs."""
    listed = {name for _, _, option in top_options(design) for name in option.processes}

    def can_idle(name: str) -> bool:
        if name in design.materials:
            tank = design.materials[name].storage
            return tank is not None and not (tank.size.min if tank.initial == "full" else tank.stated_stock)
        parts = [body for _, _, body in bodies(design, name)] if name in design.processes else []
        return design.kind != "steady" or not any(
            body.equations
            or body.cost.formula
            or body.uses
            or any(span.min for span in (body.flow, *body.inputs.values(), *body.outputs.values()) if span)
            for body in parts
        )

    return {each for each in among if is_unit(design, each) and each[0] not in listed and can_idle(each[0])}


def _free_of_charge(design: Design, units: Iterable[Decision]) -> dict[Path, Any]:
    """Waives what the units would cost if they stood idle."""
    waived: list[Path] = []
    for name, *_ in units:
        if name in design.processes:
            keys = ["fixed", "per_run"] if design.kind == "steady" else ["fixed"]
            waived += [(*path, "cost", key) for _, path, _ in bodies(design, name) for key in keys]
        elif name in design.equipment:
            keys = ["fixed", "per_unit", *(["per_size"] if design.equipment[name].size.min else [])]
            waived += [("equipment", name, "cost", key) for key in keys]
        elif tank := design.materials[name].storage:
            keys = ["fixed", *(["per_size"] if tank.size.min else [])]
            waived += [("materials", name, "storage", "cost", key) for key in keys]
    return dict.fromkeys(waived, 0.0)
