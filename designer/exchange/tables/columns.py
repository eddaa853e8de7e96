"""The columns of each table of a design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from designer.design import schema
from designer.design.fields import Item
from designer.design.shape import Shape, design_shape, shape_of

Kind = Literal["name", "number", "flag", "text", "names", "lines", "streams", "tank"]
Use = Literal["everywhere", "screen", "reading"]


@dataclass(frozen=True)
class Column:
    """`key` is the setting's dotted path below the row's item. The `name` columns say which item that is.

    A `screen` column repeats another table, so workbooks leave it out. A `reading` column is understood
    in a file or a paste, and never shown. `only` names the kind of time that the setting belongs to. A
    number that `takes_curves` is a capital cost.
    """

    key: str
    title: str
    kind: Kind = "number"
    unit: str = ""
    only: str = ""
    use: Use = "everywhere"
    aliases: tuple[str, ...] = ()
    takes_curves: bool = False
    since: int = 1

    @property
    def path(self) -> tuple[str, ...]:
        return tuple(self.key.split(".")) if self.key != "value" else ()

    @property
    def heading(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title


OWN_UNIT = "own unit"
"""Stands in a heading for the unit of each row's material."""
NOTES = Column("notes", "Notes", "text", aliases=("note", "comment", "comments", "description"))
_KINDS: dict[str, Kind] = {"number": "number", "series": "number", "flag": "flag", "text": "text"}
_KINDS |= {"inputs": "streams", "outputs": "streams", "equipment": "names", "equations": "lines"}
_SIDES = {"Buy": ("buy", "purchase", "buying"), "Sell": ("sell", "sale", "sales", "selling")}
# What other people's sheets call a column.
_ALIASES = {
    f"{side} {key}": tuple(alias for word in words for alias in (f"{word} {key}", f"{key} {word}"))
    for side, words in _SIDES.items()
    for key in ("price", "min", "max")
} | {
    "Tank max size": ("tank capacity", "storage capacity"),
    "Inputs": ("input",),
    "Outputs": ("output",),
    "Min flow": ("min batch", "min batch size"),
    "Max flow": ("capacity", "max batch", "max batch size"),
    "Capital": ("capital cost", "capex", "investment"),
    "Cost per flow": ("variable cost",),
    "Cost per run": ("cost per batch",),
    "Ratio": ("yield", "fraction"),
    "Min units": ("min count",),
    "Max units": ("max count",),
    "Max size": ("capacity",),
}


def _name(item: str, *aliases: str) -> Column:
    return Column("name", item, "name", aliases=("name", f"{item} name", *aliases))


def _columns(record: Shape, within: str = "", prefix: str = "", only: str = "") -> Iterator[Column]:
    """Lists and mappings have no column, unless one cell can spell them."""
    for key, declared in record.settings.items():
        shape, path = record.fields[key], f"{within}{key}"
        title = declared.column or declared.in_full(prefix)
        unit = declared.dimension.spelled(lambda base: base.replace("flow", "amount"))
        column = Column(path, title, unit=unit, only=declared.only[0] if len(declared.only) == 1 else only)
        column = replace(column, since=1 if path == "duration.fixed" else declared.since)
        if declared.column is None:
            continue
        if shape.is_range:
            yield replace(column, use="reading")
            for end in ("min", "max"):
                words = f"{prefix} {end} {declared.label}".strip().capitalize()
                yield replace(column, key=f"{path}.{end}", title=words)
        elif shape.model and issubclass(shape.model, schema.Capital):
            yield replace(column, takes_curves=True)
        elif shape.kind == "record":
            if path == "storage":
                yield Column(path, declared.prefix, "tank")
            yield from _columns(shape, f"{path}.", declared.prefix or prefix, column.only)
        elif kind := _KINDS.get(path) or _KINDS.get(shape.kind):
            yield replace(column, kind=kind, use="screen" if kind == "streams" else "everywhere")


def _settings(model: type[Item]) -> tuple[Column, ...]:
    """Wide texts and flags come last, and what a format adds comes after what there was."""
    found = sorted(
        _columns(shape_of(model)),
        key=lambda each: ({"text": 1, "lines": 1, "flag": 2}.get(each.kind, 0), each.since),
    )
    return (*(replace(each, aliases=_ALIASES.get(each.title, ())) for each in found), NOTES)


MATERIALS = (_name("Material", "state"), *_settings(schema.Material))
TRADE = tuple(
    column
    for column in MATERIALS
    if column.key.startswith(("buy.", "sell."))
    and design_shape().at(("materials", "", *column.path)).kind == "series"
)
TRADE_KEYS = tuple(column.key for column in TRADE)
PROCESSES = (_name("Process", "task"), *_settings(schema.Process))
AVAILABILITY = next(column for column in PROCESSES if column.key == "availability")
OPTIONS = (
    Column("process", "Process", "name"),
    Column("within", "Within", "name"),
    Column("choice", "Choice", "name"),
    _name("Option"),
    Column("processes", "Installs", "names"),
    *_settings(schema.Body),
)
STREAMS = (
    Column("process", "Process", "name"),
    Column("within", "Option", "name"),
    Column("side", "In or out", "name", aliases=("direction",)),
    _name("Material"),
    *_settings(schema.Stream),
)
EQUIPMENT = (_name("Equipment", "unit"), *_settings(schema.Equipment))
SERIES = Column("value", "Series")
PARAMETERS = (_name("Parameter"), Column("value", "Value"))
SETTINGS = (Column("name", "Setting", "name"), Column("value", "Value"))


def with_units(column: Column, labels: dict[str, str]) -> Column:
    """Puts the design's own units in place of "money/amount"; no unit if it lacks one of them."""
    parts = [labels.get(part, "") for part in column.unit.split("/")]
    shown = [f"({part})" if "/" in part and len(parts) > 1 else part for part in parts]
    return replace(column, unit="/".join(shown) if all(parts) else "")
