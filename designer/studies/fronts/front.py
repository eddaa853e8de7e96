"""A front, and what can be read from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from designer.design.hierarchy import Decision
from designer.design.messages import letter_of
from designer.design.problems import Path, dotted
from designer.result import Result, Status
from designer.solving.criteria import Pair
from designer.studies.naming import Naming


@dataclass(frozen=True)
class Point:
    """`jump` says that there is no design between the point before and this one; None if that is not known.

    `avoidance_cost` is what the goal loses for each amount avoided since that point. No weighted sum of
    the two would find a point that is not `supported`.
    """

    objective: float
    value: float
    result: Result
    structure: frozenset[Decision]
    jump: bool | None
    avoidance_cost: float | None
    supported: bool

    @property
    def taken(self) -> tuple[str, ...]:
        return self.result.taken


@dataclass(frozen=True)
class Front:
    """`points` run from the best objective to the least value. It is `optimal` if whole and proved."""

    against: str
    naming: Naming
    status: Status = "no_solution"
    points: tuple[Point, ...] = ()
    notes: tuple[str, ...] = ()
    conflict: tuple[Path, ...] = ()

    @cached_property
    def designs(self) -> list[frozenset[Decision]]:
        return list(dict.fromkeys(point.structure for point in self.points))

    def name_of(self, structure: frozenset[Decision]) -> str:
        return f"Design {letter_of(self.designs.index(structure))}"

    def to_data(self) -> dict[str, Any]:
        """What `designer pareto --json` prints."""
        points = [
            {
                "objective": point.objective,
                "value": point.value,
                "taken": list(point.taken),
                "status": point.result.status,
                "variables": dict(point.result.variables),
                "design": self.designs.index(point.structure),
                "jump": point.jump,
                "avoidance_cost": point.avoidance_cost,
                "supported": point.supported,
            }
            for point in self.points
        ]
        designs = [
            {
                "taken": sorted(map(dotted, each)),
                "traits": self.naming.of_design(each, self.designs),
                "supported": any(point.supported for point in self.points if point.structure == each),
            }
            for each in self.designs
        ]
        return {
            "against": self.against,
            "status": self.status,
            "points": points,
            "designs": designs,
            "notes": list(self.notes),
            "conflict": [dotted(path) for path in self.conflict],
        }


def height(point: Pair, before: Pair, after: Pair) -> float:
    """How much worse a point's goal is than the chord between two others."""
    return point[0] - before[0] - (after[0] - before[0]) * (point[1] - before[1]) / (after[1] - before[1])


def supported(places: Sequence[Pair], noise: float) -> list[bool]:
    """Whether each lies on the lower convex hull."""
    hull: list[int] = []
    for index, place in enumerate(places):
        while len(hull) > 1 and height(places[hull[-1]], places[hull[-2]], place) > 0:
            hull.pop()
        hull.append(index)
    found = [True] * len(places)
    for first, last in pairwise(hull):
        for index in range(first + 1, last):
            found[index] = height(places[index], places[first], places[last]) <= noise
    return found
