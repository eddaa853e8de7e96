"""Brings numbers whose unit a table states into the design's units, and notes each that it cannot."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from designer.design.measures import factor, parse_measure, scaled
from designer.design.messages import quoted
from designer.design.parser import parse_path
from designer.exchange.tables.cells import Cell, as_text
from designer.exchange.tables.columns import TRADE, Column, with_units
from designer.exchange.tables.decimal_marks import NumberReader, shown_mark
from designer.exchange.tables.draft import Draft, Grid
from designer.exchange.tables.listing import COLUMNS

ROW_UNIT = "*"
"""The key, in a grid's units, of a unit that is given for a whole row."""

_WITH_UNIT = re.compile(r"([-+−]?[\d.,' ]*\d(?:[eE][-+]?\d+)?) ?([^\d.,\s].{0,30})")
_PERIOD = Column("period", "Period", unit="time")
_KINDS = ("amount", "money", "time")


def number_column(grid: Grid, key: str) -> Column | None:
    return _number_column(grid.table, key)


@lru_cache(maxsize=10_000)
def _number_column(table: str, key: str) -> Column | None:
    if table != "periods":
        return next((each for each in COLUMNS[table] if each.key == key and each.kind == "number"), None)
    if key == "period":
        return _PERIOD
    _, name, *setting = parse_path(key)
    column = next((each for each in TRADE if list(each.path) == setting), Column(key, setting[-1]))
    return replace(column, title=f"{name}: {column.title.lower()}")


def converted(draft: Draft, grids: Sequence[Grid]) -> list[Grid]:
    """Where the design lacks a unit, the tables' most common one serves, and a new design takes it on."""
    settings = {
        as_text(row["name"]).strip().lower(): as_text(row["value"]).strip()
        for grid in grids
        if grid.table == "settings"
        for row in grid.rows
    }
    stated = [list(_stated(grid)) for grid in grids]
    if not any(stated):
        return list(grids)
    own = {kind: settings.get(f"units.{kind}", getattr(draft.design.units, kind)) for kind in _KINDS}
    is_schedule = bool(settings.get("time.horizon", draft.design.kind == "schedule")) or any(
        column.only == "schedule" for cells in stated for _, _, column, _, _ in cells
    )
    common = _most_common([(column, unit) for cells in stated for _, _, column, unit, _ in cells])
    if "/" in own["amount"]:  # its time is that of a rate, not the design's
        common.pop("time", None)
    labels = {kind: own[kind] or common.get(kind, "") for kind in _KINDS}
    if not draft.design.materials and not draft.design.processes:
        draft.adopted_units = {kind: unit for kind, unit in labels.items() if unit != own[kind]}
    parameters = {
        as_text(row["name"]).strip() for grid in grids if grid.table == "parameters" for row in grid.rows
    }
    converter = _Converter(draft, labels, is_schedule, parameters | set(draft.design.parameters))
    return [converter.grid(grid, cells) if cells else grid for grid, cells in zip(grids, stated, strict=True)]


Stated = tuple[int, str, Column, str, Cell]
"""A cell's row and key, its column, its unit, and its number."""


def _stated(grid: Grid) -> Iterator[Stated]:
    for index, row in enumerate(grid.rows):
        for key, cell in row.items():
            if not as_text(cell).strip() or not (column := number_column(grid, key)):
                continue
            unit = grid.units.get((index, key)) or _from_row(grid.units.get((index, ROW_UNIT), ""), column)
            typed = _WITH_UNIT.fullmatch(cell.strip()) if isinstance(cell, str) and len(cell) < 80 else None
            if (
                typed
                and column.unit
                and key != "period"
                and typed[2][0] not in "-*/("
                and parse_measure(typed[2])
            ):
                cell, unit = typed[1], typed[2] if len(typed[2]) > 1 or typed[2].isalpha() else unit
            if unit and (key != "period" or factor(unit, "s")):
                yield index, key, column, unit, cell


def _from_row(unit: str, column: Column) -> str:
    """A row's "$/kg" also says that its amounts are in kg, and its "kg" that its prices are for a kg."""
    parts = dict(_parts(unit))
    if "money" in parts and "amount" in parts:
        return {"money/amount": unit, "amount": parts["amount"]}.get(column.unit, "")
    if "amount" in parts and column.unit == "money/amount":
        return f"money/{parts['amount']}"
    return unit if not parts or column.unit in ("", next(iter(parts))) else ""


