"""Capital, money over the years and impacts, as tables."""

import math
from collections.abc import Callable

from designer.charts.accounts import appraisal, in_words, money_figures, unit_costs
from designer.charts.economics import cash_flow_rows, size_of
from designer.charts.table import Table, table_of
from designer.design.schema import Design
from designer.result import Result


def _economics(design: Design, result: Result) -> Table:
    rows = ((each.name, each.value, each.unit, each.note) for each in money_figures(design, result))
    return table_of("Economics", {"figure": "", "value": "", "unit": "", "note": ""}, rows)


def _capital(design: Design, result: Result) -> Table:
    shares = found.investments if (found := appraisal(design, result)) else ()
    rows = ((share.item, *size_of(design, result, share.item), share.amount) for share in shares)
    return table_of("Capital", {"item": "", "size": "", "unit": "", "capital": design.units.money}, rows)


def _yearly(design: Design, result: Result) -> Table:
    shares = in_words(design, found.yearly) if (found := appraisal(design, result)) else ()
    rows = ((share.item, share.kind, share.amount) for share in shares)
    return table_of("Income and costs", {"item": "", "kind": "", "amount": design.units.money}, rows)


def _cash_flow(design: Design, result: Result) -> Table:
    rows = cash_flow_rows(design, found) if (found := appraisal(design, result)) else []
    amounts = dict.fromkeys(("cash flow", "cumulative", "discounted"), design.units.money)
    return table_of("Cash flow", {"year" if design.economics else "period": "", **amounts}, rows)


def _product_costs(design: Design, result: Result) -> Table:
    costs = unit_costs(design, result) if appraisal(design, result) else {}
    rows = (
        (product, share.item, share.kind, share.amount, cost.unit)
        for product, cost in costs.items()
        for share in cost.shares
    )
    return table_of("Cost of product", dict.fromkeys(("product", "item", "kind", "cost", "unit"), ""), rows)


def _impacts(design: Design, result: Result) -> Table:
    rows = (
        (name, total, impact.max if impact.max < math.inf else None, impact.unit)
        for (name, total), impact in zip(result.impacts.items(), design.impacts.values(), strict=False)
    )
    return table_of("Impacts", dict.fromkeys(("impact", "total", "cap", "unit"), ""), rows)


def _impact_sources(design: Design, result: Result) -> Table:
    rows = (
        (name, share.item, share.kind, share.amount, design.impacts[name].unit)
        for name, shares in result.impact_sources.items()
        for share in in_words(design, shares)
    )
    return table_of(
        "Impacts by source", dict.fromkeys(("impact", "item", "kind", "amount", "unit"), ""), rows
    )


TABLES: dict[str, Callable[[Design, Result], Table]] = {
    "economics": _economics,
    "capital": _capital,
    "income_and_costs": _yearly,
    "cash_flow": _cash_flow,
    "product_costs": _product_costs,
    "impacts": _impacts,
    "impact_sources": _impact_sources,
}
