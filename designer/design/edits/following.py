"""Edit once, and all follow: a change to a placed block's parts becomes a change to the block."""

from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from designer.design.blocks import gating
from designer.design.blocks.expanding import (
    IN_LISTS,
    Parts,
    gather_values,
    is_as_made,
    is_own,
    listed_at,
    own_parts,
    paths_in,
    pipe_note,
    set_list,
    spread_values,
)
from designer.design.blocks.paths import (
    OWNED,
    blocks_used,
    inside,
    is_inside,
    local,
    named_in,
    owner_of,
    rename_all,
    rename_items,
)
from designer.design.blocks.refusing import ports_of
from designer.design.document import revise
from designer.design.parser import parse_path
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.written import Data, drop, exists, opened, put, value_at


@dataclass
class Changes:
    """To one instance. `written` holds the parts that are new or changed, under their paths."""

    written: Data = field(default_factory=dict)
    lost: Data = field(default_factory=dict)
    unlisted: list[tuple[Path, Any]] = field(default_factory=list)


def twins(design: Design, path: Path) -> list[Path]:
    """The same part in every instance of its block, starting with itself."""
    owner = owner_of(path[1], design.instances) if len(path) > 1 and path[0] in OWNED else ""
    if not owner:
        return [path]
    alike = [name for name, each in design.instances.items() if each.block == design.instances[owner].block]
    found = [(path[0], inside(name, local(path[1], owner)), *path[2:]) for name in alike]
    return [path, *(each for each in found if each != path and exists(design._written, each))]


def followed(before: Design, after: Design, opened_at: str = "") -> Design:
    """`opened_at` is the instance whose inside is being drawn. Only there is a value the block's own."""
    if after._from_blocks is None:
        return after
    data, parts = after._editable(), after._from_blocks
    opened_at = opened_at if opened_at in after.instances else ""
    changes: dict[str, Changes] = defaultdict(Changes)
    if opened_at:
        _place_guests(before._written, data, opened_at)
    for owner, path in _changed_parts(before, data, parts, opened_at):
        if exists(data, path):
            put(changes[owner].written, path, value_at(data, path))
        else:
            put(changes[owner].lost, path, {})
    for at in IN_LISTS:
        for owner, old, new in _changed_entries(before, data, parts, at, opened_at):
            changes[owner].unlisted += [] if old is None else [(at, old)]
            if new is not None:
                opened(changes[owner].written, at).append(new)
    # Where two instances of one block have changed, the second keeps its changes to itself.
    owners = sorted((name for name in changes if name in after.instances), key=lambda name: name != opened_at)
    for owner in {after.instances[name].block: name for name in reversed(owners)}.values():
        take_into_block(data, owner, changes[owner], parts)
    drop_unplaced(data)
    result = after if data == after._written else revise(after, data)
    _refuse_loss(result)
    return result


def drop_unplaced(data: Data) -> None:
    """A design carries the blocks that it uses."""
    for name in set(data.get("blocks", ())) - set(blocks_used(data, data.get("blocks", {}))):
        drop(data, ("blocks", name))


def _refuse_loss(design: Design) -> None:
    for at, owner, entry in design._from_blocks.listed if design._from_blocks else ():
        if at == ("rules",) and entry not in listed_at(design._written, at):
            raise DesignError(f"That rule ties {owner} to its option. Move {owner} out of the frame instead.")


def _place_guests(before: Data, data: Data, instance: str) -> None:
    """What lies outside a block has another place in the drawing of its inside."""
    ports = {material: port for port, material in data["instances"][instance].get("ports", {}).items()}
    for name, place in list((value_at(data, ("layout", "items")) or {}).items()):
        at = ("layout", "items", name)
        was_there = any(name in before.get(section, ()) for section in OWNED)
        if was_there and not is_inside(name, instance) and place != (old := value_at(before, at)):
            put(data["blocks"][data["instances"][instance]["block"]], (*at[:2], ports.get(name, name)), place)
            drop(data, at) if old is None else put(data, at, old)


