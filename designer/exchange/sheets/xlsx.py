"""The cells of an Excel workbook."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries
from openpyxl.utils.escape import unescape

from designer.design.problems import DesignError
from designer.exchange.sheets.delimited import (
    CELLS,
    ROWS,
    Place,
    Sheet,
    column_letters,
    is_blank,
    require_few_cells,
)
from designer.exchange.sheets.hidden import leave_out_hidden
from designer.exchange.tables.cells import Cell

UNPACKED_BYTES = 30_000_000
_PADDED_CELLS = 10 * CELLS
_WIDEST_SPAN = 50
_SUM = re.compile(r"=(?:SUM\(|SUBTOTAL\(\d+, ?)([A-Z]+)(\d+):([A-Z]+)(\d+)\)", re.IGNORECASE)
_UNCALCULATED = "its formula has no stored value; open the workbook in a spreadsheet and save it again"


def read_xlsx(content: bytes, name: str) -> list[Sheet]:
    """Formulas give the value that was stored with them."""
    try:
        parts = _unpack(content, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no values
            values, formulas = (
                load_workbook(io.BytesIO(content), read_only=True, data_only=stored, keep_links=False)
                for stored in (True, False)
            )
            return [
                _sheet(page, formulas[page.title], parts[page._worksheet_path]) for page in values.worksheets
            ]
    except DesignError:
        raise
    except Exception:  # openpyxl passes on whatever a damaged part makes its parsers raise
        raise DesignError(
            f"{name} is damaged, or is not an .xlsx workbook. Save it again as .xlsx."
        ) from None


def _unpack(content: bytes, name: str) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # The zip reader never gives more than the size that a part declares.
        if sum(part.file_size for part in archive.infolist()) > UNPACKED_BYTES:
            raise DesignError(f"{name} unpacks to more than the limit of {UNPACKED_BYTES / 1e6:g} MB.")
        parts = {part.filename: archive.open(part).read(part.file_size) for part in archive.infolist()}
    if any(b"<!DOCTYPE" in part for path, part in parts.items() if path.endswith((".xml", ".rels"))):
        raise DesignError(f"{name} has a DOCTYPE, which no spreadsheet writes, so it is not read.")
    require_few_cells(sum(part.count(b"<c ") + part.count(b"<c>") for part in parts.values()), name)
    for part in parts.values():
        if sum(b"</v>" in row or b"</is>" in row for row in part.split(b"</row>")) > ROWS:
            raise DesignError(f"{name} has a sheet with more than the limit of {ROWS:,} rows.")
    return parts


def _sheet(values: Any, formulas: Any, xml: bytes) -> Sheet:
    sheet = Sheet(values.title, {})
    if values.sheet_state != "visible":
        if re.search(rb"</(\w+:)?(v|is|f)>", xml):
            sheet.notes.append(f"The sheet '{sheet.name}' is hidden; left out.")
        return sheet
    calculated = re.search(rb"<(\w+:)?f[ >/]", xml)
    written = {at: cell.value for at, cell in _cells(formulas) if cell.data_type == "f"} if calculated else {}
    sheet.sums.update(place for place, formula in written.items() if _sums_its_line(str(formula), place))
    for (line, index), cell in _cells(values):
        if cell.data_type == "e":
            sheet.faults[line, index] = f"it holds the error {cell.value}"
        elif cell.value is None and cell.data_type == "n" and (line, index) in written:
            sheet.faults[line, index] = _UNCALCULATED
        value = "?" if (line, index) in sheet.faults else _value(cell.value)
        if not is_blank(value):
            _place(sheet.rows.setdefault(line, []), index, value)
    for merged in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml)[:5_000]:
        _spread(sheet, *range_boundaries(merged.decode()))
    leave_out_hidden(sheet, xml)
    return sheet


def _sums_its_line(formula: str, place: Place) -> bool:
    ends = _SUM.fullmatch(formula.replace("$", ""))
    if ends is None:
        return False
    return ends[1] == ends[3] == column_letters(place[1]) or ends[2] == ends[4] == str(place[0])


def _cells(page: Any) -> Iterator[tuple[Place, Any]]:
    page.reset_dimensions()  # some programs declare a wrong size
    seen = 0
    for line, row in enumerate(page.iter_rows(), start=1):
        seen += len(row) + 1
        if seen > _PADDED_CELLS:
            raise DesignError(
                f"The sheet '{page.title}' spans more than the limit of {_PADDED_CELLS:,} cells."
            )
        for index, cell in enumerate(row):
            yield (line, index), cell


def _value(value: Any) -> Cell:
    if isinstance(value, int | float):
        return value
    return "" if value is None else unicodedata.normalize("NFC", unescape(str(value)))


def _place(row: list[Cell], index: int, value: Cell) -> None:
    row.extend([""] * (index + 1 - len(row)))
    row[index] = value


def _spread(sheet: Sheet, left: int, top: int, right: int, bottom: int) -> None:
    """A cell merged over several rows speaks for each of them."""
    if len(sheet.rows.get(top, ())) >= left:
        for index in range(left, min(right, left + _WIDEST_SPAN)):
            sheet.spans[top, index] = sheet.rows[top][left - 1]
        for line in range(top + 1, bottom + 1):
            if line not in sheet.rows:
                break
            _place(sheet.rows[line], left - 1, sheet.rows[top][left - 1])
