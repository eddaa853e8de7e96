"""exp, ln and powers of one argument: where they bend which way, and the lines that bound them."""

import math
from dataclasses import dataclass, field

from designer.program.formula import add_to, columns_of, evaluate, gradient
from designer.program.intervals import Bounds, Interval, formula_range
from designer.program.model import Formula, Linear, Row

ARGUMENT = ("var", 0)
STEEPEST = 1e7
"""Lines with larger numbers, or slopes below the inverse, are left out: a solver would round them."""

_TANGENTS = 5
_WIDE = 1e4

Affine = tuple[Linear, float]


def bend(shape: Formula, span: Interval) -> int:
    """1 if a formula of ARGUMENT is convex over the span, -1 if concave, and 0 if neither."""
    if shape[0] != "^":
        return 1 if shape[0] == "exp" else -1
    exponent, (low, high) = shape[2], span
    if low >= 0 or exponent % 1:
        return -1 if 0 < exponent < 1 else 1
    if exponent % 2 == 0:
        return 1 if exponent > 0 or high <= 0 else 0
    return -1 if high <= 0 else 0


@dataclass
class Curve:
    """The column `result` stands for shape(argument), with the argument within `span`."""

    shape: Formula
    argument: Affine
    span: Interval
    result: int
    touched: list[float] = field(default_factory=list)

    def first_lines(self) -> list[Row]:
        low, high = self.span
        start = low if math.isfinite(low) else min(high, 2.0) - 4
        end = high if math.isfinite(high) else max(start, 0.0) + 4
        points = [start + (end - start) * step / (_TANGENTS - 1) for step in range(_TANGENTS)]
        if not high - low <= _WIDE:
            # Under a generous limit, or none, the curve must be followed at every scale.
            points += [start + 10.0**power for power in range(1, 5)]
        return [line for line in (self._secant(), *map(self.new_tangent, points)) if line]

    def new_tangent(self, at: float) -> Row | None:
        at = min(max(at, self.span[0]), self.span[1])
        if math.isnan(at) or any(math.isclose(at, old, rel_tol=1e-4, abs_tol=1e-7) for old in self.touched):
            return None
        self.touched.append(at)
        return self._line(at, gradient(self.shape, [at]).get(0, 0.0), bend(self.shape, self.span))

    def _secant(self) -> Row | None:
        low, high = self.span
        if not 1e-9 < high - low < math.inf:
            return None
        slope = (evaluate(self.shape, [high]) - evaluate(self.shape, [low])) / (high - low)
        return self._line(low, slope, -bend(self.shape, self.span))

    def _line(self, through: float, slope: float, side: int) -> Row | None:
        """The result lies above the line if `side` is 1, and below it if -1."""
        linear, constant = self.argument
        height = evaluate(self.shape, [through]) + slope * (constant - through)
        if not side or not abs(height) < STEEPEST or not (slope == 0 or 1 / STEEPEST < abs(slope) < STEEPEST):
            return None
        limits = (height, math.inf) if side > 0 else (-math.inf, height)
        return Row(add_to({self.result: 1.0}, linear, -slope), *limits, name="envelope")


def is_convex(row: Row, lower: Bounds, upper: Bounds) -> bool:
    """Proved only for sums of curves of linear arguments."""
    bends = _bends(row.formula, lower, upper)
    return (row.upper == math.inf or bends <= {1}) and (row.lower == -math.inf or bends <= {-1})


def _bends(formula: Formula | None, lower: Bounds, upper: Bounds) -> set[int]:
    if not any(True for _ in columns_of(formula)):
        return set()
    match formula:
        case ("var", _):
            return set()
        case ("+", *parts):
            return set().union(*(_bends(part, lower, upper) for part in parts))
        case ("*", float(factor) | int(factor), inner):
            return {each if factor > 0 else -each for each in _bends(inner, lower, upper)}
        case ("exp" | "ln" | "sqrt", inner) | ("^", inner, float() | int()) if not _bends(
            inner, lower, upper
        ):
            return {bend(formula, formula_range(inner, lower, upper))}
    return {0}
