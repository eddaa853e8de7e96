"""Checks the design after each change, once the change itself is on its way to the page."""

import threading

from designer.app.commands import on_start
from designer.app.workspace import Change, Workspace, same_but_for_layout
from designer.design.checks import problems_in
from designer.design.schema import Design

_PAUSE_SECONDS = 0.15


class Checker:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._timer: threading.Timer | None = None
        self._checked: Design | None = None

    def schedule(self, _change: Change | None = None) -> None:
        if self._timer is not None:
            self._timer.cancel()
        self._timer = threading.Timer(_PAUSE_SECONDS, self._check)
        self._timer.daemon = True
        self._timer.start()

    def _check(self) -> None:
        design = self._workspace.design
        if self._checked is not None and same_but_for_layout(design, self._checked):
            return
        problems = problems_in(design)
        with self._workspace.lock:
            if design is self._workspace.design:
                self._checked = design
                self._workspace.emit("problems", problems)


@on_start
def keep_checking(workspace: Workspace) -> None:
    checker = Checker(workspace)
    workspace.on_change(checker.schedule)
    checker.schedule()
