"""Every place where a written document names one of its items."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from designer.design.mixtures.reactions import parse_reaction
from designer.design.own_names import is_own_entry
from designer.design.parser import ExpressionError, parse_equation, parse_expression, parse_path, parse_rule
from designer.design.problems import Path
from designer.design.shape import NUMBER, TEXT, UNDECLARED, Shape, design_shape, setting_at
from designer.design.syntax import Name, names_in, spell
from designer.design.written import Data, rekey, typed_path

Parts = tuple[str, ...]

_PARSERS: dict[str, Callable[[str], Any]] = {
    "number": lambda text: [parse_expression(text)],
    "expression": lambda text: [parse_expression(text)],
    "equation": parse_equation,
    "rule": lambda text: [parse_rule(text)],
    "reaction": lambda text: parse_reaction(text).names,
}


def decision_of(path: Path) -> Parts:
    """How a rule names the process, equipment, tank, choice or option at a path; () for anything else."""
    if path[:1] == ("materials",):
        return tuple(map(str, path[1:])) if path[2:] in ((), ("storage",)) else ()
    if len(path) % 2 or not path or path[0] not in ("processes", "equipment", "choices", "parameters"):
        return ()
    return tuple(map(str, path[1::2])) if set(path[2::2]) <= {"choices", "options"} else ()


@dataclass(frozen=True)
class Mention:
    """A key of `holder`, or the text under that key. `site` is the path of the setting that it belongs to.

    `role` is what the setting is declared to name: a section of the document, or a kind of text. `own` are
    the variables of the process that it stands in, which hide other names.
    """

    holder: Any
    key: str | int
    site: Path
    role: str
    is_key: bool = False
    own: frozenset[str] = frozenset()

    @property
    def text(self) -> str:
        return str(self.key if self.is_key else self.holder[self.key])

    def names(self) -> list[Name]:
        whole = (0, len(self.text))
        try:
            if self.role in _PARSERS:
                return names_in(*_PARSERS[self.role](self.text))
            return [Name(parse_path(self.text) if self._dotted else (self.text,), whole)]
        except ExpressionError:
            return [] if self.role in _PARSERS else [Name((self.text,), whole)]

    def refers_to(self, item: Path) -> bool:
        return any(self.moved(name.parts, item, item) for name in self.names())

    def follow(self, old: Path, new: Path) -> None:
        def respell(name: Name) -> str | None:
            parts = self.moved(name.parts, old, new)
            return None if parts is None else self.spelled(parts)

        self.rewrite(respell)

    def spelled(self, parts: Parts) -> str:
        bare = not (self._dotted or self.role in _PARSERS) or (self.role == "setting" and len(parts) == 1)
        return parts[0] if bare else spell(parts)

    def rewrite(self, replacement: Callable[[Name], str | None]) -> None:
        """Replaces names in place, and leaves the rest of the text as it was typed."""
        text = self.text
        for name in sorted(self.names(), key=lambda name: name.span, reverse=True):
            if (new := replacement(name)) is not None:
                text = text[: name.span[0]] + new + text[name.span[1] :]
        if text != self.text and self.is_key:
            rekey(self.holder, {self.text: text})
        elif text != self.text:
            self.holder[self.key] = text

    @property
    def _dotted(self) -> bool:
        return self.role in ("decision", "setting")

    def moved(self, parts: Parts, old: Path, new: Path) -> Parts | None:
        """A name's parts once the item at `old` stands at `new`; None if it does not refer to that item."""
        if self.role in ("rule", "decision"):
            before = decision_of(old)
            return (
                (*decision_of(new), *parts[len(before) :])
                if before and parts[: len(before)] == before
                else None
            )
        if self.role == "setting":
            if old == ("parameters", self.text):
                return (str(new[-1]),)
            if typed_path(parts)[: len(old)] == old:
                return tuple(map(str, (*new, *parts[len(old) :])))
        if is_own_entry(old) and self.role in ("equation", "expression"):
            name = ("extent", old[-1]) if old[-2] == "reactions" else (old[-1],)
            is_meant = parts == (old[1], *name) or (parts == name and self.site[:2] == old[:2])
            return (*parts[:-1], str(new[-1])) if is_meant else None
        if len(old) != 2:
            return None
        hits = [place for place, section in self.sections(parts) if (section, parts[place]) == old]
        return (
            tuple(str(new[1]) if place in hits else part for place, part in enumerate(parts))
            if hits
            else None
        )

    def sections(self, parts: Parts) -> list[tuple[int, str]]:
        """Which parts of a name may name an item, and of which section."""
        if self.role == "setting":
            paths = [typed_path(parts[: place + 1]) for place in range(1, len(parts))]
            named = [
                (len(at) - 1, setting_at(at).names if at[2:] else str(at[0]))
                for at in paths
                if design_shape().at(at[:-1]).is_name(at[-1])
            ]
            return [(place, role) for place, role in named if role] if parts[1:] else [(0, "parameters")]
        if self.role in ("item", "rule", "decision"):
            others = ("instances",) if self.role == "item" else ("choices", "parameters")
            return [(0, section) for section in ("materials", "processes", "equipment", *others)]
        if self.role == "reaction":
            return [(0, "components")]
        if self.role not in _PARSERS:
            return [(0, self.role)]
        inside = self.site[0] == "processes" and self.role != "number"
        match parts:
            case (name,) if inside and name in ("flow", *self.own):
                return []
            case (_, "quality", _) if parts[0] not in ("in", "out"):
                return [(0, "materials"), (2, "qualities")]
            case (_, "bought" | "sold" | "level" | "share", _) if parts[0] not in ("in", "out"):
                return [(0, "materials"), (2, "components")]
            case ("in" | "out", _, _) if inside:
                return [(1, "materials"), (2, "components")]
            case (_, "in" | "out", _, _):
                return [(0, "processes"), (2, "materials"), (3, "components")]
            case ("in" | "out", _) if inside:
                return [(1, "materials")]
            case (_,):
                return [(0, "parameters"), (0, "variables"), (0, "impacts")]
            case (_, "in" | "out", _):
                return [(0, "processes"), (2, "materials")]
        return [(0, "processes"), (0, "materials")]


