"""Brings numbers whose unit a table states into the design's units, and notes each that it cannot."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from designer.design.fields import WORDS_FOR_NUMBERS
from designer.design.measures import factor, parse_measure, scaled
from designer.design.messages import quoted
from designer.design.parser import parse_path
from designer.design.quantities import read_quantity
from designer.exchange.tables.capital_cells import read_capital, show_capital
from designer.exchange.tables.cells import Cell, as_text, folded, known_as
from designer.exchange.tables.columns import OWN_UNIT, TRADE, Column, with_units
from designer.exchange.tables.decimal_marks import NumberReader, shown_mark
from designer.exchange.tables.draft import Draft, Grid
from designer.exchange.tables.listing import BY_MATERIAL, COLUMNS

ROW_UNIT = "*"
"""The key, in a grid's units, of a unit that is given for a whole row."""

_PERIOD = Column("period", "Period", unit="time")
_KINDS = ("amount", "money", "time")


class Stated(NamedTuple):
    """A cell and its unit. It has no `number` if the unit is in the cell, which then stays as typed."""

    row: int
    key: str
    column: Column
    unit: str
    number: Cell | None


@lru_cache(maxsize=10_000)
def number_column(table: str, key: str) -> Column | None:
    if table != "periods":
        return next((each for each in COLUMNS[table] if each.key == key and each.kind == "number"), None)
    if key == "period":
        return _PERIOD
    _, name, *setting = parse_path(key)
    column = next(
        (each for each in TRADE if list(each.path) == setting), Column(key, ["series", *setting][-1])
    )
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
    if not any(stated) and not any(grid.units for grid in grids):
        return list(grids)
    own = {kind: settings.get(f"units.{kind}", getattr(draft.design.units, kind)) for kind in _KINDS}
    is_schedule = bool(settings.get("time.horizon", draft.design.kind == "schedule")) or any(
        column.only == "schedule" for cells in stated for _, _, column, _, _ in cells
    )
    common = _most_common([(each.column, each.unit) for cells in stated for each in cells])
    if "/" in own["amount"]:  # its time is that of a rate, not the design's
        common.pop("time", None)
    labels = {kind: own[kind] or common.get(kind, "") for kind in _KINDS}
    if not draft.design.materials and not draft.design.processes:
        draft.adopted_units = {kind: unit for kind, unit in labels.items() if unit != own[kind]}
    parameters = {
        as_text(row["name"]).strip() for grid in grids if grid.table == "parameters" for row in grid.rows
    }
    grids = [_with_own_units(draft, *each, labels["amount"]) for each in zip(grids, stated, strict=True)]
    converter = _Converter(draft, labels, is_schedule, parameters | set(draft.design.parameters))
    for row in (row for grid in grids if grid.table == "materials" for row in grid.rows if "unit" in row):
        converter.own_units[folded(as_text(row["name"]))] = as_text(row["unit"]).strip()
    return [converter.grid(grid, cells) if cells else grid for grid, cells in zip(grids, stated, strict=True)]


def _with_own_units(draft: Draft, grid: Grid, stated: list[Stated], amount: str) -> Grid:
    """A row's unit becomes its material's. A material of the design keeps its unit if the row's converts."""
    if grid.table != "materials":
        return grid
    rows = [dict(row) for row in grid.rows]
    in_cells = {each.row: unit for each in stated if each.column.unit and (unit := _amount_in(each.unit))}
    for index, row in enumerate(rows):
        beside = grid.units.get((index, ROW_UNIT), "")
        is_named = bool(beside) and "money" not in dict(_parts(beside))
        unit = beside if is_named else in_cells.get(index, "")
        name = known_as(as_text(row.get("name")).strip(), draft.design.materials)
        present = (draft.design.materials[name].unit if name else "") or amount
        if not unit or as_text(row.get("unit")).strip() or (name and not is_named):
            continue
        by = factor(unit, present) or factor(_amount_in(unit), _amount_in(present))
        if by is None or (by != 1 and is_named and not name):
            row["unit"] = unit
            if not is_named:
                draft.notes.append(f"{grid.source}: {as_text(row['name'])} has its own unit, {unit}.")
    return replace(grid, rows=rows)


def _amount_in(unit: str) -> str:
    return dict(_parts(unit)).get("amount", "")


