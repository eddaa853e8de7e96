"""What the palette offers, and the defaults that its items start with."""

import json
from functools import cache
from typing import Any

from designer.design import edits
from designer.design.edits.pooling import with_mixtures_carried
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.written import value_at
from designer.resources import TEMPLATES


@cache
def palette() -> list[dict[str, Any]]:
    return json.loads((TEMPLATES / "palette" / "items.json").read_text(encoding="utf-8"))


def add_from_palette(design: Design, label: str, x: float, y: float) -> tuple[Design, Path]:
    item = next((item for item in palette() if item["label"] == label), None)
    if item is None:
        raise DesignError(f"The palette has no {label}.")
    is_batch = item["kind"] == "process" and design.kind == "schedule"
    settings = ({"duration": 1} if is_batch else {}) | item.get("settings", {})
    place = {"x": round(x), "y": round(y)} | ({"symbol": item["symbol"]} if "symbol" in item else {})
    return edits.add_item(design, item["kind"], label, settings, place)


def connect_sharing(design: Design, source: Path, target: Path) -> tuple[Design, Path]:
    """Connects, and keeps a mixer's inputs or a splitter's outputs in equal shares until one is typed."""
    connected, path = edits.connect(design, source, target)
    for body, side in ((source, "outputs"), (target, "inputs")):
        if body[0] == "processes" and _shared_side(design, str(body[1])) == side:
            before = value_at(design._editable(), (*body, side)) or {}
            after = value_at(connected._editable(), (*body, side)) or {}
            if before and len(after) > len(before) and before == _equal_shares(before):
                connected = edits.set_value(connected, (*body, side), _equal_shares(after))
    return with_mixtures_carried(design, connected), path


def _shared_side(design: Design, process: str) -> str | None:
    place = design.layout.items.get(process)
    symbol = place and place.symbol
    return next((item.get("shares") for item in palette() if symbol and item.get("symbol") == symbol), None)


def _equal_shares(streams: dict[str, Any]) -> dict[str, float | str]:
    count = len(streams)
    return dict.fromkeys(streams, 1 / count if 100 % count == 0 else f"1 / {count}")
