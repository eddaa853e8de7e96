"""designer pareto FILE --against NAME"""

from typing import Annotated

import typer

from designer.cli import findings, options, study_options
from designer.solving.settings import Settings
from designer.studies.fronts.tracing import USUAL_POINTS
from designer.studies.weighing import pareto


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
    time_limit: study_options.TimeLimitEach = None,
    gap: options.Gap = Settings.gap,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    workers: study_options.Workers = None,
    scheduler: study_options.Scheduler = None,
) -> None:
    """Trace the goal against a second criterion, which is to be low. Ctrl-C keeps the points so far."""
    design, count = options.open_design(file, assignments, scenario), study_options.Counter("Points")
    findings.require_outputs(output, file)
    front = pareto(
        design,
        against,
        points,
        gap=gap,
        time_limit=time_limit,
        workers=workers,
        scheduler=scheduler,
        on_progress=lambda so_far: count(len(so_far.points)),
    )
    findings.hand_over(design, front, as_json, output, bool(front.points))
