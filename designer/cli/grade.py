"""designer grade EXERCISE FOLDER"""

from pathlib import Path
from typing import Annotated

import typer

from designer.classroom.grading import grade, grade_table
from designer.cli import options, study_options
from designer.design import file
from designer.design.problems import DesignError
from designer.exchange.files import require_writable
from designer.exchange.sheets.saving import to_csv, to_xlsx


def command(
    exercise: Annotated[Path, typer.Argument(metavar="EXERCISE", help="The teacher's copy.")],
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="The files that were handed in.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="PATH", help="Write the table as .csv or .xlsx.")
    ] = None,
    as_json: options.Json = False,
    time_limit: Annotated[float, typer.Option(metavar="S", help="The most seconds for one file.")] = 60,
) -> None:
    """Solve each handed-in file again, and compare it with the teacher's copy."""
    if output is not None and output.suffix.lower() not in (".csv", ".xlsx"):
        raise DesignError(f"The table is written as .csv or .xlsx, and {output} is neither.")
    if output is not None:
        require_writable(output)
    verdicts = grade(
        file.load(exercise), folder, time_limit=time_limit, on_progress=study_options.Counter("Files")
    )
    headings, *rows = table = grade_table(verdicts)
    if as_json:
        options.print_json([{"file": name} | verdict.to_data() for name, verdict in verdicts.items()])
    else:
        study_options.print_table(headings, rows)
    if output is not None:
        content = to_csv(table) if output.suffix.lower() == ".csv" else to_xlsx({"Grades": table})
        file.write_atomically(output, content)
