"""designer import TABLES... -o DESIGN"""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from designer.cli import options
from designer.design.document import from_data
from designer.design.file import DESIGN_SUFFIXES, dumps, require_design_name, save
from designer.design.problems import DesignError
from designer.exchange.exporting import export
from designer.exchange.files import require_writable
from designer.exchange.importing import import_tables
from designer.exchange.opening import is_foreign


def command(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE", help="CSV files and .xlsx workbooks, or a P-graph file to convert."),
    ] = None,
    into: Annotated[
        Path | None, typer.Option(metavar="DESIGN", help="The design to update. Default: a new one.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="PATH", help="Default: DESIGN itself, or standard output."),
    ] = None,
    preview: Annotated[bool, typer.Option("--preview", help="List the changes, and write nothing.")] = False,
    decimal: Annotated[
        str | None, typer.Option(metavar="MARK", help="The decimal mark, . or , where a file leaves it open.")
    ] = None,
    blank: Annotated[bool, typer.Option("--blank", help="Write a blank workbook to fill in.")] = False,
) -> None:
    """Read tables of materials, processes, streams, options, equipment and values by period into a design.

    A row adds an item, or updates the one of that name. Nothing is written if any cell is wrong.
    """
    if blank:
        if files or into or preview:
            raise DesignError("--blank takes only -o. For a design's own tables, export it --to tables.")
        output = output or Path("tables.xlsx")
        require_writable(output)
        if output.exists() and output.stat().st_size:
            raise DesignError(f"{output} exists, and may have been filled in. Name another file after -o.")
        export(from_data({}), output, to="tables")
        print(f"Wrote {output}.")
        return
    if not files:
        raise DesignError("Name the CSV or .xlsx files to import, or ask for a --blank workbook.")
    tables, start = _sorted_out(files, into)
    design = options.open_design(start) if start else None
    output = output or (into if into and not is_foreign(into) else None)
    if output:
        require_design_name(output)
    if output and not preview:
        require_writable(output, sources=[*files, *([into] if into and is_foreign(into) else [])])
    if tables or design is None:
        mark: Any = decimal
        imported = import_tables(*tables, into=design, decimal=mark)
        design = imported.design
        for note in imported.notes:
            print(f"Note: {note}", file=sys.stderr)
        if output or preview:
            print("\n".join(map(str, imported.changes)) or "Nothing changes.")
    if output and not preview:
        is_replaced = output.is_file() and not (into and output.samefile(into))
        save(design, output)
        print(f"Wrote {output}{', in place of the file that was there' if is_replaced else ''}.")
    elif not preview:
        print(dumps(design), end="")


def _sorted_out(files: list[Path], into: Path | None) -> tuple[list[Path], Path | None]:
    """The tables, and the design to start from."""
    for file in files:
        if file.suffix.lower() in DESIGN_SUFFIXES:
            raise DesignError(f"{file} is a design, not a table. To update it, give it after --into.")
    starts = [*filter(is_foreign, files), *filter(None, [into])]
    if len(starts) > 1:
        raise DesignError("A P-graph file is a whole design, so it cannot be imported into another.")
    return [file for file in files if not is_foreign(file)], starts[0] if starts else None
