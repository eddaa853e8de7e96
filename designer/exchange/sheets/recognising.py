"""Which table a row of headings belongs to, and what kind of thing a cell holds."""

import re
from collections.abc import Iterable, Sequence

from designer.design.measures import parse_measure
from designer.exchange.tables.cells import Cell
from designer.exchange.tables.headings import column_key, plain, split_unit
from designer.exchange.tables.listing import ALL_TITLES

_NEEDED = {
    "options": {"choice", "name"},
    "streams": {"process", "side", "name"},
    "periods": {"period"},
    "parameters": {"name", "value"},
    "settings": {"name", "value"},
}
_UNIT_HEADINGS = ("unit", "units", "uom", "unit of measure", "einheit", "unité", "unidad")
MOST_COLUMNS = 2_000


def score(table: str, headings: Iterable[Cell], with_notes: bool = True) -> int:
    """How many of the table's columns there are; none, if one that it needs is missing."""
    keys = {column_key(table, cell) for cell in headings if isinstance(cell, str)}
    counted = keys - {None} if with_notes else keys - {None, "notes"}
    return len(counted) if keys >= _NEEDED.get(table, {"name"}) else 0


def headings_in(row: Sequence[Cell], with_notes: bool = True) -> int:
    return max(score(table, row[:MOST_COLUMNS], with_notes) for table in ALL_TITLES)


def are_headings(row: Sequence[Cell]) -> bool:
    """Whether they name an item and at least one setting of it."""
    return headings_in(row, with_notes=False) > 1


def suited_tables(headings: Sequence[Cell]) -> list[str]:
    best = headings_in(headings)
    return [table for table in ALL_TITLES if best and score(table, headings) == best]


def names_units(heading: str) -> bool:
    return plain(heading) in _UNIT_HEADINGS


def is_naming(heading: Cell) -> bool:
    """Whether a column under this heading would say which item or period each row is."""
    return (
        isinstance(heading, str)
        and not names_units(heading)
        and any(column_key(table, heading) in ("name", "period") for table in ALL_TITLES)
    )


def is_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(
        re.fullmatch(r"[-+−–$€£ ]*[.,]?\d[\d.,' eE+%$€£-]*", cell.strip())
    )


def unit_in(cell: Cell) -> str:
    """A cell's text, without any brackets around it."""
    words, unit = split_unit(str(cell).strip())
    return (unit if unit and not words else str(cell)).strip()


def is_unit(cell: Cell) -> bool:
    return parse_measure(unit_in(cell)) is not None
