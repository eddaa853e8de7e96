"""A series as a small chart beside its field."""

import math
from dataclasses import dataclass

from designer.charts.phrases import span

_MOST_SPANS = 120


@dataclass
class SeriesChart:
    """`spans` have the least and the most value of each stretch of time."""

    spans: list[tuple[float, float]]
    summary: str


def chart_of(values: tuple[float, ...], unit: str) -> SeriesChart | None:
    finite = [each for each in values if math.isfinite(each)]
    if not finite:
        return None
    least, most = min(finite), max(finite)
    shown = [min(max(each, least), most) for each in values]
    width = math.ceil(len(shown) / _MOST_SPANS)
    stretches = (shown[start : start + width] for start in range(0, len(shown), width))
    return SeriesChart(
        [(min(each), max(each)) for each in stretches], f"{len(values):,} values, {span(values, unit)}"
    )
