"""Writes one cell into the document as written, keeping its short forms."""

from typing import Any

from designer.design.problems import Path
from designer.design.schema import Duration, Stream
from designer.design.shape import design_shape
from designer.design.written import Data, drop, put, value_at
from designer.exchange.tables import cells as cells
from designer.exchange.tables.capital_cells import read_capital
from designer.exchange.tables.cells import Cell, ReadNumber
from designer.exchange.tables.columns import Column
from designer.exchange.tables.draft import Draft


def write(data: Data, item: Path, below: Path, value: Any) -> None:
    """None clears the setting, and what that leaves empty; but an item or a tank may stay empty."""
    if value is None:
        drop(data, (*item, *below))
    else:
        put(data, (*item, *below), value)
    for length in range(len(below) - 1, -1, -1):
        path = (*item, *below[:length])
        written = value_at(data, path)
        if written == {} and length and path[-1] != "storage":
            drop(data, path)
        elif isinstance(written, dict) and written:
            shape, short = design_shape().at(path), next(iter(written.values()))
            if (shape.is_range or shape.model in (Stream, Duration)) and shape.long_form(short) == written:
                put(data, path, short)


def setting(column: Column, cell: Cell, before: Any, read_number: ReadNumber, draft: Draft) -> Any:
    """What a cell that is not blank stands for. What the cell cannot show is kept from `before`."""
    text = cells.as_text(cell).strip()
    match column.kind:
        case "number":
            return read_capital(cell, read_number) if column.takes_curves else read_number(cell)
        case "flag":
            return cells.read_flag(text) or None
        case "lines":
            return cells.read_lines(text)
        case "tank":
            return _tank(text, before or {})
        case "names":
            names = [
                draft.refer(column.key, name) for name in cells.read_names(text, draft.names(column.key))
            ]
            if isinstance(before, dict):
                return {name: before.get(name, {}) for name in names}
            return names[0] if len(names) == 1 and column.key == "equipment" else names
        case "streams":
            ratios = cells.read_streams(text, read_number, draft.names("materials"))
            streams = {draft.refer("materials", name): ratio for name, ratio in ratios.items()}
            return {name: _stream((before or {}).get(name), ratio) for name, ratio in streams.items()}
    return text


def _stream(before: Any, ratio: Any) -> Any:
    limits = (
        {key: value for key, value in before.items() if key != "ratio"} if isinstance(before, dict) else {}
    )
    if ratio is None:
        return limits
    return {"ratio": ratio, **limits} if limits else ratio


def _tank(text: str, before: dict[str, Any]) -> dict[str, Any] | None:
    word = cells.folded(text)
    if word not in {"optional", *cells.YES, *cells.NO}:
        raise ValueError(f"'{text}' is not yes, no or optional")
    tank = {key: value for key, value in before.items() if key != "optional"}
    if word == "optional":
        return tank | {"optional": True}
    return tank if word in cells.YES else None
