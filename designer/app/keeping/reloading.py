"""What a tab had beside its design, held in memory for the page that takes its place after a reload."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from designer.app.keeping.desk import Desk, desk_with, digest
from designer.app.workspace import Workspace

Restorer = Callable[[Workspace], None]
Keeper = TypeVar("Keeper", bound=Callable[[Workspace], Restorer])

_MOST_ON_DESKTOP = 12
_MOST_HOSTED, _SECONDS_HOSTED = 200, 15 * 60
_KEEPERS: list[Callable[[Workspace], Restorer]] = []


def kept_over_reload(keeper: Keeper) -> Keeper:
    """`keeper(workspace)` gives a function that puts a feature's state into another workspace.

    That function should hold what it needs, and not the old workspace, which is let go.
    """
    _KEEPERS.append(keeper)
    return keeper


@dataclass(frozen=True)
class _Left:
    design: str
    restorers: list[Restorer]
    time: float

    @classmethod
    def by(cls, workspace: Workspace) -> "_Left":
        with workspace.lock:
            return cls(digest(workspace.design), [keep(workspace) for keep in _KEEPERS], time.monotonic())


_LEFT: dict[str, _Left] = {}
_lock = threading.Lock()


def leave_behind(desk: Desk) -> None:
    left, is_hosted = _Left.by(desk.workspace), desk.workspace.hosted
    with _lock:
        _LEFT[desk.key] = left
        for age, (key, each) in enumerate(reversed(list(_LEFT.items()))):
            is_old = is_hosted and left.time - each.time > _SECONDS_HOSTED
            if is_old or age >= (_MOST_HOSTED if is_hosted else _MOST_ON_DESKTOP):
                del _LEFT[key]


def carry_on(desk: Desk, key: str) -> None:
    """Takes up what the tab with this draft had, if it was on the design that is open now.

    That tab may not have been seen to leave yet, or may have been duplicated.
    """
    workspace, earlier = desk.workspace, desk_with(key)
    with _lock:
        left = _LEFT.pop(key, None)
    if left is None and earlier is not None and earlier is not desk:
        left = _Left.by(earlier.workspace)
    with workspace.lock:
        if left is not None and left.design == digest(workspace.design):
            for restore in left.restorers:
                restore(workspace)
            workspace.emit("reloaded")
