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
from designer.exchange.sheets.delimited import CELLS, ROWS, Sheet, is_blank, require_few_cells
from designer.exchange.tables.cells import Cell

UNPACKED_BYTES = 30_000_000
_PADDED_CELLS = 10 * CELLS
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
    calculated = re.search(rb"<(\w+:)?f[ >/]", xml)
    written = {place for place, cell in _cells(formulas) if cell.data_type == "f"} if calculated else set()
    for (line, index), cell in _cells(values):
        if cell.data_type == "e":
            sheet.faults[line, index] = f"it holds the error {cell.value}"
        elif cell.value is None and cell.data_type == "n" and (line, index) in written:
            sheet.faults[line, index] = _UNCALCULATED
        value = "?" if (line, index) in sheet.faults else _value(cell.value)
        if not is_blank(value):
            _place(sheet.rows.setdefault(line, []), index, value)
    for merged in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml)[:5_000]:
        _fill_down(sheet, *range_boundaries(merged.decode()))
    return sheet


def _cells(page: Any) -> Iterator[tuple[tuple[int, int], Any]]:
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


def _fill_down(sheet: Sheet, left: int, top: int, _right: int, bottom: int) -> None:
    """A cell merged over several rows speaks for each of them."""
    if len(sheet.rows.get(top, ())) >= left:
        for line in range(top + 1, bottom + 1):
            if line not in sheet.rows:
                break
            _place(sheet.rows[line], left - 1, sheet.rows[top][left - 1])
