"""The optimum over a range of one or two numbers, and where one design gives way to another."""

import bisect
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from designer.design.edits import setting_path
from designer.design.edits.values import number_for
from designer.design.hierarchy import Decision
from designer.design.messages import letter_of, quoted
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.naming import Naming, namer, number_name
from designer.studies.pools.base import Pool
from designer.studies.pools.tasks import Task, outline, status_of
from designer.studies.round_numbers import round_middle, roundest, shown
from designer.studies.structure import structure

MOST_POINTS = 10_000
SETTLED = ("optimal", "infeasible", "unbounded")
_FINE_GAP = 1e-6
_MOST_SWITCHES = 12
_PRECISION = 1e-5

Winner = frozenset[Decision] | str
"""A structure, or the status where there is no design."""


@dataclass(frozen=True)
class Axis:
    name: str
    path: Path
    values: tuple[float, ...]
    label: str


@dataclass(frozen=True)
class Point:
    """`values` has an entry for each axis."""

    values: tuple[float, ...]
    result: Result
    winner: Winner


@dataclass(frozen=True)
class Switch:
    """The winner changes between two points that lie very close together."""

    below: Point
    above: Point

    @property
    def at(self) -> float:
        return roundest(self.below.values[0], self.above.values[0])


@dataclass(frozen=True)
class Sweep:
    """`points` holds those solved, in the grid's order. `switches` are sought when there is one axis."""

    axes: tuple[Axis, ...]
    naming: Naming
    points: tuple[Point, ...] = ()
    switches: tuple[Switch, ...] = ()

    @property
    def size(self) -> int:
        return _size(self.axes)

    @cached_property
    def designs(self) -> list[frozenset[Decision]]:
        """The structures that win somewhere."""
        ends = [end for switch in self.switches for end in (switch.below, switch.above)]
        winners = (point.winner for point in sorted((*self.points, *ends), key=lambda point: point.values))
        return list(dict.fromkeys(winner for winner in winners if not isinstance(winner, str)))

    def name_of(self, winner: Winner) -> str:
        return winner_name(winner, self.designs)

    def traits_of(self, design: frozenset[Decision]) -> str:
        return self.naming.of_design(design, self.designs)

    def words_for(self, switch: Switch) -> str:
        below, above = self.name_of(switch.below.winner), self.name_of(switch.above.winner)
        low, high = switch.below.values[0], switch.above.values[0]
        where = (
            f"between {shown(low)} and {shown(high)}" if self.is_wide(switch) else f"at {shown(switch.at)}"
        )
        return f"{self.axes[0].label} {where}: {below} gives way to {above}."

    def is_wide(self, switch: Switch) -> bool:
        values = self.axes[0].values
        return switch.above.values[0] - switch.below.values[0] > _PRECISION * (values[-1] - values[0])

    def to_data(self) -> dict[str, Any]:
        """What `designer sweep --json` prints."""
        names, designs = [axis.name for axis in self.axes], self.designs

        def described(point: Point) -> dict[str, Any]:
            design = None if isinstance(point.winner, str) else designs.index(point.winner)
            return {"values": dict(zip(names, point.values, strict=True)), "design": design} | outline(
                point.result
            )

        return {
            "axes": [{"name": axis.name, "label": axis.label, "values": axis.values} for axis in self.axes],
            "complete": len(self.points) == self.size,
            "points": [described(point) for point in self.points],
            "designs": [self.naming.to_data(each, designs) for each in designs],
            "switches": [
                {"at": each.at, "below": described(each.below), "above": described(each.above)}
                for each in self.switches
            ],
        }


def evenly(first: float, last: float, count: int) -> tuple[float, ...]:
    if not 2 <= count <= MOST_POINTS or first == last:
        raise DesignError(f"A range needs two different ends, and from 2 to {MOST_POINTS:,} points.")
    return tuple(float(f"{first + (last - first) * index / (count - 1):.12g}") for index in range(count))


def axes_of(design: Design, values: Mapping[str, Sequence[float | str]]) -> tuple[Axis, ...]:
    def axis_of(name: str, path: Path) -> Axis:
        numbers = sorted({number_for(design, name, each) for each in values[name]})
        return Axis(name, path, tuple(numbers), number_name(design, path))

    paths = {name: setting_path(design, name) for name in values}
    axes = tuple(axis_of(name, path) for name, path in paths.items())
    if len(axes) not in (1, 2) or len({axis.path for axis in axes}) < len(axes):
        raise DesignError("Sweep one number, or two different ones.")
    for axis in axes:
        if not axis.values or not all(map(math.isfinite, axis.values)):
            raise DesignError(f"{quoted(axis.name)} needs finite values to sweep over.")
    if _size(axes) > MOST_POINTS:
        raise DesignError(f"The sweep has {_size(axes):,} points, and the limit is {MOST_POINTS:,}.")
    return axes


def run_sweep(design: Design, axes: tuple[Axis, ...], settings: Settings, pool: Pool) -> Sweep:
    """Reports the Sweep so far after each point."""
    if settings.relax:
        raise DesignError("A relaxation has no designs to sweep over.")

    def solved(grid: Sequence[tuple[float, ...]], asked: Settings = settings) -> Iterator[Point]:
        paths = [axis.path for axis in axes]
        tasks = [Task(design, asked, dict(zip(paths, values, strict=True))) for values in grid]
        for index, result in pool.each(tasks):
            if result.status == "feasible" and result.gap is not None and result.gap <= settings.gap:
                result = replace(result, status="optimal", notes=())
            if result.status not in ("feasible", "no_solution") or not pool.is_stopped():
                yield Point(grid[index], result, winner_of(design, result))

    sweep, points = Sweep(axes, namer(design)), list[Point]()
    for point in solved(list(itertools.product(*(axis.values for axis in axes)))):
        bisect.insort(points, point, key=lambda each: each.values)
        sweep = replace(sweep, points=tuple(points))
        pool.watch.report(sweep)
    if len(axes) > 1:
        return sweep

    tried, finer = set[float](), _finer(settings, points)
    while not pool.is_stopped():
        wide = [each for each in _switches(points) if sweep.is_wide(each)]
        middles = {round_middle(each.below.values[0], each.above.values[0]) for each in wide} - tried
        if not middles or len(wide) > _MOST_SWITCHES:
            break
        tried |= middles
        points += [point for point in solved([(each,) for each in middles], finer) if _is_settled(point)]
    return replace(sweep, switches=tuple(_switches(points)))


def _size(axes: Sequence[Axis]) -> int:
    return math.prod(len(axis.values) for axis in axes)


def _finer(settings: Settings, points: list[Point]) -> Settings:
    """Near a switch two designs lie within the gap of each other. A smaller gap is worth some time."""
    enough = 5 + 3 * max((point.result.seconds for point in points), default=0.0)
    return replace(
        settings, gap=min(settings.gap, _FINE_GAP), time_limit=min(settings.time_limit or math.inf, enough)
    )


def winner_of(design: Design, result: Result) -> Winner:
    return structure(design, result) if result.has_design else status_of(result)


def winner_name(winner: Winner, designs: Sequence[frozenset[Decision]]) -> str:
    if isinstance(winner, str):
        return winner.replace("_", " ").capitalize()
    return f"Design {letter_of(designs.index(winner))}"


def _is_settled(point: Point) -> bool:
    return point.result.status in SETTLED


def _switches(points: list[Point]) -> list[Switch]:
    ordered = sorted(filter(_is_settled, points), key=lambda point: point.values)
    return [
        Switch(below, above) for below, above in itertools.pairwise(ordered) if below.winner != above.winner
    ]
