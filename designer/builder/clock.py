"""Time as the builder goes through it. Rows that keep to these words can be typeset once, for all times."""

from collections.abc import Iterable, Sequence
from typing import Any

from designer.builder.scope import Expr
from designer.design.timeline import Timeline

Point = Any
"""A whole number, or a symbol that stands for each of them. It may be shifted, but not compared."""


class Ledger(dict[Point, list[Expr]]):
    """Amounts by the points at which they count."""

    def add(self, amount: Expr, point: Point, lasting: Expr = 1) -> None:
        for each in range(point, point + lasting):
            self.setdefault(each, []).append(amount)

    def __missing__(self, point: Point) -> list[Expr]:
        return []


class Clock(Timeline):
    def between(self, first: Point, last: Point, without: Sequence[range] = ()) -> Sequence[Point]:
        points = range(first, last + 1)
        return [point for point in points if not any(point in gap for gap in without)] if without else points

    def series(self, amounts: Iterable[Expr]) -> list[Expr]:
        """One amount for each point from the first on, to be looked up by point."""
        return list(amounts)

    def ledger(self) -> Ledger:
        return Ledger()
