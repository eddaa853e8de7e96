"""How many units of each type, how large, and that none does two things at once."""

from collections import defaultdict

from designer.builder.plant import Bank, Ceiling, Model, Run, Units
from designer.builder.scope import Expr, is_constant, total
from designer.design.equipment_units import are_interchangeable
from designer.design.schema import Design


def add_units(model: Model, name: str) -> None:
    """[no unit] or [one unit, of some size] or [two] or ..."""
    equipment, path = model.design.equipment[name], ("equipment", name)
    counts = range(int(equipment.count.min), int(equipment.count.max) + 1)
    terms = model.top.choose("units", (name,), (*path, "count"), counts) if len(counts) > 1 else [model.top]
    size, cost = equipment.size, equipment.cost
    is_sized = cost.per_size != 0 and size.min < size.max
    sizes = {}
    for count, term in zip(counts, terms, strict=True):
        if count == 0:
            continue
        model.indicators[name,].append(term.on)
        model.pay(cost.fixed + cost.per_unit * count, term.on)
        if is_sized:
            sizes[count] = term.variable("unit_size", (name, count), (*path, "size", "max"))
            term.require_within("unit_size", (name, count), (*path, "size"), sizes[count], size.min, size.max)
        model.pay(cost.per_size * count, sizes[count] if is_sized else size.min * term.on)
    model.equipment[name] = Units(
        {count: term.on for count, term in zip(counts, terms, strict=True)}, size.max, sizes
    )
    if sizes:
        model.equipment[name].size = total(sizes.values())


def banks_of(design: Design, name: str) -> list[Bank]:
    equipment = design.equipment[name]
    units = tuple(range(1, int(equipment.count.max) + 1))
    if not are_interchangeable(equipment):
        return [Bank(name, (unit,)) for unit in units]
    return [Bank(name, units)] if units else []


def is_down(model: Model, bank: Bank, points: range) -> bool:
    timeline = model.timeline
    return any(
        down.unit in (None, *bank.units)
        and down.start < down.end
        and timeline.steps_down(down.start) < points.stop
        and points.start < timeline.steps_up(down.end)
        for down in model.design.equipment[bank.equipment].downtime
    )


def runs_by_bank(model: Model) -> dict[Bank, list[Run]]:
    found = defaultdict(list)
    for run in model.runs:
        if run.bank is not None:
            found[run.bank].append(run)
    return found


def runs_by_point(runs: list[Run]) -> dict[int, list[Run]]:
    """The runs that hold a unit from each point to the next."""
    busy = defaultdict(list)
    for run in runs:
        for point in run.points:
            busy[point].append(run)
    return busy


def add_occupancy(model: Model) -> None:
    flows: dict[str, list[Expr]] = defaultdict(list)
    for bank, runs in runs_by_bank(model).items():
        available = model.equipment[bank.equipment].available(bank)
        for point, busy in runs_by_point(runs).items():
            key = bank.key(model.timeline.times[point])
            source = ("equipment", bank.equipment, "count")
            model.top.require("occupancy", key, source, total(run.count for run in busy), "<=", available)
        _add_cleaning(model, bank, runs)
        flows[bank.equipment] += [run.flow for run in runs]
    for name, units in model.equipment.items():
        equipment = model.design.equipment[name]
        if not is_constant(units.size) and equipment.cost.per_size > 0 and model.wants_low_cost:
            model.ceilings += [
                Ceiling(size, equipment.size.min, flows[name]) for size in units.sizes.values()
            ]


def _add_cleaning(model: Model, bank: Bank, runs: list[Run]) -> None:
    """A unit that is busy with one process is not busy with another within the cleaning time."""
    equipment = model.design.equipment[bank.equipment]
    processes = dict.fromkeys(run.process for run in runs)
    busy = {name: runs_by_point([run for run in runs if run.process == name]) for name in processes}
    for before in processes:
        for after in processes:
            steps = min(
                model.timeline.steps_up(equipment.cleaning_between(before, after)), model.timeline.last
            )
            for point, earlier in busy[before].items() if steps else ():
                if before == after:
                    earlier = [run for run in earlier if run.points[-1] == point]
                for later in range(point + 1, point + steps + 1):
                    if earlier and later in busy[after]:
                        key = bank.key(before, after, point, later)
                        clash = total(run.count for run in earlier + busy[after][later])
                        model.top.require(
                            "cleaning", key, ("equipment", bank.equipment, "cleaning"), clash, "<=", 1
                        )
