"""[installed: its options, nested, and then how it runs] or [absent]."""

import math
from collections.abc import Iterable

from designer.builder.variants import OpenChoice, Variant, choices_of
from designer.design.hierarchy import Built
from designer.design.schema import ProcessCost
from designer.notation.algebra import Algebra
from designer.notation.equipment import is_sized
from designer.notation.outline import Outline, timing
from designer.notation.symbols import T, dotted
from designer.notation.tree import (
    Node,
    Part,
    Piece,
    either,
    for_all,
    joined,
    letter,
    linear,
    row,
    term,
    within,
)

_STARTED, _BATCH = letter("n"), letter("k")


def process_part(process: Outline) -> Part:
    symbols, name = process.symbols, process.name
    path, installed = ("processes", name), symbols.taken((name,))
    present = term([installed, *_variant(process, process.tree)], path)
    absent = [row("¬", installed), symbols.always(row(symbols("flow", name, *symbols.now), "=", 0))]
    if process.costs:
        absent.append(joined("=", [*process.costs, 0]))
    required = [installed] if symbols.design.processes[name].required else []
    return Part(name, path, [either([present, term(absent)]), *required])


def _variant(process: Outline, variant: Variant) -> list[Node]:
    symbols, built = process.symbols, variant.built
    if variant.choice is not None:
        options = zip(variant.choice.options(), variant.branches, strict=True)
        return [
            either(
                term([symbols.taken(decision), *_variant(process, branch)], path)
                for (decision, path, _), branch in options
            )
        ]
    lines = _paid_once(process, sum(cost.fixed for _, cost in built.costs), process.name)
    lines += process.definitions(built)
    if symbols.design.kind == "steady":
        lines += _run(process, built, ())
    elif symbols.design.kind == "planning":
        lines += _periods(process, built)
    else:
        lines += [_batches(process, built, equipment) for equipment in built.equipment]
    return lines + _add_ons(process, variant.add_ons)


def _paid_once(process: Outline, amount: float, *indices: Piece, meaning: str = "fixed") -> list[Node]:
    if not amount:
        return []
    symbol = process.symbols(meaning, *indices)
    process.costs[symbol] = None
    return [row(symbol, "=", amount)]


def _add_ons(process: Outline, add_ons: Iterable[OpenChoice]) -> list[Node]:
    """Choices that only add costs or equations stand beside each other, and are not nested."""
    symbols, lines = process.symbols, []
    algebra = Algebra(symbols, process.name)
    for add_on in add_ons:
        terms = []
        for decision, path, body in add_on.options():
            inner = [symbols.taken(decision), *_paid_once(process, body.cost.fixed, dotted(add_on.decision))]
            if paid := _running_costs(algebra, [body.cost], None):
                process.timed_costs[symbols("extra", dotted(add_on.decision))] = None
                inner.append(row(symbols("extra", dotted(add_on.decision)), "=", linear(paid)))
            inner += [line for text in body.equations for line in algebra.equation(text)]
            terms.append(term(inner + _add_ons(process, choices_of(body, decision, path)), path))
        lines.append(either(terms))
    return lines


def _running_costs(
    algebra: Algebra, costs: list[ProcessCost], count: Node | None
) -> list[tuple[float, Piece | None]]:
    paid: list[tuple[float, Piece | None]] = [
        (sum(cost.per_run for cost in costs), count),
        (sum(cost.per_flow for cost in costs), algebra.expression("flow")),
    ]
    formulas = [algebra.expression(cost.formula) for cost in costs if cost.formula]
    paid += [
        (1, row("(", formula, ")") if formula[1:2] == (("sign", "−"),) else formula) for formula in formulas
    ]
    return [each for each in paid if each[0]]


