"""Outcomes with probabilities, and the one number that a hedge makes of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from designer.result import Result


@dataclass(frozen=True)
class Odds:
    """The mean of the worst 1 - `alpha` of the outcomes counts `weight` times on top of the mean of all."""

    probabilities: tuple[float, ...]
    maximize: bool
    alpha: float = 0.0
    weight: float = 0.0

    def mean(self, outcomes: Sequence[float]) -> float:
        return math.fsum(p * each for p, each in zip(self.probabilities, outcomes, strict=True))

    def deviation(self, outcomes: Sequence[float]) -> float:
        mean = self.mean(outcomes)
        return math.sqrt(self.mean([(each - mean) ** 2 for each in outcomes]))

    def tail(self, outcomes: Sequence[float]) -> float:
        """The conditional value at risk."""
        left, parts = 1 - self.alpha, []
        for outcome, p in sorted(zip(outcomes, self.probabilities, strict=True), reverse=not self.maximize):
            parts.append(min(p, left) * outcome)
            left -= min(p, left)
        return math.fsum(parts) / (1 - self.alpha)

    def measure(self, outcomes: Sequence[float]) -> float:
        return self.mean(outcomes) + self.weight * self.tail(outcomes)


@dataclass(frozen=True)
class Together(Result):
    """One plant, as it runs in each scenario. The objective is the odds' measure of theirs."""

    outcomes: tuple[Result, ...] = ()


def objectives(results: Sequence[Result]) -> list[float]:
    return [each.objective or 0.0 for each in results]


def with_largest_sizes(results: Sequence[Result]) -> list[Result]:
    """A size that costs nothing is the least that serves: here, that serves every scenario."""
    largest: dict[str, float] = {}
    for name, size in (item for each in results for item in each.sizes.items()):
        largest[name] = max(size, largest.get(name, size))
    return [replace(each, sizes={name: largest[name] for name in each.sizes}) for each in results]
