"""How many units of each type, how large, and that none does two things at once."""

from collections import defaultdict
from collections.abc import Callable

from designer.builder.capital import add_capital, never_falls, smallest
from designer.builder.clock import Ledger
from designer.builder.plant import Bank, Ceiling, Model, Run, Units, Wait
from designer.builder.scope import Expr, total
from designer.design.equipment_units import are_interchangeable, are_numbered
from designer.design.grouping import grouped


def add_units(model: Model, name: str) -> None:
    """[no unit] or [one unit, of some size] or [two] or ..."""
    equipment, path = model.design.equipment[name], ("equipment", name)
    counts = range(int(equipment.count.min), int(equipment.count.max) + 1)
    terms = model.top.count("units", (name,), (*path, "count"), counts)
    size, cost = equipment.size, equipment.cost
    is_sized = cost.depends_on_size and size.min < size.max
    sizes = {}
    for count, term in terms:
        if count == 0:
            continue
        model.take((name,), term)
        model.pay(cost.fixed + cost.per_unit * count, term.on)
        key = term.alternative((name,), count)
        if is_sized:
            sizes[count] = term.variable("unit_size", key, (*path, "size", "max"))
            term.require_within("unit_size", key, (*path, "size"), sizes[count], size.min, size.max)
        model.pay(cost.per_size * count, sizes[count] if is_sized else size.min * term.on)
        add_capital(
            model, term, key, (*path, "cost", "capital"), cost.capital, sizes.get(count, size.min), count
        )
    model.equipment[name] = Units(
        {count: term.on for count, term in terms}, size.max, sizes, int(equipment.count.max)
    )
    if sizes:
        model.equipment[name].size = total(sizes.values())


def banks_of(model: Model, name: str) -> list[Bank]:
    equipment = model.design.equipment[name]
    units = range(1, int(equipment.count.max) + 1)
    if model.timeline.is_grid and are_interchangeable(model.design, name):
        return [Bank(name, tuple(units))] if units else []
    numbers = units if are_numbered(model.design, name) else model.top.each("u", units)
    return [Bank(name, (unit,)) for unit in numbers]


def downtimes(model: Model, bank: Bank) -> list[range]:
    return [
        range(model.timeline.steps_down(down.start), model.timeline.steps_up(down.end))
        for down in model.design.equipment[bank.equipment].downtime
        if down.unit in (None, *bank.units) and down.start < down.end
    ]


def runs_by_bank(model: Model) -> dict[Bank, list[Run]]:
    return grouped((run.bank, run) for run in model.runs if run.bank is not None)


def under_way(model: Model, runs: list[Run], amount: Callable[[Run], Expr] = lambda run: run.count) -> Ledger:
    """The batches that are being worked on from each point to the next: their number, or another amount."""
    busy = model.timeline.ledger()
    for run in runs:
        busy.add(amount(run), run.point, run.steps)
    return busy


def holding(model: Model, bank: Bank, runs: list[Run]) -> Ledger:
    """The units that those processes occupy from each point to the next, at work or waiting."""
    busy = under_way(model, runs)
    for wait in _waits(model, bank, runs):
        busy.add(wait.count, wait.point)
    return busy


def leaving(model: Model, bank: Bank, runs: list[Run], shift: int = 0) -> Ledger:
    """The number of their batches that leave a unit, by the point at which they do plus `shift`."""
    left = model.timeline.ledger()
    for run in runs:
        left.add(run.count, run.point + run.steps + shift)
    for wait in _waits(model, bank, runs):
        left.add(-wait.count, wait.point + shift)
        left.add(wait.count, wait.point + 1 + shift)
    return left


def _waits(model: Model, bank: Bank, runs: list[Run]) -> list[Wait]:
    processes = {run.process for run in runs}
    return [wait for wait in model.waits.get(bank, ()) if wait.process in processes]


def past_on(model: Model, runs: list[Run]) -> list[tuple[Run, Expr]]:
    """Those that started before 0, each with its count in a form that rows about other times can use."""
    return [(run, model.timeline.series([run.count])[0]) for run in runs if run.began]


def add_occupancy(model: Model) -> None:
    flows: dict[str, list[Expr]] = defaultdict(list)
    for bank, runs in runs_by_bank(model).items():
        available = model.equipment[bank.equipment].available(bank)
        for point, busy in holding(model, bank, runs).items():
            key = bank.key(model.timeline.times[point])
            source = ("equipment", bank.equipment, "count")
            model.top.require("occupancy", key, source, total(busy), "<=", available)
        flows[bank.equipment] += [run.flow for run in runs]
    for name, units in model.equipment.items():
        equipment = model.design.equipment[name]
        if equipment.cost.per_size >= 0 and model.wants_low_cost and never_falls(equipment.cost.capital):
            least = max(equipment.size.min, smallest(equipment.cost.capital))
            model.ceilings += [Ceiling(size, least, flows[name]) for size in units.sizes.values()]