def _parts(unit: str) -> Iterator[tuple[str, str]]:
    measure = parse_measure(unit.removeprefix("money/"))
    for term in measure.terms if measure else ():
        yield "money" if term.is_money else "time" if term.dimension == "time" else "amount", term.symbol


def _most_common(units: list[tuple[Column, str]]) -> dict[str, str]:
    counts: dict[str, Counter[str]] = {kind: Counter() for kind in _KINDS}
    for (column, unit), count in Counter(units).items():
        for kind, symbol in _parts(unit) if column.unit else ():
            # Durations and periods say better what the design's time is than rates do.
            counts[kind][symbol] += count * (len(units) if column.unit == "time" else 1)
    return {kind: count.most_common(1)[0][0] for kind, count in counts.items() if count}


class _Converter:
    def __init__(self, draft: Draft, labels: dict[str, str], is_schedule: bool, parameters: set[str]) -> None:
        self.draft, self.labels, self.is_schedule, self.parameters = draft, labels, is_schedule, parameters
        self._told: set[tuple[str, str, str]] = set()
        self._factors: dict[tuple[Column, str], tuple[Fraction | None, str]] = {}

    def grid(self, grid: Grid, stated: list[Stated]) -> Grid:
        rows = [dict(row) for row in grid.rows]
        for index, key, _, _, number in stated:
            rows[index][key] = number
        cells = [cell for row in rows for key, cell in row.items() if number_column(grid, key)]
        mark = grid.decimal or shown_mark(cells)
        read = NumberReader((), self.parameters, mark, grid.decimal_commas_likely)
        for index, key, column, unit, number in stated:
            if key == "period" and not self.is_schedule:
                continue
            by, target = self._factor(column, unit)
            self._tell(grid, column, unit, by, target)
            if by not in (None, 1):
                with suppress(ValueError, OverflowError):  # told against its cell when the table is written
                    rows[index][key] = _times(read(number), by)
        return replace(grid, rows=rows, decimal=mark)

    def _factor(self, column: Column, unit: str) -> tuple[Fraction | None, str]:
        if (column, unit) not in self._factors:
            targets = list(self._targets(column))
            source = re.sub("^money/", lambda _: f"({self.labels['money'] or '$'})/", unit)
            if source != unit and not self.labels["money"]:
                targets = [f"$/({self.labels['amount']})"]
            found = ((factor(source, target), target) for target in targets)
            nothing = (None, targets[0] if targets else "")
            self._factors[column, unit] = next((each for each in found if each[0]), nothing)
        return self._factors[column, unit]

    def _targets(self, column: Column) -> Iterator[str]:
        """Outside a schedule, amounts and costs are for one unit of time, whatever a heading says."""
        bare = {kind: re.sub(r"\s*/.*", "", label) for kind, label in self.labels.items()}
        time = self.labels["time"] if not self.is_schedule and column.unit != "time" else ""
        for labels in (self.labels, bare):
            if target := with_units(column, labels).unit:
                yield target
                if time:
                    yield f"{target}/{time}"
                if time and column.unit == "money/amount":
                    yield f"{labels['money']}/({labels['amount']}/{time})"
        if column.unit == "money/amount" and bare["money"]:
            yield bare["money"]

    def _tell(self, grid: Grid, column: Column, unit: str, by: Fraction | None, target: str) -> None:
        if by == 1 or (grid.source, column.title, unit) in self._told:
            return
        self._told.add((grid.source, column.title, unit))
        what = f"{grid.source}: {quoted(column.title)} in {unit.replace('money/', 'money per ')}"
        if by:
            self.draft.notes.append(f"{what} is converted to {target} (times {float(by):.6g}).")
        elif target:
            self.draft.notes.append(f"{what} cannot be converted to {target}, so it is read as it stands.")
        else:
            self.draft.notes.append(f"{what} is read as it stands, with no conversion.")


def _times(value: float | str, by: Fraction) -> Cell:
    if not isinstance(value, str):
        return scaled(value, by)
    return value if value in ("inf", "-inf", "full") else f"({value}) * {as_text(float(by))}"
