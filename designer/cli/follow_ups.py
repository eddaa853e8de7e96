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
from designer.studies.naming import design_names, namer
from designer.studies.pins import PinCosts, pin_names, price_pins, with_pins
from designer.studies.pools.tasks import Failed, Task
from designer.studies.questions import study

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
    design: Design
    ranking: Ranking | None = None
    pins: PinCosts | None = None
    marginals: tuple[Marginal, ...] | None = None
    notes: list[str] = field(default_factory=list)

    def added_to(self, data: dict[str, Any]) -> dict[str, Any]:
        data = data | {"notes": [*data["notes"], *self.notes]}
        if self.ranking is not None:
            data["alternatives"] = self.ranking.to_data()
            data["left_out"] = [each.to_data() for each in self.ranking.left_out]
        if self.pins is not None:
            data["pins"] = self.pins.to_data()
        if self.marginals is not None:
            data["marginals"] = [each.to_data() for each in self.marginals]
        return data

    def print(self) -> None:
        if self.pins is not None:
            _print_pins(self.design, self.pins)
        if self.ranking is not None and self.ranking.designs:
            _print_ranking(self.design, self.ranking)
        if self.marginals is not None:
            print()
            rows = [(dotted(each.setting), each.limit, each.value, each.tightened) for each in self.marginals]
            study_options.print_table(["binding limit", "at", "value of 1 more", "when tightened"], rows, "-")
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
    design = _pinned_as_asked(design, pins) if pins else design
    more = FollowUps(design)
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


def _print_pins(design: Design, costs: PinCosts) -> None:
    print()
    pins = pin_names(design)
    runs = {"no pins": costs.optimum, "all pins": costs.pinned} | {
        f"only {pins[key]}": each for key, each in costs.alone.items()
    }
    rows = [
        (label, study_options.objective_cell(each), costs.cost_of(each), name)
        for (label, each), name in zip(runs.items(), design_names(design, list(runs.values())), strict=True)
    ]
    study_options.print_table(["", "objective", "cost", "design"], rows, blank="-")


def _print_ranking(design: Design, ranking: Ranking) -> None:
    print()
    designs, naming = ranking.designs, namer(design)

    def difference(other: Result) -> str:
        sides = zip(("with", "without"), naming.changes(designs[0].decisions, other.decisions), strict=True)
        return "; ".join(f"{word} {', '.join(names)}" for word, names in sides if names)

    rows = [
        [f"Design {rank}", study_options.objective_cell(each), name, difference(each)]
        for rank, (each, name) in enumerate(zip(designs, design_names(design, designs), strict=True), 1)
    ]
    study_options.print_table(["rank", "objective", "design", "against the best"], rows)
    if ranking.left_out:
        print("\nLeft out:", *(f"  {each.name}. {each.reason}" for each in ranking.left_out), sep="\n")
