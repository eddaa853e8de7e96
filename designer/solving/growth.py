"""What grows without limit in an unbounded design."""

import math
from dataclasses import replace

from designer.design.problems import Path, dotted
from designer.engines.dispatch import run
from designer.program import selection
from designer.program.model import Program, Row, Term
from designer.program.outcome import Control
from designer.program.propagation import propagate
from designer.solving.prepare import Prepared

_FAR = 1e6
_MOST_NAMED = 6


def growing_fields(prepared: Prepared, terms: list[Term], control: Control) -> tuple[Path, ...] | None:
    """The settings that would limit what grows while these terms are taken.

    None if nothing can grow: the solver then took a huge limit for no limit.
    """
    program = selection.restricted(prepared.declared, terms)
    if program.is_linear:
        ray = run(_directions(program), control)
        if ray.status == "optimal" and abs((ray.objective or 0.0) - program.offset) < 1e-9:
            return None
        values, threshold = ray.values, 1e-7
    elif (narrowed := propagate(program)) is None or all(
        math.isfinite(narrowed.upper[column] - narrowed.lower[column]) for column in program.objective
    ):
        return None
    else:
        far = program.copy(
            lower=[max(low, -_FAR) for low in program.lower],
            upper=[min(high, _FAR) for high in program.upper],
        )
        values, threshold = run(far, replace(control, gap=0.01)).values, _FAR / 100
    fields = (
        prepared.field_of(column, "upper" if value > 0 else "lower")
        for column, value in enumerate(values or ())
        if abs(value) > threshold
        and math.isinf(program.upper[column] if value > 0 else program.lower[column])
    )
    return tuple(dict.fromkeys(path for path in fields if path[-1:] in (("min",), ("max",), ("limit",))))


def _directions(program: Program) -> Program:
    """The directions in which one can go on for ever, cut off at length 1."""

    def cone(limit: float, beyond: float) -> float:
        return 0.0 if math.isfinite(limit) else beyond

    return program.relaxed().copy(
        lower=[cone(low, -1.0) for low in program.lower],
        upper=[cone(high, 1.0) for high in program.upper],
        rows=[Row(row.linear, cone(row.lower, -math.inf), cone(row.upper, math.inf)) for row in program.rows],
    )


def describe_growth(fields: tuple[Path, ...]) -> str:
    if not fields:
        return "The objective can be improved without limit. Give the flows and variables a max."
    named = fields[:_MOST_NAMED]
    items = dict.fromkeys(f"pipe {path[1]}" if path[0] == "pipes" else str(path[1]) for path in named)
    return (
        f"{', '.join(items)} can grow without limit, and the objective with it. "
        f"Fill in one of: {', '.join(map(dotted, named))}."
    )
