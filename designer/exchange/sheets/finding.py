"""Finds the tables of a sheet, stacked or side by side. A cell belongs to the nearest headings above it."""

from collections.abc import Iterator
from itertools import islice, pairwise

from designer.design.problems import DesignError
from designer.exchange.sheets.blocks import Block, Cells
from designer.exchange.sheets.delimited import HEADER_WITHIN, runs_in
from designer.exchange.sheets.ledger import Ledger
from designer.exchange.sheets.matrices import as_matrix
from designer.exchange.sheets.recognising import (
    MOST_COLUMNS,
    are_headings,
    headings_in,
    is_naming,
    is_numeric,
    is_unit,
    suited_tables,
)
from designer.exchange.sheets.years import dated_columns, dated_headings, is_by_title
from designer.exchange.tables.cells import as_text
from designer.exchange.tables.headings import column_key, plain
from designer.exchange.tables.listing import ALL_TITLES

_LOOK_AHEAD = 200
_MOST_TABLES = 200
_ITEM_WORDS = ("material", "process", "equipment", "parameter", "setting", "period", "year")
_TITLES = {plain(title) for title in ALL_TITLES.values()}


def find_blocks(ledger: Ledger, is_paste: bool = False) -> list[Block]:
    """In a paste, one word such as "Material" may as well be a name."""
    if any(len(row) > MOST_COLUMNS for row in ledger.sheet.rows.values()):
        raise DesignError(f"{ledger.sheet.name} has more than the limit of {MOST_COLUMNS:,} columns.")
    blocks = _Scan(ledger).blocks()
    if blocks:
        return blocks
    # Of rows that match equally, a title such as "Equipment" has fewer cells than the headings below it.
    scan = _Scan(ledger)
    top = {line: list(row.values()) for line, row in islice(scan.rows.items(), HEADER_WITHIN)}
    best = max(top, key=lambda line: (headings_in(top[line]), len(top[line])), default=0)
    return scan.blocks(best) if best and headings_in(top[best]) > is_paste else []


def is_crosswise(block: Block) -> bool:
    """Whether the settings run down the side, with an item or a period in each column."""
    down = [block.headings[block.label_column], *islice(block.labels().values(), _LOOK_AHEAD)]
    return is_naming(down[0]) and not are_headings(list(block.headings.values())) and are_headings(down)


def _score(cells: Cells) -> int:
    return headings_in(list(cells.values()), with_notes=False)


def _parted(cells: Cells) -> Iterator[Cells]:
    """Headings of tables that touch: the second starts with a name that the first has no use for."""
    columns, texts = list(cells), list(cells.values())
    for at in range(2, len(texts) - 1):
        word = as_text(texts[at])
        if plain(word) in _ITEM_WORDS and are_headings(texts[:at]) and are_headings(texts[at:]):
            table = suited_tables(texts[:at])[0]
            keys = [None, *(column_key(table, as_text(text)) for text in texts[:at])]
            gain = headings_in(texts[:at]) + headings_in(texts[at:]) - headings_in(texts)
            if gain > 0 and column_key(table, word) in keys:
                yield {column: cells[column] for column in columns[:at]}
                yield from _parted({column: cells[column] for column in columns[at:]})
                return
    yield cells


