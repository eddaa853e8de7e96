"""The edits that every view shares, and their history."""

from typing import Any

from designer.app.commands import command
from designer.app.drawing import draw, refuse_guests
from designer.app.keeping.reloading import Restorer, kept_over_reload
from designer.app.workspace import Workspace
from designer.design import edits, file
from designer.design.edits.chemistry import with_formula_by_name
from designer.design.edits.naming import renamed_path
from designer.design.edits.placing import Point, with_places
from designer.design.labels import label_of
from designer.design.messages import item_name, setting_name, split_item
from designer.design.problems import Path
from designer.design.written import value_at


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


@command("let_solver_choose")
def let_solver_choose(workspace: Workspace, path: Path) -> None:
    """A given size or count becomes the top of a range from nothing. A lone unit gets room for a second."""
    path, design = tuple(path), workspace.design
    given = value_at(design._written, path)
    if isinstance(given, dict):
        return
    if path[-1] == "count":
        ends = {"min": 0, "max": 2 if given in (None, 0, 1) else given}
    else:
        ends = {"min": 0, "max": given} if given else {"min": 0}
    workspace.edit(f"Let the solver choose {label_of(path)}", edits.set_value(design, path, ends))


@command("rename")
def rename(workspace: Workspace, path: Path, name: str) -> Path:
    old, new = tuple(path), renamed_path(workspace.design, tuple(path), name)
    renamed = edits.rename(workspace.design, old, name)
    if old[0] == "components":
        renamed = with_formula_by_name(renamed, str(new[1]))
    workspace.edit(f"Rename {old[-1]} to {new[-1]}", renamed, moved=(old, new))
    return new


@command("consequences")
def consequences(workspace: Workspace, paths: list[list[Any]]) -> dict[str, Any]:
    targets = as_paths(paths)
    refuse_guests(workspace, targets)
    return {"what": named(targets), "also": edits.consequences(workspace.design, *targets)}


@command("remove")
def remove(workspace: Workspace, paths: list[list[Any]]) -> None:
    targets = as_paths(paths)
    workspace.edit(f"Delete {named(targets)}", edits.remove(workspace.design, *targets))


@command("add_choice")
def add_choice(workspace: Workspace, owner: Path = (), at: Point | None = None) -> Path:
    design, path = edits.add_choice(workspace.design, tuple(owner))
    design = with_places(design, {path: at}) if at else design
    return draw(workspace, f"Add the choice {item_name(path)}", design, path)[0]


@command("add_option")
def add_option(workspace: Workspace, choice: Path) -> Path:
    design, path = edits.add_option(workspace.design, tuple(choice))
    workspace.edit(f"Add the option {item_name(path)}", design)
    return path


@command("open_text")
def open_text(workspace: Workspace, text: str) -> None:
    workspace.open(workspace.compute(file.loads, text))


@kept_over_reload
def keep_history(workspace: Workspace) -> Restorer:
    history = workspace.history.copy()

    def restore(successor: Workspace) -> None:
        successor.history = history
        # The page hears what can be undone along with the design.
        successor.place(successor.design)

    return restore


command("undo")(Workspace.undo)
command("redo")(Workspace.redo)
