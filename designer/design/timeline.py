"""The periods or time points of a design, and how other times are rounded onto them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from designer.design.schema import Design

_ON_GRID = 1e-9
_FAR = 1e15


@dataclass(frozen=True)
class Timeline:
    """Points count from 0. Steady state is one period."""

    times: tuple[float, ...]
    step: float = 1.0
    discount: float = 0.0

    @classmethod
    def of(cls, design: Design) -> Self:
        time = design.time
        if time is None:
            return cls((1.0,))
        if time.periods is not None:
            return cls(tuple(float(period + 1) for period in range(time.periods)), discount=time.discount)
        steps = math.floor((time.horizon or 0.0) / time.step + _ON_GRID)
        # Fifteen digits make 3 * 0.1 into 0.3, and leave every time close enough to give its point back.
        return cls(tuple(float(f"{point * time.step:.15g}") for point in range(steps + 1)), step=time.step)

    @property
    def points(self) -> Sequence[int]:
        return range(len(self.times))

    @property
    def last(self) -> int:
        return len(self.times) - 1

    def steps_up(self, length: float) -> int:
        return math.ceil(min(length / self.step, _FAR) - _ON_GRID)

    def steps_down(self, length: float) -> int:
        return math.floor(min(length / self.step, _FAR) + _ON_GRID)

    def point_by(self, time: float | None) -> int:
        """The last point at or before a time; the end for None."""
        return self.last if time is None else min(self.last, self.steps_down(time - self.times[0]))

    def point_from(self, time: float | None) -> int:
        """The first point at or after a time, which may lie past the end; the start for None."""
        return 0 if time is None else max(0, self.steps_up(time - self.times[0]))

    def worth(self, point: int) -> float:
        """What one unit of that point's money counts for."""
        return (1 + self.discount) ** -point
