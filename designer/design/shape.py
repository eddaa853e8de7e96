"""The schema as a plain tree, for code that walks a document as it was written."""

from __future__ import annotations

import types
from dataclasses import dataclass, field, replace
from functools import cache, reduce
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from designer.design.declaring import Setting, default_of, end_of, under
from designer.design.fields import Item, Range, SeriesRange
from designer.design.problems import Path
from designer.design.schema import Block, Design, EquipmentUse, Goal

Kind = Literal["record", "named", "list", "number", "series", "text", "flag", "other"]


@dataclass(eq=False)
class Shape:
    """A record has `fields` and `settings`. A list, or a mapping by the user's names, has an `entry`.

    A record with `others` takes the user's names too, beside its own keys.
    """

    kind: Kind
    model: type[Item] = Item
    fields: dict[str, Shape] = field(default_factory=dict)
    entry: Shape | None = None
    others: Shape | None = None
    settings: dict[str, Setting] = field(default_factory=dict)

    def child(self, key: str | int) -> Shape:
        if self.kind == "record":
            return self.fields.get(str(key), self.others or OTHER)
        return self.entry or OTHER

    def is_name(self, key: str | int) -> bool:
        """Whether a key here is a name of the user's."""
        return self.kind == "named" or (self.others is not None and key not in self.fields)

    def at(self, path: Path) -> Shape:
        return reduce(Shape.child, path, self)

    def setting(self, key: str | int, outer: Setting, kind: str = "") -> Setting:
        """Entries, and the ends of a range, go by the `outer` setting that holds them."""
        if self.entry is NUMBER and key in range(len(outer.parts)):
            return outer.parts[int(key)]
        if self.kind != "record":
            return outer
        if self.is_name(key):
            return vars(self.model)["other_keys"]
        if self.is_range and key in ("min", "max"):
            return end_of(outer, key)
        return under(kind, self.settings.get(str(key), UNDECLARED))

    def default(self, key: str | int) -> Any:
        declared = self.model.model_fields.get(str(key))
        return None if declared is None else default_of(declared)

    @property
    def is_range(self) -> bool:
        return self.model in (Range, SeriesRange)

    @property
    def takes_series(self) -> bool:
        """Whether a list of numbers may stand here, perhaps as a short form."""
        if self.kind == "record" and self.takes_number:
            return all(self.child(key).kind == "series" for key in self.model.expand(1))
        return self.kind == "series"

    @property
    def lists_equipment(self) -> bool:
        """Whether this is a process's `equipment`, which may be one name or a list of names."""
        return self.kind == "named" and self.child("").model is EquipmentUse

    @property
    def required(self) -> list[str]:
        return [each.alias or name for name, each in self.model.model_fields.items() if each.is_required()]

    @property
    def takes_number(self) -> bool:
        """Whether a number may stand here, perhaps as a short form."""
        if self.kind == "record":
            return self.model is not Goal and self.model.expand(1) != 1
        return self.kind in ("number", "series")

    def long_form(self, written: Any) -> Any:
        """The mapping or list that a short form stands for."""
        if self.kind == "list":
            return [] if written is None else written if isinstance(written, list) else [written]
        if self.kind not in ("record", "named") or isinstance(written, dict):
            return written
        if written is None:
            return {}
        if self.lists_equipment:
            return {name: {} for name in (written if isinstance(written, list) else [written])}
        return self.model.expand(written)


OTHER, NUMBER, TEXT = Shape("other"), Shape("number"), Shape("text")
SERIES = Shape("series", entry=NUMBER)
UNDECLARED = Setting("")


@cache
def design_shape() -> Shape:
    return shape_of(Design)


@cache
def document_shape() -> Shape:
    """With the insides of blocks, which matter only to a document as it is written."""
    blocks = Shape("named", entry=shape_of(Block))
    return replace(design_shape(), fields=design_shape().fields | {"blocks": blocks})


def shape_of(model: type[Item]) -> Shape:
    return _shape_of(model, {})


def setting_at(path: Path, kind: str = "") -> Setting:
    """How the setting at a path is declared, for a kind of time."""
    shape, found = design_shape(), UNDECLARED
    for key in path:
        shape, found = shape.child(key), shape.setting(key, found, kind)
    return found


def _shape_of(hint: Any, records: dict[type, Shape]) -> Shape:
    origin, parts = get_origin(hint), [part for part in get_args(hint) if part is not type(None)]
    if origin in (Union, types.UnionType):
        if float in parts and any(get_origin(part) is tuple for part in parts):
            return SERIES
        return _shape_of(parts[0], records)
    if origin is Annotated:
        return _shape_of(parts[0], records)
    if origin is dict:
        return Shape("named", entry=_shape_of(parts[1], records))
    if origin in (tuple, list, frozenset):
        return Shape("list", entry=_shape_of(parts[0], records))
    if isinstance(hint, type) and issubclass(hint, Item):
        if hint not in records:
            records[hint] = record = Shape("record", hint)
            hints = get_type_hints(hint)
            if "__pydantic_extra__" in vars(hint).get("__annotations__", ()):
                record.others = _shape_of(hints["__pydantic_extra__"], records).entry
            for name, described in hint.model_fields.items():
                key = described.alias or name
                record.fields[key] = _shape_of(hints[name], records)
                for each in described.metadata:
                    if isinstance(each, Setting):
                        record.settings[key] = each
        return records[hint]
    return {float: NUMBER, int: NUMBER, str: TEXT, bool: Shape("flag")}.get(hint, OTHER)
