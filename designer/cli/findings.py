"""What pareto, hedge, break-even and tornado share."""

from pathlib import Path
from typing import Annotated, Any

import typer

from designer.cli import options, study_options
from designer.design.edits import set_values
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.files import require_writable

_MOST_ROWS = 60

Output = Annotated[
    list[Path] | None,
    typer.Option("--output", "-o", metavar="PATH", help="Also write a report (.html) or a workbook (.xlsx)."),
]
Uncertain = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=MIN:MAX", help="Give a number a range, or MIN:LIKELY:MAX. Repeatable."),
]


def with_ranges(design: Design, typed: list[str] | None) -> Design:
    spreads: dict[tuple[str | int, ...], dict[str, str]] = {}
    for text in typed or ():
        name, _, values = (part.strip() for part in text.rpartition("="))
        keys = {2: ("min", "max"), 3: ("min", "likely", "max")}.get(len(values.split(":")))
        if not name or keys is None:
            raise DesignError(f"--uncertain takes NAME=MIN:MAX or NAME=MIN:LIKELY:MAX, not '{text}'.")
        spreads["uncertain", name] = dict(zip(keys, values.split(":"), strict=True))
    return set_values(design, spreads) if spreads else design


def require_outputs(paths: list[Path] | None, source: Path) -> None:
    for path in paths or ():
        require_writable(path, sources=[source])
        if path.suffix.lower() not in (".html", ".xlsx", ".csv"):
            raise DesignError(f"A study is written to .html, .xlsx or .csv, and {path} is none of these.")


def hand_over(design: Design, found: Any, as_json: bool, paths: list[Path] | None, has_answer: bool) -> None:
    if as_json:
        options.print_json(found.to_data())
    else:
        _print(design, found)
    for path in paths or ():
        from designer.exchange.exporting import export

        export(design, path, studies=[found])
    raise typer.Exit(0 if has_answer else 1)


def _print(design: Design, found: Any) -> None:
    from designer.exchange.findings.telling import finding_of

    finding = finding_of(design, found)
    for line in (
        *(f"{each.name}: {each.value}" for each in finding.figures),
        *finding.sentences,
        *finding.notes,
    ):
        print(line)
    for table in (listing.table for listing in finding.listings):
        print(f"\n{table.title}")
        study_options.print_table(table.headings, table.as_text()[:_MOST_ROWS])
        if len(table.rows) > _MOST_ROWS:
            print(f"{len(table.rows) - _MOST_ROWS} more rows are in --json and --output.")
