"""Each pinned batch runs once. Those that started before 0 had a unit, and had it to themselves."""

from collections.abc import Iterator
from itertools import combinations

from designer.builder.equipment import past_on, runs_by_bank
from designer.builder.plant import Bank, Model
from designer.builder.scope import total
from designer.design.schema import PinnedBatch


def pins_on(model: Model, process: str, bank: Bank) -> Iterator[tuple[int, PinnedBatch]]:
    for index, pin in enumerate(model.design.batches):
        is_here = pin.equipment in (None, bank.equipment) and (pin.unit is None or pin.unit in bank.units)
        if pin.process == process and is_here:
            yield index, pin


def pin_label(index: int) -> str:
    return f"batch {index + 1}"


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
            later = model.timeline.steps_down(max(one.began, other.began))
            if one.pin != other.pin and later < min(one.steps, other.steps):
                model.top.require("were_apart", bank.key(), source, first + second, "<=", 1)
