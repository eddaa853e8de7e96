"""The relaxation at the nodes of a tree, which differ only in the bounds of their integers."""

import math
from typing import Any

import highspy
import numpy as np

from designer.engines.highs import load
from designer.program.model import Program

_STATUS = highspy.HighsModelStatus
_SETTLED = (_STATUS.kOptimal, _STATUS.kInfeasible, _STATUS.kObjectiveBound)


class Unsettled(Exception):
    """The simplex method gave no verdict."""


class NodeLP:
    """The program must minimise. Arrays run over `integers`."""

    def __init__(self, program: Program, integers: Any, seed: int) -> None:
        self._highs = load(program.relaxed())
        self._integers = integers
        self._lower, self._upper = np.array(program.lower)[integers], np.array(program.upper)[integers]
        self._solution: Any = None
        # On schedules, HiGHS's scaling about triples the pivots between one node and the next.
        options = {"presolve": "off", "simplex_scale_strategy": 0, "simplex_dual_edge_weight_strategy": 1}
        for name, value in {**options, "random_seed": seed}.items():
            self._highs.setOptionValue(name, value)

    def solve(self, lower: Any, upper: Any, cutoff: float, seconds: float) -> float:
        """The least objective: infinite if there is no point, and `cutoff` if it is no less than that."""
        highs = self._highs
        moved = np.nonzero((lower != self._lower) | (upper != self._upper))[0]
        self._lower[moved], self._upper[moved] = lower[moved], upper[moved]
        highs.changeColsBounds(len(moved), self._integers[moved], self._lower[moved], self._upper[moved])
        highs.setOptionValue("objective_bound", cutoff)
        highs.setOptionValue("time_limit", highs.getRunTime() + seconds)
        highs.run()
        if highs.getModelStatus() not in (*_SETTLED, _STATUS.kTimeLimit):
            highs.clearSolver()
            highs.run()
        status, self._solution = highs.getModelStatus(), None
        if status not in _SETTLED:
            raise Unsettled
        if status == _STATUS.kOptimal:
            return highs.getObjectiveValue()
        return math.inf if status == _STATUS.kInfeasible else cutoff

    def values(self) -> list[float]:
        self._solution = self._solution or self._highs.getSolution()
        return self._solution.col_value

    def integer_values(self) -> Any:
        return np.array(self.values())[self._integers]

    def reduced_costs(self) -> Any:
        self._solution = self._solution or self._highs.getSolution()
        return np.array(self._solution.col_dual)[self._integers]

    def basis(self) -> Any:
        return self._highs.getBasis()

    def restore(self, basis: Any) -> None:
        self._highs.setBasis(basis)
