"""[a tank of some size] or [none], and the levels in it."""

import math

from designer.builder.capital import add_capital, never_falls, smallest
from designer.builder.plant import Ceiling, Model, Stage
from designer.builder.scope import Expr, Key, Scope, is_constant
from designer.design.schema import Storage


def add_tank(model: Model, name: str, storage: Storage) -> None:
    path, flows, timeline = ("materials", name, "storage"), model.materials[name], model.timeline
    terms = (
        model.top.choose("tank", (name,), path, ["built", "left out"]) if storage.optional else [model.top]
    )
    tank = terms[0]
    model.take((name, "storage"), tank)
    if storage.optional and model.design.kind == "schedule":
        model.stages += [(term.on, Stage.TANKS) for term in terms]
    model.pay(storage.cost.fixed, tank.on)

    flows.size = _add_size(model, tank, name, storage)
    flows.initial = flows.size if storage.initial == "full" else storage.stated_stock * tank.on
    flows.carried = flows.level = _add_levels(model, name, "level")
    if name in model.moved_evenly:
        flows.carried = _add_levels(model, name, "carried")
    if storage.initial == "cyclic":
        flows.initial = flows.level[-1]
    for point in timeline.points:
        model.pay(storage.holding, flows.level[point], point)
    model.pay(-storage.final_value, flows.level[-1], timeline.last)
    if storage.shortfall and storage.initial not in (0, "cyclic"):
        model.pay(storage.shortfall, _shortfall(model, name, storage), timeline.last)
    if (
        storage.initial != "full"
        and not is_constant(flows.size)
        and storage.cost.per_size >= 0
        and never_falls(storage.cost.capital)
        and model.wants_low_cost
    ):
        least = max(storage.size.min, storage.stated_stock, smallest(storage.cost.capital))
        model.ceilings.append(Ceiling(flows.size, least, [*flows.level, *flows.carried]))


def _add_levels(model: Model, name: str, kind: str) -> list[Expr]:
    timeline, size, path = model.timeline, model.materials[name].size, ("materials", name, "storage", "size")
    levels = timeline.series(
        model.top.variable(kind, (name, timeline.times[point]), (*path, "max")) for point in timeline.points
    )
    for point in timeline.points:
        source = (*path, "max") if is_constant(size) else path
        model.top.require("within_tank", (name, timeline.times[point]), source, levels[point], "<=", size)
    return levels


def part_at_start(
    model: Model, name: str, key: Key, held: list[Expr], key_of_tank: str, share: float
) -> Expr:
    """How much of a component or a quality a tank starts with. A cyclic one ends with the same."""
    storage, flows = model.design.materials[name].storage, model.materials[name]
    if storage is None or storage.initial != "cyclic":
        return share * flows.initial
    if getattr(storage, key_of_tank):
        source = ("materials", name, "storage", key_of_tank)
        model.top.require("ends_as_stated", key, source, held[-1], "=", share * flows.initial)
    return held[-1]


def _add_size(model: Model, tank: Scope, name: str, storage: Storage) -> Expr:
    source = ("materials", name, "storage", "size")
    is_open = storage.size.min < storage.size.max and (
        storage.cost.depends_on_size or storage.initial == "full"
    )
    if storage.optional or is_open:
        size = tank.variable("tank_size", (name,), (*source, "max"))
        tank.require_within("tank_size", (name,), source, size, storage.size.min, storage.size.max)
    else:
        size = storage.size.max
    model.pay(storage.cost.per_size, size)
    add_capital(model, tank, (name,), (*source[:-1], "cost", "capital"), storage.cost.capital, size)
    if storage.stated_stock and not (is_constant(size) and size == math.inf):
        tank.require("holds_initial", (name,), (*source[:-1], "initial"), size, ">=", storage.initial)
    return size


def _shortfall(model: Model, name: str, storage: Storage) -> Expr:
    flows, source = model.materials[name], ("materials", name, "storage", "shortfall")
    missing = flows.initial - flows.level[-1]
    if storage.initial == "full":
        return missing
    if storage.shortfall < 0 or not model.wants_low_cost:
        return model.writer(model, model.top, (name,), source).extreme("max", [missing, 0])
    short = model.top.variable("shortfall", (name,), source, upper=storage.stated_stock)
    model.top.require("shortfall_covers", (name,), source, short, ">=", missing)
    return short
