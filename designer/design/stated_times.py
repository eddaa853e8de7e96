"""Every time and length of time that a schedule states, and the grid on which they all lie."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from designer.design.fields import highest, lowest
from designer.design.hierarchy import bodies
from designer.design.in_use import kept_for_latest
from designer.design.problems import Path
from designer.design.schema import Body, Design, Duration, in_full

_MOST_STEPS = 2_000


class StatedTime(NamedTuple):
    """On a grid it `rounds_up` or down, whichever is safe. It is None for a duration that grows with size."""

    path: Path
    time: float | None
    rounds_up: bool
    is_instant: bool = False


def stated_times(design: Design) -> Iterator[StatedTime]:
    if design.time and design.time.horizon is not None:
        yield StatedTime(("time", "horizon"), design.time.horizon, False, True)
    for name, material in design.materials.items():
        for index, order in enumerate(material.orders):
            if order.due is not None:
                yield StatedTime(("materials", name, "orders", index, "due"), order.due, False, True)
        for index, delivery in enumerate(material.deliveries):
            if delivery.at is not None:
                yield StatedTime(("materials", name, "deliveries", index, "at"), delivery.at, True, True)
    for process in design.processes:
        parts = list(bodies(design, process))
        size = _only_size([body for _, _, body in parts])
        for _, path, body in parts:
            yield from _of_body(path, body, size)
    for index, pin in enumerate(design.batches):
        if pin.start is not None:
            yield StatedTime(("batches", index, "start"), pin.start, True, True)
    for name, equipment in design.equipment.items():
        yield StatedTime(("equipment", name, "cleaning"), equipment.cleaning, True)
        for index, changeover in enumerate(equipment.changeovers):
            yield StatedTime(("equipment", name, "changeovers", index, "time"), changeover.time, True)
        for index, down in enumerate(equipment.downtime):
            yield StatedTime(("equipment", name, "downtime", index, "start"), down.start, False, True)
            yield StatedTime(("equipment", name, "downtime", index, "end"), down.end, True, True)


def _of_body(path: Path, body: Body, size: float | None) -> Iterator[StatedTime]:
    for at, duration in _durations_of(path, body):
        yield StatedTime(at, _constant(duration, size), True)
    if body.wait is not None and body.wait < math.inf:
        yield StatedTime((*path, "wait"), body.wait, False)
    for name, stream in body.outputs.items():
        if stream.delay is not None:
            yield StatedTime((*path, "outputs", name, "delay"), stream.delay, True)


def _only_size(parts: list[Body]) -> float | None:
    """The size of all a process's batches, if they can have no other."""
    flows = [body.flow for body in parts] + [use.flow for body in parts for use in body.equipment.values()]
    sizes = {size for flow in flows if flow for size in (lowest(flow.min), highest(flow.max))}
    return sizes.pop() if parts[0].flow and len(sizes) == 1 else None


def _constant(duration: Duration, size: float | None) -> float | None:
    return None if duration.per_flow and size is None else duration.of(size or 0.0)


@kept_for_latest
def grid_step(design: Design) -> float | None:
    """The step of the grid that a schedule is solved on. None if it needs event points.

    If all times are multiples of one step, moving every event of a continuous schedule back onto that grid
    keeps it sound and no worse. So continuous time has the same optimum as the grid.
    """
    if design.time is None or not isinstance(design.time.step, str):
        return design.time.step if design.time else 1.0  # type: ignore[return-value]
    horizon, steps = design.time.horizon or 0.0, 1
    for _, time, _, is_instant in stated_times(design):
        if time is None or not (horizon > 0 and math.isfinite(time / horizon)):
            return None
        if not (is_instant and time > horizon):
            share = Fraction(time / horizon).limit_denominator(_MOST_STEPS)
            steps = math.lcm(steps, share.denominator)
            if steps > _MOST_STEPS or not math.isclose(share, time / horizon, rel_tol=1e-13):
                return None
    return horizon / steps


def anchors(design: Design) -> list[float]:
    """The instants, from 0 to the horizon, at which the design itself makes something happen."""
    horizon = design.time.horizon or 0.0 if design.time else 0.0
    instants = (each.time or 0.0 for each in stated_times(design) if each.is_instant)
    found = [0.0]
    for time in sorted(each for each in instants if 0 < each < horizon * (1 - SAME_INSTANT)):
        found += [time] * (time - found[-1] > SAME_INSTANT * horizon)
    return [*found, horizon]


SAME_INSTANT = 1e-9
"""Times that differ by less than this share of the horizon are one."""


def durations(design: Design) -> Iterator[tuple[str, Path, Duration]]:
    for process in design.processes:
        for _, path, body in bodies(design, process):
            yield from ((process, *each) for each in _durations_of(path, body))


def _durations_of(path: Path, body: Body) -> list[tuple[Path, Duration]]:
    lengths = {(*path, "duration"): body.duration}
    lengths |= {(*path, "equipment", name, "duration"): use.duration for name, use in body.equipment.items()}
    return [(at, in_full(each)) for at, each in lengths.items() if each is not None]
