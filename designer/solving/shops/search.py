"""Runs CP-SAT on one list of lots after another, and keeps the best checked schedule and the best bound."""

import math
import threading
import time
from typing import Any, NoReturn

from ortools.sat.python import cp_model

from designer.program.outcome import Control, gap_in_money
from designer.result import Result, largest_of, progress_at
from designer.solving.jobs import Watch
from designer.solving.shops.answer import Placed, checked_result
from designer.solving.shops.counts import Lots
from designer.solving.shops.sequencing import Sequencing
from designer.solving.shops.shop import NotAShop, Shop

_FIRST_NEWS = 0.5
_ROUNDING = 1e-9


class _Finds(cp_model.CpSolverSolutionCallback):
    def __init__(self, sequencing: Sequencing) -> None:
        super().__init__()
        self._sequencing = sequencing
        self.latest: tuple[float, list[Placed]] | None = None
        self.found_at = time.monotonic()
        self.bound = -math.inf

    def on_solution_callback(self) -> None:
        self.latest = self.objective_value, self._sequencing.placed(self)
        self.found_at = time.monotonic()


class ShopSearch:
    """`value` and `floor` are the best schedule's cost or steps, and a proved bound on them."""

    def __init__(self, shop: Shop, control: Control, watch: Watch, started: float) -> None:
        self.shop, self._control, self._watch, self._started = shop, control, watch, started
        self.best: Result | None = None
        self.value, self.floor = math.inf, -math.inf
        self.nodes = 0
        self._next_check = time.monotonic() + _FIRST_NEWS

    def in_goal(self, value: float) -> float | None:
        if not math.isfinite(value):
            return None
        if not self.shop.counts_money:
            return self.shop.timeline.times[min(max(0, round(value)), self.shop.timeline.last)]
        return 0.0 - value if self.shop.design.goal.maximize else value

    @property
    def bound(self) -> float | None:
        if self.best is not None and self.floor >= self.value - _ROUNDING * abs(self.value):
            return self.best.objective
        return self.in_goal(self.floor)

    def is_within_gap(self, value: float) -> bool:
        gap = gap_in_money(self.in_goal(value), self.in_goal(min(self.floor, value)))
        return gap is not None and gap <= self._control.gap + _ROUNDING

    def run(self, lots: list[Lots], is_complete: bool, deadline: float, patience: float = math.inf) -> None:
        """Only lots that are complete give a bound. It gives up after `patience` with nothing better."""
        sequencing, solver = Sequencing(self.shop, lots), self._solver()
        if sequencing.model.validate():
            raise NotAShop
        finds, began = _Finds(sequencing), time.monotonic()
        offset = self.shop.fixed_cost if self.shop.counts_money else 0.0

        def worth(objective: float) -> float:
            return offset + sequencing.unit * objective

        statuses = []
        solver.best_bound_callback = lambda bound: setattr(finds, "bound", bound)
        thread = threading.Thread(target=lambda: statuses.append(solver.solve(sequencing.model, finds)))
        thread.start()
        try:
            while thread.is_alive():
                thread.join(0.02)
                if is_complete:
                    self.floor = max(self.floor, worth(finds.bound))
                latest, now = finds.latest, time.monotonic()
                is_stalled = now - finds.found_at > max(patience, finds.found_at - began)
                is_enough = latest is not None and self.is_within_gap(worth(latest[0]))
                if is_stalled or is_enough or now > deadline or self._control.stop_requested():
                    solver.stop_search()
                elif now > self._next_check:
                    self._take(latest and (worth(latest[0]), latest[1]))
        finally:
            solver.stop_search()
            thread.join()
        self.nodes += solver.num_branches
        if is_complete and statuses == [cp_model.INFEASIBLE]:
            self.floor = math.inf
        elif is_complete and finds.latest is not None:
            is_best = statuses == [cp_model.OPTIMAL]
            self.floor = max(self.floor, worth(finds.latest[0] if is_best else solver.best_objective_bound))
        self._take(finds.latest and (worth(finds.latest[0]), finds.latest[1]))

    def _solver(self) -> Any:
        solver = cp_model.CpSolver()
        options = solver.parameters
        options.random_seed, options.num_workers = self._control.seed, self._control.cores
        options.absolute_gap_limit = 0.0
        options.catch_sigint_signal = False
        return solver

    def _disown(self) -> NoReturn:
        """The model departs from the design, so its bound is void."""
        self.floor = -math.inf
        raise NotAShop

    def _take(self, found: tuple[float, list[Placed]] | None) -> None:
        began, better = time.monotonic(), None
        if found is not None and found[0] < self.value:
            value, better = found[0], checked_result(self.shop, found[1])
            if better is None or better.objective is None:
                self._disown()
            if self.shop.counts_money:
                checked = -better.objective if self.shop.design.goal.maximize else better.objective
            else:
                checked = self.shop.timeline.point_by(better.objective)
            # A schedule can be better than CP-SAT takes it to be, but neither worse nor beyond the bound.
            slack = 1e-6 * largest_of(better.breakdown) * self.shop.counts_money
            if not self.floor - slack <= checked <= value + slack:
                self._disown()
            self.best, self.value = better, min(checked, value)
        now, objective = time.monotonic(), self.best.objective if self.best else None
        self._next_check = now + max(_FIRST_NEWS, 4 * (now - began))
        seconds, bound = now - self._started, self.bound
        gap = gap_in_money(objective, bound)
        self._watch.report(progress_at(seconds, objective, bound, gap, better))
