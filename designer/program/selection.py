"""One term of each disjunction: picking them from a solution, and the program that they leave."""

import math
from collections.abc import Iterator

from designer.program.formula import columns_of, substitute, violation
from designer.program.model import Disjunction, Program, Row, Term, all_terms

_TOLERANCE = 1e-6


def by_indicators(disjunctions: list[Disjunction], values: list[float]) -> Iterator[Term]:
    for disjunction in disjunctions:
        term = max(disjunction.terms, key=lambda term: values[term.indicator])
        yield term
        yield from by_indicators(term.disjunctions, values)


def by_fit(disjunctions: list[Disjunction], values: list[float]) -> Iterator[Term]:
    """The terms that the other columns' values come nearest to satisfying."""
    for disjunction in disjunctions:
        term = min(
            disjunction.terms,
            key=lambda term: (max(_misfit(term, values), _TOLERANCE), -values[term.indicator]),
        )
        yield term
        yield from by_fit(term.disjunctions, values)


def own_misfit(term: Term, values: list[float]) -> float:
    return max((violation(row, values) for row in term.rows), default=0.0)


def _misfit(term: Term, values: list[float]) -> float:
    inner = (min(_misfit(each, values) for each in disjunction.terms) for disjunction in term.disjunctions)
    return max([own_misfit(term, values), *inner])


def with_indicators(program: Program, values: list[float], terms: list[Term]) -> list[float]:
    """The values, with exactly these terms' indicators at 1 and every integer whole."""
    whole = [
        float(round(value)) if integer else value
        for value, integer in zip(values, program.integer, strict=False)
    ]
    for term in all_terms(program.disjunctions):
        whole[term.indicator] = 0.0
    for term in terms:
        whole[term.indicator] = 1.0
    return whole


def restricted(program: Program, terms: list[Term], integers: list[float] | None = None) -> Program:
    """The program in which these terms hold, with no big number left. `integers` fixes those too."""
    flat = program.copy(disjunctions=[], rows=program.rows + [row for term in terms for row in term.rows])
    fixed = dict.fromkeys((term.indicator for term in all_terms(program.disjunctions)), 0.0)
    fixed |= dict.fromkeys((term.indicator for term in terms), 1.0)
    if integers is not None:
        fixed = {
            column: float(round(integers[column])) for column, whole in enumerate(program.integer) if whole
        } | fixed
    for column, value in fixed.items():
        flat.lower[column] = flat.upper[column] = value
        flat.integer[column] = False
    flat.rows = [row if row.formula is None else _without_fixed(row, flat) for row in flat.rows]
    return flat


def _without_fixed(row: Row, program: Program) -> Row:
    if any(program.lower[column] != program.upper[column] for column in columns_of(row.formula)):
        return row
    value = substitute(row.formula, program.lower.__getitem__)
    if math.isnan(value):
        return Row({}, 1.0, 1.0, None, row.name, row.source)
    return Row(row.linear, row.lower - value, row.upper - value, None, row.name, row.source)
