"""Tells the user of each time that is off the grid, and where it was moved to."""

from collections.abc import Iterator

from designer.design.problems import Path, dotted
from designer.design.schema import Design
from designer.design.stated_times import stated_times
from designer.design.timeline import Timeline


def rounding_notes(design: Design) -> Iterator[str]:
    timeline = Timeline.of(design)
    for path, time, upward in grid_times(design):
        if timeline.steps_up(time) != timeline.steps_down(time):
            rounded = timeline.step * (timeline.steps_up(time) if upward else timeline.steps_down(time))
            way = "up" if upward else "down"
            yield f"{dotted(path)} is {time:g}, off the time grid, and was rounded {way} to {rounded:g}."


def grid_times(design: Design) -> Iterator[tuple[Path, float, bool]]:
    """Each time that a grid rounds, and whether upward. A batch that is under way is not moved."""
    is_on_grid = design.kind == "schedule" and not design.is_continuous
    for path, time, upward, _ in stated_times(design) if is_on_grid else ():
        if time is not None and not (path[0] == "batches" and time < 0):
            yield path, time, upward
