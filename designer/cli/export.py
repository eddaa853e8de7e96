"""designer export FILE --to KIND -o PATH"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from designer.cli import options
from designer.cli.summary import ProgressLines
from designer.design.checks import check
from designer.design.file import write_atomically
from designer.design.problems import DesignError
from designer.exchange.exporting import export, kind_of, require_table_suits, slides
from designer.exchange.files import require_writable
from designer.exchange.kinds import KINDS
from designer.solving.settings import Settings
from designer.solving.solve import solve
from designer.studies.conflicts.explained import EXPLAINED_SOLVE


def command(
    file: options.File,
    to: Annotated[
        str | None,
        typer.Option(metavar="KIND", help=f"One of {', '.join(KINDS)}. Default: by PATH's suffix."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="Default: FILE's name, with the kind's suffix."),
    ] = None,
    table: Annotated[
        str | None, typer.Option(metavar="NAME", help="For csv and xlsx: just this table, such as batches.")
    ] = None,
    unsolved: Annotated[
        bool, typer.Option("--unsolved", help="For svg and html: show the design without solving it.")
    ] = False,
    time_limit: options.TimeLimit = None,
    gap: options.Gap = Settings.gap,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
) -> None:
    """Write a model, results, a picture or a report. xlsx, csv, svg and html solve the design first.

    Exit status: 0 when written, 1 when written but the solve found no design, 2 for bad input.
    """
    kind = kind_of(output, to)
    require_table_suits(kind, table)
    output = output or Path(file.stem + KINDS[kind].suffix)
    design = options.open_design(file, assignments, scenario)
    require_writable(output, sources=[file])
    needs = KINDS[kind].needs
    if unsolved and needs == "result":
        raise DesignError(
            f"{kind} holds the answer, so --unsolved does not go with it. For the data, use --to tables."
        )
    if unsolved and needs == "solves":
        raise DesignError(f"{kind} hold answers, so --unsolved does not go with them.")
    options.print_warnings(design)
    if needs == "solves":
        made = slides(design, Settings(gap=gap, time_limit=time_limit))
        write_atomically(output, made.content)
        _tell(output, made.notes)
        return
    if needs == "result if any" and not unsolved:
        blockers = [problem for problem in check(design) if problem.severity != "warning"]
        for problem in blockers:
            print(f"Not solved: {problem}", file=sys.stderr)
        unsolved = bool(blockers)
    result = None
    if needs.startswith("result") and not unsolved:
        settings = Settings(gap=gap, time_limit=time_limit)
        result = solve(design, settings, on_progress=ProgressLines(), function=EXPLAINED_SOLVE)
    elif time_limit is not None or gap != Settings.gap:
        print("Note: --time-limit and --gap have no effect, as there is no answer in this.", file=sys.stderr)
    _tell(
        output, export(design, output, to=kind, result=result, table=table), result.status if result else ""
    )
    if result is not None and not result.has_design:
        raise typer.Exit(1)


def _tell(output: Path, notes: tuple[str, ...], status: str = "") -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
    print(f"Wrote {output}" + (f" ({status.replace('_', ' ')})." if status else "."))
