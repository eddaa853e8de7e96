"""A design's data as a workbook that can be imported again. An empty design gives the blank one."""

from contextlib import suppress
from typing import Any

from designer.design.parser import parse_path
from designer.design.schema import Design
from designer.design.written import value_at
from designer.exchange.importing import GUIDE_SHEET
from designer.exchange.sheets.saving import Rows, to_xlsx
from designer.exchange.tables import listing
from designer.exchange.tables.by_path import other_settings
from designer.exchange.tables.columns import SETTINGS, TRADE, Column, with_units

_ORDER = ("materials", "processes", "streams", "options", "equipment", "periods", "parameters")
_USUAL_SETTINGS = ("name", "goal", "units.amount", "units.time", "units.money")
_TIME_SETTINGS = ("time.periods", "time.discount", "time.horizon", "time.step")
_GUIDE = (
    ("Sheet", "What goes in it", "For example"),
    (
        "Every sheet",
        "One row for each item. Leave out the sheets, rows and columns that you do not need. A blank cell is "
        "the default. A number may have a unit, or be a formula or an expression over parameters.",
        "2 * ore_price",
    ),
    (
        "Materials",
        "A buy price lets a material be bought, and a sell price lets it be sold; a by-product needs a sell "
        "price of 0. Tank is yes, no or optional.",
        "Ore, with buy price 20 and buy max 100",
    ),
    (
        "Processes",
        "Limits and costs. In a schedule, also a duration and the equipment that can run it.",
        "Equipment: Reactor 1; Reactor 2",
    ),
    (
        "Capital",
        "In any sheet with that column: one number, a power law, or points, each a size and a cost.",
        "170e6 * (size / 9)^0.65, or 1: 500; 4: 1200",
    ),
    (
        "Streams",
        "What each process takes in and gives out, as a ratio to its flow. Fill in Option only for a stream "
        "that belongs to one option.",
        "Smelter, in, Ore, ratio 2. Option: technology.T2",
    ),
    (
        "Options",
        "One row for each option of a choice. Within names the option that a nested choice is in. With no "
        "process, the choice is between whole processes, which are listed under Installs.",
        "Smelter, choice technology, option T2",
    ),
    ("Equipment", "The types of unit in a schedule. With no number of units, there is one.", "Max size 80"),
    (
        "Values by period",
        "Prices and limits that change: a row for each period and material, or a column for each setting.",
        "A column headed Ore: buy price",
    ),
    ("Parameters", "Named numbers that other cells can use.", "ore_price, 20"),
    (
        "Settings",
        "Everything else, by its path in the design file. Lists count from 1. Give time.periods for a plan, "
        "time.horizon for a schedule, and neither for steady state.",
        "rules.1, atmost(1, Smelter, Leach)",
    ),
)


def design_workbook(design: Design) -> bytes:
    sheets: dict[str, Rows] = {GUIDE_SHEET: _GUIDE}
    for table in _ORDER:
        sheets[listing.TITLES[table]] = _periods(design) if table == "periods" else _items(design, table)
    settings = dict(other_settings(design))
    offered = [*_USUAL_SETTINGS, *_TIME_SETTINGS]
    if any(name.startswith("goal.") for name in settings):
        offered.remove("goal")
    headings = [column.title for column in SETTINGS]
    settings = dict.fromkeys(offered, "") | settings
    drawing = {name: settings.pop(name) for name in list(settings) if name.startswith("layout")}
    sheets["Settings"] = [headings, *settings.items()]
    if drawing:
        sheets["Layout"] = [headings, *drawing.items()]
    return to_xlsx(sheets)


def _items(design: Design, table: str) -> Rows:
    """Until there are processes, nothing says which kind of time the design will have."""
    shown = {column.key for column in listing.columns(design, table)}
    columns = [
        with_units(column, listing.unit_labels(design, table))
        for column in listing.COLUMNS[table]
        if column.use == "everywhere" and (column.key in shown or not design.processes)
    ]
    return _sheet(columns, listing.rows(design, table))


def _periods(design: Design) -> Rows:
    """Only what changes with time, so that no setting stands on two sheets."""
    data, period = design._editable(), listing.period_column(design)
    series = listing.series_columns(design)
    varying = [column for column in series if isinstance(value_at(data, parse_path(column.key)), list)]
    if varying:
        return _sheet([period, *varying], listing.rows(design, "periods"))
    trade = [with_units(column, listing.unit_labels(design, "periods")) for column in TRADE]
    return _sheet([period, Column("name", "Material", "name"), *trade], [])


def _sheet(columns: list[Column], rows: list[listing.Row]) -> Rows:
    cells = ([_cell(column, row.cells[column.key]) for column in columns] for row in rows)
    return [[column.heading for column in columns], *cells]


def _cell(column: Column, text: str) -> Any:
    if column.kind == "number" or column.key == "period":
        with suppress(ValueError):
            return float(text) if text[-1:].isdigit() else text
    return text
