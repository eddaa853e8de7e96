"""Other units for a program whose numbers are all very large or all very small.

Solvers' tolerances are absolute, and suit amounts from about 1 to 10,000. A unit is chosen by the *smallest*
of large numbers, so that a generous bound never makes real amounts look like rounding errors.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

from designer.program.formula import columns_of, substitute
from designer.program.model import Disjunction, Formula, Program, Row, Term


def unit_for(numbers: Iterable[float], typical: float) -> float:
    """A power of two, so that no digits are lost. It is 1 unless all the numbers are far from `typical`."""
    sizes = [abs(number) for number in numbers if 0 < abs(number) < math.inf]
    if sizes and min(sizes) > 30 * typical:
        return 2.0 ** round(math.log2(min(sizes) / typical))
    if sizes and max(sizes) < typical / 30:
        return 2.0 ** round(math.log2(max(sizes) / typical))
    return 1.0


def column_units(program: Program) -> list[float]:
    """One unit for each group of continuous columns that linear rows tie together."""
    leader = list(range(len(program.names)))

    def group(column: int) -> int:
        while leader[column] != column:
            leader[column] = leader[leader[column]]
            column = leader[column]
        return column

    numbers: list[tuple[int, float]] = []
    formulas: list[tuple[int, Formula]] = []
    for row in program.all_rows():
        amounts = [column for column in row.linear if not program.integer[column]]
        if not amounts:
            continue
        for column in amounts[1:]:
            leader[group(column)] = group(amounts[0])
        if row.formula is not None:
            formulas.append((amounts[0], row.formula))
        weight = max(abs(row.linear[column]) for column in amounts)
        constants = [
            row.lower,
            row.upper,
            *(each for column, each in row.linear.items() if program.integer[column]),
        ]
        numbers += [(amounts[0], constant / weight) for constant in constants]
    for column, formula in formulas:
        # Flow times quality grows with the flows. Any other formula's values could be of any size.
        if _degrees(formula, group, group(column)) != {1}:
            numbers.append((column, 1.0))
    by_group = defaultdict(list)
    for column, number in [*numbers, *enumerate(program.lower), *enumerate(program.upper)]:
        by_group[group(column)].append(number)
    units = {first: unit_for(found, 30.0) for first, found in by_group.items()}
    for first in _may_be_small(program, group):
        units[first] = min(units[first], 1.0)
    return [1.0 if integer else units[group(column)] for column, integer in enumerate(program.integer)]


def _may_be_small(program: Program, group: Callable[[int], int]) -> set[int]:
    """The groups that nothing holds up, and whose best values a curve may put far below a generous bound."""
    curved = set()
    for row in (row for row in program.all_rows() if row.formula is not None):
        for first in set(map(group, columns_of(row.formula))):
            own = _degrees(row.formula, group, first)
            every = (
                own
                | {int(group(column) == first) for column in row.linear}
                | (set() if _is_balance(row) else {0})
            )
            is_economy_of_scale = row.source[-1:] == ("formula",) and max(own) <= 1
            if (len(every) > 1 or math.inf in every) and not is_economy_of_scale:
                curved.add(first)
    for row in program.all_rows() if curved else ():
        if row.formula is None and not row.lower <= 0 <= row.upper:
            curved -= set(map(group, row.linear))
    return curved - {
        group(column) for column, low in enumerate(program.lower) if not low <= 0 <= program.upper[column]
    }


def _is_balance(row: Row) -> bool:
    return all(limit == 0 or math.isinf(limit) for limit in (row.lower, row.upper))


def _degrees(formula: Formula, group: Callable[[int], int], leader: int) -> set[float]:
    """The power to which each summand has the group's columns. Infinite where there is no such power."""
    match formula:
        case ("var", column):
            return {int(group(column) == leader)}
        case ("+", *parts):
            return {degree for part in parts for degree in _degrees(part, group, leader)}
        case ("*", left, right):
            rights = _degrees(right, group, leader)
            return {one + other for one in _degrees(left, group, leader) for other in rights}
        case ("sqrt", base):
            return _degrees(("^", base, 0.5), group, leader)
        case ("^", base, float(power) | int(power)) if power > 0:
            return {degree * power for degree in _degrees(base, group, leader)}
        case ("/", top, bottom) if _degrees(bottom, group, leader) == {0}:
            return _degrees(top, group, leader)
    return {math.inf if leader in map(group, columns_of(formula)) else 0}


def _largest_weight(formula: Formula, units: list[float]) -> float:
    """Of a polynomial's products, in the new units. Infinite for any other formula."""
    match formula:
        case ("var", column):
            return units[column]
        case ("+", *parts):
            return max(_largest_weight(part, units) for part in parts)
        case ("*", left, right):
            return _largest_weight(left, units) * _largest_weight(right, units)
    return math.inf if isinstance(formula, tuple) else abs(formula)


def in_units(program: Program, units: list[float]) -> Program:
    """Each new column is the old one over its unit. The objective keeps its value."""

    def scaled_row(row: Row) -> Row:
        unit = next((units[column] for column in row.linear if not program.integer[column]), 1.0)
        formula = row.formula and substitute(
            row.formula, lambda column: ("*", units[column], ("var", column))
        )
        if formula and _is_balance(row) and (curved := _largest_weight(row.formula, units)) < math.inf:
            # A balance of flows times qualities is in the unit of such a product.
            straight = (abs(weight) * units[column] for column, weight in row.linear.items())
            unit = unit_for([curved, max(straight, default=0.0)], 1.0)
        if formula is not None and unit != 1:
            formula = ("*", 1 / unit, formula)
        linear = {column: weight * units[column] / unit for column, weight in row.linear.items()}
        return replace(row, linear=linear, lower=row.lower / unit, upper=row.upper / unit, formula=formula)

    def scaled(disjunction: Disjunction) -> Disjunction:
        terms = [
            Term(
                term.indicator,
                list(map(scaled_row, term.rows)),
                list(map(scaled, term.disjunctions)),
                term.name,
            )
            for term in disjunction.terms
        ]
        return replace(disjunction, terms=terms)

    if all(unit == 1 for unit in units):
        return program
    return program.copy(
        lower=[low / unit for low, unit in zip(program.lower, units, strict=True)],
        upper=[high / unit for high, unit in zip(program.upper, units, strict=True)],
        rows=list(map(scaled_row, program.rows)),
        disjunctions=list(map(scaled, program.disjunctions)),
        objective={column: weight * units[column] for column, weight in program.objective.items()},
    )
