"""Disjunctive branch and bound: relax, then take or remove the fractional term that is nearest 1.

A node's bound is the hull's, with nonlinear rows as linear envelopes that gain tangents at each design.
"""

import heapq
import math
from dataclasses import dataclass, field
from typing import Any

from designer.engines.dispatch import run
from designer.engines.highs import RepeatedLP
from designer.methods import hull
from designer.methods.envelopes import Envelope
from designer.methods.fixed_designs import FixedDesigns
from designer.program.intervals import Interval
from designer.program.model import Program, Term, Unsuitable, all_terms
from designer.program.outcome import Control, Outcome
from designer.program.selection import by_indicators

MOST_TERMS = 1_500
TRACED_NODES = 500

_WHOLE = 1e-6

Branch = tuple[str, int, Interval]
"""A label, a column and its new bounds."""


@dataclass(order=True)
class _Node:
    floor: float
    shallowness: int = 0
    bounds: dict[int, Interval] = field(default_factory=dict, compare=False)
    parent: int | None = field(default=None, compare=False)
    label: str = field(default="relaxation", compare=False)


def solve(program: Program, control: Control) -> Outcome:
    if (count := sum(1 for _ in all_terms(program.disjunctions))) > MOST_TERMS:
        raise Unsuitable(
            f"branch-and-bound has no cuts or heuristics, and would not finish on {count:,} terms. "
            f"It stops at {MOST_TERMS:,}. Use hull or auto."
        )
    return _Tree(program, control).search() if program.names else run(program, control)


class _Tree:
    def __init__(self, program: Program, control: Control) -> None:
        self._program, self._control = program, control
        self._terms = list(all_terms(program.disjunctions))
        self._designs = FixedDesigns(program, control)
        self._envelope = Envelope(program, control)
        self._trace: list[dict[str, Any]] = []
        self._count = 0
        self._closed = math.inf
        self._load()

    def _load(self) -> None:
        self._relaxation = RepeatedLP(hull.reformulate(self._envelope.linear, self._control))
        self._applied: dict[int, Interval] = {}

    def search(self) -> Outcome:
        """Dives along the first branches, then starts again from the open node with the best bound."""
        waiting, designs = [_Node(-math.inf)], self._designs
        while waiting and not self._control.is_over() and not designs.is_unbounded:
            designs.report(min(self._closed, waiting[0].floor))
            dive = [heapq.heappop(waiting)]
            while dive and not self._control.is_over():
                dive = self._visit(dive[0])
                if dive:
                    heapq.heappush(waiting, dive.pop())
            waiting += dive
        floor = min([self._closed, *(node.floor for node in waiting)])
        return designs.outcome(floor, self._count, {"tree": self._trace})

    def _visit(self, node: _Node) -> list[_Node]:
        floor, verdict, branches = node.floor, "pruned", list[Branch]()
        if not self._designs.settles(floor):
            floor, verdict, branches = self._examine(node)
        number, self._count = self._count, self._count + 1
        if number < TRACED_NODES:
            bound = self._designs.sign * floor if math.isfinite(floor) else None
            self._trace.append(
                {"parent": node.parent, "label": node.label, "bound": bound, "verdict": verdict}
            )
        if not branches:
            self._closed = min(self._closed, floor)
        return [
            _Node(floor, node.shallowness - 1, node.bounds | {column: bounds}, number, label)
            for label, column, bounds in branches
        ]

    def _examine(self, node: _Node) -> tuple[float, str, list[Branch]]:
        floor, values = self._relax(node)
        if self._designs.settles(floor):
            return floor, "infeasible" if floor == math.inf else "pruned", []
        if values is None:
            return floor, "unsolved", []
        fractional = [term for term in self._terms if _WHOLE < values[term.indicator] < 1 - _WHOLE]
        if fractional:
            return floor, "branched", _on_term(max(fractional, key=lambda term: values[term.indicator]))
        if branches := self._on_integer(node, values):
            return floor, "branched", branches

        taken = list(by_indicators(self._program.disjunctions, values))
        design = self._designs.solve(taken)
        if self._envelope.refine(design.values or values):
            self._load()
        if self._designs.settles(floor):
            return floor, "design", []
        # The envelopes promised more than the design gives, so others under this node are still in play.
        if undecided := [term for term in taken if self._bounds(node, term.indicator)[0] < 1]:
            return floor, "design" if design.values else "branched", _on_term(undecided[0])[::-1]
        return max(floor, self._designs.floor_of(design)), "design" if design.values else "infeasible", []

    def _bounds(self, node: _Node, column: int) -> Interval:
        return node.bounds.get(column, (self._program.lower[column], self._program.upper[column]))

    def _relax(self, node: _Node) -> tuple[float, list[float] | None]:
        program, relaxation = self._program, self._relaxation
        for column in self._applied.keys() | node.bounds.keys():
            if self._applied.get(column) != node.bounds.get(column):
                relaxation.set_bounds(column, *self._bounds(node, column))
        self._applied = node.bounds
        outcome = relaxation.optimise(program.objective, program.maximize)
        floor = self._designs.floor_of(outcome) + self._designs.sign * program.offset
        if outcome.status == "unbounded":
            outcome = relaxation.optimise({}, False)
            floor = math.inf if outcome.status == "infeasible" else floor
        return max(floor, node.floor), outcome.values

    def _on_integer(self, node: _Node, values: list[float]) -> list[Branch]:
        """An integer with no bound is left to the design's own solve, as branching on it need not end."""
        for column, is_integer in enumerate(self._program.integer):
            if is_integer and _WHOLE < values[column] % 1 < 1 - _WHOLE:
                (low, high), name = self._bounds(node, column), self._program.names[column]
                below = math.floor(values[column])
                if high - low < math.inf:
                    up: Branch = (f"{name} ≥ {below + 1}", column, (below + 1, high))
                    return [up, (f"{name} ≤ {below}", column, (low, below))]
        return []


def _on_term(term: Term) -> list[Branch]:
    return [
        (f"take {term.name}", term.indicator, (1.0, 1.0)),
        (f"remove {term.name}", term.indicator, (0.0, 0.0)),
    ]
