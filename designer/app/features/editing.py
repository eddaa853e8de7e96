"""The edits that every view shares, and their history."""

from typing import Any

from designer.app.commands import command
from designer.app.workspace import Workspace
from designer.design import edits, file
from designer.design.messages import item_name, setting_name, split_item
from designer.design.problems import Path


def named(paths: list[Path]) -> str:
    """What an edit's label calls the things that it acts on."""
    if len(paths) != 1:
        return f"{len(paths)} items"
    item, rest = split_item(paths[0])
    if rest[:1] in (("inputs",), ("outputs",)) and len(rest) == 2:
        return f"the stream of {rest[1]} {'to' if rest[0] == 'inputs' else 'from'} {item}"
    return setting_name(paths[0])


def as_paths(paths: list[list[Any]]) -> list[Path]:
    return [tuple(path) for path in paths]


@command("set_value")
def set_value(workspace: Workspace, path: Path, value: Any = None, label: str | None = None) -> None:
    label = label or f"{'Clear' if value is None else 'Set'} {setting_name(tuple(path))}"
    workspace.edit(label, edits.set_value(workspace.design, tuple(path), value))


@command("rename")
def rename(workspace: Workspace, path: Path, name: str) -> Path:
    old, new = tuple(path), (*path[:-1], name.strip())
    renamed = edits.rename(workspace.design, old, name)
    workspace.edit(f"Rename {old[-1]} to {new[-1]}", renamed, moved=(old, new))
    return new


@command("consequences")
def consequences(workspace: Workspace, paths: list[list[Any]]) -> dict[str, Any]:
    targets = as_paths(paths)
    return {"what": named(targets), "also": edits.consequences(workspace.design, *targets)}


@command("remove")
def remove(workspace: Workspace, paths: list[list[Any]]) -> None:
    targets = as_paths(paths)
    workspace.edit(f"Delete {named(targets)}", edits.remove(workspace.design, *targets))


@command("add_choice")
def add_choice(workspace: Workspace, owner: Path = ()) -> Path:
    design, path = edits.add_choice(workspace.design, tuple(owner))
    workspace.edit(f"Add the choice {item_name(path)}", design)
    return path


@command("add_option")
def add_option(workspace: Workspace, choice: Path) -> Path:
    design, path = edits.add_option(workspace.design, tuple(choice))
    workspace.edit(f"Add the option {item_name(path)}", design)
    return path


@command("open_text")
def open_text(workspace: Workspace, text: str) -> None:
    workspace.open(workspace.compute(file.loads, text))


command("undo")(Workspace.undo)
command("redo")(Workspace.redo)
