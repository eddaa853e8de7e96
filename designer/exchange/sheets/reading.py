"""All the tables of a sheet as grids, with a note for every filled cell that is in none of them."""

import re
from dataclasses import dataclass, replace

from designer.design.messages import quoted
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.design.typed_numbers import DecimalMark
from designer.exchange.sheets.asides import leave_asides, take_units
from designer.exchange.sheets.blocks import Block
from designer.exchange.sheets.delimited import Sheet
from designer.exchange.sheets.finding import find_blocks, is_crosswise
from designer.exchange.sheets.grids import take_table
from designer.exchange.sheets.ledger import Ledger
from designer.exchange.sheets.matrices import as_matrix, take_matrix
from designer.exchange.sheets.years import dated_columns, is_by_title, spell_out_title, take_dated
from designer.exchange.tables.converting import number_column
from designer.exchange.tables.decimal_marks import shown_mark
from designer.exchange.tables.draft import Grid

_GROUPED = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")


@dataclass(frozen=True)
class Tables:
    grids: list[Grid]
    notes: list[str]
    problems: list[Problem]


def read_sheet(
    sheet: Sheet, design: Design, decimal: DecimalMark | None = None, pasted_into: str = ""
) -> Tables | None:
    """None if no headings are found. `design` tells its items from totals, and `pasted_into` is a table."""
    ledger = Ledger(sheet)
    blocks = find_blocks(ledger, is_paste=bool(pasted_into))
    if not blocks:
        return None
    grids = [grid for block in blocks for grid in _grids(block, design, pasted_into) if grid.rows]
    if sheet.delimiter:
        _refuse_overflow(ledger, blocks)
    mark = decimal or shown_mark(
        cell
        for grid in grids
        for row in grid.rows
        for key, cell in row.items()
        if number_column(grid.table, key)
    )
    if not (mark or sheet.delimiter or pasted_into):
        _refuse_grouped_text(ledger, grids)
    ledger.close()
    grids = [replace(grid, decimal=mark, decimal_commas_likely=sheet.delimiter == ";") for grid in grids]
    return Tables(grids, ledger.notes, ledger.problems)


def _grids(block: Block, design: Design, expected: str) -> list[Grid]:
    items = [*design.materials, *design.processes, *design.equipment, *design.parameters]
    grids: list[Grid] = []
    if not as_matrix(block) and is_crosswise(block):
        block = block.turned()
        block.take_headings()
    take_units(block)
    leave_asides(block, items)
    if matrix := as_matrix(block, design.materials, design.processes):
        block = matrix.block
        block.take_headings()
        grids += take_matrix(matrix)
    if dated_columns(block):
        grids += take_dated(block)
    elif is_by_title(block):
        spell_out_title(block)
    return grids + (take_table(block, expected) if block.headings else [])


def _refuse_grouped_text(ledger: Ledger, grids: list[Grid]) -> None:
    """A workbook keeps 9.000 as text where the point is not its decimal mark."""
    for grid in grids:
        for place, row in zip(grid.places, grid.rows, strict=False):
            for key, cell in row.items():
                if (
                    isinstance(cell, str)
                    and _GROUPED.fullmatch(cell.strip())
                    and number_column(grid.table, key)
                ):
                    readings = f"{float(cell):g} or {cell.strip().replace('.', '')}"
                    cause = f"the text {quoted(cell)} may mean {readings}: set the decimal mark (--decimal)"
                    ledger.refuse(f"{grid.source}, {place}: {cause}")


def _refuse_overflow(ledger: Ledger, blocks: list[Block]) -> None:
    """In a CSV file, a cell beyond the headings shows that the cells before it may have slipped."""
    sheet = ledger.sheet
    widths = {line: len(sheet.rows[block.line]) for block in blocks for line in block.rows}
    for line in dict.fromkeys(
        line for line, column in ledger.unread if column >= widths.get(line, column + 1)
    ):
        cause = (
            f"it has more cells than there are headings; quote a cell that holds {quoted(sheet.delimiter)}"
        )
        ledger.refuse(f"{sheet.name}, row {line}: {cause}")
