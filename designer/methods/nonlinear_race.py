"""How `auto` solves a nonlinear program: two runs of SCIP that share their points.

One does without the steps that take longer than the whole search of an easy problem. The other follows a
local search of designs, whose best makes its bound contraction far stronger, and then works on the bound.
SCIP releases the interpreter while it runs, so threads will do. With one core they take turns.
"""

import math
import threading
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from designer.engines import scip
from designer.methods import neighbours
from designer.program.model import Disjunction, Program
from designer.program.outcome import Control, Outcome

_HEAD_START, _FIRST_TURN = 0.15, 1.5
_LOCAL_SECONDS, _LOCAL_SHARE = 5.0, 0.6
_QUICKLY = dict.fromkeys(("propagating/obbt/freq", "heuristics/multistart/freq", "heuristics/alns/freq"), -1)
_FOR_THE_BOUND = {
    "nodeselection/bfs/stdpriority": 1_000_000,
    "nodeselection/bfs/maxplungedepth": 0,
    "constraints/nonlinear/branching/dualweight": 1.0,
    "constraints/nonlinear/branching/aux": 0,
    "heuristics/alns/freq": -1,
}
"""Always the node with the weakest bound, split where a relaxed term costs the objective most."""
_SECOND_CORE = ThreadPoolExecutor(1)
"""One thread for good: SCIP's derivatives work in only so many threads in the life of a process."""


def solve(disjunctions: list[Disjunction], flat: Program, control: Control) -> Outcome:
    """`flat` reformulates the disjunctions."""
    race = _Race(disjunctions, flat, control)
    try:
        outcome = race.side_by_side() if control.cores > 1 else race.in_turn()
    finally:
        race.end()
    if not outcome.is_settled:
        outcome = race.so_far(outcome)
    return replace(outcome, solved_by="SCIP, with a local search of designs" if race.has_searched else "")


class _Race:
    def __init__(self, disjunctions: list[Disjunction], flat: Program, control: Control) -> None:
        self._disjunctions, self._flat, self._control = disjunctions, flat, control
        self._sign = -1.0 if flat.maximize else 1.0
        self._lock, self._ended = threading.Lock(), threading.Event()
        self._values: list[float] | None = None
        self._best, self._floor = math.inf, -math.inf
        self._shared = replace(
            control,
            on_solution=self._offer,
            on_bound=self._raise_bound,
            best_elsewhere=lambda: self._values,
            stop_requested=lambda: self._ended.is_set() or control.stop_requested(),
        )
        self.has_searched = False

    def side_by_side(self) -> Outcome:
        rival = _SECOND_CORE.submit(self._beside)
        outcome = self._quick(math.inf)
        if not (outcome.is_settled or self._control.is_over()):
            # The rival has settled it, or else the quick run gave up.
            outcome = rival.result()
        return outcome

    def _beside(self) -> Outcome:
        outcome = Outcome("no_solution") if self._ended.wait(_HEAD_START) else self._thorough(_LOCAL_SECONDS)
        if outcome.is_settled:
            self.end()
        return outcome

    def in_turn(self) -> Outcome:
        outcome = self._quick(min(_FIRST_TURN, self._control.seconds_left() / 3))
        return outcome if outcome.is_settled or self._control.is_over() else self._thorough(_FIRST_TURN)

    def _quick(self, seconds: float) -> Outcome:
        return self._run(self._within(seconds), _QUICKLY)

    def _thorough(self, local_seconds: float) -> Outcome:
        self.has_searched = bool(self._disjunctions)
        seconds = min(local_seconds, _LOCAL_SHARE * self._control.seconds_left())
        neighbours.search(self._disjunctions, self._flat, self._within(seconds))
        if self._shared.is_over():
            return Outcome("no_solution")
        return self._run(replace(self._shared, start=self._values or self._control.start), _FOR_THE_BOUND)

    def _run(self, control: Control, settings: Mapping[str, float]) -> Outcome:
        options = {"scip": {**settings, **control.options.get("scip", {})}}
        return scip.solve(self._flat, replace(control, options=options))

    def _within(self, seconds: float) -> Control:
        return replace(self._shared, deadline=min(self._control.deadline, time.monotonic() + seconds))

    def _offer(self, values: list[float]) -> None:
        with self._lock:
            objective = self._sign * self._flat.objective_at(values)
            if objective < self._best and not self._ended.is_set():
                self._best, self._values = objective, values
                self._control.on_solution(values)

    def _raise_bound(self, bound: float) -> None:
        with self._lock:
            if not self._ended.is_set():
                self._floor = max(self._floor, self._sign * bound)
                self._control.on_bound(self._sign * self._floor)

    def end(self) -> None:
        """Nothing is passed on after this, though a run may take a moment to notice."""
        with self._lock:
            self._ended.set()

    def so_far(self, last: Outcome) -> Outcome:
        floor = max(self._floor, -math.inf if last.bound is None else self._sign * last.bound)
        outcome = replace(last, bound=self._sign * floor if math.isfinite(floor) else None)
        if self._values is not None:
            outcome = replace(
                outcome, status="feasible", values=self._values, objective=self._sign * self._best
            )
        return outcome.against(self._control.cutoff, self._flat.maximize)
