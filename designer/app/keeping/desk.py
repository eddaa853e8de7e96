"""The document on one visitor's desk: where it came from, whether it is saved, and its draft."""

import hashlib
import time
from typing import Any
from weakref import WeakSet

from designer.app.keeping.drafts import BrowserShelf, DiskShelf, Draft, Drafts, Origin, new_key
from designer.app.workspace import Change, Workspace
from designer.design.problems import DesignError
from designer.design.schema import Design

_DESKS: WeakSet["Desk"] = WeakSet()


def digest(content: bytes | Design) -> str:
    return hashlib.sha256(
        content if isinstance(content, bytes) else ascii(content._written).encode()
    ).hexdigest()


class Desk:
    """Every design that is opened gets a draft key of its own, so no tab ever writes over another's work."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.drafts = Drafts(BrowserShelf(workspace.emit) if workspace.hosted else DiskShelf())
        self.key = new_key()
        self.origin = Origin(saved=digest(workspace.design), source=digest(workspace.design))
        self.unsaved = False
        self._arriving = Origin()
        self._told: dict[str, Any] = {}
        self._is_kept = True
        workspace.on_change(self._follow)
        _DESKS.add(self)

    def open(self, design: Design, origin: Origin) -> None:
        with self.workspace.lock:
            self._arriving = origin
            self.workspace.open(design)

    def restore(self, draft: Draft) -> None:
        """Takes a draft over, or makes a copy of one that another tab is still working on."""
        self.open(draft.design(), draft.origin)
        self.release(draft)

    def release(self, draft: Draft) -> None:
        if self._is_kept and not is_in_use(draft):
            self.drafts.discard(draft.key)

    def mark_saved(self, design: Design, **origin: str | None) -> None:
        self.origin = self.origin.model_copy(update={"saved": digest(design), **origin})
        self.keep()

    def keep(self) -> None:
        design = self.workspace.design
        self.unsaved = digest(design) != self.origin.saved
        draft = Draft.model_construct(
            key=self.key,
            time=time.time(),
            unsaved=self.unsaved,
            origin=self.origin,
            typed=design._source.text,
            data=design._standing_alone(design._written),
        )
        try:
            self.drafts.put(draft)
            self._is_kept = True
        except (DesignError, OSError):
            self._is_kept = False
        self.tell()

    def tell(self) -> None:
        status = {
            "key": self.key,
            "name": self.origin.name,
            "path": self.origin.path,
            "unsaved": self.unsaved,
            "kept": self._is_kept,
        }
        if status != self._told:
            self._told = status
            self.workspace.emit("files.status", status)

    def _follow(self, change: Change) -> None:
        if change.kind == "open":
            if not self.unsaved:
                self.drafts.discard(self.key)
            # What another feature opens, such as an import, is in no file yet.
            self.key, self.origin, self._arriving = new_key(), self._arriving, Origin()
        elif change.kind == "place" and not self.unsaved:
            self.origin = self.origin.model_copy(update={"saved": digest(change.after)})
        self.keep()


def desk_with(key: str) -> Desk | None:
    return next((desk for desk in _DESKS.copy() if desk.key == key), None)


def is_in_use(draft: Draft) -> bool:
    desk = desk_with(draft.key)
    return desk is not None and not desk.workspace.closed
