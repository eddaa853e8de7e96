"""At each start time: [no unit starts] or [one does] or [two do] or ..."""

import math
from collections import defaultdict
from collections.abc import Sequence

from designer.builder.clock import Point
from designer.builder.counting import add_count, add_counted_starts, countable
from designer.builder.equipment import banks_of, downtimes, under_way
from designer.builder.lengths import Length, hold_to_length, lengths_of
from designer.builder.modes import mode_label
from designer.builder.pinned import pin_label, pins_on
from designer.builder.plant import Bank, Model, Run, Stage
from designer.builder.runs import add_run, has_algebra
from designer.builder.scope import Expr, Key, Scope, is_constant, total
from designer.builder.stretches import add_stretches, running_points
from designer.builder.waiting import add_waiting
from designer.design.grouping import grouped
from designer.design.hierarchy import Built


def add_batches(model: Model, scope: Scope, built: Built, modes: list[Built], key: Key) -> None:
    """A continuous process on equipment has a batch for each step, and one at a time."""
    first_run = len(model.runs)
    sharing = grouped(((mode.origins["equipment",], name), mode) for mode in modes for name in mode.equipment)
    for (source, equipment), alike in sharing.items():
        use = alike[0].equipment[equipment]
        where, capital = scope, use.cost.capital.cost if use.cost.capital else 0.0
        if use.cost.fixed or capital:
            where, _ = scope.choose("equip", (*key, equipment), source, ["used", "unused"])
            model.pay(use.cost.fixed, where.on)
            model.pay(capital, where.on, capital=True)
        runs = [
            run
            for mode in alike
            for bank in banks_of(model, equipment)
            for run in _add_on_bank(model, where, mode.on(equipment), (*key, *mode_label(mode)), bank)
        ]
        if where is not scope:
            started = total(run.count for run in runs)
            where.outside.require("used_means_started", (*key, equipment), (), started, ">=", where.on)
    if built.continuous:
        busy, timeline = under_way(model, model.runs[first_run:]), model.timeline
        on = timeline.series(total(busy[point]) for point in running_points(model))
        for point in running_points(model):
            at_time, source = (*key, timeline.times[point]), ("processes", str(key[0]), "continuous")
            scope.outside.require("on_one_unit", at_time, source, on[point], "<=", 1)
        add_stretches(model, scope, built, key, on)


def _add_on_bank(model: Model, scope: Scope, built: Built, key: Key, bank: Bank) -> list[Run]:
    shares_type = len(bank.units) < model.design.equipment[bank.equipment].count.max
    where: Key = bank.key() if shares_type else (bank.equipment,)
    runs = [
        run
        for length in lengths_of(model, built, bank.equipment)
        for run in _add_starts(model, scope, built, (*key, *length.label, *where), bank, length)
    ]
    if model.tighten:
        add_count(model, scope, (*key, *where), bank, runs)
    for index, pin in pins_on(model, str(key[0]), bank):
        for length in lengths_of(model, built, bank.equipment, pin):
            named = (*key, pin_label(index), *length.label, *where)
            runs += _add_pinned(model, scope, built, named, bank, length, index)
    add_waiting(model, scope, built, (*key, *where), bank, runs)
    return runs


def _points(
    model: Model, built: Built, bank: Bank, steps: int, at: int | None = None, began: float = 0.0
) -> Sequence[Point]:
    """Those at which a batch can start, to deliver by the end and keep clear of downtime."""
    timeline = model.timeline
    delays = (stream.delay for stream in built.outputs.values() if stream.delay)
    latest = timeline.last - max([0, steps, *(timeline.steps_up(began + delay) for delay in delays)])
    clashing = [range(down.start - steps + 1, down.stop) for down in downtimes(model, bank)]
    return timeline.between(at or 0, latest if at is None else min(at, latest), without=clashing)


def _add_starts(model: Model, scope: Scope, built: Built, key: Key, bank: Bank, length: Length) -> list[Run]:
    steps, points = length.steps, _points(model, built, bank, length.steps)
    lasting = steps if length.label else scope.steps("duration", (key[0], bank.equipment), steps)
    # Each of several batches must fit a size that is yet to be chosen, which takes the disjunction.
    shares_size = len(bank.units) > 1 and built.size.min < built.size.max and key[0] in model.sizes
    if not shares_size and (counted := countable(model, built, bank)) is not None:
        runs = add_counted_starts(model, counted, key, bank, points, steps)
    else:
        runs = [
            run
            for point in points
            for run in _add_start(model, scope, built, key, bank, point, lasting, len(bank.units))
        ]
    for run in runs:
        hold_to_length(run, length)
    return runs


def _add_pinned(
    model: Model, scope: Scope, built: Built, key: Key, bank: Bank, length: Length, index: int
) -> list[Run]:
    """A pinned batch has starts of its own, so that no batch can answer for two pins."""
    pin = model.design.batches[index]
    at = None if pin.start is None else max(0, model.timeline.steps_up(pin.start))
    began = min(0.0, pin.start or 0.0)
    runs = [
        run
        for point in _points(model, built, bank, length.steps, at, began)
        for run in _add_start(model, scope, built, key, bank, point, length.steps, 1, began)
    ]
    for run in runs:
        run.pin = index
        hold_to_length(run, length)
        if pin.size is not None:
            run.scope.require("pinned_size", run.key, ("batches", index, "size"), run.flow, "=", pin.size)
    return runs


def _add_start(
    model: Model,
    scope: Scope,
    built: Built,
    key: Key,
    bank: Bank,
    point: int,
    steps: Expr,
    most: int,
    began: float = 0.0,
) -> list[Run]:
    key = (*key, model.timeline.times[point])
    terms = scope.count("start", key, built.origins["equipment",], range(most + 1))
    model.stages += [(term.on, Stage.STARTS) for _, term in terms]
    runs, slots = [], defaultdict(list)
    for number, term in terms[1:]:
        # Batches that start together may as well be equal, unless equations could favour unequal ones.
        places, count = (term.copies(number), 1) if has_algebra(built) else ([term], number)
        for slot, each in enumerate(places):
            run = add_run(model, each, built, term.alternative(key, number), point, count, bank, steps, began)
            _fit(model, each, run, count)
            runs.append(run)
            slots[slot].append((run.flow / count, each))
    size, source = model.equipment[bank.equipment].size, ("equipment", bank.equipment, "size")
    for batches in () if is_constant(size) else slots.values():
        sizes, scopes = zip(*batches, strict=True)
        scopes[0].outside.require("fits_size", key, source, total(sizes), "<=", size)
    return runs


def _fit(model: Model, scope: Scope, run: Run, count: Expr) -> None:
    assert run.bank is not None
    name = run.bank.equipment
    largest = model.design.equipment[name].size.max
    if largest < math.inf:
        scope.require(
            "fits_unit", run.key, ("equipment", name, "size", "max"), run.flow, "<=", largest * count
        )
