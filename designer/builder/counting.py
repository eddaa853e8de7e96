"""Batches as `auto` writes them: whole numbers of starts, and counts over the horizon to branch on.

Where batches have no equations and a known largest size, the disjunction over the number of units started
has the same hull as one integer with flow <= largest * number, which is much smaller.
"""

from collections.abc import Sequence
from dataclasses import replace

from designer.builder.equipment import runs_by_bank, under_way
from designer.builder.lengths import largest_batch
from designer.builder.plant import Bank, Model, Run, Stage
from designer.builder.runs import add_run, has_algebra
from designer.builder.scope import Key, Scope, total
from designer.design.fields import SeriesRange, highest
from designer.design.hierarchy import Built
from designer.program.model import LARGE

_SMALLEST_SAFE = 1e-3


def countable(model: Model, built: Built, bank: Bank) -> Built | None:
    """The batch with its largest size as the limit of its flow, or None if it needs the disjunction."""
    streams = [stream for _, _, stream in built.streams()]
    if (
        not model.tighten
        or has_algebra(built)
        or not streams
        or any(stream.ratio is None for stream in streams)
    ):
        return None
    largest = largest_batch(model, built, bank.equipment)
    if not _SMALLEST_SAFE < largest < LARGE:
        return None
    most = built.flow.max
    most = tuple(min(each, largest) for each in most) if isinstance(most, tuple) else largest
    return replace(built, flow=SeriesRange.model_construct(min=built.flow.min, max=most))


def add_counted_starts(
    model: Model, built: Built, key: Key, bank: Bank, points: Sequence[int], steps: int
) -> list[Run]:
    """These rows all hold when nothing starts, so they need not stand in a disjunct.

    The integers count the batches started *so far*. A branch on one of those splits the schedules far more
    evenly than a branch on the starts at one time.
    """
    runs, before = [], 0
    model.running_totals.append(totals := [])
    for point in points:
        at_time = (*key, model.timeline.times[point])
        most = len(bank.units) * (1 + (point - points[0]) // steps)
        so_far = model.top.variable("started_so_far", at_time, upper=most, integer=True)
        model.stages.append((so_far, Stage.STARTS))
        runs.append(add_run(model, model.top, built, at_time, point, so_far - before, bank, steps))
        _fit_chosen_size(model, runs[-1], bank)
        totals.append(before := so_far)
    return runs


def _fit_chosen_size(model: Model, run: Run, bank: Bank) -> None:
    """flow <= number * size, for each number but the highest, which the capacity rows see to."""
    units, most = model.equipment[bank.equipment], len(bank.units)
    for fewer in range(1, most) if units.sizes else ():
        key, source = (*run.key, fewer), ("equipment", bank.equipment, "size")
        more = model.top.variable("more_started", key, upper=1, integer=True)
        model.stages.append((more, Stage.DETAILS))
        model.top.require("more_means_more", key, (), (fewer + 1) * more, "<=", run.count)
        room = fewer * units.size + highest(run.built.flow.max) * (most - fewer) * more
        model.top.require("fits_size", key, source, run.flow, "<=", room)


def add_count(model: Model, scope: Scope, key: Key, bank: Bank, runs: list[Run]) -> None:
    """The number of batches over the horizon. The scope owns it, so none starts unless the scope holds."""
    if not runs:
        return
    span = max(run.point + run.steps for run in runs) - min(run.point for run in runs)
    most = len(bank.units) * (span // min(run.steps for run in runs))
    count = scope.variable("batches", key, upper=most, integer=True)
    model.stages.append((count, Stage.COUNTS))
    model.top.require("batches_counted", key, (), total(run.count for run in runs), "=", count)


def add_capacity(model: Model) -> None:
    """The batches under way at one time fit in the installed units together."""
    for bank, runs in runs_by_bank(model).items():
        sizes = model.equipment[bank.equipment].sizes
        room = total(sum(unit <= count for unit in bank.units) * size for count, size in sizes.items())
        for point, flows in under_way(model, runs, lambda run: run.flow).items() if sizes else ():
            key, source = bank.key(model.timeline.times[point]), ("equipment", bank.equipment, "size")
            model.top.require("capacity_in_use", key, source, total(flows), "<=", room)
