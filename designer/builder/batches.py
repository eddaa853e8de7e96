"""At each start time: [no unit starts] or [one does] or [two do] or ..."""

import math
from collections import defaultdict

from designer.builder.counting import add_count, add_counted_starts, countable
from designer.builder.equipment import banks_of, downtimes
from designer.builder.plant import Bank, Model, Run, Stage
from designer.builder.runs import add_run, has_algebra
from designer.builder.scope import Expr, Key, Scope, is_constant, total
from designer.design.hierarchy import Built


def add_batches(model: Model, scope: Scope, built: Built, key: Key) -> None:
    for equipment, use in built.equipment.items():
        where, capital = scope, use.cost.capital.cost if use.cost.capital else 0.0
        if use.cost.fixed or capital:
            where, _ = scope.choose(
                "equip", (*key, equipment), built.origins["equipment",], ["used", "unused"]
            )
            model.pay(use.cost.fixed, where.on)
            model.pay(capital, where.on, capital=True)
        runs = [
            run
            for bank in banks_of(model, equipment)
            for run in _add_starts(model, where, built.on(equipment), key, bank)
        ]
        if where is not scope:
            started = total(run.count for run in runs)
            where.outside.require("used_means_started", (*key, equipment), (), started, ">=", where.on)


def _add_starts(model: Model, scope: Scope, built: Built, key: Key, bank: Bank) -> list[Run]:
    timeline = model.timeline
    steps = max(1, timeline.steps_up(built.duration or 0.0))
    reach = max([steps, *(timeline.steps_up(stream.delay or 0.0) for stream in built.outputs.values())])
    shares_type = len(bank.units) < model.design.equipment[bank.equipment].count.max
    where: Key = bank.key() if shares_type else (bank.equipment,)
    lasting = scope.steps("duration", (key[0], bank.equipment), steps)
    key = (*key, *where)
    clashing = [range(down.start - steps + 1, down.stop) for down in downtimes(model, bank)]
    points = timeline.between(0, timeline.last - reach, without=clashing)
    # Each of several batches must fit a size that is yet to be chosen, which takes the disjunction.
    shares_size = len(bank.units) > 1 and built.size.min < built.size.max and key[0] in model.sizes
    if not shares_size and (counted := countable(model, built, bank)) is not None:
        runs = add_counted_starts(model, counted, key, bank, points, steps)
    else:
        runs = [
            run
            for point in points
            for run in _add_start(model, scope, built, (*key, timeline.times[point]), bank, point, lasting)
        ]
    if model.tighten:
        add_count(model, scope, key, bank, runs)
    return runs


def _add_start(
    model: Model, scope: Scope, built: Built, key: Key, bank: Bank, point: int, steps: Expr
) -> list[Run]:
    terms = scope.count("start", key, built.origins["equipment",], range(len(bank.units) + 1))
    model.stages += [(term.on, Stage.STARTS) for _, term in terms]
    runs, slots = [], defaultdict(list)
    for number, term in terms[1:]:
        # Batches that start together may as well be equal, unless equations could favour unequal ones.
        places, count = (term.copies(number), 1) if has_algebra(built) else ([term], number)
        for slot, each in enumerate(places):
            run = add_run(model, each, built, term.alternative(key, number), point, count, bank, steps)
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
