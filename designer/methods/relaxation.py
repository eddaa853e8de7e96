"""Solves a continuous relaxation. A nonlinear one is solved globally, as it need not be convex."""

import math
import time
from dataclasses import replace

from designer.engines.dispatch import run
from designer.methods import hull
from designer.methods.copies import disaggregate
from designer.methods.envelopes import Envelope
from designer.methods.region import Region
from designer.program.formula import activity
from designer.program.model import Disjunction, Program, Row
from designer.program.outcome import Control, Outcome

_SECONDS_UNLESS_TOLD = 30.0
_FINEST_NONLINEAR_GAP = 1e-5
_MOST_ROUNDS = 15


def solve(relaxed: Program, control: Control) -> Outcome:
    if relaxed.is_linear:
        return run(relaxed, control)
    deadline = (
        control.deadline if math.isfinite(control.deadline) else time.monotonic() + _SECONDS_UNLESS_TOLD
    )
    outcome = run(relaxed, replace(control, deadline=deadline, gap=max(control.gap, _FINEST_NONLINEAR_GAP)))
    if outcome.status == "feasible":
        note = "The nonlinear relaxation was not finished: it lies between the objective and the bound."
        return replace(outcome, notes=(*outcome.notes, note))
    return outcome


def guided_hull(program: Program, control: Control) -> Program | None:
    """The hull, with tangents that its perspective rows imply, placed near its relaxed optimum.

    SCIP does not see that a perspective is convex, and without them would branch for ever. With products it
    must branch anyway, and more rows only slow it down, so there is then no such hull.
    """
    envelope = Envelope(program, control, on_own_bounds=False)
    if program.is_linear or envelope.has_products:
        return None
    for _ in range(_MOST_ROUNDS):
        flat, terms = disaggregate(envelope.linear)
        hull.on_terms(flat, terms, Region(envelope.linear, control))
        if (values := run(flat.relaxed(), control.for_subproblem()).values) is None:
            break
        is_tighter = False
        for term, copies in terms:
            if (weight := values[term.indicator]) > 1e-7:
                point = {column: activity(Row(copy), values) / weight for column, copy in copies.items()}
                is_tighter |= envelope.refine_in(term.indicator, point)
        if not is_tighter:
            break
    both = _joined(program.disjunctions, envelope.linear.disjunctions)
    return hull.reformulate(envelope.linear.copy(rows=program.rows, disjunctions=both), control)


def _joined(exact: list[Disjunction], linear: list[Disjunction]) -> list[Disjunction]:
    joined = []
    for disjunction, enveloped in zip(exact, linear, strict=True):
        terms = [
            replace(
                term,
                rows=other.rows + [row for row in term.rows if row.formula is not None],
                disjunctions=_joined(term.disjunctions, other.disjunctions),
            )
            for term, other in zip(disjunction.terms, enveloped.terms, strict=True)
        ]
        joined.append(replace(disjunction, terms=terms))
    return joined
