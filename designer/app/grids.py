"""Typing and pasting into the tables of a design."""

from collections.abc import Sequence

from designer.design import edits
from designer.design.messages import quoted
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.sheets.asides import is_total
from designer.exchange.sheets.delimited import Sheet, require_few_cells, split_text
from designer.exchange.sheets.reading import Tables, read_sheet
from designer.exchange.tables import listing
from designer.exchange.tables.applying import Applied, apply_rows, write_grids
from designer.exchange.tables.cells import Cell
from designer.exchange.tables.draft import Draft
from designer.exchange.tables.headings import column_key

Block = Sequence[Sequence[str]]


def paste(design: Design, table: str, row: int, column: int, text: str) -> Applied:
    """Cells from a spreadsheet land at the given cell; with headings, they go where those say."""
    require_few_cells(text.count("\t") + text.count("\n"), "The paste")
    block = split_text(text.rstrip("\r\n"))
    rows = {line: list[Cell](cells) for line, cells in enumerate(block, 1) if any(map(str.strip, cells))}
    if found := read_sheet(Sheet("The paste", rows), design, pasted_into=table):
        return _paste_by_headings(design, found)
    if len(block) > 1 and [column_key(table, cell) for cell in block[0]] == [
        each.key for each in listing.columns(design, table)[column : column + len(block[0])]
    ]:
        block = block[1:]
    names = {*design.materials, *design.processes, *design.equipment}
    totals = [cells for cells in block if cells and is_total(cells[0]) and cells[0].strip() not in names]
    totals = totals if column == 0 and table != "parameters" else []
    filled = fill(design, table, row, column, [cells or [""] for cells in block if cells not in totals])
    notes = (f"The paste: {quoted(cells[0])} is a total, not an item; left out." for cells in totals)
    return Applied(filled.design, (*dict.fromkeys(notes), *filled.notes))


def fill(design: Design, table: str, row: int, column: int, block: Block) -> Applied:
    """Writes a block of cells. Names in it say which item each line is, and new names add items."""
    columns, rows = listing.columns(design, table), listing.rows(design, table)
    naming = [each.key for each in columns if each.kind == "name"]
    keys, records = [each.key for each in columns[column:]], []
    for index, cells in enumerate(block, start=row):
        if any(cell.strip() for cell in cells[len(keys) :]):
            raise DesignError(f"There are {len(cells)} columns to paste, and room for {len(keys)} from here.")
        given = dict(zip(keys, cells, strict=False))
        if index >= len(rows) and naming[-1] not in given and any(cell.strip() for cell in cells):
            raise DesignError(
                f"There are {len(block)} rows to paste, and room for {max(0, len(rows) - row)} from here. "
                f"To add rows, paste their {columns[len(naming) - 1].title.lower()} too."
            )
        names = {key: rows[index].cells[key] for key in naming} if index < len(rows) else {}
        records.append(
            names | given if any(cell.strip() for cell in cells) or naming[-1] not in given else {}
        )
    return apply_rows(design, table, records)


def type_into(design: Design, table: str, row: int, column: int, text: str) -> Applied:
    """Typing over a name renames its item, where a paste would add another."""
    heading = listing.columns(design, table)[column]
    if heading.kind != "name":
        return fill(design, table, row, column, [[text]])
    path = listing.rows(design, table)[row].path
    return Applied(edits.rename(design, path[:-2] if heading.key == "choice" else path, text))


def is_editable(table: str, key: str) -> bool:
    """A column that only says where a row belongs is typed in a new row alone."""
    return key not in ("process", "within", "side", "period") and (table, key) != ("streams", "name")


def _paste_by_headings(design: Design, found: Tables) -> Applied:
    if found.problems:
        raise DesignError(found.problems)
    draft = Draft(design, [grid.table for grid in found.grids])
    write_grids(draft, found.grids)
    return Applied(draft.finish(), (*found.notes, *draft.notes))
