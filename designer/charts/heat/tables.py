"""An answer's heat as tables."""

from designer.charts.heat.savings import saving, utility_bill
from designer.charts.table import Row, Table, table_of, time_column
from designer.design.heat import heat_unit
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import Result


def total_unit(design: Design) -> str:
    """A schedule's totals are rates times their time."""
    unit, time = heat_unit(design), design.units.time
    return f"{unit}·{time}" * bool(unit and time) if design.kind == "schedule" else unit


def summary(design: Design, result: Result) -> Table:
    rows: list[Row] = []
    if heat := result.heat:
        unit, money = total_unit(design), design.units.money
        rows += [("heating by utilities", heat.hot, unit), ("cooling by utilities", heat.cold, unit)]
        rows.append(("cost of both", utility_bill(design, heat), money))
        if design.heat is not None:
            rows.append(("recovered", heat.recovered, unit))
            if (saved := saving(design, heat)) is not None:
                rows.append(("recovery saves at least", saved, money))
    return table_of("Heat", dict.fromkeys(("item", "value", "unit"), ""), rows)


def duties(design: Design, result: Result) -> Table:
    step, degrees = Timeline.of(design).step, design.units.temperature
    rows = (
        (each.process, each.name, "gives", each.high, each.low, step * sum(each.heat))
        if each.gives
        else (each.process, each.name, "takes", each.low, each.high, step * sum(each.heat))
        for each in (result.heat.duties if result.heat else ())
    )
    columns = {
        "process": "",
        "duty": "",
        "kind": "",
        "from": degrees,
        "to": degrees,
        "heat": total_unit(design),
    }
    return table_of("Duties", columns, rows)


def pinches(design: Design, result: Result) -> Table:
    rows = (
        (*[each.time] * bool(design.time), each.hot, each.cold, "utilities" if each.is_utility else "duties")
        for each in (result.heat.pinches if result.heat else ())
    )
    sides = dict.fromkeys(("hot side", "cold side"), design.units.temperature)
    return table_of("Pinches", {**(time_column(design) if design.time else {}), **sides, "due to": ""}, rows)
