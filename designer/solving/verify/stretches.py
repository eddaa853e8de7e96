"""How long a process runs and rests, and when it starts."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from designer.solving.verify.audit import Audit, Run


def stretches(running: Sequence[bool]) -> Iterator[tuple[bool, range]]:
    """Whether it runs, and over which points."""
    start = 0
    for runs, points in groupby(running):
        stop = start + len(list(points))
        yield runs, range(start, stop)
        start = stop


def check(audit: Audit) -> None:
    for name, built in audit.built.items():
        running = audit.result.processes[name].running[: -1 if built.continuous else None]
        for runs, points in stretches(running) if built.min_up or built.min_down else ():
            key, least = ("min_up", built.min_up) if runs else ("min_down", built.min_down)
            is_cut_short = points.stop == len(running) or not (runs or points.start)
            if len(points) < audit.timeline.steps_up(least) and not is_cut_short:
                what = f"{name} {'stops' if runs else 'starts again'}{audit.when(points.stop)}"
                audit.fail(built.origins[key,], f"{what}, after less than {least:g}")


def start_cost(audit: Audit, run: Run) -> float:
    goes_on = run.point > 0 and audit.result.processes[run.process].running[run.point - 1]
    return 0.0 if goes_on else sum(cost.per_start for _, cost in run.built.costs)
