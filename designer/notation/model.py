"""The whole model, section by section."""

import math
from collections import defaultdict
from collections.abc import Sequence

from designer.design.checks import size
from designer.design.goal import totals_in_goal
from designer.design.hierarchy import Decision, top_options
from designer.design.problems import DesignError, Path
from designer.design.schema import Choice, Design
from designer.notation.algebra import Algebra, free_symbol
from designer.notation.equipment import equipment_part, has_cost, makespan_lines
from designer.notation.network import Network, Terms
from designer.notation.outline import Outline
from designer.notation.processes import process_part
from designer.notation.symbols import Symbols, T, dotted
from designer.notation.tree import (
    Node,
    Part,
    Piece,
    Section,
    either,
    joined,
    linear,
    name,
    row,
    scripts,
    sum_over,
    term,
    words,
)

CONVENTIONS = (
    "Exactly one bracket of each disjunction holds, and none if the bracket around it does not. "
    "Amounts are never negative, and are zero where no bracket that holds mentions them. "
    "A symbol that lacks one of its indices is the sum over that index."
)


def typeset(design: Design) -> list[Section]:
    """What the builder writes for a design, indexed over time. Empty sections are left out."""
    if too_large := list(size.blockers(design)):
        raise DesignError(too_large)
    symbols = Symbols(design)
    processes = [Outline(symbols, each) for each in design.processes]
    network, algebra = Network(symbols, processes), Algebra(symbols)
    sections = [
        Section("Materials", [network.material(each) for each in design.materials]),
        Section("Pipes", [network.pipe(index) for index in range(len(design.pipes))]),
        Section("Processes", _processes(network, processes)),
        Section("Equipment", [equipment_part(symbols, each, processes) for each in design.equipment]),
        Section("Utilities", [network.utility(each) for each in design.utilities]),
        Section("Choices", [_choice_part(symbols, each) for each in design.choices]),
        Section("Equations", _equations(algebra)),
        Section("Logic", _logic(algebra)),
        Section("Variables and parameters", _declarations(design)),
    ]
    # The goal and the legend gather what the other sections have noted.
    goal = Section("Objective", [_goal(network, processes)])
    return [each for each in (goal, *sections, Section("Symbols", _legend(symbols))) if each.parts]


def _processes(network: Network, processes: Sequence[Outline]) -> list[Part]:
    parts = [process_part(process) for process in processes]
    for part, process in zip(parts, processes, strict=True):
        part.lines.extend(network.mixing(process))
    return parts


def _goal(network: Network, processes: Sequence[Outline]) -> Part:
    symbols, design = network.symbols, network.design
    sense = words("max" if design.goal.maximize else "min")
    lines = [row(sense, ("space",), Algebra(symbols).expression(design.goal.expression))]
    for total in totals_in_goal(design):
        if total == "makespan":
            lines += makespan_lines(symbols, name(total))
        else:
            lines.append(row(name(total), "=", _money(network, processes, 1 if total == "cost" else -1)))
    if design.time:
        times = symbols.timeline.times
        listed: Sequence[Piece] = times if len(times) <= 4 else [*times[:2], "…", times[-1]]
        lines.append(row(T, "∈", "{", joined(",", listed), "}"))
    return Part("", ("goal",), lines)


def _money(network: Network, processes: Sequence[Outline], sign: int) -> Node:
    symbols, design, timeline = network.symbols, network.design, network.symbols.timeline

    def signed(terms: Terms) -> Terms:
        """Income comes first in a profit."""
        return sorted(((sign * price, amount) for price, amount in terms if price), key=lambda t: t[0] < 0)

    always = signed(network.paid_always + [(1, cost) for each in processes for cost in each.timed_costs])
    once = [cost for process in processes for cost in process.costs]
    once += [symbols("fixed", each) for each, units in design.equipment.items() if has_cost(units)]
    priced = dict.fromkeys(decision[:-1] for decision, _, option in top_options(design) if option.cost.fixed)
    once += [symbols("fixed", dotted(choice)) for choice in priced]
    last = signed(network.paid_last)

    def worth(exponent: Piece) -> list[Node]:
        return [scripts(row(1 + timeline.discount), above=row(exponent))] if timeline.discount else []

    if design.time and always:
        always = [(1, row(sum_over(T), *worth(row(1, "−", T)), "(", linear(always), ")"))]
    if timeline.discount and last:
        last = [(1, row(*worth(-timeline.last), "(", linear(last), ")"))]
    return linear(always + last + signed(network.paid_once + [(1, cost) for cost in once]))


def _choice_part(symbols: Symbols, item: str) -> Part:
    path = ("choices", item)
    return Part(item, path, [_choice(symbols, symbols.design.choices[item], (item,), path)])


def _choice(symbols: Symbols, choice: Choice, decision: Decision, path: Path) -> Node:
    terms, is_priced = [], any(option.cost.fixed for option in choice.options.values())
    for label, option in choice.options.items():
        inner, inner_path = (*decision, label), (*path, "options", label)
        lines = [symbols.taken(inner), *(symbols.taken((process,)) for process in option.processes)]
        lines += [row(symbols("fixed", dotted(decision)), "=", option.cost.fixed)] if is_priced else []
        lines += [line for text in option.equations for line in Algebra(symbols).equation(text)]
        for key, nested in option.choices.items():
            lines.append(_choice(symbols, nested, (*inner, key), (*inner_path, "choices", key)))
        terms.append(term(lines, inner_path))
    return either(terms)


def _equations(algebra: Algebra) -> list[Part]:
    return [
        Part(f"Equation {index + 1}", ("equations", index), algebra.equation(text))
        for index, text in enumerate(algebra.symbols.design.equations)
    ]


def _logic(algebra: Algebra) -> list[Part]:
    symbols, design = algebra.symbols, algebra.symbols.design
    listing = defaultdict(list)
    for decision, _, option in top_options(design):
        for process in option.processes:
            listing[process].append(symbols.taken(decision))
    parts = [
        Part(process, ("processes", process), [row(symbols.taken((process,)), "⇔", joined("∨", options))])
        for process, options in listing.items()
    ]
    for index, text in enumerate(design.rules):
        parts.append(Part(f"Rule {index + 1}", ("rules", index), [algebra.rule(text)]))
    for text, wanted in design.pins.items():
        parts.append(Part("Pin", ("pins", text), [row(*([] if wanted else ["¬"]), algebra.rule(text))]))
    return parts


def _declarations(design: Design) -> list[Part]:
    parts = []
    for item, variable in design.variables.items():
        symbol = free_symbol(item)
        limits = row(variable.min, "≤", symbol)
        if variable.max < math.inf:
            limits = row(limits, "≤", variable.max)
        whole = row(limits, ("space",), words("integer")) if variable.integer else limits
        parts.append(Part("", ("variables", item), [whole]))
    for item, value in design.parameters.items():
        parts.append(Part("", ("parameters", item), [row(free_symbol(item), "=", value)]))
    return parts


def _legend(symbols: Symbols) -> list[Part]:
    legend = symbols.legend()
    if symbols.design.kind == "schedule":
        indices = "process; e: equipment; u: one of its units; k: one batch; s, t: start times"
        legend.lines.append(words(f"p, r: {indices}"))
    return [legend] if legend.lines else []
