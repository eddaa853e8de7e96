"""A document while tables are written into it, which remembers the cell behind each setting."""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any

from designer.design import limits
from designer.design.document import from_data, revise
from designer.design.messages import NOUNS, did_you_mean, setting_words
from designer.design.parser import parse_path
from designer.design.problems import DesignError, Path, Problem
from designer.design.schema import Design
from designer.design.typed_numbers import DecimalMark
from designer.design.written import opened, put, value_at
from designer.exchange.tables.cells import Cell, as_text, known_as
from designer.exchange.tables.decimal_marks import NumberReader
from designer.exchange.tables.listing import ALL_TITLES, COLUMNS

MOST_PROBLEMS = 200


@dataclass(frozen=True)
class Grid:
    """Rows of one table, keyed by the columns' keys. `source` and `places` say where they came from.

    `units` has the unit that the sheet states for a cell, by its row and key.
    """

    table: str
    rows: Sequence[Mapping[str, Cell]]
    source: str = ""
    places: Sequence[str] = ()
    decimal: DecimalMark | None = None
    decimal_commas_likely: bool = False
    units: Mapping[tuple[int, str], str] = field(default_factory=dict)


@dataclass(frozen=True)
class CellProblem:
    """`row` counts from 0 in the rows given, and `column` is a key. `where` says both in words."""

    table: str
    row: int
    column: str
    message: str
    where: str


class TableError(DesignError):
    """`problems` has every problem, and `cells` those that belong to one cell."""

    def __init__(self, cells: Iterable[CellProblem], others: Iterable[Problem] = ()) -> None:
        self.cells = tuple(cells)
        super().__init__([*(Problem(f"{cell.where}: {cell.message}") for cell in self.cells), *others])


Spot = tuple[Grid, int, str]


def _where(spot: Spot) -> str:
    grid, row, key = spot
    titles = {column.key: column.title for column in COLUMNS.get(grid.table, ())}
    title = titles.get(key) or " ".join(parse_path(key)[1:]) or key.title()
    place = grid.places[row] if grid.places else f"row {row + 1}"
    across = "column " if re.fullmatch(r"row \d+", place) else ""
    return f"{grid.source or ALL_TITLES[grid.table]}, {place}, {across}'{title}'"


def _with_old_digits(old: Any, new: Any) -> Any:
    """A spreadsheet keeps 15 digits, so a number that differs only beyond them was not edited."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: _with_old_digits(old.get(key), part) for key, part in new.items()}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(_with_old_digits, old, new))
    is_same = (
        isinstance(old, float) and isinstance(new, int | float) and math.isclose(old, new, rel_tol=1e-14)
    )
    return old if is_same else new


class Draft:
    def __init__(self, design: Design, tables: Iterable[str]) -> None:
        self.design = design
        self.data = design._editable()
        self.notes: list[str] = []
        self.adopted_units: dict[str, str] = {}
        self._given: dict[Path, tuple[str, Spot]] = {}
        self._holding: set[Path] = set()
        self._tables = set(tables)
        self._implied: set[Path] = set()
        self._problems: dict[CellProblem, None] = {}
        self._spots: dict[Path, Spot] = {}
        self._series: dict[Path, Spot] = {}

    @contextmanager
    def reading(self, grid: Grid, row: int, column: str) -> Iterator[None]:
        """Notes a ValueError against the cell, and carries on."""
        try:
            yield
        except TableError:
            raise
        except ValueError as error:
            self._refuse((grid, row, column), str(error))

    def wrote(self, path: Path, grid: Grid, row: int, column: str) -> None:
        self._spots[path] = (grid, row, column)

    def gave(self, path: Path, value: Any, spot: Spot) -> None:
        """Two cells may give the same setting only if they agree."""
        text, first = self._given.setdefault(path, (as_text(value), spot))
        self._holding.update(path[:length] for length in range(1, len(path) + 1))
        if text != as_text(value):
            clash = f"{setting_words(path)} is {as_text(value)} here, but {text} in {_where(first)}"
            self._refuse(spot, f"the {clash}; keep one of them")

    def is_given(self, path: Path) -> bool:
        """Whether a cell gave this setting or one inside it, which a blank elsewhere must then not clear."""
        return path in self._holding

    def names(self, section: str) -> Collection[str]:
        return self.data.get(section) or ()

    def timing(self) -> Design | None:
        """A design with the draft's time. None if that is itself wrong, which the finished draft reports."""
        whole = self.data | {"units": (self.data.get("units") or {}) | self.adopted_units}
        # Only the whole design may tell the unit of a parameter.
        for keys in (("time", "parameters", "units"), tuple(whole)):
            with suppress(DesignError):
                return from_data({key: whole[key] for key in keys if key in whole})
        return None

    def has_written(self, path: Path) -> bool:
        return path in self._spots

    def expects_series(self, path: Path, grid: Grid, row: int, column: str) -> None:
        self._series[path] = (grid, row, column)

    def number_reader(self, grid: Grid, cells: Iterable[Cell], of_blocks: Iterable[str] = ()) -> NumberReader:
        parameters = {*self.data.get("parameters", ()), *of_blocks}
        if grid.table == "parameters":
            parameters |= {as_text(row.get("name")).strip() for row in grid.rows}
        return NumberReader(cells, parameters, grid.decimal, grid.decimal_commas_likely)

    def refer(self, section: str, name: str) -> str:
        """A name that nothing defines is added, unless its own table came along with one much like it."""
        if found := known_as(name, self.data.get(section) or {}):
            return found
        defined = (other for other in self.data.get(section, ()) if (section, other) not in self._implied)
        if section in self._tables and (hint := did_you_mean(name, defined)):
            raise ValueError(f"'{name}' is in neither the design nor the {ALL_TITLES[section]} table.{hint}")
        if len(self._implied) >= limits.ITEMS:
            raise TableError([], [Problem(f"The tables name more than the limit of {limits.ITEMS:,} items.")])
        self._implied.add((section, name))
        opened(self.data, (section, name))
        self.notes.append(f"Added the {NOUNS[section]} '{name}', which the design did not have.")
        return name

    def finish(self) -> Design:
        for path, cell in self._series.items():
            if value_at(self.data, path) is None:
                self._refuse(cell, "it says 'by period', but no values by period are given for it")
        for kind, unit in self.adopted_units.items():
            put(self.data, ("units", kind), unit)
        others = []
        try:
            design = revise(self.design, _with_old_digits(self.design._editable(), self.data))
        except DesignError as error:
            for problem in error.problems:
                if spot := self._spot_of(problem.path):
                    self._refuse(spot, problem.message)
                else:
                    others.append(problem)
        if self._problems or others:
            rank = {table: place for place, table in enumerate(ALL_TITLES)}
            raise TableError(sorted(self._problems, key=lambda cell: (rank[cell.table], cell.row)), others)
        return design

    def _spot_of(self, path: Path) -> Spot | None:
        """The cell of that setting, of one inside it, or else of the nearest one around it."""
        for length in range(len(path), 1, -1):
            if path[:length] in self._spots:
                return self._spots[path[:length]]
            if length >= len(path) - 1:
                for written, spot in self._spots.items():
                    if written[:length] == path[:length]:
                        return spot
        return None

    def _refuse(self, spot: Spot, message: str) -> None:
        grid, row, key = spot
        self._problems[CellProblem(grid.table, row, key, message, _where(spot))] = None
        if len(self._problems) == MOST_PROBLEMS:
            raise TableError(self._problems, [Problem("There may be more; mend these first.")])
