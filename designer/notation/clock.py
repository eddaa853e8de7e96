"""Time with one point, t, which stands for them all. So a year of hours is typeset as quickly as a day."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, Self

from designer.builder.clock import Clock, Ledger, Point
from designer.builder.scope import Expr, is_constant
from designer.design.schema import Design
from designer.notation.expressions import Index, Prefix, Sum, Written, single, substituted, written
from designer.notation.tree import Node, letter, row, sum_over

T, _EARLIER = Index("t"), Index("s")
_SOME_EVENTS = 4


class SymbolicClock(Clock):
    """Points count steps, as in the builder, and so are expressions in t, which is a time."""

    @classmethod
    def of(cls, design: Design, instants: Sequence[float] = ()) -> Self:
        """Without a grid, a few events between each two anchors stand for any number."""
        clock = super().of(design)
        if not clock.is_grid:
            clock = cls.of_events(design, [_SOME_EVENTS] * clock.last)
        return replace(clock, times=_Times(clock.times, clock.step))

    @property
    def points(self) -> Sequence[Point]:
        return [self._point(T)]

    def between(self, first: Point, last: Point, without: Sequence[range] = ()) -> Sequence[Point]:
        if not is_constant(first):
            later = row(self._time(first), "≤", letter("r"), "≤", self._time(last))
            return [first if first == last else self._point(Index("r", later))]
        now = letter(T.letter)
        ranging = row(self._time(first), "≤", now) if first else now
        ranging = row(ranging, "≤", self._time(last))
        for gap in filter(None, without):
            start, end = self._time(max(gap[0], 0)), self._time(gap[-1])
            ranging = row(
                ranging, ",", now, row("≠", end) if start == end else row("∉", "[", start, ",", end, "]")
            )
        return [self._point(Index(T.letter, ranging))] if first <= last else []

    def series(self, amounts: Iterable[Expr]) -> list[Expr]:
        return _Series(amounts, self)

    def ledger(self) -> Ledger:
        return _Ledger(self)

    def _point(self, index: Index) -> Point:
        return (single(index) - self.times[0]) / self.step

    def _time(self, point: Point) -> Node:
        return written(point * self.step + self.times[0])


class _Times(tuple[float, ...]):
    step: float

    def __new__(cls, times: Iterable[float], step: float) -> Self:
        made = super().__new__(cls, times)
        made.step = step
        return made

    def __getitem__(self, point: Any) -> Any:
        if not isinstance(point, Sum):
            return super().__getitem__(point)
        time = point * self.step + self[0]
        return Sum({product: float(f"{weight:.12g}") for product, weight in time.terms.items()})


class _Series(list[Expr]):
    def __init__(self, amounts: Iterable[Expr], clock: Clock) -> None:
        super().__init__(amounts)
        self.clock = clock

    def __getitem__(self, point: Any) -> Any:
        [amount] = self
        return substituted(amount, T, self.clock.times[point])


class _Ledger(Ledger):
    """Its one entry is for t. Other points are worked out when they are asked for."""

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.entries: list[tuple[Expr, Point, Expr]] = []

    def add(self, amount: Expr, point: Point, lasting: Expr = 1) -> None:
        self.entries.append((amount, point, lasting))
        [now] = self.clock.points
        self.setdefault(now, []).append(self._at(now, amount, point, lasting))

    def __missing__(self, point: Point) -> list[Expr]:
        return [self._at(point, *entry) for entry in self.entries]

    def _at(self, now: Point, amount: Expr, point: Point, lasting: Expr) -> Expr:
        times, length = self.clock.times, lasting * self.clock.step
        if is_constant(point):
            during = row(times[point], "≤", written(times[now]), "<", written(times[point] + length))
            return amount * single(Written(row("[", during, "]"), is_condition=True))
        latest = times[now] - (times[point] - single(T))
        if lasting == 1:
            return substituted(amount, T, latest)
        window = sum_over(written(latest - length), "<", letter(_EARLIER.letter), "≤", written(latest))
        return single(Prefix(window, _EARLIER)) * substituted(amount, T, single(_EARLIER))
