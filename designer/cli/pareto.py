"""designer pareto FILE --against NAME"""

from typing import Annotated, Any

import typer

from designer.cli import findings, options, study_options
from designer.studies.fronts.tracing import USUAL_POINTS
from designer.studies.weighing import pareto


@study_options.with_solving
def command(
    file: options.File,
    against: Annotated[
        str, typer.Option(metavar="NAME", help="An impact, capital, makespan, cost or a variable.")
    ],
    points: Annotated[
        int, typer.Option(metavar="N", help="Evenly spread points, beside jumps and corners.")
    ] = USUAL_POINTS,
    as_json: options.Json = False,
    output: findings.Output = None,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    **solving: Any,
) -> None:
    """Trace the goal against a second criterion, which is to be low. Ctrl-C keeps the points so far."""
    design, count = options.open_design(file, assignments, scenario), study_options.Counter("Points")
    findings.require_outputs(output, file)
    front = pareto(design, against, points, on_progress=lambda so_far: count(len(so_far.points)), **solving)
    findings.hand_over(design, front, as_json, output, bool(front.points))
