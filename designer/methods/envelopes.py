"""Linear rows that every point of a nonlinear row satisfies, convex or not.

Each product and curve gets a column: McCormick's planes bound a product, tangents and a secant a curve.
"""

import math
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace

from designer.methods.curves import ARGUMENT, STEEPEST, Affine, Curve, bend
from designer.methods.region import Region
from designer.methods.rows import never
from designer.program import intervals
from designer.program.formula import add_to, as_formula, evaluate, substitute
from designer.program.intervals import Interval
from designer.program.model import Disjunction, Formula, Linear, Program, Row, Term
from designer.program.outcome import Control


class Linearizer:
    """Writes into `rows` envelopes that hold within one region, and adds their columns to `program`."""

    def __init__(self, program: Program, region: Region) -> None:
        self.rows: list[Row] = []
        self.curves: list[Curve] = []
        self.meanings: dict[int, Formula] = {}
        self._program, self._region = program, region
        self._columns: dict[Hashable, int] = {}

    def add(self, row: Row) -> None:
        if row.formula is not None:
            linear, constant = self._affine(row.formula)
            linear = add_to(dict(row.linear), linear)
            row = Row(linear, row.lower - constant, row.upper - constant, None, row.name, row.source)
        self.rows.append(row)

    def _affine(self, formula: Formula) -> Affine:
        if not isinstance(formula, tuple):
            return {}, formula
        if formula[0] == "var":
            return {formula[1]: 1.0}, 0.0
        parts = [self._affine(part) for part in formula[1:]]
        match formula[0]:
            case "+":
                total: Linear = {}
                for linear, _ in parts:
                    add_to(total, linear)
                return total, sum(constant for _, constant in parts)
            case "*":
                return self._product(*parts)
            case "/":
                return self._product(parts[0], self._power(parts[1], -1.0))
            case "sqrt":
                return self._power(parts[0], 0.5)
            case "^" if not parts[1][0]:
                return self._power(parts[0], parts[1][1])
            case "^":
                logarithm = self._curve(("ln", ARGUMENT), parts[0])
                return self._curve(("exp", ARGUMENT), self._product(parts[1], logarithm))
            case function:
                return self._curve((function, ARGUMENT), parts[0])

    def _power(self, base: Affine, exponent: float) -> Affine:
        if exponent in (0, 1):
            return base if exponent else ({}, 1.0)
        shape = ("^", ARGUMENT, exponent)
        if exponent > 0 and not bend(shape, self._span(base)):
            return self._product(base, self._power(base, exponent - 1))
        return self._curve(shape, base)

    def _curve(self, shape: Formula, argument: Affine) -> Affine:
        if not argument[0] and math.isfinite(value := evaluate(shape, [argument[1]])):
            return {}, value
        key = (shape, _key(argument))
        if key not in self._columns:
            low, high = self._span(argument)
            if shape[0] == "ln" or (shape[0] == "^" and shape[2] % 1):
                low, high = max(low, 0.0), max(high, 0.0)
            meaning = substitute(shape, lambda _: as_formula(*argument))
            column = self._new_column(key, meaning, intervals.formula_range(shape, [low], [high]))
            self.curves.append(Curve(shape, argument, (low, high), column))
            self.rows += self.curves[-1].first_lines()
        return {self._columns[key]: 1.0}, 0.0

    def _product(self, left: Affine, right: Affine) -> Affine:
        for factor, other in ((left, right), (right, left)):
            if not factor[0]:
                return _scaled(other, factor[1])
        # Factors are pulled out so that 2 x y and x y share a column.
        scales = [max(part[0].values(), key=abs) for part in (left, right)]
        left, right = sorted((_scaled(left, 1 / scales[0]), _scaled(right, 1 / scales[1])), key=_key)
        if left == right:
            return _scaled(self._power(left, 2.0), math.prod(scales))
        key = (_key(left), _key(right))
        if key not in self._columns:
            meaning = ("*", as_formula(*left), as_formula(*right))
            column = self._new_column(key, meaning, intervals.times(self._span(left), self._span(right)))
            self._add_planes(column, left, right)
        return {self._columns[key]: math.prod(scales)}, 0.0

    def _add_planes(self, product: int, left: Affine, right: Affine) -> None:
        """(left - a) (right - b) has a known sign at each corner (a, b)."""
        for a, a_sign in zip(self._span(left), (1, -1), strict=True):
            for b, b_sign in zip(self._span(right), (1, -1), strict=True):
                if all(end == 0 or 1 / STEEPEST < abs(end) < STEEPEST for end in (a, b)):
                    linear = add_to(add_to({product: 1.0}, left[0], -b), right[0], -a)
                    limit = b * left[1] + a * right[1] - a * b
                    limits = (limit, math.inf) if a_sign == b_sign else (-math.inf, limit)
                    self.rows.append(Row(linear, *limits, name="envelope"))

    def _span(self, affine: Affine) -> Interval:
        low = high = affine[1]
        for column, weight in affine[0].items():
            owner = self._program if column in self.meanings else self._region
            least, most = intervals.times((weight, weight), (owner.lower[column], owner.upper[column]))
            low, high = low + least, high + most
        return low, high

    def _new_column(self, key: Hashable, meaning: Formula, span: Interval) -> int:
        low = span[0] if abs(span[0]) < STEEPEST else -math.inf
        high = span[1] if abs(span[1]) < STEEPEST else math.inf
        column = self._columns[key] = self._program.add_column("nonlinear_part", low, high)
        self.meanings[column] = meaning
        return column


