"""What a solver or a search is asked, and what it answers."""

import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from designer.program.model import Program

_WIDEST_GAP = 10.0


def _ignore(*_: Any) -> None:
    return None


@dataclass(frozen=True)
class Control:
    """`deadline` is on the clock of time.monotonic. With `cutoff`, only better objectives are sought.

    `start` may cover just the first columns. `options` are passed as they are to "highs" and "scip".
    `is_wary` says that the usual solver has erred on this program.
    """

    deadline: float = math.inf
    gap: float = 1e-4
    seed: int = 0
    cutoff: float | None = None
    start: list[float] | None = None
    stop_requested: Callable[[], bool] = lambda: False
    on_solution: Callable[[list[float]], None] = _ignore
    on_bound: Callable[[float], None] = _ignore
    best_elsewhere: Callable[[], list[float] | None] = _ignore
    cores: int = 1
    is_wary: bool = False
    options: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def is_over(self) -> bool:
        return self.stop_requested() or self.seconds_left() == 0

    def for_subproblem(self, gap: float = 1e-7) -> "Control":
        """The same deadline and Stop, and no reports."""
        return Control(
            self.deadline, gap, self.seed, stop_requested=self.stop_requested, is_wary=self.is_wary
        )


@dataclass(frozen=True)
class Outcome:
    """`bound` is proved, or None. `trace` holds plain data on the steps of an iterative method.

    `solved_by` says in a few words what did the work, where that is not simply the usual solver.
    """

    status: Literal["optimal", "feasible", "infeasible", "unbounded", "no_solution"]
    values: list[float] | None = None
    objective: float | None = None
    bound: float | None = None
    nodes: int = 0
    column_duals: list[float] | None = None
    notes: tuple[str, ...] = ()
    trace: dict[str, Any] = field(default_factory=dict)
    solved_by: str = ""

    @property
    def is_settled(self) -> bool:
        return self.status not in ("feasible", "no_solution")

    def against(self, cutoff: float | None, maximize: bool) -> "Outcome":
        """Solvers prune at a cutoff, so what they then say of anything worse than it proves nothing."""
        if cutoff is None:
            return self
        best = max if maximize else min
        bound = None if self.bound is None else best(self.bound, cutoff)
        if self.objective is None or best(cutoff, self.objective) != cutoff:
            return replace(self, bound=bound)
        if self.status == "optimal" and bound == cutoff:
            return Outcome("infeasible", nodes=self.nodes)
        return Outcome("no_solution", bound=bound, nodes=self.nodes)


def relative_gap(objective: float | None, bound: float | None) -> float | None:
    """In a solver's units, where a millionth is no gap, so that an optimum of 0 can be proved.

    A bound that is many times the objective gives None too, as such a ratio tells nothing.
    """
    if objective is None or bound is None or not math.isfinite(bound):
        return None
    difference = abs(objective - bound)
    if difference <= 1e-6:
        return 0.0
    return difference / abs(objective) if difference < _WIDEST_GAP * abs(objective) else None


def gap_in_money(objective: float | None, bound: float | None) -> float | None:
    """As the user counts money, where a millionth may be a great deal."""
    unit = min(1.0, abs(objective or 1.0))
    return relative_gap(objective and objective / unit, bound and bound / unit)


Solver = Callable[[Program, Control], Outcome]
