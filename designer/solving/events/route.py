"""Adds event points for as long as that helps, and claims no more than holds for any number of them."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from designer.design.checks import require_solvable
from designer.design.equipment_units import equipment_of
from designer.design.hierarchy import bodies
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.design.stated_times import anchors, grid_step, stated_times
from designer.design.timeline import Timeline
from designer.program.outcome import gap_in_money
from designer.result import Result, progress_at
from designer.solving.events.bound import hopeful_grids, shortest_batches
from designer.solving.jobs import OUT_OF_TIME, STOPPED, Watch
from designer.solving.settings import Settings

Solve = Callable[[Design, Settings, Watch, Sequence[int] | None], Result]
"""Solves one model: with so many events between the anchors, or on the design's grid."""

_SMALL_GRID = 100
_BOUND_SECONDS, _BOUND_SHARE = 0.7, 0.15
_PATIENCE_SECONDS, _PATIENCE_SHARE = 1.5, 0.25
_SECONDS_WITH_NO_LIMIT = 60.0
_MOST_EVENTS = 200


def needs_events(design: Design) -> bool:
    """A fine grid holds the optimum too, but events find a good schedule sooner."""
    if not design.is_continuous or grid_step(design) is None:
        return design.is_continuous
    has_delay = any(each.path[-1] == "delay" for each in stated_times(design))
    return Timeline.of(design).last > _SMALL_GRID and not has_delay


def solve_with_events(design: Design, settings: Settings, watch: Watch, solve: Solve) -> Result:
    settings.validate()
    require_solvable(design)
    if settings.relax:
        relaxed = design if grid_step(design) else next(hopeful_grids(design), None)
        if relaxed is None:
            raise DesignError("This schedule has no relaxation in continuous time. Give it a time step.")
        return solve(relaxed, settings, watch, None)
    return _Search(design, settings, watch, solve).run()


