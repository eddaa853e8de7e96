"""A copy v of each variable for each term, with lb y <= v <= ub y, the copies summing to the parent's.

Three savings leave the relaxation as it is. A variable that a term holds at a bound gets no copy there. The
terms that do not mention a variable share one copy. That shared copy, or a sole one, needs no column.
"""

import math

from designer.methods.rows import sides, skeleton
from designer.program.formula import add_to, disjunction_columns
from designer.program.intervals import can_bind, row_range
from designer.program.model import Disjunction, Linear, Program, Row, Term

Copies = dict[int, Linear]
"""A term's copy of each column that it mentions, as a sum over the flat program's columns."""


def disaggregate(program: Program) -> tuple[Program, list[tuple[Term, Copies]]]:
    """The flat program without the terms' own rows, and each term's copies."""
    splitter = _Splitter(skeleton(program))
    for disjunction in program.disjunctions:
        splitter.split(
            disjunction, {column: {column: 1.0} for column in disjunction_columns(disjunction)}, {}
        )
    return splitter.flat, splitter.terms


def on_copies(linear: Linear, copies: Copies) -> Linear:
    total: Linear = {}
    for column, weight in linear.items():
        add_to(total, copies[column], weight)
    return total


def add_if_binding(flat: Program, row: Row) -> None:
    if can_bind(row, flat.lower, flat.upper):
        flat.rows.append(row)


def held_at_bounds(term: Term, program: Program) -> dict[int, float]:
    """The columns of rows that can only just be met, such as a sum of flows <= 0."""
    held = {}
    for row in term.rows:
        for side in sides(row) if row.formula is None else ():
            if row_range(side, program.lower, program.upper)[0] == side.upper:
                for column, weight in side.linear.items():
                    if weight:
                        held[column] = program.lower[column] if weight > 0 else program.upper[column]
    return held


class _Splitter:
    def __init__(self, flat: Program) -> None:
        self.flat = flat
        self.terms: list[tuple[Term, Copies]] = []

    def split(self, disjunction: Disjunction, whole: Copies, held_outside: dict[int, float]) -> None:
        terms = disjunction.terms
        columns = disjunction_columns(disjunction)
        inherited = {column: held_outside[column] for column in columns if column in held_outside}
        held = [held_at_bounds(term, self.flat) | inherited for term in terms]
        mentioned = [disjunction_columns(Disjunction([term])) for term in terms]
        deeper = [disjunction_columns(*term.disjunctions) for term in terms]
        copies: list[Copies] = [{} for _ in terms]

        for column in columns:
            rest, users, others = dict(whole[column]), [], []
            for index, term in enumerate(terms):
                if column in held[index]:
                    copies[index][column] = add_to({}, {term.indicator: held[index][column]})
                    add_to(rest, copies[index][column], -1.0)
                elif column in mentioned[index]:
                    users.append(index)
                else:
                    others.append(term)
            is_sole = len(users) == 1 and not others
            for index in users:
                copy = copies[index][column] = rest if is_sole else self._new_copy(column, terms[index], rest)
                # An inner disjunction bounds its own copies, which sum to this one.
                if column not in deeper[index]:
                    self._bound(copy, column, [terms[index]])
            if others:
                self._bound(rest, column, others)
            elif not is_sole and column not in inherited:
                add_if_binding(self.flat, Row(rest, 0.0, 0.0, name=f"copies_of_{self.flat.names[column]}"))

        for term, own, own_held in zip(terms, copies, held, strict=True):
            self.terms.append((term, own))
            for inner in term.disjunctions:
                self.split(inner, own, own_held)

    def _new_copy(self, column: int, term: Term, rest: Linear) -> Linear:
        flat = self.flat
        name = f"{flat.names[column]}_in_{term.name}"
        copy = flat.add_column(name, min(flat.lower[column], 0.0), max(flat.upper[column], 0.0))
        rest[copy] = -1.0
        return {copy: 1.0}

    def _bound(self, copy: Linear, column: int, terms: list[Term]) -> None:
        flat, taken = self.flat, {term.indicator: 1.0 for term in terms}
        name = f"bound_on_{flat.names[column]}"
        if math.isfinite(low := flat.lower[column]):
            add_if_binding(flat, Row(add_to(dict(copy), taken, -low), lower=0.0, name=name))
        if math.isfinite(high := flat.upper[column]):
            add_if_binding(flat, Row(add_to(dict(copy), taken, -high), upper=0.0, name=name))
