"""How large each column is likely to be, judged from the program's own numbers.

Linear rows tie continuous columns into groups, and their coefficients say how the members compare. What is
left open is each group's *level*. Limits and constants hint at that, and so do the points at which one term
of a formula overtakes another. All sizes here are logarithms to base 2.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from designer.program.model import Formula, Program, Row

_INEQUALITY_WEIGHT = 0.1
"""A balance says more about how amounts compare than a limit that they share."""
_MOST_STEPS = 400
_MOST_SUMMANDS = 12

Powers = frozenset[tuple[int, float]]
Summands = dict[Powers, float]
"""By the power to which it has each group's level, the size of a sum's largest coefficient."""
_CONSTANT: Powers = frozenset()


@dataclass
class Hints:
    """`held` is the largest size that cannot be a mere generous limit."""

    least: float = math.inf
    most: float = -math.inf
    held: float = -math.inf

    def add(self, size: float, is_held: bool = False) -> None:
        self.least, self.most = min(self.least, size), max(self.most, size)
        if is_held:
            self.held = max(self.held, size)


def size_of(number: float) -> float:
    return math.log2(abs(number))


def has_size(number: float) -> bool:
    return 0 < abs(number) < math.inf


def forces_zero(row: Row, program: Program) -> bool:
    """Whether the row only says that all its columns are zero, which any positive weights would."""
    return (
        row.upper == 0
        and row.formula is None
        and all(weight > 0 and program.lower[column] == 0 for column, weight in row.linear.items())
    )


class Magnitudes:
    """A continuous column's size is its entry in `relative` plus the level of its entry in `groups`."""

    def __init__(self, program: Program) -> None:
        self._program = program
        rows = [row for row in program.all_rows() if not forces_zero(row, program)]
        amounts = [[column for column in row.linear if not program.integer[column]] for row in rows]
        self.groups = _groups(len(program.names), amounts)
        self.relative = _relative_sizes(program, rows, amounts)
        self.hints: dict[int, Hints] = defaultdict(Hints)
        for column, is_whole in enumerate(program.integer):
            if not is_whole:
                self._limits(column, self.relative[column], program.lower[column], program.upper[column])
        for row, columns in zip(rows, amounts, strict=True):
            if columns and row.formula is None:
                self._linear(row, columns)
        self._curved([pair for pair in zip(rows, amounts, strict=True) if pair[0].formula is not None])

    def _limits(self, column: int, weight: float, lower: float, upper: float) -> None:
        for limit, is_held in ((lower, lower > 0), (upper, upper < 0)):
            if has_size(limit):
                self.hints[self.groups[column]].add(size_of(limit) - weight, is_held)

    def _weight(self, row: Row, amounts: list[int]) -> float:
        return max(size_of(row.linear[column]) + self.relative[column] for column in amounts)

    def _linear(self, row: Row, amounts: list[int]) -> None:
        if len(amounts) == len(row.linear) and not (has_size(row.lower) or has_size(row.upper)):
            return
        weight = self._weight(row, amounts)
        self._limits(amounts[0], weight, row.lower, row.upper)
        for column, coefficient in row.linear.items():
            if self._program.integer[column]:
                self.hints[self.groups[amounts[0]]].add(size_of(coefficient) - weight)

    def _curved(self, rows: list[tuple[Row, list[int]]]) -> None:
        program, objective = self._program, self._straight(self._program.objective)
        values: list[tuple[int, float, Summands]] = []
        products: list[Summands] = []
        for row, amounts in rows:
            curved = self._summands(row.formula)
            limits = ({_CONSTANT: size_of(limit)} for limit in (row.lower, row.upper) if has_size(limit))
            others = _merged([self._straight(row.linear), *limits])
            self._note_crossings(_merged([curved, others]), curved)
            if amounts:
                constant = {_CONSTANT: others[_CONSTANT]} if _CONSTANT in others else {}
                values.append(
                    (self.groups[amounts[0]], self._weight(row, amounts), _merged([curved, constant]))
                )
            elif _CONSTANT in others:
                products.append(_times(curved, {_CONSTANT: -others[_CONSTANT]}))
            if len(amounts) == 1 and (price := program.objective.get(amounts[0])):
                paid = _times(curved, {_CONSTANT: size_of(price / row.linear[amounts[0]])})
                bent = {powers: size for powers, size in paid.items() if any(p != 1 for _, p in powers)}
                self._note_crossings(_merged([objective, paid]), bent)
        self._follow(values)
        for product in products:
            self._share_out(product)

    def _straight(self, linear: dict[int, float]) -> Summands:
        return _merged(self._summands(("*", weight, ("var", column))) for column, weight in linear.items())

    def _summands(self, formula: Formula) -> Summands:
        """Also notes the levels at which the formula bends."""
        match formula:
            case ("var", column) if self._program.integer[column]:
                return {_CONSTANT: 0.0}
            case ("var", column):
                return {frozenset({(self.groups[column], 1.0)}): self.relative[column]}
            case ("+", *parts):
                found = _merged(map(self._summands, parts))
                self._note_crossings(found, found)
                return found
            case ("*", left, right):
                return _times(self._summands(left), self._summands(right))
            case ("/", top, bottom):
                return _times(self._summands(top), _raised(self._summands(bottom), -1.0))
            case ("sqrt", base):
                return _raised(self._summands(base), 0.5)
            case ("^", base, float(power) | int(power)):
                return _raised(self._summands(base), power)
            case ("exp", argument) | ("^", _, argument):
                self._summands(("+", 1.0, argument))
            case ("ln", argument):
                self._summands(argument)
            case _:
                return {_CONSTANT: size_of(formula)} if has_size(formula) else {}
        return {_CONSTANT: 0.0}

    def _note_crossings(self, summands: Summands, bent: Summands) -> None:
        """An optimum may lie where one summand overtakes another, however generous the limits are."""
        for one, other in combinations(summands, 2):
            differing = {group for group, _ in one ^ other}
            if len(differing) == 1 and (one in bent or other in bent):
                group = differing.pop()
                first, second = (dict(powers).get(group, 0.0) for powers in (one, other))
                # Curves that are nearly parallel cross absurdly far away.
                if abs(first - second) >= 0.5 and max(abs(first), abs(second)) >= 1:
                    self.hints[group].add((summands[other] - summands[one]) / (first - second))

    def _follow(self, values: list[tuple[int, float, Summands]]) -> None:
        """A group with no hint of its own, such as a formula's cost, is as large as its formula."""
        while ready := [
            (group, weight, sizes)
            for group, weight, summands in values
            if group not in self.hints and (sizes := list(self._sizes(summands)))
            if len(sizes) == len(summands)
        ]:
            for group, weight, sizes in ready:
                self.hints[group].add(max(sizes) - weight)

    def _sizes(self, summands: Summands) -> Iterator[float]:
        """Of the summands whose groups all have hints, at the least of those."""
        for powers, size in summands.items():
            if all(group in self.hints for group, _ in powers):
                yield size + sum(power * self.hints[group].least for group, power in powers)

    def _share_out(self, product: Summands) -> None:
        """Where a product of several groups is held to 1, they may all be smaller than their limits."""
        for powers, size in product.items():
            if len(powers) > 1 and all(power > 0 for _, power in powers):
                for excess in self._sizes({powers: size}):
                    for group, _ in powers:
                        hints = self.hints[group]
                        hints.add(hints.least - excess / sum(power for _, power in powers))


