"""Makes the entries for the settings under one path of a design."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from designer.app.forms import capital
from designer.app.forms.compositions import by_component
from designer.app.forms.entries import Adder, Curve, Entry, Field, Grid, Group, Span
from designer.app.forms.series import chart_of
from designer.charts.formatting import rounded
from designer.design.declaring import Setting, lowered
from designer.design.fields import WORDS_FOR_NUMBERS, Range
from designer.design.hierarchy import Built, as_built
from designer.design.labels import entry_name, unit_at
from designer.design.messages import NOUNS, listed
from designer.design.parser import parse_path
from designer.design.problems import Path
from designer.design.quantities import quantity_in, unit_for, values_of
from designer.design.schema import Capital, Design
from designer.design.shape import design_shape, setting_at
from designer.design.written import Data, exists, value_at
from designer.exchange.tables.cells import as_text

_ONLY = {
    ("schedule",): "Only a schedule has this.",
    ("planning",): "Only a plan by periods has this.",
    ("planning", "schedule"): "A steady state has no time.",
}
_OF_STRETCHES = ("min_up", "min_down", "per_start")


@dataclass(frozen=True)
class Settings:
    """A key is a dotted path below `path`, or a tuple if it holds a name. `prefix` starts full labels."""

    design: Design
    data: Data
    path: Path = ()
    prefix: str = ""

    def at(self, *keys: str | int, prefix: str = "") -> Settings:
        prefix = prefix or self.declared(*keys).prefix.format(name=entry_name(keys[-1]))
        return replace(self, path=(*self.path, *keys), prefix=prefix)

    def declared(self, *keys: str | int) -> Setting:
        return setting_at((*self.path, *keys), self.design.kind)

    def written(self, *keys: str | int) -> Any:
        """In its long form, so that a list or a section can be gone through."""
        path = (*self.path, *keys)
        return design_shape().at(path).long_form(value_at(self.data, path))

    def has(self, *keys: str | int) -> bool:
        return exists(self.data, (*self.path, *keys))

    def field(self, key: str | Path, label: str = "", **other: Any) -> Field:
        """As the setting is declared, but for what is given here."""
        path = (*self.path, *(parse_path(key) if isinstance(key, str) else key))
        written, shape = value_at(self.data, path), design_shape().at(path)
        declared = setting_at(path, self.design.kind)
        entry = path[-2] if design_shape().at(path[:-1]).is_range else path[-1]
        name = f"{self.prefix} {lowered(label)}" if self.prefix else label
        control = "number" if shape.kind == "series" and not self.design.time else shape.kind
        defaults: dict[str, Any] = {
            "name": name if label else declared.in_full(self.prefix, entry),
            "control": declared.names if declared.names == "expression" else control,
            "text": "; ".join(map(as_text, written)) if isinstance(written, list) else as_text(written),
            "unit": (unit_for if quantity_in(written, self.design.parameters) else unit_at)(
                self.design, path
            ),
            "hint": "" if design_shape().at(path[:-1]).kind == "named" else declared.hint,
            "placeholder": declared.blank or _default(path),
            "value": self._worked_out(path, written) if shape.takes_number else "",
        }
        if shape.takes_series and isinstance(written, list | str) and written not in ("inf", "-inf"):
            values = values_of(self.design, path, written)
            defaults["series"] = chart_of(values, defaults["unit"]) if isinstance(values, tuple) else None
        if shape.kind == "text" and declared.names in NOUNS:
            names = getattr(self.design, declared.names)
            defaults |= {"control": "select", "options": [(name, name) for name in names]}
        return Field(path=path, label=label or declared.label.format(name=entry), **(defaults | other))

    def entries(self, *keys: str) -> list[Entry]:
        """For some keys, or all. One of another kind of time is left out, unless it has to be cleared."""
        found: list[Entry] = []
        for key in keys or design_shape().at(self.path).settings:
            found += self.if_suited(self._entries(key), key)
        if not keys and design_shape().at(self.path).others:
            found += map(self.range_of, self.design.components)
        return found

    def if_suited(self, entries: list[Entry], key: str, *others: str) -> list[Entry]:
        only = self.declared(key).only
        if key in _OF_STRETCHES and self.design.kind == "schedule" and not self.has(key):
            return entries if self.design.processes[str(self.path[1])].continuous else []
        if self.design.kind in only:
            return entries
        why = _ONLY.get(only, "This kind of time has no use for it.")
        return [misplaced(each, why) for each in entries if any(map(self.has, (key, *others)))]

    def _entries(self, key: str) -> list[Entry]:
        record, declared = design_shape().at(self.path), self.declared(key)
        shape = record.child(key)
        if key in ("min", "max") and {"min", "max"} <= record.fields.keys():
            return [self._span(declared.label.removesuffix(" min"), declared.hint)] if key == "min" else []
        if issubclass(shape.model, Capital):
            return [self._capital(key)]
        if shape.is_range:
            return [self.range_of(key)]
        if shape.kind == "record":
            inner = self.at(key, prefix=declared.prefix or self.prefix)
            return [inner._switched()] if record.default(key) is None else inner.entries()
        if shape.kind not in ("named", "list"):
            return [self.field((key,))]
        if declared.names == "components":
            return by_component(self, key)
        names = getattr(self.design, declared.names, None)
        if shape.kind == "named" and shape.child("").kind != "record":
            return [self.field((key, name)) for name in names or ()]
        if shape.kind == "named" and shape.child("").model is Range:
            return [replace(self, path=(*self.path, key)).range_of(name) for name in names or ()]
        if shape.child(0).kind != "record" or not declared.prefix or (names is not None and not names):
            return []
        places = range(len(self.written(key))) if shape.kind == "list" else self.written(key)
        cards = [self.at(key, place) for place in places]
        noun = NOUNS.get(declared.names) or lowered(declared.prefix.removesuffix(" {name}"))
        return [*(each.card(*each.entries()) for each in cards), self.adder(key, f"Add {noun}", names)]

    def _span(self, label: str, hint: str) -> Span:
        return Span(label, self.field("min", hint=""), self.field("max", hint=""), hint)

    def range_of(self, key: str) -> Span:
        declared = self.declared(key)
        label = declared.label.format(name=key)
        span = replace(self, path=(*self.path, key))._span(label, declared.hint)
        if declared.blank and not self.has(key):
            span.low.placeholder = span.high.placeholder = declared.blank
        if declared.one_box:
            span.whole = self.field(
                (key,), hint="", control="number", placeholder=declared.blank or "no limit"
            )
            if isinstance(value_at(self.data, span.whole.path), dict):
                span.whole.control, span.whole.text = "range", ""
        return span

    def _capital(self, key: str) -> Curve:
        inner, written = (
            self.at(key, prefix=f"{self.prefix} capital".strip().capitalize()),
            value_at(self.data, (*self.path, key)),
        )
        form, options = capital.form_of(written), list(capital.FORMS.items())
        picker = self.field((key,), control="select", text=form, options=options, value="", unit="")
        fields: list[Entry] = []
        if form == capital.NUMBER:
            fields = [inner.field((), "Cost", control="number", hint="")]
        elif form == capital.POWER_LAW:
            size = inner.field("size", hint=self._basis_of_size())
            fields = [inner.field("cost"), size, inner.field("exponent")]
        elif form == capital.POINTS:
            units = [unit_at(self.design, (*inner.path, "points", 0, part)) for part in (0, 1)]
            across, up = (f" ({unit})" if unit else "" for unit in units)
            hint = f"A size{across} and its cost{up} on each line. Paste two columns of a spreadsheet."
            hint = f"{hint} {self._basis_of_size()}".strip()
            text = capital.points_as_text(written["points"])
            fields = [inner.field(("points",), control="points", text=text, hint=hint)]
        return Curve("", [picker, *fields])

    def _basis_of_size(self) -> str:
        """A boiler's size may be its fuel or its steam, and only the ratios tell which."""
        if self.path[0] != "processes":
            return ""
        built = self.built()
        names = [name for name, each in (*built.inputs.items(), *built.outputs.items()) if each.ratio == 1]
        if not names:
            return "A size is a flow. Each stream is its ratio times that."
        return f"A size is a flow of {listed(names, 'or')}, whose ratio is 1."

    def _switched(self) -> Group:
        is_on, title = value_at(self.data, self.path) is not None, self.declared().label
        switch = Field(self.path, title, title, "flag", as_text(is_on))
        return Group(title, self.entries() if is_on else [], self.declared().hint, switch=switch)

    def adder(self, key: str, label: str, candidates: Iterable[str] | None = None) -> Adder:
        present = self.written(key)
        names = None if candidates is None else [name for name in candidates if name not in present]
        return Adder(label, (*self.path, key), names)

    def card(self, *entries: Entry) -> Group:
        return Group(self.prefix, list(entries), self.written("notes") or "", path=self.path)

    def named_card(self, *entries: Entry) -> Group:
        return Group(
            str(self.path[-1]), list(entries), path=self.path, naming="typed" if self.has() else "draft"
        )

    def built(self) -> Built:
        """This process, or this option together with all that is around it."""
        taken = [tuple(map(str, self.path[1:length:2])) for length in range(6, len(self.path) + 1, 4)]
        return as_built(self.design, str(self.path[1]), taken)

    def equations(self, hint: str, example: str) -> Group:
        return Group("Equations", self.lines("equation", example), hint, folded=not self.written("equations"))

    def lines(self, noun: str, example: str) -> list[Entry]:
        key = f"{noun}s"
        count = len(self.written(key))
        return [
            *(self.field((key, at), f"{noun.title()} {at + 1}", control="equation") for at in range(count)),
            self.field((key, count), f"New {noun}", control="equation", placeholder=f"e.g. {example}"),
        ]

    def notes(self) -> Group:
        return folded_if_unset("Notes", [self.field("notes", "Notes", control="notes")])

    def _worked_out(self, path: Path, written: Any) -> str:
        if not isinstance(written, str) or written in ("inf", "-inf", *WORDS_FOR_NUMBERS):
            return ""
        if written == "free" and written not in self.design.parameters:
            return ""
        value = values_of(self.design, path, written)
        if isinstance(value, tuple):
            return ""
        return rounded(value) if abs(value) >= 1e6 else f"{value:.6g}"


