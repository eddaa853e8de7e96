"""Runs the search, and says no more of its outcome than was proved."""

import math
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from designer.design.problems import dotted
from designer.program import selection
from designer.program.formula import columns_of, is_near_pole
from designer.program.model import MissingBound, Program, Row
from designer.program.outcome import Control, Solver
from designer.result import Result
from designer.solving import bounds
from designer.solving.growth import describe_growth, growing_fields
from designer.solving.incumbent import Incumbent
from designer.solving.jobs import OUT_OF_TIME, STOPPED
from designer.solving.search import Search

_SECONDS_WITHOUT_BOUNDS = 60.0
_RUNAWAY = 1e10
_POLISH_SHARE, _MOST_POLISH_SECONDS = 0.15, 2.0
BEATEN = "The solver's bound was beaten by a checked design, so nothing is claimed of it."


def search_to_verdict(program: Program, solver: Solver, incumbent: Incumbent, control: Control) -> Result:
    missing = _missing_bound(program)
    if not program.is_linear:
        # Solving the last design again with its terms fixed often improves it much, so time is kept for that.
        kept = min(_POLISH_SHARE * control.seconds_left(), _MOST_POLISH_SECONDS)
        control = replace(control, deadline=control.deadline - kept)
    limited = control
    if missing and control.deadline == math.inf:
        # Without bounds a search need not end, and filling one in is quicker than waiting.
        limited = replace(control, deadline=time.monotonic() + _SECONDS_WITHOUT_BOUNDS)
    search = Search(program, solver, incumbent, limited)
    bound = search.run()
    if search.is_contradicted and not control.is_over():
        incumbent.bound = None
        search = Search(program, solver, incumbent, replace(limited, is_wary=True))
        bound = search.run()
    if search.runaway is not None:
        fields = growing_fields(incumbent.prepared, search.runaway, Control(time.monotonic() + 5))
        if fields is not None:
            return Result("unbounded", growing=fields, notes=(describe_growth(fields),))
        bound = -incumbent.sign * math.inf
    _refuse_runaway(program, incumbent.values)

    best, notes = incumbent.best, search.notes + [BEATEN] * search.is_contradicted
    if (row := _row_at_pole(program, incumbent.values)) is not None:
        # SCIP stops just short of a pole, and its bound ignores what lies closer.
        bound = -incumbent.sign * math.inf
        notes.append(
            f"{dotted(row.source)} is close to dividing by zero, or to ln(0). Give its variables a min."
        )
    if best is None and incumbent.sign * bound == math.inf:
        result = Result("infeasible")
    elif best is None and missing and not control.is_over() and incumbent.last_refusal is None:
        raise missing
    else:
        known = bound if math.isfinite(bound) else None
        is_proved = incumbent.is_within(control.gap, known)
        in_money, gap = incumbent.judged(known)
        result = replace(best or Result("no_solution"), bound=in_money, gap=gap)
        if is_proved:
            result = replace(result, status="optimal")
        else:
            notes = [*notes, *_why_unproved(incumbent, control, missing)]
    trace = _in_money(search.trace, incumbent.prepared.units.money)
    return replace(result, notes=tuple(notes), nodes=search.nodes, trace=trace, solved_by=search.solved_by)


def _in_money(trace: dict[str, Any], unit: float) -> dict[str, Any]:
    return {
        name: [step | {key: step[key] * unit for key in ("bound", "best") if step.get(key)} for step in steps]
        for name, steps in trace.items()
    }


def _why_unproved(incumbent: Incumbent, control: Control, missing: MissingBound | None) -> Iterator[str]:
    if control.is_over():
        yield STOPPED if control.stop_requested() else OUT_OF_TIME
    elif incumbent.last_refusal is not None and incumbent.best is None:
        yield f"The solver's answer failed the check against the design: {incumbent.last_refusal}"
    elif incumbent.best is None:
        yield "The solver ended with no design, and no proof that there is none."
    else:
        yield "The design is sound, but the search ended without proving it the best."
    if missing:
        advice = incumbent.prepared.missing_bound(missing.column, missing.side).message
        yield f"A bound would help the proof. {advice}"


def _lack(program: Program, column: int) -> MissingBound | None:
    if math.isinf(program.upper[column] - program.lower[column]):
        return MissingBound(column, "upper" if math.isinf(program.upper[column]) else "lower")
    return None


def _missing_bound(program: Program) -> MissingBound | None:
    """A column in a disjunction or a formula that has no bound. The user's own come first."""
    nonlinear = (column for row in program.rows for column in columns_of(row.formula))
    columns = sorted({*bounds.loose_columns(program, math.inf), *nonlinear})
    return next(filter(None, (_lack(program, column) for column in columns)), None)


def _refuse_runaway(program: Program, values: list[float] | None) -> None:
    """SCIP follows a slowly rising curve, such as a logarithm, to its own infinity and calls that optimal."""
    for column, value in enumerate(values or ()) if not program.is_linear else ():
        if abs(value) > _RUNAWAY and (missing := _lack(program, column)):
            raise missing


def _row_at_pole(program: Program, values: list[float] | None) -> Row | None:
    if values is None:
        return None
    inner = (row for term in selection.by_indicators(program.disjunctions, values) for row in term.rows)
    return next((row for row in (*program.rows, *inner) if is_near_pole(row.formula, values)), None)
