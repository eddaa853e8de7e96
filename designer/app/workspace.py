"""One visitor's design, with its history, its jobs and whatever features keep beside it."""

import logging
import operator
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Protocol, TypeVar

from designer.app.history import History, Move, Step
from designer.design.document import from_data
from designer.design.edits.following import followed
from designer.design.schema import FORMAT, Design
from designer.design.written import is_same
from designer.solving.jobs import Job, JobFailed

State = TypeVar("State")
Value = TypeVar("Value")
Kind = Literal["open", "edit", "undo", "redo", "place"]
_log = logging.getLogger(__name__)


class Compute(Protocol):
    def __call__(self, function: Callable[..., Value], /, *arguments: Any) -> Value: ...


@dataclass(frozen=True)
class Change:
    """A "place" gives positions to items that had none. It is not the user's edit, and cannot be undone."""

    kind: Kind
    before: Design
    after: Design
    moved: Move | None = None


def same_but_for_layout(first: Design, second: Design) -> bool:
    """Whether a result for one design still holds for the other."""
    apart = dict.fromkeys(("format", "layout", "blocks", "sliders"))
    return first is second or first._written | apart == second._written | apart


class Workspace:
    """Every method may be called from any thread.

    When `hosted`, nothing may touch the server's files or reach an address that the visitor names.
    `opened_block` is the instance whose inside the canvas shows.
    `launch_file` is the file named on the command line. `runner` takes what Job takes.
    `compute(function, *arguments)` is for work that grows with a visitor's input, such as a chart or an
    import. A class server does it in another process, so all that goes in and out must pickle.
    """

    def __init__(
        self,
        design: Design | None = None,
        *,
        hosted: bool = False,
        launch_file: Path | None = None,
        runner: Callable[..., Any] = Job,
        compute: Compute = operator.call,
    ) -> None:
        self.design = design or from_data({"format": FORMAT})
        self.hosted, self.launch_file, self.runner = hosted, launch_file, runner
        self.compute = compute
        self.history = History()
        self.opened_block = ""
        self.guards: list[Callable[[Design, Design], None]] = []
        self.lock = threading.RLock()
        self.closed = False
        self._change_listeners: list[Callable[[Change], None]] = []
        self._event_listeners: list[Callable[[str, Any], None]] = []
        self._close_hooks: list[Callable[[], None]] = []
        self._states: dict[Callable[..., Any], Any] = {}
        self._jobs: set[Any] = set()

    def edit(self, label: str, design: Design, moved: Move | None = None) -> None:
        """One step of the history. A guard may refuse it. The page's selection follows what `moved`."""
        with self.lock:
            if is_same(design._written, self.design._written):
                return
            design = followed(self.design, design, self.opened_block)
            for guard in self.guards:
                guard(self.design, design)
            self.history.record(Step(label, design, moved), self.design)
            self._become("edit", design, moved)

    def open(self, design: Design) -> None:
        """Starts afresh, with no history."""
        with self.lock:
            self.history, self.opened_block = History(), ""
            self._become("open", design)

    def place(self, design: Design) -> None:
        with self.lock:
            self._become("place", followed(self.design, design, self.opened_block))

    def undo(self) -> None:
        with self.lock:
            if step := self.history.undo(self.design):
                self._become("undo", step.design, step.moved)

    def redo(self) -> None:
        with self.lock:
            if step := self.history.redo(self.design):
                self._become("redo", step.design, step.moved)

    def on_change(self, listener: Callable[[Change], None]) -> None:
        """Listeners run before the next command, so they should be quick."""
        self._change_listeners.append(listener)

    def emit(self, event: str, data: Any = None) -> None:
        """Pushes an event to the page."""
        for listener in self._event_listeners:
            listener(event, data)

    def on_event(self, listener: Callable[[str, Any], None]) -> None:
        self._event_listeners.append(listener)

    def state(self, make: Callable[["Workspace"], State]) -> State:
        """A feature's own object for this visitor, made by `make(workspace)` on first use."""
        with self.lock:
            if make not in self._states:
                self._states[make] = make(self)
            return self._states[make]

    def start_job(self, function: Any, *arguments: Any, **options: Any) -> Any:
        """Takes what Job takes. The job is killed if the visitor leaves."""
        if self.closed:
            raise JobFailed("The page was closed.")
        job = self.runner(function, *arguments, **options)
        self._jobs.add(job)
        job.add_done_callback(lambda _: self._jobs.discard(job))
        if self.closed:
            job.kill()
        return job

    def on_close(self, hook: Callable[[], None]) -> None:
        self._close_hooks.append(hook)

    def close(self) -> None:
        with self.lock:
            if self.closed:
                return
            self.closed = True
        for hook in [*self._close_hooks, *(job.kill for job in self._jobs.copy())]:
            _safely(hook)

    def _become(self, kind: Kind, design: Design, moved: Move | None = None) -> None:
        change = Change(kind, self.design, design, moved)
        self.design = design
        for listener in self._change_listeners:
            _safely(listener, change)


def _safely(function: Callable[..., None], *arguments: Any) -> None:
    """One feature's fault must not keep the others from hearing."""
    try:
        function(*arguments)
    except Exception:
        _log.exception("A listener failed")
