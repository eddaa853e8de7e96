"""Copy and paste. A clip is plain data, so it can cross to another design by the system's clipboard."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

from designer.design.blocks.expanding import listed_at
from designer.design.blocks.paths import (
    blocks_used,
    is_inside,
    owner_of,
    parts_of,
    rename_blocks,
    rename_items,
)
from designer.design.document import as_filed, from_data, revise
from designer.design.edits.adding import add_entry
from designer.design.edits.framing import frame_of, framed, move_into
from designer.design.edits.naming import follow, item_path, names_beside, unused
from designer.design.mentions import Mention, mentions
from designer.design.messages import NOUNS
from designer.design.problems import DesignError, Path, lies_in
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.design.written import Data, drop, exists, opened, put, rekey, value_at

_SECTIONS = (*NOUNS, "qualities", "components", "impacts")


def copy(design: Design, paths: Sequence[Path]) -> Data:
    """A clip of items, choices and options, with the processes in their frames and the rules among them.

    It also holds what they need, which `paste` adds only to a design that lacks it.
    """
    data = design._editable()
    chosen = [item_path(design, path) for path in paths]
    chosen = [path for path in chosen if _can_be_copied(path)]
    chosen += [each for path in chosen for each in framed(design, path)]
    copied = [path for path in dict.fromkeys(chosen) if not lies_in(path[:-1], chosen)]
    if not copied:
        raise DesignError("Select something to copy.")
    for name in (str(path[1]) for path in copied if path[0] == "instances"):
        if not lies_in(frame_of(design, ("instances", name)), copied):
            drop(data, ("instances", name, "option"))
    uses = _uses(data, design)
    among = [
        site
        for site, named in uses.items()
        if site[0] in ("pipes", "rules", "equations")
        and {item for item in named if item[0] != "parameters"} <= set(copied)
        and named & set(copied)
    ]
    wanted = list(dict.fromkeys([*(path[:2] for path in copied), *among]))
    for item in wanted:  # the list grows with what each item needs
        wanted += sorted(uses.get(item, set()) - set(wanted))
    # Numbers that are typed with a unit cannot be read without them.
    units = {"units": data["units"]} if data.get("units") else {}
    clip = _extract(data, wanted) | units
    _add_blocks(clip, design)
    return {"copied": [list(path) for path in copied], "design": clip}


def paste(
    design: Design, clip: Any, into: Path = (), offset: tuple[float, float] = (40, 40)
) -> tuple[Design, list[Path]]:
    """Adds a clip under names that are free, and returns the new paths too.

    `into` is the frame that takes processes and choices, or the process or choice that takes their parts.
    """
    source, copied = _unpack(clip)
    parts, data = as_filed(source), design._editable()
    _take_blocks(parts, data)
    into = item_path(design, into) if into else ()
    loose = [path for path in copied if path[0] in ("processes", "instances") and len(path) == 2]
    held = {each for path in copied for each in framed(source, path)}
    new = _make_names_free(parts, data, {path for path in copied if len(path) == 2})
    pasted = [new[path] for path in copied if len(path) == 2]
    for path in copied:
        if len(path) > 2:
            pasted.append(_paste_part(parts, data, (*new[path[:2]], *path[2:]), into))
    owners = {path[:2] for path in copied if len(path) > 2}
    _merge(parts, data, [item for old, item in new.items() if old not in owners], offset)
    result = revise(design, data)
    if into[:1] == ("choices",) and len(into) % 4 == 0:
        choices = [path for path in copied if path[0] == "choices" and len(path) == 2]
        result = move_into(result, [new[path] for path in loose + choices if path not in held], into)
        moved = {new[path]: (*into, "choices", new[path][1]) for path in choices}
        pasted = [moved.get(path, path) for path in pasted]
    return result, pasted


def duplicate(
    design: Design, paths: Sequence[Path], offset: tuple[float, float] = (40, 40)
) -> tuple[Design, list[Path]]:
    """Copies and pastes in one step. Processes that share a frame stay in it."""
    clip = copy(design, paths)
    frames = {
        frame_of(design, path) for path in paths if path[0] in ("processes", "instances") and len(path) == 2
    }
    only_items = all(len(path) == 2 and path[0] != "choices" for path in clip["copied"])
    return paste(design, clip, frames.pop() if len(frames) == 1 and only_items else (), offset)


def _can_be_copied(path: Path) -> bool:
    return (
        len(path) % 2 == 0 and bool(path) and path[0] in NOUNS and set(path[2::2]) <= {"choices", "options"}
    )


def _add_blocks(clip: Data, design: Design) -> None:
    """With the blocks come the parts that an instance has of its own."""
    for kind in blocks_used(clip, design.blocks):
        put(clip, ("blocks", kind), deepcopy(design.blocks[kind]))
    filed = as_filed(design) if "instances" in clip else {}
    for name in list(clip.get("instances", ())):
        for path in parts_of(design._written, name):
            if path[0] == "parameters" or exists(filed, path):
                put(clip, path, deepcopy(value_at(design._written, path)))


def _take_blocks(parts: Data, data: Data) -> None:
    """A block that the design has already is shared. One that only has the same name gets another."""

    def is_same(name: str) -> bool:
        first, second = (each["blocks"][name] | {"layout": None} for each in (parts, data))
        return first == second and all(is_same(each["block"]) for each in first.get("instances", {}).values())

    here, names = data.get("blocks", {}), dict[str, str]()
    for name in (name for name in parts.get("blocks", ()) if name in here and not is_same(name)):
        names[name] = unused(name, {*here, *parts["blocks"], *names.values()})
    if names:
        rename_blocks(parts, names)
    for name, block in parts.get("blocks", {}).items():
        opened(data, ("blocks",)).setdefault(name, block)


def _items(data: Data) -> list[Path]:
    return [
        (section, name)
        for section in _SECTIONS
        for name in design_shape().child(section).long_form(data.get(section))
    ]


def _named(mention: Mention, items: set[Path]) -> set[Path]:
    found = {
        (section, name.parts[at]) for name in mention.names() for at, section in mention.sections(name.parts)
    }
    return items & found


def _uses(data: Data, design: Design) -> dict[Path, set[Path]]:
    """The items that each item, pipe, rule and equation names. An instance needs what its parts do."""
    items = set(_items(data))
    uses: dict[Path, set[Path]] = {}
    for mention in mentions(data):
        if (mention.site[0], mention.role) != ("equipment", "processes"):
            uses.setdefault(mention.site[:2], set()).update(_named(mention, items))
    made = (
        [(at, owner, entry) for at, owner, entry in design._from_blocks.listed] if design._from_blocks else []
    )
    for name in design.instances:
        lines = {
            (*at, listed_at(data, at).index(entry))
            for at, owner, entry in made
            if is_inside(f"{owner}/", name) and entry in listed_at(data, at)
        }
        needs = {item for site in (*parts_of(data, name), *lines) for item in uses.get(site, ())}
        is_gated = design.instances[name].option is not None
        shared = {
            item for item in needs if not is_inside(item[1], name) and not (is_gated and item[0] == "choices")
        }
        uses.setdefault(("instances", name), set()).update(shared)
    return uses


def _extract(data: Data, wanted: list[Path]) -> Data:
    parts: Data = {}
    for section, key in wanted:
        if section in NOUNS:
            put(parts, (section, key), value_at(data, (section, key)))
            if exists(data, ("layout", "items", key)):
                put(parts, ("layout", "items", key), value_at(data, ("layout", "items", key)))
        elif design_shape().child(section).kind == "named":
            put(parts, (section, key), value_at(data, (section, key)))
        else:
            opened(parts, (section,)).append(
                key if section == "qualities" else value_at(data, (section, key))
            )
    for name in parts.get("equipment", ()):
        changeovers = value_at(parts, ("equipment", name, "changeovers")) or []
        for position, pair in reversed(list(enumerate(changeovers))):
            if not {pair["from"], pair["to"]} <= set(parts.get("processes", ())):
                drop(parts, ("equipment", name, "changeovers", position))
    return parts


def _unpack(clip: Any) -> tuple[Design, list[Path]]:
    match clip:
        case {"copied": list(paths), "design": dict(parts)} if all(
            isinstance(path, list)
            and all(isinstance(key, str) for key in path)
            and _can_be_copied(tuple(path))
            for path in paths
        ):
            source = from_data(parts)
            return source, [item_path(source, tuple(path)) for path in paths]
    raise DesignError("The clipboard holds no part of a design.")


def _make_names_free(parts: Data, data: Data, copied: set[Path]) -> dict[Path, Path]:
    """Renames a clip's items where they clash. One that is only needed, and is there already, is shared."""
    present, here = set(_items(data)), names_beside(data, ("materials",))
    taken = {*here, *names_beside(parts, ("materials",))}
    new: dict[Path, Path] = {}
    for section, name in _items(parts):
        if owner_of(name, parts.get("instances", ())):
            continue
        new[section, name] = (section, name)
        if (
            section in NOUNS
            and (name in here or section == "instances" and any(is_inside(each, str(name)) for each in here))
            and ((section, name) in copied or (section, name) not in present)
        ):
            fresh = unused(str(name), {*taken, str(name)})
            taken.add(fresh)
            new[section, name] = (section, fresh)
    renamed = {old for old in new if new[old] != old}
    rename_items(parts, {old: str(new[old][1]) for old in renamed})
    rekey(parts.get("utilities", {}), {str(old[1]): str(new[old][1]) for old in renamed})
    return new | {item: item for item in _items(parts) if owner_of(item[1], parts.get("instances", ()))}


