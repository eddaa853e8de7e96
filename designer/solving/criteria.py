"""What a design can be measured by beside its goal, in the model and in an answer."""

import math
from dataclasses import dataclass
from typing import Any, Protocol

from designer.design.schema import Design, Goal
from designer.design.syntax import spell
from designer.result import Result
from designer.solving.verify import appraise

Pair = tuple[float, float]
"""The goal, with the sign that makes less better, and then the criterion."""
Way = tuple[tuple[int, float], ...]
"""The whole-numbered columns that are not 0."""


class Criterion(Protocol):
    def expression(self, model: Any) -> Any: ...

    def value(self, design: Design, result: Result) -> float: ...


@dataclass(frozen=True)
class Named:
    """Anything that a goal could name."""

    name: str

    def as_goal(self, design: Design) -> Design:
        return design.model_copy(update={"goal": Goal(minimize=spell([self.name]))})

    def expression(self, model: Any) -> Any:
        from designer.builder.goal import goal_of

        return goal_of(model, self.as_goal(model.design))

    def value(self, design: Design, result: Result) -> float:
        return appraise(self.as_goal(design), result).objective or 0.0


@dataclass(frozen=True)
class Sold:
    """Over all times."""

    material: str

    def expression(self, model: Any) -> Any:
        return sum(model.materials[self.material].sold)

    def value(self, design: Design, result: Result) -> float:
        return math.fsum(result.materials[self.material].sold)


@dataclass(frozen=True)
class Spot:
    """A checked answer, and where it lies."""

    at: Pair
    result: Result
    way: Way


@dataclass(frozen=True)
class Steered(Result):
    """The objective is the weighted sum that was minimised."""

    spot: Spot | None = None
