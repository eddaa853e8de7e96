"""Makes the entries for the settings under one path of a design."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from designer.app.forms.entries import Adder, Entry, Field, Group, Span
from designer.design.arithmetic import number
from designer.design.parser import parse_path
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.written import Data, exists, value_at
from designer.exchange.tables.cells import as_text
from designer.exchange.tables.columns import Column, with_units

_ONLY = {
    "schedule": "Only a schedule has this.",
    "planning": "Only a plan by periods has this.",
    "planning schedule": "A steady state has no time.",
    "never": "This has no meaning here.",
}


@dataclass(frozen=True)
class Settings:
    """A key is a dotted path below `path`, or a tuple if it holds a name. `prefix` starts full labels."""

    design: Design
    data: Data
    path: Path = ()
    prefix: str = ""

    def at(self, *keys: str | int, prefix: str = "") -> Settings:
        return replace(self, path=(*self.path, *keys), prefix=prefix)

    def written(self, *keys: str | int) -> Any:
        """In its long form, so that a list or a section can be gone through."""
        path = (*self.path, *keys)
        return design_shape().at(path).long_form(value_at(self.data, path))

    def has(self, *keys: str | int) -> bool:
        return exists(self.data, (*self.path, *keys))

    def suits(self, only: str) -> bool:
        return not only or self.design.kind in only

    def field(self, key: str | Path, label: str, unit: str = "", hint: str = "", **other: Any) -> Field:
        path = (*self.path, *(parse_path(key) if isinstance(key, str) else key))
        written, shape = value_at(self.data, path), design_shape().at(path)
        control = "number" if shape.kind == "series" and not self.design.time else shape.kind
        defaults: dict[str, Any] = {
            "name": f"{self.prefix} {label[0].lower()}{label[1:]}" if self.prefix else label,
            "control": control,
            "text": "; ".join(map(as_text, written)) if isinstance(written, list) else as_text(written),
            "unit": with_units(Column("", "", unit=unit), self.design.units.model_dump()).unit,
            "placeholder": _default(path),
            "value": self._worked_out(written) if shape.takes_number else "",
        }
        return Field(path=path, label=label, hint=hint, **(defaults | other))

    def only(self, kinds: str, field: Field) -> list[Entry]:
        """A setting of another kind of time is left out, unless it is set and so has to be cleared."""
        if self.suits(kinds):
            return [field]
        return [replace(field, misplaced=f"{_ONLY[kinds]} Clear it.")] if field.text else []

    def only_group(self, kinds: str, group: Group, *keys: str) -> list[Entry]:
        if self.suits(kinds):
            return [group]
        is_set = any(self.has(key) for key in keys)
        return [replace(group, hint=f"{_ONLY[kinds]} Remove it.", folded=False)] if is_set else []

    def span(self, key: str, label: str, unit: str = "", hint: str = "") -> Span:
        low, high = (
            self.field(f"{key}.{end}" if key else end, f"{label} {end}", unit) for end in ("min", "max")
        )
        return Span(label, low, high, hint)

    def amount(self, key: str, label: str, unit: str = "", hint: str = "", unset: str = "no limit") -> Span:
        """A size or a count, which is more often given than chosen."""
        whole = self.field(key, label, unit, control="number", placeholder=unset)
        if isinstance(value_at(self.data, whole.path), dict):
            whole.control, whole.text = "range", ""
        return replace(self.span(key, label, unit, hint), whole=whole)

    def select(self, key: str, label: str, names: Iterable[str]) -> Field:
        return self.field(key, label, control="select", options=[(name, name) for name in names])

    def switched(self, key: str, title: str, entries: list[Entry], hint: str = "") -> Group:
        is_on = value_at(self.data, (*self.path, key)) is not None
        switch = Field((*self.path, key), title, title, "flag", as_text(is_on))
        return Group(title, entries if is_on else [], hint, switch=switch)

    def adder(self, key: str, label: str, candidates: Iterable[str] | None = None) -> Adder:
        present = self.written(key)
        names = None if candidates is None else [name for name in candidates if name not in present]
        return Adder(label, (*self.path, key), names)

    def cards(self, key: str, noun: str) -> Iterator[Settings]:
        for index in range(len(self.written(key))):
            yield self.at(key, index, prefix=f"{noun} {index + 1}")

    def card(self, *entries: Entry) -> Group:
        return Group(self.prefix, list(entries), path=self.path)

    def equations(self, hint: str, example: str) -> Group:
        count = len(self.written("equations"))
        lines: list[Entry] = [
            self.field(("equations", index), f"Equation {index + 1}", control="equation")
            for index in range(count)
        ]
        lines.append(
            self.field(
                ("equations", count), "New equation", control="equation", placeholder=f"e.g. {example}"
            )
        )
        return Group("Equations", lines, hint, folded=not count)

    def notes(self) -> Group:
        return folded_if_unset("Notes", [self.field("notes", "Notes", control="notes")])

    def _worked_out(self, written: Any) -> str:
        if not isinstance(written, str) or written in ("inf", "-inf", "full"):
            return ""
        return f"{number(written, self.design.parameters.get):.6g}"


def fields_in(entries: Iterable[Entry]) -> Iterator[Field]:
    for entry in entries:
        if isinstance(entry, Field):
            yield entry
        elif isinstance(entry, Span):
            yield from (entry.low, entry.high)
        elif isinstance(entry, Group):
            yield from fields_in([entry.switch, *entry.entries] if entry.switch else entry.entries)
        elif not isinstance(entry, Adder) and entry.main:
            yield entry.main


def folded_if_unset(title: str, entries: list[Entry], hint: str = "") -> Group:
    is_set = any(field.text not in ("", "no") for field in fields_in(entries))
    is_listed = any(not isinstance(entry, Field | Span | Adder) for entry in entries)
    return Group(title, entries, hint, folded=not (is_set or is_listed))


def _default(path: Path) -> str:
    described = design_shape().at(path[:-1]).model.model_fields.get(str(path[-1]))
    default = described.default if described else None
    return "no limit" if default == math.inf else as_text(default) if isinstance(default, float) else ""
