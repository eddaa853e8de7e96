"""Sizes, and the capital that they cost."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from designer.design.fields import at
from designer.design.hierarchy import top_options
from designer.design.problems import Path, dotted
from designer.design.schema import Capital
from designer.solving.verify.audit import Audit


class Purchase(NamedTuple):
    item: str
    path: Path
    capital: Capital | None
    size: float = 0.0
    units: int = 1
    point: int = 0


def check(audit: Audit) -> None:
    sizes = audit.result.sizes
    for name, built in audit.built.items():
        if name in sizes:
            path = built.origins.get(("size",), ("processes", name))
            audit.within(path, f"{name}'s size", sizes[name], built.size.min, built.size.max)
        elif ("size",) in built.origins or any(
            cost.capital and cost.capital.is_curve for _, cost in built.costs
        ):
            audit.fail(("processes", name), f"{name} has no size")
    for run in audit.runs:
        share = 1.0 if run.is_past else at(run.built.availability, run.point)
        if run.process in sizes or not share:
            what = f"{run.process}'s flow{audit.when(run.point)}"
            audit.within(("processes", run.process), what, run.flow, 0, share * sizes.get(run.process, 0.0))
    for item, path, capital, size, *_ in _purchases(audit):
        if capital is not None and capital.points:
            audit.within(path, f"The size of {item} on its capital curve", size, *capital.span)


def investments(audit: Audit) -> dict[str, float]:
    """By item. What a plan spends in a later period is discounted."""
    spent: dict[str, float] = defaultdict(float)
    for item, amount, point in payments(audit):
        spent[item] += amount * audit.timeline.worth(point)
    return spent


def payments(audit: Audit) -> Iterator[tuple[str, float, int]]:
    for each in _purchases(audit):
        if each.capital is not None:
            yield each.item, each.units * each.capital.at(each.size), each.point


def _purchases(audit: Audit) -> Iterator[Purchase]:
    design, result = audit.design, audit.result
    for name, path, use in audit.equipment_used:
        yield Purchase(name, path, use.cost.capital)
    for name, built in audit.built.items():
        for path, cost in built.costs:
            yield Purchase(name, (*path, "capital"), cost.capital, result.sizes.get(name, 0.0))
        for point, added in audit.expansions(name):
            assert built.expansion is not None
            path = (*built.origins["expansion",], "capital")
            yield Purchase(name, path, built.expansion.capital, added, point=point)
    for name, material in design.materials.items():
        if material.storage and (name, "storage") in audit.taken:
            path = ("materials", name, "storage", "cost", "capital")
            yield Purchase(name, path, material.storage.cost.capital, result.materials[name].size or 0.0)
    for name, equipment in design.equipment.items():
        if (units := result.equipment[name]).count:
            path = ("equipment", name, "cost", "capital")
            yield Purchase(name, path, equipment.cost.capital, units.size or 0.0, units.count)
    for decision, path, option in top_options(design):
        if decision in audit.taken and option.cost.capital:
            yield Purchase(dotted(decision), path, Capital(cost=option.cost.capital, exponent=0))
