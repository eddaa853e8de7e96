"""Applies rows of cells to a design, adding or updating its items."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from designer.design.parser import parse_path
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.written import opened, put, value_at
from designer.exchange.tables import cells as cells
from designer.exchange.tables.by_path import apply_settings
from designer.exchange.tables.by_period import apply_periods, declare_series
from designer.exchange.tables.cells import Cell
from designer.exchange.tables.columns import Column
from designer.exchange.tables.converting import converted
from designer.exchange.tables.draft import Draft, Grid
from designer.exchange.tables.listing import ALL_TITLES, COLUMNS, show
from designer.exchange.tables.period_labels import numbered
from designer.exchange.tables.writing import setting, write

_SIDES = {
    "inputs": ("in", "input", "inputs", "inlet", "feed", "consumes", "takes"),
    "outputs": ("out", "output", "outputs", "outlet", "product", "produces", "gives"),
}


@dataclass(frozen=True)
class Applied:
    """`notes` tells of what was done beyond the cells, such as adding a material that a stream names."""

    design: Design
    notes: tuple[str, ...] = ()


def apply_rows(design: Design, table: str, rows: Sequence[Mapping[str, Cell]]) -> Applied:
    """Each row holds its `name` columns and any others. A blank cell clears its setting, and a column
    that the row lacks leaves it alone. Raises TableError with every problem."""
    draft = Draft(design, [table])
    write_grids(draft, [Grid(table, rows)])
    return Applied(draft.finish(), tuple(draft.notes))


def write_grids(draft: Draft, grids: Sequence[Grid]) -> None:
    grids = sorted(converted(draft, grids), key=lambda grid: list(ALL_TITLES).index(grid.table))
    declare_series(draft, (grid for grid in grids if grid.table == "periods"))
    for grid in grids:
        if grid.table == "settings":
            apply_settings(draft, grid)
        elif grid.table != "periods":
            _Items(draft, grid).write()
    for grid in numbered(draft, [grid for grid in grids if grid.table == "periods"]):
        apply_periods(draft, grid)


class _Items:
    """Writes a table that has an item in each row."""

    def __init__(self, draft: Draft, grid: Grid) -> None:
        self.draft, self.grid = draft, grid
        self.columns = {column.key: column for column in COLUMNS[grid.table]}
        numeric = [key for key, column in self.columns.items() if column.kind == "number"]
        self.read_number = draft.number_reader(
            grid, (row.get(key, "") for row in grid.rows for key in numeric)
        )
        self.typed_names = {self._text(index, "name") for index in range(len(grid.rows))}
        self.original = draft.design._editable()

    def write(self) -> None:
        seen: set[Path] = set()
        filled = [index for index, row in enumerate(self.grid.rows) if any(self._text(index, k) for k in row)]
        for index in sorted(filled, key=lambda index: self._text(index, "within").count(".")):
            path = self._locate(index)
            if path is None:
                continue
            with self.draft.reading(self.grid, index, "name"):
                if path in seen:
                    raise ValueError(f"'{path[-1]}' has two rows")
                seen.add(path)
                self._write_row(index, path)

    def _text(self, index: int, key: str) -> str:
        return cells.as_text(self.grid.rows[index].get(key)).strip()

    def _required(self, index: int, key: str) -> str:
        if not self._text(index, key):
            raise ValueError("this cell is empty")
        return self._text(index, key)

    def _locate(self, index: int) -> Path | None:
        path: Path = () if "process" in self.columns else (self.grid.table,)
        for key, column in self.columns.items():
            if column.kind == "name":
                longer = None
                with self.draft.reading(self.grid, index, key):
                    longer = self._descend(index, key, path)
                if longer is None:
                    return None
                path = longer
        return path

    def _descend(self, index: int, key: str, path: Path) -> Path:
        if key == "within":
            return self._option(path, self._text(index, key))
        if key == "process" and self.grid.table == "options" and not self._text(index, key):
            return ()
        text = self._required(index, key)
        if key == "process":
            return ("processes", self.draft.refer("processes", text))
        if key == "choice":
            choices = value_at(self.draft.data, (*path, "choices")) or {}
            return (*path, "choices", cells.known_as(text, choices) or text, "options")
        if key == "side":
            for side, words in _SIDES.items():
                if cells.folded(text) in words:
                    return (*path, side)
            raise ValueError(f"'{text}' is neither in nor out")
        if self.grid.table == "streams":
            return (*path, self.draft.refer("materials", text))
        # An item that has a row under its exact name is not the one that a similar name means.
        name = cells.known_as(text, value_at(self.original, path) or {})
        return (*path, text if name is None or name in self.typed_names else name)

    def _option(self, path: Path, text: str) -> Path:
        for depth, part in enumerate(parse_path(text) if text else ()):
            path = (*path, "options" if depth % 2 else "choices")
            name = cells.known_as(part, value_at(self.draft.data, path) or {})
            if name is None:
                break
            path = (*path, name)
        else:
            if path[-2:-1] != ("choices",):
                return path
        raise ValueError(f"'{text}' is not an option; name one by its choice, as in 'technology.T2'")

    def _write_row(self, index: int, path: Path) -> None:
        data = self.draft.data
        if self.grid.table == "parameters":
            if cells.folded(self._text(index, "value")) == cells.BY_PERIOD:
                self.draft.expects_series(path, self.grid, index, "value")
                return
            with self.draft.reading(self.grid, index, "value"):
                self._required(index, "value")
                put(data, path, self.read_number(self.grid.rows[index]["value"]))
                self.draft.gave(path, value_at(data, path), (self.grid, index, "value"))
            self.draft.wrote(path, self.grid, index, "value")
            return
        if value_at(data, path) is None:
            opened(data, path)
        self.draft.wrote(path, self.grid, index, "name")
        changed = [
            column
            for key, column in self.columns.items()
            if key in self.grid.rows[index] and self._changes(index, column, path)
        ]
        # Clearing comes first, so that it cannot undo another cell; "no tank" comes last, as it takes all.
        for column in sorted(changed, key=lambda c: (bool(self._text(index, c.key)), c.kind == "tank")):
            with self.draft.reading(self.grid, index, column.key):
                value = None
                if self._text(index, column.key):
                    before, cell = value_at(data, (*path, *column.path)), self.grid.rows[index][column.key]
                    value = setting(column, cell, before, self.read_number, self.draft)
                if column.kind == "tank" and value is None and self._fills_tank(index, changed):
                    raise ValueError("there is no tank, but the row has settings for one")
                write(data, path, column.path, value)
                self.draft.wrote((*path, *column.path), self.grid, index, column.key)
        self._record_given(index, path)

    def _record_given(self, index: int, item: Path) -> None:
        for key, column in self.columns.items():
            if column.kind == "name" or cells.folded(self._text(index, key)) in ("", cells.BY_PERIOD):
                continue
            path, spot = (*item, *column.path), (self.grid, index, key)
            written = value_at(self.draft.data, path)
            if column.kind == "streams":
                self.draft.gave(path, cells.show_names(sorted(written or ())), spot)
                parts = [(*path, name, "ratio") for name in written or ()]
            elif design_shape().at(path).is_range:
                parts = [(*path, "min"), (*path, "max")]
            else:
                self.draft.gave(path, show(self.draft.data, item, column) or "no", spot)
                parts = []
            for part in parts:
                if (value := value_at(self.draft.data, part)) is not None:
                    self.draft.gave(part, value, spot)

    def _changes(self, index: int, column: Column, item: Path) -> bool:
        text = self._text(index, column.key)
        if column.kind == "number" and cells.folded(text) == cells.BY_PERIOD:
            self.draft.expects_series((*item, *column.path), self.grid, index, column.key)
            return False
        if column.kind == "name" or (not text and self.draft.is_given((*item, *column.path))):
            return False
        if column.kind == "tank" and not text and self._fills_tank(index, list(self.columns.values())):
            return False
        if column.use == "reading":
            return bool(text) or not isinstance(value_at(self.draft.data, (*item, *column.path)), dict | None)
        return text != show(self.draft.data, item, column).strip()

    def _fills_tank(self, index: int, columns: list[Column]) -> bool:
        return any(self._text(index, c.key) for c in columns if c.key.startswith("storage."))
