"""designer solve FILE"""

from typing import Annotated

import typer

from designer.cli import options
from designer.cli.summary import ProgressLines, summary
from designer.solving.settings import Settings
from designer.solving.solve import solve
from designer.studies.explained import EXPLAINED_SOLVE


def command(
    file: options.File,
    as_json: options.Json = False,
    time_limit: options.TimeLimit = None,
    gap: options.Gap = Settings.gap,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    method: options.Method = Settings.method,
    form: options.Form = Settings.form,
    big_m: options.BigM = None,
    basic_step: options.BasicStep = None,
    relax: Annotated[bool, typer.Option("--relax", help="Solve only the continuous relaxation.")] = False,
    seed: Annotated[int, typer.Option(help="The solver's random seed.")] = Settings.seed,
) -> None:
    """Find the optimal design. Exit status: 0 with a design, 1 without one, 2 for bad input."""
    design = options.open_design(file, assignments, scenario)
    settings = Settings(
        method=method,
        form=form,
        relax=relax,
        gap=gap,
        time_limit=time_limit,
        big_m=big_m,
        basic_steps=options.basic_steps(basic_step),
        seed=seed,
    )
    result = solve(design, settings, on_progress=ProgressLines(), function=EXPLAINED_SOLVE)
    if as_json:
        options.print_json(result.to_data())
    else:
        print("\n".join(summary(design, result)))
    raise typer.Exit(0 if result.objective is not None else 1)
