"""The rows of a block whose headings are those of one table."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import TypeVar

from designer.design import limits
from designer.design.measures import factor
from designer.design.messages import NOUNS, did_you_mean, listed, quoted
from designer.design.problems import DesignError
from designer.design.syntax import spell
from designer.exchange.sheets.blocks import Block
from designer.exchange.sheets.delimited import ROWS, is_blank
from designer.exchange.sheets.recognising import is_unit, names_units, suited_tables, unit_in
from designer.exchange.tables.cells import Cell, as_text
from designer.exchange.tables.columns import TRADE, TRADE_KEYS
from designer.exchange.tables.converting import ROW_UNIT
from designer.exchange.tables.draft import Grid
from designer.exchange.tables.headings import column_key, plain, split_unit
from designer.exchange.tables.listing import COLUMNS

Entry = TypeVar("Entry")
Records = Mapping[int, dict[str, Cell]]


def take_table(block: Block, expected: str) -> list[Grid]:
    """Where the headings suit two tables, the `expected` one, the title or the sheet's name decides."""
    unit_column = _unit_column(block)
    table = _table(block, expected, unit_column)
    most = limits.ITEMS if table in NOUNS else ROWS
    if len(block.rows) > most:
        raise DesignError(f"{block.source} has more than the limit of {most:,} rows of {table}.")
    keys = _columns(block, table, unit_column)
    units = {key: _unit_of(block, at) for at, key in keys.items()}
    if table == "periods" and not units["period"]:
        units["period"] = next(plain(block.headings[at]) for at, key in keys.items() if key == "period")
    records = {line: {key: block.take(line, at) for at, key in keys.items()} for line in block.rows}
    row_units = {} if unit_column is None else {at: unit_in(block.take(at, unit_column)) for at in block.rows}

    def grid(rows: Records, units: Mapping[str, str]) -> Grid:
        given = {(index, key): unit for key, unit in units.items() if unit for index in range(len(rows))}
        given |= {
            (index, ROW_UNIT): row_units[line] for index, line in enumerate(rows) if row_units.get(line)
        }
        return Grid(table, list(rows.values()), block.source, list(map(block.row_name, rows)), units=given)

    if table != "periods" or not {"name", *TRADE_KEYS} & set(units):
        return [grid(records, units)]
    times = {as_text(record["period"]).strip(): line for line, record in records.items()}
    return [
        grid({line: {"period": time} for time, line in times.items() if time}, {"period": units["period"]}),
        *(
            grid({line: _wide(name, row) for line, row in rows.items()}, _wide(name, units))
            for name, rows in _by_material(block, records).items()
        ),
    ]


def _unit_of(block: Block, column: int) -> str:
    beside, below = split_unit(block.headings[column])[1], block.units.get(column, "")
    if factor(beside, below) not in (None, 1):
        block.ledger.refuse(
            f"{block.source}: the {block.column_name(column)} has {below} below it; keep one."
        )
    return beside if is_unit(beside) else below or beside


def _unit_column(block: Block) -> int | None:
    """A column that gives each row's unit. In a table of equipment, "Unit" may head names or counts."""
    if block.ledger.sheet.is_ours:
        return None
    for column in (column for column, heading in block.headings.items() if names_units(heading)):
        cells = [row[column] for row in block.rows.values() if column in row]
        if column != block.label_column and any(map(is_unit, cells)):
            return column
    return None


def _table(block: Block, expected: str, unit_column: int | None) -> str:
    tables = suited_tables([heading for at, heading in block.headings.items() if at != unit_column])
    for hint in (expected, block.title, block.source):
        if len(named := [each for each in tables if each[:7] in plain(hint)] or tables) == 1:
            return named[0]
    if not tables:
        raise DesignError(f"{block.source}, {block.row_name(block.line)}: no heading says what the rows are.")
    raise DesignError(
        f"The headings of {block.source} would suit a table of {listed(tables, 'or')}. "
        "Put one of those words in its name."
    )


def _columns(block: Block, table: str, unit_column: int | None) -> dict[int, str]:
    keys: dict[int, str] = {}
    first: dict[str, str] = {}
    titles = [column.title for column in COLUMNS.get(table, TRADE)]
    for column, heading in list(block.headings.items()):
        if column == unit_column or not heading:
            continue
        key, where = column_key(table, heading), f"{block.source}: the {block.column_name(column)}"
        if key in first:
            block.ledger.refuse(f"{where} says the same as {quoted(first[key])}.")
        elif key:
            keys[column], first[key] = key, heading
        elif any(column in row for row in block.rows.values()) and (hint := _slip_of(heading, titles)):
            block.ledger.refuse(f"{where} is not one of the {table} table.{hint}")
        else:
            block.leave_column(column, f"is not one of the {table} table")
    return keys


def _slip_of(heading: str, titles: list[str]) -> str:
    """A slip stops the import, so "Boiling point" must not pass for one of "Holding cost"."""
    words = split_unit(heading)[0][:100].lower()
    return did_you_mean(words, (each for each in titles if get_close_matches(words, [each.lower()], 1, 0.7)))


def _by_material(block: Block, records: Records) -> dict[str, dict[int, dict[str, Cell]]]:
    """The long form of values by period. A column that is blank for a material does not concern it."""
    groups: dict[str, dict[int, dict[str, Cell]]] = {}
    for line, record in records.items():
        name = as_text(record.pop("name", "")).strip()
        given = {key: cell for key, cell in record.items() if not is_blank(cell) or key == "period"}
        if not name and given.keys() & TRADE_KEYS:
            block.ledger.refuse(f"{block.source}, {block.row_name(line)}: the row names no material")
        elif len(given) > 1:
            groups.setdefault(name, {})[line] = given
    return groups


def _wide(name: str, entries: Mapping[str, Entry]) -> dict[str, Entry]:
    return {
        spell(("materials", name, *key.split("."))) if key in TRADE_KEYS else key: entry
        for key, entry in entries.items()
    }
