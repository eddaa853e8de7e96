"""A block on its own is a design that places it once, and holds whatever else the block needs."""

from designer.design.blocks.paths import owner_of
from designer.design.blocks.refusing import ports_of
from designer.design.document import from_data, revise
from designer.design.edits.blocks import first_name, free_path
from designer.design.edits.copying import copy, paste
from designer.design.messages import listed
from designer.design.problems import DesignError, Path
from designer.design.schema import Design

_SETTING = ("time", "economics")


def alone(design: Design, block: str) -> Design:
    data = design._editable()
    name = free_path(data, "alone")
    data["instances"] = data.get("instances", {}) | {name: {"block": block}}
    clip = copy(revise(design, data), [("instances", name)])["design"]
    parameters = {
        key: value for key, value in clip.pop("parameters", {}).items() if not owner_of(key, [name])
    }
    clip |= {"instances": {first_name(block): {"block": block}}} | (
        {"parameters": parameters} if parameters else {}
    )
    return from_data({key: data[key] for key in _SETTING if key in data} | clip)


def block_in(source: Design) -> str:
    """That of the first instance."""
    for name, instance in source.instances.items():
        if not owner_of(name, source.instances):
            return instance.block
    raise DesignError("This file has no block in it. Open it as a design, or make a block of part of it.")


def place(design: Design, source: Design) -> tuple[Design, Path, list[str]]:
    """Also returns the instance, and its ports. An empty design takes the source's units and time."""
    kind = block_in(source)
    if not design.materials and not design.processes:
        given = {key: value for key, value in source._editable().items() if key in ("units", *_SETTING)}
        design = revise(design, given | design._editable())
    placed, (path,) = paste(design, copy(alone(source, kind), [("instances", first_name(kind))]))
    return placed, path, ports_of(source.blocks[kind])


def differences(design: Design, source: Design) -> str:
    """What may give a block's plain numbers another meaning in a design."""
    theirs, ours = (each.units.model_dump(exclude={"notes"}) for each in (source, design))
    units = [unit for key, unit in theirs.items() if unit and unit != ours[key]]
    notes = [f"Its numbers are in {listed(units)}, and are not converted."] if units else []
    if source.economics and not design.economics:
        notes.append("Its capital is paid once, unless you count money by the year.")
    return " ".join(notes)
