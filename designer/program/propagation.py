"""Bounds that follow from the rows and disjunctions. No feasible point is ever cut off."""

import math
from collections import defaultdict, deque
from collections.abc import Collection

from designer.program.box import Box, Empty
from designer.program.formula import disjunction_columns, row_columns
from designer.program.intervals import Interval
from designer.program.model import Disjunction, Program, Row, Term, all_terms

_VISITS_FOR_EACH = 30


def propagate(program: Program) -> Program | None:
    """The program with tighter bounds, or None if it is infeasible. Impossible terms get upper bound 0."""
    box = Box(program)
    items: list[Row | Disjunction] = [*program.disjunctions, *program.rows]
    watchers = defaultdict(list)
    for index, item in enumerate(items):
        for column in _columns(item):
            watchers[column].append(index)
    # Rows go first: they are cheap, and usually hold the limits that everything else follows from.
    split = len(program.disjunctions)
    rows, disjunctions = deque(range(split, len(items))), deque(range(split))
    waiting = set(range(len(items)))
    visits = [0] * len(items)
    try:
        if any(low > high for low, high in zip(box.lower, box.upper, strict=True)):
            raise Empty
        while rows or disjunctions:
            for queue in (rows, disjunctions):
                for _ in range(len(queue)):
                    index = queue.popleft()
                    visits[index] += 1
                    for column in _visit(items[index], box):
                        for other in watchers[column]:
                            if other not in waiting and visits[other] < _VISITS_FOR_EACH:
                                waiting.add(other)
                                (disjunctions if other < split else rows).append(other)
                    waiting.remove(index)
    except Empty:
        return None
    return program.copy(lower=box.lower, upper=box.upper)


def _columns(item: Row | Disjunction) -> Collection[int]:
    if isinstance(item, Row):
        return set(row_columns(item))
    return [*disjunction_columns(item), *(term.indicator for term in all_terms([item]))]


def _visit(item: Row | Disjunction, box: Box) -> list[int]:
    """Narrows the box, and gives the columns that moved enough to matter to other rows."""
    if isinstance(item, Row):
        box.narrow_by(item)
    else:
        narrow_by_disjunction(item, box)
    moved = [
        column
        for column, low, high in box.trail
        if _matters(low, box.lower[column], high - low) or _matters(high, box.upper[column], high - low)
    ]
    box.trail.clear()
    return moved


def _matters(old: float, new: float, width: float) -> bool:
    if old == new:
        return False
    return math.isinf(old) or abs(new - old) > max(0.02 * min(width, max(abs(old), 1.0)), 1e-4)


def enter(term: Term, box: Box) -> None:
    """Narrows the box to what holds while the term is taken. Raises Empty if it never can be."""
    box.narrow(term.indicator, 1.0, 1.0)
    mark = len(box.trail)
    for row in term.rows:
        box.narrow_by(row)
    for disjunction in term.disjunctions:
        narrow_by_disjunction(disjunction, box)
    if len(box.trail) > mark and len(term.rows) + len(term.disjunctions) > 1:
        for row in term.rows:
            box.narrow_by(row)


def bounds_inside(term: Term, box: Box) -> dict[int, Interval] | None:
    """The bounds that change while the term is taken, or None if it never can be. The box is kept."""
    with box.trial() as mark:
        try:
            enter(term, box)
        except Empty:
            return None
        return box.changes_since(mark)


def narrow_by_disjunction(disjunction: Disjunction, box: Box) -> None:
    """Narrows the box to the union of what the possible terms allow."""
    forced = [term for term in disjunction.terms if _is_forced(term, box)]
    if len(forced) > 1:
        raise Empty
    union: dict[int, Interval] | None = None
    for term in disjunction.terms:
        inside = bounds_inside(term, box) if not forced or term is forced[0] else None
        if inside is None:
            box.narrow(term.indicator, 0.0, 0.0)
            for inner in all_terms(term.disjunctions):
                box.narrow(inner.indicator, 0.0, 0.0)
            continue
        # An inner term needs its parent, so one that is impossible there is impossible everywhere.
        for inner in all_terms(term.disjunctions):
            if inside.get(inner.indicator) == (0.0, 0.0):
                box.narrow(inner.indicator, 0.0, 0.0)
        if union is None:
            union = inside
        else:
            union = {
                column: (min(low, inside[column][0]), max(high, inside[column][1]))
                for column, (low, high) in union.items()
                if column in inside
            }
    if union is None:
        raise Empty
    for column, (low, high) in union.items():
        box.narrow(column, low, high)


def _is_forced(term: Term, box: Box) -> bool:
    return box.lower[term.indicator] > 0.5 or any(
        box.lower[inner.indicator] > 0.5 for inner in all_terms(term.disjunctions)
    )
