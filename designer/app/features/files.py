"""New, Open and Save, and the drafts that keep work between them."""

import base64
import os
from pathlib import Path
from typing import Any

from designer.app.commands import command
from designer.app.keeping import disk, folders
from designer.app.keeping.desk import Desk, digest, is_in_use
from designer.app.keeping.drafts import BrowserShelf, Origin
from designer.app.keeping.recent import recent_files
from designer.app.keeping.reloading import carry_on, leave_behind
from designer.app.keeping.resuming import Arrival, arrive
from designer.app.workspace import Workspace
from designer.design import file
from designer.design.problems import DesignError
from designer.exchange.opening import open_bytes


def _local_desk(workspace: Workspace) -> Desk:
    if workspace.hosted:
        raise DesignError("On a class server, open a file by uploading it, and save one by downloading it.")
    return workspace.state(Desk)


@command("files.stored")
def stored(workspace: Workspace, texts: dict[str, str]) -> None:
    """The page hands over the drafts that its browser holds."""
    if isinstance(shelf := workspace.state(Desk).drafts.shelf, BrowserShelf):
        shelf.texts = texts


@command("files.start")
def start(workspace: Workspace, own: str | None = None, last: str | None = None) -> Arrival:
    desk = workspace.state(Desk)
    workspace.on_close(lambda: leave_behind(desk))
    try:
        arrival = arrive(desk, own, last)
        if own:
            carry_on(desk, own)
        return arrival
    finally:
        desk.tell()


@command("files.earlier")
def earlier(workspace: Workspace) -> dict[str, Any]:
    """Unsaved work that no tab has open, and the recent files."""
    drafts = [
        {
            "key": draft.key,
            "name": str(draft.data.get("name") or ""),
            "file": draft.origin.name,
            "time": draft.time,
        }
        for draft in workspace.state(Desk).drafts.newest_first()
        if draft.unsaved and not is_in_use(draft)
    ]
    paths = [] if workspace.hosted else recent_files()
    return {"drafts": drafts, "recent": [{"name": path.name, "path": str(path)} for path in paths]}


@command("files.restore")
def restore(workspace: Workspace, key: str) -> None:
    desk = workspace.state(Desk)
    if (draft := desk.drafts.get(key)) is None:
        raise DesignError("That work has since been opened, or discarded, in another tab.")
    desk.restore(draft)


@command("files.discard")
def discard(workspace: Workspace, key: str) -> None:
    workspace.state(Desk).drafts.discard(key)


@command("files.browse")
def browse(workspace: Workspace, folder: str | None = None) -> dict[str, Any]:
    """Starts beside the open file, or else beside the most recent one."""
    desk = _local_desk(workspace)
    known = [Path(desk.origin.source or ""), *recent_files()]
    beside = (path.parent for path in known if os.path.isfile(path) and not disk.is_shipped(path))
    shown = folders.absolute(folder) if folder else next(beside, Path.cwd())
    return folders.listing(shown) | {"suggested": disk.suggested_name(desk)}


@command("files.locate")
def locate(workspace: Workspace, folder: str, name: str) -> dict[str, Any]:
    """Where a name typed in a folder leads. It may be a whole path, in a file manager's quotes."""
    _local_desk(workspace)
    path = folders.absolute(Path(folder) / os.path.expanduser(name.strip().strip('"')))
    return {"name": path.name, "path": str(path), "folder": os.path.isdir(path)}


@command("files.open")
def open_path(workspace: Workspace, path: str) -> tuple[str, ...]:
    return disk.open_file(_local_desk(workspace), folders.absolute(path))


@command("files.upload")
def upload(workspace: Workspace, name: str, content: str) -> tuple[str, ...]:
    design, notes = workspace.compute(open_bytes, base64.b64decode(content), name)
    workspace.state(Desk).open(design, Origin(name=name, saved=digest(design)))
    return notes


@command("files.save")
def save(workspace: Workspace, path: str, overwrite: bool = False) -> dict[str, str]:
    outcome, target = disk.save_file(_local_desk(workspace), folders.absolute(path), overwrite)
    return {"outcome": outcome, "name": target.name, "path": str(target)}


@command("files.download")
def download(workspace: Workspace) -> dict[str, Any]:
    """Counts as saving, unless the design has a file of its own that is still out of date."""
    desk, design = workspace.state(Desk), workspace.design
    name = str(Path(disk.suggested_name(desk)).with_suffix(".yaml"))
    content = file.dumps(design).encode()
    if desk.origin.path is None or workspace.hosted:
        desk.mark_saved(design, name=name)
    return {"name": name, "content": content}
