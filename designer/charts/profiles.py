"""Lanes of amounts over time: tanks, purchases and sales, utilities, and capacity by period."""

import math
from collections.abc import Sequence

from designer.charts.colours import PALETTE, blend, process_colours
from designer.charts.facts import NOTHING, options_of_run, options_taken
from designer.charts.formatting import measured, rounded
from designer.charts.lanes import Lane, Lanes, Span
from designer.charts.phrases import price, rate_unit
from designer.charts.scene.shapes import Hint
from designer.design.fields import at
from designer.design.labels import material_unit, utility_unit
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.design.wastes import fate_of
from designer.result import Result, Series

_MOST_BARS, _OVERVIEW_BARS = 750, 180
_TRADES = {"bought": PALETTE[5], "sold": PALETTE[2], "ordered": PALETTE[0]}


def time_extent(design: Design) -> Span:
    """The same for every chart over time, with a margin for what holds before the start and at the end."""
    timeline = Timeline.of(design)
    first, last = timeline.times[0], timeline.times[-1]
    step = 0.0 if design.is_continuous else timeline.step
    margin = 0.5 if design.kind == "planning" else max(0.4 * step, (last - first) / 80)
    return first - margin, last + margin


def _spans(design: Design, result: Result) -> list[Span]:
    """For how long each point's value holds."""
    if design.kind == "planning":
        return [(time - 0.5, time + 0.5) for time in result.times]
    return list(zip(result.times, [*result.times[1:], time_extent(design)[1]], strict=True))


def _when(design: Design, time: float) -> str:
    return f"Period {time:g}" if design.kind == "planning" else f"At {measured(time, design.units.time, 6)}"


def _steps(
    lanes: Lanes, lane: Lane, spans: Sequence[Span], values: Sequence[float], colour: str, dash: str = "solid"
) -> None:
    """A line that is level over each span, and broken where there is no limit."""
    pairs = zip(spans, values, strict=True)
    lanes.line(
        [(x, lane.y(value) if value < math.inf else math.nan) for span, value in pairs for x in span],
        colour,
        1.6,
        dash,
    )


def _area(
    lanes: Lanes,
    lane: Lane,
    spans: Sequence[Span],
    values: Sequence[float],
    hints: Sequence[Hint],
    colour: str,
    ends: Sequence[float] = (),
) -> None:
    """With `ends`, each value runs evenly to its end through its span."""
    fill = blend(colour, lanes.theme.paper, 0.28)
    for span, value, end, hint in zip(spans, values, ends or values, hints, strict=True):
        lanes.bar(span, (lane.y(min(value, end)), lane.bottom), fill, hint, reach=lane.top)
        if value != end:
            lanes.wedge(span, (lane.y(value), lane.y(end)), fill)
    sides = zip(spans, values, ends or values, strict=True)
    lanes.line(
        [(x, lane.y(y)) for span, *both in sides for x, y in zip(span, both, strict=True)], colour, 1.6
    )


def _is_long(result: Result) -> bool:
    return len(result.times) > _MOST_BARS


def _overview(
    lanes: Lanes, lane: Lane, design: Design, times: Series, values: Series, hint: Hint, colour: str
) -> None:
    """For a long series: a line through every value, and a bar with the mean of each stretch."""
    (name, unit), width = hint, math.ceil(len(times) / _OVERVIEW_BARS)
    fill = blend(colour, lanes.theme.paper, 0.28)
    for first in range(0, len(times), width):
        part, until = values[first : first + width], times[min(first + width, len(times) - 1)]
        mean, when = math.fsum(part) / len(part), f"{_when(design, times[first])} to {until:g}"
        told = (name, when, f"Mean {measured(mean, unit)}, from {rounded(min(part))} to {rounded(max(part))}")
        lanes.bar((times[first], until), (lane.y(mean), lane.bottom), fill, told, reach=lane.top)
    lanes.line([(time, lane.y(value)) for time, value in zip(times, values, strict=True)], colour, 0.6)


def tanks_of(result: Result) -> list[str]:
    return [name for name in result.materials if (name, "storage") in result.decisions]


def add_tanks(lanes: Lanes, design: Design, result: Result) -> None:
    spans = _spans(design, result)
    whens = [_when(design, time) for time in result.times]
    lanes.heading("Tank levels, against capacity (dashed)")
    for name in tanks_of(result):
        flows, unit = result.materials[name], material_unit(design, name)
        capacity = "no limit" if flows.size is None else f"tank {measured(flows.size, unit)}"
        levels, ends, held, times = list(flows.level), list(flows.carried), spans, whens
        if design.kind == "schedule":
            ends = ends and [flows.initial, *ends]
            levels, held, times = (
                [flows.initial, *levels],
                [(lanes.extent[0], 0.0), *spans],
                ["At first", *whens],
            )
        lane = lanes.scale(name, max(flows.size or 0.0, *levels, *ends), unit, capacity)
        if _is_long(result):
            _overview(lanes, lane, design, result.times, flows.level, (name, unit), lanes.theme.accent)
        else:
            hints = [
                (name, f"{when}: {measured(level, unit, 6)}", capacity.capitalize())
                for when, level in zip(times, levels, strict=True)
            ]
            _area(lanes, lane, held, levels, hints, lanes.theme.accent, ends)
        if NOTHING < (peak := max(levels)) < 0.999 * lane.most and peak >= max(ends, default=0.0):
            # Above a low peak, and beneath one that is near the dashed line.
            y = lane.y(peak) + 13 * (peak > lane.most / 2)
            lanes.remark((sum(held[levels.index(peak)]) / 2, y), rounded(peak, 3))
        if flows.size is not None:
            _steps(lanes, lane, [lanes.extent], [flows.size], lanes.theme.bad, "dashed")


