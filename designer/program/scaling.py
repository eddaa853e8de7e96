"""A program in units that suit a solver, whose tolerances are absolute.

Each column, each row and the objective get a unit of their own. Units are powers of two, so that no digits
are lost. They go by the *smallest* hints, so that a generous limit never makes real amounts look like noise.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from designer.program.formula import row_columns
from designer.program.magnitudes import Hints, Magnitudes, forces_zero, has_size, size_of
from designer.program.model import Formula, Program, Row, with_rows_changed
from designer.program.propagation import propagate

_MIDDLE, _LEAST_FROM, _LEAST_TO = size_of(100), size_of(0.25), size_of(30)
_MOST_AMOUNT, _MOST_MONEY = size_of(1e5), size_of(1e7)
_NEAR_ENOUGH = 6
"""Units within this many doublings of 1 are not worth changing."""
_ROW_NEAR_ENOUGH = 4


@dataclass(frozen=True)
class Units:
    """A value in the design's own terms is the scaled one times its unit."""

    columns: list[float]
    money: float = 1.0

    def differ_from(self, other: "Units") -> bool:
        pairs = zip([self.money, *self.columns], [other.money, *other.columns], strict=True)
        return any(abs(size_of(one / two)) > _NEAR_ENOUGH + 1 for one, two in pairs)


def _level(hints: Hints, most_held: float) -> float:
    least = min(max(_MIDDLE - (hints.most - hints.least) / 2, _LEAST_FROM), _LEAST_TO)
    return max(hints.least - least, hints.held - most_held)


def _power_of_two(size: float) -> float:
    return 2.0 ** max(-500, min(round(size), 500))


def units_for(program: Program, point: list[float] | None = None, limits_bind: bool = False) -> Units:
    """`point` is an answer, whose amounts are known to be real. With `limits_bind`, every limit is."""
    found = Magnitudes(program)
    members = defaultdict(list)
    tops: dict[int, Hints] = defaultdict(Hints)
    for column, group in enumerate(found.groups):
        if not program.integer[column]:
            members[group].append(column)
            if point is not None and has_size(point[column]):
                tops[group].add(size_of(point[column]) - found.relative[column])
    for group, top in tops.items():
        found.hints[group].add(top.most, is_held=True)
    columns = [1.0] * len(program.names)
    finest: dict[int, float] = {}
    for group, inside in members.items():
        hints = found.hints.get(group)
        if hints and limits_bind:
            hints.held = hints.most
        level, lowest = (_level(hints, _MOST_AMOUNT), _level(hints, math.inf)) if hints else (0.0, 0.0)
        if any(abs(level + found.relative[column]) > _NEAR_ENOUGH for column in inside):
            for column in inside:
                columns[column] = _power_of_two(level + found.relative[column])
        if level > lowest + _NEAR_ENOUGH:
            finest |= {column: _power_of_two(lowest + found.relative[column]) for column in inside}
    if finest:
        for column in _known_small(program, [finest.get(*each) for each in enumerate(columns)], point):
            columns[column] = finest.get(column, columns[column])
    weights = (weight * columns[column] for column, weight in program.objective.items())
    paid = point and (weight * point[column] for column, weight in program.objective.items())
    return Units(columns, money_unit(weights, paid or None))


def _known_small(program: Program, units: list[float], point: list[float] | None) -> list[int]:
    """In a group with real amounts far apart, the columns that go with the small ones."""
    narrowed = propagate(in_units(program, Units(units)))
    if narrowed is None:
        return []
    small = 2.0**_MOST_AMOUNT
    return [
        column
        for column, (low, high) in enumerate(zip(narrowed.lower, narrowed.upper, strict=True))
        if max(-low, high) < small
        or (0 < low < small and not (point and point[column] > small * units[column]))
    ]


def money_unit(weights: Iterable[float], paid: Iterable[float] | None = None) -> float:
    """`paid` is what an answer spends on each column. Without it, any of the weights may come to count."""
    hints = Hints()
    for weight in filter(has_size, weights):
        hints.add(size_of(weight), is_held=paid is None)
    if hints.least == math.inf:
        return 1.0
    hints.held = max([hints.held, *map(size_of, filter(has_size, paid or ()))])
    level = _level(hints, _MOST_MONEY)
    return 1.0 if abs(level) <= _NEAR_ENOUGH else _power_of_two(level)


def in_units(program: Program, units: Units, keep_terms_rows: bool = False) -> Program:
    """With `keep_terms_rows`, rows in disjunctions keep their values, as a user's M counts on them."""
    columns = units.columns

    def scaled_row(row: Row, keep_value: bool = False) -> Row:
        is_changed = any(columns[column] != 1 for column in row_columns(row))
        if not keep_value and forces_zero(row, program):
            return row
        linear = {column: weight * columns[column] for column, weight in row.linear.items()}
        factor, formula = (0.0, None) if row.formula is None else _factored(row.formula, columns)
        amounts = [factor, *(weight for column, weight in linear.items() if not program.integer[column])]
        sizes = [size_of(each) for each in (amounts if any(amounts) else linear.values()) if has_size(each)]
        middle = (min(sizes) + max(sizes)) / 2 if sizes and not keep_value else 0.0
        if not is_changed and abs(middle) <= _ROW_NEAR_ENOUGH:
            return row
        unit = _power_of_two(middle)
        return Row(
            {column: weight / unit for column, weight in linear.items()},
            row.lower / unit,
            row.upper / unit,
            None if formula is None else _times(factor / unit, formula),
            row.name,
            row.source,
        )

    return program.copy(
        lower=[low / unit for low, unit in zip(program.lower, columns, strict=True)],
        upper=[high / unit for high, unit in zip(program.upper, columns, strict=True)],
        rows=list(map(scaled_row, program.rows)),
        disjunctions=with_rows_changed(program.disjunctions, lambda row: scaled_row(row, keep_terms_rows)),
        objective={
            column: weight * columns[column] / units.money for column, weight in program.objective.items()
        },
        offset=program.offset / units.money,
    )


def _times(factor: float, formula: Formula) -> Formula:
    if not isinstance(formula, tuple):
        return factor * formula
    return formula if factor == 1 else ("*", factor, formula)


def _factored(formula: Formula, units: list[float]) -> tuple[float, Formula]:
    """A positive factor, and a formula of the scaled columns whose own numbers are near 1."""
    if not isinstance(formula, tuple):
        return (abs(formula), math.copysign(1.0, formula)) if formula else (1.0, 0.0)
    if formula[0] == "var":
        return units[formula[1]], formula
    parts = [_factored(part, units) for part in formula[1:]]
    (factor, first), (other, second) = parts[0], parts[-1]
    match formula:
        case ("+", *_):
            sizes = [size_of(each) for each, _ in parts]
            unit = _power_of_two((min(sizes) + max(sizes)) / 2)
            return unit, ("+", *(_times(each / unit, part) for each, part in parts))
        case ("*", _, _) if not isinstance(first, tuple):
            return factor * other, _times(first, second)
        case ("*", _, _):
            return factor * other, ("*", first, second) if isinstance(second, tuple) else _times(
                second, first
            )
        case ("/", _, _):
            return factor / other, ("/", first, second)
        case ("sqrt", _):
            return math.sqrt(factor), ("sqrt", first)
        case ("^", _, float(power) | int(power)) if abs(size_of(factor) * power) < 500:
            return factor**power, ("^", first, power)
    return 1.0, (formula[0], *(_times(*part) for part in parts))
