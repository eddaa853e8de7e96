"""The settings that a design has written, each with its declaration."""

from collections.abc import Callable
from functools import cache, wraps
from typing import Any, NamedTuple, TypeVar

from designer.design.declaring import Setting, default_of
from designer.design.layout import Place
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.shape import NUMBER, UNDECLARED, Shape, design_shape

Found = TypeVar("Found")
_HOLDERS = ("record", "named", "list")
_ITEMS_WALKED: list[dict[Any, Any]] = [{}]
"""The items of the latest walk, with their settings. An edit leaves most of them the very same objects."""


class InUse(NamedTuple):
    """A key of `item`, or with `is_entry` one entry of the list or mapping under that key.

    What `is_blank` is written to no effect: an empty list, or a 0 or a false that is the default anyway.
    """

    path: Path
    setting: Setting
    shape: Shape
    value: Any
    item: Any
    is_entry: bool = False
    is_blank: bool = False

    @property
    def is_series(self) -> bool:
        return self.shape.kind == "series" and isinstance(self.value, tuple)


def kept_for_latest(work: Callable[[Design], Found]) -> Callable[[Design], Found]:
    """Each check walks the same design in turn, so the latest walk is worth keeping."""
    latest: list[tuple[Design, Found]] = []

    @wraps(work)
    def kept(design: Design) -> Found:
        for seen, found in latest[:]:
            if seen is design:
                return found
        found = work(design)
        latest[:] = [(design, found)]
        return found

    return kept


@kept_for_latest
def settings_in(design: Design) -> list[InUse]:
    """Parents come first. The drawing's many places are skipped, as they declare no setting."""
    found: list[InUse] = []
    kind, before = design.kind, _ITEMS_WALKED[0]
    walked: dict[tuple[str, Path], tuple[Any, list[InUse]]] = {}

    def visit(path: Path, outer: Setting, shape: Shape, value: Any, item: Any) -> None:
        if shape.kind == "record":
            written, values = value.model_fields_set, vars(value)
            for name, key, declared, inner, default in _keys(shape, outer, kind):
                if name in written:
                    at, part = (*path, key), values[name]
                    if inner.kind == "record" and isinstance(part, float):  # a bare duration
                        inner = NUMBER
                    found.append(InUse(at, declared, inner, part, value, False, not part and part == default))
                    if inner.kind in _HOLDERS and part is not None:
                        visit(at, declared, inner, part, value)
            for key, part in value.model_extra.items() if shape.others else ():
                declared, inner = shape.setting(key, outer), shape.child(key)
                found.append(InUse(at := (*path, key), declared, inner, part, value, True))
                visit(at, declared, inner, part, value)
        elif (inner := shape.child(0)).model is not Place or inner.settings:
            for key, part in value.items() if shape.kind == "named" else enumerate(value):
                found.append(InUse(at := (*path, key), outer, inner, part, item, True))
                if len(at) == 2 and (known := before.get((kind, at))) and known[0] is part:
                    found.extend(known[1])
                    walked[kind, at] = known
                elif inner.kind in _HOLDERS:
                    start = len(found)
                    visit(at, outer, inner, part, item)
                    if len(at) == 2 and inner.kind == "record":
                        walked[kind, at] = part, found[start:]

    visit((), UNDECLARED, design_shape(), design, None)
    _ITEMS_WALKED[0] = walked
    return found


@kept_for_latest
def settings_in_force(design: Design) -> list[InUse]:
    return [used for used in settings_in(design) if not used.is_blank]


@cache
def _keys(record: Shape, outer: Setting, kind: str) -> list[tuple[str, Any, Setting, Shape, Any]]:
    return [
        (name, key, record.setting(key, outer, kind), record.fields[key], default_of(described))
        for (name, described), key in zip(record.model.model_fields.items(), record.fields, strict=True)
    ]
