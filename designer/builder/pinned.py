"""Each pinned batch runs once. Those that started before 0 had a unit, and had it to themselves."""

from collections.abc import Iterator
from itertools import combinations

from designer.builder.equipment import past_on, runs_by_bank
from designer.builder.events import past_end
from designer.builder.plant import Bank, Model, Run
from designer.builder.scope import total
from designer.design.schema import PinnedBatch


def pins_on(model: Model, process: str, bank: Bank) -> Iterator[tuple[int, PinnedBatch]]:
    for index, pin in enumerate(model.design.batches):
        is_here = pin.equipment in (None, bank.equipment) and (pin.unit is None or pin.unit in bank.units)
        if pin.process == process and is_here:
            yield index, pin


def pin_label(index: int) -> str:
    return f"batch {index + 1}"


def _overlap(model: Model, one: Run, other: Run) -> bool:
    later = max(one.began, other.began)
    if model.timeline.is_grid:
        return model.timeline.steps_down(later) < min(one.steps, other.steps)
    return model.timeline.steps_up(later - min(past_end(model, one), past_end(model, other))) < 0


def add_pins(model: Model) -> None:
    if not model.design.batches:
        return
    for index in range(len(model.design.batches)):
        started = total(run.count for run in model.runs if run.pin == index)
        model.top.require("pinned", (index + 1,), ("batches", index), started, "=", 1)
    for bank, runs in runs_by_bank(model).items():
        past, source = past_on(model, runs), ("equipment", bank.equipment, "count")
        available = model.equipment[bank.equipment].available(bank)
        for run, count in past:
            if run.steps <= 0:
                model.top.require("had_a_unit", bank.key(), source, count, "<=", available)
        for (one, first), (other, second) in combinations(past, 2):
            if one.pin != other.pin and _overlap(model, one, other):
                model.top.require("were_apart", bank.key(), source, first + second, "<=", 1)
