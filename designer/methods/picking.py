"""Which disjunctions and global rows a basic step takes: by the user's names, or by a rule."""

import difflib
import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from designer.methods.rows import setting_of, with_parents
from designer.program.formula import disjunction_columns, row_columns
from designer.program.model import Disjunction, Program, Row, Source, Unsuitable, all_terms

_SECTIONS = ("processes", "choices", "options", "materials", "equipment")
_AUTOMATIC_TERMS = 32
_AUTOMATIC_ROWS = 30
_AUTOMATIC_ROW_LENGTH = 12


@dataclass
class Step:
    """`opened` has the ids of the picked disjunctions and of those around them. `tops` are the outermost."""

    names: list[str] = field(default_factory=list)
    tops: list[Disjunction] = field(default_factory=list)
    opened: set[int] = field(default_factory=set)
    rows: list[Row] = field(default_factory=list)

    def is_opened(self, disjunction: Disjunction) -> bool:
        return id(disjunction) in self.opened

    def absorb(self, other: "Step") -> None:
        self.names = list(dict.fromkeys(self.names + other.names))
        self.tops += [top for top in other.tops if not self.is_opened(top)]
        self.opened |= other.opened
        self.rows = list({id(row): row for row in self.rows + other.rows}.values())


def short_name(source: Source) -> str:
    """The name as a rule spells it: processes.P.choices.technology is P.technology."""
    keys = [key for place, key in enumerate(source) if place % 2 or key not in _SECTIONS]
    return ".".join(map(str, keys))


def _is_named(item: Row | Disjunction, name: str) -> bool:
    spellings = (setting_of(item), short_name(item.source)) if item.source else ()
    return any(f"{spelling}.".startswith(f"{name}.") for spelling in spellings)


def _routes(disjunctions: list[Disjunction], name: str) -> Iterator[list[Disjunction]]:
    """The way down to each outermost disjunction with this name."""
    for disjunction in disjunctions:
        if _is_named(disjunction, name):
            yield [disjunction]
            continue
        for term in disjunction.terms:
            yield from ([disjunction, *route] for route in _routes(term.disjunctions, name))


def _pick(program: Program, written: str) -> Step:
    name = written.replace("`", "")
    step = Step([name], rows=[row for row in program.rows if _is_named(row, name)])
    for route in _routes(program.disjunctions, name):
        step.absorb(Step(tops=route[:1], opened=set(map(id, route))))
    if not step.tops and not step.rows:
        choices, constraints = pickable(program)
        close = difflib.get_close_matches(name, choices + constraints, 1)
        advice = (
            f"Did you mean '{close[0]}'?"
            if close
            else f"There are: {', '.join((choices + constraints)[:12])}."
        )
        raise Unsuitable(f"A basic step names '{written}', which is no choice or global constraint. {advice}")
    return step


def pickable(program: Program) -> tuple[list[str], list[str]]:
    """The names of the disjunctions, and of the global constraints that are not only logic."""
    choices = dict.fromkeys(
        short_name(each.source) for each, _ in with_parents(program.disjunctions) if each.source
    )
    rows = (row for row in program.rows if row.source and not _is_logic(row, program))
    return list(choices), [
        name for name in dict.fromkeys(short_name(row.source) for row in rows) if name not in choices
    ]


def _is_logic(row: Row, program: Program) -> bool:
    return all(program.integer[column] and program.upper[column] <= 1 for column in row_columns(row))


def named_steps(program: Program, picks: tuple[tuple[str, ...], ...]) -> list[Step]:
    """Steps that share a top-level disjunction become one."""
    steps: list[Step] = []
    for names in picks:
        step = Step()
        for name in names:
            step.absorb(_pick(program, name))
        if not step.tops:
            raise Unsuitable(f"A basic step needs a choice, and '{', '.join(names)}' names none.")
        for earlier in [each for each in steps if each.opened & step.opened]:
            steps = [each for each in steps if each is not earlier]
            earlier.absorb(step)
            step = earlier
        steps.append(step)
    return steps


def automatic_steps(program: Program) -> list[Step]:
    """Groups the disjunctions that share most variables and constraints, while the product stays small.

    Each group then takes in the short global constraints on its variables.
    """
    short = [row for row in program.rows if len(set(row_columns(row))) <= _AUTOMATIC_ROW_LENGTH]
    waiting = [
        (top, _contacts(top, short)) for top in program.disjunctions if _size([top]) <= _AUTOMATIC_TERMS
    ]
    steps = []
    while waiting:
        top, contacts = waiting.pop(0)
        tops = [top]
        while fitting := [
            (len(contacts & theirs), -place)
            for place, (other, theirs) in enumerate(waiting)
            if not contacts.isdisjoint(theirs) and _size([*tops, other]) <= _AUTOMATIC_TERMS
        ]:
            top, theirs = waiting.pop(-max(fitting)[1])
            tops.append(top)
            contacts |= theirs
        rows = _rows_for(tops, short, program)
        if len(tops) > 1 or rows:
            items: list[Disjunction | Row] = [*tops, *rows]
            names = dict.fromkeys(short_name(item.source) or item.name for item in items)
            steps.append(Step(list(names), tops, set(map(id, tops)), rows))
    return steps


def _contacts(top: Disjunction, rows: list[Row]) -> set[tuple[str, int]]:
    columns = {*disjunction_columns(top), *(term.indicator for term in all_terms([top]))}
    touching = {("row", place) for place, row in enumerate(rows) if not columns.isdisjoint(row_columns(row))}
    return touching | {("column", column) for column in columns}


def _size(tops: list[Disjunction]) -> int:
    """The terms in their product, with the inner ones that each would hold."""
    count = math.prod(len(top.terms) for top in tops)
    inner = (sum(1 for _ in all_terms([top])) / len(top.terms) - 1 for top in tops)
    return round(count * (1 + sum(inner)))


def _rows_for(tops: list[Disjunction], rows: list[Row], program: Program) -> list[Row]:
    columns = set(disjunction_columns(*tops))
    fitting = [
        row
        for row in rows
        if not columns.isdisjoint(row_columns(row))
        and all(program.upper[column] - program.lower[column] < math.inf for column in row_columns(row))
    ]
    return sorted(fitting, key=lambda row: len(set(row_columns(row)) - columns))[:_AUTOMATIC_ROWS]
