"""At each start time: [no unit starts] or [one does] or [two do] or ..."""

import math

from designer.builder.counting import add_count, add_counted_starts, countable
from designer.builder.equipment import banks_of, is_down
from designer.builder.plant import Bank, Model, Run, Stage
from designer.builder.runs import add_run, has_algebra
from designer.builder.scope import Key, Scope, is_constant, total
from designer.design.hierarchy import Built


def add_batches(model: Model, scope: Scope, built: Built, key: Key) -> None:
    for equipment, use in built.equipment.items():
        where = scope
        if use.cost.fixed:
            where, _ = scope.choose(
                "equip", (*key, equipment), built.origins["equipment",], ["used", "unused"]
            )
            model.pay(use.cost.fixed, where.on)
        runs = [
            run
            for bank in banks_of(model.design, equipment)
            for run in _add_starts(model, where, built.on(equipment), key, bank)
        ]
        if use.cost.fixed:
            started = total(run.count for run in runs)
            model.top.require("used_means_started", (*key, equipment), (), started, ">=", where.on)


def _add_starts(model: Model, scope: Scope, built: Built, key: Key, bank: Bank) -> list[Run]:
    timeline = model.timeline
    steps = max(1, timeline.steps_up(built.duration or 0.0))
    reach = max([steps, *(timeline.steps_up(stream.delay or 0.0) for stream in built.outputs.values())])
    shares_type = len(bank.units) < model.design.equipment[bank.equipment].count.max
    where: Key = bank.key() if shares_type else (bank.equipment,)
    key = (*key, *where)
    points = [
        point
        for point in range(timeline.last - reach + 1)
        if not is_down(model, bank, range(point, point + steps))
    ]
    if (counted := countable(model, built, bank)) is not None:
        runs = add_counted_starts(model, counted, key, bank, points, steps)
    else:
        runs = [
            run
            for point in points
            for run in _add_start(model, scope, built, (*key, timeline.times[point]), bank, point, steps)
        ]
    if model.tighten:
        add_count(model, scope, key, bank, runs)
    return runs


def _add_start(
    model: Model, scope: Scope, built: Built, key: Key, bank: Bank, point: int, steps: int
) -> list[Run]:
    numbers = range(len(bank.units) + 1)
    terms = scope.choose("start", key, built.origins["equipment",], numbers)
    model.stages += [(term.on, Stage.STARTS) for term in terms]
    runs, sizes = [], []
    for number, term in zip(numbers[1:], terms[1:], strict=True):
        # Batches that start together may as well be equal, unless equations could favour unequal ones.
        counts = [1] * number if has_algebra(built) else [number]
        for index, count in enumerate(counts):
            run = add_run(model, term, built, (*key, number), point, count, bank, steps)
            _fit(model, term, run, count)
            runs.append(run)
            sizes.append((index, run.flow / count))
    units = model.equipment[bank.equipment]
    if not is_constant(units.size):
        for slot in sorted({index for index, _ in sizes}):
            batch = total(size for index, size in sizes if index == slot)
            model.top.require(
                "fits_size", key, ("equipment", bank.equipment, "size"), batch, "<=", units.size
            )
    return runs


def _fit(model: Model, scope: Scope, run: Run, count: int) -> None:
    assert run.bank is not None
    name = run.bank.equipment
    largest = model.design.equipment[name].size.max
    if largest < math.inf:
        scope.require(
            "fits_unit", run.key, ("equipment", name, "size", "max"), run.flow, "<=", largest * count
        )
