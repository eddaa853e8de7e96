"""Good designs early, for a nonlinear program: fixed designs are solved locally, one change at a time.

This only ever finds points. It says nothing of the bound.
"""

import math
import random
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import combinations, islice

from designer.engines import scip
from designer.engines.highs import RepeatedLP
from designer.program.model import Disjunction, Program, Term, all_terms
from designer.program.outcome import Control

_MOST_MOVES = 300
_SEVERAL_STARTS = {
    "limits/nodes": 1,
    "propagating/obbt/freq": -1,
    "separating/maxroundsroot": 0,
    "heuristics/multistart/nrndpoints": 20,
}
_FIRST_LOCAL_OPTIMUM = _SEVERAL_STARTS | {
    "limits/solutions": 1,
    "misc/usesymmetry": 0,
    "presolving/maxrounds": 4,
    "propagating/maxroundsroot": 1,
    "constraints/nonlinear/maxproprounds": 1,
    "heuristics/undercover/freq": -1,
    "heuristics/trivial/freq": -1,
}

Taken = frozenset[int]
"""The indicators of the terms that a design takes."""


def search(disjunctions: list[Disjunction], flat: Program, control: Control) -> None:
    """`flat` reformulates the disjunctions. Points go to `on_solution`; `best_elsewhere` gives the best."""
    _Neighbours(disjunctions, flat, control).run()


class _Neighbours:
    def __init__(self, disjunctions: list[Disjunction], flat: Program, control: Control) -> None:
        self._disjunctions, self._flat, self._control = disjunctions, flat, control
        self._sign, self._chance = -1.0 if flat.maximize else 1.0, random.Random(control.seed)
        self._terms = [term.indicator for term in all_terms(disjunctions)]
        self._tried: set[Taken] = set()
        self._moves = list(self._moves_in(disjunctions, frozenset()))

    def run(self) -> None:
        while self._moves and not self._control.is_over():
            now = self._best_design()
            for design in self._untried_near(now):
                self._try(design, _FIRST_LOCAL_OPTIMUM)
                if self._best_design() != now or self._control.is_over():
                    break
            else:
                if now:
                    self._try(now, _SEVERAL_STARTS)
                return

    def _best(self) -> float:
        values = self._control.best_elsewhere()
        return math.inf if values is None else self._sign * self._flat.objective_at(values)

    def _best_design(self) -> Taken:
        values = self._control.best_elsewhere()
        return frozenset(column for column in self._terms if values and values[column] > 0.5)

    def _open(self, disjunction: Disjunction) -> list[Term]:
        return [term for term in disjunction.terms if self._flat.upper[term.indicator] > 0]

    def _moves_in(self, disjunctions: list[Disjunction], above: Taken) -> Iterator[Taken]:
        """Each term that could be taken or left, with the terms around it."""
        for disjunction in disjunctions:
            for term in (terms := self._open(disjunction)):
                inner = list(self._moves_in(term.disjunctions, above | {term.indicator}))
                yield from inner or [above | {term.indicator}] * (len(terms) > 1)

    def _taking(self, disjunctions: list[Disjunction], move: Taken, rest: Taken) -> Iterator[int]:
        for disjunction in disjunctions:
            terms = self._open(disjunction) or disjunction.terms
            term = max(terms, key=lambda each: (each.indicator in move, each.indicator in rest))
            yield term.indicator
            yield from self._taking(term.disjunctions, move, rest)

    def _untried_near(self, now: Taken) -> Iterator[Taken]:
        """The design itself, those one change away, and then those two away, the most hopeful first."""
        singles = [move for move in self._moves if not move <= now]
        self._chance.shuffle(singles)
        pairs = (one | other for one, other in combinations(singles, 2))
        for moves in ([now], singles, pairs):
            hopes = {}
            for move in islice(moves, _MOST_MOVES):
                if self._control.is_over():
                    return
                if (design := frozenset(self._taking(self._disjunctions, move, now))) not in self._tried:
                    hopes[design] = self._hope(design)
            for design in sorted(hopes, key=hopes.__getitem__):
                self._tried.add(design)
                if hopes[design] < self._best():
                    yield design

    @cached_property
    def _linear_part(self) -> RepeatedLP:
        return RepeatedLP(self._flat.copy(rows=[row for row in self._flat.rows if row.formula is None]))

    def _hope(self, design: Taken) -> float:
        """The best that its linear rows allow, which takes far less time than a local solve."""
        for column in self._terms:
            self._linear_part.set_bounds(column, column in design, column in design)
        outcome = self._linear_part.solve()
        if outcome.objective is None:
            return math.inf if outcome.status == "infeasible" else -math.inf
        return self._sign * outcome.objective

    def _try(self, design: Taken, options: dict[str, int]) -> None:
        fixed, floors = self._flat.copy(), [-math.inf]
        for column in self._terms:
            fixed.lower[column] = fixed.upper[column] = float(column in design)
        best = self._best()
        control = replace(
            self._control.for_subproblem(1e-4),
            options={"scip": options},
            on_bound=lambda bound: floors.append(self._sign * bound),
            stop_requested=lambda: floors[-1] >= best or self._control.stop_requested(),
        )
        if (values := scip.solve(fixed, control).values) is not None:
            self._control.on_solution(values)
