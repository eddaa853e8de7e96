"""A visitor's latest answer, the one on show, and whether they still fit the drawing."""

from typing import Any

from designer.app.answers.answer import Answer
from designer.app.workspace import Change, Workspace, same_but_for_layout
from designer.design.schema import Design
from designer.result import Result


class Answers:
    def __init__(self, workspace: Workspace) -> None:
        self.latest: Answer | None = None
        self.shown: Answer | None = None
        self._workspace = workspace
        self._count = 0
        self._is_stale = False
        self._layout = workspace.design.layout
        workspace.on_change(self._follow)

    def current(self) -> Answer | None:
        """The latest solve's answer, on today's layout, unless an edit has put it out of date."""
        design, latest = self._workspace.design, self.latest
        if latest is None or not same_but_for_layout(latest.design, design):
            return None
        return Answer(design, latest.result, design)

    def solved(self, design: Design, result: Result) -> None:
        with self._workspace.lock:
            self.latest = Answer(design, result, design)
            self.present(self.latest)

    def present(self, answer: Answer | None) -> None:
        with self._workspace.lock:
            self.shown, self._count = answer, self._count + 1
            if answer is None:
                self._workspace.emit("results.answer", None)
                return
            self._layout = answer.drawing.layout
            self._compare(answer)
            self._workspace.emit("results.answer", self._description(answer))

    def laid_out(self, answer: Answer) -> Design:
        """Its design, with the items where they last stood while it fitted the drawing."""
        return answer.design.model_copy(update={"layout": self._layout})

    def _compare(self, answer: Answer) -> None:
        design = self._workspace.design
        self._is_stale = not same_but_for_layout(answer.drawing, design)
        if not self._is_stale:
            self._layout = design.layout

    def _description(self, answer: Answer) -> dict[str, Any]:
        from designer.app.answers.views import description

        facts = {"id": self._count, "isStale": self._is_stale, "hasLatest": self.latest is not None}
        return facts | description(answer)

    def _follow(self, change: Change) -> None:
        if change.kind == "open":
            self.latest = None
            self.present(None)
        elif self.shown is not None:
            was_stale = self._is_stale
            self._compare(self.shown)
            if self._is_stale != was_stale:
                self._workspace.emit("results.stale", self._is_stale)


def answers(workspace: Workspace) -> Answers:
    return workspace.state(Answers)
