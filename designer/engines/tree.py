"""Branch and bound over HiGHS's simplex method, stage by stage.

HiGHS takes no branching priorities. A schedule is proved far sooner by settling what is installed first, then
how many batches run, and only then when they start. Inside this module, the objective is always minimised.
"""

import heapq
import itertools
import math
import threading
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


@dataclass
class _Diver:
    """One thread's relaxation, and the node that it is on."""

    lp: NodeLP | None = None
    node: _Node | None = None
    is_deep: bool = False


class Tree:
    """One thread calls `search`, and makes all the reports. A second may `assist` it."""

    def __init__(self, program: Program, control: Control) -> None:
        self.control, self.sign = control, -1.0 if program.maximize else 1.0
        self._own, self._helper = _Diver(), _Diver()
        self._turn = threading.RLock()
        self._takes_help = True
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
        self._reported: list[float] | None = None
        self._shrunk_at = self._deep_nodes = 0

    def _use(self, whole: Program) -> None:
        self._compacted = compact(whole)
        program = self._compacted.program
        self._integers = np.flatnonzero(program.integer).astype(np.int32)
        self._columns = [self._compacted.columns[column] for column in self._integers]
        self._stages = np.array([whole.stages.get(column, 0) for column in self._columns])
        self._own.lp = self._helper.lp = None

    def _lp_of(self, diver: _Diver) -> NodeLP:
        diver.lp = diver.lp or NodeLP(self._compacted.program, self._integers, self.control.seed)
        return diver.lp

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
        with self._turn:
            waiting = filter(None, [*self._open[:1], self._own.node, self._helper.node])
            return min([self.best, self._pruned_floor, *(node.floor for node in waiting)])

    @property
    def is_done(self) -> bool:
        with self._turn:
            return not (self._own.node or self._helper.node or self._has_open_node)

    @property
    def _has_open_node(self) -> bool:
        return bool(self._open) and self._open[0].floor < self._cutoff

    def offer(self, values: list[float]) -> None:
        """Takes a feasible point of the whole program, if it is the best so far."""
        self._keep(values)
        self._report_design()

    def _keep(self, values: list[float]) -> None:
        with self._turn:
            if (objective := self._compacted.whole.objective_at(values)) < self.best:
                self.best, self.values = objective, values

    def _report_design(self) -> None:
        if (values := self.values) is not None and values is not self._reported:
            self._reported = values
            self.control.on_solution(values)

    def try_integers(self, values: list[float]) -> None:
        """Completes the integers of a point, which may cover just the first columns."""
        if all(column < len(values) for column in self._columns):
            fixed = np.round([values[column] for column in self._columns])
            fixed, lp = np.clip(fixed, *self._bounds_in(self._compacted.whole)), self._lp_of(self._own)
            with suppress(Unsettled):
                if self._solve(lp, fixed, fixed) < self._cutoff:
                    self.offer(self._compacted.expand(lp.values()))

    def search(self, until: float) -> None:
        """Takes the node with the best bound, and dives from it while that stays promising."""
        while self._goes_on(until):
            with self._turn:
                is_due = self._own.node is None and self.nodes > 1.2 * self._shrunk_at + _SHRINK_EVERY
                if is_due and self._has_open_node:
                    self._shrink()
            self._step(self._own)
            self._report_design()
            if math.isfinite(floor := self.floor):
                self.control.on_bound(self.sign * floor)

    def assist(self, until: float) -> None:
        while self._takes_help and self._goes_on(until):
            self._step(self._helper)
        self._take_back()

    def end_help(self) -> None:
        """From here on, the second thread changes nothing."""
        with self._turn:
            self._takes_help = False
            self._take_back()
        self._report_design()

    def _take_back(self) -> None:
        with self._turn:
            if self._helper.node is not None:
                heapq.heappush(self._open, self._helper.node)
                self._helper.node = None

    def _goes_on(self, until: float) -> bool:
        return not (self.is_done or self.is_stuck or self.control.is_over() or time.monotonic() > until)

    def _step(self, diver: _Diver) -> None:
        """Only the relaxation is solved out of turn."""
        with self._turn:
            lp = self._lp_of(diver)
            if diver.node is None and self._has_open_node and (self._takes_help or diver is self._own):
                diver.node, diver.is_deep = heapq.heappop(self._open), False
                if diver.node.basis is not None:
                    lp.restore(diver.node.basis)
            node = diver.node
        if node is None:  # the other thread has the only one
            time.sleep(0.001)
            return
        try:
            floor = self._solve(lp, node.lower, node.upper)
        except Unsettled:
            self.is_stuck = True
            return
        with self._turn:
            if diver.node is node:
                diver.node = self._branch(diver, node, floor)
                self.is_stuck |= len(self._open) * len(self._columns) > _MOST_STORED

    def _solve(self, lp: NodeLP, lower: Any, upper: Any) -> float:
        return lp.solve(lower, upper, self._cutoff, min(_LONGEST_LP, self.control.seconds_left() + 0.01))

    def _branch(self, diver: _Diver, node: _Node, floor: float) -> _Node | None:
        """Gives the child to go on with, if any."""
        self.nodes += 1
        lp = self._lp_of(diver)
        if node.branch is not None and floor < math.inf:
            self._costs.record(*node.branch, floor - node.floor)
        if floor >= self._cutoff:
            self._pruned_floor = min(self._pruned_floor, floor)
            return None
        values = lp.integer_values()
        fractions = values - np.floor(values + _WHOLE)
        fractional = np.nonzero(fractions > _WHOLE)[0]
        if not len(fractional):
            self._keep(self._compacted.expand(lp.values()))
            return None
        here = _Node(floor, 0, *self._by_reduced_costs(lp, node, floor), lp.basis())
        candidates = fractional[self._stages[fractional] == self._stages[fractional].min()]
        index, direction = self._costs.choose(candidates, fractions[candidates])
        first, second = (self._child(here, index, values[index], way) for way in (direction, 1 - direction))
        heapq.heappush(self._open, second)
        if self._dives_on(diver, floor):
            return first
        heapq.heappush(self._open, first)
        return None

    def _dives_on(self, diver: _Diver, floor: float) -> bool:
        """Far below the best bound, a node only serves to find early designs, so few are spent there."""
        top = self._open[0].floor
        if floor > (top + self.best) / 2:
            return False
        if floor <= top + _NEAR * abs(top):
            return True
        diver.is_deep |= self._deep_nodes < _DEEP_SHARE * self.nodes
        self._deep_nodes += diver.is_deep
        return diver.is_deep

    def _by_reduced_costs(self, lp: NodeLP, node: _Node, floor: float) -> tuple[Any, Any]:
        """The node's bounds, without the values that would cost more than the cutoff allows."""
        if self._cutoff == math.inf:
            return node.lower, node.upper
        costs = lp.reduced_costs()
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
        self._take_back()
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
