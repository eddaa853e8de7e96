"""Values drawn from a number's spread."""

import math
import random
from statistics import NormalDist

from designer.design.schema import Spread


def drawn(spread: Spread, count: int, seed: str) -> list[float]:
    """One from each of `count` equally likely slices, in random order, so that few draws cover it well."""
    # Only `random()` is promised to give the same numbers in every version of Python.
    chance = random.Random(seed).random
    shares = [(index + chance()) / count for index in range(count)]
    return [quantile(spread, share) for share in sorted(shares, key=lambda _: chance())]


def quantile(spread: Spread, share: float) -> float:
    """The value that this share of the draws stays below."""
    low, high = spread.min, spread.max
    if low == high:
        return low
    if spread.mean is not None and spread.deviation is not None:
        return min(max(_on_bell(spread, spread.mean, spread.deviation, share), low), high)
    if spread.likely is None:
        return low + share * (high - low)
    if share * (high - low) < spread.likely - low:
        return low + math.sqrt(share * (high - low) * (spread.likely - low))
    return high - math.sqrt((1 - share) * (high - low) * (high - spread.likely))


def _on_bell(spread: Spread, mean: float, deviation: float, share: float) -> float:
    bell, ends = NormalDist(mean, deviation), [spread.min, spread.max]
    if spread.lognormal:
        variance = math.log1p((deviation / mean) ** 2)
        bell = NormalDist(math.log(mean) - variance / 2, math.sqrt(variance) or 1e-300)
        ends = [math.log(end) if end > 0 else -math.inf for end in ends]
    below, above = map(bell.cdf, ends)
    value = bell.inv_cdf(min(max(below + share * (above - below), 1e-12), 1 - 1e-12))
    return math.exp(value) if spread.lognormal else value
