"""How many units of each type, how large, and that none does two things at once."""

from collections import defaultdict
from collections.abc import Callable

from designer.builder.capital import add_capital, never_falls, smallest
from designer.builder.clock import Ledger
from designer.builder.plant import Bank, Ceiling, Model, Run, Units
from designer.builder.scope import Expr, total
from designer.design.equipment_units import are_interchangeable, are_numbered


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
    if are_interchangeable(equipment):
        return [Bank(name, tuple(units))] if units else []
    return [
        Bank(name, (unit,)) for unit in (units if are_numbered(equipment) else model.top.each("u", units))
    ]


def downtimes(model: Model, bank: Bank) -> list[range]:
    return [
        range(model.timeline.steps_down(down.start), model.timeline.steps_up(down.end))
        for down in model.design.equipment[bank.equipment].downtime
        if down.unit in (None, *bank.units) and down.start < down.end
    ]


def runs_by_bank(model: Model) -> dict[Bank, list[Run]]:
    found = defaultdict(list)
    for run in model.runs:
        if run.bank is not None:
            found[run.bank].append(run)
    return found


def under_way(model: Model, runs: list[Run], amount: Callable[[Run], Expr] = lambda run: run.count) -> Ledger:
    """The batches that hold a unit from each point to the next: their number, or another amount."""
    busy = model.timeline.ledger()
    for run in runs:
        busy.add(amount(run), run.point, run.steps)
    return busy


def add_occupancy(model: Model) -> None:
    flows: dict[str, list[Expr]] = defaultdict(list)
    for bank, runs in runs_by_bank(model).items():
        available = model.equipment[bank.equipment].available(bank)
        for point, busy in under_way(model, runs).items():
            key = bank.key(model.timeline.times[point])
            source = ("equipment", bank.equipment, "count")
            model.top.require("occupancy", key, source, total(busy), "<=", available)
        _add_cleaning(model, bank, runs)
        flows[bank.equipment] += [run.flow for run in runs]
    for name, units in model.equipment.items():
        equipment = model.design.equipment[name]
        if equipment.cost.per_size >= 0 and model.wants_low_cost and never_falls(equipment.cost.capital):
            least = max(equipment.size.min, smallest(equipment.cost.capital))
            model.ceilings += [Ceiling(size, least, flows[name]) for size in units.sizes.values()]


def _add_cleaning(model: Model, bank: Bank, runs: list[Run]) -> None:
    """A unit that is busy with one process is not busy with another within the cleaning time."""
    equipment, timeline = model.design.equipment[bank.equipment], model.timeline
    if are_interchangeable(equipment):
        return
    source = ("equipment", bank.equipment, "cleaning")
    processes = dict.fromkeys(run.process for run in runs)
    busy = {name: under_way(model, [run for run in runs if run.process == name]) for name in processes}
    ending = {name: timeline.ledger() for name in processes}
    for run in runs:
        ending[run.process].add(run.count, run.point + run.steps - 1)
    for before in processes:
        for after in processes:
            steps = min(timeline.steps_up(equipment.cleaning_between(before, after)), timeline.last)
            for point, running in busy[before].items() if steps else ():
                earlier = ending[before][point] if before == after else running
                for later in timeline.between(point + 1, point + steps):
                    if earlier and (following := busy[after][later]):
                        key = bank.key(before, after, point, later)
                        model.top.require("cleaning", key, source, total(earlier + following), "<=", 1)
