"""designer sweep FILE"""

from pathlib import Path
from typing import Annotated, Any

import typer

from designer.api import sweep_chart
from designer.cli import options, study_options
from designer.design.arithmetic import number
from designer.design.edits.values import number_for
from designer.design.file import write_atomically
from designer.design.parser import ExpressionError
from designer.design.problems import DesignError
from designer.design.quantities import read_quantity
from designer.design.schema import Design
from designer.exchange.files import require_writable
from designer.studies.pools.tasks import status_of
from designer.studies.questions import sweep
from designer.studies.sweeps import Point, Sweep, evenly

_POINTS = 11

Vary = Annotated[
    list[str],
    typer.Option(
        metavar="NAME=VALUES",
        help="A parameter or a setting's path, with FROM:TO, FROM:TO:POINTS or A,B,C. Give one or two.",
    ),
]


@study_options.with_solving
def command(
    file: options.File,
    vary: Vary,
    as_json: options.Json = False,
    plot: Annotated[Path | None, typer.Option(metavar="PAGE.html", help="Write the charts here.")] = None,
    assignments: options.Set = None,
    scenario: options.Scenario = None,
    **solving: Any,
) -> None:
    """Solve over a range of one or two numbers. Ctrl-C keeps the points so far."""
    design = options.open_design(file, assignments, scenario)
    values, count = dict(_values(design, text) for text in vary), study_options.Counter("Points")
    if len(values) < len(vary):
        raise DesignError("--vary names the same number twice.")
    if plot is not None:
        require_writable(plot, sources=[file])
    swept = sweep(
        design, values, on_progress=lambda so_far: count(len(so_far.points), so_far.size), **solving
    )
    if as_json:
        options.print_json(swept.to_data())
    else:
        _print(swept)
    if plot is not None:
        write_atomically(plot, sweep_chart(design, swept).to_html().encode())
    raise typer.Exit(0 if any(point.result.has_design for point in swept.points) else 1)


def _values(design: Design, text: str) -> tuple[str, tuple[float, ...]]:
    name, _, written = text.rpartition("=")
    try:
        numbers = [
            number_for(design, name.strip(), part) if read_quantity(part) else number(part, lambda _: None)
            for part in written.split(":" if ":" in written else ",")
        ]
    except ExpressionError:
        numbers = []
    is_range = ":" in written
    if is_range and len(numbers) == 2:
        numbers.append(_POINTS)
    if not name.strip() or not numbers or (is_range and (len(numbers) != 3 or numbers[2] % 1)):
        raise DesignError(f"--vary takes NAME=FROM:TO, NAME=FROM:TO:POINTS or NAME=A,B,C, not '{text}'.")
    return name.strip(), evenly(numbers[0], numbers[1], int(numbers[2])) if is_range else tuple(numbers)


def _print(swept: Sweep) -> None:
    def row(point: Point) -> list[study_options.Cell]:
        result = point.result
        told = swept.name_of(point.winner) if result.has_design else " ".join(result.notes)
        return [*point.values, status_of(result), result.objective, told]

    study_options.print_table(
        [*(axis.label for axis in swept.axes), "status", "objective", "design"], map(row, swept.points)
    )
    print()
    for each in swept.designs:
        print(f"{swept.name_of(each)}: {swept.traits_of(each)}")
    for switch in swept.switches:
        print(swept.words_for(switch))
    if len(swept.points) < swept.size:
        print(f"Stopped after {len(swept.points)} of {swept.size} points.")
