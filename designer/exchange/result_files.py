"""An answer's tables as a workbook or as CSV."""

from designer.charts.tables import plain_tables
from designer.design.messages import listed, quoted
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.sheets.saving import Rows, to_csv, to_xlsx
from designer.result import Result


def result_file(design: Design, result: Result, kind: str, only: str | None) -> bytes:
    tables = plain_tables(design, result)
    if only is not None:
        typed, only = only, "_".join(only.lower().split())
        if only not in tables:
            raise DesignError(f"This answer has no table {quoted(typed)}. It has {listed(tables)}.")
    sheets: dict[str, Rows] = {
        table.title: [table.headings, *table.rows] for name, table in tables.items() if only in (None, name)
    }
    if kind == "xlsx":
        return to_xlsx(sheets)
    return to_csv(_stacked(sheets) if only is None else sheets[tables[only].title])


def _stacked(sheets: dict[str, Rows]) -> Rows:
    """Each table under its title, in rows of one length, which strict readers insist on."""
    rows = [row for title, table in sheets.items() for row in ((), (title,), *table)][1:]
    width = max(map(len, rows))
    return [(*row, *[""] * (width - len(row))) for row in rows]
