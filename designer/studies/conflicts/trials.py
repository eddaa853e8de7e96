"""Asks, again and again, whether a design can be met at all once some of its settings are changed."""

import math
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from designer.design.problems import DesignError, Path
from designer.design.schema import Design, Goal
from designer.design.variations import varied
from designer.result import Status
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.studies.conflicts.restriction import Restriction

_NO_GOAL = Goal(minimize="0")
_ANY_DESIGN = 0.5


@dataclass(frozen=True)
class Trials:
    """`deadline` is on the clock of time.monotonic. `patience` is the most seconds for one trial.

    `smallest` is the design's smallest limit, against which an amount may count as none.
    """

    design: Design
    deadline: float
    patience: float
    watch: Watch
    smallest: float = math.inf

    def is_over(self) -> bool:
        return self.watch.stop_requested() or time.monotonic() >= self.deadline

    def with_changes(self, changes: Mapping[Path, Any]) -> "Trials":
        return replace(self, design=varied(self.design, changes))

    def feasible(
        self, without: Iterable[Restriction], moved: Mapping[Path, Any] | None = None
    ) -> bool | None:
        """None where that was not settled."""
        changes = {each.target: each.lifted for each in without} | dict(moved or {}) | {("goal",): _NO_GOAL}
        status = self._status(changes)
        return None if status == "no_solution" else status != "infeasible"

    def runs_away(self, changes: Mapping[Path, Any]) -> bool:
        """Whether the design's own goal then gives no design, for want of a limit."""
        return self._status(changes, gap=_ANY_DESIGN) in ("unbounded", "no_solution")

    def _status(self, changes: Mapping[Path, Any], gap: float = Settings.gap) -> Status:
        if self.is_over():
            return "no_solution"
        seconds = min(self.patience, self.deadline - time.monotonic())
        settings = Settings(gap=gap, time_limit=seconds, cores=1)
        quiet = Watch(stop_requested=self.watch.stop_requested)
        try:
            return solve_here(varied(self.design, changes), settings, watch=quiet).status
        except DesignError:
            return "no_solution"