def _changed_parts(before: Design, data: Data, parts: Parts, opened_at: str) -> Iterator[tuple[str, Path]]:
    earlier = before._from_blocks or Parts()
    for path, owner in parts.owners.items():
        if not exists(data, path):
            yield owner, path
        elif not is_as_made(data, path, parts) and is_as_made(before._written, path, earlier):
            if path[0] != "parameters":
                yield owner, path
            elif opened_at and is_inside(path[1], opened_at):
                yield opened_at, path
    for path in paths_in(data):
        if path not in parts.named and not exists(before._written, path):
            name = parse_path(str(path[2]))[0] if path[:2] == ("layout", "frames") else path[-1]
            if owner := owner_of(name, data.get("instances", ())):
                yield owner, path


def _changed_entries(
    before: Design, data: Data, parts: Parts, at: Path, opened_at: str
) -> Iterator[tuple[str, Any, Any]]:
    """(instance, old entry, new entry)."""
    old, new = listed_at(before._written, at), listed_at(data, at)
    owners = {repr(entry): owner for where, owner, entry in parts.listed if where == at}
    steps = (
        SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)), False).get_opcodes()
        if old != new
        else []
    )
    for step, old_start, old_end, new_start, new_end in steps:
        for was, now in (
            zip_longest(old[old_start:old_end], new[new_start:new_end]) if step != "equal" else ()
        ):
            now = None if repr(now) in owners else now
            if repr(was) in owners and was not in new:
                yield owners[repr(was)], was, now
            elif was is None and now is not None and opened_at and is_about(data, at, now, opened_at):
                yield opened_at, None, now


def is_about(data: Data, at: Path, entry: Any, instance: str) -> bool:
    alone: Data = {}
    put(alone, at, [entry])
    names = {name for _, section, name in named_in(alone) if name in data.get(section, ())}
    joined = set(data["instances"][instance].get("ports", {}).values())
    return any(is_inside(name, instance) for name in names) or (at == ("pipes",) and names <= joined)


def take_into_block(data: Data, name: str, changes: Changes, parts: Parts) -> None:
    """Changes the instance's block in `data`, and leaves the changed parts there to be made anew."""
    instance = data["instances"][name]
    block, option = data["blocks"][instance["block"]], instance.get("option")
    made = own_parts(block, name, instance)
    spread_values(block)
    written, lost = (_as_in_block(each, data, name) for each in (changes.written, changes.lost))
    if option:
        gating.ungate(written, block, option)
    for path in paths_in(lost):
        drop(block, path)
    for path in paths_in(written):
        put(block, path, value_at(written, path))
    for at in IN_LISTS:
        pairs = zip(listed_at(block, at), listed_at(made, at), strict=False)
        set_list(
            block,
            at,
            [own for own, placed in pairs if (at, placed) not in changes.unlisted] + listed_at(written, at),
        )
    set_list(block, ("ports",), [port for port in ports_of(block) if port in block.get("materials", ())])
    gather_values(block)

    for path in paths_in(changes.written):
        put(data, path, deepcopy(parts.named[path])) if path in parts.named else drop(data, path)
    remade = own_parts(block, name, instance)
    for at in IN_LISTS:
        odd = [entry for entry in listed_at(changes.written, at) if entry not in listed_at(remade, at)]
        set_list(data, at, [entry for entry in listed_at(data, at) if entry not in odd])


def _as_in_block(parts: Data, data: Data, name: str) -> Data:
    instance, parts = data["instances"][name], deepcopy(parts)
    block, option = data["blocks"][instance["block"]], instance.get("option")
    ports = {
        ("materials", material): inside(name, port) for port, material in instance.get("ports", {}).items()
    }
    if "rules" in parts:
        rules = (rule for rule in parts["rules"] if not gating.is_tie(rule, option))
        parts["rules"] = [gating.bare_rule(rule, option) for rule in rules]
    for pipe in parts.get("pipes", ()):
        if notes := pipe.pop("notes", "").removeprefix(pipe_note(name)):
            pipe["notes"] = notes
    rename_items(parts, dict(ports.items()))
    own = {(path[0], local(path[1], name)) for path in paths_in(parts) if len(path) == 2}
    for _, section, each in named_in(parts):
        is_outer = not is_inside(each, name) and each in data.get(section, ())
        if is_outer and (is_own(block, section, each) or (section, each) in own):
            raise DesignError(f"Inside {name}, {each} means the block's own. Rename one of the two.")
    rename_all(parts, lambda section, each: local(each, name) if section in OWNED else None)
    return parts
