"""What `designer solve` can add to its answer: other designs, the cost of pins, and marginal values."""

import sys
from dataclasses import dataclass, field
from typing import Any

from designer.cli import study_options
from designer.design.problems import DesignError, dotted
from designer.design.schema import Design
from designer.result import Result
from designer.solving.jobs import JobFailed
from designer.solving.settings import Settings
from designer.studies.alternatives import Ranking, rank_designs
from designer.studies.marginals import Marginal, find_marginals
from designer.studies.pins import PinCosts, price_pins, with_pins
from designer.studies.pools.tasks import Failed, Task
from designer.studies.questions import study
from designer.studies.round_numbers import shown
from designer.studies.structure import changes

_STATES = {"on": True, "true": True, "off": False, "false": False}


def _pinned_as_asked(design: Design, pins: list[str]) -> Design:
    wanted = {}
    for text in pins:
        name, found, state = text.rpartition("=")
        is_state = found and state.strip().lower() in _STATES
        wanted[name.strip() if is_state else text] = _STATES[state.strip().lower()] if is_state else True
    return with_pins(design, wanted)


@dataclass
class FollowUps:
    ranking: Ranking | None = None
    pins: PinCosts | None = None
    marginals: tuple[Marginal, ...] | None = None
    notes: list[str] = field(default_factory=list)

    def added_to(self, data: dict[str, Any]) -> dict[str, Any]:
        data = data | {"notes": [*data["notes"], *self.notes]}
        if self.ranking is not None:
            data["alternatives"] = self.ranking.to_data()
        if self.pins is not None:
            data["pins"] = self.pins.to_data()
        if self.marginals is not None:
            data["marginals"] = [each.to_data() for each in self.marginals]
        return data

    def print(self) -> None:
        if self.pins is not None:
            _print_pins(self.pins)
        if self.ranking is not None and (designs := self.ranking.designs):
            print()
            rows = [
                [str(rank), study_options.objective_cell(each), _difference(designs[0], each)]
                for rank, each in enumerate(designs, 1)
            ]
            study_options.print_table(["rank", "objective", "against the best"], rows)
        if self.marginals is not None:
            print()
            rows = [
                [dotted(each.setting), *map(_number, (each.limit, each.value, each.tightened))]
                for each in self.marginals
            ]
            study_options.print_table(["binding limit", "at", "value of 1 more", "when tightened"], rows)
        for note in self.notes:
            print(note)


def solve_and_follow_up(
    design: Design,
    settings: Settings,
    best: int | None,
    pins: list[str] | None,
    marginals: bool,
    workers: int | None,
    scheduler: str | None,
) -> tuple[Result, FollowUps]:
    settings.validate()
    if settings.relax and (best or marginals):
        raise DesignError("A relaxation has no design, so --relax does not go with --best or --marginals.")
    design, more = _pinned_as_asked(design, pins) if pins else design, FollowUps()
    with study(design, workers=workers, scheduler=scheduler, on_progress=_print_progress) as (_, pool):
        result = pool.solve(Task(design, settings, explain=True))
        if isinstance(result, Failed):
            raise (DesignError if result.is_refused else JobFailed)(result.notes[0])
        if pins:
            more.pins = price_pins(design, settings, pool, result)
        if best:
            more.ranking = (
                rank_designs(design, best, settings, pool, result) if result.has_design else Ranking(())
            )
            more.notes += more.ranking.notes
        if marginals:
            try:
                more.marginals = find_marginals(design, result, settings, pool)
            except DesignError as error:
                more.notes.append(f"There are no marginal values. {error}")
    return result, more


def _print_progress(so_far: Any) -> None:
    if isinstance(so_far, Ranking):
        print(f"Designs found: {len(so_far.designs)}", file=sys.stderr)


def _print_pins(costs: PinCosts) -> None:
    print()
    runs = {"no pins": costs.optimum, "all pins": costs.pinned} | {
        f"only {name}": each for name, each in costs.alone.items()
    }
    rows = [
        [name, study_options.objective_cell(each), _number(costs.cost_of(each))]
        for name, each in runs.items()
    ]
    study_options.print_table(["", "objective", "cost"], rows)


def _difference(best: Result, other: Result) -> str:
    sides = zip(("with", "without"), changes(best.decisions, other.decisions), strict=True)
    return "; ".join(f"{word} {', '.join(names)}" for word, names in sides if names)


def _number(value: float | None) -> str:
    return "-" if value is None else shown(value)
