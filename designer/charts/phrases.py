"""Settings in a few words: ranges, limits and prices, with their units."""

import math
from collections.abc import Collection, Iterable
from functools import lru_cache

from designer.charts.formatting import rounded
from designer.charts.in_force import Ends
from designer.design.fields import Range
from designer.design.labels import material_unit
from designer.design.measures import parse_measure
from designer.design.schema import Design
from designer.result import Batch


def amount_unit(design: Design, material: str | None = None) -> str:
    """What the drawings measure a material in. With no material: a process's flow, or a unit's size."""
    return material_unit(design, material or "")


def rate_unit(design: Design) -> str:
    """Of a continuous process's flow."""
    return f"{design.units.amount}/{design.units.time}" if design.units.amount and design.units.time else ""


def work_done(design: Design, batches: Collection[Batch]) -> str:
    """Such as "3 batches", or for a continuous process "4 h of running"."""
    count = sum(not batch.continuous for batch in batches)
    running = math.fsum(batch.end - batch.start for batch in batches if batch.continuous)
    stretch = f"{span([running], design.units.time)} of running" if running else ""
    return ", ".join(
        filter(None, (f"{count:,} batch{'es' * (count != 1)}" * bool(count or not running), stretch))
    )


def entries(series: float | tuple[float, ...]) -> tuple[float, ...]:
    return (series or (0.0,)) if isinstance(series, tuple) else (series,)


def words(*parts: str) -> str:
    return " ".join(filter(None, parts))


def span(values: Iterable[float], unit: str = "") -> str:
    """Such as "2 h", or "2–4 h". Empty if there are no values."""
    ordered = sorted(values)
    if not ordered:
        return ""
    return _from_to(ordered[0], ordered[-1], unit)


@lru_cache(maxsize=4096)
def _from_to(least: float, most: float, unit: str) -> str:
    low, high = ("∞" if each == math.inf else rounded(each, 6) for each in (least, most))
    return words(low if low == high else f"{low}{' to ' if least < 0 else '–'}{high}", unit)


def limits(least: Collection[float], most: Collection[float], unit: str) -> str:
    """Each limit may itself have several values, by option or by time. Empty if nothing is limited."""
    low, high = span(least) * any(least), span(most) * any(each < math.inf for each in most)
    if low and high and len({*least}) == len({*most}) == 1:
        return span([*least, *most], unit)
    text = ", ".join(f"{sign} {each}" for sign, each in (("≥", low), ("≤", high)) if each)
    return text and words(text, unit)


def within(ranges: Collection[Range | Ends], unit: str) -> str:
    return limits([each.min for each in ranges], [each.max for each in ranges], unit)


def each_time(design: Design, limit: str) -> str:
    """A limit, with the words that say that it holds again at every period or time point."""
    if not limit or design.time is None:
        return limit
    if design.kind == "planning":
        return f"{limit} each period"
    step, unit = design.time.step, design.units.time
    if not unit or isinstance(step, str):
        return f"{limit} each step"
    return f"{limit} each {unit}" if step == 1 else f"{limit} every {span([step], unit)}"


def price(design: Design, values: Iterable[float], material: str | None = None) -> str:
    money, amount = design.units.money, amount_unit(design, material)
    if money and amount:
        return span(values, f"{money}/({amount})" if "/" in amount else f"{money}/{amount}")
    return span(values, money)


def totals_note(design: Design) -> str:
    """What the amounts on a solved drawing are."""
    if design.time is None:
        measure = parse_measure(design.units.amount, with_unknown=True)
        is_rate = measure is not None and "time" in measure.dimensions
        return f"Amounts are for each {design.units.time}" if design.units.time and not is_rate else ""
    if design.time.periods is not None:
        return f"Amounts are totals over {design.time.periods:,} period{'s' * (design.time.periods != 1)}"
    horizon = span([design.time.horizon or 0.0], design.units.time)
    return f"Amounts are totals over {horizon if design.units.time else 'the horizon'}"
