"""Tables from CSV files and workbooks, into a new design or an existing one."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

from designer.design.document import from_data
from designer.design.file import read_bytes
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.typed_numbers import DecimalMark
from designer.exchange.changes import Change, changes
from designer.exchange.files import encoding_notes, require_size
from designer.exchange.sheets.delimited import FILE_BYTES, Sheet, is_blank, read_csv
from designer.exchange.sheets.reading import Tables, read_sheet
from designer.exchange.sheets.recognising import headings_in
from designer.exchange.tables.applying import write_grids
from designer.exchange.tables.draft import MOST_PROBLEMS, Draft
from designer.exchange.tables.listing import ALL_TITLES

GUIDE_SHEET = "How to fill in"
_NO_HEADINGS = (
    "has no row of headings that names a table, such as 'Material, Buy price' or 'Process, Inputs, Outputs'"
)


@dataclass(frozen=True)
class Imported:
    """The design with the tables in it, what they changed, and a note for all that was left out or added."""

    design: Design
    changes: tuple[Change, ...]
    notes: tuple[str, ...]


def import_tables(
    *paths: str | os.PathLike[str], into: Design | None = None, decimal: DecimalMark | None = None
) -> Imported:
    """Reads CSV files and .xlsx workbooks. Rows add or update items of `into`, or make a new design.

    `decimal` says which mark is the decimal one, where a file does not show it. Raises DesignError with
    every problem, each with its row and column.
    """
    return import_files([(Path(path).name, read_bytes(path, FILE_BYTES)) for path in paths], into, decimal)


def import_files(
    files: Iterable[tuple[str, bytes]], into: Design | None, decimal: DecimalMark | None = None
) -> Imported:
    """As `import_tables`, for the names and contents of uploads."""
    if decimal not in (None, ".", ","):
        raise DesignError("The decimal mark is '.' or ','.")
    before = from_data({"format": 1}) if into is None else into
    tables: list[Tables] = []
    notes: list[str] = []
    problems: list[Problem] = []
    for name, content in files:
        try:
            tables += _tables_in(name, content, before, decimal, notes)
        except DesignError as error:
            problems += [
                problem if name in problem.message else replace(problem, message=f"{name}: {problem.message}")
                for problem in error.problems
            ]
    grids = [grid for table in tables for grid in table.grids]
    if problems := problems + [problem for table in tables for problem in table.problems]:
        raise DesignError(problems[:MOST_PROBLEMS])
    if not grids:
        cause = "There is nothing to import: no table has a row below its headings."
        raise DesignError(map(Problem, [cause, *notes[:MOST_PROBLEMS]]))
    draft = Draft(before, [grid.table for grid in grids])
    write_grids(draft, grids)
    design = draft.finish()
    return Imported(design, changes(before, design), tuple(dict.fromkeys([*notes, *draft.notes])))


def _tables_in(
    name: str, content: bytes, design: Design, decimal: DecimalMark | None, notes: list[str]
) -> list[Tables]:
    tables, sheets = [], _sheets(name, content, notes)
    for sheet in sheets:
        notes += sheet.notes
        if found := read_sheet(sheet, design, decimal):
            tables.append(found)
            notes += found.notes
        elif sheet.rows:
            notes.append(f"The sheet '{sheet.name}' has no headings of a table; left out.")
    if not tables:
        cause = f"{name} {_NO_HEADINGS}." if content.strip() else f"{name} is empty."
        raise DesignError(map(Problem, [cause, *(note for sheet in sheets for note in sheet.notes)]))
    return tables


def _sheets(name: str, content: bytes, notes: list[str]) -> list[Sheet]:
    require_size(name, len(content), FILE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0") or PurePath(name).suffix.lower() in (".ods", ".numbers"):
        raise DesignError(f"{name} is locked by a password, or is not in the .xlsx format. Save it as .xlsx.")
    if not content.startswith(b"PK\x03\x04"):
        notes += encoding_notes(name, content)
        return [read_csv(content, name, headings_in)]
    from designer.exchange.sheets.xlsx import read_xlsx

    sheets = read_xlsx(content, name)
    if all(sheet.name != GUIDE_SHEET for sheet in sheets):
        return sheets
    return [replace(_without_guide(sheet), is_ours=True) for sheet in sheets]


def _without_guide(sheet: Sheet) -> Sheet:
    """Whatever was typed beside or below the guide remains."""
    if sheet.name != GUIDE_SHEET:
        return sheet
    topics = ("Sheet", "Every sheet", "Capital", *ALL_TITLES.values())
    rows = {line: ["", "", "", *row[3:]] if row[0] in topics else row for line, row in sheet.rows.items()}
    return replace(sheet, rows={line: row for line, row in rows.items() if not all(map(is_blank, row))})
