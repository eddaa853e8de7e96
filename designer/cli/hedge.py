"""designer hedge FILE"""

from typing import Annotated, Any

import typer

from designer.cli import findings, options, study_options
from designer.studies.risk.cases import USUAL_DRAWS
from designer.studies.weighing import hedge


@study_options.with_solving
def command(
    file: options.File,
    cvar: Annotated[
        float | None, typer.Option(metavar="ALPHA", help="Also count the mean of the worst 1 - ALPHA.")
    ] = None,
    weight: Annotated[
        float | None, typer.Option(metavar="W", help="How many times that counts. Default: 1.")
    ] = None,
    draws: Annotated[
        int | None, typer.Option(metavar="N", help="Draw N scenarios, in place of the file's.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="The seed of the draws.")] = 0,
    uncertain: findings.Uncertain = None,
    as_json: options.Json = False,
    output: findings.Output = None,
    assignments: options.Set = None,
    **solving: Any,
) -> None:
    """Find one design for all scenarios, beside the design for the mean and each scenario's own best."""
    design = findings.with_ranges(options.open_design(file, assignments), uncertain)
    count = study_options.Counter("Solves")
    findings.require_outputs(output, file)
    if uncertain and draws is None:
        draws = USUAL_DRAWS
    found = hedge(
        design,
        cvar=cvar,
        weight=weight,
        draws=draws,
        seed=seed,
        on_progress=lambda so_far: count(so_far.solved, so_far.planned),
        **solving,
    )
    findings.hand_over(design, found, as_json, output, found.has_design)
