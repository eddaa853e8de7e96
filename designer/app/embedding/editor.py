"""`designer.Editor`, whose parameters keep in step with each page that shows it."""

import asyncio
import json
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from contextvars import Context
from typing import Any

import panel
import param

from designer.app.answers.on_show import answers
from designer.app.conversation import Conversation
from designer.app.embedding.frame import Frame
from designer.app.workspace import Workspace, same_but_for_layout
from designer.design.document import from_data
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.result import Result


class Editor(panel.viewable.Viewer):
    """The whole app, for a Panel page or a notebook. It touches no file of the server's.

    `result` is the answer to `design`, and None while there is none or it is out of date.
    """

    design = param.ClassSelector(
        class_=Design, allow_None=False, default=from_data({"format": 1}), instantiate=False
    )
    result = param.ClassSelector(class_=Result, default=None, instantiate=False)

    def __init__(
        self, design: Design | None = None, result: Result | None = None, *, height: int = 700
    ) -> None:
        super().__init__(result=result, **({} if design is None else {"design": design}))
        _require_fit(self.design, result)
        self._views: dict[str, _View] = {}
        self._frame = Frame(self._hear, sizing_mode="stretch_width", height=height, margin=0)
        self.param.watch(self._follow, ["design", "result"], onlychanged=False, precedence=0)
        if (document := panel.state.curdoc) is not None and document.session_context is not None:
            document.on_session_destroyed(lambda _: self._end())

    def __panel__(self) -> Frame:
        return self._frame

    def _hear(self, name: str, text: str) -> None:
        command = json.loads(text)["command"]
        if command == "hello":
            if name in self._views:
                self._views[name].conversation.end()
            self._views[name] = _View(self, lambda batch: self._frame.send({"view": name, "text": batch}))
        if view := self._views.pop(name, None) if command == "goodbye" else self._views.get(name):
            view.conversation.receive(text)

    def _follow(self, *events: Any) -> None:
        before = {event.name: event.old for event in events}
        is_changed = not same_but_for_layout(before.get("design", self.design), self.design)
        if "result" not in before and is_changed and self.result is not None:
            self.result = None
            return
        if "result" in before and not any(
            view.reported_result is self.result for view in self._views.values()
        ):
            try:
                _require_fit(self.design, self.result)
            except DesignError:
                self.result = None
                raise
        for view in self._views.values():
            view.show(self.design, self.result)

    def _end(self) -> None:
        for view in self._views.values():
            view.conversation.end()
        self._views.clear()


class _View:
    """One page's workspace. What it has `reported` is not sent back, as the page may have gone on since."""

    def __init__(self, editor: Editor, send: Callable[[str], None]) -> None:
        self._editor, self._send, self._outbox = editor, send, deque[str]()
        self._workspace = Workspace(editor.design, hosted=True)
        self._loop = None
        with suppress(RuntimeError):  # Panel may call from a thread of its own
            self._loop = asyncio.get_running_loop()
        self.reported_design: Design = editor.design
        self.reported_result: Result | None = None
        self._waiting_result = editor.result
        self.conversation = Conversation(self._workspace, self._post)

    def show(self, design: Design, result: Result | None) -> None:
        workspace = self._workspace
        with workspace.lock:
            if design is not self.reported_design:
                workspace.edit("Change from Python", design)
                self.reported_design = workspace.design
            if result is not self.reported_result:
                self.reported_result = result
                if result is None:
                    answers(workspace).latest = None
                    answers(workspace).present(None)
                else:
                    answers(workspace).solved(workspace.design, result)

    def _post(self, text: str) -> None:
        self._outbox.append(text)
        if self._waiting_result is not None:  # the page is listening only now
            result, self._waiting_result = self._waiting_result, None
            self.show(self.reported_design, result)
        if self._loop is None:
            self._flush()
            return
        with suppress(RuntimeError):  # the server has stopped
            self._loop.call_soon_threadsafe(self._flush, context=Context())

    def _flush(self) -> None:
        if batch := [self._outbox.popleft() for _ in range(len(self._outbox))]:
            self._send(f"[{','.join(batch)}]")
            self._report()

    def _report(self) -> None:
        with self._workspace.lock:
            design, answer = self._workspace.design, answers(self._workspace).current()
            now = {"design": design, "result": answer and answer.result}
            was = {"design": self.reported_design, "result": self.reported_result}
            self.reported_design, self.reported_result = design, answer.result if answer else None
        if changed := {name: value for name, value in now.items() if value is not was[name]}:
            self._editor.param.update(changed)


def _require_fit(design: Design, result: Result | None) -> None:
    if result is None or not result.has_design:
        return
    from designer.solving.verify import violations

    with suppress(LookupError, ValueError):
        if not violations(design, result):
            return
    raise DesignError("This result is not an answer to the editor's design. Solve that design, and set both.")
