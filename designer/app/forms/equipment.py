"""The forms of equipment and of a utility."""

from designer.app.forms.entries import Entry, Form, Group, Link
from designer.app.forms.heat import utility_group
from designer.app.forms.settings import Settings
from designer.design.hierarchy import bodies
from designer.design.messages import item_name
from designer.design.problems import Path
from designer.design.schema import Design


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
    uses = [(*path, "equipment", name) for path in users_of(equipment.design, "equipment", name)]
    batches: list[Entry] = [Link(item_name(use), use, removes=use) for use in uses]
    entries: list[Entry] = [
        Group("", equipment.entries("count", "size")),
        Group("Costs", equipment.entries("cost")),
        Group("Runs", batches, "" if batches else "Nothing yet. Connect a process to it."),
    ]
    return Form(equipment.path, "Equipment", str(name), entries)


def utility_form(utility: Settings) -> Form:
    name = utility.path[-1]
    users: list[Entry] = [Link(item_name(path), path) for path in users_of(utility.design, "uses", name)]
    is_for_heat = utility.has("hot") or utility.has("cold")
    hint = "Any duty that it is hot or cold enough for." if is_for_heat else ""
    used_by = Group(
        "Used by", users, hint or "Nothing yet. Add it under a process's Utilities." * (not users)
    )
    return Form(utility.path, "Utility", str(name), [Group("", []), utility_group(utility), used_by])
