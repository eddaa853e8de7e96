"""The columns of each table of a design."""

from dataclasses import dataclass, replace
from typing import Literal

Kind = Literal["name", "number", "flag", "text", "names", "lines", "streams", "tank"]
Use = Literal["everywhere", "screen", "reading"]


@dataclass(frozen=True)
class Column:
    """`key` is the setting's dotted path below the row's item. The `name` columns say which item that is.

    A `screen` column repeats another table, so workbooks leave it out. A `reading` column is understood
    in a file or a paste, and never shown. `only` names the kind of time that the setting belongs to.
    """

    key: str
    title: str
    kind: Kind = "number"
    unit: str = ""
    only: str = ""
    use: Use = "everywhere"
    aliases: tuple[str, ...] = ()

    @property
    def path(self) -> tuple[str, ...]:
        return tuple(self.key.split(".")) if self.key != "value" else ()

    @property
    def heading(self) -> str:
        return f"{self.title} [{self.unit}]" if self.unit else self.title


PRICE = "money/amount"
NOTES = Column("notes", "Notes", "text", aliases=("note", "comment", "comments", "description"))


def _name(item: str, *aliases: str) -> Column:
    return Column("name", item, "name", aliases=("name", f"{item} name", *aliases))


def _trade(side: str, *words: str) -> tuple[Column, ...]:
    return tuple(
        Column(
            f"{side}.{key}",
            f"{side.title()} {key}",
            unit=unit,
            aliases=tuple(alias for word in (side, *words) for alias in (f"{word} {key}", f"{key} {word}")),
        )
        for key, unit in (("price", PRICE), ("min", "amount"), ("max", "amount"))
    )


TRADE = (*_trade("buy", "purchase", "buying"), *_trade("sell", "sale", "sales", "selling"))
TRADE_KEYS = tuple(column.key for column in TRADE)

MATERIALS = (
    _name("Material", "state"),
    *TRADE,
    Column("storage", "Tank", "tank"),
    Column("storage.size", "Tank size", unit="amount", use="reading"),
    Column("storage.size.min", "Tank min size", unit="amount"),
    Column("storage.size.max", "Tank max size", unit="amount", aliases=("tank capacity", "storage capacity")),
    Column("storage.cost.fixed", "Tank fixed cost", unit="money"),
    Column("storage.cost.per_size", "Tank cost per size", unit=PRICE),
    Column("storage.initial", "Initial stock", unit="amount"),
    Column("storage.holding", "Holding cost", unit=PRICE),
    Column("storage.final_value", "Final value", unit=PRICE),
    Column("storage.shortfall", "Shortfall cost", unit=PRICE),
    NOTES,
)

_BODY = (
    Column("inputs", "Inputs", "streams", use="screen", aliases=("input",)),
    Column("outputs", "Outputs", "streams", use="screen", aliases=("output",)),
    Column("flow", "Flow", unit="amount", use="reading"),
    Column("flow.min", "Min flow", unit="amount", aliases=("min batch", "min batch size")),
    Column("flow.max", "Max flow", unit="amount", aliases=("capacity", "max batch", "max batch size")),
    Column("cost.fixed", "Fixed cost", unit="money"),
    Column("cost.per_flow", "Cost per flow", unit=PRICE, aliases=("variable cost",)),
    Column("cost.per_run", "Cost per run", unit="money", aliases=("cost per batch",)),
    Column("duration", "Duration", unit="time", only="schedule"),
    Column("equipment", "Equipment", "names", only="schedule"),
    Column("expansion.initial", "Initial capacity", unit="amount", only="planning"),
    Column("expansion.max", "Max expansion", unit="amount", only="planning"),
    Column("expansion.fixed", "Expansion fixed cost", unit="money", only="planning"),
    Column("expansion.per_size", "Expansion cost per size", unit=PRICE, only="planning"),
    Column("cost.formula", "Cost formula", "text", unit="money"),
    Column("equations", "Equations", "lines"),
)

PROCESSES = (_name("Process", "task"), *_BODY, Column("required", "Required", "flag"), NOTES)

OPTIONS = (
    Column("process", "Process", "name"),
    Column("within", "Within", "name"),
    Column("choice", "Choice", "name"),
    _name("Option"),
    Column("processes", "Installs", "names"),
    *_BODY,
    NOTES,
)

STREAMS = (
    Column("process", "Process", "name"),
    Column("within", "Option", "name"),
    Column("side", "In or out", "name", aliases=("direction",)),
    _name("Material"),
    Column("ratio", "Ratio", aliases=("yield", "fraction")),
    Column("min", "Min", unit="amount"),
    Column("max", "Max", unit="amount"),
    Column("cost", "Cost", unit=PRICE),
    Column("delay", "Delay", unit="time", only="schedule"),
    NOTES,
)

EQUIPMENT = (
    _name("Equipment", "unit"),
    Column("count", "Units", use="reading"),
    Column("count.min", "Min units", aliases=("min count",)),
    Column("count.max", "Max units", aliases=("max count",)),
    Column("size", "Size", unit="amount", use="reading"),
    Column("size.min", "Min size", unit="amount"),
    Column("size.max", "Max size", unit="amount", aliases=("capacity",)),
    Column("cost.fixed", "Fixed cost", unit="money"),
    Column("cost.per_unit", "Cost per unit", unit="money"),
    Column("cost.per_size", "Cost per size", unit=PRICE),
    Column("cleaning", "Cleaning time", unit="time"),
    NOTES,
)

PARAMETERS = (_name("Parameter"), Column("value", "Value"))
SETTINGS = (Column("name", "Setting", "name"), Column("value", "Value"))


def with_units(column: Column, labels: dict[str, str]) -> Column:
    """Puts the design's own units in place of "money/amount"; no unit if it lacks one of them."""
    parts = [labels.get(part, "") for part in column.unit.split("/")]
    shown = [f"({part})" if "/" in part and len(parts) > 1 else part for part in parts]
    return replace(column, unit="/".join(shown) if all(parts) else "")
