"""A design's GDP with bounds that another solver can be trusted with."""

import math
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from itertools import pairwise

from designer.design.problems import DesignError
from designer.design.rounding import rounding_notes
from designer.design.schema import Design
from designer.design.stated_times import anchors, grid_step
from designer.exchange.models.readable import require_readable_objective, with_readable_rows
from designer.program.model import Program, Row
from designer.program.outcome import Control
from designer.program.propagation import propagate
from designer.result import Result
from designer.solving import bounds
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.prepare import Prepared, prepare_scaled
from designer.solving.settings import Settings

_FIRST_DESIGN_SECONDS = 20.0
_PLAIN_UNITS = (1e-3, 1e5)


def _first_design(design: Design, watch: Watch) -> Result:
    quiet = Watch(stop_requested=watch.stop_requested)
    return solve_here(design, Settings(time_limit=_FIRST_DESIGN_SECONDS), watch=quiet)


def events_for(design: Design, watch: Watch) -> list[int] | None:
    """In continuous time with no grid, as many events between the anchors as a good schedule uses."""
    if grid_step(design) is not None:
        return None
    found = _first_design(design, watch)
    used = {round(time, 9) for batch in found.batches for time in (batch.start, batch.leaves)}
    return [max(1, sum(start < time < end for time in used)) for start, end in pairwise(anchors(design))]


def bounded_program(design: Design, watch: Watch) -> tuple[Program, tuple[str, ...]]:
    """The program, and what a reader of the exported model should know.

    Where the network alone leaves a bound large or missing, what a first design is worth limits it.
    """
    events = events_for(design, watch)
    control = Control(stop_requested=watch.stop_requested)
    scaled, notes = prepare_scaled(design, True, control, events=events), list(rounding_notes(design))
    if events is not None:
        count = scaled.model.timeline.last + 1
        notes.append(f"This is the model with {count} event points. One with more may have a better optimum.")
    if scaled.narrowed is not None and bounds.loose_columns(scaled.narrowed):
        first = _first_design(design, watch).objective
        if first is not None and (
            tighter := bounds.tighten(scaled.narrowed, Control(), first / scaled.units.money)
        ):
            scaled = replace(scaled, narrowed=tighter)
            notes.append(f"The bounds keep every design with an objective of {first:.6g} or better.")
    prepared = scaled.unscaled()
    declared, program = prepared.declared, prepared.narrowed
    if program is None:
        program = _without_demands(declared)
        notes.append("The design is infeasible.")
    _require_bounds(prepared, program)
    if bounds.loose_columns(program):
        notes.append(
            "Some bounds are very large, so a solver's tolerance may let flow through a unit that is off. "
            "Check its answer, or give the design tighter limits."
        )
    if not all(
        _PLAIN_UNITS[0] < unit < _PLAIN_UNITS[1] for unit in (*scaled.units.columns, scaled.units.money)
    ):
        notes.append(
            "The numbers lie far apart, or far from 1, so another solver may give a wrong answer. "
            "Check its answer against the app's, or choose units that bring them nearer to 1."
        )
    require_readable_objective(prepared)
    return with_readable_rows(_with_round_bounds(program, declared)), tuple(notes)


def _without_demands(program: Program) -> Program:
    """Propagation finds no bounds in a contradiction, so they are taken from the limits alone."""

    def is_demand(row: Row) -> bool:
        return row.source[-1:] in (("min",), ("required",)) or row.source[:1] in (("rules",), ("pins",))

    limits = propagate(program.copy(rows=[row for row in program.rows if not is_demand(row)])) or program
    return program.copy(lower=limits.lower, upper=limits.upper)


def _require_bounds(prepared: Prepared, program: Program) -> None:
    problems = {}
    for column in bounds.loose_columns(program, math.inf):
        problem = prepared.missing_bound(column, "upper" if math.isinf(program.upper[column]) else "lower")
        problems[problem.path] = replace(
            problem, message=f"An exported model needs bounds. {problem.message}"
        )
    if problems:
        raise DesignError(problems.values())


def _with_round_bounds(program: Program, declared: Program) -> Program:
    """A derived bound is as valid, and easier to read, when it is rounded outward."""

    def rounded(derived: list[float], written: list[float], direction: str) -> list[float]:
        digits = Context(prec=5, rounding=direction)
        return [
            bound if bound == own or whole else float(digits.create_decimal(f"{bound:.12g}"))
            for bound, own, whole in zip(derived, written, program.integer, strict=True)
        ]

    return program.copy(
        lower=rounded(program.lower, declared.lower, ROUND_FLOOR),
        upper=rounded(program.upper, declared.upper, ROUND_CEILING),
    )