def fields_in(entries: Iterable[Entry]) -> Iterator[Field]:
    for entry in entries:
        if isinstance(entry, Field):
            yield entry
        elif isinstance(entry, Span):
            yield from (entry.low, entry.high)
        elif isinstance(entry, Group):
            yield from fields_in([entry.switch, *entry.entries] if entry.switch else entry.entries)
        elif isinstance(entry, Grid):
            yield from (cell for _, cells in entry.rows for cell in cells if isinstance(cell, Field))
        elif not isinstance(entry, Adder) and entry.main:
            yield entry.main


def misplaced(entry: Entry, why: str) -> Entry:
    if isinstance(entry, Group):
        return replace(entry, hint=f"{why} Remove it.", folded=False)
    return replace(entry, misplaced=f"{why} Clear it.") if isinstance(entry, Field) else entry


def folded_if_unset(title: str, entries: list[Entry], hint: str = "") -> Group:
    is_set = any(field.text not in ("", "no") for field in fields_in(entries))
    is_listed = any(not isinstance(entry, Field | Span | Adder) for entry in entries)
    return Group(title, entries, hint, folded=not (is_set or is_listed))


def _default(path: Path) -> str:
    default = design_shape().at(path[:-1]).default(path[-1])
    return "no limit" if default == math.inf else as_text(default) if isinstance(default, float) else ""
