"""Bounds that propagation cannot find: around recycles, and from what a better design could afford."""

import math

from designer.engines.highs import RepeatedLP
from designer.methods.envelopes import Envelope
from designer.methods.lean_hull import linear_relaxation
from designer.program.formula import disjunction_columns
from designer.program.model import LARGE, Program, Row
from designer.program.outcome import Control
from designer.program.propagation import propagate

_MOST_PROBLEMS = 300


def loose_columns(program: Program, beyond: float = LARGE) -> list[int]:
    """The columns within disjunctions that have a large bound, or none."""
    inside = {
        column: None for disjunction in program.disjunctions for column in disjunction_columns(disjunction)
    }
    return [column for column in inside if max(program.upper[column], -program.lower[column]) >= beyond]


def no_worse_than(program: Program, objective: float) -> Program:
    """The program without the points that are worse than a known design."""
    slack = 1e-6 * (1 + abs(objective))
    limits = (objective - slack, math.inf) if program.maximize else (-math.inf, objective + slack)
    row = Row(program.objective, limits[0] - program.offset, limits[1] - program.offset, name="no_worse")
    return program.copy(rows=[*program.rows, row])


def tighten(program: Program, control: Control, objective: float | None = None) -> Program | None:
    """Tighter bounds that keep every point as good as `objective`. None if there is no such point."""
    narrowed = propagate(program if objective is None else no_worse_than(program, objective))
    if narrowed is not None and (columns := loose_columns(narrowed)):
        _tighten_by_lp(narrowed, columns, control)
        narrowed = propagate(narrowed)
    return narrowed and program.copy(lower=narrowed.lower, upper=narrowed.upper)


def _tighten_by_lp(program: Program, columns: list[int], control: Control) -> None:
    # Tangents show how little of a steeply rising cost a design could afford.
    relaxation = RepeatedLP(linear_relaxation(Envelope(program, control, on_own_bounds=False).linear, LARGE))

    def extreme(group: list[int], maximize: bool) -> float | None:
        outcome = relaxation.optimise(dict.fromkeys(group, 1.0), maximize)
        if outcome.status != "optimal" or outcome.objective is None:
            return None
        return outcome.objective + (1 if maximize else -1) * 1e-4 * (1 + abs(outcome.objective))

    # With no objective, any one point will do, and rough bounds are enough to find it.
    most_problems = _MOST_PROBLEMS if program.objective else 4
    if len(columns) > most_problems:
        # Too many to take one by one: no member of a group exceeds the group's greatest total.
        positive = [column for column in columns if program.lower[column] >= 0]
        size = math.ceil(len(positive) / most_problems) or 1
        groups = [positive[start : start + size] for start in range(0, len(positive), size)]
    else:
        groups = [[column] for column in columns]
    for group in groups:
        if control.is_over():
            return
        if (most := extreme(group, True)) is not None:
            for column in group:
                program.upper[column] = min(program.upper[column], most)
        if program.lower[group[0]] <= -LARGE and (least := extreme(group, False)) is not None:
            program.lower[group[0]] = max(program.lower[group[0]], least)
