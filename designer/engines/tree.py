"""Branch and bound over HiGHS's simplex method, stage by stage.

HiGHS takes no branching priorities. A schedule is proved far sooner by settling what is installed first, then
how many batches run, and only then when they start. Inside this module, the objective is always minimised.
"""

import heapq
import itertools
import math
import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from designer.engines.node_lp import NodeLP, Unsettled
from designer.engines.pseudocosts import UP, PseudoCosts
from designer.program.compaction import compact
from designer.program.model import Program
from designer.program.outcome import Control
from designer.program.propagation import propagate

_WHOLE = 1e-6
_EXACT_NODES = 200
"""A tree this small is searched with no gap, so that small designs get their exact optimum."""
_SHRINK_EVERY = 100
_NEAR, _DEEP_SHARE = 0.005, 0.1
_MOST_STORED = 30_000_000
"""Open nodes times integers, which keeps the tree within about 400 MB."""
_LONGEST_LP = 6.0


@dataclass(order=True)
class _Node:
    floor: float
    age: int
    lower: Any = field(compare=False)
    upper: Any = field(compare=False)
    basis: Any = field(default=None, compare=False)
    branch: tuple[int, int, float] | None = field(default=None, compare=False)


class Tree:
    def __init__(self, program: Program, control: Control) -> None:
        self.control, self.sign = control, -1.0 if program.maximize else 1.0
        objective = {column: self.sign * weight for column, weight in program.objective.items()}
        self._use(program.copy(objective=objective, offset=self.sign * program.offset, maximize=False))
        self.best = math.inf
        self.values: list[float] | None = None
        self.nodes = 0
        self.is_stuck = False
        self._pruned_floor = math.inf
        self._ages = itertools.count(0, -1)
        self._costs = PseudoCosts(len(self._columns))
        self._open = [_Node(-math.inf, next(self._ages), *self._bounds_in(self._compacted.whole))]
        self._diving: _Node | None = None
        self._shrunk_at = 0
        self._last_deep, self._deep_nodes = -1, 0

    def _use(self, whole: Program) -> None:
        self._compacted = compact(whole)
        program = self._compacted.program
        integers = [column for column, integer in enumerate(program.integer) if integer]
        self._columns = [self._compacted.columns[column] for column in integers]
        self._stages = np.array([whole.stages.get(column, 0) for column in self._columns])
        self._lp = NodeLP(program, np.array(integers, dtype=np.int32), self.control.seed)

    def _bounds_in(self, whole: Program) -> tuple[Any, Any]:
        lower, upper = (
            np.array(side, dtype=np.float32)[self._columns] for side in (whole.lower, whole.upper)
        )
        return lower, upper

    @property
    def _cutoff(self) -> float:
        """A node with this bound or more is not worth exploring."""
        if self.best == math.inf:
            return math.inf
        gap = self.control.gap if self.nodes > _EXACT_NODES else 0.0
        return self.best - max(gap * abs(self.best), 5e-7, 1e-9 * abs(self.best))

    @property
    def floor(self) -> float:
        waiting = filter(None, [*self._open[:1], self._diving])
        return min([self.best, self._pruned_floor, *(node.floor for node in waiting)])

    @property
    def is_done(self) -> bool:
        return self._diving is None and (not self._open or self._open[0].floor >= self._cutoff)

    def offer(self, values: list[float]) -> None:
        """Takes a feasible point of the whole program, if it is the best so far."""
        objective = self._compacted.whole.objective_at(values)
        if objective < self.best:
            self.best, self.values = objective, values
            self.control.on_solution(values)

    def try_integers(self, values: list[float]) -> None:
        """Completes the integers of a point, which may cover just the first columns."""
        if all(column < len(values) for column in self._columns):
            fixed = np.round([values[column] for column in self._columns])
            fixed = np.clip(fixed, *self._bounds_in(self._compacted.whole))
            with suppress(Unsettled):
                if self._solve(fixed, fixed) < self._cutoff:
                    self.offer(self._compacted.expand(self._lp.values()))

    def search(self, until: float) -> None:
        """Takes the node with the best bound, and dives from it while that stays promising."""
        while not (self.is_done or self.is_stuck or self.control.is_over() or time.monotonic() > until):
            if self._diving is None:
                if self.nodes > 1.2 * self._shrunk_at + _SHRINK_EVERY:
                    self._shrink()
                    continue
                self._diving = heapq.heappop(self._open)
                if self._diving.basis is not None:
                    self._lp.restore(self._diving.basis)
            try:
                self._diving = self._explore(self._diving)
            except Unsettled:
                self.is_stuck = True
            self.is_stuck |= len(self._open) * len(self._columns) > _MOST_STORED
            if math.isfinite(self.floor):
                self.control.on_bound(self.sign * self.floor)

    def _solve(self, lower: Any, upper: Any) -> float:
        return self._lp.solve(
            lower, upper, self._cutoff, min(_LONGEST_LP, self.control.seconds_left() + 0.01)
        )

    def _explore(self, node: _Node) -> _Node | None:
        """Gives the child to go on with, if any."""
        self.nodes += 1
        floor = self._solve(node.lower, node.upper)
        if node.branch is not None and floor < math.inf:
            self._costs.record(*node.branch, floor - node.floor)
        if floor >= self._cutoff:
            self._pruned_floor = min(self._pruned_floor, floor)
            return None
        values = self._lp.integer_values()
        fractions = values - np.floor(values + _WHOLE)
        fractional = np.nonzero(fractions > _WHOLE)[0]
        if not len(fractional):
            self.offer(self._compacted.expand(self._lp.values()))
            return None
        here = _Node(floor, 0, *self._by_reduced_costs(node, floor), self._lp.basis())
        candidates = fractional[self._stages[fractional] == self._stages[fractional].min()]
        index, direction = self._costs.choose(candidates, fractions[candidates])
        first, second = (self._child(here, index, values[index], way) for way in (direction, 1 - direction))
        heapq.heappush(self._open, second)
        if self._dives_on(floor):
            return first
        heapq.heappush(self._open, first)
        return None

    def _dives_on(self, floor: float) -> bool:
        """Far below the best bound, a node only serves to find early designs, so few are spent there."""
        top = self._open[0].floor
        if floor > (top + self.best) / 2:
            return False
        if floor <= top + _NEAR * abs(top):
            return True
        if self._last_deep < self.nodes - 1 and self._deep_nodes >= _DEEP_SHARE * self.nodes:
            return False
        self._last_deep, self._deep_nodes = self.nodes, self._deep_nodes + 1
        return True

    def _by_reduced_costs(self, node: _Node, floor: float) -> tuple[Any, Any]:
        """The node's bounds, without the values that would cost more than the cutoff allows."""
        if self._cutoff == math.inf:
            return node.lower, node.upper
        costs = self._lp.reduced_costs()
        room = np.floor((self._cutoff - floor) / np.maximum(np.abs(costs), 1e-9) + _WHOLE)
        upper = np.where(costs > 1e-6, np.minimum(node.upper, node.lower + room), node.upper)
        lower = np.where(costs < -1e-6, np.maximum(node.lower, node.upper - room), node.lower)
        if (upper == node.upper).all() and (lower == node.lower).all():
            return node.lower, node.upper
        self._pruned_floor = min(self._pruned_floor, self._cutoff)
        return lower.astype(np.float32), upper.astype(np.float32)

    def _child(self, parent: _Node, index: int, value: float, direction: int) -> _Node:
        lower, upper, fraction = parent.lower, parent.upper, value - math.floor(value)
        if direction == UP:
            lower = lower.copy()
            lower[index] = math.ceil(value)
        else:
            upper = upper.copy()
            upper[index] = math.floor(value)
        branch = (index, direction, 1 - fraction if direction == UP else fraction)
        return _Node(parent.floor, next(self._ages), lower, upper, parent.basis, branch)

    def _shrink(self) -> None:
        """Drops the columns on which all open nodes agree, if that makes the relaxation much smaller."""
        self._shrunk_at, cutoff = self.nodes, self._cutoff
        self._pruned_floor = min(
            [self._pruned_floor, *(node.floor for node in self._open if node.floor >= cutoff)]
        )
        self._open = sorted(node for node in self._open if node.floor < cutoff)
        lower, upper = self._open[0].lower, self._open[0].upper
        for node in self._open:
            lower, upper = np.minimum(lower, node.lower), np.maximum(upper, node.upper)
        if not (lower == upper).any():
            return
        narrowed = self._compacted.whole.copy()
        for column, low, high in zip(self._columns, lower.tolist(), upper.tolist(), strict=True):
            narrowed.lower[column], narrowed.upper[column] = low, high
        if (whole := propagate(narrowed)) is None:
            self._open = []
            return
        lower, upper = self._bounds_in(whole)
        kept = np.nonzero(lower < upper)[0]
        if 0 < len(kept) <= 0.85 * len(self._columns):
            self._use(whole)
            self._costs.keep(kept)
            nodes = [
                (node, np.maximum(node.lower, lower), np.minimum(node.upper, upper)) for node in self._open
            ]
            self._open = [
                _Node(node.floor, node.age, low[kept], high[kept])
                for node, low, high in nodes
                if (low <= high).all()
            ]
