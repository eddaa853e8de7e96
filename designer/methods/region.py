"""The points that satisfy some rows within the bounds: are there any, and how large can a row get there?"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cached_property

from designer.engines.dispatch import run
from designer.engines.highs import RepeatedLP
from designer.program.box import Box, Empty
from designer.program.formula import renumbered, row_columns
from designer.program.intervals import can_bind, row_range
from designer.program.model import Program, Row
from designer.program.outcome import Control, Outcome

_PASSES = 3
_BRIEFLY = {"scip": {"limits/nodes": 50, "heuristics/multistart/freq": -1, "heuristics/subnlp/freq": -1}}


class Region:
    """`rows` holds only those that say more than the bounds `lower` and `upper` do."""

    def __init__(self, program: Program, control: Control, rows: Iterable[Row] = ()) -> None:
        self._program, self._control = program, control
        self.lower, self.upper = program.lower, program.upper
        self._maxima: dict[Hashable, float] = {}
        self.rows = [row for row in rows if can_bind(row, self.lower, self.upper)]

    def narrowed(self, rows: list[Row]) -> Region | None:
        """The part where these rows hold too. None if their bounds alone show that there is none."""
        if not rows:
            return self
        box, together = Box(self._program), rows + self.rows
        try:
            for _ in range(_PASSES):
                box.trail.clear()
                for row in together:
                    box.narrow_by(row)
                if not box.trail:
                    break
        except Empty:
            return None
        return Region(replace(self._program, lower=box.lower, upper=box.upper), self._control, together)

    def inside(self, rows: list[Row]) -> Region | None:
        """As `narrowed`, but a solver also has a brief try at showing that there is none."""
        region = self.narrowed(rows)
        if region is None or (region is not self and region.find_point(briefly=True).status == "infeasible"):
            return None
        return region

    def find_point(self, briefly: bool = False) -> Outcome:
        if not self.rows:
            return Outcome("optimal")
        return self._solve(self._compact(self.rows), briefly)

    def excess(self, side: Row) -> float:
        """A proved limit on how far the row can exceed its upper limit here."""
        highest = row_range(side, self.lower, self.upper)[1]
        columns = list(row_columns(side))
        if len(set(columns)) < len(columns) or not self._places.keys().isdisjoint(columns):
            if (body := (tuple(side.linear.items()), side.formula)) not in self._maxima:
                self._maxima[body] = self._maximum(side)
            highest = min(highest, self._maxima[body])
        return highest - side.upper

    def _maximum(self, side: Row) -> float:
        if self._control.is_over():
            return math.inf
        if side.formula is None and self._linear is not None:
            places = self._places
            coupled = {places[column]: weight for column, weight in side.linear.items() if column in places}
            rest = Row({column: weight for column, weight in side.linear.items() if column not in places})
            most = self._linear.optimise(coupled, maximize=True).bound
            return math.inf if most is None else most + row_range(rest, self.lower, self.upper)[1]
        problem = self._compact([*self.rows, side])
        height = problem.add_column("height", -math.inf, math.inf)
        last = problem.rows.pop()
        problem.rows.append(Row(last.linear | {height: -1.0}, 0.0, math.inf, last.formula))
        most = self._solve(replace(problem, objective={height: 1.0}, maximize=True), briefly=True).bound
        return math.inf if most is None else most + 1e-6 * (1 + abs(most))

    def _solve(self, problem: Program, briefly: bool) -> Outcome:
        if self._control.is_over():
            return Outcome("no_solution")
        return run(problem, replace(self._control.for_subproblem(1e-5), options=_BRIEFLY if briefly else {}))

    @cached_property
    def _places(self) -> dict[int, int]:
        return _number_columns(self.rows)

    @cached_property
    def _linear(self) -> RepeatedLP | None:
        problem = self._compact(self.rows)
        return RepeatedLP(problem) if problem.is_linear else None

    def _compact(self, rows: list[Row]) -> Program:
        """A program of these rows and their columns alone."""
        places, problem = _number_columns(rows), Program()
        for column in places:
            problem.add_column("", self.lower[column], self.upper[column], self._program.integer[column])
        problem.rows = [renumbered(row, places) for row in rows]
        return problem


def _number_columns(rows: list[Row]) -> dict[int, int]:
    columns = dict.fromkeys(column for row in rows for column in row_columns(row))
    return {column: place for place, column in enumerate(columns)}
