"""designer solve FILE"""

from typing import Annotated

import typer

from designer.cli import options
from designer.cli.study_options import Scheduler, Workers
from designer.cli.summary import ProgressLines, summary
from designer.solving.settings import Settings
from designer.solving.solve import solve
from designer.studies.conflicts.explained import EXPLAINED_SOLVE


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
    parts: Annotated[int | None, typer.Option(metavar="N", help="The number of parts of p-split.")] = None,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="Hand the model to this solver of Pyomo's.")
    ] = None,
    basic_step: options.BasicStep = None,
    relax: Annotated[bool, typer.Option("--relax", help="Solve only the continuous relaxation.")] = False,
    seed: Annotated[int, typer.Option(metavar="N", help="The solver's random seed.")] = Settings.seed,
    best: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="List the N best structurally different designs.")
    ] = None,
    pin: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME[=off]", help="Pin a process, tank or option, and price that. Repeatable."),
    ] = None,
    marginals: Annotated[bool, typer.Option("--marginals", help="Value each binding limit.")] = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Find the optimal design. Exit status: 0 with a design, 1 without one, 2 for bad input."""
    design = options.open_design(file, assignments, scenario)
    options.print_warnings(design)
    settings = Settings(
        method=method,
        form=form,
        relax=relax,
        gap=gap,
        time_limit=time_limit,
        big_m=big_m,
        basic_steps=options.basic_steps(basic_step),
        seed=seed,
        parts=parts,
        solver=solver,
    )
    if best or pin or marginals or workers is not None or scheduler:
        from designer.cli.follow_ups import solve_and_follow_up

        result, more = solve_and_follow_up(design, settings, best, pin, marginals, workers, scheduler)
    else:
        result, more = solve(design, settings, on_progress=ProgressLines(), function=EXPLAINED_SOLVE), None
    if as_json:
        options.print_json(more.added_to(result.to_data()) if more else result.to_data())
    else:
        print("\n".join(summary(design, result)))
        if more:
            more.print()
    raise typer.Exit(0 if result.objective is not None else 1)
