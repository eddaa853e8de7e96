"""Making, placing, opening, joining and sharing blocks."""

import base64
from typing import Any

from designer.app.commands import command
from designer.app.drawing import in_scope, scope_of
from designer.app.features.editing import as_paths
from designer.app.keeping import block_shelf
from designer.app.workspace import Workspace
from designer.design import edits, file
from designer.design.blocks.paths import inside, local, owner_of
from designer.design.edits import block_files, blocks
from designer.design.edits.naming import item_path
from designer.design.edits.placing import Point, with_places
from designer.design.edits.pooling import with_mixtures_carried
from designer.design.labels import label_of
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.design.written import value_at

_PORT_DISTANCE, _PORT_SPACING = 190, 100


@command("blocks.open")
def open_block(workspace: Workspace, instance: str) -> None:
    workspace.opened_block = instance


@command("blocks.shelves", background=True)
def shelves(workspace: Workspace) -> list[dict[str, str]]:
    return [
        {"shelf": shelf, "name": name, "hint": source.blocks[name].get("notes", "")}
        for shelf, sources in _shelves(workspace).items()
        for name, source in sources.items()
    ]


def _shelves(workspace: Workspace) -> dict[str, dict[str, Design]]:
    return {"kept": {} if workspace.hosted else block_shelf.kept(), "library": block_shelf.library()}


@command("blocks.make")
def make(workspace: Workspace, paths: list[list[Any]], name: str) -> Path:
    design, path = blocks.make_block(workspace.design, as_paths(paths), name)
    workspace.edit(f"Make the block {name.strip()}", design)
    return path


@command("blocks.place")
def place(workspace: Workspace, shelf: str, name: str, at: Point, into: Path = ()) -> dict[str, Any]:
    """`shelf` is "design", "kept" or "library"; or "file", and `name` is then its content."""
    if shelf == "file":
        source = workspace.compute(file.loads, base64.b64decode(name))
    elif shelf == "design" and name in workspace.design.blocks:
        source = block_files.alone(workspace.design, name)
    elif name in (on_shelf := _shelves(workspace).get(shelf, {})):
        source = on_shelf[name]
    else:
        raise DesignError(f"The palette no longer has the block {name}.")
    design, path, ports = block_files.place(workspace.design, source)
    design, names = in_scope(workspace, design)
    instance = names.get(path, str(path[1]))
    design = _with_ports_beside(
        blocks.with_ports_joined(design, instance, ports), workspace.design, instance, at
    )
    if into:
        design = edits.move_into(design, [("instances", instance)], tuple(into))
    workspace.edit(f"Add {instance}", design)
    return {"path": ("instances", instance), "note": block_files.differences(design, source)}


def _with_ports_beside(design: Design, before: Design, instance: str, at: Point) -> Design:
    places: dict[Path, Point | None] = {("instances", instance): at}
    new = {
        port: name for port, name in design.instances[instance].ports.items() if name not in before.materials
    }
    taken = blocks.ports_for(design, instance, "inputs")
    for side in (-1, 1):
        names = [name for port, name in new.items() if (port in taken) == (side < 0)]
        for index, name in enumerate(names):
            down = _PORT_SPACING * (index - (len(names) - 1) / 2)
            places["materials", name] = (at[0] + side * _PORT_DISTANCE, at[1] + down)
    return with_places(design, places)


@command("blocks.ports")
def ports(workspace: Workspace, instance: str, side: str) -> list[str]:
    item_path(workspace.design, ("instances", instance))
    return blocks.ports_for(workspace.design, instance, side)


@command("blocks.join")
def join(workspace: Workspace, instance: str, port: str, material: str) -> None:
    joined = with_mixtures_carried(workspace.design, blocks.join(workspace.design, instance, port, material))
    workspace.edit(f"Join {port} of {instance} to {material}", joined)


@command("blocks.port")
def set_port(workspace: Workspace, material: str) -> None:
    """A material of the open block becomes a port, and one at a port comes inside."""
    design, scope = workspace.design, scope_of(workspace)
    joined = {name: port for port, name in design.instances[scope].ports.items()}
    port, is_port = joined.get(material) or local(material, scope), material not in joined
    label = f"Make {port} a port" if is_port else f"Close the port {port}"
    workspace.opened_block = ""  # the material outside is not drawn in here
    try:
        workspace.edit(label, blocks.with_port(design, scope, port, is_port))
    finally:
        workspace.opened_block = scope


@command("blocks.parameter")
def make_parameter(workspace: Workspace, path: Path) -> Path:
    """A number inside a block gets a name, so that each instance can have its own."""
    design, path = workspace.design, tuple(path)
    owner, value = owner_of(path[1], design.instances), value_at(design._written, path)
    if value is None:
        raise DesignError("Type the number first.")
    words = label_of(path, design.kind).replace(inside(owner), "")
    name = edits.fresh_name(design, inside(owner, words))
    workspace.edit(
        f"Make {words} a parameter",
        edits.set_values(design, {("parameters", name): value, path: spell([name])}),
    )
    return ("parameters", name)


@command("blocks.rename")
def rename(workspace: Workspace, block: str, name: str) -> None:
    workspace.edit(f"Rename the block {block}", blocks.rename_block(workspace.design, block, name))


@command("blocks.write_out")
def write_out(workspace: Workspace, instance: str) -> list[Path]:
    design, paths = blocks.write_out(workspace.design, instance)
    workspace.edit(f"Write out {instance}", design)
    return [path for path in paths if path[0] not in ("parameters", "variables")]


@command("blocks.file")
def as_file(workspace: Workspace, block: str) -> dict[str, Any]:
    stem = file.stem_for(block, "Block")
    return {
        "name": f"{stem}.block.yaml",
        "content": file.dumps(block_files.alone(workspace.design, block)).encode(),
    }


@command("blocks.keep")
def keep(workspace: Workspace, block: str, is_kept: bool = True) -> None:
    if workspace.hosted:
        raise DesignError("A class server keeps no blocks. Save the block as a file instead.")
    if is_kept:
        block_shelf.keep(block_files.alone(workspace.design, block))
    else:
        block_shelf.forget(block)