def own_entries(data: Data, section: str) -> list[Path]:
    """The paths of all `variables` or `reactions` of processes and their options."""
    found: list[Path] = []
    bodies: list[tuple[Path, Any]] = [
        (("processes", name), body) for name, body in _entries(data, "processes").items()
    ]
    for path, body in bodies:  # the list grows with each body's options
        found += [(*path, section, name) for name in _entries(body, section)]
        for choice, written in _entries(body, "choices").items():
            options = _entries(written, "options")
            bodies += [
                ((*path, "choices", choice, "options", name), option) for name, option in options.items()
            ]
    return found


def _entries(holder: Any, key: str) -> Data:
    """Units are looked up before a document is judged, so anything may stand here."""
    return found if isinstance(holder, dict) and isinstance(found := holder.get(key), dict) else {}


def mentions(data: Data) -> list[Mention]:
    own: dict[Path, frozenset[str]] = {}
    for path in own_entries(data, "variables"):
        own[path[:2]] = own.get(path[:2], frozenset()) | {str(path[-1])}
    return [
        replace(mention, own=own[mention.site[:2]]) if mention.site[:2] in own else mention
        for key, shape in design_shape().fields.items()
        if key in data and key not in ("exercise", "blocks")
        for mention in _under(data, key, shape, (key,), setting_at((key,)).names)
    ]


def _under(holder: Any, key: str | int, shape: Shape, path: Path, role: str) -> Iterator[Mention]:
    value = holder[key]
    if isinstance(value, dict) and shape.entry is TEXT:
        yield from (Mention(value, inner, (*path, inner), role) for inner in value if role)
    elif isinstance(value, dict):
        for inner, part in value.items():
            if isinstance(part, str | dict | list):
                names = shape.setting(inner, UNDECLARED).names
                yield from _under(value, inner, shape.child(inner), (*path, inner), names)
            # After what lies under the key, which is reached through its old spelling.
            if shape.is_name(inner) and (named := shape.setting(inner, UNDECLARED).names or role):
                yield Mention(value, inner, (*path, inner), named, is_key=True)
    elif shape.lists_equipment:
        places: list[tuple[Any, Any]] = (
            [(value, index) for index in range(len(value))] if isinstance(value, list) else [(holder, key)]
        )
        yield from (Mention(owner, at, (*path, owner[at]), "equipment") for owner, at in places)
    elif isinstance(value, list):
        for index in (index for index, part in enumerate(value) if type(part) is not float):
            entry = NUMBER if shape.takes_series else shape.child(index)
            yield from _under(value, index, entry, (*path, index), role)
    elif not isinstance(value, str):
        return
    elif shape.kind in ("text", "list"):
        if role:
            yield Mention(holder, key, (*path, 0) if shape.kind == "list" else path, role)
    elif shape.takes_number and value not in ("inf", "-inf") and (key, value) != ("initial", "full"):
        yield Mention(holder, key, path, "number")
