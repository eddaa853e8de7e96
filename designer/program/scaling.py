"""Other units for a program whose numbers are all very large or all very small.

Solvers' tolerances are absolute, and suit amounts from about 1 to 10,000. A unit is chosen by the *smallest*
of large numbers, so that a generous bound never makes real amounts look like rounding errors.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from designer.program.formula import substitute
from designer.program.model import Disjunction, Program, Row, Term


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
    for row in program.all_rows():
        amounts = [column for column in row.linear if not program.integer[column]]
        if not amounts:
            continue
        for column in amounts[1:]:
            leader[group(column)] = group(amounts[0])
        if row.formula is not None:
            # A formula's values could be of any size.
            numbers.append((amounts[0], 1.0))
        weight = max(abs(row.linear[column]) for column in amounts)
        constants = [
            row.lower,
            row.upper,
            *(each for column, each in row.linear.items() if program.integer[column]),
        ]
        numbers += [(amounts[0], constant / weight) for constant in constants]
    by_group = defaultdict(list)
    for column, number in [*numbers, *enumerate(program.lower), *enumerate(program.upper)]:
        by_group[group(column)].append(number)
    units = {first: unit_for(found, 30.0) for first, found in by_group.items()}
    return [1.0 if integer else units[group(column)] for column, integer in enumerate(program.integer)]


def in_units(program: Program, units: list[float]) -> Program:
    """Each new column is the old one over its unit. The objective keeps its value."""

    def scaled_row(row: Row) -> Row:
        unit = next((units[column] for column in row.linear if not program.integer[column]), 1.0)
        linear = {column: weight * units[column] / unit for column, weight in row.linear.items()}
        formula = row.formula and substitute(
            row.formula, lambda column: ("*", units[column], ("var", column))
        )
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
