"""Each tab's work, kept after every edit: on disk, or for a class server in the visitor's browser."""

import os
import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from pydantic import BaseModel, Field

from designer.app.keeping.folders import home
from designer.design.document import from_data, revise
from designer.design.file import loads, write_atomically
from designer.design.schema import Design

_KEY = re.compile(r"[0-9a-f]{32}")
_SAVED_ONES_KEPT = 12


class Origin(BaseModel, frozen=True):
    """Where a design came from. `path` is where Save writes, and `on_disk` a digest of what was there.

    `source` tells the same starting point again, and `saved` is a digest of the design as last saved.
    """

    name: str = ""
    path: str | None = None
    on_disk: str | None = None
    source: str | None = None
    saved: str | None = None


class Draft(BaseModel, frozen=True):
    """Holds the typed file beside the edited data, as merging the two would slow every edit."""

    key: str
    time: float
    unsaved: bool
    origin: Origin
    typed: str = Field(repr=False)
    data: dict[str, Any] = Field(repr=False)

    def design(self) -> Design:
        return revise(loads(self.typed), self.data, is_whole=True) if self.typed else from_data(self.data)


def new_key() -> str:
    return secrets.token_hex(16)


class DiskShelf:
    def __init__(self) -> None:
        self.folder = home() / "drafts"

    def keys(self) -> list[str]:
        return [path.stem for path in self.folder.glob("*.json")]

    def read(self, key: str) -> bytes:
        return (self.folder / f"{key}.json").read_bytes()

    def write(self, key: str, text: str | None) -> None:
        if text is None:
            (self.folder / f"{key}.json").unlink(missing_ok=True)
        else:
            os.makedirs(self.folder, mode=0o700, exist_ok=True)
            write_atomically(self.folder / f"{key}.json", text.encode())


class BrowserShelf:
    """A copy of what the page has in its own storage. The page is told of each change."""

    def __init__(self, emit: Callable[[str, Any], None]) -> None:
        self.texts: dict[str, str] = {}
        self._emit = emit

    def keys(self) -> list[str]:
        return list(self.texts)

    def read(self, key: str) -> str:
        return self.texts.get(key, "")

    def write(self, key: str, text: str | None) -> None:
        self.texts[key] = text or ""
        self._emit("files.keep", {"key": key, "text": text})


class Drafts:
    def __init__(self, shelf: DiskShelf | BrowserShelf) -> None:
        self.shelf = shelf

    def get(self, key: str | None) -> Draft | None:
        with suppress(OSError, ValueError):
            if (
                key
                and _KEY.fullmatch(key)
                and (draft := Draft.model_validate_json(self.shelf.read(key))).key == key
            ):
                return draft
        return None

    def newest_first(self) -> list[Draft]:
        return sorted(filter(None, map(self.get, self.shelf.keys())), key=lambda draft: -draft.time)

    def put(self, draft: Draft) -> None:
        self.shelf.write(draft.key, draft.model_dump_json())

    def discard(self, key: str) -> None:
        with suppress(OSError):
            if _KEY.fullmatch(key):
                self.shelf.write(key, None)

    def tidy(self) -> None:
        """A draft with no unsaved change only serves a reload. The others stay until they are discarded."""
        for draft in [draft for draft in self.newest_first() if not draft.unsaved][_SAVED_ONES_KEPT:]:
            self.discard(draft.key)
