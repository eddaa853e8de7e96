"""What an import would change, to be shown before it is accepted."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, Literal

from designer.design.messages import NOUNS, split_item
from designer.design.problems import Path
from designer.design.schema import Choice, Design, Goal, ProcessChoice, Time, Units
from designer.design.shape import Shape, design_shape
from designer.exchange.tables.cells import as_text
from designer.exchange.tables.listing import COLUMNS

Action = Literal["add", "change", "clear"]


@dataclass(frozen=True)
class Change:
    """`setting` is empty where the whole item is new."""

    action: Action
    item: str
    setting: str
    before: str
    after: str

    def __str__(self) -> str:
        what = f"{self.action.title():<7}" + ", ".join(filter(None, [self.item, self.setting]))
        values = " -> ".join(filter(None, [self.before, self.after]))
        return f"{what}: {values}" if values else what


def changes(before: Design, after: Design) -> tuple[Change, ...]:
    return tuple(_differences(before._editable(), after._editable(), ()))


def _differences(old: Any, new: Any, path: Path) -> Iterator[Change]:
    shape = design_shape().at(path)
    if old == new or path == ("format",):
        return
    if path == ("layout",):
        yield Change("change", "Layout", "", "", "positions on the canvas")
    elif old is None and _is_item(path):
        noun = "option" if len(path) > 2 else NOUNS[str(path[0])]
        inner = "options" if shape.model is Choice else "choices"
        own = {key: part for key, part in new.items() if key != inner} if isinstance(new, dict) else new
        yield Change("add", f"{noun.capitalize()} {split_item(path)[0]}", "", "", _summary(own, path))
        if own != new:
            yield from _differences(None, new[inner], (*path, inner))
    elif shape.kind == "list":
        pairs = zip_longest(shape.long_form(old), shape.long_form(new))
        for index, (before, after) in enumerate(pairs):
            yield from _differences(before, after, (*path, index))
    elif _is_compared_by_parts(shape, old, new):
        old, new = shape.long_form(old), shape.long_form(new)
        for key in {**old, **new}:
            yield from _differences(old.get(key), new.get(key), (*path, key))
    else:
        action: Action = "add" if old is None else "clear" if new is None else "change"
        yield Change(action, split_item(path)[0], _title(path), _summary(old, path), _summary(new, path))


def _is_item(path: Path) -> bool:
    return (len(path) == 2 and path[0] in NOUNS) or path[-2:-1] == ("options",)


def _is_compared_by_parts(shape: Shape, old: Any, new: Any) -> bool:
    if shape.model in (Choice, ProcessChoice, Time, Units):
        return True
    if shape.kind == "record":
        are_numbers = not isinstance(old, dict) and not isinstance(new, dict)
        return None not in (old, new) and not are_numbers and shape.model is not Goal
    return shape.kind == "named"


def _title(path: Path) -> str:
    """The heading of a setting's column if it has one, or else its keys below its item."""
    below = split_item(path)[1]
    titles = {column.path: column.title for column in COLUMNS.get(str(path[0]), ())}
    words = (str(key + 1) if isinstance(key, int) else key for key in below)
    return titles.get(tuple(map(str, below))) or " ".join(words) if below else ""


def _summary(written: Any, path: Path) -> str:
    """What is written at `path`, in one line."""
    if isinstance(written, list):
        return ", ".join(_summary(part, (*path, index)) for index, part in enumerate(written))
    if not isinstance(written, dict):
        return as_text(written)
    parts = []
    for key, part in written.items():
        inner = (*path, key)
        text, title = _summary(part, inner), _title(inner) or key
        parts.append(text if isinstance(part, dict) and part else f"{title} {text}".strip())
    return "; ".join(parts)
