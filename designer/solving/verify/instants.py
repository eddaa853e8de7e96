"""In continuous time, the answer's instants must be all those at which anything happens.

The other checks then replay it from one instant to the next.
"""

from itertools import pairwise

from designer.design.stated_times import anchors
from designer.solving.verify.audit import Audit


def check(audit: Audit) -> None:
    timeline, path = audit.timeline, ("time", "step")
    if timeline.is_grid:
        return
    stated = anchors(audit.design)
    ends = (timeline.times[0], timeline.times[-1])
    if any(a >= b for a, b in pairwise(timeline.times)) or any(
        map(audit.is_before, ends + (0, stated[-1]), (0, stated[-1]) + ends)
    ):
        audit.fail(path, "The instants do not run in order from 0 to the horizon")
    arrivals = [
        run.batch.start + stream.delay
        for run in audit.runs
        for stream in run.built.outputs.values()
        if run.batch is not None and stream.delay is not None
    ]
    for time in (*stated, *arrivals):
        if not audit.is_on_grid(time):
            audit.fail(path, f"Something happens at {time:g}, which is not among the instants")
