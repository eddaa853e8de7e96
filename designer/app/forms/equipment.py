"""The forms of equipment and of a utility."""

from dataclasses import replace

from designer.app.forms.entries import Entry, Form, Group, Link
from designer.app.forms.settings import Settings, folded_if_unset
from designer.design.hierarchy import bodies
from designer.design.messages import item_name
from designer.design.problems import Path
from designer.design.schema import Design
from designer.exchange.tables.columns import PRICE


def users_of(design: Design, key: str, name: str | int) -> list[Path]:
    """The processes and options that list a name under `equipment` or `uses`."""
    return [
        path
        for process in design.processes
        for _, path, body in bodies(design, process)
        if name in getattr(body, key)
    ]


def equipment_form(equipment: Settings) -> Form:
    name = equipment.path[-1]
    count = equipment.amount("count", "Units", unset="1")
    if not equipment.has("count"):
        count.low.placeholder = count.high.placeholder = "1"
    costs: list[Entry] = [
        equipment.field("cost.fixed", "Fixed cost", "money", "Once, if any unit is installed."),
        equipment.field("cost.per_unit", "Cost per unit", "money"),
        equipment.field("cost.per_size", "Cost per size", PRICE, "For each unit."),
    ]
    uses = [(*path, "equipment", name) for path in users_of(equipment.design, "equipment", name)]
    batches: list[Entry] = [Link(item_name(use), use, removes=use) for use in uses]
    entries: list[Entry] = [
        Group("", [count, equipment.amount("size", "Size", "amount", "The largest batch of one unit.")]),
        Group("Costs", costs),
        Group("Runs", batches, "" if batches else "Nothing yet. Connect a process to it."),
        _cleaning(equipment),
        _downtime(equipment),
        equipment.notes(),
    ]
    return Form(equipment.path, "Equipment", str(name), entries)


def _cleaning(equipment: Settings) -> Group:
    processes = equipment.design.processes
    cards: list[Entry] = [
        each.card(
            each.select("from", "From", processes),
            each.select("to", "To", processes),
            each.field("time", "Time", "time"),
        )
        for each in equipment.cards("changeovers", "Changeover")
    ]
    cleaning = equipment.field("cleaning", "Cleaning time", "time", "Before a different process may start.")
    return folded_if_unset("Cleaning", [cleaning, *cards, equipment.adder("changeovers", "Add changeover")])


def _downtime(equipment: Settings) -> Group:
    cards: list[Entry] = [
        each.card(
            each.field("start", "Start", "time"),
            each.field("end", "End", "time"),
            each.field("unit", "Unit number", placeholder="all"),
        )
        for each in equipment.cards("downtime", "Downtime")
    ]
    return folded_if_unset("Downtime", [*cards, equipment.adder("downtime", "Add downtime")])


def utility_form(utility: Settings) -> Form:
    name = utility.path[-1]
    limit = utility.field("limit", "Limit", hint="For all that runs at one time.")
    fields: list[Entry] = [
        utility.field("unit", "Unit", placeholder="e.g. kW"),
        replace(limit, unit=utility.design.utilities[str(name)].unit),
        utility.field("price", "Price", "money", "For each amount and unit of time."),
    ]
    users: list[Entry] = [Link(item_name(path), path) for path in users_of(utility.design, "uses", name)]
    used_by = Group("Used by", users, "" if users else "Nothing yet. Add it under a process's Utilities.")
    return Form(utility.path, "Utility", str(name), [Group("", fields), used_by, utility.notes()])