def _run(process: Outline, built: Built, run: tuple[Piece, ...], count: Node | None = None) -> list[Node]:
    """What holds while it runs. With a `count`, the amounts are the totals of that many equal batches."""
    symbols, name = process.symbols, process.name
    algebra, flow = Algebra(symbols, name, run), symbols("flow", name, *run)
    lines = within(flow, built.flow.min, built.flow.max, count)
    paid = _running_costs(algebra, [cost for _, cost in built.costs], count)
    for side, material, stream in built.streams():
        amount = symbols(side, name, material, *run)
        if stream.ratio is not None:
            lines.append(row(amount, "=", linear([(stream.ratio, flow)])))
        lines += within(amount, stream.min, stream.max, count)
        paid += [(stream.cost, amount)] if stream.cost else []
    if all(stream.ratio is None for _, _, stream in built.streams()):
        inputs = linear((1, symbols("inputs", name, material, *run)) for material in built.inputs)
        lines.append(row(flow, "=", inputs))
    lines += [line for _, text in built.equations for line in algebra.equation(text)]
    for utility, use in built.uses.items():
        used = linear([(use.fixed, count), (use.per_flow, flow)])
        lines.append(row(symbols("use", name, utility, *run), "=", used))
    if paid:
        process.timed_costs[symbols("running", name, *symbols.now)] = None
        lines.append(row(symbols("running", name, *run), "=", linear(paid)))
    return lines


def _periods(process: Outline, built: Built) -> list[Node]:
    symbols, name, expansion = process.symbols, process.name, built.expansion
    operates, flow = symbols("operates", name, T), symbols("flow", name, T)
    running, idle = [operates, *_run(process, built, (T,))], [row("¬", operates), row(flow, "=", 0)]
    if expansion is None:
        return [either([term(running), term(idle)], T)]
    expands, added, capacity = (symbols(each, name, T) for each in ("expands", "added", "capacity"))
    growing = [expands, *within(added, 0, expansion.max)]
    if expansion.fixed or expansion.per_size:
        process.timed_costs[cost := symbols("growing", name, T)] = None
        growing.append(row(cost, "=", linear([(expansion.fixed, None), (expansion.per_size, added)])))
    running.append(either([term(growing), term([row("¬", expands), row(added, "=", 0)])]))
    return [
        row(symbols("capacity", name, 0), "=", expansion.initial),
        for_all(row(capacity, "=", symbols("capacity", name, row(T, "−", 1)), "+", added), T),
        for_all(row(flow, "≤", capacity), T),
        either([term(running), term([*idle, row(added, "=", 0)])], T),
    ]


def _batches(process: Outline, whole: Built, equipment: str) -> Node:
    symbols, name, built = process.symbols, process.name, whole.on(equipment)
    units = symbols.design.equipment[equipment]
    starts = symbols("starts", name, equipment, T)
    several = units.count.max > 1
    # Batches that start together may as well be equal, unless equations could favour unequal ones.
    one_by_one = several and bool(built.equations or any(cost.formula for _, cost in built.costs))
    run = (equipment, T, _BATCH) if one_by_one else (equipment, T)
    count = _STARTED if several and not one_by_one else None

    flow, lines = symbols("flow", name, *run), _run(process, built, run, count)
    if is_sized(units):
        lines.insert(0, row(flow, "≤", *([count, ("thin",)] if count else []), symbols("size", equipment)))
    elif units.size.max < math.inf:
        lines = within(flow, 0, units.size.max, count) + lines
    if one_by_one:
        lines = [either([term(lines)], _BATCH, "≤", _STARTED)]
    ranging = row(1, "≤", _STARTED, "≤", units.count.max) if several else None
    started = term([row(starts, "=", _STARTED if several else 1), *lines], ranging=ranging)
    idle = term([row(starts, "=", 0), row(symbols("flow", name, equipment, T), "=", 0)])
    duration, delays = timing(symbols, built)
    latest = symbols.timeline.times[-1] - max([duration, *delays.values()])
    batches = either([started, idle], T, "≤", latest)

    used = _paid_once(process, whole.equipment[equipment].cost.fixed, name, equipment, meaning="setup")
    if not used:
        return batches
    total = symbols("starts", name, equipment)
    return either([term([row(total, "≥", 1), *used, batches]), term([row(total, "=", 0)])])
