"""The stream table as a simulator prints it, and each unit's conversion and recovery."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from designer.charts.facts import links
from designer.charts.formatting import with_unit
from designer.charts.mixtures import performance
from designer.charts.mixtures.contents import Contents, added, drawn_from, other_basis
from designer.charts.table import Row, Table, table_of, time_column
from designer.design.hierarchy import as_built
from designer.design.measures import is_molar
from designer.design.schema import Design
from designer.result import Result


@dataclass(frozen=True)
class _Stream:
    name: str
    source: str
    target: str
    contents: Contents


def _streams(design: Design, result: Result) -> Iterator[_Stream]:
    """One for each mixture, or if it goes several ways, one for each of those."""
    into, onward = defaultdict(list), defaultdict(list)
    for link in links(design, result) if design.components else ():
        if any(link.components.values()):
            into[link.target].append(link.source)
            onward[link.source].append((link.target, link.components))
    for name, flows in result.materials.items():
        ends = {"(sold)": flows.sold, "(delivered)": flows.ordered} if flows.composition else {}
        ways = onward[name] + [
            (end, drawn_from(result, name, each)) for end, each in ends.items() if any(each)
        ]
        sources = ["(bought)"] * any(flows.bought) + ["(stock)"] * bool(flows.initial) + into[name]
        if flows.composition and flows.level[-1]:
            left = [0.0] * (len(flows.level) - 1) + [flows.level[-1]]
            ways.append(("(stock)", drawn_from(result, name, left)))
        for target, contents in ways:
            title = name if len(ways) == 1 else f"{name} → {target.strip('()')}"
            yield _Stream(title, ", ".join(dict.fromkeys(sources)), target, contents)


def _across(design: Design, result: Result, title: str, shown: Callable[[Contents], Contents]) -> Table:
    streams = list(_streams(design, result))
    columns, present = [shown(each.contents) for each in streams], added(each.contents for each in streams)
    rows: list[Row] = [
        ("From", *(each.source for each in streams)),
        ("To", *(each.target for each in streams)),
    ]
    rows += [
        (name, *(each.get(name) or None for each in columns))
        for name in design.components
        if present.get(name)
    ]
    rows.append(
        (with_unit("Total", design.units.amount), *(math.fsum(each.contents.values()) for each in streams))
    )
    if (basis := other_basis(design)) and basis.word == "mass":
        rows.append(
            (
                with_unit("Mass", basis.unit),
                *(math.fsum(basis.of(each.contents).values()) for each in streams),
            )
        )
    names = ("Stream", *(each.name for each in streams))
    return Table(title, names, ("",) * len(names), tuple(rows) if streams else (), has_names_across=True)


def _in_percent(contents: Contents) -> Contents:
    whole = math.fsum(contents.values())
    return {name: 100 * amount / whole for name, amount in contents.items() if amount}


def amounts(design: Design, result: Result) -> Table:
    return _across(design, result, "Component amounts", lambda contents: contents)


def mole_shares(design: Design, result: Result) -> Table:
    return _shares(design, result, "Mole percent", is_molar(design.units.amount))


def mass_shares(design: Design, result: Result) -> Table:
    return _shares(design, result, "Mass percent", not is_molar(design.units.amount))


def _shares(design: Design, result: Result, title: str, is_own_basis: bool) -> Table:
    basis = None if is_own_basis else other_basis(design)
    table = _across(design, result, title, lambda each: _in_percent(basis.of(each) if basis else each))
    return table if is_own_basis or basis else replace(table, rows=())


STREAM_TABLES = {"component_amounts": amounts, "mole_percent": mole_shares, "mass_percent": mass_shares}


def conversions(design: Design, result: Result) -> Table:
    rows = (
        (
            name,
            each.reaction,
            each.equation,
            each.of,
            None if each.share is None else 100 * each.share,
            each.used,
        )
        for name in (result.processes if design.components else ())
        for each in performance.conversions(design, result, name)
    )
    names = dict.fromkeys(("process", "reaction", "equation", "of"), "")
    return table_of("Conversions", {**names, "conversion": "%", "reacted": design.units.amount}, rows)


def recoveries(design: Design, result: Result) -> Table:
    rows = (
        (name, component, material, 100 * share, math.fsum(process.components[material][component]))
        for name, process in result.processes.items()
        for component, shares in performance.recoveries(result, name).items()
        for material, share in shares.items()
    )
    names = dict.fromkeys(("process", "component", "to"), "")
    return table_of("Recoveries", {**names, "recovery": "%", "amount": design.units.amount}, rows)


def balances(design: Design, result: Result) -> Table:
    """For the units that change what they take."""

    def rows() -> Iterator[Row]:
        for name, process in result.processes.items():
            if process.components and (process.extents or as_built(design, name, result.decisions).yields):
                into, out = (
                    performance.entering(result, name),
                    added(performance.leaving(result, name).values()),
                )
                for each in design.components:
                    taken, made = into.get(each, 0.0), out.get(each, 0.0)
                    if taken or made:
                        is_used_up = taken - made > 1e-9 * taken
                        yield name, each, taken, made, 100 * (1 - made / taken) if is_used_up else None

    amounts = dict.fromkeys(("in", "out"), design.units.amount)
    return table_of(
        "Reactor balances", {"process": "", "component": "", **amounts, "conversion": "%"}, rows()
    )


def unit_variables(design: Design, result: Result) -> Table:
    rows: Iterator[Row] = (
        (name, variable, *[time] * bool(design.time), value)
        for name, process in result.processes.items()
        if process.variables
        for time, values in performance.runs(result, name)
        for variable, value in values.items()
    )
    when = time_column(design) if design.time else {}
    return table_of("Process variables", {"process": "", "variable": "", **when, "value": ""}, rows)
