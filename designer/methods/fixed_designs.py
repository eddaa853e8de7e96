"""Solves designs, each with one term of every disjunction and only those terms' rows, and keeps the best.

Costs and floors are objectives and bounds as if minimising.
"""

import math
from dataclasses import replace
from typing import Any

from designer.engines.dispatch import run
from designer.program.model import Program, Term
from designer.program.outcome import Control, Outcome, relative_gap
from designer.program.selection import restricted


class FixedDesigns:
    def __init__(self, program: Program, control: Control) -> None:
        self._program, self._control = program, control
        self._solved: dict[tuple[int, ...], Outcome] = {}
        self.sign = -1.0 if program.maximize else 1.0
        self.best = Outcome("no_solution")
        self.cost = math.inf

    @property
    def is_unbounded(self) -> bool:
        return self.best.status == "unbounded"

    def solve(self, terms: list[Term]) -> Outcome:
        key = tuple(term.indicator for term in terms)
        if key not in self._solved:
            control = self._control.for_subproblem(self._control.gap / 2)
            outcome = self._solved[key] = run(restricted(self._program, terms), control)
            if outcome.status == "unbounded":
                self.best, self.cost = outcome, -math.inf
            elif outcome.objective is not None and self.sign * outcome.objective < self.cost:
                self.best, self.cost = outcome, self.sign * outcome.objective
                self._control.on_solution(outcome.values or [])
        return self._solved[key]

    def floor_of(self, outcome: Outcome) -> float:
        if outcome.status == "infeasible":
            return math.inf
        return -math.inf if outcome.bound is None else self.sign * outcome.bound

    def settles(self, floor: float) -> bool:
        """Whether nothing above this floor can beat the best design by more than the gap."""
        if floor >= self.cost:
            return True
        gap = relative_gap(self.best.objective, self.sign * floor)
        return gap is not None and gap <= self._control.gap

    def bound(self, floor: float) -> float | None:
        floor = min(floor, self.cost)
        return self.sign * floor if math.isfinite(floor) else None

    def report(self, floor: float) -> None:
        if (bound := self.bound(floor)) is not None:
            self._control.on_bound(bound)

    def outcome(
        self, floor: float, nodes: int, trace: dict[str, Any], notes: tuple[str, ...] = ()
    ) -> Outcome:
        """The answer, given that no design lies below this floor."""
        if self.is_unbounded:
            return replace(self.best, nodes=nodes, trace=trace)
        best, is_proved = self.best, self.settles(floor)
        answer = Outcome(
            "feasible", best.values, best.objective, self.bound(floor), nodes, notes=notes, trace=trace
        )
        if best.values is None:
            return replace(answer, status="infeasible" if is_proved else "no_solution")
        return replace(answer, status="optimal") if is_proved else answer
