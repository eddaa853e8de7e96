"""Settings that the design's kind of time has no use for, and choices that are not filled in."""

import math
from collections.abc import Iterator

from designer.design.checks import measuring
from designer.design.checks.parts import blocker, time_points
from designer.design.declaring import KINDS
from designer.design.goal import is_users
from designer.design.in_use import InUse, settings_in_force
from designer.design.labels import label_of
from designer.design.messages import NOUNS, item_name, listed, setting_name
from designer.design.problems import Path, Problem, lies_in
from designer.design.schema import Choice, Design, Material, ProcessChoice, Stream, Time

_HOW = {"steady": "remove the time", "planning": "set time.periods", "schedule": "set time.horizon"}


def blockers(design: Design) -> Iterator[Problem]:
    yield from _goal(design)
    yield from measuring.blockers(design)
    for name, material in design.materials.items():
        yield from _material(design, name, material)
    told: set[Path] = set()
    for used in settings_in_force(design):
        if (message := _why_not(design, used)) and not lies_in(used.path, told):
            told.add(used.path)
            yield blocker(message, used.path)


def _why_not(design: Design, used: InUse) -> str:
    path, declared, value, model = used.path, used.setting, used.value, used.shape.model
    if model is Time and value.periods is None and value.horizon is None:
        return "Time needs periods, for planning, or a horizon, for a schedule. A steady state has no time."
    if model is Time and value.periods is not None and value.horizon is not None:
        return "Time has both periods and a horizon. Keep one: a design is a plan or a schedule."
    if model in (Choice, ProcessChoice) and not value.options:
        return f"The choice {item_name(path)} has no options. Add one, or delete it."
    if type(used.item) is Stream and (path[-3], path[-1]) == ("inputs", "delay"):
        return f"{item_name(path)} has a delay on its input {path[-2]}, but only outputs have one."
    # A section of items is refused item by item.
    if design.kind not in declared.only and not (len(path) == 1 and path[0] in NOUNS):
        subject = (
            f"{NOUNS[str(path[0])]} {path[1]}" if len(path) == 2 and path[0] in NOUNS else label_of(path)
        )
        suited, how = (listed((words[kind] for kind in declared.only), "or") for words in (KINDS, _HOW))
        return declared.refusal.format(owner=item_name(path)) or (
            f"The {subject} belongs in {suited}, and this design is {KINDS[design.kind]}. "
            f"Remove it, or {how}."
        )
    points = None if design.is_continuous or not used.is_series else time_points(design)
    if points is not None and len(value) != points:
        needed = {
            "steady": "a steady state takes one number",
            "planning": f"there are {points} periods",
            "schedule": f"there are {points} time points, from 0 to the horizon",
        }[design.kind]
        hint = " A decimal comma would split a number in two." if len(value) > points else ""
        return f"The {setting_name(path)} lists {len(value)} numbers, but {needed}.{hint}"
    return ""


def _goal(design: Design) -> Iterator[Problem]:
    word = design._written.get("goal", "profit")
    if word in ("profit", "cost", "makespan") and is_users(design, word):
        sense = "maximize" if word == "profit" else "minimize"
        yield blocker(
            f"The goal '{word}' could mean the design's {word}, or what you have named '{word}'. For yours, "
            f"write the goal as {{{sense}: {word}}}; for the design's, rename yours.",
            ("goal",),
        )


def _material(design: Design, name: str, material: Material) -> Iterator[Problem]:
    for index, order in enumerate(material.orders):
        path = ("materials", name, "orders", index, "due")
        if order.due is not None and design.kind == "planning" and (order.due < 1 or order.due % 1):
            yield blocker(
                f"An order of {name} is due in period {order.due:g}, but periods are 1, 2, 3...", path
            )
    if (storage := material.storage) is None:
        return
    tank = ("materials", name, "storage")
    is_sized = storage.cost.depends_on_size or (storage.size.min, storage.size.max) != (0, math.inf)
    if storage.initial == "full" and not is_sized:
        yield blocker(
            f"The tank of {name} starts full, so it needs a size, or a cost.per_size.", (*tank, "size")
        )
