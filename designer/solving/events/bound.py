"""A design on a grid that no continuous schedule can beat.

Move every event of a continuous schedule back onto a grid. Their order is kept, and each length of time loses
or gains less than a step. So a grid that rounds times down, and lets batches wait a step more, can copy it.
"""

import math
from collections.abc import Iterator
from typing import Any

from designer.design.fields import lowest
from designer.design.goal import never_gains_by
from designer.design.hierarchy import bodies
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.stated_times import durations, stated_times
from designer.design.variations import varied

_MOST_STEPS = 400
_JUST_OVER = 1e-7


def shortest_batches(design: Design) -> dict[str, float]:
    """By process, a time that none of its batches takes less than."""
    found = dict.fromkeys(design.processes, math.inf)
    for process, _, duration in durations(design):
        parts = [body for _, _, body in bodies(design, process)]
        flows = [parts[0].flow, *filter(None, (each.flow for each in parts[1:]))]
        flows += filter(None, (use.flow for body in parts for use in body.equipment.values()))
        least = min(lowest(flow.min) if flow else 0.0 for flow in flows)
        found[process] = min(found[process], duration.of(least))
    return found


def hopeful_grids(design: Design) -> Iterator[Design]:
    """Ever finer ones. None if a batch may take no time, or a longer one could pay."""
    horizon, shortest = design.time.horizon or 0.0 if design.time else 0.0, shortest_batches(design)
    utilities = design.utilities.values()
    is_timely = never_gains_by(design, "cost") or not any(each.price for each in utilities)
    if not (is_timely and all(shortest.values())) or any(
        lowest(each.price) < 0 or each.impacts for each in utilities
    ):
        return
    steps = max(2, math.ceil(horizon / min([horizon, *shortest.values()]) * (1 + _JUST_OVER)))
    while steps <= _MOST_STEPS:
        yield _rounded_down(design, horizon / steps)
        steps *= 2


def _rounded_down(design: Design, step: float) -> Design:
    changes: dict[Path, Any] = {("time", "step"): step}
    for _, path, duration in durations(design):
        changes[path] = duration.model_copy(update={"fixed": duration.fixed - step * (1 - _JUST_OVER)})
    for process in design.processes:
        for decision, path, body in bodies(design, process):
            wait = body.wait or 0.0
            if wait < math.inf and (len(decision) == 1 or body.wait is not None):
                changes[*path, "wait"] = step * (math.ceil(wait / step) + 1)
    for path, time, rounds_up, _ in stated_times(design):
        # The grid itself takes due times down, and the rest of a batch that is under way.
        if rounds_up and time is not None and time > 0 and path not in changes:
            changes[path] = step * math.floor(time / step + _JUST_OVER**2)
    for name, equipment in design.equipment.items():
        for index, down in enumerate(equipment.downtime):
            changes["equipment", name, "downtime", index, "start"] = step * math.floor(
                down.start / step + _JUST_OVER**2
            )
    return varied(design, changes)
