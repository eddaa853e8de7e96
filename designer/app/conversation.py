"""One page's talk with its workspace: requests and replies, events, and the design's changes."""

import json
import logging
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from designer.app.commands import COMMANDS, START_HOOKS, load_features
from designer.app.wire import encode, patches
from designer.app.workspace import Change, Workspace
from designer.charts.colours import process_colours
from designer.design.problems import DesignError, Problem
from designer.solving.jobs import JobFailed

APOLOGY = "Sorry, that did not work because of a fault in the app. Your design is safe."
_log = logging.getLogger(__name__)


def reason_for(error: Exception, what: str) -> str:
    """What the visitor is told. A fault of ours goes to the log instead."""
    if isinstance(error, DesignError | JobFailed):
        return str(error)
    _log.error("%s failed", what, exc_info=error)
    return APOLOGY


class Conversation:
    """Commands run on the visitor's own thread, so a slow one keeps no other visitor waiting."""

    def __init__(self, workspace: Workspace, send: Callable[[str], None]) -> None:
        self._workspace, self._send = workspace, send
        self._queue = ThreadPoolExecutor(1, "visitor")
        self._shown: dict[str, Any] = {}
        self._colours: dict[str, str] | None = None
        self._has_started = False

    def receive(self, text: str) -> None:
        with suppress(RuntimeError):  # the visitor has left
            self._queue.submit(self._dispatch, text)

    def end(self) -> None:
        """Commands that have already arrived are still carried out."""
        with suppress(RuntimeError):
            self._queue.submit(self._workspace.close)
        self._queue.shutdown(wait=False)

    def _dispatch(self, text: str) -> None:
        request = json.loads(text)
        name = request["command"]
        if name == "hello":
            self._answer(request, self._start)
        elif name == "goodbye":
            self.end()
        elif name not in COMMANDS:
            self._refuse(request, f"The app has no command '{name}'. Reload the page.")
        elif COMMANDS[name].background:
            arguments = (request, COMMANDS[name].function)
            # Python aborts if it exits while a daemon thread is inside a compiled library.
            threading.Thread(target=self._answer, args=arguments, daemon=False).start()
        else:
            self._answer(request, COMMANDS[name].function)

    def _answer(self, request: dict[str, Any], function: Callable[..., Any]) -> None:
        try:
            value = function(self._workspace, **request["arguments"])
            self._send(encode({"id": request["id"], "value": value}))
        except DesignError as error:
            self._refuse(request, "\n".join(problem.message for problem in error.problems), error.problems)
        except Exception as error:
            self._refuse(request, reason_for(error, f"The command {request['command']}"))

    def _refuse(self, request: dict[str, Any], message: str, problems: tuple[Problem, ...] = ()) -> None:
        self._send(encode({"id": request["id"], "error": message, "problems": problems}))

    def _start(self, workspace: Workspace) -> dict[str, Any]:
        if not self._has_started:
            load_features()
            self._has_started = True
            workspace.on_event(lambda event, data: self._send(encode({"event": event, "data": data})))
            workspace.on_change(self._show)
            self._show(Change("open", workspace.design, workspace.design))
            for hook in START_HOOKS:
                hook(workspace)
        return {"hosted": workspace.hosted}

    def _show(self, change: Change) -> None:
        data, colours = change.after._written, process_colours(change.after)
        news = {
            "kind": change.kind,
            "patches": [[(), data]] if change.kind == "open" else list(patches(self._shown, data)),
            "moved": change.moved,
            "colours": None if colours == self._colours else colours,
        }
        self._shown, self._colours = data, colours
        self._workspace.emit("design", news | self._workspace.history.labels())
