"""Finds the table in a sheet: which one it is, where its headings stand, and its rows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, zip_longest

from designer.design import limits
from designer.design.messages import NOUNS, did_you_mean, listed, quoted
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.exchange.sheets.delimited import HEADER_WITHIN, ROWS, Sheet, is_blank
from designer.exchange.tables.cells import Cell, as_text, folded
from designer.exchange.tables.columns import TRADE, TRADE_KEYS, with_units
from designer.exchange.tables.draft import Grid
from designer.exchange.tables.headings import column_key, plain, split_unit
from designer.exchange.tables.listing import ALL_TITLES, COLUMNS

_NEEDED = {
    "options": {"choice", "name"},
    "streams": {"process", "side", "name"},
    "periods": {"period"},
    "parameters": {"name", "value"},
    "settings": {"name", "value"},
}
_MOST_COLUMNS = 2_000
_SUMS = ("total", "totals", "sum", "grand total")


def _keys(table: str, row: Sequence[Cell]) -> list[str | None]:
    return [column_key(table, cell) if isinstance(cell, str) else None for cell in row]


def _score(table: str, row: Sequence[Cell]) -> int:
    keys = set(_keys(table, row))
    return len(keys - {None}) if keys >= _NEEDED.get(table, {"name"}) else 0


def headings_in(row: Sequence[Cell]) -> int:
    return max(_score(table, row[:_MOST_COLUMNS]) for table in ALL_TITLES)


def find_table(sheet: Sheet) -> tuple[str, int] | None:
    """The table and the line of its headings. The sheet's name settles a tie between tables."""
    if any(len(row) > _MOST_COLUMNS for row in sheet.rows.values()):
        raise DesignError(f"{sheet.name} has more than the limit of {_MOST_COLUMNS:,} columns.")
    scores = {
        (each, line): _score(each, row)
        for line, row in islice(sheet.rows.items(), HEADER_WITHIN)
        for each in ALL_TITLES
    }
    best = max(scores.values(), default=0)
    if not best:
        return None
    found = [place for place, score in scores.items() if score == best]
    # Of rows that match equally, a title such as "Equipment" has fewer cells than the headings below it.
    line = max((line for _, line in found), key=lambda line: _filled(sheet.rows[line]) if best == 1 else 0)
    tables = [each for each, at in found if at == line]
    named = [each for each in tables if each[:7] in plain(sheet.name)]
    if len(named or tables) > 1:
        raise DesignError(
            f"The headings of {sheet.name} would suit a table of {listed(tables, 'or')}. "
            "Put one of those words in its name."
        )
    return (named or tables)[0], line


def _filled(row: Sequence[Cell]) -> int:
    return sum(not is_blank(cell) for cell in row)


