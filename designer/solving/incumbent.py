"""The best checked design so far, and the best bound."""

import math
import time
from dataclasses import replace

from designer.design.parser import ExpressionError
from designer.design.problems import Problem
from designer.engines.dispatch import run
from designer.program import selection
from designer.program.model import Term
from designer.program.outcome import Control, Outcome, relative_gap
from designer.result import Progress, Result
from designer.solving.jobs import Watch
from designer.solving.prepare import Prepared
from designer.solving.readback import read_back
from designer.solving.tidy import tidy
from designer.solving.verify import appraise, violations

_REPORT_EVERY = 0.2
_POLISH_SECONDS = 3.0


class Incumbent:
    """Nothing becomes `best` without passing the checker."""

    def __init__(self, prepared: Prepared, watch: Watch, started: float) -> None:
        self.prepared, self.watch, self.started = prepared, watch, started
        self.program = prepared.declared
        self.sign = -1.0 if self.program.maximize else 1.0
        self.best: Result | None = None
        self.values: list[float] | None = None
        self.bound: float | None = None
        self.last_refusal: Problem | None = None
        self._reported = -math.inf

    @property
    def objective(self) -> float | None:
        return None if self.best is None else self.best.objective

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
        values = selection.with_indicators(self.program, values, terms)
        design = self.prepared.model.design
        try:
            result = appraise(design, read_back(self.prepared, values))
        except ExpressionError as error:
            self.last_refusal = Problem(f"The objective cannot be worked out: {error}.", ("goal",))
            return False
        if problems := violations(design, result):
            self.last_refusal = problems[0]
            return False
        result = tidy(design, result)
        assert result.objective is not None
        if self.objective is None or self.sign * (result.objective - self.objective) < tolerance:
            self.best, self.values = result, values
            self._report(result)
        return True

    def polish(
        self, values: list[float], terms: list[Term], control: Control, keep_integers: bool = True
    ) -> Outcome:
        """Solves again with these terms fixed, so that nothing can leak, and offers that."""
        fixed = selection.restricted(self.program, terms, values if keep_integers else None)
        # This also runs after Stop, to clean up the last design, so it has a deadline of its own.
        deadline = max(control.deadline, time.monotonic() + _POLISH_SECONDS)
        if control.stop_requested() or not fixed.is_linear:
            deadline = time.monotonic() + _POLISH_SECONDS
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
        if self.is_within(0.0, bound):
            bound = self.objective
        gap = relative_gap(self.objective, bound)
        self.watch.report(
            Progress(
                seconds,
                self.objective,
                bound,
                gap,
                best and replace(best, bound=bound, gap=gap, seconds=seconds),
            )
        )
