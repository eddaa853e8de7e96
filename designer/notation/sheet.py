"""Takes the builder's calls in place of a Scope, and sets them as lines and brackets."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from designer.builder.scope import Expr, Key, Scope, is_constant, says_nothing
from designer.design.hierarchy import Decision
from designer.design.problems import Path
from designer.notation.book import Book, Options
from designer.notation.clock import T
from designer.notation.expressions import (
    Index,
    Sum,
    Symbol,
    collected,
    factors_of,
    indices_in,
    quantifier,
    single,
    terms_of,
    written,
)
from designer.notation.tree import Node, either, for_all, joined, letter, row, term, words

_SIGNS = {"<=": "≤", ">=": "≥", "=": "="}
_LOGIC = {"<=": "⇒", "=": "⇔"}
_LEADING = ("balance", "fixed")
_BATCH, _NUMBER = Index("k"), letter("n")


@dataclass
class Disjunction:
    terms: list[Sheet]
    ranging: list[Node]


class Sheet(Scope):
    """One bracket, or the whole model, whose lines go to the part of the item that is their source."""

    root: Sheet

    def __init__(self, book: Book, parent: Sheet | None = None, kind: str = "", key: Key = ()) -> None:
        self.book, self.kind, self.key, self.block, self.on = book, kind, key, None, 1
        self.lineage: tuple[Sheet, ...] = (*parent.lineage, self) if parent else (self,)
        self.root = self.lineage[0]
        self.options: Options = parent.options if parent else ()
        self.bound: tuple[Index, ...] = (*parent.bound, *indices_in(key)) if parent else ()
        self.head: list[Node] = []
        self.lines: list[Node | Disjunction] = []
        self.item: Path | None = None
        self.ranging: Node | None = None
        self.zeroed: list[Symbol] = []
        self._made: set[Symbol] = set()

    def variable(
        self,
        kind: str,
        key: Key,
        source: Path = (),
        lower: float = 0.0,
        upper: float = math.inf,
        integer: bool = False,
    ) -> Any:
        symbol = self.symbol(kind, key, source)
        for sheet in self.lineage:
            sheet.zeroed = sheet.zeroed or [symbol]
        if kind != "total" and ((lower, upper, integer) != (0, math.inf, False) or kind == "x"):
            limits = joined("≤", [lower, written(symbol), *([upper] if upper < math.inf else [])])
            self.write(key, source, row(limits, ("space",), words("integer")) if integer else limits)
        return single(symbol)

    def require(self, kind: str, key: Key, source: Path, left: Expr, relation: str, right: Expr) -> None:
        if says_nothing(left, relation, right):
            return
        if relation == "=":
            losses = collected((product, weight) for product, weight in terms_of(left).items() if weight < 0)
            left, right = left - losses, -losses + right
        line = _as_logic(left, relation, right) or row(
            self.show(left, key), _SIGNS[relation], self.show(right, key)
        )
        self.write(key, source, line, leads=kind in _LEADING)

    def require_within(
        self, kind: str, key: Key, source: Path, amount: Expr, least: Expr, most: Expr, times: Expr = 1
    ) -> None:
        if most == math.inf:
            if least:
                self.require(kind, key, source, amount, ">=", least * times)
        elif least == most or not least:
            self.require(kind, key, source, amount, "=" if least == most else "<=", most * times)
        else:
            sides = (self.show(each, key) for each in (least * times, amount, most * times))
            self.write(key, source, joined("≤", sides))

    def choose(self, kind: str, key: Key, source: Path, options: Sequence[str | int]) -> list[Scope]:
        """Two options are a yes and a no, unless `take` names them."""
        terms = self._terms(kind, key, source, len(options))
        is_yes_no = len(terms) == 2 and kind not in ("segment", "mode")
        for option, each in zip(options, terms, strict=True):
            if not is_yes_no or each is terms[0]:
                named = "taken" if kind == "install" else kind
                each.on = single(each.symbol(named, key if is_yes_no else (*key, option), switch=True))
                each.head = [written(each.on)]
            else:
                each.on = self.on - terms[0].on
            if kind == "choice":
                each.item = (*source, "options", option)
        if kind == "install":
            terms[0].item = source
        return list(terms)

    def count(self, kind: str, key: Key, source: Path, numbers: range) -> list[tuple[Expr, Scope]]:
        """One bracket for none, and one for all the other numbers."""
        if len(numbers) == 1:
            number = self.define(kind, key, numbers[0], source)
            return [(numbers[0] and number, self)]
        some, *none = self._terms(kind, key, source, 1 + (0 in numbers))
        least, most = max(1, numbers[0]), numbers[-1]
        symbol = some.symbol(kind, key)
        number = single(symbol) if most > 1 else 1
        some.on = single(symbol._replace(kind=kind if most == 1 else "taken", switch=True))
        some.ranging = row(least, "≤", _NUMBER, "≤", most) if most > 1 else None
        some.head = [row(written(symbol), "=", _NUMBER if most > 1 else 1)]
        for each in none:
            each.on, each.head = self.on - some.on, [row(written(symbol), "=", 0)]
        return [*((0, each) for each in none), (number, some)]

    def aim(self, goal: Expr, is_maximum: bool) -> None:
        sense = words("max" if is_maximum else "min")
        self.write((), ("goal",), row(sense, ("space",), self.show(goal)), leads=True)

    def define(self, kind: str, key: Key, value: Expr, source: Path = ()) -> Expr:
        defined = single(self.symbol(kind, key, source))
        self.write(key, source, row(written(defined), "=", self.show(value, key)), leads=kind in _LEADING)
        return defined

    def steps(self, kind: str, key: Key, steps: int) -> Expr:
        book, length = self.book, single(Symbol(kind, key))
        book.lengths[kind, key].add(steps)
        if (kind, key) not in book.varying:
            return steps
        book.kinds.add(kind)
        option = next(each for each in reversed(self.lineage) if each.item)
        if (line := row(written(length), "=", steps * book.timeline.step)) not in option.lines:
            option.write((), (), line, leads=True)
        return length / book.timeline.step

    def before(self, series: list[Expr], point: Any, initial: Expr) -> Expr:
        if is_constant(point):
            return super().before(series, point, initial)
        for symbol in factors_of(series[point]):
            start = symbol._replace(time=(self.book.timeline.times[0] - self.book.timeline.step,))
            line = row(written(start), "=", self.show(initial))
            self.write((), self.book.sources[symbol], line)
        return series[point - 1]

    def alternative(self, key: Key, *options: str | float) -> Key:
        return key

    def each(self, letter: str, numbers: range) -> Sequence[Expr]:
        if len(numbers) < 2:
            return numbers
        return [single(Index(letter, row(numbers[0], "≤", written(Index(letter)), "≤", numbers[-1])))]

    def copies(self, number: Expr) -> list[Scope]:
        if is_constant(number):
            return [self] * number
        batch = single(Index(_BATCH.letter, row(1, "≤", written(_BATCH), "≤", _NUMBER)))
        [copy] = self._terms(self.kind, (*self.key, batch), (), 1)  # type: ignore[arg-type]
        copy.key, copy.on = self.key, single(factors_of(number)[0]._replace(owner=copy, switch=True))
        return [copy]

    @property
    def outside(self) -> Scope:
        return self

    def take(self, decision: Decision, item: Decision) -> None:
        """Makes this the bracket of a decision."""
        taken = Symbol("taken", (".".join(decision),))
        self.book.kinds.add("taken")
        if self.kind == "units":
            self.head.insert(0, written(taken))
        else:
            self.on, self.head = single(taken._replace(owner=self, switch=True)), [written(taken)]
        if self.kind == "choice":
            self.options, self.key = (*self.options, taken), (".".join(item),)

    def symbol(self, kind: str, key: Key, source: Path = (), switch: bool = False) -> Symbol:
        """Sorts a key into names, place and time. A second one of the same name is numbered."""
        names: list[Any] = []
        place: list[Any] = []
        time: list[Any] = []
        for part in key:
            if isinstance(part, str):
                (place if names and part in self.book.design.equipment else names).append(part)
            else:
                is_time = isinstance(part, float) or T in indices_in([part])
                (time if is_time else place if place else names).append(part)
        place += [single(_BATCH)] if _BATCH in self.bound else []
        made = Symbol(
            kind, tuple(names), tuple(place), tuple(time) if self.book.design.time else (), self, switch
        )
        number = 1
        while made in self._made:
            made = made._replace(names=(*names, number := number + 1))
        self._made.add(made)
        self.book.enter(made)
        self.book.sources[made] = source
        return made

    def show(self, value: Expr, key: Key = ()) -> Node:
        return written(self.book.as_seen_from(self, (*self.bound, *indices_in(key)), value))

    def write(self, key: Key, source: Path, line: Node | Disjunction, leads: bool = False) -> None:
        if not isinstance(line, Disjunction) and (ranging := self._ranging(key)):
            line = (
                (line[0], row("∀", *ranging), *line[2:]) if line[0] == "either" else for_all(line, *ranging)
            )
        lines = self.book.parts[source[:2] or ("other rows",)] if self is self.root else self.lines
        lines.insert(0 if leads else len(lines), line)

    def _ranging(self, key: Key) -> list[Node]:
        return quantifier(each for each in dict.fromkeys(indices_in(key)) if each not in self.bound)

    def _terms(self, kind: str, key: Key, source: Path, number: int) -> list[Sheet]:
        terms = [Sheet(self.book, self, kind, key) for _ in range(number)]
        self.write(key, source, Disjunction(terms, self._ranging(key)))
        return terms


def finished(lines: Sequence[Node | Disjunction]) -> list[Node]:
    return [
        either((_bracket(each, line.terms[0]) for each in line.terms), *line.ranging)
        if isinstance(line, Disjunction)
        else line
        for line in lines
    ]


def _bracket(sheet: Sheet, first: Sheet) -> Node:
    """A bracket that only says no shows the main things that are then zero."""
    lines = [*sheet.head, *finished(sheet.lines)]
    if sheet is not first and sheet.item is None and not sheet.lines:
        zeros = (
            each._replace(
                place=tuple(part for part in each.place if part in sheet.key),
                time=each.time if T in sheet.bound else (),
            )
            for each in first.zeroed
        )
        shown = list(dict.fromkeys(written(each) for each in zeros))
        denied = [] if sheet.head and len(first.head) == 1 else [row("¬", first.head[0])]
        lines = [*denied, *lines, *([joined("=", [*shown, 0])] if shown else [])]
    return term(lines, sheet.item, sheet.ranging)


def _as_logic(left: Expr, relation: str, right: Expr) -> Node | None:
    """A row that has nothing but indicators reads better as a proposition."""
    if _is_indicators(left) and (len(left.terms), relation, right) == (1, ">=", 1):
        return written(left)
    if not all(map(_is_indicators, (left, right))):
        return None
    if relation == ">=":
        left, relation, right = right, "<=", left
    if len(left.terms) > 1:
        return None
    return row(written(left), _LOGIC[relation], joined("∨", (written(each) for each in factors_of(right))))


def _is_indicators(value: Expr) -> bool:
    return isinstance(value, Sum) and all(
        weight == 1 and [getattr(each, "kind", "") for each in product] == ["taken"]
        for product, weight in value.terms.items()
    )
