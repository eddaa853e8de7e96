"""Small pieces that every reformulation writes."""

import math
from collections.abc import Iterator

from designer.program.formula import add_to
from designer.program.model import Disjunction, Linear, Program, Row, Term


def with_parents(
    disjunctions: list[Disjunction], parent: Term | None = None
) -> Iterator[tuple[Disjunction, Term | None]]:
    """Every disjunction at any depth, outer ones first, with the term that holds it."""
    for disjunction in disjunctions:
        yield disjunction, parent
        for term in disjunction.terms:
            yield from with_parents(term.disjunctions, term)


def one_of(disjunction: Disjunction, parent: Term | None) -> Row:
    """The indicators sum to the parent's, or to 1 at the top."""
    linear = {term.indicator: 1.0 for term in disjunction.terms}
    if parent is not None:
        linear[parent.indicator] = -1.0
    total = 1.0 if parent is None else 0.0
    return Row(linear, total, total, None, disjunction.name, disjunction.source)


def skeleton(program: Program) -> Program:
    """A flat program with the global rows and the logic, to which a method adds the terms' rows."""
    logic = [one_of(disjunction, parent) for disjunction, parent in with_parents(program.disjunctions)]
    return program.copy(rows=program.rows + logic, disjunctions=[])


def never(term: Term) -> Row:
    return Row({term.indicator: 1.0}, upper=0.0, name=f"never_{term.name}")


def sides(row: Row) -> Iterator[Row]:
    """The row as one or two rows that have an upper limit only."""
    if row.upper < math.inf:
        yield Row(row.linear, -math.inf, row.upper, row.formula, row.name, row.source)
    if row.lower > -math.inf:
        formula = None if row.formula is None else ("*", -1.0, row.formula)
        yield Row(add_to({}, row.linear, -1.0), -math.inf, -row.lower, formula, row.name, row.source)


def limits_of(row: Row) -> list[tuple[float, float, float]]:
    """Each limit b of the row, with the range of its body less b y."""
    if row.lower == row.upper:
        return [(row.lower, 0.0, 0.0)]
    both = [(row.lower, 0.0, math.inf), (row.upper, -math.inf, 0.0)]
    return [limit for limit in both if math.isfinite(limit[0])]


def giving_way(side: Row, allowance: Linear, constant: float) -> Row:
    """g(x) <= allowance + constant, where `side` is g(x) <= 0."""
    linear = add_to(dict(side.linear), allowance, -1.0)
    return Row(linear, -math.inf, side.upper + constant, side.formula, side.name, side.source)


def setting_of(item: Row | Disjunction) -> str:
    """What to call it in a message."""
    return ".".join(map(str, item.source)) or item.name
