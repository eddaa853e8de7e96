"""Charts of capital, of money over the years, and of impacts."""

import math
from itertools import accumulate
from typing import Any

from bokeh.models import ColumnDataSource, Label, Span

from designer.charts.accounts import UnitCost, a_year, in_words
from designer.charts.amounts import extent, waterfall, with_plain_numbers
from designer.charts.colours import Theme, blend, process_colours
from designer.charts.formatting import FONT, measured, rounded, with_unit
from designer.charts.lanes import Lanes
from designer.charts.money import in_digits, money
from designer.charts.style import add_hover, add_legend, hint_columns, new_figure, shorten_ticks
from designer.design.economics import discounted
from designer.design.labels import material_unit
from designer.design.schema import Design
from designer.result import EconomicsResult, Result

_MOST_UNITS, _ROW = 12, 34


def size_of(design: Design, result: Result, item: str) -> tuple[float | None, str]:
    """What an item's capital has bought, and its unit."""
    if item in result.materials:
        return result.materials[item].size, material_unit(design, item)
    if item in result.equipment:
        return result.equipment[item].size, design.units.amount
    added = sum(result.processes[item].added) if item in result.processes else 0.0
    return added or result.sizes.get(item), design.units.amount


def capital_figure(design: Design, result: Result, found: EconomicsResult, theme: Theme) -> Any:
    shares, unit = sorted(found.investments, key=lambda share: -abs(share.amount)), design.units.money
    rows = [(share.item, share.amount) for share in shares]
    if len(rows) > _MOST_UNITS:
        rest = rows[_MOST_UNITS - 1 :]
        rows[_MOST_UNITS - 1 :] = [(f"{len(rest)} others", math.fsum(amount for _, amount in rest))]
    lanes, colours = Lanes(theme, extent(amount for _, amount in rows)), process_colours(design)
    for item, amount in rows:
        size, of = size_of(design, result, item)
        count = f"{result.equipment[item].count} ×" if item in result.equipment else "size"
        note = "" if size is None else f"{count} {measured(size, of)}"
        lane = lanes.row(item, _ROW, money(amount, unit), note)
        hint = (item, in_digits(amount, unit), *filter(None, [note[:1].upper() + note[1:]]))
        lanes.bar((0.0, amount), (lane.top + 4, lane.bottom - 4), colours.get(item, theme.faint), hint)
    return with_plain_numbers(lanes.figure("Capital", with_unit("Capital", unit), zooms=False))


def yearly_figure(design: Design, found: EconomicsResult, theme: Theme) -> Any:
    title = "Margin" if design.economics or found.investments else "NPV"
    shares, label = in_words(design, found.yearly), title + a_year(design)
    return waterfall("Income and costs", shares, title, design.units.money, theme, sign=1, label=label)


def unit_cost_figure(product: str, cost: UnitCost, theme: Theme) -> Any:
    return waterfall(
        "Cost of product", cost.shares, "Cost", cost.unit, theme, label=f"Cost of {product}", digits=4
    )


def impact_figure(design: Design, result: Result, name: str, theme: Theme) -> Any:
    impact, shares = design.impacts[name], in_words(design, result.impact_sources[name])
    label, cap = name + a_year(design), impact.max
    return waterfall(name, shares, "Total", impact.unit, theme, label=label, is_money=False, limit=cap)


def cash_flow_rows(design: Design, found: EconomicsResult) -> list[tuple[int, float, float, float]]:
    """The year or period, its cash flow, and the sums so far, plain and discounted."""
    rate = design.economics.rate if design.economics else design.time.discount if design.time else 0.0
    flows, first = found.cash_flows, 0 if design.economics else 1
    sums = accumulate(flows), accumulate(discounted(flows, rate))
    return list(zip(range(first, first + len(flows)), flows, *sums, strict=True))


def cash_flow_figure(design: Design, found: EconomicsResult, theme: Theme) -> Any:
    unit, span = design.units.money, "Year" if design.economics else "Period"
    rows = cash_flow_rows(design, found)
    times, flows, totals, worth = map(list, zip(*rows, strict=True))
    names = ("Cash flow", "Cumulative", "Discounted")
    hints = [
        (
            f"{span} {time}",
            *(f"{name}: {in_digits(each, unit)}" for name, each in zip(names, amounts, strict=True)),
        )
        for time, *amounts in rows
    ]
    low, high = extent([*flows, *totals, *worth])
    fills = [blend(theme.good if flow > 0 else theme.bad, theme.paper, 0.55) for flow in flows]
    source = ColumnDataSource(
        {"x": times, "flow": flows, "total": totals, "worth": worth, "fill": fills, **hint_columns(hints)}
    )
    plot = new_figure(
        "Cash flow", theme, x_label=span, y_label=with_unit("Cash", unit), y_range=(low, high), height=280
    )
    plot.xaxis.ticker.min_interval, plot.xgrid.visible, plot.x_range.range_padding = 1, False, 0.02
    plot.add_layout(Span(location=0, dimension="width", line_color=theme.faint))
    drawn = {f"Each {span.lower()}": [plot.vbar("x", 0.7, "flow", source=source, color="fill")]}
    drawn["Cumulative"] = [plot.line("x", "total", source=source, color=theme.ink, width=2)]
    if worth != totals:
        drawn["Discounted"] = [
            plot.line("x", "worth", source=source, color=theme.accent, width=2, line_dash="dashed")
        ]
    if found.payback:
        at = times[0] + found.payback
        plot.scatter([at], [0], size=9, color=theme.ink)
        is_late = found.payback > 0.7 * (len(times) - 1)
        place = {
            "x_offset": -8 if is_late else 8,
            "y_offset": -30,
            "text_align": "right" if is_late else "left",
        }
        font = {"text_font": FONT, "text_font_size": "11px", "text_color": theme.ink}
        words = f"paid back in {rounded(found.payback, 2)} {span.lower()}s"
        plot.add_layout(Label(x=at, y=0, text=words, background_fill_color=theme.paper, **place, **font))
    add_hover(plot, theme, plot.vbar("x", 1, high, low, source=source, alpha=0))
    legend = add_legend(plot, theme, drawn, "above")
    legend.update(orientation="horizontal", margin=0, spacing=12)
    legend.items[0].index = len(flows) - 1
    return shorten_ticks(plot, "y")