class SheetTable:
    """`notes` lists what is left out, and `problems` what cannot be read."""

    def __init__(self, sheet: Sheet, table: str, header: int) -> None:
        self.sheet, self.table = sheet, table
        self.notes: list[str] = []
        self.problems: list[Problem] = []
        most = limits.ITEMS if table in NOUNS else ROWS
        if len(sheet.rows) > most + HEADER_WITHIN:
            raise DesignError(f"{sheet.name} has more than the limit of {most:,} rows of {table}.")
        self._headings = [as_text(cell).strip() for cell in sheet.rows[header]]
        self._keys = _keys(table, self._headings)
        self._rows = self._body({line: row for line, row in sheet.rows.items() if line > header})
        self._check_columns()
        self._check_cells()

    def grids(self) -> list[Grid]:
        records = {line: self._record(row) for line, row in self._rows.items()}
        if self.table == "periods" and {"name", *TRADE_KEYS} & set(self._keys):
            periods = len({as_text(record["period"]).strip() for record in records.values()} - {""})
            return [
                replace(self._grid(rows), periods=periods) for rows in self._by_material(records).values()
            ]
        return [self._grid(records)] if records else []

    def unit_notes(self, design: Design) -> list[str]:
        """Numbers are never converted, so a heading in another unit is pointed out."""
        known = {column.key: column for column in COLUMNS.get(self.table, TRADE)}
        notes = []
        for heading, key in zip(self._headings, self._keys, strict=True):
            column = known.get(key or "") or known.get(".".join((key or "").split(".")[-2:]))
            ours = with_units(column, design.units.model_dump()).unit if column else ""
            theirs = split_unit(heading)[1]
            if ours and theirs and folded(ours) != folded(theirs):
                notes.append(f"{self.sheet.name}: {quoted(heading)} is read as {ours}, with no conversion.")
        return notes

    def _grid(self, records: dict[int, dict[str, Cell]]) -> Grid:
        rows = list(records.values())
        evidence = [cell for row in self._rows.values() for cell in row] if self.table == "periods" else []
        semicolons = self.sheet.delimiter == ";"
        return Grid(self.table, rows, self.sheet.name, list(records), None, semicolons, evidence)

    def _record(self, row: list[Cell]) -> dict[str, Cell]:
        return {key: row[index] if index < len(row) else "" for index, key in enumerate(self._keys) if key}

    def _by_material(self, records: dict[int, dict[str, Cell]]) -> dict[str, dict[int, dict[str, Cell]]]:
        """The long form of values by period. A column that is blank for a material does not concern it."""
        groups: dict[str, dict[int, dict[str, Cell]]] = {}
        for line, record in records.items():
            name = as_text(record.pop("name", "")).strip()
            period = record.pop("period")
            given = {key: cell for key, cell in record.items() if not is_blank(cell)}
            if given and not name:
                self._refuse(line, "the row names no material")
            elif given:
                wide = {spell(("materials", name, *key.split("."))): cell for key, cell in given.items()}
                groups.setdefault(name, {})[line] = {"period": period, **wide}
        return groups

    def _body(self, rows: dict[int, list[Cell]]) -> dict[int, list[Cell]]:
        """Leaves out what people put among the rows: comments, the headings again, a total, a footnote."""
        body = {}
        top, last = min(rows, default=0), max(rows, default=0)
        wide = sum(key is not None for key in self._keys) > 1
        for line, row in rows.items():
            first = next(as_text(cell).strip() for cell in row if not is_blank(cell))
            if first == "```" or (wide and self._repeats_headings(row)):
                continue
            if line == top and self._holds_units(row):
                self.notes.append(f"{self.sheet.name}, row {line}: taken for units, which are not converted.")
                continue
            alone = _filled(row) == 1
            remark = alone and (
                first.startswith(("# ", "* ")) or (wide and self._is_footnote(line, row, last))
            )
            if remark or (line == last and not alone and plain(first) in _SUMS):
                self.notes.append(f"{self.sheet.name}, row {line}: {quoted(first)} is not an item; left out.")
            else:
                body[line] = row
        return body

    def _repeats_headings(self, row: list[Cell]) -> bool:
        pairs = zip_longest(row, self._headings, fillvalue="")
        return all(folded(as_text(cell)) == folded(heading) for cell, heading in pairs)

    def _holds_units(self, row: list[Cell]) -> bool:
        record = self._record(row)
        has_numbers = any(as_text(cell).strip(" -+$€£")[:1].isdigit() for cell in row)
        return not has_numbers and as_text(record.get("period", record.get("name"))).strip() in ("", "-")

    def _is_footnote(self, line: int, row: list[Cell], last: int) -> bool:
        first = as_text(row[0])
        return line == last and line - 1 not in self.sheet.rows and (":" in first or len(first.split()) > 3)

    def _check_columns(self) -> None:
        titles = [column.title for column in COLUMNS.get(self.table, TRADE)]
        for index, (heading, key) in enumerate(zip(self._headings, self._keys, strict=True)):
            where = f"{self.sheet.name}: the column {quoted(heading) if heading else index + 1}"
            if key and key in self._keys[:index]:
                earlier = self._headings[self._keys.index(key)]
                self.problems.append(Problem(f"{where} says the same as {quoted(earlier)}."))
            elif key is None and any(_filled(row[index : index + 1]) for row in self._rows.values()):
                if hint := did_you_mean(split_unit(heading)[0], titles):
                    self.problems.append(Problem(f"{where} is not one of the {self.table} table.{hint}"))
                else:
                    self.notes.append(f"{where} is not one of the {self.table} table; left out.")

    def _check_cells(self) -> None:
        width = len(self._headings)
        for line, row in self._rows.items():
            if self.sheet.delimiter and _filled(row[width:]):
                mark = quoted(self.sheet.delimiter)
                self._refuse(
                    line, f"it has more cells than there are headings; quote a cell that holds {mark}"
                )
            elif _filled(row[width:]):
                self.notes.append(f"{self.sheet.name}, row {line}: cells with no heading are left out.")
        for (line, index), fault in self.sheet.faults.items():
            if line in self._rows and index < width and self._keys[index]:
                self._refuse(line, fault, f", column {quoted(self._headings[index])}")

    def _refuse(self, line: int, message: str, column: str = "") -> None:
        self.problems.append(Problem(f"{self.sheet.name}, row {line}{column}: {message}"))
