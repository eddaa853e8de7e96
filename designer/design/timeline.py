"""The periods, time points or instants of a design, and how other times are rounded onto them."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Self

from designer.design.schema import Design
from designer.design.stated_times import SAME_INSTANT, anchors, grid_step

_ON_GRID = 1e-9
_FAR = 1e15


@lru_cache(maxsize=4)
def _grid(step: float, steps: int) -> tuple[float, ...]:
    # Fifteen digits make 3 * 0.1 into 0.3, and leave every time close enough to give its point back.
    return tuple(float(f"{point * step:.15g}") for point in range(steps + 1))


@dataclass(frozen=True)
class Timeline:
    """Points count from 0. Steady state is one period.

    Without a grid, `known` has the times that are known beforehand, and `known_points` where each stands.
    """

    times: tuple[float, ...]
    step: float = 1.0
    discount: float = 0.0
    known: tuple[float, ...] = ()
    known_points: Sequence[int] = ()

    @classmethod
    def of(cls, design: Design, instants: Sequence[float] = ()) -> Self:
        """An answer in continuous time has `instants` of its own."""
        time = design.time
        if time is None:
            return cls((1.0,))
        if time.periods is not None:
            return cls(tuple(float(period + 1) for period in range(time.periods)), discount=time.discount)
        step = grid_step(design)
        if step is None or (instants and design.is_continuous):
            times = tuple(instants or anchors(design))
            return cls(times, times[-1] / max(1, len(times) - 1), 0.0, times, range(len(times)))
        steps = math.floor((time.horizon or 0.0) / step + _ON_GRID)
        return cls(_grid(step, steps), step=step)

    @classmethod
    def of_events(cls, design: Design, free: Sequence[int]) -> Self:
        """Numbered events: the design's anchors, and between each two of those some whose time is free."""
        points = list(accumulate((count + 1 for count in free), initial=0))
        return cls(tuple(map(float, range(points[-1] + 1))), 1.0, 0.0, tuple(anchors(design)), tuple(points))

    @property
    def points(self) -> Sequence[int]:
        return range(len(self.times))

    @property
    def last(self) -> int:
        return len(self.times) - 1

    @property
    def is_grid(self) -> bool:
        return not self.known

    @property
    def spans(self) -> list[float]:
        """The time from each point to the next, for which a rate counts."""
        if self.is_grid:
            return [self.step] * len(self.times)
        return [*(end - start for start, end in pairwise(self.times)), 0.0]

    def steps_up(self, length: float) -> int:
        if self.is_grid:
            return math.ceil(min(length / self.step, _FAR) - _ON_GRID)
        place = bisect_left(self.known, length - self._noise)
        return -1 if length < -self._noise else [*self.known_points[place : place + 1], self.last + 1][0]

    def steps_down(self, length: float) -> int:
        if self.is_grid:
            return math.floor(min(length / self.step, _FAR) + _ON_GRID)
        place = bisect_right(self.known, length + self._noise)
        return self.known_points[place - 1] if place else -1

    @property
    def _noise(self) -> float:
        return SAME_INSTANT * self.known[-1]

    def point_by(self, time: float | None) -> int:
        """The last point at or before a time; the end for None."""
        return self.last if time is None else min(self.last, self.steps_down(time - self.times[0]))

    def point_from(self, time: float | None) -> int:
        """The first point at or after a time, which may lie past the end; the start for None."""
        return 0 if time is None else max(0, self.steps_up(time - self.times[0]))

    def worth(self, point: int) -> float:
        """What one unit of that point's money counts for."""
        return (1 + self.discount) ** -point
