"""designer break-even FILE MATERIAL"""

from typing import Annotated, Any

import typer

from designer.cli import findings, options, study_options
from designer.studies.weighing import break_even


@study_options.with_solving
def command(
    file: options.File,
    material: Annotated[str, typer.Argument(metavar="MATERIAL", help="A material that is sold.")],
    as_json: options.Json = False,
    output: findings.Output = None,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    **solving: Any,
) -> None:
    """Find the lowest price at which a design that sells some has an npv, or else a profit, of 0."""
    design = options.open_design(file, assignments, scenario)
    findings.require_outputs(output, file)
    found = break_even(design, material, **solving)
    findings.hand_over(design, found, as_json, output, found.price is not None)
