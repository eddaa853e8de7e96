"""What is added to the drawing goes into the block that is open, if one is."""

from designer.app.workspace import Workspace
from designer.design.blocks.paths import OWNED, inside, is_inside, local, owner_of, rename_items
from designer.design.document import revise
from designer.design.edits.naming import names_beside, unused
from designer.design.problems import DesignError, Path
from designer.design.schema import Design


def scope_of(workspace: Workspace) -> str:
    return workspace.opened_block if workspace.opened_block in workspace.design.instances else ""


def draw(workspace: Workspace, label: str, design: Design, *paths: Path) -> list[Path]:
    """An edit that may add items. Returns where `paths` stand afterwards."""
    design, names = in_scope(workspace, design)
    workspace.edit(label, design)
    return [(path[0], names[path[:2]], *path[2:]) if path[:2] in names else path for path in paths]


def in_scope(workspace: Workspace, design: Design) -> tuple[Design, dict[Path, str]]:
    scope, before, names = scope_of(workspace), workspace.design, dict[Path, str]()
    if not before.instances:
        return design, names
    data = design._editable()
    taken = set(names_beside(data, ("materials",)))
    for section in OWNED:
        for name in (name for name in data.get(section, ()) if name not in getattr(before, section)):
            owner = owner_of(name, design.instances)
            if owner != scope and (not owner or owner in before.instances):
                names[section, name] = unused(inside(scope, local(name, owner)), taken)
                taken.add(names[section, name])
    if not names:
        return design, names
    rename_items(data, names)
    return revise(design, data), names


def refuse_guests(workspace: Workspace, paths: list[Path]) -> None:
    """Inside a block, what lies outside it is only shown."""
    if scope := scope_of(workspace):
        for path in paths:
            if len(path) == 2 and path[0] in ("materials", "equipment") and not is_inside(path[1], scope):
                raise DesignError(f"{path[1]} lies outside {scope}. Leave the block to delete it.")
