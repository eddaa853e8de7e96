"""The files that were opened or saved last."""

import json
import os
from contextlib import suppress
from pathlib import Path

from designer.app.keeping.folders import home
from designer.design.file import write_atomically

_KEPT = 10


def recent_files() -> list[Path]:
    try:
        paths = [Path(text) for text in json.loads((home() / "recent.json").read_bytes())]
    except (OSError, ValueError, TypeError):
        return []
    return [path for path in paths if os.path.isfile(path)]


def remember(path: Path) -> None:
    paths = list(dict.fromkeys([path, *recent_files()]))[:_KEPT]
    # The list is a convenience, and must never be why an open or a save fails.
    with suppress(OSError, ValueError):
        home().mkdir(parents=True, exist_ok=True)
        write_atomically(home() / "recent.json", json.dumps([str(each) for each in paths]).encode())
