"""Makes a solver's answer exact, however large or missing the bounds are.

With a large bound, a binary that is almost 0 lets a real amount through; with none, any amount. The solver's
bound is then still valid, but its design is not. So each design is solved again with its terms fixed. While
that falls short of the bound, the search tightens the bounds by the best design, and branches on the leak.
"""

import heapq
import math
import time
from dataclasses import dataclass, field, replace
from typing import Any

from designer.program import selection
from designer.program.formula import disjunction_columns
from designer.program.model import Disjunction, Program, Term, all_terms
from designer.program.outcome import Control, Outcome, Solver
from designer.program.propagation import propagate
from designer.solving import bounds
from designer.solving.incumbent import Incumbent

_QUICK_SECONDS = 0.5
_ROUNDING = 3e-6
_CONTRADICTION = 1e-4


@dataclass(order=True)
class _Node:
    """`floor` is its bound, as if minimising."""

    floor: float
    shallowness: int = 0
    fixed: dict[int, float] = field(default_factory=dict, compare=False)


class Search:
    def __init__(self, program: Program, solver: Solver, incumbent: Incumbent, control: Control) -> None:
        self.program, self.solver, self.incumbent, self.control = program, solver, incumbent, control
        self.sign = incumbent.sign
        self.nodes = 0
        self.notes: list[str] = []
        self.trace: dict[str, Any] = {}
        self.solved_by = ""
        self.runaway: list[Term] | None = None
        """Terms under which the objective has no limit."""
        self.is_contradicted = False
        """Whether a checked design beats a bound that the solver gave for it, which voids the proof."""
        self._claims: list[tuple[dict[int, float], float]] = []
        self._open = [_Node(-math.inf)]
        self._closed_floor = math.inf
        self._is_loose = bool(bounds.loose_columns(program))
        self._tightened_at: float | None = None

    def run(self) -> float:
        """Gives the proved bound, which is infinite if there is no design, or nothing was proved."""
        while self._open and self.runaway is None and not (self.control.is_over() or self.is_contradicted):
            if self._is_loose and self._tighten():
                self._open, self._closed_floor = [_Node(-math.inf)], math.inf
            node = heapq.heappop(self._open)
            if self.incumbent.is_within(self.control.gap, self.sign * node.floor):
                self._close(node.floor)
            else:
                self._explore(node)
            if self._is_loose and not self._open and self._tighten():
                self._open, self._closed_floor = [_Node(-math.inf)], math.inf
        return self.sign * (-math.inf if self.is_contradicted else self._floor())

    def _floor(self) -> float:
        best = math.inf if self.incumbent.objective is None else self.sign * self.incumbent.objective
        return min([best, self._closed_floor, *(node.floor for node in self._open[:1])])

    def _close(self, floor: float) -> None:
        self._closed_floor = min(self._closed_floor, floor)

    def _tighten(self) -> bool:
        """Whether the best design shrinks a loose bound so much that the search should start again."""
        objective = self.incumbent.objective
        if objective is None or objective == self._tightened_at:
            return False
        self._tightened_at, old = objective, self.program
        new = bounds.tighten(old, self.control, objective)
        if new is None or self.control.is_over():
            return False
        if not any(
            new.upper[column] - new.lower[column] < 0.1 * (old.upper[column] - old.lower[column])
            for column in bounds.loose_columns(old)
        ):
            return False
        self.program, self._is_loose = new, bool(bounds.loose_columns(new))
        self.notes.clear()
        return True

    def _explore(self, node: _Node) -> None:
        program: Program | None = self.program
        if node.fixed:
            program = self.program.copy()
            for column, value in node.fixed.items():
                program.lower[column] = max(value, program.lower[column])
                program.upper[column] = min(value, program.upper[column])
            program = propagate(program)
        if program is None:
            return
        outcome = self.solver(program, self._control_for(node))
        self.trace = self.trace or outcome.trace
        self.solved_by = self.solved_by or outcome.solved_by
        self.nodes += outcome.nodes + bool(node.fixed)
        self.notes += [note for note in outcome.notes if note not in self.notes]
        floor = node.floor if outcome.bound is None else max(node.floor, self.sign * outcome.bound)
        if outcome.values is None:
            floor = math.inf if outcome.status == "infeasible" else floor
            self._claim(floor, node)
            self._close(floor)
            return
        values = outcome.values[: len(program.names)]
        terms = list(selection.by_indicators(program.disjunctions, values))
        self._take(values, terms, floor, outcome)
        self._claim(floor, node)
        floor += self._rounding_gain(outcome)
        if outcome.status == "feasible" or self.incumbent.is_within(self.control.gap, self.sign * floor):
            self._close(floor)
        elif (term := self._leak(program, values, terms, outcome.status == "unbounded")) is not None:
            for value in (0.0, 1.0):
                heapq.heappush(
                    self._open, _Node(floor, node.shallowness - 1, node.fixed | {term.indicator: value})
                )
        else:
            self._close(floor)

    def _claim(self, floor: float, node: _Node) -> None:
        """Notes the solver's bound, and holds all its bounds so far against the best design."""
        self._claims.append((node.fixed, floor))
        best, values = self.incumbent.objective, self.incumbent.values
        if best is not None and values is not None:
            self.is_contradicted |= any(
                claimed > self.sign * best + _CONTRADICTION * (1 + abs(best))
                and all(values[column] == value for column, value in fixed.items())
                for fixed, claimed in self._claims
            )

    def _rounding_gain(self, outcome: Outcome) -> float:
        """What the solver's objective, and so its bound, gained by its tolerances alone."""
        best = self.incumbent.objective
        if best is None or outcome.objective is None:
            return 0.0
        gain = self.sign * (best - outcome.objective)
        return gain if 0 < gain <= _ROUNDING * max(1.0, abs(best)) else 0.0

    def _control_for(self, node: _Node) -> Control:
        def on_bound(bound: float) -> None:
            floor = min(max(self.sign * bound, node.floor), self._floor())
            if not self._is_loose:
                self.incumbent.raise_bound(self.sign * floor)

        def on_solution(values: list[float]) -> None:
            self.incumbent.offer(values[: len(self.program.names)])

        return replace(
            self.control,
            gap=0.99 * self.control.gap,
            start=None if node.fixed else self.incumbent.values,
            on_solution=on_solution,
            on_bound=on_bound,
        )

    def _take(self, values: list[float], terms: list[Term], floor: float, outcome: Outcome) -> None:
        incumbent, control = self.incumbent, self.control
        is_sound = outcome.status != "unbounded" and incumbent.offer(values)
        # A second global solve would take about as long as the first, for the last digits only.
        is_slow = not self.program.is_linear and time.monotonic() - incumbent.started > _QUICK_SECONDS
        # With no choice left open, it would be the very same solve.
        is_same = not (self.program.disjunctions or self.program.has_open_integers) and self.program.is_linear
        if is_sound and (is_slow or is_same) and incumbent.is_within(control.gap, self.sign * floor):
            return
        if (
            incumbent.polish(values, terms, control, keep_integers=outcome.status != "unbounded").status
            == "unbounded"
        ):
            self.runaway = terms
        elif not is_sound and not incumbent.is_within(control.gap, self.sign * floor):
            fitting = list(selection.by_fit(self.program.disjunctions, values))
            if incumbent.polish(values, fitting, control, keep_integers=False).status == "unbounded":
                self.runaway = fitting

    def _leak(self, program: Program, values: list[float], terms: list[Term], unbounded: bool) -> Term | None:
        """The undecided term to branch on."""
        undecided = [term for term in terms if program.lower[term.indicator] < program.upper[term.indicator]]
        worst = max(undecided, key=lambda term: selection.own_misfit(term, values), default=None)
        if worst is not None and selection.own_misfit(worst, values) > 0 and not unbounded:
            return worst
        loose = set(bounds.loose_columns(program))
        return next(
            (
                term
                for term in all_terms(program.disjunctions)
                if program.lower[term.indicator] < program.upper[term.indicator]
                and not loose.isdisjoint(disjunction_columns(Disjunction([term])))
            ),
            None,
        )
