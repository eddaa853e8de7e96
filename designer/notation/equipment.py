"""Units and their sizes, occupancy, cleaning, downtime, utilities and the makespan."""

from collections.abc import Sequence

from designer.design.schema import Equipment
from designer.notation.outline import Outline
from designer.notation.symbols import ANY_EQUIPMENT, ANY_PROCESS, Symbols, T
from designer.notation.tree import (
    Node,
    Part,
    Piece,
    either,
    for_all,
    joined,
    letter,
    linear,
    name,
    row,
    sum_over,
    term,
    within,
)

_EARLIER, _UNIT, _OTHER_PROCESS, _COUNT = letter("s"), letter("u"), letter("r"), letter("m")


def is_sized(equipment: Equipment) -> bool:
    return equipment.cost.per_size != 0 and equipment.size.min < equipment.size.max


def has_cost(equipment: Equipment) -> bool:
    return any((equipment.cost.fixed, equipment.cost.per_unit, equipment.cost.per_size))


def equipment_part(symbols: Symbols, item: str, processes: Sequence[Outline]) -> Part:
    lines = _units(symbols, item)
    busy = [
        while_running(process.value("duration", item), symbols("starts", process.name, item, _EARLIER))
        for process in processes
        if item in process.equipment
    ]
    if busy:
        lines.append(for_all(row(joined("+", busy), "≤", symbols("units", item)), T))
    return Part(item, ("equipment", item), lines + _cleaning(symbols, item) + _downtime(symbols, item))


def while_running(duration: Piece, amount: Node) -> Node:
    """The total over the batches that hold a unit at time t."""
    return row(sum_over(T, "−", duration, "<", _EARLIER, "≤", T), amount)


def _units(symbols: Symbols, item: str) -> list[Node]:
    equipment = symbols.design.equipment[item]
    count, size, cost = equipment.count, equipment.size, equipment.cost
    units, unit_size, paid = (symbols(meaning, item) for meaning in ("units", "size", "fixed"))
    none = [joined("=", [units, *([paid] if has_cost(equipment) else []), 0])]
    if not count.max:
        return none
    least = max(1, count.min)
    several = least < count.max
    installed = [symbols.taken((item,)), row(units, "=", _COUNT if several else least)]
    installed += within(unit_size, size.min, size.max) if is_sized(equipment) else []
    if has_cost(equipment):
        sized = unit_size if is_sized(equipment) else size.min
        terms = [(cost.fixed, None), (cost.per_unit, units), (cost.per_size, row(units, "⋅", sized))]
        installed.append(row(paid, "=", linear(terms)))
    if count.min == count.max:
        return installed
    some = term(installed, ranging=row(least, "≤", _COUNT, "≤", count.max) if several else None)
    return [either([some] if count.min else [some, term([row("¬", symbols.taken((item,))), *none])])]


def _cleaning(symbols: Symbols, item: str) -> list[Node]:
    equipment, timeline = symbols.design.equipment[item], symbols.timeline

    def apart(before: Node, after: Node, time: float, *pairs: Piece) -> Node:
        both = [symbols("starts", each, item, _UNIT, at) for each, at in ((before, _EARLIER), (after, T))]
        duration, rounded = symbols("duration", before, item), timeline.steps_up(time) * timeline.step
        window = row(_EARLIER, "<", T, "<", _EARLIER, "+", duration, "+", rounded)
        return for_all(row(joined("+", both), "≤", 1), *pairs, _UNIT, ",", window)

    special = [(name(each.source), name(each.target), each.time) for each in equipment.changeovers]
    lines = [apart(*changeover) for changeover in special if changeover[2]]
    if equipment.cleaning:
        pairs: list[Piece] = [ANY_PROCESS, "≠", _OTHER_PROCESS, ","]
        if special:
            excepted = joined(",", (row("(", before, ",", after, ")") for before, after, _ in special))
            pairs += ["(", ANY_PROCESS, ",", _OTHER_PROCESS, ")", "∉", "{", excepted, "}", ","]
        lines.append(apart(ANY_PROCESS, _OTHER_PROCESS, equipment.cleaning, *pairs))
    return lines


def _downtime(symbols: Symbols, item: str) -> list[Node]:
    timeline, lines = symbols.timeline, []
    for down in symbols.design.equipment[item].downtime:
        if down.start < down.end:
            start = timeline.steps_down(down.start) * timeline.step
            end = timeline.steps_up(down.end) * timeline.step
            starts = symbols("starts", ANY_PROCESS, item, *([down.unit] if down.unit else []), T)
            window = row(start, "−", symbols("duration", ANY_PROCESS, item), "<", T, "<", end)
            lines.append(for_all(row(starts, "=", 0), ANY_PROCESS, ",", window))
    return lines


def utility_in_use(symbols: Symbols, item: str, processes: Sequence[Outline]) -> Node:
    used = []
    for process in processes:
        users = [built for built in process.leaves if item in built.uses]
        if symbols.design.kind != "schedule":
            used += [symbols("use", process.name, item, *symbols.now)] if users else []
            continue
        for equipment in dict.fromkeys(each for built in users for each in built.equipment):
            amount = symbols("use", process.name, item, equipment, _EARLIER)
            used.append(while_running(process.value("duration", equipment), amount))
    return symbols.always(
        row(symbols("total use", item, *symbols.now), "=", linear((1, each) for each in used))
    )


def makespan_lines(symbols: Symbols, makespan: Node) -> list[Node]:
    """The plant is open from 0 until the last batch ends."""
    step, pair = symbols.timeline.step, (ANY_PROCESS, ANY_EQUIPMENT)
    now, later = symbols("open", T), symbols("open", row(T, "+", step))
    duration = symbols("duration", *pair)
    busy = row(sum_over(ANY_PROCESS), while_running(duration, symbols("starts", *pair, _EARLIER)))
    ending = row(sum_over(joined(",", pair)), symbols("starts", *pair, row(T, "+", step, "−", duration)))
    return [
        row(makespan, "=", linear([(step, row(sum_over(T), now))])),
        for_all(row(busy, "≤", symbols("units", ANY_EQUIPMENT), ("thin",), now), ANY_EQUIPMENT, ",", T),
        for_all(row(0, "≤", now, "−", later, "≤", ending), T),
    ]
