"""A design as tables of text, for the app's grids and for workbooks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from designer.design.fields import WORDS_FOR_NUMBERS
from designer.design.hierarchy import bodies, top_options
from designer.design.in_use import settings_in
from designer.design.labels import material_unit, unit_at
from designer.design.parser import parse_path
from designer.design.problems import Path
from designer.design.quantities import read_quantity
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.timeline import Timeline
from designer.design.written import Data, value_at
from designer.exchange.tables import cells as cells
from designer.exchange.tables import columns as known
from designer.exchange.tables.capital_cells import show_capital
from designer.exchange.tables.columns import Column

TITLES = {
    "parameters": "Parameters",
    "materials": "Materials",
    "equipment": "Equipment",
    "processes": "Processes",
    "options": "Options",
    "streams": "Streams",
    "periods": "Values by period",
}
ALL_TITLES = {key: title for key, title in TITLES.items() if key != "periods"} | {
    "settings": "Settings",
    "periods": TITLES["periods"],
}
"""With the table that only workbooks have, in the order in which they build on each other."""

COLUMNS = {
    "parameters": known.PARAMETERS,
    "materials": known.MATERIALS,
    "equipment": known.EQUIPMENT,
    "processes": known.PROCESSES,
    "options": known.OPTIONS,
    "streams": known.STREAMS,
    "settings": known.SETTINGS,
}
BY_MATERIAL = ("materials", "streams", "periods")
SIDES = {"inputs": "in", "outputs": "out"}
UTILITY_SERIES = (Column("limit", "Limit"), Column("price", "Price"))


@dataclass(frozen=True)
class Row:
    """`path` leads to the row's item, and `cells` is keyed by the columns' keys."""

    path: Path
    cells: Mapping[str, str]


def columns(design: Design, table: str) -> tuple[Column, ...]:
    """The columns to show for this design, with its units."""
    if table == "periods":
        return (period_column(design), *series_columns(design))
    data = design._editable()
    items = [path for path, _ in _items(design, table)]
    return tuple(
        known.with_units(column, unit_labels(design, table))
        for column in COLUMNS[table]
        if column.use != "reading"
        and (column.only in ("", design.kind) or any(show(data, item, column) for item in items))
    )


def unit_labels(design: Design, table: str) -> dict[str, str]:
    """What a table's headings call each unit."""
    varies = table in BY_MATERIAL and any(each.unit for each in design.materials.values())
    return design.units.model_dump() | ({"amount": known.OWN_UNIT} if varies else {})


def cell_units(design: Design, table: str, row: Row) -> dict[str, str]:
    """The unit of each plain number of a row, where the headings cannot say it."""
    if not any(each.unit for each in design.materials.values()) or table not in ("materials", "streams"):
        return {}
    return {
        column.key: unit_at(design, (*row.path, *column.path))
        for column in COLUMNS[table]
        if column.kind == "number" and ("amount" in column.unit or column.key == "ratio")
        if (text := row.cells.get(column.key)) and text not in WORDS_FOR_NUMBERS and not read_quantity(text)
    }


def rows(design: Design, table: str) -> list[Row]:
    """Cells show what was written, expressions included. A blank cell is a setting left at its default."""
    data = design._editable()
    if table == "periods":
        return _period_rows(design, data)
    settings = [column for column in COLUMNS[table] if column.kind != "name" and column.use != "reading"]
    found = []
    for path, names in _items(design, table):
        found.append(Row(path, names | {column.key: show(data, path, column) for column in settings}))
    return found


def _items(design: Design, table: str) -> Iterator[tuple[Path, dict[str, str]]]:
    if table == "options":
        for decision, path, _ in top_options(design):
            yield path, _option_names("", decision)
        for process in design.processes:
            for decision, path, _ in list(bodies(design, process))[1:]:
                yield path, _option_names(process, decision[1:])
    elif table == "streams":
        for process in design.processes:
            for decision, path, body in bodies(design, process):
                for side, word in SIDES.items():
                    names = {"process": process, "within": spell(decision[1:]), "side": word}
                    for material in getattr(body, side):
                        yield (*path, side, material), names | {"name": material}
    else:
        for name in getattr(design, table):
            yield (table, name), {"name": name}


def _option_names(process: str, decision: tuple[str, ...]) -> dict[str, str]:
    *within, choice, option = decision
    return {"process": process, "within": spell(within), "choice": choice, "name": option}


def show(data: Data, item: Path, column: Column) -> str:
    written = value_at(data, (*item, *column.path))
    if written is None:
        # A trade with no price written still allows buying or selling.
        trades = column.path[1:] == ("price",) and value_at(data, (*item, column.path[0])) is not None
        return "0" if trades else ""
    if column.takes_curves:
        return show_capital(written)
    match column.kind:
        case "tank":
            return "optional" if written.get("optional") else "yes"
        case "streams":
            return cells.show_streams(written)
        case "names":
            return cells.show_names(written)
        case "lines":
            return cells.show_lines(written)
    return cells.BY_PERIOD if isinstance(written, list) else cells.as_text(written)


def period_column(design: Design) -> Column:
    if design.kind == "schedule":
        return Column("period", "Time", "name", design.units.time)
    return Column("period", "Period", "name")


def series_column(design: Design, section: str, name: str, setting: Column) -> Column:
    """Its key is the setting's whole path, as `syntax.spell` writes it."""
    return replace(
        known.with_units(setting, design.units.model_dump() | {"amount": material_unit(design, name)}),
        key=spell((section, name, *setting.path)),
        title=f"{name}: {setting.title.lower()}",
    )


def series_columns(design: Design) -> Iterator[Column]:
    for name, material in design.materials.items():
        for setting in known.TRADE:
            if getattr(material, setting.path[0]) is not None:
                yield series_column(design, "materials", name, setting)
    for name in design.utilities:
        for setting in UTILITY_SERIES:
            yield series_column(design, "utilities", name, setting)
    for name, process in design.processes.items():
        if process.availability is not None:
            yield series_column(design, "processes", name, known.AVAILABILITY)
    for name, value in design.parameters.items():
        if isinstance(value, tuple):
            yield series_column(design, "parameters", name, known.SERIES)
    for used in settings_in(design):
        is_listed = used.is_series and isinstance(value_at(design._written, used.path), list)
        if is_listed and used.path[0] == "processes" and used.path[2:] != known.AVAILABILITY.path:
            yield Column(key := spell(map(str, used.path)), key)


def _period_rows(design: Design, data: Data) -> list[Row]:
    if design.time is None:
        return []
    series = {column.key: value_at(data, parse_path(column.key)) for column in series_columns(design)}
    return [
        Row(
            ("time",),
            {"period": cells.as_text(time)} | {key: _entry(each, point) for key, each in series.items()},
        )
        for point, time in enumerate(Timeline.of(design).times)
    ]


def _entry(written: Any, point: int) -> str:
    if isinstance(written, list):
        written = written[point] if point < len(written) else None
    return cells.as_text(written)
