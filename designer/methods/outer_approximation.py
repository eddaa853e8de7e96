"""Logic-based outer approximation: fixed designs give tangents, and a linear master gives the next design.

Tangents are taken only on the side where a curve is convex, with secants and McCormick planes elsewhere. Each
design is solved globally and then cut from the master, so the best design of a nonconvex model is not missed.
The method's guarantee is for convex models, though, and only there is an optimum claimed.
"""

import math
from dataclasses import replace
from typing import Any

from designer.engines.dispatch import run
from designer.methods import hull
from designer.methods.envelopes import Envelope
from designer.methods.fixed_designs import FixedDesigns
from designer.methods.nonconvexity import nonconvex_row
from designer.methods.rows import setting_of
from designer.program.model import Program, Row, all_terms
from designer.program.outcome import Control, Outcome
from designer.program.selection import by_indicators

MOST_DESIGNS = 100

_MOST_COVERING_DESIGNS = 8


def solve(program: Program, control: Control) -> Outcome:
    if (row := nonconvex_row(program)) is None:
        return _Approximation(program, control).search()
    outcome = _Approximation(program, replace(control, on_bound=lambda _: None)).search()
    if outcome.status not in ("optimal", "feasible"):
        return outcome
    note = (
        f"{setting_of(row)} is not convex, and outer approximation claims only convex optima. "
        "Use auto for a proof."
    )
    return replace(outcome, status="feasible", bound=None, notes=(*outcome.notes, note))


class _Approximation:
    def __init__(self, program: Program, control: Control) -> None:
        self._program, self._control = program, control
        self._designs = FixedDesigns(program, control)
        self._envelope = Envelope(program, control)
        self._iterations: list[dict[str, Any]] = []
        self._uncovered = {
            term.indicator
            for term in all_terms(program.disjunctions)
            if any(row.formula is not None for row in term.rows)
        }
        self._nodes = 0
        self._tried = math.inf
        self._untried = -math.inf

    @property
    def _floor(self) -> float:
        return min(self._tried, self._untried)

    def search(self) -> Outcome:
        designs = self._designs
        while self._goes_on():
            master = self._solve_master(self._envelope.linear)
            self._untried = max(self._untried, designs.floor_of(master))
            designs.report(self._floor)
            if master.values is not None and not designs.settles(self._untried):
                self._try(self._covering_design() or master.values)
            self._iterations.append({"bound": designs.bound(self._floor), "best": designs.best.objective})
            if master.values is None:
                break
        notes = []
        if len(self._iterations) >= MOST_DESIGNS and not designs.settles(self._floor):
            notes.append(
                f"Outer approximation stops after {MOST_DESIGNS} designs. Use auto to close the gap."
            )
        return designs.outcome(self._floor, self._nodes, {"iterations": self._iterations}, tuple(notes))

    def _goes_on(self) -> bool:
        is_done = self._designs.settles(self._untried) or len(self._iterations) >= MOST_DESIGNS
        return not is_done and not self._control.is_over()

    def _covering_design(self) -> list[float] | None:
        """The first few designs take as many as they can of the nonlinear terms that none has taken."""
        if not self._uncovered or len(self._iterations) >= _MOST_COVERING_DESIGNS:
            return None
        count = dict.fromkeys(self._uncovered, 1.0)
        master = self._solve_master(self._envelope.linear.copy(objective=count, offset=0.0, maximize=True))
        if (master.objective or 0.0) > 0.5:
            return master.values
        self._uncovered.clear()
        return None

    def _solve_master(self, linear: Program) -> Outcome:
        control = self._control.for_subproblem(self._control.gap / 2)
        if self._program.is_linear and not self._iterations:
            # The master is then the whole problem, and its progress is worth showing.
            control = replace(self._control, gap=control.gap)
        outcome = run(hull.reformulate(linear, control), control)
        self._nodes += outcome.nodes
        return outcome

    def _try(self, values: list[float]) -> None:
        taken = list(by_indicators(self._program.disjunctions, values))
        design = self._designs.solve(taken)
        self._tried = min(self._tried, max(self._untried, self._designs.floor_of(design)))
        for point in filter(None, (design.values, values)):
            self._envelope.refine(point)
        another = Row({term.indicator: 1.0 for term in taken}, upper=len(taken) - 1, name="another_design")
        self._envelope.linear.rows.append(another)
        self._uncovered -= {term.indicator for term in taken}
