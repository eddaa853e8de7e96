"""What an import would change, to be shown before it is accepted."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.wording import NOUNS, setting_name, split_item
from designer.exchange.tables_cells import as_text


@dataclass(frozen=True)
class Change:
    """`setting` is empty where the whole item is new."""

    action: Literal["add", "change", "clear"]
    item: str
    setting: str
    before: str
    after: str

    def __str__(self) -> str:
        what = " ".join(filter(None, [self.action.title(), self.item, self.setting]))
        values = " -> ".join(filter(None, [self.before, self.after]))
        return f"{what}: {values}" if values else what


def changes(before: Design, after: Design) -> tuple[Change, ...]:
    return tuple(_differences(before.to_data(), after.to_data(), ()))


def _differences(old: Any, new: Any, path: Path) -> Iterator[Change]:
    shape = design_shape().at(path)
    if old == new or path == ("format",):
        return
    if path == ("layout",):
        yield Change("change", "Layout", "", "", "positions on the canvas")
    elif old is None and _is_item(path):
        noun = "option" if len(path) > 2 else NOUNS[str(path[0])]
        yield Change("add", f"{noun} {split_item(path)[0]}", "", "", _summary(new).removeprefix("{").removesuffix("}"))
    elif shape.kind == "named" or (shape.kind == "record" and None not in (old, new) and path != ("goal",)):
        old, new = shape.long_form(old), shape.long_form(new)
        for key in {**old, **new}:
            yield from _differences(old.get(key), new.get(key), (*path, key))
    else:
        item, rest = split_item(path)
        setting = setting_name(rest) if rest else ""
        action: Any = "add" if old is None else "clear" if new is None else "change"
        yield Change(action, item, setting, _summary(old), _summary(new))


def _is_item(path: Path) -> bool:
    return (len(path) == 2 and path[0] in NOUNS) or path[-2:-1] == ("options",)


def _summary(written: Any) -> str:
    if isinstance(written, dict):
        return "{" + ", ".join(f"{key}: {_summary(part)}" for key, part in written.items()) + "}"
    return "[" + ", ".join(map(_summary, written)) + "]" if isinstance(written, list) else as_text(written)