class _Search:
    """`floor` is the bound, as if minimising."""

    def __init__(self, design: Design, settings: Settings, watch: Watch, solve: Solve) -> None:
        self.design, self.settings, self.watch, self.solve = design, settings, watch, solve
        self.started, self.limit = time.monotonic(), settings.time_limit or math.inf
        self.sign = -1.0 if design.goal.maximize else 1.0
        self.grids = hopeful_grids(design)
        self.best, self.floor = Result("no_solution"), -math.inf
        self.events_of_best = self.events_searched = self.events_expected = self.nodes = 0

    def run(self) -> Result:
        self._bound_by_grids(min(_BOUND_SECONDS, _BOUND_SHARE * self.limit))
        if self.floor < math.inf and (runaway := self._add_events()):
            return runaway
        if grid_step(self.design) and not self._is_over():
            self._attempt(self.design, None, math.inf, is_complete=True)
        elif not self._is_over():
            self._bound_by_grids(_BOUND_SHARE * self.limit if self.limit < math.inf else _BOUND_SECONDS)
        bound, gap = self._bound(self.best.objective)
        result = replace(self.best, bound=bound, gap=gap, seconds=self._seconds, nodes=self.nodes, notes=())
        way = f"{self.events_of_best} event points" if self.events_of_best else self.best.solved_by
        result = replace(result, method=self.settings.method, form=self.settings.form, solved_by=way)
        if self._is_proved():
            return replace(result, status="optimal" if result.has_design else "infeasible")
        return replace(result, notes=tuple(filter(None, self._what_is_known())))

    @property
    def _seconds(self) -> float:
        return time.monotonic() - self.started

    def _is_proved(self) -> bool:
        gap = self._bound(self.best.objective)[1]
        return self.floor == math.inf or (gap is not None and gap <= self.settings.gap + 1e-8)

    def _is_over(self) -> bool:
        return self._is_proved() or self.watch.stop_requested() or self._seconds > self.limit - 0.05

    def _bound(self, objective: float | None) -> tuple[float | None, float | None]:
        floor = self.floor
        if objective is not None and floor > self.sign * objective:
            # A bound that a checked design beats is void.
            floor = (
                self.sign * objective
                if floor - self.sign * objective <= 1e-5 * abs(objective) + 1e-9
                else -math.inf
            )
            self.floor = floor
        bound = self.sign * floor if math.isfinite(floor) else None
        return bound, gap_in_money(objective, bound)

    def _is_better(self, objective: float | None) -> bool:
        best = self.best.objective
        return objective is not None and (best is None or self.sign * (best - objective) > 1e-7 * abs(best))

    def _within(self, seconds: float) -> Settings:
        left = max(1e-3, min(seconds, self.limit - self._seconds))
        return replace(self.settings, time_limit=left if left < math.inf else None)

    def _bound_by_grids(self, seconds: float) -> None:
        """Goes on from the last grid that was tried, to finer ones."""
        started = self._seconds
        for grid in self.grids:
            settings = replace(
                self._within(started + seconds - self._seconds), method="auto", big_m=None, parts=None
            )
            try:
                found = self.solve(grid, settings, Watch(stop_requested=self.watch.stop_requested), None)
            except DesignError:  # Too large, or it lacks a limit that events may do without.
                return
            self._take_bound(found)
            instants = {time for batch in found.batches for time in (batch.start, batch.leaves)}
            self.events_expected = len(instants) or self.events_expected
            if found.status != "optimal" or self._seconds - started > seconds / 3:
                return

    def _take_bound(self, found: Result) -> None:
        if found.status == "infeasible":
            self.floor = math.inf
        elif found.bound is not None:
            self.floor = max(self.floor, self.sign * found.bound)

    def _add_events(self) -> Result | None:
        """Gives an answer only if it is unbounded."""
        has_limit, enough = self.limit < math.inf, _enough_events(self.design)
        patience = max(_PATIENCE_SECONDS, _PATIENCE_SHARE * self.limit if has_limit else 0.0)
        spans = [end - start for start, end in pairwise(anchors(self.design))]
        free, idle_rounds, lost_rounds = 1, 0, 0
        while (
            not self._is_over()
            and free <= _MOST_EVENTS
            and (has_limit or self._seconds < _SECONDS_WITH_NO_LIMIT)
        ):
            events = [
                int(min(most, math.ceil(free * span / sum(spans))))
                for span, most in zip(spans, enough, strict=True)
            ]
            count, before = sum(events) + len(events) + 1, self.best
            is_complete = events == enough and not _waits_hold_utilities(self.design)
            seconds = patience if before.has_design else max(patience, self._seconds)
            found = self._attempt(self.design, events, seconds, is_complete)
            if found.status == "unbounded":
                return found
            is_settled = found.status in ("optimal", "infeasible")
            self.events_searched = count if is_settled else self.events_searched
            if self.best is not before:
                idle_rounds = lost_rounds = 0
            elif before.has_design:
                idle_rounds += count >= self.events_expected
                lost_rounds += not is_settled
            is_in_reach = is_settled and sum(enough) <= 3 * free and self._seconds < patience
            if events == enough or lost_rounds > has_limit or (idle_rounds >= 2 and not is_in_reach):
                break
            free += max(1, free // 4)
        return None

    def _attempt(
        self, design: Design, events: Sequence[int] | None, seconds: float, is_complete: bool
    ) -> Result:
        def take(found: Result | None) -> None:
            if found is not None and found.has_design and self._is_better(found.objective):
                self.best = replace(found, status="feasible")
                self.events_of_best = sum(events) + len(events) + 1 if events else 0
                bound, gap = self._bound(found.objective)
                self.watch.report(progress_at(self._seconds, found.objective, bound, gap, self.best))

        watch = Watch(
            lambda progress: take(progress.best), lambda: self._is_proved() or self.watch.stop_requested()
        )
        found = self.solve(design, self._within(seconds), watch, events)
        take(found)
        self.nodes += found.nodes
        if is_complete:
            self._take_bound(found)
        if events is None and not self.events_of_best:
            self.best = replace(self.best, solved_by=found.solved_by)
        return found

    def _what_is_known(self) -> list[str]:
        stopped = STOPPED if self.watch.stop_requested() else OUT_OF_TIME if self._is_over() else ""
        searched = f"{self.events_searched} event points or fewer"
        if not self.best.has_design:
            return [
                stopped,
                f"There is no schedule with {searched}. One with more may exist."
                * bool(self.events_searched),
            ]
        proved = f"No schedule with {searched} is better, but one with more may be. " * bool(
            self.events_searched
        )
        bound = (
            "The bound holds for any number of events." if self.floor > -math.inf else "No bound is known."
        )
        return [stopped, f"{proved}{bound}"]


def _enough_events(design: Design) -> list[float]:
    """Between each anchor and the next, as many events as all the units could use."""
    shortest, most = shortest_batches(design), []
    for start, end in pairwise(anchors(design)):
        events = 0.0
        for name, equipment in design.equipment.items():
            least = min(
                (time for each, time in shortest.items() if name in equipment_of(design, each)), default=None
            )
            if least is not None and equipment.count.max:
                # A batch may reach in from before the anchor, and another out beyond the next.
                overlapping = (start > 0 or any(pin.is_past for pin in design.batches)) + (
                    end < anchors(design)[-1]
                )
                whole = math.floor((end - start) / least + 1e-9) if least else math.inf
                events += equipment.count.max * (2 * whole + overlapping)
        most.append(events)
    return most


def _waits_hold_utilities(design: Design) -> bool:
    """Between events, a batch that waits counts against a utility's limit, which in truth it does not."""
    limited = {name for name, utility in design.utilities.items() if utility.limit != math.inf}
    for process in design.processes:
        parts = [body for _, _, body in bodies(design, process)]
        if any(body.wait for body in parts) and any(limited & body.uses.keys() for body in parts):
            return True
    return False
