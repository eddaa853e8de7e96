"""Solves for one design in all scenarios, the design for their mean, and each one's own best."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from designer.design.messages import listed
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.variations import varied
from designer.result import Result
from designer.solving.jobs import Watch
from designer.solving.odds import Odds, Together
from designer.solving.settings import Settings
from designer.studies.fixing import operation_task
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Failed, Task
from designer.studies.risk.cases import Case, cases_of, mean_case, sharing
from designer.studies.risk.hedge import Hedge, Solves, summed_up

_USUAL_ALPHA, _USUAL_WEIGHT = 0.9, 1.0
_SECONDS_BETWEEN_REPORTS = 0.25
_MOST_NAMED = 6

Slot = tuple[str, int]
"""A field of `Solves`, and the scenario."""


@dataclass(frozen=True)
class _OnePlant:
    designs: Sequence[Design]
    odds: Odds

    def __call__(self, _: Design, settings: Settings, watch: Watch) -> Result:
        from designer.solving.together import solve_together

        return solve_together(self.designs, self.odds, settings, watch)


def run_hedge(
    design: Design,
    settings: Settings,
    pool: Pool,
    cvar: float | None = None,
    weight: float | None = None,
    draws: int | None = None,
    seed: int = 0,
) -> Hedge:
    """Reports the Hedge so far as solves come in."""
    if cvar is None and weight is not None:
        raise DesignError("A weight is for the worst outcomes. Say which with a CVaR level, such as 0.9.")
    if cvar is not None and not 0 <= cvar < 1:
        raise DesignError(f"The CVaR level must be from 0 to below 1, not {cvar:g}. 0.9 is the worst tenth.")
    if weight is not None and not 0 <= weight < math.inf:
        raise DesignError(f"The weight of the worst outcomes must be 0 or more, not {weight:g}.")
    cases, notes = cases_of(design, draws, seed)
    odds = Odds(
        tuple(case.probability for case in cases),
        bool(design.goal.maximize),
        _USUAL_ALPHA if cvar is None else cvar,
        0.0 if cvar is None else _USUAL_WEIGHT if weight is None else weight,
    )
    return _Hedging(design, cases, odds, settings, pool, notes).run()


class _Hedging:
    def __init__(
        self, design: Design, cases: list[Case], odds: Odds, settings: Settings, pool: Pool, notes: list[str]
    ) -> None:
        self.settings, self.pool = settings, pool
        try:
            mean = mean_case(cases)
        except DesignError as error:
            mean = None
            notes.append(f"There is no design for the mean. {error.problems[0].message}")
        self.solves = Solves(design, cases, odds, settings.gap, mean, notes)
        designs = sharing(cases, *([mean.design] if mean else []))
        self.designs, self.mean_designs = designs[: len(cases)], designs[len(cases) :]
        self._started = self._reported = time.monotonic()

    def run(self) -> Hedge:
        solves, odds = self.solves, self.solves.odds
        first = {("joint", 0): self._together(range(len(self.designs)), odds)}
        if odds.weight:
            first["joint", 1] = self._together(range(len(self.designs)), replace(odds, weight=0.0))
        if self.mean_designs:
            first["mean", 0] = Task(self.mean_designs[0], self.settings)
        first |= {("own", index): Task(case.design, self.settings) for index, case in enumerate(solves.cases)}
        self._solve(first, later=len(self.designs) * len(self.mean_designs))
        joint = solves.found["joint"].get(0)
        if joint is not None and joint.status == "infeasible":
            solves.notes += self._why_infeasible()
        elif joint is not None and joint.status != "unbounded" and not self.pool.is_stopped():
            self._solve(dict(self._operations()))
        solves.planned = solves.done if not self.pool.is_stopped() else solves.planned
        return self._so_far()

    def _together(self, which: Sequence[int], odds: Odds) -> Task:
        designs = [self.designs[index] for index in which]
        return Task(designs[0], self.settings, work=_OnePlant(designs, odds), solves=2)

    def _solve(self, tasks: dict[Slot, Task], later: int = 0) -> None:
        slots = list(tasks)
        self.solves.planned = self.solves.done + len(slots) + later
        for index, result in self.pool.each(list(tasks.values())):
            kind, place = slots[index]
            if kind == "joint" and isinstance(result, Failed) and result.is_refused:
                raise DesignError(result.notes[0])
            self.solves.found[kind][place] = result
            if kind == "joint" or time.monotonic() - self._reported > _SECONDS_BETWEEN_REPORTS:
                began = time.monotonic()
                self.pool.watch.report(self._so_far())
                self._reported = time.monotonic() + 10 * (time.monotonic() - began)

    def _so_far(self) -> Hedge:
        return replace(summed_up(self.solves), seconds=time.monotonic() - self._started)

    def _operations(self) -> Iterator[tuple[Slot, Task]]:
        """An unlikely scenario weighs too little in the joint solve to be sure of its best operation."""
        for number, joint in self.solves.found["joint"].items():
            for index, outcome in enumerate(
                self.solves.outcomes_of(joint) if isinstance(joint, Together) else ()
            ):
                if outcome.status != "optimal":
                    yield (f"again {number}", index), self._operation(index, outcome)
        if (mean := self.solves.found["mean"].get(0)) is not None and mean.has_design:
            for index in range(len(self.designs)):
                yield ("of mean", index), self._operation(index, mean)

    def _operation(self, index: int, built: Result) -> Task:
        ends: dict[Path, float] = {
            ("variables", name, end): value
            for name, value in built.variables.items()
            for end in ("min", "max")
        }
        return replace(operation_task(varied(self.designs[index], ends), built, self.settings), explain=False)

    def _why_infeasible(self) -> list[str]:
        cases = self.solves.cases
        alone = sorted(index for index, own in self.solves.found["own"].items() if own.status == "infeasible")
        if alone:
            told = self.pool.solve(Task(cases[alone[0]].design, self.settings, explain=True))
            first = f"In {cases[alone[0]].name}: {told.notes[0]}" if told.notes else ""
            return [f"No design at all suits {self._names(alone)}.", *filter(None, [first])]
        clash = self._clash([], list(range(len(cases))))
        return [
            f"No one design suits {self._names(clash)} together, "
            "as they share all that is built and the variables."
        ]

    def _clash(self, kept: list[int], suspects: list[int]) -> list[int]:
        """Few of the suspects that, with those kept, still have no design in common."""
        if len(suspects) == 1 or self.pool.is_stopped():
            return suspects
        early, late = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
        if self._is_infeasible(kept + early):
            return self._clash(kept, early)
        late = self._clash(kept + early, late)
        return late if self._is_infeasible(kept + late) else self._clash(kept + late, early) + late

    def _is_infeasible(self, which: list[int]) -> bool:
        no_aim = Odds((0.0,) * len(which), False)
        return self.pool.solve(self._together(which, no_aim)).status == "infeasible"

    def _names(self, which: list[int]) -> str:
        names = [self.solves.cases[index].name for index in which[:_MOST_NAMED]]
        return listed([*names, *[f"{len(which) - _MOST_NAMED} more"] * (len(which) > _MOST_NAMED)])
