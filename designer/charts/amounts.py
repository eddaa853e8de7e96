"""Bar charts of the objective's breakdown, and of the variables."""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import Any

from bokeh.models import NumeralTickFormatter

from designer.charts.colours import Theme, blend
from designer.charts.formatting import goal_label, rounded, with_unit
from designer.charts.lanes import Lanes, Span
from designer.design.schema import Design
from designer.result import Result, Share

_ROW, _MOST_NAMED = 21, 6


def _extent(values: Iterable[float]) -> Span:
    low, high = min(0.0, *(values := list(values))), max(0.0, *values)
    margin = 0.02 * (high - low) or 1.0
    return low - margin, high + margin


def _total(shares: Iterable[Share]) -> float:
    return math.fsum(share.amount for share in shares)


def _row_name(kind: str, is_gain: bool, is_money: bool) -> str:
    """A negative price turns a sale into a cost, and a purchase into a fee."""
    reversals = {("sales", False): "Disposal", ("purchases", True): "Fees received"}
    return (is_money and reversals.get((kind, is_gain))) or kind[0].upper() + kind[1:]


def cost_figure(design: Design, result: Result, theme: Theme) -> Any:
    """A waterfall that lands on the objective. Under each kind of cost, the largest items have a row each."""
    sign, objective = 1 if design.goal.maximize else -1, result.objective or 0.0
    # Gains and losses of one kind are listed apart.
    grouped: dict[tuple[str, bool], list[Share]] = defaultdict(list)
    for share in sorted(result.breakdown, key=lambda share: -abs(share.amount)):
        grouped[share.kind, share.amount > 0].append(share)
    rows = sorted(grouped.values(), key=lambda row: (sign * _total(row) < 0, -abs(_total(row))))
    reached = [0.0, *accumulate(share.amount for row in rows for share in row)]
    title, unit = goal_label(design)
    lanes, steps = Lanes(theme, _extent(reached)), pairwise(reached)
    finest = min(12, max(0, 5 - math.floor(math.log10(max(map(abs, reached)) or 1.0))))
    decimals = max(
        len(f"{share.amount:.{finest}f}".partition(".")[2].rstrip("0")) for share in result.breakdown
    )

    def written(amount: float) -> str:
        """All to the same decimal place, so that they can be added up by eye."""
        return f"{amount:,.{decimals}f} {unit}".rstrip()

    is_money = (design.goal.expression, sign) in (("profit", 1), ("cost", -1))
    for row in rows:
        kind = row[0].kind
        lanes.heading(f"{_row_name(kind, sign * _total(row) > 0, is_money)}: {written(_total(row))}")
        named = _MOST_NAMED if len(row) == _MOST_NAMED else _MOST_NAMED - 1
        for shares in filter(None, [*([share] for share in row[:named]), row[named:]]):
            name = shares[0].item if len(shares) == 1 else f"{len(shares)} others"
            lane = lanes.row(name, _ROW, written(_total(shares)))
            for index, share in enumerate(shares):
                colour = theme.good if sign * share.amount > 0 else theme.bad
                fill = blend(colour, theme.paper, 0.6 if index % 2 else 0.85)
                hint = (share.item, f"{kind}: {written(share.amount)}")
                lanes.bar(step := next(steps), lane.span, fill, hint)
            lanes.line([(step[1], lane.bottom), (step[1], lane.bottom + 4)], theme.muted, 1)
    lanes.space(8)
    total = written(objective)
    lanes.bar(
        (0.0, objective), lanes.row(title, _ROW + 3, total).span, theme.accent, (title, total), (total,)
    )
    return _with_plain_numbers(lanes.figure("Costs", with_unit(title, unit), zooms=False))


def variable_figure(design: Design, result: Result, theme: Theme) -> Any:
    lanes = Lanes(theme, _extent(result.variables.values()))
    for name, value in result.variables.items():
        variable = design.variables[name]
        limits = f"From {rounded(variable.min)} to {rounded(variable.max)}"
        hint = (name, rounded(value, 8), limits, *filter(None, [variable.notes]))
        lanes.bar((0.0, value), lanes.row(name, _ROW, rounded(value, 6)).span, theme.accent, hint)
    return _with_plain_numbers(lanes.figure("Variables", "Value", zooms=False))


def _with_plain_numbers(plot: Any) -> Any:
    """Bokeh would write 200,000 as 2.000e+5."""
    plot.xaxis.ticker.desired_num_ticks = 7
    if 1e3 < plot.x_range.end - plot.x_range.start < 1e12:
        plot.xaxis.formatter = NumeralTickFormatter(format="0,0")
    return plot
