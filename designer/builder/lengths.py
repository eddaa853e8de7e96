"""The numbers of steps that a batch may take, each with the sizes that round up to it."""

import math
from typing import NamedTuple

from designer.builder.plant import Model, Run
from designer.design.fields import highest, lowest
from designer.design.hierarchy import Built
from designer.design.schema import PinnedBatch, in_full

# A batch that just fits into some steps must not take one more, so the next length starts a hair above it.
_HAIR = 1e-5


class Length(NamedTuple):
    """For a batch that started before 0, `steps` are those that are left, and may be negative."""

    steps: int
    least: float = 0.0
    most: float = math.inf
    label: tuple[str, ...] = ()


def largest_batch(model: Model, built: Built, equipment: str) -> float:
    limits = [each.max / ratio for _, _, each in built.streams() if (ratio := lowest(each.ratio or 0.0))]
    return min(highest(built.flow.max), model.design.equipment[equipment].size.max, *limits)


def lengths_of(model: Model, built: Built, equipment: str, pin: PinnedBatch | None = None) -> list[Length]:
    timeline, duration = model.timeline, in_full(built.duration)
    began = min(0.0, pin.start or 0.0) if pin else 0.0
    if not timeline.is_grid:
        return [Length(_steps_left(model, began + duration.of(pin.size or 0.0)) if pin and began else 1)]
    least = lowest(built.flow.min)
    sizes = (least, max(least, largest_batch(model, built, equipment)))
    if pin and pin.size is not None:
        sizes = (pin.size, pin.size)
    fewest, most = (timeline.steps_up(began + duration.of(size)) for size in sizes)
    fewest, most = (max(timeline.steps_down(began) + 1, steps) for steps in (fewest, most))
    if fewest == most:
        return [Length(fewest)]

    def size_at(steps: int, more: float = 0.0) -> float:
        time = (steps * timeline.step - began) * (1 + more)
        return min(sizes[1], max(sizes[0], (time - duration.fixed) / duration.per_flow))

    return [
        Length(
            steps,
            size_at(steps - 1, _HAIR) if steps > fewest else 0.0,
            size_at(steps) if steps < most else math.inf,
            (f"{steps * timeline.step - began:.10g} {model.design.units.time or 'long'}",),
        )
        for steps in range(fewest, min(most, timeline.last) + 1)
    ]


def _steps_left(model: Model, end: float) -> int:
    """Between events a batch takes one step, and then stays. One from before 0 may have ended by 0."""
    return 1 if model.timeline.steps_up(end) > 0 else model.timeline.steps_up(end)


def hold_to_length(run: Run, length: Length) -> None:
    source = run.built.origins.get(("duration",), ())
    run.scope.require_within("fits_time", run.key, source, run.flow, length.least, length.most, run.together)
