"""Columns, rows and nested disjunctions. A program with no disjunctions is a plain MI(N)LP."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

Formula = Any
"""A float, ("var", column), or (operator, *formulas). `+` takes any number of formulas; `*`, `/` and `^`
take two; `exp`, `ln` and `sqrt` take one."""

Linear = dict[int, float]
Source = tuple[str | int, ...]
"""The path of the setting that a row or column came from. Methods carry it along and never read it."""

LARGE = 1e5
"""From this bound on, a solver's tolerance on a binary lets a real amount through a term that is off."""


@dataclass(frozen=True, slots=True)
class Row:
    """lower <= linear + formula <= upper."""

    linear: Linear
    lower: float = -math.inf
    upper: float = math.inf
    formula: Formula | None = None
    name: str = ""
    source: Source = ()


@dataclass(slots=True)
class Term:
    """Its rows hold, and one term of each of its disjunctions is taken, when its indicator is 1."""

    indicator: int
    rows: list[Row] = field(default_factory=list)
    disjunctions: list[Disjunction] = field(default_factory=list)
    name: str = ""


@dataclass(slots=True)
class Disjunction:
    """The indicators sum to the parent's, or to 1 at the top. Each method writes that row itself."""

    terms: list[Term]
    name: str = ""
    source: Source = ()


@dataclass(slots=True)
class Program:
    """The objective is linear: a nonlinear one is a column with a row of its own.

    Rules are ordinary top-level rows over indicators. A reformulation keeps the columns that it was
    given, in place, and adds its own after them. `stages` hints at the order in which to branch, from 0 up.
    `series` lists the columns that are one quantity at different times, each under its time. Each of
    `running_totals` lists, in order, columns that count how often something has happened so far.
    """

    lower: list[float] = field(default_factory=list)
    upper: list[float] = field(default_factory=list)
    integer: list[bool] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    disjunctions: list[Disjunction] = field(default_factory=list)
    objective: Linear = field(default_factory=dict)
    offset: float = 0.0
    maximize: bool = False
    stages: dict[int, int] = field(default_factory=dict)
    series: list[dict[float, int]] = field(default_factory=list)
    running_totals: list[list[int]] = field(default_factory=list)

    def add_column(self, name: str, lower: float, upper: float, integer: bool = False) -> int:
        self.names.append(name)
        self.lower.append(lower)
        self.upper.append(upper)
        self.integer.append(integer)
        return len(self.names) - 1

    def copy(self, **changes: Any) -> Program:
        """A copy whose top-level lists may be changed. Rows and disjunctions themselves are shared."""
        lists = ("lower", "upper", "integer", "names", "rows", "disjunctions")
        copied: dict[str, Any] = {name: list(getattr(self, name)) for name in lists}
        return replace(self, **(copied | changes))

    def relaxed(self) -> Program:
        return self.copy(integer=[False] * len(self.integer))

    def all_rows(self) -> Iterator[Row]:
        yield from self.rows
        for term in all_terms(self.disjunctions):
            yield from term.rows

    @property
    def is_linear(self) -> bool:
        return all(row.formula is None for row in self.all_rows())

    @property
    def has_open_integers(self) -> bool:
        bounds = zip(self.integer, self.lower, self.upper, strict=True)
        return any(whole and (low != high or low % 1) for whole, low, high in bounds)

    def objective_at(self, values: list[float]) -> float:
        return self.offset + sum(weight * values[column] for column, weight in self.objective.items())


def all_terms(disjunctions: Iterable[Disjunction]) -> Iterator[Term]:
    """Parents first."""
    for disjunction in disjunctions:
        for term in disjunction.terms:
            yield term
            yield from all_terms(term.disjunctions)


def with_rows_changed(disjunctions: list[Disjunction], change: Callable[[Row], Row]) -> list[Disjunction]:
    """Copies, with each row at any depth changed."""

    def changed(term: Term) -> Term:
        rows = list(map(change, term.rows))
        return replace(term, rows=rows, disjunctions=with_rows_changed(term.disjunctions, change))

    return [replace(each, terms=list(map(changed, each.terms))) for each in disjunctions]


class Unsuitable(ValueError):
    """A method, form or setting does not suit this program. The message says why."""


class MissingBound(Unsuitable):
    """A method needs a finite "lower" or "upper" bound on a column."""

    def __init__(self, column: int, side: str) -> None:
        super().__init__(column, side)
        self.column = column
        self.side = side
