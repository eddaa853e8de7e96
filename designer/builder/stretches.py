"""A process that switches on and off: what a start costs, and how long it then runs or rests."""

from collections.abc import Sequence

from designer.builder.clock import Point
from designer.builder.plant import Model
from designer.builder.scope import Expr, Key, Scope, total
from designer.design.hierarchy import Built


def running_points(model: Model) -> Sequence[Point]:
    """A schedule's last point is an instant, at which nothing runs."""
    timeline = model.timeline
    return timeline.between(0, timeline.last - 1) if model.design.kind == "schedule" else timeline.points


def add_stretches(model: Model, installed: Scope, built: Built, key: Key, on: list[Expr]) -> None:
    """`on` is a series that is 1 while the process runs. It is off, and free to start, before the first time.

    These are the rows of Rajan and Takriti (2005), which make the starts whole wherever `on` is.
    """
    if not built.minds_starts:
        return
    timeline, rows, path = model.timeline, installed.outside, ("processes", str(key[0]))
    up, down = (
        max(1, min(timeline.steps_up(each), timeline.last + 1)) for each in (built.min_up, built.min_down)
    )
    starts, stops = timeline.ledger(), timeline.ledger()
    for point in running_points(model):
        at_time = (*key, timeline.times[point])
        start, stop = (installed.variable(kind, at_time, path, upper=1) for kind in ("starts", "stops"))
        rows.require("switches", at_time, path, start - stop, "=", on[point] - rows.before(on, point, 0))
        starts.add(start, point, up)
        stops.add(stop, point, down)
        model.pay(sum(cost.per_start for _, cost in built.costs), start, point)
    for point in running_points(model):
        at_time = (*key, timeline.times[point])
        rows.require(
            "stays_on", at_time, built.origins.get(("min_up",), path), total(starts[point]), "<=", on[point]
        )
        resting, source = total([on[point], *stops[point]]), built.origins.get(("min_down",), path)
        rows.require("stays_off", at_time, source, resting, "<=", installed.on)
