"""Settings that the design's kind of time has no use for, and choices that are not filled in."""

import math
from collections.abc import Iterator
from typing import Any

from designer.design.checks.parts import all_bodies, blocker, time_points, trades
from designer.design.hierarchy import top_options
from designer.design.messages import item_name, setting_name
from designer.design.problems import Path, Problem
from designer.design.schema import Design, Material, Time

_KINDS = {"steady": "a steady state", "planning": "a plan by periods", "schedule": "a schedule"}
_HOW = {"planning": "set time.periods", "schedule": "set time.horizon"}


def blockers(design: Design) -> Iterator[Problem]:
    if design.time is not None:
        yield from _time(design, design.time)
    yield from _goal(design)
    yield from _lists(design)
    for name, material in design.materials.items():
        yield from _material(design, name, material)
    for name in design.equipment:
        yield from _only_in(design, "schedule", ("equipment", name), f"The equipment {name}")
    if design.qualities and design.kind == "schedule":
        yield blocker(
            "Qualities are not modelled in a schedule. Remove them, or the horizon.", ("qualities",)
        )
    owners: list[tuple[Path, Any]] = [((), design), *((path, each) for _, path, each in top_options(design))]
    for path, body in all_bodies(design):
        owners.append((path, body))
        for key, kind in (("duration", "schedule"), ("equipment", "schedule"), ("expansion", "planning")):
            if getattr(body, key):
                yield from _only_in(design, kind, (*path, key))
        for material_name, stream in body.inputs.items():
            if stream.delay is not None:
                message = (
                    f"{item_name(path)} has a delay on its input {material_name}, but only outputs have one."
                )
                yield blocker(message, (*path, "inputs", material_name, "delay"))
        for material_name, stream in body.outputs.items():
            if stream.delay is not None:
                yield from _only_in(design, "schedule", (*path, "outputs", material_name, "delay"))
    for path, owner in owners:
        for name, choice in owner.choices.items():
            if not choice.options:
                at = (*path, "choices", name)
                yield blocker(f"The choice {item_name(at)} has no options. Add one, or delete it.", at)


def _only_in(design: Design, kind: str, path: Path, subject: str = "") -> Iterator[Problem]:
    if design.kind != kind:
        yield blocker(
            f"{subject or f'The {setting_name(path)}'} belongs in {_KINDS[kind]}, and this design is "
            f"{_KINDS[design.kind]}. Remove it, or {_HOW[kind]}.",
            path,
        )


def _time(design: Design, time: Time) -> Iterator[Problem]:
    if time.periods is None and time.horizon is None:
        message = (
            "Time needs periods, for planning, or a horizon, for a schedule. A steady state has no time."
        )
        yield blocker(message, ("time",))
    elif time.periods is not None and time.horizon is not None:
        yield blocker(
            "Time has both periods and a horizon. Keep one: a design is a plan or a schedule.", ("time",)
        )
    elif "step" in time.model_fields_set:
        yield from _only_in(design, "schedule", ("time", "step"), "A time step")
    if time.discount and time.horizon is not None:
        yield from _only_in(design, "planning", ("time", "discount"), "A discount")


def _goal(design: Design) -> Iterator[Problem]:
    word = design._written.get("goal", "profit")
    if isinstance(word, str) and (word in design.variables or word in design.parameters):
        sense = "maximize" if word == "profit" else "minimize"
        yield blocker(
            f"The goal '{word}' could mean the design's {word}, or what you have named '{word}'. For yours, "
            f"write the goal as {{{sense}: {word}}}; for the design's, rename yours.",
            ("goal",),
        )


def _lists(design: Design) -> Iterator[Problem]:
    points = time_points(design)
    series = [
        ((*path, key), getattr(trade, key))
        for path, trade in trades(design)
        for key in ("price", "min", "max")
    ]
    for name, utility in design.utilities.items():
        series += [(("utilities", name, key), getattr(utility, key)) for key in ("limit", "price")]
    needed = {
        "steady": "a steady state takes one number",
        "planning": f"there are {points} periods",
        "schedule": f"there are {points} time points, from 0 to the horizon",
    }[design.kind]
    for path, values in series:
        if isinstance(values, tuple) and points is not None and len(values) != points:
            hint = " A decimal comma would split a number in two." if len(values) > points else ""
            yield blocker(f"The {setting_name(path)} lists {len(values)} numbers, but {needed}.{hint}", path)


def _material(design: Design, name: str, material: Material) -> Iterator[Problem]:
    for index, order in enumerate(material.orders):
        path = ("materials", name, "orders", index, "due")
        if order.due is not None and design.kind == "steady":
            yield blocker(f"An order of {name} has a due time, but a steady state has no time.", path)
        elif order.due is not None and design.kind == "planning" and (order.due < 1 or order.due % 1):
            yield blocker(
                f"An order of {name} is due in period {order.due:g}, but periods are 1, 2, 3...", path
            )
    if (storage := material.storage) is None:
        return
    tank = ("materials", name, "storage")
    if design.qualities:
        yield blocker(f"{name} has storage, and qualities with storage are not modelled. Remove one.", tank)
    is_sized = storage.cost.per_size or (storage.size.min, storage.size.max) != (0, math.inf)
    if storage.initial == "full" and not is_sized:
        yield blocker(
            f"The tank of {name} starts full, so it needs a size, or a cost.per_size.", (*tank, "size")
        )
