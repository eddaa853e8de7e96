"""An answer's tables as a workbook or as CSV."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from designer.charts.table import Row, Table, table_of
from designer.charts.tables import plain_tables
from designer.design.messages import listed, quoted
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.findings.finding import Finding
from designer.exchange.sheets.saving import Rows, to_csv, to_xlsx
from designer.result import Result


def result_file(
    design: Design, result: Result | None, kind: str, only: str | None, findings: Sequence[Finding] = ()
) -> bytes:
    tables = plain_tables(design, result) if result else {}
    for table in _of_studies(findings):
        titles = (f"{table.title} {number}" if number > 1 else table.title for number in count(1))
        title = next(each for each in titles if all(each != other.title for other in tables.values()))
        tables["_".join(title.lower().split())] = replace(table, title=title)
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


def _of_studies(findings: Sequence[Finding]) -> list[Table]:
    rows: list[Row] = []
    for each in findings:
        rows += [(each.title, figure.name, figure.value) for figure in each.figures]
        rows += [(each.title, "finding", sentence) for sentence in each.sentences]
        rows += [(each.title, "note", note) for note in each.notes]
    summary = [table_of("Studies", {"study": "", "item": "", "value": ""}, rows)] * bool(findings)
    return summary + [listing.table for each in findings for listing in each.listings]


def _stacked(sheets: dict[str, Rows]) -> Rows:
    """Each table under its title, in rows of one length, which strict readers insist on."""
    rows = [row for title, table in sheets.items() for row in ((), (title,), *table)][1:]
    width = max(map(len, rows))
    return [(*row, *[""] * (width - len(row))) for row in rows]
