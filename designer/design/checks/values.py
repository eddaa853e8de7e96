"""Numbers that make no sense where they stand."""

import math
from collections.abc import Iterator
from itertools import cycle
from typing import Any

from designer.design import limits
from designer.design.checks.parts import all_bodies, entries, time_points, trades, warning
from designer.design.messages import setting_name
from designer.design.problems import Path, Problem
from designer.design.schema import Body, Design, Equipment, Time


def errors(design: Design) -> Iterator[Problem]:
    if design.time is not None:
        yield from _time(design, design.time)
    if (design.goal.minimize is None) == (design.goal.maximize is None):
        yield Problem("The goal needs either minimize or maximize.", ("goal",))
    for path, trade in trades(design):
        yield from _range(trade, path)
    for name, material in design.materials.items():
        for index, order in enumerate(material.orders):
            yield from _not_negative(order, ("materials", name, "orders", index), "amount", "due")
        if material.storage is not None:
            yield from _range(material.storage.size, ("materials", name, "storage", "size"))
            if material.storage.initial != "full":
                yield from _not_negative(material.storage, ("materials", name, "storage"), "initial")
    for index, pipe in enumerate(design.pipes):
        yield from _not_negative(pipe, ("pipes", index), "max")
    for name, equipment in design.equipment.items():
        yield from _equipment(equipment, ("equipment", name))
    for name, utility in design.utilities.items():
        yield from _not_negative(utility, ("utilities", name), "limit")
    for name, variable in design.variables.items():
        yield from _ordered(variable, ("variables", name))
    for path, body in all_bodies(design):
        yield from _body(body, path)


def warnings(design: Design) -> Iterator[Problem]:
    if design.time is not None and design.time.discount >= 1:
        rate = design.time.discount
        yield warning(
            f"A discount of {rate:g} is {rate:.0%} a period. Write 0.08 for 8%.", ("time", "discount")
        )
    for name, material in design.materials.items():
        storage = material.storage
        if storage and storage.initial != "full" and storage.initial > storage.size.max:
            message = (
                f"{name} starts with {storage.initial:g}, but its tank holds {storage.size.max:g} at most."
            )
            yield warning(message, ("materials", name, "storage", "initial"))


def _wrong(path: Path, need: str, value: float) -> Problem:
    return Problem(f"In {setting_name(path)}, {need} is needed, not {value:g}.", path)


def _not_negative(item: Any, path: Path, *keys: str) -> Iterator[Problem]:
    for key in keys:
        value = getattr(item, key)
        if value is not None and (least := min(entries(value), default=0)) < 0:
            yield _wrong((*path, key), "0 or more", least)


def _positive(item: Any, path: Path, key: str) -> Iterator[Problem]:
    if (value := getattr(item, key)) is not None and value <= 0:
        yield _wrong((*path, key), "more than 0", value)


def _range(item: Any, path: Path) -> Iterator[Problem]:
    if item is None or (item.min == 0 and item.max == math.inf):
        return
    yield from list(_not_negative(item, path, "min", "max"))[:1] or _ordered(item, path)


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
    for key in ("periods", "horizon", "step"):
        yield from _positive(time, ("time",), key)
    points = time_points(design) or 1
    if points > limits.TIME_POINTS:
        key, what = ("periods", "periods") if time.periods else ("horizon", "time points")
        message = (
            f"The design has {points:,} {what}, and the limit is {limits.TIME_POINTS:,}. Use longer steps."
        )
        yield Problem(message, ("time", key))
    elif time.discount <= -1 or -(points - 1) * math.log10(1 + time.discount) > 9:
        yield _wrong(("time", "discount"), "a rate such as 0.08", time.discount)


def _equipment(equipment: Equipment, path: Path) -> Iterator[Problem]:
    yield from _range(equipment.size, (*path, "size"))
    yield from _range(equipment.count, (*path, "count"))
    for count in {equipment.count.min, equipment.count.max}:
        if math.isfinite(count) and count != round(count):
            yield _wrong((*path, "count"), "a whole number", count)
    yield from _not_negative(equipment, path, "cleaning")
    for index, changeover in enumerate(equipment.changeovers):
        yield from _not_negative(changeover, (*path, "changeovers", index), "time")
    for index, down in enumerate(equipment.downtime):
        at = (*path, "downtime", index)
        yield from _not_negative(down, at, "start")
        yield from _positive(down, at, "unit")
        if down.end < down.start:
            yield _wrong((*at, "end"), f"a time after its start of {down.start:g}", down.end)


def _body(body: Body, path: Path) -> Iterator[Problem]:
    for side in ("inputs", "outputs"):
        for material, stream in getattr(body, side).items():
            if (stream.ratio or 0) < 0 or (stream.delay or 0) < 0:
                yield from _not_negative(stream, (*path, side, material), "ratio", "delay")
            yield from _range(stream, (*path, side, material))
    yield from _range(body.flow, (*path, "flow"))
    yield from _positive(body, path, "duration")
    for quality, fraction in body.removal.items():
        if not 0 <= fraction <= 1:
            yield _wrong((*path, "removal", quality), "a fraction from 0 to 1", fraction)
    if body.expansion is not None:
        yield from _not_negative(body.expansion, (*path, "expansion"), "max", "initial")
    for name, use in body.equipment.items():
        yield from _range(use.flow, (*path, "equipment", name, "flow"))
        yield from _positive(use, (*path, "equipment", name), "duration")
    for name, usage in body.uses.items():
        yield from _not_negative(usage, (*path, "uses", name), "fixed", "per_flow")
