"""Splits each row of a term into a partial sum for each group of variables, and takes the hull in those."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from designer.methods import hull
from designer.methods.big_m import usable
from designer.program.formula import add_to, columns_of, disjunction_columns
from designer.program.intervals import row_range
from designer.program.model import Formula, Linear, Program, Row, with_rows_changed
from designer.program.outcome import Control

PARTS = 2


def reformulate(program: Program, control: Control, parts: int = PARTS) -> Program:
    split = program.copy(disjunctions=[])
    for disjunction in program.disjunctions:
        columns = sorted(disjunction_columns(disjunction))
        groups = {column: place * parts // len(columns) for place, column in enumerate(columns)}
        split.disjunctions += with_rows_changed([disjunction], _PartialSums(split, groups).row)
    return hull.reformulate(split, control)


class _PartialSums:
    def __init__(self, program: Program, groups: dict[int, int]) -> None:
        self._program, self._groups = program, groups
        self._known: dict[tuple[tuple[int, float], ...], int] = {}

    def row(self, row: Row) -> Row:
        linear: dict[int, Linear] = defaultdict(dict)
        curved: dict[int, list[Formula]] = defaultdict(list)
        for column, weight in sorted(row.linear.items()):
            add_to(linear[self._groups[column]], {column: weight})
        # A summand that spans the groups cannot be split, and goes whole with its first variable.
        for summand in _summands(row.formula):
            curved[min((self._groups[column] for column in columns_of(summand)), default=0)].append(summand)
        total: Linear = {}
        for group in sorted({*linear, *curved}):
            if curved[group]:
                total[self._define(linear[group], ("+", *curved[group]), row)] = 1.0
            elif linear[group]:
                add_to(total, self._shared(linear[group], row))
        return replace(row, linear=total, formula=None)

    def _shared(self, linear: Linear, row: Row) -> Linear:
        """Partial sums that are multiples of each other share a column, which links their rows."""
        if len(linear) == 1:
            return linear
        scale = max(linear.values(), key=abs)
        key = tuple((column, weight / scale) for column, weight in linear.items())
        if key not in self._known:
            self._known[key] = self._define(dict(key), None, row)
        return {self._known[key]: scale}

    def _define(self, linear: Linear, formula: Formula | None, row: Row) -> int:
        program, name = self._program, f"part_of_{row.name}"
        low, high = row_range(Row(linear, formula=formula), program.lower, program.upper)
        usable(max(-low, high), row)
        column = program.add_column(name, low, high)
        # An inequality keeps a convex row convex.
        lower = -math.inf if formula is not None and row.lower == -math.inf else 0.0
        upper = math.inf if formula is not None and row.upper == math.inf else 0.0
        program.rows.append(Row(linear | {column: -1.0}, lower, upper, formula, name, row.source))
        return column


def _summands(formula: Formula | None) -> Iterator[Formula]:
    match formula:
        case None:
            return
        case ("+", *parts):
            for part in parts:
                yield from _summands(part)
        case ("*", float(factor) | int(factor), inner):
            yield from (("*", factor, summand) for summand in _summands(inner))
        case _:
            yield formula
