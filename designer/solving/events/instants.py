"""From numbered events, some of which coincide, to the distinct instants of a schedule."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from designer.design.stated_times import SAME_INSTANT
from designer.design.timeline import Timeline
from designer.result import Batch, MaterialResult, Result, Series

_NOISE = 2e-7
"""What a solver's tolerance can move a time by, as a share of the horizon."""


def nearest(times: Sequence[float], time: float) -> float:
    """One of the sorted times if the time is as good as that, and else the time itself."""
    place = bisect_left(times, time)
    closest = min(times[max(0, place - 1) : place + 1], key=lambda each: abs(each - time))
    return closest if abs(closest - time) <= _NOISE * times[-1] else float(f"{time:.12g}")


def settled_times(timeline: Timeline, found: Series) -> Series:
    """The events' times in order, and equal wherever they differ by noise alone."""
    times = [0.0]
    for time in found[1:]:
        time = nearest(timeline.known, time)
        times.append(
            time if time > times[-1] + _NOISE * timeline.known[-1] or time in timeline.known else times[-1]
        )
    return tuple(times)


def instants_of(times: Series, batches: Iterable[Batch]) -> Series:
    """A batch that waits ends between two events."""
    found = sorted(set(times))
    for end in sorted({batch.end for batch in batches if batch.end > 0}):
        if all(abs(end - each) > SAME_INSTANT * found[-1] for each in found):
            insort(found, end)
    return tuple(found)


def at_instants(result: Result, instants: Series) -> Result:
    """The trades and levels of a result that has them by event."""
    events = [[at for at, time in enumerate(result.times) if time == instant] for instant in instants]

    def summed(series: Series) -> Series:
        return tuple(float(sum(series[at] for at in together)) for together in events) if series else ()

    def held(series: Series, counts: Sequence[bool]) -> Series:
        values = [0.0]
        for together in events:
            values.append(next((series[at] for at in reversed(together) if counts[at]), values[-1]))
        return tuple(values[1:])

    def material(flows: MaterialResult) -> MaterialResult:
        is_there = list(map(any, zip(*flows.composition.values(), strict=True)))
        shares: Mapping[str, Series] = {
            name: held(each, is_there) for name, each in flows.composition.items()
        }
        return replace(
            flows,
            **{key: summed(getattr(flows, key)) for key in ("bought", "sold", "ordered", "received")},  # type: ignore[arg-type]
            level=held(flows.level, [True] * len(flows.level)),
            components={name: summed(each) for name, each in flows.components.items()},
            composition=shares,
        )

    return replace(
        result,
        times=instants,
        materials={name: material(flows) for name, flows in result.materials.items()},
        pipes=tuple(map(summed, result.pipes)),
    )
