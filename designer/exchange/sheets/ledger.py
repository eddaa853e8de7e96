"""Accounts for every filled cell of a sheet: it is read, or a note says that it was left out."""

from collections.abc import Iterable

from designer.design.messages import listed, quoted
from designer.design.problems import Problem
from designer.exchange.sheets.delimited import Place, Sheet, address, is_blank
from designer.exchange.tables.cells import Cell, as_text

_CELLS_NAMED = 6


class Ledger:
    """A cell leaves `unread` only by being taken or by a note, so `close` finds whatever a reader missed."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.notes: list[str] = []
        self.problems: list[Problem] = []
        self.unread: dict[Place, Cell] = {
            (line, index): cell
            for line, row in sheet.rows.items()
            for index, cell in enumerate(row)
            if not is_blank(cell)
        }

    def take(self, places: Iterable[Place]) -> None:
        for place in places:
            self.unread.pop(place, None)

    def note(self, note: str, places: Iterable[Place] = ()) -> None:
        self.notes.append(note)
        self.take(places)

    def refuse(self, message: str) -> None:
        self.problems.append(Problem(message))

    def close(self) -> None:
        if not (places := sorted(self.unread)):
            return
        cells = [f"{quoted(as_text(self.unread[at]))} in {address(at)}" for at in places[:_CELLS_NAMED]]
        if more := places[_CELLS_NAMED:]:
            cells.append(f"{len(more):,} more up to {address(more[-1])}")
        verb = "is" if len(places) == 1 else "are"
        self.note(f"{self.sheet.name}: {listed(cells)} {verb} under no heading; left out.", places)
