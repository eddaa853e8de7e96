"""Bar charts of the objective's breakdown, and of the variables."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import Any

from designer.charts.accounts import in_words
from designer.charts.colours import Theme, blend
from designer.charts.formatting import goal_label, measured, rounded, with_unit
from designer.charts.lanes import Lanes, Span
from designer.charts.money import in_digits, is_short, money
from designer.charts.style import shorten_ticks
from designer.design.goal import is_money_goal
from designer.design.grouping import grouped
from designer.design.schema import Design
from designer.result import Result, Share

_ROW, _MOST_NAMED = 21, 6


def extent(values: Iterable[float]) -> Span:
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
    title, unit = goal_label(design)
    sign, shares = 1 if design.goal.maximize else -1, in_words(design, result.breakdown)
    return waterfall("Costs", shares, title, unit, theme, sign, is_money=is_money_goal(design))


def waterfall(
    name: str,
    parts: Sequence[Share],
    title: str,
    unit: str,
    theme: Theme,
    sign: int = -1,
    *,
    label: str = "",
    is_money: bool = True,
    digits: int = 6,
    limit: float = math.inf,
) -> Any:
    """Steps that land on the total. Under each kind, the largest items have a row each.

    `sign` is that of a gain.
    """
    whole = _total(parts)
    # Gains and losses of one kind are listed apart.
    by_size = sorted(parts, key=lambda share: -abs(share.amount))
    alike = grouped(((share.kind, share.amount > 0), share) for share in by_size)
    rows = sorted(alike.values(), key=lambda row: (sign * _total(row) < 0, -abs(_total(row))))
    reached = [0.0, *accumulate(share.amount for row in rows for share in row)]
    shows_limit = abs(limit) < 2 * max(map(abs, reached))
    lanes, steps = Lanes(theme, extent([*reached, *[limit] * shows_limit])), pairwise(reached)
    finest = min(12, max(0, digits - 1 - math.floor(math.log10(max(map(abs, reached)) or 1.0))))
    decimals = max(
        (len(f"{share.amount:.{finest}f}".partition(".")[2].rstrip("0")) for share in parts), default=0
    )

    def written(amount: float) -> str:
        """But for millions, all to the same decimal place, so that they can be added up by eye."""
        if is_money and not is_short(amount, unit):
            return money(amount, unit)
        return f"{amount:z,.{decimals}f} {unit}".rstrip()

    def in_full(amount: float) -> str:
        return written(amount) if digits > 4 and is_short(amount, unit) else in_digits(amount, unit)

    for row in rows:
        kind = row[0].kind
        lanes.heading(f"{_row_name(kind, sign * _total(row) > 0, is_money)}: {written(_total(row))}")
        named = _MOST_NAMED if len(row) == _MOST_NAMED else _MOST_NAMED - 1
        for shares in filter(None, [*([share] for share in row[:named]), row[named:]]):
            item = shares[0].item if len(shares) == 1 else f"{len(shares)} others"
            lane = lanes.row(item, _ROW, written(_total(shares)))
            for index, share in enumerate(shares):
                colour = theme.good if sign * share.amount > 0 else theme.bad
                fill = blend(colour, theme.paper, 0.6 if index % 2 else 0.85)
                hint = (share.item, f"{kind}: {in_full(share.amount)}")
                lanes.bar(step := next(steps), lane.span, fill, hint)
            lanes.line([(step[1], lane.bottom), (step[1], lane.bottom + 4)], theme.muted, 1)
    lanes.space(8)
    lane = lanes.row(title, _ROW + 3, written(whole))
    lanes.bar((0.0, whole), lane.span, theme.accent, (title, in_full(whole)), (written(whole),))
    if shows_limit:
        lanes.line([(limit, 0), (limit, lane.bottom + 2)], theme.ink, 1.5, "dashed")
    cap = f". The dashed line is the cap of {measured(limit, unit)}" * shows_limit
    return with_plain_numbers(lanes.figure(name, with_unit(label or title, unit) + cap, zooms=False))


def variable_figure(design: Design, result: Result, theme: Theme) -> Any:
    lanes = Lanes(theme, extent(result.variables.values()))
    for name, value in result.variables.items():
        variable = design.variables[name]
        limits = f"From {rounded(variable.min)} to {rounded(variable.max)}"
        hint = (name, rounded(value, 8), limits, *filter(None, [variable.notes]))
        lanes.bar((0.0, value), lanes.row(name, _ROW, rounded(value, 6)).span, theme.accent, hint)
    return with_plain_numbers(lanes.figure("Variables", "Value", zooms=False))


def with_plain_numbers(plot: Any) -> Any:
    plot.xaxis.ticker.desired_num_ticks = 5
    return shorten_ticks(plot)
