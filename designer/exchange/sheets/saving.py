"""Writes tables as a workbook or as CSV, with text that stays text."""

import csv
import io
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

Rows = Sequence[Sequence[Any]]
"""The headings, and then the rows."""

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_WIDEST = 60


def to_xlsx(sheets: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        widths: dict[int, int] = {}
        for line, row in enumerate(rows, start=1):
            for place, value in enumerate(row, start=1):
                if (value := _storable(value)) == "":
                    continue
                cell = page.cell(line, place, value)
                width = len(value) if isinstance(value, str) else 9
                widths[place] = max(widths.get(place, 0), width)
                if isinstance(value, str):
                    # The prefix keeps "=1+1" text even after the cell is edited.
                    cell.data_type = "s"
                    if value.startswith(("=", "+", "-", "@")):
                        cell.quotePrefix = True
                    if width > _WIDEST or "\n" in value:
                        cell.alignment = Alignment(wrap_text=True, vertical="top")
        for cell in page[1]:
            cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE6F2")
        for place, width in widths.items():
            page.column_dimensions[get_column_letter(place)].width = min(max(width, 10), _WIDEST) + 3
        page.freeze_panes = "A2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _storable(value: Any) -> Any:
    if value is None or (isinstance(value, float) and not math.isfinite(value)):
        return "" if value is None or math.isnan(value) else str(value)
    if isinstance(value, str):
        return _NOT_IN_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", value)
    return value


def to_csv(rows: Rows) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel assumes a code page."""
    text = io.StringIO()
    csv.writer(text).writerows([_inert(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula, so that gets an apostrophe."""
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{value}"
    return "" if isinstance(value, float) and math.isnan(value) else value
