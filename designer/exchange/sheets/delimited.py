"""The cells of a CSV file or a paste, before any meaning is given to them."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from designer.design.problems import DesignError
from designer.design.text import decode
from designer.exchange.tables.cells import Cell

FILE_BYTES = 10_000_000
CELLS = 250_000
ROWS = 20_000
DELIMITERS = ",;\t|"
HEADER_WITHIN = 30
"""How many rows that are not empty are searched for the headings."""

Place = tuple[int, int]
"""A row's number and a column's index."""


@dataclass(frozen=True)
class Sheet:
    """`rows` is keyed by the row number that a spreadsheet shows, and has no empty rows.

    `faults` says why a cell has no value to read, `spans` what a cell merged from the left holds, and
    `sums` which formulas add up their own row or column. `notes` tells of cells that are not in `rows`.
    `is_ours` if the workbook began as an export, where an item may have any name.
    """

    name: str
    rows: dict[int, list[Cell]]
    delimiter: str = ""
    faults: dict[Place, str] = field(default_factory=dict)
    spans: dict[Place, Cell] = field(default_factory=dict)
    sums: set[Place] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    is_ours: bool = False


def column_letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def address(place: Place) -> str:
    return f"{column_letters(place[1])}{place[0]}"


def runs_in(numbers: Iterable[int]) -> Iterator[list[int]]:
    """The rows or columns that adjoin, in order."""
    for _, pairs in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        yield [number for _, number in pairs]


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def require_few_cells(count: int, name: str) -> None:
    if count > CELLS:
        raise DesignError(f"{name} has more than the limit of {CELLS:,} cells.")


def split_text(text: str, delimiter: str = "\t", strict: bool = False) -> list[list[str]]:
    """By default, what a spreadsheet puts on the clipboard."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    rows: list[list[str]] = []
    try:
        for row in reader:
            rows.append(row)
    except csv.Error:
        fault = 'a quote (") that is not closed where its cell ends, or a cell that is far too long'
        raise DesignError(f"Row {len(rows) + 1} has {fault}.") from None
    return rows


def read_csv(content: bytes, name: str, headings_in: Callable[[Sequence[Cell]], int]) -> Sheet:
    """The delimiter is the one that a `sep=` line names, or else the one that shows the most headings."""
    text = unicodedata.normalize("NFC", decode(content))  # macOS may store accents apart from their letters
    if declared := re.match(r'\s*"?sep=(.)"?[,;\t ]*\n', text, re.IGNORECASE):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        top = "\n".join(
            [line for line in text[:100_000].split("\n") if line.strip(DELIMITERS)][:HEADER_WITHIN]
        )
        splits = {mark: split_text(top, mark) for mark in DELIMITERS}
        best = {mark: max(map(headings_in, rows), default=0) for mark, rows in splits.items()}
        # Where no heading is known, as in a matrix, commas are the likeliest to be decimal marks.
        parted = {
            mark: sum(len(row) > 1 for row in rows) - (mark == ",") / 2 for mark, rows in splits.items()
        }
        delimiter = max(DELIMITERS, key=lambda mark: (best[mark], 0 if best[mark] else parted[mark]))
    require_few_cells(text.count(delimiter) + text.count("\n"), name)
    # Spaces after a closing quote are harmless, but a strict reader would refuse them.
    split_text(re.sub(r'" +', '"', text), delimiter, strict=True)
    rows = enumerate(split_text(text, delimiter), start=1)
    return Sheet(name, {line: list(row) for line, row in rows if not all(map(is_blank, row))}, delimiter)
