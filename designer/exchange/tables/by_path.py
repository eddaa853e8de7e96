"""The table of everything that has no table of its own: one setting in each row, named by its path."""

from collections.abc import Iterator
from typing import Any

from designer.design.messages import did_you_mean, quoted
from designer.design.parser import parse_path
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.shape import document_shape
from designer.design.syntax import spell
from designer.design.written import drop, leaves, opened, put, value_at
from designer.exchange.tables.cells import Cell, ReadNumber, as_text, folded, known_as, read_flag
from designer.exchange.tables.draft import Draft, Grid
from designer.exchange.tables.listing import COLUMNS, TITLES, rows, series_columns

PRESENT = "{}"
"""The value of something that is there, with nothing set inside it."""


def other_settings(design: Design) -> Iterator[tuple[str, Any]]:
    """The name and value of each setting that the other tables do not show."""
    for name in design.utilities:
        yield spell(("utilities", name)), PRESENT
    for path, value in not_in_tables(design):
        yield _spell(path), PRESENT if value == {} else value


def not_in_tables(design: Design) -> Iterator[tuple[Path, Any]]:
    items = {row.path: table for table in TITLES if table != "periods" for row in rows(design, table)}
    shown = {("format",), *items}
    for item, table in items.items():
        shown |= {(*item, *column.path) for column in COLUMNS[table] if column.kind != "name"}
        shown.add((*item, "storage", "optional"))
    curves = {path for path in shown if path[-2:] in (("cost", "capital"), ("expansion", "capital"))}
    by_period = {parse_path(column.key) for column in series_columns(design)}
    for path, value in leaves(design._editable()):
        in_list = bool(path) and isinstance(path[-1], int)
        setting = next((path[:-cut] for cut in (1, 3) if path[:-cut] in curves), path[: len(path) - in_list])
        is_series = in_list and document_shape().at(setting).takes_series
        if value in ({}, None):
            if value == {} and path and path not in items and path[-1] not in ("buy", "sell", "storage"):
                yield path, {}
        elif value != [] and setting not in (by_period if is_series else shown):
            yield path, value


def _spell(path: Path) -> str:
    return ".".join(str(key + 1) if isinstance(key, int) else spell([key]) for key in path)


def apply_settings(draft: Draft, grid: Grid) -> None:
    paths: dict[int, Path] = {}
    for index, row in enumerate(grid.rows):
        with draft.reading(grid, index, "name"):
            paths[index] = _path(as_text(row["name"]))
    known = (*paths.values(), *(path for path, _ in leaves(draft.data.get("blocks", {}), ("blocks",))))
    of_blocks = (str(path[3]) for path in known if len(path) > 3 and path[:3:2] == ("blocks", "parameters"))
    read_number = draft.number_reader(grid, (row["value"] for row in grid.rows), of_blocks)
    cleared = []
    for index, path in paths.items():
        row = grid.rows[index]
        with draft.reading(grid, index, "value"):
            text = as_text(row["value"]).strip()
            draft.wrote(path, grid, index, "value")
            if not text:
                cleared.append(path)
            elif text == PRESENT:
                opened(draft.data, path)
            elif text != _written_text(draft, path):
                put(draft.data, path, _value(path, row["value"], read_number))
            if text and text != PRESENT:
                draft.gave(path, _written_text(draft, path), (grid, index, "value"))
    # From the end, so that clearing one entry of a list does not move the next.
    for path in reversed(cleared):
        if not draft.is_given(path):
            drop(draft.data, path)


def _written_text(draft: Draft, path: Path) -> str:
    return as_text(value_at(draft.data, path)).strip()


def _path(text: str) -> Path:
    path: Path = ()
    for part in parse_path(text):
        shape = document_shape().at(path)
        if shape.kind in ("list", "series"):
            if not part.isdecimal() or int(part) < 1:
                raise ValueError(f"{_spell(path)} is a list, so its entries are numbered from 1")
            path = (*path, int(part) - 1)
        elif shape.kind == "record":
            if (key := known_as(part, shape.fields)) is None:
                raise ValueError(f"{quoted(text)} is not a setting.{did_you_mean(part, shape.fields)}")
            path = (*path, key)
        else:
            path = (*path, part)
    return path


def _value(path: Path, cell: Cell, read_number: ReadNumber) -> Any:
    shape, text = document_shape().at(path), as_text(cell).strip()
    if shape.kind == "flag":
        return read_flag(text)
    if path == ("goal",):
        return folded(text)
    if shape.kind in ("number", "series", "record"):
        return read_number(cell)
    return cell if shape.kind == "other" else text
