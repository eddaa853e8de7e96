"""designer scenarios FILE"""

from typing import Annotated, Any

import typer

from designer.cli import options, study_options
from designer.studies.naming import design_names
from designer.studies.pools.tasks import outline, status_of
from designer.studies.questions import compare_scenarios
from designer.studies.scenarios import side_by_side


@study_options.with_solving
def command(
    file: options.File,
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="Default: all.")] = None,
    as_json: options.Json = False,
    assignments: options.Set = None,
    **solving: Any,
) -> None:
    """Solve the design as drawn and under the file's scenarios, and set them side by side."""
    count = study_options.Counter("Scenarios")
    design = options.open_design(file, assignments)
    runs = compare_scenarios(design, names or None, on_progress=lambda so_far: count(len(so_far)), **solving)
    results = list(runs.values())
    if as_json:
        options.print_json([{"scenario": name} | outline(result) for name, result in runs.items()])
    else:
        rows = [
            ("Status", *map(status_of, results)),
            ("Objective", *(each.objective for each in results)),
            *((f"{row.group}: {row.label}", *row.cells) for row in side_by_side(design, results)),
        ]
        study_options.print_table(["", *runs], rows, blank="-")
        print()
        for (name, result), called in zip(runs.items(), design_names(design, results), strict=True):
            print(f"{name}: {called or ' '.join(result.notes) or status_of(result)}")
    raise typer.Exit(0 if any(result.has_design for result in results) else 1)
