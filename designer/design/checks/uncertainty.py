"""Spreads that are no distribution, sliders with no room, and probabilities that do not add up."""

import math
from collections.abc import Iterator

from designer.design.checks.names import why_not_a_number
from designer.design.checks.parts import warning
from designer.design.messages import quoted
from designer.design.problems import Problem
from designer.design.schema import Design, Spread

_ROUNDING = 1e-6


def errors(design: Design) -> Iterator[Problem]:
    for key, spread in design.uncertain.items():
        if reason := why_not_a_number(design, key):
            yield Problem(f"A spread is given for {reason}", ("uncertain", key))
        elif fault := _fault(spread):
            yield Problem(f"The spread of {quoted(key)} {fault}.", ("uncertain", key))
    for key, slider in design.sliders.items():
        if reason := why_not_a_number(design, key):
            yield Problem(f"A slider is given for {reason}", ("sliders", key))
        elif slider.min == slider.max:
            yield Problem(
                f"The slider for {quoted(key)} has no room: both ends are {slider.min:g}.", ("sliders", key)
            )


def warnings(design: Design) -> Iterator[Problem]:
    """Only a hedge reads probabilities, and it refuses what is a warning here."""
    given = [each.probability for each in design.scenarios.values() if each.probability is not None]
    if given and abs((total := math.fsum(given)) - 1) > _ROUNDING:
        advice = "Change them, or add a scenario for the rest." if total < 1 else "Lower some of them."
        if abs(total - 1) < 0.011:
            advice = "A third can be written as 1/3."
        yield warning(f"The scenarios' probabilities sum to {total:.7g}, not 1. {advice}", ("scenarios",))


def _fault(spread: Spread) -> str | None:
    if spread.mean is None and spread.deviation is None and not spread.lognormal:
        if math.isinf(spread.min) or math.isinf(spread.max):
            return "needs a min and a max, or a mean and a deviation"
        if spread.likely is not None and not spread.min <= spread.likely <= spread.max:
            return f"has its most likely value of {spread.likely:g} outside {spread.min:g} to {spread.max:g}"
    elif spread.mean is None or spread.deviation is None:
        return "needs both a mean and a deviation"
    elif spread.likely is not None:
        return "has both a mean and a most likely value. Keep one of them"
    elif spread.lognormal and spread.mean <= 0:
        return f"is lognormal, and so needs a mean above 0, not {spread.mean:g}"
    elif spread.min <= spread.max and not spread.min <= spread.mean <= spread.max:
        return f"has its mean of {spread.mean:g} outside {spread.min:g} to {spread.max:g}"
    return None
