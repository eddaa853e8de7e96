"""A table of plain values, with a unit for each column."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from designer.charts.formatting import rounded, with_unit
from designer.design.labels import material_unit
from designer.design.schema import Design

Cell = str | float | bool | None
Row = tuple[Cell, ...]


@dataclass(frozen=True)
class Table:
    """`units` has an entry for each column, empty where there is no unit.

    One that `has_names_across` has a column for each of the user's items, after one that labels the rows.
    """

    title: str
    columns: tuple[str, ...]
    units: tuple[str, ...]
    rows: tuple[Row, ...]
    has_names_across: bool = False

    @property
    def headings(self) -> list[str]:
        if self.has_names_across:
            return list(self.columns)
        pairs = zip(self.columns, self.units, strict=True)
        return [with_unit(column[0].upper() + column[1:], unit) for column, unit in pairs]

    @property
    def numeric(self) -> list[bool]:
        """Whether each column holds numbers."""
        return [any(type(row[at]) in (int, float) for row in self.rows) for at in range(len(self.columns))]

    def in_parts(self, widest: int) -> list["Table"]:
        """Items across are continued in further tables, as on a printed page."""
        if not self.has_names_across:
            return [self]

        def part(start: int) -> Table:
            def cut(row: tuple[Any, ...]) -> tuple[Any, ...]:
                return row[0], *row[start : start + widest]

            title = self.title + ", continued" * (start > 1)
            return Table(title, cut(self.columns), cut(self.units), tuple(map(cut, self.rows)), True)

        return [part(start) for start in range(1, len(self.columns), widest)]

    def as_text(self) -> list[list[str]]:
        return [[_cell_text(cell) for cell in row] for row in self.rows]


def _cell_text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return rounded(cell, 6) if isinstance(cell, int | float) else cell or ""


def table_of(title: str, units: dict[str, str], rows: Iterable[Row]) -> Table:
    return Table(title, tuple(units), tuple(units.values()), tuple(rows))


def by_material(design: Design, table: Table, amounts: Iterable[str]) -> Table:
    """Gives the `amounts` columns the unit of the `material` column, row by row if the rows differ."""
    named, places = table.columns.index("material"), [table.columns.index(each) for each in amounts]
    own = [material_unit(design, str(row[named])) for row in table.rows]
    shared = own[0] if len(set(own)) == 1 else ""
    units = tuple(shared if at in places else unit for at, unit in enumerate(table.units))
    if len(set(own)) < 2:
        return replace(table, units=units)
    end = max(places) + 1
    rows = tuple((*row[:end], unit, *row[end:]) for row, unit in zip(table.rows, own, strict=True))
    columns = (*table.columns[:end], "unit", *table.columns[end:])
    return Table(table.title, columns, (*units[:end], "", *units[end:]), rows)


def time_column(design: Design) -> dict[str, str]:
    return {"period": ""} if design.kind == "planning" else {"time": design.units.time}
