"""Numbers that make no sense where they stand."""

import math
from collections.abc import Iterator
from itertools import cycle
from typing import Any

from designer.design import limits
from designer.design.checks.parts import entries, time_points, warning
from designer.design.in_use import settings_in_force
from designer.design.messages import setting_name
from designer.design.problems import Path, Problem
from designer.design.schema import Design, Downtime, Time


def errors(design: Design) -> Iterator[Problem]:
    if design.time is not None:
        yield from _time(design, design.time)
    if (design.goal.minimize is None) == (design.goal.maximize is None):
        yield Problem("The goal needs either minimize or maximize.", ("goal",))
    wrong: set[Path] = set()
    spans = []
    for path, declared, shape, value, _, _, _ in settings_in_force(design):
        if declared.allowed and shape.kind in ("number", "series") and not isinstance(value, str):
            need, allows = declared.allowed
            refused = [entry for entry in entries(value) if not allows(entry)]
            # `flow: -1` is one mistake, not one in each end.
            span = path[:-1] if path[-1] in ("min", "max") else path
            if refused and span not in wrong:
                wrong.add(span)
                yield _wrong(path, need, min(refused))
        elif "min" in shape.fields and "max" in shape.fields:
            spans.append((path, value))
        elif shape.model is Downtime and value.end < value.start:
            yield _wrong((*path, "end"), f"a time after its start of {value.start:g}", value.end)
    for path, value in spans:
        if path not in wrong:
            yield from _ordered(value, path)


def warnings(design: Design) -> Iterator[Problem]:
    if design.time is not None and design.time.discount >= 1:
        rate = design.time.discount
        yield warning(
            f"A discount of {rate:g} is {rate:.0%} a period. Write 0.08 for 8%.", ("time", "discount")
        )
    for name, material in design.materials.items():
        storage = material.storage
        if storage and storage.stated_stock > storage.size.max:
            message = (
                f"{name} starts with {storage.initial:g}, but its tank holds {storage.size.max:g} at most."
            )
            yield warning(message, ("materials", name, "storage", "initial"))


def _wrong(path: Path, need: str, value: float) -> Problem:
    return Problem(f"In {setting_name(path)}, {need} is needed, not {value:g}.", path)


def _ordered(item: Any, path: Path) -> Iterator[Problem]:
    lows, highs = entries(item.min), entries(item.max)
    for _, low, high in zip(range(max(len(lows), len(highs))), cycle(lows), cycle(highs)):
        if low == math.inf or high == -math.inf:
            yield Problem(f"In {setting_name(path)}, no number lies between {low:g} and {high:g}.", path)
            return
        if low > high:
            hint = " The min is 0 unless you set it." if high < 0 == low else ""
            message = f"In {setting_name(path)}, the min of {low:g} is above the max of {high:g}.{hint}"
            yield Problem(message, (*path, "min"))
            return


def _time(design: Design, time: Time) -> Iterator[Problem]:
    points = time_points(design) or 1
    if points > limits.TIME_POINTS:
        key, what = ("periods", "periods") if time.periods else ("horizon", "time points")
        message = (
            f"The design has {points:,} {what}, and the limit is {limits.TIME_POINTS:,}. Use longer steps."
        )
        yield Problem(message, ("time", key))
    elif time.discount <= -1 or -(points - 1) * math.log10(1 + time.discount) > 9:
        yield _wrong(("time", "discount"), "a rate such as 0.08", time.discount)
