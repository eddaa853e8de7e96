"""One plant's operations in several scenarios, as one Result of expected amounts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from itertools import zip_longest
from typing import Any

from designer.result import EconomicsResult, Result, Share

_AMOUNTS = ("processes", "materials", "pipes", "utilities", "breakdown", "impacts", "impact_sources")
_PLANT = ("variables", "equipment", "sizes", "times")


def expected(outcomes: Sequence[Result], probabilities: Sequence[float]) -> Result:
    """It has no batches, nor anything else that has no mean."""
    longest = max(outcomes, key=lambda each: len(each.times))
    return Result(
        "feasible",
        _mean([each.objective for each in outcomes], probabilities),
        decisions=tuple(dict.fromkeys(decision for each in outcomes for decision in each.decisions)),
        economics=_economics([each.economics for each in outcomes], probabilities),
        **{key: getattr(longest, key) for key in _PLANT},
        **{key: _mean([getattr(each, key) for each in outcomes], probabilities) for key in _AMOUNTS},
    )


def _economics(each: Sequence[EconomicsResult | None], weights: Sequence[float]) -> EconomicsResult | None:
    """The mean of rates of return is not the rate of the mean, so those are left out."""
    return _mean([one and replace(one, irr=None, payback=None) for one in each], weights)


def _mean(values: Sequence[Any], weights: Sequence[float]) -> Any:
    """Of anything made of numbers. What a scenario lacks counts as 0 there."""
    if all(each == values[0] for each in values):
        return values[0]
    given = [each for each in values if each is not None]
    first = given[0]
    if isinstance(first, bool):
        return any(given)
    if isinstance(first, int | float):
        return math.fsum(p * (each or 0.0) for p, each in zip(weights, values, strict=True))
    if isinstance(first, Mapping):
        keys = dict.fromkeys(key for each in given for key in each)
        return {key: _mean([(each or {}).get(key) for each in values], weights) for key in keys}
    if isinstance(first, tuple) and any(isinstance(entry, Share) for each in given for entry in each[:1]):
        amounts = _mean(
            [{(one.item, one.kind): one.amount for one in each or ()} for each in values], weights
        )
        return tuple(Share(item, kind, amount) for (item, kind), amount in amounts.items())
    if isinstance(first, tuple):
        return tuple(_mean(entries, weights) for entries in zip_longest(*(each or () for each in values)))
    if is_dataclass(first) and not isinstance(first, type):
        names = [each.name for each in fields(first)]
        return replace(
            first, **{name: _mean([getattr(each, name, None) for each in values], weights) for name in names}
        )
    return first
