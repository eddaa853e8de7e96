"""designer break-even FILE MATERIAL"""

from typing import Annotated

import typer

from designer.cli import findings, options, study_options
from designer.solving.settings import Settings
from designer.studies.weighing import break_even


def command(
    file: options.File,
    material: Annotated[str, typer.Argument(metavar="MATERIAL", help="A material that is sold.")],
    as_json: options.Json = False,
    output: findings.Output = None,
    time_limit: study_options.TimeLimitEach = None,
    gap: options.Gap = Settings.gap,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    workers: study_options.Workers = None,
    scheduler: study_options.Scheduler = None,
) -> None:
    """Find the lowest price at which a design that sells some has an npv, or else a profit, of 0."""
    design = options.open_design(file, assignments, scenario)
    findings.require_outputs(output, file)
    found = break_even(
        design,
        material,
        gap=gap,
        time_limit=time_limit,
        workers=workers,
        scheduler=scheduler,
    )
    findings.hand_over(design, found, as_json, output, found.price is not None)