def _paste_part(parts: Data, data: Data, path: Path, into: Path) -> Path:
    """A nested choice or an option goes into `into` if that suits it, or else beside its original."""
    shape, key = design_shape(), path[-2]
    suits = bool(into) and shape.at((*into, key, "")) is shape.at(path)
    owner = into if suits else path[:-2]
    if not suits and not exists(data, owner):
        needed = "choice" if key == "options" else "process" if path[0] == "processes" else "frame"
        raise DesignError(f"Select the {needed} to paste {path[-1]} into.")
    if path[0] == "processes":
        follow(parts, path[:2], owner[:2])
    return add_entry(data, (*owner, key), str(path[-1]), value_at(parts, path))


def _merge(parts: Data, data: Data, items: list[Path], offset: tuple[float, float]) -> None:
    present = set(_items(data))
    for section, name in (item for item in items if item not in present):
        if section == "qualities":
            opened(data, (section,)).append(name)
            continue
        put(data, (section, name), value_at(parts, (section, name)))
        if section in NOUNS and (place := value_at(parts, ("layout", "items", name))):
            shifted = {
                axis: place[axis] + by
                for axis, by in zip("xy", offset, strict=True)
                if place.get(axis) is not None
            }
            put(data, ("layout", "items", name), place | shifted)
    for section in ("pipes", "rules", "equations"):
        if section in parts:
            opened(data, (section,)).extend(parts[section])
