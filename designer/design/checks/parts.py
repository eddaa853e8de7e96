"""The walks and small facts that several checks share."""

import math
from collections.abc import Iterator
from itertools import chain

from designer.design.hierarchy import bodies
from designer.design.in_use import kept_for_latest
from designer.design.problems import Path, Problem
from designer.design.schema import Body, Design, Trade
from designer.design.stated_times import grid_step


def blocker(message: str, path: Path) -> Problem:
    return Problem(message, path, "blocker")


def warning(message: str, path: Path) -> Problem:
    return Problem(message, path, "warning")


@kept_for_latest
def bodies_by_process(design: Design) -> dict[str, list[tuple[Path, Body]]]:
    return {name: [(path, body) for _, path, body in bodies(design, name)] for name in design.processes}


def all_bodies(design: Design) -> Iterator[tuple[Path, Body]]:
    return chain.from_iterable(bodies_by_process(design).values())


def entries(series: float | tuple[float, ...]) -> tuple[float, ...]:
    return series if isinstance(series, tuple) else (series,)


def most(trade: Trade | None) -> float:
    """The most that can be traded at any one time."""
    if trade is None:
        return 0.0
    return min(max(entries(trade.max), default=0.0), trade.total.max if trade.total else math.inf)


def time_points(design: Design) -> int | None:
    """How many periods or points there are, without building them. None if `time` does not say."""
    time = design.time
    if time is None:
        return 1
    if time.periods is not None:
        return time.periods if time.periods > 0 else None
    step = grid_step(design)
    if time.horizon is None or time.horizon <= 0 or step is None or step <= 0:
        return None
    return math.floor(min(time.horizon / step, 1e18) + 1e-9) + 1