class _Scan:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.rows: dict[int, Cells] = {}
        for (line, column), cell in ledger.unread.items():
            self.rows.setdefault(line, {})[column] = cell
        self._lines = list(self.rows)
        self._owners: dict[int, Block] = {}
        self._found: list[Block] = []

    def blocks(self, known_line: int = 0) -> list[Block]:
        for position, line in enumerate(self._lines):
            for group in [self.rows[line]] if line == known_line else self._groups(self.rows[line]):
                block = self._block(position, group) if line == known_line else self._opened(position, group)
                if block:
                    self._open(block, line)
            for column, cell in self.rows[line].items():
                if (owner := self._owners.get(column)) and line > owner.line:
                    owner.rows.setdefault(line, {})[column] = cell
        return self._found

    def _groups(self, row: Cells) -> Iterator[Cells]:
        """The parts of a row that may each be headings. An empty column alone does not end a table."""
        groups: list[Cells] = []
        for columns in runs_in(row):
            run = {column: row[column] for column in columns}
            if groups and not self._stands_apart(groups[-1], run):
                groups[-1] |= run
            else:
                groups.append(run)
        for group in groups:
            yield from [group] if is_numeric(list(group.values())[-1]) else _parted(group)

    def _stands_apart(self, before: Cells, run: Cells) -> bool:
        owner = self._owners.get(min(run))
        if owner and owner is not self._owners.get(max(before)):
            return True
        if len(run) < 2 or is_numeric(run[min(run)]):
            return False
        if _score(run) > 1:
            return _score(before) > 1 or _score(before | run) <= _score(run)
        return is_naming(run[min(run)]) and _score(before | run) <= _score(before) and owner is None

    def _above(self, line: int, group: Cells) -> Cells:
        left, right = min(group) - 1, max(group)
        if self._owners.get(left) is not self._owners.get(left + 1):
            left += 1
        return {at: cell for at, cell in self.rows.get(line - 1, {}).items() if left <= at <= right}

    def _opened(self, position: int, group: Cells) -> Block | None:
        """The table that these cells are the headings of, if they are."""
        line, texts = self._lines[position], list(group.values())
        owner, above = self._owners.get(min(group)), self._above(line, group)
        if owner and line <= owner.line:
            return None
        is_dated = bool(dated_headings(group)) and (is_naming(texts[0]) or not owner or not above)
        if not is_dated and any(map(is_numeric, texts)) and not (is_naming(texts[0]) and not above):
            return None
        is_repeat = owner and [as_text(text).strip() for text in texts] == list(owner.headings.values())
        if is_repeat and above and (len(above) > 1 or self.rows.get(line - 2)):
            self.ledger.take((line, column) for column in group)
            self.rows[line] = {at: cell for at, cell in self.rows[line].items() if at not in group}
            return None
        if owner and len(above) > 1:
            # With no gap above them, headings must leave no doubt that they are not one more row.
            is_sure = _score(group) >= min(max(len(group), 2), 3) or (is_dated and is_naming(texts[0]))
            return self._block(position, group) if is_sure else None
        if len(group) == 1 and not is_naming(texts[0]):
            return None
        block = self._block(position, group)
        if are_headings(list(block.headings.values())):
            return block
        block.rows = dict(self._ahead(position, block))
        found = as_matrix(block) or is_crosswise(block) or dated_columns(block) or is_by_title(block)
        if not found and not self._lists_items(block, above):
            return None
        block.rows = {}
        return block

    def _lists_items(self, block: Block, above: Cells) -> bool:
        """A later table that has only names, under a heading such as Process."""
        first = block.rows.get(block.line + 1, {})
        return (
            bool(self._found and first and not above)
            and plain(next(iter(block.headings.values()))) in _ITEM_WORDS[:3]
            and not any(map(is_naming, self.rows[block.line + 1].values()))
            and not any(map(is_numeric, block.headings.values()))
            and not self._overflows(block)
        )

    def _overflows(self, block: Block) -> bool:
        return max(block.headings) + 1 in self.rows[block.line + 1]

    def _ahead(self, position: int, block: Block) -> Iterator[tuple[int, Cells]]:
        left, right = min(block.headings), max(block.headings)
        lines = [line for line in self._lines[position + 1 : position + _LOOK_AHEAD] if line > block.line]
        for before, line in pairwise([block.line, *lines]):
            row = {at: cell for at, cell in self.rows[line].items() if left <= at <= right}
            has_numbers = any(map(is_numeric, row.values()))
            if not has_numbers and (line > before + 1 or are_headings(list(row.values()))):
                return
            if row:
                yield line, row

    def _block(self, position: int, group: Cells) -> Block:
        line = self._lines[position]
        headings = {column: as_text(cell).strip() for column, cell in group.items()}
        below = self.rows.get(line + 1, {})
        if both := self._on_two_rows(line, headings, below):
            return Block(self.ledger, line + 1, both, {}, {}, self._title(line, group))
        corner = min(group) - 1
        is_free = corner not in self._owners or self._owners[corner] is self._owners.get(corner + 1)
        if is_free and corner in below and not any(map(is_naming, headings.values())):
            headings = {corner: "", **headings}
        return Block(self.ledger, line, headings, {}, {}, self._title(line, group))

    def _on_two_rows(self, line: int, upper: dict[int, str], below: Cells) -> dict[int, str] | None:
        """Such as Buy over Price and Max, where that makes more headings known than either row has."""
        left, right = min(upper), max(upper)
        while right + 1 in below and right + 1 not in self.rows[line]:
            right += 1
        left -= left - 1 in below and left - 1 not in self.rows[line]
        lower = {at: as_text(cell).strip() for at, cell in below.items() if left <= at <= right}
        if len(upper) < 2 or (any(map(is_numeric, lower.values())) and not dated_headings(dict(lower))):
            return None
        both, spanning = {}, ""
        for column in sorted({*upper, *lower}):
            spanning, own = upper.get(column, spanning), lower.get(column, "")
            own = f"[{own}]" if own and spanning and is_unit(own) else own
            both[column] = spanning if own == spanning else f"{spanning} {own}".strip()

        def known(headings: dict[int, str]) -> int:
            dated = [setting for _, setting in dated_headings(dict(headings)).values() if setting]
            plainly = {at: text for at, text in headings.items() if not dated or is_naming(text)}
            return _score(dict(plainly)) + len(dated)

        return both if known(both) > max(known(upper), known(lower), 1) else None

    def _title(self, line: int, group: Cells) -> str:
        above = self._above(line, group) or self._above(line - 1, group)
        return as_text(next(iter(above.values()))) if len(above) == 1 else ""

    def _open(self, block: Block, top: int) -> None:
        if len(self._found) == _MOST_TABLES:
            raise DesignError(f"{block.source} has more than the limit of {_MOST_TABLES} tables.")
        columns = range(min(block.headings), max(block.headings) + 1)
        self.ledger.take((line, column) for line in {top, block.line} for column in columns)
        for column in columns:
            if ended := self._owners.get(column):
                self._owners = {at: owner for at, owner in self._owners.items() if owner is not ended}
                _give_up_title(ended)
        self._owners |= dict.fromkeys(columns, block)
        self._found.append(block)


def _give_up_title(block: Block) -> None:
    """A last row of one cell is the next table's title, if it stands apart or is the name of a table."""
    if block.rows and len(row := block.rows[line := max(block.rows)]) == 1:
        text = as_text(next(iter(row.values())))
        stands_apart = line - 1 not in block.rows and line - 1 != block.line
        if stands_apart or plain(text) in _TITLES or text.endswith(":"):
            del block.rows[line]
