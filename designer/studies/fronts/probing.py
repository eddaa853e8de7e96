"""In a worker: one point of a front, or what lies between two of them.

Both axes are minimised. Most steps read the same from either end, so they take the axis as an argument: 0
is the goal and 1 the criterion. A *way* is one setting of all the whole numbers, within which a solve is
quick.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from designer.design.schema import Design
from designer.result import Result
from designer.solving.criteria import Named, Pair, Spot, Steered, Way
from designer.solving.jobs import Watch
from designer.solving.settings import Settings

if TYPE_CHECKING:
    from designer.solving.steering import Steering

MOST_SOLVES = 12
"""Of the whole model, in one probe."""
_HAIR_OF_RANGE, _HAIR_OF_SIZE = 2e-5, 2e-6
_ROUNDING = (1e-10, 1e-8, 2e-7)
_MOST_TRIES_AT_CROSSING = 25
_NEAR_AN_END = 0.1


@dataclass(frozen=True)
class Frame:
    """How large the front is on each axis. A `hair` is the least distance that can be told from none."""

    scale: Pair = (0.0, 0.0)
    hair: Pair = (0.0, 0.0)

    @classmethod
    def around(cls, one: Pair, other: Pair) -> "Frame":
        sizes = [max(abs(one[axis]), abs(other[axis])) for axis in (0, 1)]
        hairs = [
            max(_HAIR_OF_RANGE * abs(one[axis] - other[axis]), _HAIR_OF_SIZE * sizes[axis]) for axis in (0, 1)
        ]
        return cls((sizes[0], sizes[1]), (hairs[0], hairs[1]))

    def is_same(self, one: Pair, other: Pair) -> bool:
        return all(abs(one[axis] - other[axis]) <= self.hair[axis] / 2 for axis in (0, 1))


@dataclass(frozen=True)
class Probed(Result):
    """A new spot, and whether the front jumps between two neighbours: the one with the better goal first."""

    spot: Spot | None = None
    link: tuple[Pair, Pair, bool] | None = None


class _Question(ABC):
    """The work of one task."""

    against: Named
    frame: Frame

    def __call__(self, design: Design, settings: Settings, watch: Watch) -> Result:
        from designer.solving.steering import Steering

        try:
            return self.ask(_Probe(Steering(design, self.against, settings, watch), self.frame))
        except _Unsettled as unsettled:
            return unsettled.result

    @abstractmethod
    def ask(self, probe: "_Probe") -> Probed: ...


@dataclass(frozen=True)
class Lowest(_Question):
    """The best on one axis within a limit on the other, and among those the best on the other."""

    against: Named
    axis: int
    limit: float = math.inf
    frame: Frame = Frame()

    def ask(self, probe: "_Probe") -> Probed:
        return Probed("optimal", spot=probe.lowest(self.axis, self.limit))


@dataclass(frozen=True)
class Between(_Question):
    against: Named
    ends: tuple[Spot, Spot]
    frame: Frame

    def ask(self, probe: "_Probe") -> Probed:
        return probe.between(self.ends)


class _Unsettled(Exception):
    def __init__(self, result: Result) -> None:
        self.result = Result(result.status, growing=result.growing, notes=result.notes)


def _on(axis: int, value: float, other: float) -> Pair:
    return (other, value) if axis else (value, other)


class _Probe:
    def __init__(self, steering: "Steering", frame: Frame) -> None:
        self.steering, self.frame, self.hair = steering, frame, frame.hair

    def lowest(self, axis: int, limit: float) -> Spot:
        first, way = self._least(axis, limit), None
        if first.spot is None:
            raise _Unsettled(first)
        best, other = first.spot, 1 - axis
        if best.at[other] >= limit - self.hair[other] / 4 and not self.steering.program.is_linear:
            # Where the limit binds, a tie with another way is rare, and `between` finds it.
            way = best.way
        for rounding in _ROUNDING:
            second = self._least(other, best.at[axis], way, rounding)
            if second.status != "infeasible":
                break
        if second.status == "unbounded":
            raise _Unsettled(second)
        gain = 0.0 if second.spot is None else best.at[other] - second.spot.at[other]
        noise = self.hair[other] / 4 or _HAIR_OF_SIZE / 4 * abs(best.at[other])
        if second.spot is not None and gain > (noise if second.spot.at[axis] > best.at[axis] else 0.0):
            best = second.spot
        of_goal = (second if axis and way is None else first).spot or best
        is_proved = first.status == second.status == "optimal"
        notes = tuple(dict.fromkeys((*first.notes, *second.notes)))
        told = replace(best.result, bound=of_goal.result.bound, gap=of_goal.result.gap, notes=notes)
        return replace(best, result=replace(told, status="optimal" if is_proved else "feasible"))

    def between(self, ends: tuple[Spot, Spot]) -> Probed:
        for axis in (0, 1):
            if ends[0].way == ends[1].way or self._reaches(ends[axis].way, axis, ends[1 - axis]):
                return self._along(ends, ends[axis].way)
        tips = []
        for axis in (0, 1):
            own, other = ends[axis], 1 - axis
            tips.append(self._least(other, ends[other].at[axis], own.way).spot or own)
            if tips[axis].at[other] > own.at[other] - self.hair[other]:
                return self._step(ends, axis)
        for axis in (0, 1):
            limit = tips[axis].at[1 - axis]
            own_cost, rivals = (self._cost(ends[each].way, axis, limit) for each in (axis, 1 - axis))
            if own_cost <= rivals + self.hair[axis] / 8:
                return self._new(ends, axis, limit)
        return self._new(ends, 0, self._crossing(ends, tips[0].at[1], tips[1].at[1]))

    def _least(
        self, axis: int, limit: float, way: Way | None = None, rounding: float = _ROUNDING[0]
    ) -> Steered:
        most = _on(axis, math.inf, limit + rounding * (self.frame.scale[1 - axis] or abs(limit)))
        return self.steering.solve(_on(axis, 1, 0), most, way=way, scale=self.frame.scale)

    def _cost(self, way: Way, axis: int, limit: float) -> float:
        spot = self._least(axis, limit, way, _ROUNDING[1]).spot
        return math.inf if spot is None else spot.at[axis]

    def _reaches(self, way: Way, axis: int, spot: Spot) -> bool:
        return self._cost(way, axis, spot.at[1 - axis]) <= spot.at[axis] + self.hair[axis] / 2

    def _along(self, ends: tuple[Spot, Spot], way: Way) -> Probed:
        """One way serves both ends. If linear it has all of the chord, so only a better point matters."""
        is_straight = self.steering.restricted(way).is_linear
        for axis in () if is_straight else (0, 1):
            # Economies of scale can make a curve turn back, so that it jumps with no change of way.
            own, far, other = ends[axis].at, ends[1 - axis].at, 1 - axis
            near = own[axis] + _NEAR_AN_END * (far[axis] - own[axis])
            is_wide = far[axis] - own[axis] > 100 * self.hair[axis]
            if is_wide and self._cost(way, other, near) > own[other] - self.hair[other] / 4:
                return self._step(ends, axis)
        (best, high), (worst, low) = ends[0].at, ends[1].at
        slope, scale = (worst - best) / (high - low), self.frame.scale
        size = scale[0] + slope * scale[1]
        found = self.steering.solve((1, slope), (worst, high), scale=scale, offset=size - best - slope * high)
        spot = found.spot
        is_below = spot and (found.objective or 0.0) < size * (1 - 1e-7) and self._is_new(ends, spot)
        if spot and is_below and (is_straight or not (spot.way == way or self._reaches(way, 0, spot))):
            return Probed("optimal", spot=spot)
        if found.status not in ("optimal", "infeasible"):
            raise _Unsettled(found)
        return Probed("optimal", link=(ends[0].at, ends[1].at, False))

    def _step(self, ends: tuple[Spot, Spot], axis: int) -> Probed:
        """The very next point after one end."""
        own, far, other = ends[axis], ends[1 - axis], 1 - axis
        limit = own.at[other] - self.hair[other]
        spot = far if limit <= far.at[other] else self.lowest(axis, limit)
        spot = spot if self._is_new(ends, spot) else far
        rise = spot.at[axis] - own.at[axis]
        is_jump = spot.at[other] < limit - self.hair[other]
        if not is_jump and rise > 4 * self.hair[axis]:
            # A steep slope has points at half its height, and a jump has none.
            is_jump = self.lowest(other, own.at[axis] + rise / 2).at[axis] < own.at[axis] + rise / 4
        first, second = (spot, own) if axis else (own, spot)
        return Probed("optimal", spot=None if spot is far else spot, link=(first.at, second.at, is_jump))

    def _new(self, ends: tuple[Spot, Spot], axis: int, limit: float) -> Probed:
        for each in (limit, (ends[0].at[1 - axis] + ends[1].at[1 - axis]) / 2):
            if self._is_new(ends, spot := self.lowest(axis, each)):
                return Probed("optimal", spot=spot)
        return self._step(ends, 1 - axis)

    def _is_new(self, ends: tuple[Spot, Spot], spot: Spot) -> bool:
        return not any(self.frame.is_same(spot.at, end.at) for end in ends)

    def _crossing(self, ends: tuple[Spot, Spot], low: float, high: float) -> float:
        """Where the two ways cost the same, by false position with the Illinois rule."""

        def lead(limit: float) -> float:
            return self._cost(ends[0].way, 0, limit) - self._cost(ends[1].way, 0, limit)

        at_low, at_high, moved, middle = lead(low), lead(high), 0, (low + high) / 2
        for _ in range(_MOST_TRIES_AT_CROSSING):
            is_bracket = at_high < 0 < at_low < math.inf
            middle = low + (high - low) * (at_low / (at_low - at_high) if is_bracket else 0.5)
            here = lead(middle)
            if abs(here) <= self.hair[0] / 1000 or high - low <= self.hair[1] / 8:
                break
            if here > 0:
                low, at_low, at_high, moved = middle, here, at_high / (2 if moved > 0 else 1), 1
            else:
                high, at_high, at_low, moved = middle, here, at_low / (2 if moved < 0 else 1), -1
        return middle
