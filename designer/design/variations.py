"""Quick copies of a design with some values replaced. They are for solving, and are never saved."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from designer.design.hierarchy import Decision
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.syntax import spell

REMOVED = None
"""As a value, takes an entry out of a list or mapping."""


def varied(design: Design, changes: Mapping[Path, Any]) -> Design:
    """Paths follow the typed design, where short forms are written out."""
    return _varied(design, changes)


def pinned(design: Design, wanted: Mapping[Decision, bool]) -> Design:
    """The design with these pins in place of its own."""
    return varied(design, {("pins",): {spell(decision): on for decision, on in wanted.items()}})


def _varied(item: Any, changes: Mapping[Path, Any]) -> Any:
    if () in changes:
        return changes[()]
    inside: dict[Any, dict[Path, Any]] = defaultdict(dict)
    for path, value in changes.items():
        inside[path[0]][path[1:]] = value
    if isinstance(item, BaseModel):
        values = dict(item)
        return item.model_copy(update={key: _varied(values[key], inside[key]) for key in inside})
    entries = dict(item if isinstance(item, dict) else enumerate(item))
    entries |= {key: _varied(entries.get(key), inside[key]) for key in inside}
    kept = {key: entry for key, entry in entries.items() if entry is not REMOVED}
    return kept if isinstance(item, dict) else tuple(kept.values())
