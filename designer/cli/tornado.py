"""designer tornado FILE"""

from typing import Annotated, Any

import typer

from designer.cli import findings, options, study_options
from designer.studies.tornado import USUAL_CHANGE
from designer.studies.weighing import tornado


@study_options.with_solving
def command(
    file: options.File,
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME]...", help="Parameters or settings' paths. Default: all."),
    ] = None,
    change: Annotated[
        float, typer.Option(metavar="SHARE", help="How far a number with no range moves each way.")
    ] = USUAL_CHANGE,
    uncertain: findings.Uncertain = None,
    as_json: options.Json = False,
    output: findings.Output = None,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    **solving: Any,
) -> None:
    """Move each number down and up alone, and rank them by how far the objective follows."""
    design = findings.with_ranges(options.open_design(file, assignments, scenario), uncertain)
    count = study_options.Counter("Solves")
    findings.require_outputs(output, file)
    found = tornado(
        design,
        names or None,
        change=change,
        on_progress=lambda so_far: count(so_far.solved, so_far.planned),
        **solving,
    )
    findings.hand_over(design, found, as_json, output, found.base.has_design)
