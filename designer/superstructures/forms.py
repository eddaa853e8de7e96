"""What a dialog asks for, and the reading of what was typed into it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from designer.design.declaring import Allowed
from designer.design.messages import quoted
from designer.design.problems import DesignError
from designer.design.typed_numbers import DecimalMark, NumberError, decimal_mark, read_number
from designer.design.written import Data

ANY: Allowed = ("a number", lambda _: True)


@dataclass(frozen=True)
class Box:
    """A column of a table, or a setting of its own. `each` repeats it for every name in that setting."""

    label: str
    example: str = ""
    blank: str = ""
    width: int = 1
    each: str = ""


@dataclass(frozen=True)
class Table:
    title: str
    columns: tuple[Box, ...]
    example: tuple[tuple[str, ...], ...]
    hint: str = ""


@dataclass(frozen=True)
class Row:
    """`where` starts each of its errors."""

    where: str
    cells: Mapping[str, str]
    mark: DecimalMark | None

    def text(self, label: str, default: str | None = None) -> str:
        if (text := self.cells.get(label, "").strip() or default) is None:
            raise self.refusal(f"{label} is empty")
        return text

    def number(self, label: str, allowed: Allowed = ANY, default: float | None = None) -> float:
        if default is not None and not self.text(label, ""):
            return default
        return self.read(self.text(label), label, allowed)

    def read(self, text: str, label: str, allowed: Allowed) -> float:
        top, _, bottom = text.partition("/")
        try:
            value, divisor = read_number(top, self.mark), read_number(bottom or "1", self.mark)
        except NumberError as error:
            raise self.refusal(f"in {label}, {error}") from None
        if value is None or not divisor or not allowed[1](value / divisor):
            raise self.refusal(f"{label} must be {allowed[0]}, not {quoted(text)}")
        return value / divisor if bottom else value

    def names(self, label: str) -> list[str]:
        return list(dict.fromkeys(filter(None, map(str.strip, self.text(label, "").split(",")))))

    def refusal(self, cause: str) -> DesignError:
        return DesignError(f"{self.where}{cause}.")


@dataclass(frozen=True)
class Kind:
    """`draw` takes the settings, and the rows of each table."""

    title: str
    sentence: str
    settings: tuple[Box, ...]
    tables: tuple[Table, ...]
    draw: Callable[..., Data]


def drawn(kind: Kind, settings: Mapping[str, str], tables: Sequence[Sequence[Sequence[str]]]) -> Data:
    mark = decimal_mark([*settings.values(), *(cell for table in tables for row in table for cell in row)])
    given = Row("", settings, mark)
    return kind.draw(
        given, *(list(_rows(table, typed, given)) for table, typed in zip(kind.tables, tables, strict=True))
    )


def _rows(table: Table, typed: Sequence[Sequence[str]], settings: Row) -> Iterator[Row]:
    labels = [
        box.label.format(name)
        for box in table.columns
        for name in (settings.names(box.each) if box.each else [""])
    ]
    seen: set[str] = set()
    for number, cells in enumerate(typed, 1):
        if any(cell.strip() for cell in cells):
            row = Row(
                f"In row {number} of {table.title}, ", dict(zip(labels, cells, strict=False)), settings.mark
            )
            if any(cell.strip() for cell in cells[len(labels) :]):
                raise row.refusal(f"there are more cells than the {len(labels)} columns")
            if (name := row.text(labels[0])) in seen:
                raise row.refusal(f"{quoted(name)} is there for the second time")
            seen.add(name)
            yield row


def require_rows(rows: Sequence[Row], what: str, least: int, most: int) -> None:
    if not least <= len(rows) <= most:
        raise DesignError(f"Give from {least} to {most} {what}, not {len(rows)}.")


class Sheet:
    """The design as it is written, which refuses a name that is used twice."""

    def __init__(self, name: str, **top: object) -> None:
        self.data: Data = {"name": name, **{key: value for key, value in top.items() if value}}
        self._names: set[str] = set()

    def add(
        self, section: str, name: str, item: object, at: tuple[float, float] | None = None, symbol: str = ""
    ) -> None:
        if name in self._names:
            raise DesignError(f"Two things would both be called {quoted(name)}. Change one of the names.")
        self._names.add(name)
        self.data.setdefault(section, {})[name] = item
        if at:
            place = {"x": round(at[0]), "y": round(at[1])} | ({"symbol": symbol} if symbol else {})
            layout = self.data.pop("layout", {})
            layout.setdefault("items", {})[name] = place
            self.data["layout"] = layout


def units(**given: str) -> dict[str, str]:
    return {key: unit for key, unit in given.items() if unit}