def _scaled(affine: Affine, factor: float) -> Affine:
    return add_to({}, affine[0], factor), affine[1] * factor


def _key(affine: Affine) -> tuple[tuple[tuple[int, float], ...], float]:
    return tuple(sorted(affine[0].items())), affine[1]


class Envelope:
    """`linear` is the program with envelopes for its nonlinear rows, by default on each term's own bounds."""

    def __init__(self, program: Program, control: Control, on_own_bounds: bool = True) -> None:
        self.linear = program.copy()
        self.has_products = False
        self._on_own_bounds = on_own_bounds
        self._scopes: dict[int | None, Linearizer] = {}
        if not program.is_linear:
            everywhere = Region(program, control)
            self.linear.rows = self._rows(None, program.rows, everywhere)
            self.linear.disjunctions = self._disjunctions(program.disjunctions, everywhere)

    def _rows(self, indicator: int | None, rows: list[Row], region: Region) -> list[Row]:
        linearizer = Linearizer(self.linear, region)
        for row in rows:
            linearizer.add(row)
        self.has_products |= len(linearizer.meanings) > len(linearizer.curves)
        if linearizer.curves:
            self._scopes[indicator] = linearizer
        return linearizer.rows

    def _disjunctions(self, disjunctions: list[Disjunction], around: Region | None) -> list[Disjunction]:
        return [
            replace(each, terms=[self._term(term, around) for term in each.terms]) for each in disjunctions
        ]

    def _term(self, term: Term, around: Region | None) -> Term:
        inside = around.narrowed(term.rows) if around and self._on_own_bounds else around
        if inside is None:
            self.linear.rows.append(never(term))
        rows = [] if inside is None else self._rows(term.indicator, term.rows, inside)
        return replace(term, rows=rows, disjunctions=self._disjunctions(term.disjunctions, inside))

    def refine(self, values: list[float]) -> bool:
        """Adds tangents at a point, at the top and in the terms that it takes. Says whether any was new."""
        taken = [indicator for indicator in self._scopes if indicator is None or values[indicator] > 0.5]
        point = dict(enumerate(values)) if taken else {}
        return sum(self.refine_in(indicator, point) for indicator in taken) > 0

    def refine_in(self, indicator: int | None, point: dict[int, float]) -> bool:
        if (linearizer := self._scopes.get(indicator)) is None:
            return False
        # A tangent is valid wherever it is taken, so any value will do for a column that is missing.
        known = defaultdict(float, point)
        for column, meaning in linearizer.meanings.items():
            known[column] = evaluate(meaning, known)
        tangents = [
            curve.new_tangent(evaluate(as_formula(*curve.argument), known)) for curve in linearizer.curves
        ]
        linearizer.rows += filter(None, tangents)
        return any(tangents)
