"""A table of plain values, with a unit for each column."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from designer.charts.formatting import rounded, with_unit
from designer.design.labels import material_unit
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
