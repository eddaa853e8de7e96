"""Continuous time: events in order, at times that the solver finds. Batches start and leave at events.

Each unit carries the work that it has left from event to event, as in Sundaramoorthy and Karimi (2005).
"""

from collections.abc import Iterator

from designer.builder.clock import Ledger, Point
from designer.builder.equipment import holding, leaving, runs_by_bank
from designer.builder.plant import Bank, Model, Run
from designer.builder.scope import Expr, total
from designer.design.hierarchy import Built
from designer.design.schema import in_full

_HORIZON = ("time", "horizon")


def add_instants(model: Model) -> None:
    top, timeline = model.top, model.timeline
    model.instants = timeline.series(
        top.variable("instant", (timeline.times[point],), _HORIZON, upper=timeline.known[-1])
        for point in timeline.points
    )
    for point in _intervals(model):
        top.require("in_order", (timeline.times[point],), _HORIZON, _span(model, point), ">=", 0)
    for time, point in zip(timeline.known, timeline.known_points, strict=True):
        top.require("anchored", (timeline.times[point],), _HORIZON, model.instants[point], "=", time)


def past_end(model: Model, run: Run) -> float:
    """When a batch from before 0 ends."""
    return run.began + in_full(run.built.duration).of(model.design.batches[run.pin or 0].size or 0.0)


def work_of(model: Model, run: Run) -> Expr:
    """How long it is worked on from 0."""
    return (
        max(0.0, past_end(model, run)) * run.count if run.began else _length(run.built, run.count, run.flow)
    )


def _length(built: Built, count: Expr, size: Expr) -> Expr:
    return in_full(built.duration).fixed * count + in_full(built.duration).per_flow * size


def _intervals(model: Model) -> Iterator[Point]:
    return iter(model.timeline.between(0, model.timeline.last - 1))


def _span(model: Model, point: Point) -> Expr:
    return model.instants[point + 1] - model.instants[point]


def _carried(model: Model, kind: str, bank: Bank, *names: str) -> list[Expr]:
    timeline, source = model.timeline, ("equipment", bank.equipment)
    return timeline.series(
        model.top.variable(
            kind, (*names, *bank.key(timeline.times[point])), source, upper=2 * timeline.known[-1]
        )
        for point in timeline.points
    )


def add_durations(model: Model) -> None:
    """Work left = work left before + work started - time passed + time not worked. It leaves with none."""
    top, timeline = model.top, model.timeline
    for bank, runs in runs_by_bank(model).items():
        source, started, staying = ("equipment", bank.equipment), timeline.ledger(), timeline.ledger()
        for run in runs:
            started.add(work_of(model, run), run.point)
        for wait in model.waits[bank]:
            staying.add(_length(wait.built, wait.count, wait.size), wait.point)
        left, unworked = _carried(model, "work_left", bank), _carried(model, "unworked", bank)
        top.require("none_left", bank.key(), source, left[0], "=", 0)
        for point in timeline.points:
            top.require(
                "done_or_stays",
                bank.key(timeline.times[point]),
                source,
                left[point],
                "<=",
                total(staying[point]),
            )
        for point in _intervals(model):
            after = total([left[point], *started[point], unworked[point]]) - _span(model, point)
            top.require("work_goes_on", bank.key(timeline.times[point]), source, left[point + 1], "=", after)
        _limit_waits(model, bank, runs, unworked)


def _limit_waits(model: Model, bank: Bank, runs: list[Run], unworked: list[Expr]) -> None:
    """The time for which a batch is not worked on comes out of the wait that it is allowed."""
    top, timeline, horizon = model.top, model.timeline, model.timeline.known[-1]
    held, granted, kept = timeline.ledger(), timeline.ledger(), timeline.ledger()
    for run in (each for each in runs if each.built.wait < horizon and each.steps > 0):
        held.add(run.count, run.point)
        granted.add(run.built.wait * run.count, run.point)
    for wait in (each for each in model.waits[bank] if each.built.wait < horizon):
        held.add(wait.count, wait.point)
        kept.add(wait.built.wait * wait.count, wait.point)
    if not held:
        return
    allowed, source = _carried(model, "wait_left", bank), ("equipment", bank.equipment)
    for point in timeline.points:
        top.require(
            "wait_is_kept", bank.key(timeline.times[point]), source, allowed[point], "<=", total(kept[point])
        )
    for point in _intervals(model):
        room = total([allowed[point], *granted[point]]) + horizon * (1 - total(held[point]))
        top.require(
            "longest_wait",
            bank.key(timeline.times[point]),
            source,
            allowed[point + 1] + unworked[point],
            "<=",
            room,
        )


def add_cleaning_times(model: Model, bank: Bank, runs: list[Run]) -> None:
    """For each process, the cleaning that is still owed before it may start."""
    top, timeline, equipment = model.top, model.timeline, model.design.equipment[bank.equipment]
    source, names = ("equipment", bank.equipment, "cleaning"), dict.fromkeys(run.process for run in runs)
    leaves = {name: leaving(model, bank, [run for run in runs if run.process == name]) for name in names}
    starts: dict[str, Ledger] = {name: timeline.ledger() for name in names}
    for run in (each for each in runs if not each.began):
        starts[run.process].add(run.count, run.point)
    for after in names:
        times = {
            before: min(equipment.cleaning_between(before, after), 2 * timeline.known[-1]) for before in names
        }
        if not (longest := max(times.values())):
            continue
        owed = _carried(model, "cleaning_left", bank, after)
        for point in _intervals(model):
            key = (after, *bank.key(timeline.times[point]))
            due = total(time * count for before, time in times.items() for count in leaves[before][point])
            top.require("cleaning_starts", key, source, owed[point], ">=", due)
            forgiven = total(
                count for each in starts.values() for count in each[point] if equipment.neighbours_only
            )
            rest = owed[point] - _span(model, point) - longest * forgiven
            top.require("cleaning_goes_on", key, source, owed[point + 1], ">=", rest)
            top.require(
                "cleaning", key, source, owed[point], "<=", longest * (1 - total(starts[after][point]))
            )
        past = [run for run in runs if run.began]
        for run in (each for each in past if each.steps < 0):
            rest = min(longest, past_end(model, run) + equipment.cleaning_between(run.process, after))
            later = (each.count for each in past if equipment.neighbours_only and each.began > run.began)
            if rest > 0:
                [count, forgiven] = (timeline.series([each])[0] for each in (run.count, total(later)))
                top.require(
                    "cleaning_starts", (after, *bank.key()), source, owed[0], ">=", rest * (count - forgiven)
                )


def add_makespan(model: Model) -> Expr:
    top, timeline, horizon = model.top, model.timeline, model.timeline.known[-1]
    end = top.variable("last_leaves", (), _HORIZON, upper=horizon)
    for bank, runs in runs_by_bank(model).items():
        busy = holding(model, bank, runs)
        for point in _intervals(model):
            leaves = model.instants[point + 1] - horizon * (1 - total(busy[point]))
            top.require("open_while_busy", bank.key(timeline.times[point]), ("goal",), end, ">=", leaves)
        if model.tighten:
            top.require(
                "open_for_work", bank.key(), ("goal",), end, ">=", total(work_of(model, run) for run in runs)
            )
    return end
