"""designer rerun FILE"""

from typing import Annotated

import typer

from designer.cli import options, study_options
from designer.cli.summary import ProgressLines, summary
from designer.solving.settings import Settings
from designer.solving.solve import solve
from designer.studies.conflicts.explained import EXPLAINED_SOLVE
from designer.studies.pools.tasks import outline
from designer.studies.questions import rerun


def command(
    file: options.File,
    empty_tanks: Annotated[bool, typer.Option("--empty-tanks", help="Start with every tank empty.")] = False,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    as_json: options.Json = False,
    time_limit: study_options.TimeLimitEach = None,
    gap: options.Gap = Settings.gap,
    scheduler: study_options.Scheduler = None,
) -> None:
    """Solve the file as it is, fix that design with its sizes, and solve only the operation again.

    --set and --scenario apply to the second run alone.
    """
    drawn = options.open_design(file)
    changed = options.changed(drawn, assignments, scenario)
    settings = Settings(gap=gap, time_limit=time_limit)
    result = built = solve(drawn, settings, on_progress=ProgressLines(), function=EXPLAINED_SOLVE)
    if built.has_design:
        result = rerun(
            changed, built, empty_tanks=empty_tanks, gap=gap, time_limit=time_limit, scheduler=scheduler
        )
    if as_json:
        options.print_json(result.to_data() | {"built": outline(built)})
    else:
        print(f"As built: {study_options.objective_cell(built)}", *summary(changed, result), sep="\n")
    raise typer.Exit(0 if result.has_design else 1)
