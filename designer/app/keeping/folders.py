"""The app's own folder, and the user's folders as the Open and Save dialogs list them."""

import os
from pathlib import Path
from typing import Any

import platformdirs

from designer.design.file import DESIGN_SUFFIXES
from designer.design.problems import DesignError

_MOST_LISTED = 2000


def home() -> Path:
    """Where drafts and the list of recent files are kept."""
    return Path(
        os.environ.get("DESIGNER_HOME") or platformdirs.user_data_dir("superstructure-designer", False)
    )


def absolute(path: str | os.PathLike[str]) -> Path:
    try:
        return Path(os.path.realpath(os.path.expanduser(path)))
    except (OSError, ValueError):
        raise DesignError(f"'{os.fspath(path)}' is not a name that a file can have.") from None


def listing(folder: Path) -> dict[str, Any]:
    """The folders and the designs in a folder, and the way up from it."""
    try:
        with os.scandir(folder) as found:
            entries = [
                {"name": entry.name, "path": entry.path, "folder": os.path.isdir(entry)}
                for entry in found
                if _is_shown(entry)
            ]
    except OSError as error:
        raise DesignError(
            f"The folder {folder} cannot be opened: {(error.strerror or '').lower()}."
        ) from None
    entries.sort(key=lambda entry: (not entry["folder"], str(entry["name"]).casefold()))
    places = {
        "Home": Path.home(),
        "Documents": platformdirs.user_documents_path(),
        "Working folder": Path.cwd(),
    }
    return {
        "path": str(folder),
        "trail": [
            {"name": step.name or str(step), "path": str(step)}
            for step in [*reversed(folder.parents), folder]
        ],
        "entries": entries[:_MOST_LISTED],
        "unlisted": max(0, len(entries) - _MOST_LISTED),
        "places": [{"name": name, "path": str(path)} for name, path in places.items() if path.is_dir()],
    }


def _is_shown(entry: os.DirEntry[str]) -> bool:
    is_design = entry.name.lower().endswith((*DESIGN_SUFFIXES, ".pgsx"))
    return entry.name.isprintable() and not entry.name.startswith(".") and (is_design or os.path.isdir(entry))
