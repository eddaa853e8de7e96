"""The canvas's captions, and its gestures, each of which is one step of the history."""

from typing import Any

from designer.app.answers.on_show import answers
from designer.app.commands import command, on_start
from designer.app.drawing import draw
from designer.app.features.editing import as_paths, named
from designer.app.palette import add_from_palette, connect_sharing, palette
from designer.app.workspace import Workspace
from designer.charts.blocks import block_captions
from designer.charts.captions import captions
from designer.charts.phrases import totals_note
from designer.design import edits
from designer.design.edits.placing import Point, with_folded, with_places
from designer.design.messages import item_name
from designer.design.problems import Path

Paths = list[list[Any]]
Places = list[tuple[Path, Point | None]]

_ITEMS = ("materials", "processes", "equipment")
_IN_EVERY_CAPTION = ("units", "time", "parameters", "pipes")


@on_start
def keep_captioned(workspace: Workspace) -> None:
    """Follows each change with the captions of the items that it touched. The canvas then draws."""
    told: dict[str, Any] = {}

    def tell(_change: object = None) -> None:
        nonlocal told
        before, told = told, workspace.design._written
        if any(before.get(key) != told.get(key) for key in _IN_EVERY_CAPTION):
            before = {}
        changed = set()
        for section in _ITEMS:
            old, new = before.get(section) or {}, told.get(section) or {}
            changed |= {str(name) for name, item in new.items() if name not in old or old[name] != item}
        said = captions(workspace.design, None, changed) | block_captions(workspace.design, None, {})
        workspace.emit("canvas.captions", list(said.items()))

    with workspace.lock:
        workspace.on_change(tell)
        tell()


@command("canvas.answer", background=True)
def answer(workspace: Workspace) -> dict[str, Any] | None:
    shown = answers(workspace).shown
    if shown is None or not shown.result.has_design:
        return None
    said = captions(shown.design, shown.result)
    said |= block_captions(shown.design, shown.result, said)
    return {"captions": list(said.items()), "note": totals_note(shown.design)}


def _by_path(places: Places) -> dict[Path, Point | None]:
    return {tuple(path): point for path, point in places}


@command("canvas.palette")
def offered(_workspace: Workspace) -> list[dict[str, Any]]:
    return palette()


@command("canvas.add")
def add(workspace: Workspace, label: str, at: Point, into: Path = ()) -> Path:
    design, path = add_from_palette(workspace.design, label, *at)
    if into:
        design = edits.move_into(design, [path], tuple(into))
    return draw(workspace, f"Add {path[1]}", design, path)[0]


@command("canvas.connect")
def connect(workspace: Workspace, source: Path, target: Path) -> Path:
    source, target = tuple(source), tuple(target)
    design, path = connect_sharing(workspace.design, source, target)
    return draw(workspace, f"Connect {item_name(source)} to {item_name(target)}", design, path)[0]


@command("canvas.extend")
def extend(workspace: Workspace, start: Path, label: str, at: Point, upstream: bool) -> Path:
    """Adds an item at the loose end of a new stream."""
    design, path = add_from_palette(workspace.design, label, *at)
    ends = (path, tuple(start)) if upstream else (tuple(start), path)
    return draw(workspace, f"Add {path[1]}", connect_sharing(design, *ends)[0], path)[0]


@command("canvas.move")
def move(workspace: Workspace, paths: Paths, places: Places, verb: str = "Move") -> None:
    workspace.edit(f"{verb} {named(as_paths(paths))}", with_places(workspace.design, _by_path(places)))


@command("canvas.reframe")
def reframe(workspace: Workspace, paths: Paths, places: Places, into: Path) -> None:
    moved, option = as_paths(paths), tuple(into)
    design = edits.move_into(with_places(workspace.design, _by_path(places)), moved, option)
    where = f"into {item_name(option)}" if option else "out of the frames"
    workspace.edit(f"Move {named(moved)} {where}", design)


@command("canvas.place")
def place(workspace: Workspace, places: Places) -> None:
    workspace.place(with_places(workspace.design, _by_path(places)))


@command("canvas.fold")
def fold(workspace: Workspace, paths: Paths, folded: bool) -> None:
    frames = as_paths(paths)
    label = f"{'Fold' if folded else 'Unfold'} {named(frames)}"
    workspace.edit(label, with_folded(workspace.design, frames, folded))


@command("canvas.alternatives")
def alternatives(workspace: Workspace, paths: Paths) -> Path:
    design, path = edits.make_alternatives(workspace.design, as_paths(paths))
    workspace.edit("Make alternatives", design)
    return path


@command("canvas.copy")
def copy(workspace: Workspace, paths: Paths) -> dict[str, Any]:
    return edits.copy(workspace.design, as_paths(paths))


@command("canvas.paste")
def paste(workspace: Workspace, clip: Any, into: Path, offset: Point) -> list[Path]:
    design, paths = edits.paste(workspace.design, clip, tuple(into), offset)
    return draw(workspace, f"Paste {named(paths)}", design, *paths)


@command("canvas.duplicate")
def duplicate(workspace: Workspace, paths: Paths, offset: Point) -> list[Path]:
    design, copies = edits.duplicate(workspace.design, as_paths(paths), offset)
    return draw(workspace, f"Duplicate {named(as_paths(paths))}", design, *copies)
