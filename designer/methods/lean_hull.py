"""The nested hull as `auto` writes it: on the bounds that hold inside each term, with no needless copies.

A variable that a term fixes gets no copy there. The terms that leave it alone share one copy, which is
written as what the others leave over. A missing bound is left out, which gives a relaxation: a term that is
not taken may then leak, and the search branches on it.
"""

import math
from dataclasses import replace

from designer.methods.copies import Copies, on_copies
from designer.methods.domain import point_with_value
from designer.methods.rows import limits_of
from designer.program.box import Box
from designer.program.formula import add_to, as_formula, disjunction_columns, evaluate, substitute
from designer.program.intervals import Interval, can_bind
from designer.program.model import Disjunction, Formula, Linear, Program, Row, Term, all_terms
from designer.program.propagation import bounds_inside

_ONE = -1
"""The column that stands for a constant, while a row is put together."""
_SMALLEST_BOUND = 1e-4


def lean_hull(program: Program, largest_bound: float = math.inf) -> Program:
    """A bound beyond `largest_bound` is treated as missing."""
    return _Hull(program, largest_bound).flat


class _Hull:
    def __init__(self, program: Program, largest_bound: float) -> None:
        self.box = Box(program)
        self.largest_bound = largest_bound
        self.flat = program.copy(
            rows=[row for row in program.rows if can_bind(row, program.lower, program.upper)], disjunctions=[]
        )
        for disjunction in program.disjunctions:
            whole = {column: {column: 1.0} for column in disjunction_columns(disjunction)}
            self._disjunction(disjunction, {_ONE: 1.0}, whole)

    def _is_needed(self, row: Row) -> bool:
        """A row that the bounds imply can go, unless those bounds are left out."""
        lower, upper = self.box.lower, self.box.upper
        sizes = (max(upper[column], -lower[column]) for column in row.linear)
        return can_bind(row, lower, upper) or any(size > self.largest_bound for size in sizes)

    def _add(
        self, linear: Linear, lower: float, upper: float, name: str, formula: Formula | None = None
    ) -> None:
        constant = linear.pop(_ONE, 0.0)
        row = Row(linear, lower - constant, upper - constant, formula, name)
        if can_bind(row, self.flat.lower, self.flat.upper):
            self.flat.rows.append(row)

    def _disjunction(self, disjunction: Disjunction, parent: Linear, view: Copies) -> None:
        live = []
        for term in disjunction.terms:
            if (inside := bounds_inside(term, self.box)) is not None:
                live.append((term, inside))
            else:
                for dead in (term, *all_terms(term.disjunctions)):
                    self._add({dead.indicator: 1.0}, 0.0, 0.0, dead.name)
        self._add(add_to({term.indicator: 1.0 for term, _ in live}, parent, -1.0), 0.0, 0.0, disjunction.name)

        views: list[Copies] = [{} for _ in live]
        used = [disjunction_columns(Disjunction([term])) for term, _ in live]
        inner = [disjunction_columns(*term.disjunctions) for term, _ in live]
        for column in disjunction_columns(disjunction):
            outside = (self.box.lower[column], self.box.upper[column])
            left_over, free, alone = dict(view[column]), [], {}
            for index, (term, inside) in enumerate(live):
                low, high = inside.get(column, outside)
                if low == high:
                    views[index][column] = {term.indicator: low} if low else {}
                    add_to(left_over, views[index][column], -1.0)
                elif column in used[index]:
                    free.append((index, (low, high)))
                else:
                    alone[term.indicator] = 1.0
            takes_all = len(free) == 1 and not alone
            for index, bounds in free:
                term = live[index][0]
                views[index][column] = copy = left_over if takes_all else self._new_copy(column, term, bounds)
                if not takes_all:
                    add_to(left_over, copy, -1.0)
                # An inner disjunction bounds its own copies, which add up to this one.
                if column not in inner[index]:
                    self._keep_within(copy, {term.indicator: 1.0}, bounds, column)
            if alone:
                self._keep_within(left_over, alone, outside, column)
            elif not takes_all:
                self._add(left_over, 0.0, 0.0, f"copies_of_{self.flat.names[column]}")

        for (term, inside), term_view in zip(live, views, strict=True):
            with self.box.trial():
                for column, bounds in inside.items():
                    self.box.narrow(column, *bounds)
                self._term(term, term_view)

    def _new_copy(self, column: int, term: Term, bounds: Interval) -> Linear:
        name = f"{self.flat.names[column]}_in_{term.name}"
        return {self.flat.add_column(name, min(bounds[0], 0.0), max(bounds[1], 0.0)): 1.0}

    def _keep_within(self, copy: Linear, weight: Linear, bounds: Interval, column: int) -> None:
        name = f"bound_on_{self.flat.names[column]}"
        for bound, limits in zip(bounds, ((0.0, math.inf), (-math.inf, 0.0)), strict=True):
            if 0 < abs(bound) < _SMALLEST_BOUND:
                # As a coefficient it would only mislead the solver, so it is rounded outward.
                bound = 0.0 if (bound > 0) == (limits[0] == 0) else math.copysign(_SMALLEST_BOUND, bound)
            if math.isfinite(bound) and abs(bound) <= self.largest_bound:
                self._add(add_to(dict(copy), weight, -bound), *limits, name)

    def _term(self, term: Term, view: Copies) -> None:
        on = {term.indicator: 1.0}
        for row in term.rows:
            if not self._is_needed(row):
                continue
            linear, formula = on_copies(row.linear, view), None
            if row.formula is not None:
                formula, at_rest = self._resting(row, term, view)
                add_to(linear, {_ONE: -at_rest, term.indicator: at_rest})
            for limit, low, high in limits_of(row):
                self._add(add_to(dict(linear), on, -limit), low, high, row.name, formula)
        for disjunction in term.disjunctions:
            self._disjunction(disjunction, on, view)

    def _resting(self, row: Row, term: Term, view: Copies) -> tuple[Formula, float]:
        """g(copy + rest * (1 - y)), and g(rest). Less g(rest) * (1 - y), it is exact at y = 0 and 1.

        Unlike the perspective form it needs no epsilon and no division, which suits SCIP.
        """
        rest = point_with_value(row, self.box.lower, self.box.upper)
        arguments = {}
        for column, value in rest.items():
            low, high = self.box.lower[column], self.box.upper[column]
            moved = add_to(dict(view[column]), {_ONE: value, term.indicator: -value})
            if low == high or (_ONE not in moved and len(moved) == 1):
                arguments[column] = as_formula(
                    {key: weight for key, weight in moved.items() if key != _ONE}, moved.get(_ONE, 0.0)
                )
            else:
                name = f"{self.flat.names[column]}_for_{row.name}"
                argument = self.flat.add_column(name, min(low, value), max(high, value))
                self._add(add_to(moved, {argument: -1.0}), 0.0, 0.0, name)
                arguments[column] = ("var", argument)
        formula = substitute(row.formula, arguments.__getitem__)
        return formula, evaluate(row.formula, rest)


def linear_relaxation(program: Program, largest_bound: float = math.inf) -> Program:
    """The hull without its nonlinear rows and its integers."""
    flat = lean_hull(program, largest_bound).relaxed()
    return replace(flat, rows=[row for row in flat.rows if row.formula is None])
