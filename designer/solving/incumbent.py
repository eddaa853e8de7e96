"""The best checked design so far, and the best bound."""

import math
import time

from designer.design.parser import ExpressionError
from designer.design.problems import Problem
from designer.engines.dispatch import run
from designer.engines.refinement import refined
from designer.program import selection
from designer.program.model import Term
from designer.program.outcome import Control, Outcome, relative_gap
from designer.result import Result, progress_at
from designer.solving.jobs import Watch
from designer.solving.judge import Judge
from designer.solving.prepare import NOISE, Prepared

_REPORT_EVERY = 0.2
_POLISH_SECONDS = 3.0
_OVERTIME_SECONDS = 0.3
_REFINED_NOISE = 1e-13


def _is_same(one: float, other: float) -> bool:
    return one == other or abs(one - other) <= _REFINED_NOISE * max(1.0, abs(one))


class Incumbent:
    """Nothing becomes `best` without passing the checker. All else here is in the solver's units."""

    def __init__(
        self,
        prepared: Prepared,
        watch: Watch,
        started: float,
        deadline: float = math.inf,
        judge: Judge | None = None,
    ) -> None:
        self.judge = judge or Judge(prepared.model.design)
        self.prepared, self.watch, self.started, self.deadline = prepared, watch, started, deadline
        self.program = prepared.declared
        self.sign = -1.0 if self.program.maximize else 1.0
        self.best: Result | None = None
        self.values: list[float] | None = None
        self.last_offered: list[float] | None = None
        self.bound: float | None = None
        self.last_refusal: Problem | None = None
        self._reported = -math.inf

    @property
    def objective(self) -> float | None:
        objective = self.best.objective if self.best else None
        return None if objective is None else objective / self.prepared.units.money

    def moved_to(self, prepared: Prepared) -> "Incumbent":
        """The same best design, for the same model in other units."""
        moved = Incumbent(prepared, self.watch, self.started, self.deadline, self.judge)
        if self.values is not None:
            point = self.prepared.in_design_terms(self.values, _REFINED_NOISE)
            moved.values = [value / unit for value, unit in zip(point, prepared.units.columns, strict=True)]
        moved.best = self.best
        return moved

    def judged(self, bound: float | None) -> tuple[float | None, float | None]:
        """The bound as the user counts money, and its gap."""
        in_money = None if bound is None else bound * self.prepared.units.money
        return in_money, relative_gap(self.objective, bound)

    def is_within(self, gap: float, bound: float | None) -> bool:
        """Whether nothing under this bound beats the best design by more than the gap."""
        if self.objective is None or bound is None:
            return False
        distance = relative_gap(self.objective, bound)
        return self.sign * bound >= self.sign * self.objective or (
            distance is not None and distance <= gap + 1e-8
        )

    def raise_bound(self, bound: float) -> None:
        if self.bound is None or self.sign * bound > self.sign * self.bound:
            self.bound = bound
        if time.monotonic() - self._reported > _REPORT_EVERY:
            self._report(None)

    def offer(self, values: list[float], tolerance: float = 0.0) -> bool:
        """Takes a solver's point as it is, with its integers rounded. Says whether it is sound."""
        terms = list(selection.by_indicators(self.program.disjunctions, values))
        values = self.last_offered = selection.with_indicators(self.program, values, terms)
        if self.values is not None and all(map(_is_same, values, self.values)):
            # A small solve offers its one answer three times, and checking is most of its work.
            return True
        result = self._checked(values, NOISE)
        if result is None and (exact := refined(selection.restricted(self.program, terms, values), values)):
            result, values = self._checked(exact, _REFINED_NOISE), exact
        if result is None:
            return False
        result = self.judge.tidy(result)
        assert result.objective is not None
        objective = result.objective / self.prepared.units.money
        if self.objective is None or self.sign * (objective - self.objective) < tolerance:
            self.best, self.values = result, values
            self._report(result)
        return True

    def _checked(self, values: list[float], noise: float) -> Result | None:
        try:
            result = self.judge.read(self.prepared, self.prepared.in_design_terms(values, noise))
        except ExpressionError as error:
            self.last_refusal = Problem(f"The objective cannot be worked out: {error}.", ("goal",))
            return None
        if problems := self.judge.faults(result):
            self.last_refusal = problems[0]
            return None
        return result

    def polish(
        self, values: list[float], terms: list[Term], control: Control, keep_integers: bool = True
    ) -> Outcome:
        """Solves again with these terms fixed, so that nothing can leak, and offers that."""
        fixed = selection.restricted(self.program, terms, values if keep_integers else None)
        # This also runs after Stop, to clean up the last design, so it has a deadline of its own.
        now = time.monotonic()
        deadline = max(self.deadline, now + _OVERTIME_SECONDS)
        if control.stop_requested() or not fixed.is_linear:
            deadline = min(deadline, now + _POLISH_SECONDS)
        precise = {"scip": {"numerics/feastol": 1e-8}}
        start = selection.with_indicators(self.program, values, terms)
        outcome = run(fixed, Control(deadline, max(control.gap / 10, 1e-7), start=start, options=precise))
        if outcome.values is not None and outcome.objective is not None:
            # A clean point is worth more than the last digits of a rough one.
            self.offer(outcome.values, tolerance=2e-6 * (1 + abs(outcome.objective)))
        return outcome

    def _report(self, best: Result | None) -> None:
        self._reported = time.monotonic()
        seconds, bound = self._reported - self.started, self.bound
        bound, gap = self.judged(self.objective if self.is_within(0.0, bound) else bound)
        self.watch.report(progress_at(seconds, self.best.objective if self.best else None, bound, gap, best))
