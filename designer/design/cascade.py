"""The problem table for known amounts of heat. The checker and the charts use it, but not the builder."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from designer.design.heat import Span

Load = tuple[Span, float]


@dataclass(frozen=True)
class Level:
    """All the heat that is given, and all that is taken, above a temperature."""

    temperature: float
    given: float
    taken: float

    @property
    def surplus(self) -> float:
        return self.given - self.taken


def cascade(loads: Sequence[Load]) -> list[Level]:
    """From the top down. A temperature at which something boils or condenses has two: before, and after."""
    loads = [(span, heat) for span, heat in loads if heat]
    levels: list[Level] = []
    for temperature in sorted({end for span, _ in loads for end in (span.low, span.high)}, reverse=True):
        above = [
            (
                span,
                heat
                if span.low >= temperature
                else heat * (span.high - temperature) / (span.high - span.low),
            )
            for span, heat in loads
            if span.high > temperature
        ]
        levels.append(_level(temperature, above))
        if here := [(span, heat) for span, heat in loads if span.low == span.high == temperature]:
            levels.append(_level(temperature, above + here))
    return levels


def _level(temperature: float, loads: Sequence[Load]) -> Level:
    given, taken = (math.fsum(heat for span, heat in loads if span.gives == side) for side in (True, False))
    return Level(temperature, given, taken)
