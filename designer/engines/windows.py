"""Good schedules for a long horizon, a window of time at a time. Nothing here gives a bound."""

import math
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import accumulate

from designer.engines import highs
from designer.program.compaction import compact
from designer.program.formula import add_to
from designer.program.model import Linear, Program, Row
from designer.program.outcome import Control

_FEWEST_POINTS, _WINDOW_POINTS, _WINDOW_INTEGERS = 20, 8, 56
_EARLY_TOTALS = 6
_SECONDS, _GAP, _NOISE = 0.5, 2e-3, 1e-6
# On so small a model, these take longer than the search that they are to shorten.
_LEAN = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
}


def suits(program: Program) -> bool:
    """Windows see nothing of what is paid once, so with such choices they help only on a long horizon."""
    whole = [series for series in program.series if program.integer[next(iter(series.values()))]]
    timed = {column for series in whole for column in series.values()}
    is_design = any(
        program.integer[column] and column not in timed and program.lower[column] < program.upper[column]
        for column in program.objective
    )
    return len({moment for series in whole for moment in series}) >= _FEWEST_POINTS * (3 if is_design else 1)


class Windows:
    """It works on the starts at each time, where the program has running totals of them."""

    def __init__(self, program: Program, control: Control, offer: Callable[[list[float]], None]) -> None:
        self._totals, self._control, self._offer = program.running_totals, control, offer
        self._program = _differenced(program)
        moments = sorted({moment for series in program.series for moment in series})
        place = {moment: point for point, moment in enumerate(moments)}
        self._point = {
            column: place[moment] for series in program.series for moment, column in series.items()
        }
        self._timed = [column for column in self._point if program.integer[column]]
        self._points = len(moments)
        self._width = max(_WINDOW_POINTS, math.ceil(_WINDOW_INTEGERS * self._points / len(self._timed)))
        self._sign = -1.0 if program.maximize else 1.0

    def begin(self) -> None:
        """Something to show at once: the first hours alone, and then no more starts."""
        self._take(self._solve(self._nothing_from(self._program, self._width), _SECONDS))

    def build(self) -> None:
        """Whole in the window, relaxed for a while after it, and beyond that priced by duals."""
        relaxation = highs.RepeatedLP(self._program)
        if relaxation.solve(self._control.seconds_left()).status != "optimal":
            return
        prices, work, kept = relaxation.row_duals(), self._program.copy(), 3 * self._width // 4
        reach = [max((self._point.get(column, 0) for column in row.linear), default=0) for row in work.rows]
        for start in range(0, self._points, kept):
            end = start + self._width
            if end >= self._points:
                self._take(self._solve(work, 4 * _SECONDS))
                return
            values = self._solve(self._near(work, end, prices, reach), _SECONDS)
            if values is None:
                return
            for column in self._between(start, start + kept):
                work.lower[column] = work.upper[column] = round(values[column])
            # What happened well before the window stays as it is, so that each window is of one size.
            for column in (each for each, point in self._point.items() if point < start - self._width):
                work.lower[column] = work.upper[column] = values[column]

    def improve(self, best: Callable[[], list[float] | None]) -> None:
        """Solves each window again with the rest as it is, in ever wider ones while that gains."""
        width = 3 * self._width // 2
        while width < self._points and (first := best()) is not None:
            for start in range(0, self._points - width // 2, width // 2):
                if self._control.is_over():
                    return
                values, work = self._as_starts(best() or first), self._program.copy()
                for column in (
                    each for each in self._timed if not start <= self._point[each] < start + width
                ):
                    work.lower[column] = work.upper[column] = round(values[column])
                self._take(self._solve(work, _SECONDS, values))
            before, after = (
                self._sign * self._program.objective_at(self._as_starts(each))
                for each in (first, best() or first)
            )
            if before - after <= self._control.gap * abs(before):
                return

    def _between(self, start: int, end: int) -> Iterator[int]:
        return (column for column in self._timed if start <= self._point[column] < end)

    def _nothing_from(self, work: Program, start: int) -> Program:
        idle = work.copy()
        for column in {*self._between(start, self._points)} & {
            each for chain in self._totals for each in chain
        }:
            idle.upper[column] = 0.0
        return idle

    def _near(self, work: Program, end: int, prices: list[float], reach: list[int]) -> Program:
        horizon = end + 3 * self._width // 2
        near = work.copy(rows=[], objective=dict(work.objective), integer=[False] * len(work.integer))
        for row, price, last in zip(work.rows, prices, reach, strict=True):
            if last <= horizon:
                near.rows.append(row)
            elif price:
                add_to(near.objective, row.linear, -price)
        for column, point in self._point.items():
            near.integer[column] = work.integer[column] and point < end
            if point > horizon:
                near.lower[column] = near.upper[column] = 0.0
        return near

    def _solve(
        self, program: Program, seconds: float, start: list[float] | None = None
    ) -> list[float] | None:
        if self._control.is_over():
            return None
        small = compact(program)
        if any(
            not row.linear and not row.lower - _NOISE <= 0 <= row.upper + _NOISE for row in small.program.rows
        ):
            return None
        small.program.rows[:] = [row for row in small.program.rows if row.linear]
        small.program.offset = 0.0
        control = replace(
            self._control.for_subproblem(_GAP if start is None else self._control.gap),
            deadline=min(self._control.deadline, time.monotonic() + seconds),
            start=start and [start[column] for column in small.columns],
            options={"highs": _LEAN},
        )
        outcome = highs.solve(small.program, control)
        return None if outcome.values is None else small.expand(outcome.values)

    def _take(self, values: list[float] | None) -> None:
        if values is not None:
            for chain in self._totals:
                for column, so_far in zip(chain, accumulate([values[each] for each in chain]), strict=True):
                    values[column] = so_far
            self._offer(values)

    def _as_starts(self, values: list[float]) -> list[float]:
        starts = list(values)
        for chain in self._totals:
            for before, column in zip(chain, chain[1:], strict=False):
                starts[column] = values[column] - values[before]
        return starts


def _differenced(program: Program) -> Program:
    """Each running total's column holds what is added at its time instead."""
    place = {
        column: (chain, at) for chain in map(tuple, program.running_totals) for at, column in enumerate(chain)
    }
    if not place:
        return program

    def rewritten(linear: Linear) -> Linear:
        found = {column: weight for column, weight in linear.items() if column not in place}
        by_chain: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for column in linear.keys() & place.keys():
            by_chain[place[column][0][0]].append((place[column][1], linear[column]))
        for first, terms in by_chain.items():
            terms.sort(reverse=True)
            weight, chain = 0.0, place[first][0]
            for (at, more), (below, _) in zip(terms, [*terms[1:], (-1, 0.0)], strict=True):
                weight += more
                if abs(weight) > 1e-12 * abs(more):
                    found |= dict.fromkeys(chain[below + 1 : at + 1], weight)
        return found

    rows = [Row(rewritten(row.linear), row.lower, row.upper) for row in program.rows]
    # The bounds of early totals may stand for rows that were dropped. Later ones would make long rows.
    rows += [
        Row(rewritten({column: 1.0}), program.lower[column], program.upper[column])
        for column, (chain, at) in place.items()
        if at < _EARLY_TOTALS or program.lower[column] > program.lower[chain[at - 1]]
    ]
    starts = program.copy(rows=rows, objective=rewritten(program.objective))
    for column in place:
        starts.lower[column] = 0.0
    return starts
