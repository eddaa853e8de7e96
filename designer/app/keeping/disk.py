"""Opening and saving real files, without ever overwriting something unseen."""

import os
import re
import threading
from pathlib import Path
from typing import Literal

from designer.app.keeping.desk import Desk, digest
from designer.app.keeping.drafts import Origin
from designer.app.keeping.folders import absolute
from designer.app.keeping.recent import remember
from designer.design import file
from designer.design.problems import DesignError
from designer.exchange.opening import is_foreign, open_any
from designer.resources import EXAMPLES, TEMPLATES

Outcome = Literal["saved", "exists", "changed"]

# Two tabs must not both find the file unchanged and then both write it.
_SAVING = threading.Lock()


def open_file(desk: Desk, path: Path) -> tuple[str, ...]:
    """Returns what could not be carried over. A broken file raises, and leaves the desk as it was."""
    on_disk = digest_on_disk(path)
    design, notes = open_any(path)
    writable = not (is_foreign(path) or is_shipped(path) or desk.workspace.hosted)
    origin = Origin(
        name=path.name,
        path=str(path) if writable else None,
        on_disk=on_disk,
        source=None if desk.workspace.hosted else str(path),
        saved=digest(design),
    )
    desk.open(design, origin)
    if not desk.workspace.hosted:
        remember(path)
    return notes


def save_file(desk: Desk, wanted: Path, overwrite: bool) -> tuple[Outcome, Path]:
    """Unless told to overwrite, stops at a file that is not the one opened, or is no longer the same."""
    if os.path.isdir(wanted):
        raise DesignError(f"{wanted} is a folder. Give the file a name.")
    is_named = str(wanted) == desk.origin.path or wanted.suffix.lower() in file.DESIGN_SUFFIXES
    path = wanted if is_named else absolute(f"{wanted}.yaml")
    design = desk.workspace.design
    with _SAVING:
        found, is_own = digest_on_disk(path), str(path) == desk.origin.path
        if found is not None and is_shipped(path):
            raise DesignError(f"{path.name} comes with the app, and stays as it is. Save under another name.")
        if found is not None and not overwrite and not (is_own and found == desk.origin.on_disk):
            return "changed" if is_own else "exists", path
        file.save(design, path)
        desk.mark_saved(
            design, name=path.name, path=str(path), source=str(path), on_disk=digest_on_disk(path)
        )
    remember(path)
    return "saved", path


def digest_on_disk(path: Path) -> str | None:
    return digest(file.read_bytes(path)) if os.path.isfile(path) else None


def is_shipped(path: Path) -> bool:
    return any(path.is_relative_to(folder.resolve()) for folder in (EXAMPLES, TEMPLATES))


def suggested_name(desk: Desk) -> str:
    given = Path(desk.origin.name)
    if given.suffix.lower() in file.DESIGN_SUFFIXES:
        return given.name
    stem = re.sub(r"[^-\w]+", "-", given.stem or desk.workspace.design.name).strip("-")
    return f"{stem[:80] or 'design'}.yaml"