def _merged(parts: Iterable[Summands]) -> Summands:
    merged: Summands = {}
    for part in parts:
        for powers, size in part.items():
            if powers in merged or len(merged) < _MOST_SUMMANDS or len(powers) < 2:
                merged[powers] = max(size, merged.get(powers, -math.inf))
    return merged


def _times(left: Summands, right: Summands) -> Summands:
    def added(one: Powers, other: Powers) -> Powers:
        total = dict(one)
        for group, power in other:
            total[group] = total.get(group, 0.0) + power
        return frozenset(entry for entry in total.items() if entry[1])

    return _merged({added(one, other): left[one] + right[other]} for one in left for other in right)


def _raised(base: Summands, exponent: float) -> Summands:
    return {
        frozenset((group, power * exponent) for group, power in powers if exponent): size * exponent
        for powers, size in base.items()
    }


def _groups(count: int, tied: list[list[int]]) -> list[int]:
    leader = list(range(count))

    def leader_of(column: int) -> int:
        while leader[column] != column:
            leader[column] = leader[leader[column]]
            column = leader[column]
        return column

    for columns in tied:
        for column in columns[1:]:
            leader[leader_of(column)] = leader_of(columns[0])
    return list(map(leader_of, range(count)))


def _relative_sizes(program: Program, rows: list[Row], amounts: list[list[int]]) -> list[float]:
    """The sizes at which each row's terms are most alike: Curtis and Reid's least squares.

    A series has one size. Otherwise the ratios round a recycle would compound from each time to the next.
    """
    count = len(program.names)
    first = np.arange(count)
    for series in program.series:
        first[list(series.values())] = min(series.values())
    tying = [pair for pair in zip(rows, amounts, strict=True) if len(pair[1]) > 1]
    if not tying:
        return [0.0] * count
    lengths = np.array([len(columns) for _, columns in tying])
    row_of = np.repeat(np.arange(len(tying)), lengths)
    column_of = first[[column for _, columns in tying for column in columns]]
    weights = np.array([1.0 if row.lower == row.upper else _INEQUALITY_WEIGHT for row, _ in tying])[row_of]

    def pull(terms: Any) -> Any:
        spread = terms - (np.bincount(row_of, terms) / lengths)[row_of]
        return np.bincount(column_of, weights * spread, count)

    # Conjugate gradients, with each column's total weight as the preconditioner.
    diagonal = np.maximum(np.bincount(column_of, weights, count), _INEQUALITY_WEIGHT)
    residual = -pull(np.log2(np.abs([row.linear[column] for row, columns in tying for column in columns])))
    sizes, direction = np.zeros(count), residual / diagonal
    error = residual @ direction
    for _ in range(_MOST_STEPS):
        if error < 1e-5:
            break
        pulled = pull(direction[column_of])
        step = error / (direction @ pulled)
        sizes, residual = sizes + step * direction, residual - step * pulled
        before, error = error, residual @ (residual / diagonal)
        direction = residual / diagonal + error / before * direction
    return sizes[first].tolist()
