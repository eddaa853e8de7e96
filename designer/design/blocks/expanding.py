"""Writes placed blocks out as ordinary items, and folds them back for a file."""

from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from designer.design.blocks.gating import gate
from designer.design.blocks.paths import LISTS, OWNED, inside, local, owner_of, rename_all, rename_items
from designer.design.blocks.refusing import refuse_broken, refuse_misshapen
from designer.design.problems import Path
from designer.design.written import Data, drop, exists, opened, put, value_at

BY_NAME: tuple[Path, ...] = (*((section,) for section in OWNED), ("layout", "items"), ("layout", "frames"))
IN_LISTS: tuple[Path, ...] = (*((section,) for section in LISTS), ("layout", "folded"))


@dataclass
class Parts:
    """All that the blocks add to a document. An entry of a list has that list's path, and its instance."""

    named: dict[Path, Any] = field(default_factory=dict)
    owners: dict[Path, str] = field(default_factory=dict)
    listed: list[tuple[Path, str, Any]] = field(default_factory=list)

    def origin(self, path: Path, data: Data) -> Path:
        """Where a part's setting stands in its block."""
        if (owner := self.owners.get(path[:2])) is None or not is_as_made(data, path[:2], self):
            return path
        return ("blocks", data["instances"][owner]["block"], path[0], local(path[1], owner), *path[2:])

    def standing_alone(self, data: Data) -> Data:
        """A block cannot say that one instance lacks a part, so such a document is left with no blocks."""
        if all(path[0] == "layout" or exists(data, path) for path in self.named) and all(
            at[0] == "layout" or entry in listed_at(data, at) for at, _, entry in self.listed
        ):
            return data
        return {key: value for key, value in data.items() if key not in ("blocks", "instances", "layout")}


def has_blocks(data: Data) -> bool:
    return "blocks" in data or "instances" in data


def expanded(written: Data, before: Parts | None) -> tuple[Data, Parts]:
    """A part that is not as its block made it `before` has been given a value of its own, which stays."""
    data, before = deepcopy(written), before or Parts()
    refuse_misshapen(data)
    data |= (
        {"blocks": {name: each or {} for name, each in data["blocks"].items()}} if "blocks" in data else {}
    )
    instances = data.get("instances", {})
    placed = [
        name for name in instances if ("instances", name) not in before.named and not _is_part(data, name)
    ]
    stale = [name for name in instances if is_as_made(data, ("instances", name), before)]
    refuse_broken(data | {"instances": {k: v for k, v in instances.items() if k not in stale}}, placed)
    spread_values(data)
    parts, pending = Parts(), [(name, instances[name]) for name in placed]
    for name, instance in pending:  # the list grows with the instances inside each
        own = own_parts(data["blocks"][instance["block"]], name, instance)
        for path in paths_in(own):
            parts.named.setdefault(path, value_at(own, path))
            parts.owners.setdefault(path, name)
        parts.listed += [(at, name, entry) for at in IN_LISTS for entry in listed_at(own, at)]
        for inner, entry in own.get("instances", {}).items():
            pending.append((inner, instances[inner] if inner in instances and inner not in stale else entry))
    _merge(data, before, deepcopy(parts))
    return data, parts


def _is_part(data: Data, name: str) -> bool:
    owner = owner_of(name, data["instances"])
    block = data.get("blocks", {}).get(data["instances"][owner]["block"], {}) if owner else {}
    return local(name, owner) in block.get("instances", ())


def is_as_made(data: Data, path: Path, parts: Parts) -> bool:
    return path in parts.named and exists(data, path) and value_at(data, path) == parts.named[path]


def paths_in(data: Data) -> Iterator[Path]:
    return ((*at, name) for at in BY_NAME for name in value_at(data, at) or ())


def listed_at(data: Data, at: Path) -> list[Any]:
    entries = value_at(data, at) or []
    return entries if isinstance(entries, list) else [entries]


def is_own(block: Data, section: str, name: str) -> bool:
    """Whether a name inside a block means one of its parts, rather than something of the design's."""
    return section in OWNED and bool(
        name in block.get(section, ()) or owner_of(name, block.get("instances", ()))
    )


def own_parts(block: Data, name: str, instance: Data) -> Data:
    """One instance's parts under their paths, without the parts of the instances among them."""
    parts, joined = deepcopy(block), instance.get("ports", {})
    spread_values(parts)
    for port in joined:
        drop(parts, ("materials", port))
    for each in list(value_at(parts, ("layout", "items")) or ()):
        if not any(each in parts.get(section, ()) for section in OWNED):  # it only stands there as a guest
            drop(parts, ("layout", "items", each))
    for pipe in parts.get("pipes", ()):
        if pipe["from"] in joined and pipe["to"] in joined:  # or nothing would tell it from a twin
            pipe["notes"] = f"{pipe_note(name)}{pipe.get('notes', '')}"
    rename_all(parts, lambda section, each: inside(name, each) if is_own(block, section, each) else None)
    rename_items(parts, {("materials", inside(name, port)): material for port, material in joined.items()})
    if instance.get("option"):
        gate(parts, name, instance["option"])
    return parts


def pipe_note(instance: str) -> str:
    return f"In {instance}. "


def _merge(data: Data, before: Parts, after: Parts) -> None:
    for path in [path for path in before.named if path not in after.named]:
        drop(data, path)
    for path, value in after.named.items():
        if is_as_made(data, path, before) or not (path in before.named or exists(data, path)):
            put(data, path, value)
    for at in IN_LISTS:
        old, new = ([entry for where, _, entry in each.listed if where == at] for each in (before, after))
        entries = listed_at(data, at)
        fresh = [entry for entry in new if entry not in entries and entry not in old]
        # What has changed keeps its position, by which a scenario may name it.
        kept = [
            entry if entry in new or entry not in old else fresh.pop(0) if fresh else None
            for entry in entries
        ]
        if (merged := [entry for entry in kept if entry is not None] + fresh) != entries:
            set_list(data, at, merged)


def set_list(data: Data, at: Path, entries: list[Any]) -> None:
    if entries:
        put(data, at, entries)
    else:
        drop(data, at)


def spread_values(data: Data) -> None:
    """An instance's own values become parameters under its path."""
    for name, instance in data.get("instances", {}).items():
        for parameter, value in instance.pop("parameters", {}).items():
            put(data, ("parameters", inside(name, parameter)), value)


def gather_values(data: Data, is_value: Callable[[str], bool] = lambda _: True) -> None:
    """The reverse of `spread_values`."""
    for name in list(data.get("parameters", ())):
        if (owner := owner_of(name, data.get("instances", ()))) and is_value(name):
            opened(data, ("instances", owner, "parameters"))[local(name, owner)] = data["parameters"][name]
            drop(data, ("parameters", name))


def folded(data: Data, parts: Parts | None) -> Data:
    """The document without what its blocks would add again. `data` is changed."""
    if parts is None or not has_blocks(data):
        return data
    for path in [path for path in parts.named if is_as_made(data, path, parts)]:
        drop(data, path)
    keys = [key for each in data.get("scenarios", {}).values() for key in (each or {}).get("set", ())]
    keys += [*data.get("uncertain", ()), *data.get("sliders", ())]
    for at in IN_LISTS:
        # Such keys name a pipe by its position.
        if not any(key.startswith(f"{at[0]}.") for key in keys):
            made = [entry for where, _, entry in parts.listed if where == at]
            if made:
                set_list(data, at, [entry for entry in listed_at(data, at) if entry not in made])
    gather_values(data, lambda name: ("parameters", name) in parts.named)
    if data.get("layout") == {}:
        del data["layout"]
    return data
