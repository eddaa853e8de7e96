"""A Result as tables."""

from collections.abc import Callable, Iterator
from dataclasses import astuple
from functools import cache, partial
from typing import Any

from designer.charts import economics_tables
from designer.charts.accounts import sized_processes
from designer.charts.facts import NOTHING, links, mean_quality, options_of_run, total_flow
from designer.charts.formatting import goal_label, goal_phrase, status_label
from designer.charts.heat import tables as heat
from designer.charts.mixtures import tables as mixtures
from designer.charts.table import Row, Table, by_material, table_of, time_column
from designer.design.fields import at
from designer.design.hierarchy import Decision, decisions
from designer.design.labels import utility_unit
from designer.design.problems import dotted
from designer.design.schema import Design
from designer.design.wastes import fate_of
from designer.result import Result


def result_tables(design: Design, result: Result) -> dict[str, Any]:
    """The answer as pandas tables, by name. Each has its columns' units in `attrs["units"]`."""
    import pandas

    frames = {}
    for name, table in plain_tables(design, result).items():
        frames[name] = pandas.DataFrame(table.rows, columns=table.columns)
        frames[name].attrs["units"] = dict(zip(table.columns, table.units, strict=True))
    return frames


def plain_tables(design: Design, result: Result) -> dict[str, Table]:
    """The tables that have rows, by name."""
    makers = _OF_A_DESIGN if result.has_design else {}
    tables = {"summary": _summary, **makers, "variables": _variables}
    return {name: table for name, make in tables.items() if (table := make(design, result)).rows}


def _options(design: Design, result: Result, process: str, own: tuple[Decision, ...] = ()) -> str:
    return ", ".join(f"{choice}: {option}" for choice, option in options_of_run(design, result, process, own))


def _summary(design: Design, result: Result) -> Table:
    rows: list[Row] = [
        ("design", design.name),
        ("goal", goal_phrase(design)),
        ("status", status_label(result)),
        ("objective", result.objective),
        ("bound", result.bound),
        *([("unit", unit)] if (unit := goal_label(design)[1]) else []),
        ("gap", result.gap),
        ("seconds", round(result.seconds, 3)),
        ("method", result.method),
        ("form", result.form),
        *(("clashing setting", dotted(path)) for path in result.conflict),
        *(("note", note) for note in result.notes),
    ]
    return table_of("Summary", {"item": "", "value": ""}, rows)


def _decisions(design: Design, result: Result) -> Table:
    kinds = {"processes": "process", "equipment": "equipment", "materials": "tank"}
    taken = set(result.decisions)
    rows = (
        (dotted(decision), "option" if "options" in path[2:] else kinds[str(path[0])], decision in taken)
        for decision, path in decisions(design).items()
    )
    return table_of("Decisions", {"decision": "", "kind": "", "taken": ""}, rows)


def _streams(design: Design, result: Result) -> Table:
    """Totals over time, with purchases first and sales last."""

    def traded(side: str, source: str | None, target: str | None) -> Iterator[Row]:
        for name, flows in result.materials.items():
            amounts, buy = getattr(flows, side), design.materials[name].buy
            quality = mean_quality(flows.quality, amounts)
            if side == "bought" and buy:
                quality = dict.fromkeys(design.qualities, 0.0) | buy.quality
            if sum(amounts) > NOTHING:
                leaves = f"({fate_of(design, name)})" if side == "sold" else target
                yield source or name, leaves or name, name, sum(amounts), *map(quality.get, design.qualities)

    inner = (
        (link.source, link.target, link.material, link.total, *map(link.quality.get, design.qualities))
        for link in links(design, result)
        if link.total
    )
    columns = {"from": "", "to": "", "material": "", "amount": design.units.amount}
    columns |= {f"quality {name}": "" for name in design.qualities}
    rows = [*traded("bought", "(bought)", None), *inner]
    rows += [*traded("sold", None, "(sold)"), *traded("ordered", None, "(delivered)")]
    return by_material(design, table_of("Streams", columns, rows), ["amount"])


def _processes(design: Design, result: Result) -> Table:
    sized = sized_processes(design, result)
    rows = (
        (
            name,
            _options(design, result, name),
            total_flow(design, result, name),
            *[result.sizes.get(name)] * bool(sized),
        )
        for name, process in result.processes.items()
    )
    amounts = dict.fromkeys(("total flow", "size") if sized else ("total flow",), design.units.amount)
    return table_of("Processes", {"process": "", "options": "", **amounts}, rows)


def _equipment(design: Design, result: Result) -> Table:
    def row(name: str) -> Row:
        batches = [batch for batch in result.batches if batch.equipment == name]
        busy = sum(batch.end - batch.start for batch in batches)
        return name, result.equipment[name].count, result.equipment[name].size, len(batches), busy

    units = design.units
    columns = {"equipment": "", "units": "", "size": units.amount, "batches": "", "time in use": units.time}
    return table_of("Equipment", columns, map(row, result.equipment))