def _material_of(grid: Grid, row: int, key: str) -> str:
    if grid.table == "periods":
        return "".join(parse_path(key)[1:2])
    return as_text(grid.rows[row].get("name")).strip() if grid.table in BY_MATERIAL else ""


def _stated(grid: Grid) -> Iterator[Stated]:
    for index, row in enumerate(grid.rows):
        for key, cell in row.items():
            if not as_text(cell).strip() or not (column := number_column(grid.table, key)):
                continue
            unit = grid.units.get((index, key)) or _from_row(grid.units.get((index, ROW_UNIT), ""), column)
            typed = read_quantity(cell) if isinstance(cell, str) and key != "period" else None
            if typed and typed.unit in "$€£¥":
                yield Stated(index, key, column, unit or typed.unit, typed.digits)
            elif typed:
                yield Stated(index, key, column, typed.unit, None)
            elif unit and (key != "period" or factor(unit, "s")):
                yield Stated(index, key, column, unit, cell)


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
        if term.dimension != "temperature":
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
        self.own_units = {folded(name): each.unit for name, each in draft.design.materials.items()}
        self._factors: dict[tuple[Column, str, str], tuple[Fraction | None, str]] = {}

    def grid(self, grid: Grid, stated: list[Stated]) -> Grid:
        rows = [dict(row) for row in grid.rows]
        bare = [(*each[:4], each.number) for each in stated if each.number is not None]
        for index, key, _, _, number in bare:
            rows[index][key] = number
        cells = [cell for row in rows for key, cell in row.items() if number_column(grid.table, key)]
        mark = grid.decimal or shown_mark(cells)
        read = NumberReader((), self.parameters, mark, grid.decimal_commas_likely)
        for index, key, column, unit, number in bare:
            if key == "period" and not self.is_schedule:
                continue
            amount = self.own_units.get(folded(_material_of(grid, index, key))) or self.labels["amount"]
            if OWN_UNIT in unit and not amount:
                continue
            by, target = self._factor(column, unit.replace(OWN_UNIT, f"({amount})"), amount)
            self._tell(grid, column, unit, by, target)
            if by not in (None, 1):
                with suppress(ValueError, OverflowError):  # told against its cell when the table is written
                    value = read_capital(number, read) if column.takes_curves else read(number)
                    rows[index][key] = (
                        _curve_times(value, by, mark) if isinstance(value, dict) else _times(value, by)
                    )
        return replace(grid, rows=rows, decimal=mark)

    def _factor(self, column: Column, unit: str, amount: str) -> tuple[Fraction | None, str]:
        if (column, unit, amount) not in self._factors:
            targets = list(self._targets(column, self.labels | {"amount": amount}))
            source = re.sub("^money/", lambda _: f"({self.labels['money'] or '$'})/", unit)
            if source != unit and not self.labels["money"]:
                targets = [f"$/({amount})"]
            found = ((factor(source, target), target) for target in targets)
            nothing = (None, targets[0] if targets else "")
            self._factors[column, unit, amount] = next((each for each in found if each[0]), nothing)
        return self._factors[column, unit, amount]

    def _targets(self, column: Column, own: dict[str, str]) -> Iterator[str]:
        """Outside a schedule, amounts and costs are for one unit of time, whatever a heading says."""
        bare = {kind: re.sub(r"\s*/.*", "", label) for kind, label in own.items()}
        time = self.labels["time"] if not self.is_schedule and column.unit != "time" else ""
        if column.key == "ratio" and self.labels["amount"]:
            yield f"{bare['amount']}/{self.labels['amount'].partition('/')[0]}"
        for labels in (own, bare):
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


def _curve_times(curve: dict[str, Any], by: Fraction, mark: str | None) -> str:
    if "points" in curve:
        text = show_capital({"points": [[size, _times(cost, by)] for size, cost in curve["points"]]})
    else:
        text = show_capital(curve | {"cost": _times(curve["cost"], by)})
    return text.replace(".", mark or ".")


def _times(value: float | str, by: Fraction) -> Cell:
    if not isinstance(value, str):
        return scaled(value, by)
    return value if value in ("inf", "-inf", *WORDS_FOR_NUMBERS) else f"({value}) * {as_text(float(by))}"
