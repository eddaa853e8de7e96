"""Capital curves, economics and impacts that make no sense."""

from collections.abc import Iterator
from itertools import pairwise

from designer.design.checks.parts import blocker, entries, warning
from designer.design.fields import Range
from designer.design.in_use import settings_in_force
from designer.design.messages import a, item_name, quoted
from designer.design.problems import Path, Problem
from designer.design.schema import Body, Capital, Design

_SHARES = {"rate": "discount rate", "maintenance": "maintenance"}


def capitals(design: Design) -> list[tuple[Path, Capital]]:
    return [(used.path, used.value) for used in settings_in_force(design) if isinstance(used.value, Capital)]


def errors(design: Design) -> Iterator[Problem]:
    for name in design.impacts:
        for noun, names in (("variable", design.variables), ("parameter", design.parameters)):
            if name in names:
                message = f"{quoted(name)} is the name of both {a(noun)} and an impact. Rename one."
                yield Problem(message, ("impacts", name))
    for path, capital in capitals(design):
        if "points" in capital.model_fields_set and (fault := _fault_in_points(capital)):
            yield Problem(f"The capital curve of {item_name(path)} {fault}", (*path, "points"))


def _fault_in_points(capital: Capital) -> str:
    if others := sorted(capital.model_fields_set & {"cost", "size", "exponent"}):
        return f"has both points and {a(others[0])}. Keep the points, or the power law."
    sizes = [size for size, _ in capital.points]
    if len(sizes) < 2:
        return "needs at least two points. For one price at any size, write that number."
    for number, (before, size) in enumerate(pairwise(sizes), 2):
        if size == before:
            return f"has two points at a size of {size:g}. Give each size one cost."
        if size < before:
            return (
                f"has its points out of order: point {number} has a size of {size:g}, after {before:g}. "
                "List them from the smallest size to the largest."
            )
    return f"starts at a size of {sizes[0]:g}, where 0 or more is needed." if sizes[0] < 0 else ""


def blockers(design: Design) -> Iterator[Problem]:
    if design.economics is not None and design.time is not None and design.time.discount:
        yield blocker(
            "The design has both economics and a discount for each period. Keep the economics if the periods "
            "recur within a year, or the discount if they are years.",
            ("time", "discount"),
        )
    for path, capital in capitals(design):
        if capital.is_curve and path[0] == "processes" and path[-4] == "equipment" and len(path) % 4 == 2:
            yield blocker(
                f"The capital of {item_name(path)} on {path[-3]} has no size to depend on. Make it one "
                f"number, or give the curve to {path[1]} or {path[-3]}.",
                path,
            )


def warnings(design: Design) -> Iterator[Problem]:
    for key, words in _SHARES.items():
        if design.economics is not None and (share := getattr(design.economics, key)) >= 1:
            message = f"A {words} of {share:g} is {share:.0%} a year. Write {share / 100:g} for {share:g}%."
            yield warning(message, ("economics", key))
    for path, capital in capitals(design):
        least, most = capital.span
        if not capital.points and "cost" not in capital.model_fields_set:
            yield warning(f"The capital of {item_name(path)} has no cost, so it counts as 0.", path)
        elif (size := _size_beside(design, path)) and (size.min > most or size.max < least):
            message = (
                f"{item_name(path)} cannot be built: its capital curve runs from a size of {least:g} to "
                f"{most:g}, and its size is held outside that."
            )
            yield warning(message, (*path, "points"))
    counted = set()
    for used in settings_in_force(design):
        if used.setting.names == "impacts" and used.is_entry:
            counted.add(used.path[-1])
        is_share = used.path[-1] == "availability" and isinstance(used.item, Body) and not used.is_entry
        if is_share and (share := max(entries(used.value), default=0.0)) > 2:
            message = f"The availability of {item_name(used.path)} is {share:.0%}. Write 0.9 for 90%."
            yield warning(message, used.path)
    for name in design.impacts:
        if name not in counted:
            message = f"Nothing counts towards {name}. Give it to a purchase, a sale, a utility or a process."
            yield warning(message, ("impacts", name))


def _size_beside(design: Design, capital: Path) -> Range | None:
    return next(
        (
            used.value
            for used in settings_in_force(design)
            if used.path == (*capital[:-2], "size") and capital[-2] == "cost"
        ),
        None,
    )
