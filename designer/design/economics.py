"""Money over the years: annuities, cash flows, and what they say of an investment."""

import math
from collections.abc import Sequence
from itertools import accumulate, groupby

from designer.design.schema import Design, Economics

_PAID_ONCE = Economics.model_construct()


def economics_of(design: Design) -> Economics:
    """The defaults count the modelled time once, and capital in full."""
    return design.economics or _PAID_ONCE


def annuity(rate: float, years: int) -> float:
    """What 1 at the end of each year is worth today."""
    return -math.expm1(-years * math.log1p(rate)) / rate if rate else float(years)


def cash_flows(economics: Economics, capital: float, margin: float) -> list[float]:
    """After tax, by year. Capital is spent in year 0."""
    written_off_in = economics.depreciation or economics.life
    return [-capital] + [
        (1 - economics.tax) * margin * (year <= economics.life)
        + economics.tax * capital / written_off_in * (year <= written_off_in)
        for year in range(1, 1 + max(economics.life, written_off_in if economics.tax else 0))
    ]


def discounted(flows: Sequence[float], rate: float) -> list[float]:
    return [flow * (1 + rate) ** -year for year, flow in enumerate(flows)]


def internal_rate(flows: Sequence[float]) -> float | None:
    """The rate at which the flows are worth nothing. None unless it is sure that there is just one."""
    if not (_turns_once(flows) or _turns_once(list(accumulate(flows)))):
        return None

    def worth(factor: float) -> float:
        value = 0.0
        for flow in reversed(flows):
            value = value * factor + flow
        return value

    low, high = 0.0, 1.0
    while worth(high) < 0 and high < math.inf:
        low, high = high, 2 * high
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if worth(middle) < 0 else (low, middle)
    return 1 / high - 1


def _turns_once(amounts: Sequence[float]) -> bool:
    """From below zero to above, for good."""
    return [is_gain for is_gain, _ in groupby(amount > 0 for amount in amounts if amount)] == [False, True]


def payback(flows: Sequence[float]) -> float | None:
    """The years until the flows, not discounted, have made up for the capital. None if they do not."""
    totals = list(accumulate(flows))
    if not totals or totals[-1] < 0:
        return None
    owing = [year for year, total in enumerate(totals) if total < 0]
    return owing[-1] - totals[owing[-1]] / flows[owing[-1] + 1] if owing else 0.0
