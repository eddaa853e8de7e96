"""Multiplies disjunctions out into one, with a term for each combination that can hold.

The new terms need no binaries: their weights sum to the original indicators, which makes them whole and lets
every rule keep its meaning.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from designer.methods.curves import is_convex
from designer.methods.domain import has_value_throughout
from designer.methods.envelopes import Linearizer
from designer.methods.region import Region
from designer.methods.rows import one_of, with_parents
from designer.program.formula import row_columns
from designer.program.intervals import can_bind
from designer.program.model import Disjunction, Program, Row, Term, all_terms
from designer.program.outcome import Control

MOST_TERMS = 2_000

IsOpened = Callable[[Disjunction], bool]
"""Whether a disjunction is multiplied out. The others stay nested in the new terms."""


def count_combinations(disjunctions: list[Disjunction], is_opened: IsOpened) -> int:
    return math.prod(
        sum(count_combinations(term.disjunctions, is_opened) for term in disjunction.terms)
        for disjunction in disjunctions
        if is_opened(disjunction)
    )


def spell_count(count: int) -> str:
    return f"{count:,}" if count < 10**12 else f"about 10^{round(math.log10(count))}"


def _combinations(disjunctions: list[Disjunction], is_opened: IsOpened) -> list[list[Term]]:
    alternatives = [
        [
            [term, *inner]
            for term in disjunction.terms
            for inner in _combinations(term.disjunctions, is_opened)
        ]
        for disjunction in disjunctions
        if is_opened(disjunction)
    ]
    return [list(itertools.chain(*chosen)) for chosen in itertools.product(*alternatives)]


class Multiplier:
    """Works on `program`, a copy of the one given."""

    def __init__(self, program: Program, control: Control) -> None:
        self.program = program.copy()
        self._everywhere = Region(program, control)
        self._indicators = {term.indicator for term in all_terms(program.disjunctions)}
        logic = [one_of(*pair) for pair in with_parents(program.disjunctions)]
        self._rules: dict[int, list[Row]] = defaultdict(list)
        for row in program.rows + logic:
            if row.formula is None and all(program.integer[column] for column in row.linear):
                for column in row.linear:
                    self._rules[column].append(row)

    def multiply(
        self, disjunctions: list[Disjunction], is_opened: IsOpened, moved: Sequence[Row] = ()
    ) -> tuple[Disjunction, list[Term]]:
        """Replaces top-level disjunctions by their product, which also takes in the `moved` global rows.

        Gives the product, and the original terms that turn out never to be taken.
        """
        stand_ins: dict[int, list[int]] = {term.indicator: [] for term in all_terms(disjunctions)}
        decided = [term for each, _ in with_parents(disjunctions) if is_opened(each) for term in each.terms]
        rules = self._rules_near(decided)
        terms = []
        for taken in _combinations(disjunctions, is_opened):
            known = {term.indicator: 0.0 for term in decided} | {term.indicator: 1.0 for term in taken}
            rows = [row for term in taken for row in term.rows]
            taken_in = [_given(row, known) for row in moved]
            pinned = [Row({column: 1.0}, value, value) for column, value in known.items()]
            if (region := self._everywhere.inside(pinned + rules + rows + taken_in)) is None:
                continue
            name = " and ".join(term.name for term in taken)
            weight = self.program.add_column(name, 0.0, 1.0)
            for term in taken:
                stand_ins[term.indicator].append(weight)
            closed = [each for term in taken for each in term.disjunctions if not is_opened(each)]
            inner = [self._clone(each, stand_ins) for each in closed]
            terms.append(Term(weight, rows + self._in_term(taken_in, region), inner, name))

        for column, weights in stand_ins.items():
            linear = dict.fromkeys(weights, 1.0) | {column: -1.0}
            self.program.rows.append(Row(linear, 0.0, 0.0, name=f"weights_of_{self.program.names[column]}"))
        product = Disjunction(terms, " and ".join(each.name for each in disjunctions), disjunctions[0].source)
        kept = [each for each in self.program.disjunctions if not any(each is old for old in disjunctions)]
        self.program.disjunctions = [*kept, product]
        return product, [term for term in decided if not stand_ins[term.indicator]]

    def _rules_near(self, terms: list[Term]) -> list[Row]:
        """The rows of logic on these terms, on the helper binaries in those, and one step further."""
        found: dict[int, Row] = {}
        columns = {term.indicator for term in terms}
        waiting = [(column, 0) for column in sorted(columns)]
        for column, distance in waiting:
            for row in self._rules[column]:
                found[id(row)] = row
                for other in row.linear.keys() - columns:
                    if other not in self._indicators or distance == 0:
                        columns.add(other)
                        waiting.append((other, distance + (other in self._indicators)))
        return list(found.values())

    def _clone(self, disjunction: Disjunction, stand_ins: dict[int, list[int]]) -> Disjunction:
        terms = []
        for term in disjunction.terms:
            weight = self.program.add_column(term.name, 0.0, 1.0)
            stand_ins[term.indicator].append(weight)
            inner = [self._clone(each, stand_ins) for each in term.disjunctions]
            terms.append(Term(weight, term.rows, inner, term.name))
        return replace(disjunction, terms=terms)

    def _in_term(self, moved: list[Row], region: Region) -> list[Row]:
        """A nonconvex row goes in as its linear envelope on the term's bounds. It also stays global."""
        program = self.program
        linearizer = Linearizer(program, region)
        for row in moved:
            if is_convex(row, program.lower, program.upper) and has_value_throughout(
                row.formula, program.lower, program.upper
            ):
                linearizer.rows.append(row)
            else:
                linearizer.add(row)
        return [
            row
            for row in linearizer.rows
            if can_bind(row, program.lower, program.upper)
            and all(program.upper[column] - program.lower[column] < math.inf for column in row_columns(row))
        ]


def _given(row: Row, known: dict[int, float]) -> Row:
    constant = sum(weight * known[column] for column, weight in row.linear.items() if column in known)
    linear = {column: weight for column, weight in row.linear.items() if column not in known}
    return replace(row, linear=linear, lower=row.lower - constant, upper=row.upper - constant)
