"""Puts in the values of fixed columns, which often leaves a linear program, or one with no choices."""

import math
from dataclasses import replace

from designer.program.formula import add_to, columns_of, substitute
from designer.program.model import Disjunction, Formula, Linear, Program, Row, all_terms

Parts = tuple[Linear, float, list[Formula]]
"""A formula's linear terms, its constant, and the rest."""


def put_in_fixed_values(program: Program, in_terms: bool = True) -> None:
    """In place. Putting them `in_terms` changes the relaxation that a textbook method would give."""
    if program.is_linear:
        return
    fixed = _fixed(program)
    for rows in (program.rows, *(term.rows for term in all_terms(program.disjunctions) if in_terms)):
        rows[:] = [
            _with(fixed, row) if any(map(fixed.__contains__, columns_of(row.formula))) else row
            for row in rows
        ]


def take_fixed_terms(program: Program) -> None:
    """In place. The rows of a term that must be taken hold outright, and so need no bounds."""
    fixed, waiting, program.disjunctions = _fixed(program), program.disjunctions[::-1], []
    while waiting:
        disjunction = waiting.pop()
        taken = next((term for term in disjunction.terms if fixed.get(term.indicator) == 1), None)
        if taken is None:
            program.disjunctions.append(disjunction)
            continue
        others = Disjunction([term for term in disjunction.terms if term is not taken])
        for term in all_terms([others]):
            program.upper[term.indicator] = 0.0
        program.rows += taken.rows
        waiting += taken.disjunctions[::-1]


def _fixed(program: Program) -> dict[int, float]:
    """A column is fixed by its bounds, or by rows outside any term that name it alone."""
    lower, upper = list(program.lower), list(program.upper)
    for row in program.rows:
        if row.formula is None and len(row.linear) == 1:
            ((column, weight),) = row.linear.items()
            least, most = sorted((row.lower / weight, row.upper / weight))
            lower[column], upper[column] = max(lower[column], least), min(upper[column], most)
    return {column: low for column, (low, high) in enumerate(zip(lower, upper, strict=True)) if low == high}


def _with(fixed: dict[int, float], row: Row) -> Row:
    linear, constant, rest = _parts(substitute(row.formula, lambda at: fixed.get(at, ("var", at))))
    if not all(map(math.isfinite, (constant, *linear.values()))):
        return row
    return replace(
        row,
        linear=add_to(linear, row.linear),
        lower=row.lower - constant,
        upper=row.upper - constant,
        formula=None if not rest else rest[0] if len(rest) == 1 else ("+", *rest),
    )


def _parts(formula: Formula) -> Parts:
    match formula:
        case ("var", column):
            return {column: 1.0}, 0.0, []
        case ("+", *summands):
            parts, linear = list(map(_parts, summands)), Linear()
            for each, _, _ in parts:
                add_to(linear, each)
            return linear, sum(each[1] for each in parts), [part for each in parts for part in each[2]]
        case ("*", left, right):
            one, other = _parts(left), _parts(right)
            for factor, scaled in ((one, other), (other, one)):
                if not (factor[0] or factor[2]):
                    return _times(factor[1], scaled)
        case ("/", top, float(bottom) | int(bottom)) if bottom:
            return _times(1 / bottom, _parts(top))
        case float() | int():
            return {}, formula, []
    return {}, 0.0, [formula]


def _times(factor: float, parts: Parts) -> Parts:
    """A curve stays even at a factor of 0, as it may have no value."""
    linear, constant, rest = parts
    return add_to({}, linear, factor), factor * constant, [("*", factor, each) for each in rest]
