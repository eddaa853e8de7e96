"""A capital curve as the inspector plots it, with the size that the answer chose."""

import math
from dataclasses import dataclass

from designer.charts.formatting import measured, rounded
from designer.charts.money import in_digits, money
from designer.design.fields import Range
from designer.design.in_use import settings_in
from designer.design.labels import unit_at
from designer.design.mentions import decision_of
from designer.design.problems import Path
from designer.design.schema import Capital, Design
from designer.result import Result

Place = tuple[float, float]
"""Across and up, each from 0 to 1."""

_STEPS = 48


@dataclass(frozen=True)
class Mark:
    at: Place
    text: str
    digits: str


@dataclass(frozen=True)
class Plot:
    """`given` are the points that were typed. A tick is a place along its axis, and its label."""

    line: list[Place]
    given: list[Mark]
    chosen: list[Mark]
    across: list[tuple[float, str]]
    up: list[tuple[float, str]]


def plot_of(design: Design, path: Path, result: Result | None) -> Plot | None:
    """None where the size does not matter."""
    written = {used.path: used.value for used in settings_in(design)}
    if not isinstance(capital := written.get(path), Capital) or not capital.is_curve:
        return None
    given = [size for size, _ in capital.points] or [capital.size]
    chosen = _chosen(path, result) if result and result.has_design else []
    limit = written.get((*path[:-2], "size")) or written.get((*path[:-2], "flow"))
    reach = limit.max if isinstance(limit, Range) and 0 < limit.max < 20 * given[-1] else 2 * given[-1]
    sizes = _ticks(0.0, max([given[-1] if capital.points else reach, *given, *chosen]))
    along = given if capital.points else [sizes[-1] * (step / _STEPS) ** 2 for step in range(_STEPS + 1)]
    try:
        line = [(size, capital.at(size)) for size in along]
        costs = _ticks(min(0.0, *(cost for _, cost in line)), max(0.0, *(cost for _, cost in line)))
    except (OverflowError, ValueError):
        return None
    unit, currency = unit_at(design, (*path, "size")), design.units.money

    def place(size: float, cost: float) -> Place:
        return size / sizes[-1], (cost - costs[0]) / (costs[-1] - costs[0])

    def mark(size: float) -> Mark:
        cost = capital.at(size)
        text = f"{measured(size, unit)} for {money(cost, currency, 4)}"
        return Mark(place(size, cost), text, f"{in_digits(size, unit)} for {in_digits(cost, currency)}")

    return Plot(
        [place(*point) for point in line],
        list(map(mark, given)),
        list(map(mark, chosen)),
        [(place(size, 0)[0], measured(size, unit) if size == sizes[-1] else rounded(size)) for size in sizes],
        [(place(0, cost)[1], money(cost, currency, 4) if cost else "0") for cost in costs],
    )


def _chosen(path: Path, result: Result) -> list[float]:
    owner, name = path[:-2], str(path[1])
    if decision_of(owner) not in result.decisions:
        return []
    if path[-2] == "expansion":
        return sorted({added for added in result.processes[name].added if added})
    if path[0] == "processes":
        size = result.sizes.get(name)
    else:
        size = (result.materials if path[0] == "materials" else result.equipment)[name].size
    return [] if size is None else [size]


def _ticks(low: float, high: float) -> list[float]:
    """Up to five round numbers that span the range."""
    width = (high - low) or 1.0
    power = 10 ** math.floor(math.log10(width / 4))
    step = next(power * each for each in (1, 2, 2.5, 5, 10) if 4.001 * power * each >= width)
    first = math.floor(low / step + 1e-9)
    return [step * count for count in range(first, max(first + 1, math.ceil(high / step - 1e-9)) + 1)]
