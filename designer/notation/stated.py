"""Runs the builder on a sheet, and gathers what it pays into the objective."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Any

from designer.builder.clock import Clock, Point
from designer.builder.goal import add_goal
from designer.builder.model import add_plant
from designer.builder.plant import Model
from designer.builder.scope import Expr, Scope, is_constant, total
from designer.builder.variants import variants_of
from designer.design.arithmetic import Values
from designer.design.goal import capital_in_equations
from designer.design.hierarchy import Decision
from designer.design.problems import Path
from designer.design.schema import Design
from designer.notation.algebra import Quoter
from designer.notation.book import Book
from designer.notation.clock import SymbolicClock, T
from designer.notation.expressions import Prefix, Sum, Symbol, Written, factors_of, single, terms_of, written
from designer.notation.sheet import Sheet, finished
from designer.notation.symbols import free_symbol, symbol
from designer.notation.tree import Node, Piece, joined, name, row, scripts, sum_over

_PLAIN_COSTS = ("install", "choice", "tank", "units", "operate", "start")


def stated(design: Design) -> tuple[dict[Path, list[Node]], set[str]]:
    """The lines of each item, and the kinds of symbol in them."""
    book = _Typeset(design, ()).write()
    # Only now is it known which durations differ between options, and so need a symbol.
    if varying := {key for key, lengths in book.lengths.items() if len(lengths) > 1}:
        book = _Typeset(design, varying).write()
    return {item: finished(lines) for item, lines in book.parts.items()}, book.kinds


class _Typeset(Model):
    """A cost is named in the bracket that pays it, and the objective adds up the names."""

    top: Sheet

    def __init__(self, design: Design, varying: Collection[Any]) -> None:
        timeline = (SymbolicClock if design.time else Clock).of(design)
        super().__init__(design, False, Sheet(Book(design, timeline, varying)), timeline, Quoter)
        self.paid: dict[tuple[Sheet, Point], list[Expr]] = defaultdict(list)
        self.series: dict[tuple[str, Path], list[Expr]] = {}
        self.capital_paid: dict[tuple[Sheet, Point], list[Expr]] = defaultdict(list)

    def write(self) -> Book:
        design, top, times = self.design, self.top, self.timeline.times
        add_plant(self, {each: variants_of(design, each) for each in design.processes})
        add_goal(self)
        if design.time:
            listed: Sequence[Piece] = times if len(times) <= 4 else [*times[:2], "…", times[-1]]
            top.write((), ("goal",), row(written(T), "∈", "{", joined(",", listed), "}"))
        rule = Quoter(self, top, (), ()).rule
        for index, text in enumerate(design.rules):
            top.write((), ("rules", index), rule(text))
        for text, wanted in design.pins.items():
            top.write((), ("pins", text), row(*([] if wanted else ["¬"]), rule(text)))
        for each, value in design.parameters.items():
            shown = row("(", joined(",", value), ")") if isinstance(value, tuple) else value
            top.write((), ("parameters", each), row(free_symbol(each), "=", shown))
        return top.book

    def take(self, decision: Decision, scope: Scope, item: Decision | None = None) -> None:
        assert isinstance(scope, Sheet)
        if scope is not self.top:
            scope.take(decision, item or decision[:-1])
        elif self.design.rules or self.design.pins:
            section = "equipment" if len(decision) == 1 else "materials"
            scope.write((), (section, decision[0]), symbol("taken", [name(".".join(decision))]))
        super().take(decision, scope)

    def given(self, kind: str, item: Path, values: float | tuple[float, ...], *names: str) -> list[Expr]:
        if not (self.design.time and isinstance(values, tuple)):
            return self.timeline.series(super().given(kind, item, values)[:1])
        whole = self.top.symbol(kind, (*item[1:2], *names))
        if kind in ("ordered", "delivered", "delivered_part"):
            for time, amount in zip(self.timeline.times, values, strict=True):
                if amount:
                    self.top.write((), item, row(written(whole._replace(time=(time,))), "=", amount))
        else:
            self.top.write((), item, row(written(whole), "=", "(", joined(",", values), ")"))
        return self.timeline.series([single(whole._replace(time=(single(T),)))])

    def given_at(self, kind: str, item: Path, values: Values, point: Point, *names: str) -> Expr:
        if not isinstance(values, tuple):
            return values
        if (kind, item) not in self.series:
            self.series[kind, item] = self.given(kind, item, values, *names)
        return self.series[kind, item][point]

    def pay(self, price: Expr, amount: Expr, point: Point = None, capital: bool = False) -> None:
        paid = self.capital_paid if capital else self.paid
        for product, weight in terms_of(price * amount if price else 0).items():
            owners = [each.owner for each in product if isinstance(each, Symbol | Written) and each.owner]
            payer = max(owners, key=lambda each: len(each.lineage), default=self.top)
            if (self.design.time and is_constant(point)) or any(isinstance(each, Prefix) for each in product):
                payer = self.top
            paid[payer, point].append(Sum({product: weight}) if product else weight)

    def spent(self) -> Expr:
        return self._spent

    def invested(self) -> Expr:
        return self._invested

    def capital(self) -> Expr:
        return self.totals.get("capital") if capital_in_equations(self.design) else self._capital

    def margin(self) -> Expr:
        return self.top.define("margin", (), super().margin(), ("goal",))

    @cached_property
    def _spent(self) -> Expr:
        return self._sum(capital=False)

    @cached_property
    def _invested(self) -> Expr:
        return self._sum(capital=True)

    @cached_property
    def _capital(self) -> Expr:
        return self._invested and self.top.define("capital", (), self._invested, ("goal",))

    def _sum(self, capital: bool) -> Expr:
        by_point: dict[Point, list[Expr]] = defaultdict(list)
        counted: set[Any] = set()
        for (sheet, point), amounts in (self.capital_paid if capital else self.paid).items():
            named = amounts if sheet is self.top else [self._named(sheet, point, total(amounts), capital)]
            # The segments of one curve share a symbol, which counts once.
            payer = (sheet.lineage[:-1], sheet.key) if sheet.kind == "segment" else (sheet, point)
            by_point[point] += named if payer not in counted else []
            counted.add(payer)
        points = sorted(by_point, key=lambda point: (point is None, not isinstance(point, Sum)))
        return total(self._worth(point, capital) * total(by_point[point]) for point in points)

    def _named(self, sheet: Sheet, point: Point, cost: Expr, capital: bool) -> Expr:
        kind = "invested" if capital else "fixed" if point is None else "running"
        if sheet.kind not in _PLAIN_COSTS:
            kind = f"{sheet.kind}_{'invested' if capital else 'cost'}"
        time = [self.timeline.times[point]] if point is not None and T not in sheet.bound else []
        named = sheet.define(kind, (*sheet.key, *time), cost)
        for each in sheet.lineage if point is None else ():
            each.zeroed = [*each.zeroed, *factors_of(named)]
        return named

    def _worth(self, point: Point, capital: bool) -> Expr:
        discount, is_each = self.timeline.discount, isinstance(point, Sum)
        nodes: list[Node] = [sum_over(written(T))] if is_each else []
        if point is not None and not capital and self.economics.per_year != 1:
            nodes.insert(0, row(self.economics.per_year, "⋅"))
        if discount and point not in (None, 0):
            nodes.append(scripts(row(1 + discount), above=written(-point)))
        return single(Prefix(row(*nodes), T if is_each else None)) if nodes else 1
