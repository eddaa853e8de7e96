"""The names of a placed block's parts, such as K1/Cooler."""

from collections.abc import Callable, Collection, Iterator, Mapping

from designer.design.mentions import Mention, mentions
from designer.design.problems import Path
from designer.design.syntax import Name
from designer.design.written import Data, rekey

OWNED = ("parameters", "materials", "equipment", "processes", "instances", "choices", "variables")
"""The sections in which a block has items of its own. All other names are the design's."""
LISTS = ("pipes", "equations", "rules")

Renaming = Callable[[str, str], str | None]


def inside(instance: str, name: object = "") -> str:
    return f"{instance}/{name}" if instance else str(name)


def is_inside(name: object, instance: str) -> bool:
    return str(name).startswith(inside(instance))


def local(name: object, instance: str) -> str:
    return str(name).removeprefix(inside(instance))


def owner_of(name: object, instances: Collection[str]) -> str:
    """The innermost instance that a name lies in, or ""."""
    path = str(name)
    while path := path.rpartition("/")[0]:
        if path in instances:
            break
    return path


def parts_of(data: Data, instance: str) -> Iterator[Path]:
    for section in OWNED:
        yield from ((section, name) for name in data.get(section, ()) if is_inside(name, instance))


def named_in(data: Data) -> Iterator[tuple[Mention, str, str]]:
    """Each mention, with every section and name that it may mean."""
    for mention in mentions(data):
        for name in mention.names():
            for place, section in mention.sections(name.parts):
                yield mention, section, name.parts[place]


def rename_all(data: Data, renaming: Renaming) -> None:
    """Renames items and their mentions in place. No new name may also be an old one."""
    for mention in mentions(data):

        def respell(name: Name, mention: Mention = mention) -> str | None:
            parts = list(name.parts)
            for place, section in mention.sections(name.parts):
                parts[place] = renaming(section, name.parts[place]) or parts[place]
            return None if tuple(parts) == name.parts else mention.spelled(tuple(parts))

        mention.rewrite(respell)
    for section in OWNED:
        if items := data.get(section):
            rekey(items, {name: renaming(section, name) or name for name in items})


def rename_items(data: Data, names: Mapping[Path, str]) -> None:
    """The parts of an instance go with it."""
    instances = {str(path[1]): new for path, new in names.items() if path[0] == "instances"}

    def renaming(section: str, name: str) -> str | None:
        if (section, name) in names:
            return names[section, name]
        owner = owner_of(name, instances) if section in OWNED else ""
        return inside(instances[owner], local(name, owner)) if owner else None

    rename_all(data, renaming)


def rename_blocks(data: Data, names: dict[str, str]) -> None:
    for holder in (data, *data["blocks"].values()):
        for instance in holder.get("instances", {}).values():
            instance["block"] = names.get(instance["block"], instance["block"])
    rekey(data["blocks"], names)


def blocks_used(data: Data, blocks: Data) -> list[str]:
    """Those that a document places, and those inside them."""
    found: list[str] = []
    holders = [data]
    for holder in holders:  # the list grows with each block that is found
        for instance in holder.get("instances", {}).values():
            if instance["block"] not in found:
                found.append(instance["block"])
                holders.append(blocks[instance["block"]])
    return found
