"""Traces a front: its two ends, evenly spread points, and then whatever lies between neighbours."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from designer.design.in_use import settings_in_force
from designer.design.messages import did_you_mean, listed, quoted
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.result import Result
from designer.solving.criteria import Named, Pair, Spot
from designer.solving.settings import Settings
from designer.studies.fronts.front import Front, Point, height, supported
from designer.studies.fronts.probing import MOST_SOLVES, Between, Frame, Lowest, Probed
from designer.studies.naming import namer
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Failed, Task
from designer.studies.structure import structure

USUAL_POINTS, MOST_POINTS = 11, 1_000
MOST_EXTRA_POINTS = 200
_WAVES = 3
_NOISE = 1e-4
"""Of a hair."""


def criteria(design: Design) -> list[str]:
    """What the goal can be traded against."""
    goal, own = design.goal.expression, {*design.variables, *design.parameters}
    has_capital = any(used.path[-1] == "capital" and not used.is_entry for used in settings_in_force(design))
    suits = {
        "capital": has_capital,
        "makespan": design.kind == "schedule",
        "cost": goal not in ("profit", "npv"),
    }
    totals = [name for name in suits if suits[name] and name not in own]
    names = dict.fromkeys([*design.impacts, *totals, *design.variables])
    return [name for name in names if name != goal]


def require_front(design: Design, against: str, points: int) -> None:
    if against == design.goal.expression:
        raise DesignError(f"{quoted(against)} is the goal itself. Name something to trade it against.")
    if against == "makespan" and design.kind != "schedule" and against not in criteria(design):
        raise DesignError(
            "Only a schedule has a makespan. Give the design a horizon, or name something else."
        )
    if against == "capital" and against not in criteria(design):
        raise DesignError("Nothing in the design has a capital cost, so there is none to trade against.")
    if against not in (known := criteria(design)):
        hint = did_you_mean(against, known) or (
            f" This design has {listed(known)}." if known else " Add one first."
        )
        raise DesignError(
            f"{quoted(against)} is no impact, capital, makespan or variable of this design.{hint}"
        )
    if not 2 <= points <= MOST_POINTS:
        raise DesignError(f"The number of points must be from 2 to {MOST_POINTS:,}.")


def trace_front(design: Design, against: str, points: int, settings: Settings, pool: Pool) -> Front:
    """Reports the Front so far after each point."""
    require_front(design, against, points)
    return _Tracer(design, Named(against), settings, pool).trace(points)


class _Tracer:
    def __init__(self, design: Design, against: Named, settings: Settings, pool: Pool) -> None:
        self.design, self.against, self.settings, self.pool = design, against, settings, pool
        self.empty = Front(against.name, namer(design))
        self.frame = Frame()
        self.spots: list[Spot] = []
        self.asked_for: set[Pair] = set()
        self.jumps: dict[tuple[Pair, Pair], bool] = {}
        self.tried: set[tuple[Pair, Pair]] = set()
        self.notes: list[str] = []

    def trace(self, count: int) -> Front:
        ends = self._run([Lowest(self.against, axis) for axis in (0, 1)], is_asked=True)
        if refused := next((each for each in ends if isinstance(each, Failed) and each.is_refused), None):
            raise DesignError(refused.notes[0])
        if not self.spots or any(each.status == "unbounded" for each in ends):
            return self._without_points(ends)
        self._spread(count)
        self._fill_in(count + MOST_EXTRA_POINTS)
        self._top_up(count)
        self._fill_in(count + MOST_EXTRA_POINTS)
        return self._front(all(isinstance(each, Probed) for each in ends) and not self.pool.is_stopped())

    def _spread(self, count: int) -> None:
        """In waves, as one limit within a jump answers all those below it."""
        high, low = self.spots[0].at[1], self.spots[-1].at[1]
        limits = [high + (low - high) * step / (count - 1) for step in range(1, count - 1) if low < high]
        answered: list[tuple[float, float]] = []
        for wave in range(_WAVES):
            asked = [
                at for at in limits[wave::_WAVES] if not any(found <= at <= top for found, top in answered)
            ]
            for limit, probed in zip(asked, self._at_limits(asked), strict=True):
                if isinstance(probed, Probed) and probed.spot is not None:
                    answered.append((probed.spot.at[1], limit))

    def _at_limits(self, limits: Sequence[float]) -> list[Result]:
        return self._run([Lowest(self.against, 0, limit, self.frame) for limit in limits], is_asked=True)

    def _top_up(self, count: int) -> None:
        """The points that fell within jumps are made up for where the front is unbroken."""
        shown = self._shown()
        stretches = {
            (one.at[1], other.at[1]): 1 for (one, _), (other, jump) in pairwise(shown) if jump is False
        }
        for _ in range(count - len(shown) if stretches else 0):
            stretches[max(stretches, key=lambda ends: (ends[0] - ends[1]) / stretches[ends])] += 1
        self._at_limits(
            [
                high + (low - high) * step / parts
                for (high, low), parts in stretches.items()
                for step in range(1, parts)
            ]
        )

    def _fill_in(self, most: int) -> None:
        while pairs := [each for each in self._open_pairs() if (each[0].at, each[1].at) not in self.tried]:
            if self.pool.is_stopped():
                break
            if len(self.spots) > most:
                self.notes.append(
                    f"The front has more than {MOST_EXTRA_POINTS} jumps and corners, so some are missing."
                )
                break
            self.tried |= {(one.at, other.at) for one, other in pairs}
            self._run([Between(self.against, _bare(pair), self.frame) for pair in pairs], is_asked=False)

    def _run(self, probes: Sequence[Lowest | Between], is_asked: bool) -> list[Result]:
        results = [Result("no_solution")] * len(probes)
        tasks = [Task(self.design, self.settings, work=probe, solves=MOST_SOLVES) for probe in probes]
        for index, found in self.pool.each(tasks):
            results[index] = found
            if not isinstance(found, Probed):
                if not self.pool.is_stopped():
                    self.notes.append(
                        " ".join(("A solve gave no point, so the front may lack some.", *found.notes))
                    )
                continue
            if found.spot is not None and (
                found.spot.result.status == "optimal" or not self.pool.is_stopped()
            ):
                self._add(found.spot, is_asked)
                self.pool.watch.report(self._front(False))
            if found.link is not None and not self.pool.is_stopped():
                self.jumps[found.link[:2]] = found.link[2]
        return results

    def _add(self, spot: Spot, is_asked: bool) -> None:
        if len(self.spots) == 1 and self.frame == Frame():
            self.frame = Frame.around(self.spots[0].at, spot.at)
        if any(
            self.frame.is_same(each.at, spot.at) or self._dominates(each.at, spot.at) for each in self.spots
        ):
            return
        kept = [each for each in self.spots if not self._dominates(spot.at, each.at)]
        self.spots = sorted([*kept, spot], key=lambda each: each.at)
        if is_asked:
            self.asked_for.add(spot.at)
        place = self.spots.index(spot)
        if 0 < place < len(self.spots) - 1:
            before, after = self.spots[place - 1], self.spots[place + 1]
            if self.jumps.get((before.at, after.at)) is False and spot.way in (before.way, after.way):
                self.jumps |= {(before.at, spot.at): False, (spot.at, after.at): False}

    def _dominates(self, one: Pair, other: Pair) -> bool:
        return all(one[axis] <= other[axis] + _NOISE * self.frame.hair[axis] for axis in (0, 1))

    def _open_pairs(self) -> list[tuple[Spot, Spot]]:
        return [
            (one, other)
            for one, other in pairwise(self.spots)
            if (one.at, other.at) not in self.jumps and one.result.status == other.result.status == "optimal"
        ]

    def _shown(self) -> list[tuple[Spot, bool | None]]:
        """Each with whether a jump leads to it. Those that only served the search are left out."""
        spots = self.spots
        jumps = [False, *(self.jumps.get((one.at, other.at)) for one, other in pairwise(spots))]
        shown: list[tuple[Spot, bool | None]] = []
        for index, spot in enumerate(spots):
            is_inside = 0 < index < len(spots) - 1 and jumps[index] is jumps[index + 1] is False
            if (
                not is_inside
                or spot.at in self.asked_for
                or not self._is_needless(spot, shown[-1][0], spots[index + 1])
            ):
                shown.append((spot, jumps[index]))
        return shown

    def _is_needless(self, spot: Spot, before: Spot, after: Spot) -> bool:
        """Whether it lies on the straight line between its neighbours."""
        hair = self.frame.hair
        slope = (after.at[0] - before.at[0]) / (before.at[1] - after.at[1])
        return abs(height(spot.at, before.at, after.at)) <= (hair[0] + slope * hair[1]) / 50

    def _front(self, is_whole: bool) -> Front:
        shown = self._shown()
        places = [spot.at for spot, _ in shown]
        costs = [
            None,
            *((after[0] - before[0]) / (before[1] - after[1]) for before, after in pairwise(places)),
        ]
        points = tuple(
            Point(
                spot.result.objective or 0.0,
                spot.at[1],
                spot.result,
                structure(self.design, spot.result),
                jump,
                cost,
                is_on_hull,
            )
            for (spot, jump), cost, is_on_hull in zip(
                shown, costs, supported(places, self.frame.hair[0] / 2), strict=True
            )
        )
        notes = list(dict.fromkeys(self.notes))
        if unproved := sum(point.result.status != "optimal" for point in points):
            notes.append(
                f"{unproved} of the points are not proved the best, so jumps beside them were not sought."
            )
        is_proved = is_whole and not notes and all(point.jump is not None for point in points)
        if is_proved and len(points) == 1:
            notes.append(f"There is no trade-off: the best design also has the least {self.against.name}.")
        return replace(
            self.empty, status="optimal" if is_proved else "feasible", points=points, notes=tuple(notes)
        )

    def _without_points(self, ends: list[Result]) -> Front:
        told = next((each for each in ends if each.status == "unbounded"), ends[0])
        if told.status == "infeasible":
            told = self.pool.solve(Task(self.design, self.settings, explain=True))
        notes = told.notes
        if told is ends[1]:
            notes = (f"{self.against.name} can fall without limit, so the front has no end.", *notes)
        status = "no_solution" if told.has_design else told.status
        return replace(self.empty, status=status, notes=notes, conflict=told.conflict)


def _bare(pair: tuple[Spot, Spot]) -> tuple[Spot, Spot]:
    """Without their results, which a worker does not need."""
    return replace(pair[0], result=Result("optimal")), replace(pair[1], result=Result("optimal"))
