"""Bounds on every column, which rows narrow and which can be put back."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from designer.program import intervals
from designer.program.intervals import Interval, formula_range
from designer.program.model import Formula, Program, Row

_TOLERANCE = 1e-7
_HUGE = 1e18
_LOSES_DIGITS = 1e4


class Empty(Exception):
    """No point is left in the box."""


class Box:
    def __init__(self, program: Program) -> None:
        self.lower = list(program.lower)
        self.upper = list(program.upper)
        self.integer = program.integer
        self.trail: list[tuple[int, float, float]] = []

    @contextmanager
    def trial(self) -> Iterator[int]:
        """Puts the bounds back afterwards. Gives the mark for `changes_since`."""
        mark = len(self.trail)
        try:
            yield mark
        finally:
            while len(self.trail) > mark:
                column, self.lower[column], self.upper[column] = self.trail.pop()

    def changes_since(self, mark: int) -> dict[int, Interval]:
        return {column: (self.lower[column], self.upper[column]) for column, _, _ in self.trail[mark:]}

    def narrow(self, column: int, low: float, high: float) -> None:
        old_low, old_high = self.lower[column], self.upper[column]
        if self.integer[column]:
            low = float(math.ceil(low - 1e-6)) if abs(low) < _HUGE else low
            high = float(math.floor(high + 1e-6)) if abs(high) < _HUGE else high
        # A change within rounding error is noise, and would only leave tiny coefficients behind.
        if not (abs(low) < _HUGE and low - old_low > 1e-11 * (1 + abs(low))):
            low = old_low
        if not (abs(high) < _HUGE and old_high - high > 1e-11 * (1 + abs(high))):
            high = old_high
        if low == old_low and high == old_high:
            return
        if low > high:
            if low - high > _TOLERANCE * (1 + min(abs(low), abs(high))):
                raise Empty
            # They crossed by rounding alone, so the truth lies between them.
            low, high = max(high, old_low), min(low, old_high)
        self.trail.append((column, old_low, old_high))
        self.lower[column], self.upper[column] = low, high

    def narrow_by(self, row: Row) -> None:
        lower, upper = self.lower, self.upper
        spans = [
            (weight * lower[column], weight * upper[column])
            if weight > 0
            else (weight * upper[column], weight * lower[column])
            for column, weight in row.linear.items()
            if weight
        ]
        if row.formula is not None:
            spans.append(formula_range(row.formula, lower, upper))
        shares = _shares(spans, row.lower, row.upper)
        if not shares:
            return
        weighted = (entry for entry in row.linear.items() if entry[1])
        for (column, weight), span, (low, high) in zip(weighted, spans, shares, strict=False):
            if low > span[0] or high < span[1]:
                if weight > 0:
                    self.narrow(column, low / weight, high / weight)
                else:
                    self.narrow(column, high / weight, low / weight)
        if row.formula is not None:
            self._narrow_formula(row.formula, shares[-1])

    def _narrow_formula(self, formula: Formula, allowed: Interval) -> None:
        if not isinstance(formula, tuple):
            return
        if formula[0] == "var":
            self.narrow(formula[1], *allowed)
            return
        parts = [formula_range(part, self.lower, self.upper) for part in formula[1:]]
        for part, share in zip(formula[1:], _inverse(formula[0], parts, allowed), strict=False):
            self._narrow_formula(part, share)


def _shares(spans: list[Interval], lower: float, upper: float) -> list[Interval]:
    """What each term of a sum may be, given the others. Empty if the sum's limits cannot bind."""
    least = most = size = 0.0
    open_below = open_above = 0
    for low, high in spans:
        if low > -_HUGE:
            least += low
            size += abs(low)
        else:
            open_below += 1
        if high < _HUGE:
            most += high
            size += abs(high)
        else:
            open_above += 1
    if (not open_below and least - upper > _TOLERANCE * (1 + abs(least)) + 1e-13 * size) or (
        not open_above and lower - most > _TOLERANCE * (1 + abs(most)) + 1e-13 * size
    ):
        raise Empty
    if (lower == -math.inf or (not open_below and least >= lower)) and (
        upper == math.inf or (not open_above and most <= upper)
    ):
        return []
    rest_least = _rests([low for low, _ in spans], least, open_below, -1.0, size)
    rest_most = _rests([high for _, high in spans], most, open_above, 1.0, size)
    return [(lower - above, upper - below) for below, above in zip(rest_least, rest_most, strict=True)]


def _rests(ends: list[float], total: float, open_ends: int, outward: float, size: float) -> list[float]:
    """For each of the ends, the sum of the others, rounded outward. `total` leaves out the open ends."""
    endless = outward * math.inf
    if open_ends > 1:
        return [endless] * len(ends)
    if size <= _LOSES_DIGITS:
        return [total if outward * end >= _HUGE else endless if open_ends else total - end for end in ends]
    # Taking a large term back out of a rounded sum would lose the small ones.
    closed = [end if outward * end < _HUGE else 0.0 for end in ends]
    if not math.isfinite(size := sum(map(abs, closed))):
        return [endless] * len(ends)
    total = math.fsum(closed)
    remainder = math.fsum([*closed, -total])

    def rest(own: float) -> float:
        value, others = total - own + remainder, size - abs(own)
        return value + outward * 1e-15 * others if others > max(_LOSES_DIGITS, 2 * abs(value)) else value

    return [rest(0.0) if outward * end >= _HUGE else endless if open_ends else rest(end) for end in ends]


def _quotient(top: Interval, bottom: Interval) -> Interval:
    if top[0] <= 0 <= top[1] and bottom[0] <= 0 <= bottom[1]:
        return intervals.EVERYTHING
    return intervals.times(top, intervals.reciprocal(bottom))


def _inverse(operator: str, parts: list[Interval], allowed: Interval) -> list[Interval]:
    """What each argument may be, for the result to lie within `allowed`."""
    match operator:
        case "+":
            return _shares(parts, *allowed)
        case "*":
            return [_quotient(allowed, parts[1]), _quotient(allowed, parts[0])]
        case "/":
            return [intervals.times(allowed, parts[1]), _quotient(parts[0], allowed)]
        case "exp":
            return [intervals.logarithm(allowed)]
        case "ln":
            return [intervals.exponential(allowed)]
        case "sqrt":
            return [_root(parts[0], 0.5, allowed)]
        case _:
            low, high = parts[1]
            return [_root(parts[0], low, allowed)] if low == high and low > 0 else []


def _root(base: Interval, exponent: float, allowed: Interval) -> Interval:
    if exponent % 2 != 1:
        allowed = (max(allowed[0], 0.0), max(allowed[1], 0.0))
    low, high = (intervals.signed_power(end, 1 / exponent) for end in allowed)
    return (-high, high) if exponent % 2 == 0 and base[0] < 0 else (low, high)