def _tanks(design: Design, result: Result) -> Table:
    rows = (
        (name, flows.size, flows.initial, max(flows.initial, *flows.level, *flows.carried), flows.level[-1])
        for name, flows in result.materials.items()
        if (name, "storage") in result.decisions
    )
    amounts = dict.fromkeys(("size", "initial level", "highest level", "final level"), design.units.amount)
    return by_material(design, table_of("Tanks", {"material": "", **amounts}, rows), amounts)


def _batches(design: Design, result: Result) -> Table:
    options = cache(partial(_options, design, result))
    units, waits = design.units, any(each.waited for each in result.batches)
    rows = (
        (
            each.process,
            options(each.process, each.options),
            each.equipment,
            each.unit,
            each.start,
            each.end,
            each.size,
        )
        + (each.leaves,) * waits
        for each in result.batches
    )
    columns = dict.fromkeys(("process", "options", "equipment", "unit"), "")
    columns |= {"start": units.time, "end": units.time, "size": units.amount}
    return table_of("Batches", columns | ({"leaves": units.time} if waits else {}), rows)


def _changeovers(design: Design, result: Result) -> Table:
    columns = dict.fromkeys(("equipment", "unit", "from", "to"), "")
    columns |= {"start": design.units.time, "end": design.units.time, "cost": design.units.money}
    return table_of("Changeovers", columns, map(astuple, result.changeovers))


def _orders(design: Design, result: Result) -> Table:
    rows = (
        (name, each.amount, each.due, max((time for time, _ in each.parts), default=each.due), each.lateness)
        for name, flows in result.materials.items()
        if design.time
        for each in flows.orders
    )
    times = dict.fromkeys(
        ("due", "complete", "late by"), design.units.time if design.kind == "schedule" else ""
    )
    return by_material(design, table_of("Orders", {"material": "", "amount": "", **times}, rows), ["amount"])


def _materials_by_time(design: Design, result: Result) -> Table:
    rows = (
        (name, *row)
        for name, flows in result.materials.items()
        if design.kind != "steady" and any((*flows.bought, *flows.sold, *flows.ordered, *flows.level))
        for row in zip(result.times, flows.bought, flows.sold, flows.ordered, flows.level, strict=True)
    )
    amounts = dict.fromkeys(("bought", "sold", "delivered", "level"), design.units.amount)
    table = table_of("Materials by time", {"material": "", **time_column(design), **amounts}, rows)
    return by_material(design, table, amounts)


def _processes_by_period(design: Design, result: Result) -> Table:
    blank = (None,) * len(result.times)
    rows = (
        (name, *row)
        for name, each in result.processes.items()
        if design.kind == "planning" or design.processes[name].continuous
        for row in zip(
            result.times, each.running, each.flow, each.capacity or blank, each.added or blank, strict=True
        )
    )
    amounts = dict.fromkeys(("flow", "capacity", "added"), design.units.amount)
    return table_of("Processes by period", {"process": "", "period": "", "running": "", **amounts}, rows)


def _utilities(design: Design, result: Result) -> Table:
    def rows() -> Iterator[Row]:
        for name, amounts in result.utilities.items():
            utility = design.utilities[name]
            for point, (time, amount) in enumerate(zip(result.times, amounts, strict=True)):
                limit = at(utility.limit, point)
                yield name, time, amount, None if limit == float("inf") else limit, utility_unit(design, name)

    return table_of(
        "Utilities", {"utility": "", **time_column(design), "use": "", "limit": "", "unit": ""}, rows()
    )


def _costs(design: Design, result: Result) -> Table:
    rows = ((share.item, share.kind, share.amount) for share in result.breakdown)
    return table_of("Costs", {"item": "", "kind": "", "amount": goal_label(design)[1]}, rows)


def _variables(design: Design, result: Result) -> Table:
    def row(name: str) -> Row:
        variable = design.variables[name]
        limits = (None if abs(limit) == float("inf") else limit for limit in (variable.min, variable.max))
        return name, result.variables[name], *limits, variable.notes

    columns = dict.fromkeys(("variable", "value", "min", "max", "notes"), "")
    return table_of("Variables", columns, map(row, result.variables))


_OF_A_DESIGN: dict[str, Callable[[Design, Result], Table]] = {
    "decisions": _decisions,
    "costs": _costs,
    **economics_tables.TABLES,
    "streams": _streams,
    **mixtures.STREAM_TABLES,
    "conversions": mixtures.conversions,
    "reactor_balances": mixtures.balances,
    "recoveries": mixtures.recoveries,
    "process_variables": mixtures.unit_variables,
    "processes": _processes,
    "equipment": _equipment,
    "tanks": _tanks,
    "batches": _batches,
    "changeovers": _changeovers,
    "orders": _orders,
    "materials_by_time": _materials_by_time,
    "processes_by_period": _processes_by_period,
    "utilities": _utilities,
    "heat": heat.summary,
    "duties": heat.duties,
    "pinches": heat.pinches,
}