def trades_of(result: Result) -> list[tuple[str, str]]:
    """(material, field of its result)."""
    return [
        (name, side)
        for side in _TRADES
        for name, flows in result.materials.items()
        if max(getattr(flows, side)) > NOTHING
    ]


def add_trades(lanes: Lanes, design: Design, result: Result) -> None:
    half = 0.3 * Timeline.of(design).step
    half = min(half, (lanes.extent[1] - lanes.extent[0]) / 70) if design.kind == "schedule" else half
    lanes.heading("Amounts bought and sold")
    for name, side in trades_of(result):
        amounts, material = getattr(result.materials[name], side), design.materials[name]
        unit = material_unit(design, name)
        verb, trade = (
            {"sold": fate_of(design, name), "ordered": "delivered"}.get(side, side),
            {"bought": material.buy, "sold": material.sell}.get(side),
        )
        lane = lanes.scale(name, max(amounts), unit, f"{verb} {measured(sum(amounts), unit, 3)}", 28)
        if _is_long(result):
            _overview(lanes, lane, design, result.times, amounts, (name, unit), _TRADES[side])
            continue
        for point, (time, amount) in enumerate(zip(result.times, amounts, strict=True)):
            if amount > NOTHING:
                paid = [f"Price {price(design, [at(trade.price, point)], name)}"] if trade else []
                hint = (name, f"{_when(design, time)}: {measured(amount, unit, 6)} {verb}", *paid)
                lanes.bar(
                    (time - half, time + half),
                    (lane.y(amount), lane.bottom),
                    _TRADES[side],
                    hint,
                    reach=lane.top,
                )


def add_utilities(lanes: Lanes, design: Design, result: Result) -> None:
    spans = _spans(design, result)
    lanes.heading("Utilities, against their limit (dashed)")
    for name, amounts in result.utilities.items():
        unit = utility_unit(design, name)
        limits = [at(design.utilities[name].limit, point) for point in range(len(amounts))]
        most = max([*amounts, *filter(math.isfinite, limits)])
        lane = lanes.scale(name, most, unit, f"peak {measured(max(amounts), unit)}")
        _steps(lanes, lane, spans, limits, lanes.theme.bad, "dashed")
        if _is_long(result):
            _overview(lanes, lane, design, result.times, amounts, (name, unit), PALETTE[7])
            continue
        hints = [
            (
                name,
                f"{_when(design, time)}: {measured(amount, unit, 6)}",
                f"Limit {measured(limit, unit, 6)}" if limit < math.inf else "No limit",
            )
            for time, amount, limit in zip(result.times, amounts, limits, strict=True)
        ]
        _area(lanes, lane, spans, amounts, hints, PALETTE[7])


def by_period(design: Design, result: Result) -> list[str]:
    """The processes that have a flow at each time, rather than batches."""
    return [
        name for name in result.processes if design.kind == "planning" or design.processes[name].continuous
    ]


def add_capacities(lanes: Lanes, design: Design, result: Result) -> None:
    theme, colours, unit = lanes.theme, process_colours(design), design.units.amount
    has_capacity = any(process.capacity for process in result.processes.values())
    heading, unit = ("Flow by period", unit) if design.kind == "planning" else ("Rates", rate_unit(design))
    lanes.heading(heading + ", within capacity (line); + is capacity added" * has_capacity)
    spans = _spans(design, result)
    for name in by_period(design, result):
        process = result.processes[name]
        options = " · ".join(option for _, option in options_taken(result, name))
        lanes.space(12 * bool(process.capacity))
        lane = lanes.scale(name, max([*process.flow, *process.capacity]), unit, options, 56)
        if _is_long(result):
            _overview(lanes, lane, design, result.times, process.flow, (name, unit), colours[name])
        for point, (time, flow) in (
            () if _is_long(result) else enumerate(zip(result.times, process.flow, strict=True))
        ):
            added = process.added[point] if process.added else 0.0
            state = f"flow {measured(flow, unit, 6)}" if process.running[point] else "idle"
            hint = [name, f"{_when(design, time)}: {state}"]
            own = process.options[point] if process.options else ()
            hint += [
                f"{choice}: {option}" for choice, option in options_of_run(design, result, name, own) if own
            ]
            hint += [f"Capacity {measured(process.capacity[point], unit, 6)}"] if process.capacity else []
            hint += [f"Added {measured(added, unit, 6)}"] if added > NOTHING else []
            share = 0.5 if has_capacity and added <= NOTHING else 1.0
            if added > NOTHING:
                lanes.remark((time, lane.y(process.capacity[point])), f"+{rounded(added, 3)}")
            fill = blend(colours[name], theme.paper, share)
            lanes.bar(
                (time - 0.42, time + 0.42) if design.kind == "planning" else spans[point],
                (lane.y(flow), lane.bottom),
                fill,
                tuple(hint),
                [" · ".join(each[-1] for each in own)] * (bool(own) and flow > 0.3 * lane.most),
                reach=lane.top,
            )
        if process.capacity:
            _steps(lanes, lane, spans, process.capacity, theme.ink)
