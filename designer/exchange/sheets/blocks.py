"""A patch of a sheet that has one row of headings."""

from __future__ import annotations

from dataclasses import dataclass, replace

from designer.design.messages import quoted
from designer.exchange.sheets.delimited import Place, column_letters
from designer.exchange.sheets.ledger import Ledger
from designer.exchange.sheets.recognising import is_naming
from designer.exchange.tables.cells import Cell, as_text
from designer.exchange.tables.headings import column_key

Cells = dict[int, Cell]
"""The filled cells of a row, by column."""


@dataclass
class Block:
    """`line` is that of the headings. Where `is_turned`, its rows are the sheet's columns.

    `title` is the text above it, and `units` has what a row of units says of each column.
    """

    ledger: Ledger
    line: int
    headings: dict[int, str]
    rows: dict[int, Cells]
    units: dict[int, str]
    title: str = ""
    is_turned: bool = False

    @property
    def source(self) -> str:
        return self.ledger.sheet.name

    @property
    def label_column(self) -> int:
        """The column that says what each row is about."""
        keys = {column_key("options", heading): at for at, heading in self.headings.items()}
        if {"choice", "name"} <= keys.keys():  # a top-level option has no process
            return keys["name"]
        return next((at for at, heading in self.headings.items() if is_naming(heading)), min(self.headings))

    def text(self, line: int, column: int) -> str:
        return as_text(self.rows[line].get(column)).strip()

    def labels(self) -> dict[int, str]:
        column = self.label_column
        return {line: self.text(line, column) for line in self.rows}

    def place(self, line: int, column: int) -> Place:
        return (column, line) if self.is_turned else (line, column)

    def row_name(self, line: int) -> str:
        return f"column {column_letters(line)}" if self.is_turned else f"row {line}"

    def column_name(self, column: int) -> str:
        return f"{'row' if self.is_turned else 'column'} {quoted(self.headings[column])}"

    def take(self, line: int, column: int) -> Cell:
        """The cell, which now counts as read."""
        place, row = self.place(line, column), self.rows[line]
        if column in row and (fault := self.ledger.sheet.faults.get(place)):
            self.ledger.refuse(f"{self.source}, {self.row_name(line)}, {self.column_name(column)}: {fault}")
        self.ledger.take([place])
        return row.get(column, "")

    def leave_row(self, line: int, why: str) -> None:
        places = [self.place(line, column) for column in self.rows.pop(line)]
        self.ledger.note(f"{self.source}, {self.row_name(line)}: {why}.", places)

    def leave_column(self, column: int, why: str) -> None:
        places = [self.place(line, column) for line in self.rows]
        self.ledger.note(f"{self.source}: the {self.column_name(column)} {why}; left out.", places)
        del self.headings[column]

    def turned(self) -> Block:
        """The same cells, with the rows' labels for headings."""
        label = self.label_column
        labels = {line: text for line, text in self.labels().items() if text}
        rows: dict[int, Cells] = {
            at: {self.line: text} for at, text in self.headings.items() if at != label and text
        }
        for line, row in self.rows.items():
            for column, cell in row.items():
                if column != label:
                    rows.setdefault(column, {})[line] = cell
        headings = {self.line: self.headings[label], **labels}
        return replace(self, line=label, headings=headings, rows=rows, units={}, is_turned=not self.is_turned)

    def take_headings(self) -> None:
        self.ledger.take(self.place(self.line, column) for column in self.headings)
