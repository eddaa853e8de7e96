"""The optimum over a range of one or two numbers, and where one design gives way to another."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from designer.design.edits import setting_path
from designer.design.hierarchy import Decision
from designer.design.problems import DesignError, Path, dotted
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.wording import quoted, setting_name
from designer.design.written import exists
from designer.result import Result
from designer.solving.settings import Settings
from designer.studies.pool import Pool
from designer.studies.round_numbers import round_middle, roundest
from designer.studies.structure import structure
from designer.studies.tasks import Failed, Task, outline

MOST_POINTS = 10_000
_MOST_SWITCHES = 12
_PRECISION = 1e-5

Winner = frozenset[Decision] | str
"""A structure, or the status where there is no design."""


@dataclass(frozen=True)
class Axis:
    name: str
    path: Path
    values: tuple[float, ...]

    @property
    def label(self) -> str:
        return str(self.path[1]) if self.path[0] == "parameters" else setting_name(self.path)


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
    points: tuple[Point, ...] = ()
    switches: tuple[Switch, ...] = ()

    @property
    def size(self) -> int:
        return math.prod(len(axis.values) for axis in self.axes)

    @property
    def designs(self) -> list[frozenset[Decision]]:
        """The structures that win somewhere."""
        ends = [end for switch in self.switches for end in (switch.below, switch.above)]
        winners = (point.winner for point in sorted((*self.points, *ends), key=lambda point: point.values))
        return list(dict.fromkeys(winner for winner in winners if not isinstance(winner, str)))

    def to_data(self) -> dict[str, Any]:
        """What `designer sweep --json` prints."""
        names, designs = [axis.name for axis in self.axes], self.designs

        def described(point: Point) -> dict[str, Any]:
            design = None if isinstance(point.winner, str) else designs.index(point.winner)
            return {"values": dict(zip(names, point.values, strict=True)), "design": design} | outline(
                point.result
            )

        return {
            "complete": len(self.points) == self.size,
            "points": [described(point) for point in self.points],
            "designs": [sorted(map(dotted, each)) for each in designs],
            "switches": [
                {"at": each.at, "below": described(each.below), "above": described(each.above)}
                for each in self.switches
            ],
        }


def evenly(first: float, last: float, count: int) -> tuple[float, ...]:
    if not 2 <= count <= MOST_POINTS or first == last:
        raise DesignError(f"A range needs two different ends, and from 2 to {MOST_POINTS:,} points.")
    return tuple(float(f"{first + (last - first) * index / (count - 1):.12g}") for index in range(count))


def axes_of(design: Design, values: Mapping[str, Sequence[float]]) -> tuple[Axis, ...]:
    axes = tuple(
        Axis(name, number_path(design, name), tuple(sorted({float(each) for each in along})))
        for name, along in values.items()
    )
    if len(axes) not in (1, 2) or len({axis.path for axis in axes}) < len(axes):
        raise DesignError("Sweep one number, or two different ones.")
    for axis in axes:
        if not axis.values or not all(map(math.isfinite, axis.values)):
            raise DesignError(f"{quoted(axis.name)} needs finite values to sweep over.")
    if Sweep(axes).size > MOST_POINTS:
        raise DesignError(f"The sweep has {Sweep(axes).size:,} points, and the limit is {MOST_POINTS:,}.")
    return axes


def number_path(design: Design, name: str) -> Path:
    """Where a parameter or a setting stands. It must be a number of an item that exists."""
    path = setting_path(design, name)
    shape = design_shape().at(path)
    is_number = shape.kind in ("number", "series") or not {"max", "ratio", "per_flow"}.isdisjoint(
        shape.fields
    )
    owners = [
        path[: depth + 1]
        for depth in range(len(path))
        if design_shape().at(path[:depth]).kind in ("named", "list")
    ]
    data = design.to_data()
    if not is_number or not all(exists(data, owner) for owner in owners):
        raise DesignError(f"{quoted(name)} is no number of this design.")
    return path


def run_sweep(
    design: Design, axes: tuple[Axis, ...], settings: Settings, pool: Pool, refine: bool = True
) -> Sweep:
    """Reports the Sweep so far after each point."""
    if settings.relax:
        raise DesignError("A relaxation has no designs to sweep over.")

    def solved(grid: Sequence[tuple[float, ...]]) -> Any:
        paths = [axis.path for axis in axes]
        tasks = [Task(design, settings, dict(zip(paths, values, strict=True))) for values in grid]
        for index, result in pool.each(tasks):
            if result.status not in ("feasible", "no_solution") or not pool.is_stopped():
                yield Point(grid[index], result, _winner(design, result))

    sweep, points = Sweep(axes), []
    for point in solved(list(itertools.product(*(axis.values for axis in axes)))):
        points.append(point)
        sweep = Sweep(axes, tuple(sorted(points, key=lambda each: each.values)))
        pool.watch.report(sweep)
    if len(axes) > 1 or not refine:
        return sweep

    close = _PRECISION * (axes[0].values[-1] - axes[0].values[0])
    tried: set[float] = set()
    while not pool.is_stopped():
        wide = [each for each in _switches(points) if each.above.values[0] - each.below.values[0] > close]
        middles = {round_middle(each.below.values[0], each.above.values[0]) for each in wide} - tried
        if not middles or len(wide) > _MOST_SWITCHES:
            break
        tried |= middles
        points += [point for point in solved([(each,) for each in middles]) if _is_settled(point)]
    return replace(sweep, switches=tuple(_switches(points)))


def _winner(design: Design, result: Result) -> Winner:
    if result.has_design:
        return structure(design, result)
    return "failed" if isinstance(result, Failed) else result.status


def _is_settled(point: Point) -> bool:
    return point.result.status in ("optimal", "infeasible", "unbounded")


def _switches(points: list[Point]) -> list[Switch]:
    ordered = sorted(filter(_is_settled, points), key=lambda point: point.values)
    return [
        Switch(below, above) for below, above in itertools.pairwise(ordered) if below.winner != above.winner
    ]
