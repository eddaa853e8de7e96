"""Asks, again and again, whether a design can be met at all once some of its settings are changed."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from designer.design.problems import DesignError, Path
from designer.design.schema import Design, Goal
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.studies.conflicts.restriction import Restriction
from designer.studies.variations import varied

_NO_GOAL = Goal(minimize="0")


@dataclass(frozen=True)
class Trials:
    """`deadline` is on the clock of time.monotonic. `patience` is the most seconds for one trial."""

    design: Design
    deadline: float
    patience: float
    watch: Watch

    def is_over(self) -> bool:
        return self.watch.stop_requested() or time.monotonic() >= self.deadline

    def feasible(
        self, without: Iterable[Restriction], moved: Mapping[Path, Any] | None = None
    ) -> bool | None:
        """None where that was not settled."""
        if self.is_over():
            return None
        changes = {each.target: each.lifted for each in without} | dict(moved or {}) | {("goal",): _NO_GOAL}
        settings = Settings(time_limit=min(self.patience, self.deadline - time.monotonic()), cores=1)
        quiet = Watch(stop_requested=self.watch.stop_requested)
        try:
            status = solve_here(varied(self.design, changes), settings, watch=quiet).status
        except DesignError:
            return None
        return None if status == "no_solution" else status != "infeasible"
