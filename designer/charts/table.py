"""A table of plain values, with a unit for each column."""

from collections.abc import Iterable
from dataclasses import dataclass

from designer.charts.formatting import rounded, with_unit
from designer.design.schema import Design

Cell = str | float | bool | None
Row = tuple[Cell, ...]


@dataclass(frozen=True)
class Table:
    """`units` has an entry for each column, empty where there is no unit."""

    title: str
    columns: tuple[str, ...]
    units: tuple[str, ...]
    rows: tuple[Row, ...]

    @property
    def headings(self) -> list[str]:
        pairs = zip(self.columns, self.units, strict=True)
        return [with_unit(column[0].upper() + column[1:], unit) for column, unit in pairs]

    @property
    def numeric(self) -> list[bool]:
        """Whether each column holds numbers."""
        return [any(type(row[at]) in (int, float) for row in self.rows) for at in range(len(self.columns))]

    def as_text(self) -> list[list[str]]:
        return [[_cell_text(cell) for cell in row] for row in self.rows]


def _cell_text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return rounded(cell, 6) if isinstance(cell, int | float) else cell or ""


def table_of(title: str, units: dict[str, str], rows: Iterable[Row]) -> Table:
    return Table(title, tuple(units), tuple(units.values()), tuple(rows))


def time_column(design: Design) -> dict[str, str]:
    return {"period": ""} if design.kind == "planning" else {"time": design.units.time}
