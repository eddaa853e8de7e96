"""Solve and Stop: one solve at a time for each visitor, with its progress and settings."""

import threading
import time
from dataclasses import replace
from typing import Any

from designer.app.answers.answer import Answer
from designer.app.answers.on_show import answers
from designer.app.commands import command, on_start
from designer.app.conversation import reason_for
from designer.app.keeping.reloading import Restorer, kept_over_reload
from designer.app.workspace import Change, Workspace
from designer.charts.facts import has_network
from designer.charts.status import figures
from designer.design.messages import quoted
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.typed_numbers import NumberError, read_number
from designer.methods.catalogue import FORMS, METHODS
from designer.result import Progress, Result
from designer.solving.settings import Settings
from designer.solving.solve import start_solve
from designer.studies.compare.comparison import SECONDS_EACH
from designer.studies.conflicts.explained import EXPLAINED_SOLVE

_SECONDS_BETWEEN_FIGURES = 0.3
_SECONDS_BETWEEN_CHARTS = 2.0


class Run:
    """One solve, and what it has reported so far."""

    def __init__(self, workspace: Workspace, settings: Settings) -> None:
        self.design: Design = workspace.design
        if not (has_network(self.design) or self.design.choices or self.design.variables):
            raise DesignError("There is nothing to solve yet. Draw a plant, or open an example.")
        self.progress = Progress(0.0)
        self.best: Result | None = None
        self.ended = threading.Event()
        self.started = time.monotonic()
        latest = answers(workspace).latest
        self.job = start_solve(
            self.design,
            settings,
            self._hear,
            start=latest.result if latest and latest.result.has_design else None,
            function=EXPLAINED_SOLVE,
            launch=workspace.start_job,
        )
        self.job.add_done_callback(lambda _: self.ended.set())

    def _hear(self, progress: Progress) -> None:
        self.progress, self.best = progress, progress.best or self.best


class Solver:
    def __init__(self, workspace: Workspace) -> None:
        self.settings = Settings(cores=1) if workspace.hosted else Settings()
        self._workspace = workspace
        self._run: Run | None = None
        workspace.on_change(self._follow)

    def start(self) -> None:
        """Takes the place of a solve that is still running."""
        with self._workspace.lock:
            self._abandon()
            try:
                self._run = run = Run(self._workspace, self.settings)
            except DesignError as error:
                self._end(error.problems)
                return
            self._workspace.emit("solve.progress", figures(run.design, run.progress))
        threading.Thread(target=self._attend, args=(run,), daemon=True).start()

    def stop(self) -> None:
        if run := self._run:
            run.job.stop()

    def _attend(self, run: Run) -> None:
        """Passes on progress at a pace that the page can follow, however fast the solver reports."""
        workspace, charted, charted_at = self._workspace, None, run.started - _SECONDS_BETWEEN_CHARTS / 2
        while not run.ended.wait(_SECONDS_BETWEEN_FIGURES):
            with workspace.lock:
                if run is not self._run:
                    return
                now, best = time.monotonic(), run.best
                workspace.emit(
                    "solve.progress", figures(run.design, replace(run.progress, seconds=now - run.started))
                )
                if best and best is not charted and now - charted_at > _SECONDS_BETWEEN_CHARTS:
                    charted, charted_at = best, now
                    answers(workspace).present(Answer(run.design, best, run.design))
        with workspace.lock:
            if run is self._run:
                self._end(self._collect(run))

    def _collect(self, run: Run) -> tuple[Problem, ...]:
        try:
            answers(self._workspace).solved(run.design, run.job.result())
        except DesignError as error:
            return error.problems
        except Exception as error:
            return (Problem(reason_for(error, "A solve")),)
        return ()

    def _end(self, problems: tuple[Problem, ...] = ()) -> None:
        self._run = None
        self._workspace.emit("solve.ended", problems)

    def _abandon(self) -> None:
        run, self._run = self._run, None
        if run is not None:
            run.job.kill()

    def _follow(self, change: Change) -> None:
        if change.kind == "open":
            self._abandon()
            self._end()


def solver(workspace: Workspace) -> Solver:
    return workspace.state(Solver)


@on_start
def offer_settings(workspace: Workspace) -> None:
    workspace.emit("solve.catalogue", {"methods": METHODS, "forms": FORMS, "seconds": SECONDS_EACH})
    workspace.emit("solve.settings", _shown(solver(workspace).settings))


@kept_over_reload
def keep_answers(workspace: Workspace) -> Restorer:
    """A solve that is running ends with its page, and leaves the best design that it had shown."""
    settings, latest, shown = solver(workspace).settings, answers(workspace).latest, answers(workspace).shown

    def restore(successor: Workspace) -> None:
        solver(successor).settings, answers(successor).latest = settings, latest
        successor.emit("solve.settings", _shown(settings))
        answers(successor).present(shown)

    return restore


@command("solve.start")
def start(workspace: Workspace) -> None:
    solver(workspace).start()


@command("solve.stop")
def stop(workspace: Workspace) -> None:
    solver(workspace).stop()


@command("solve.set")
def change_setting(workspace: Workspace, name: str, value: Any) -> None:
    """The gap is in percent. An empty box restores the default."""
    settings = solver(workspace).settings
    match name:
        case "method":
            settings = replace(settings, method=str(value), big_m=None, parts=None)
        case "form":
            settings = replace(settings, form=str(value))
        case "relax":
            settings = replace(settings, relax=bool(value))
        case "basic_steps":
            settings = replace(settings, basic_steps=(("auto",),) if value else ())
        case "time_limit":
            settings = replace(settings, time_limit=typed_number(value))
        case "big_m":
            settings = replace(settings, big_m=typed_number(value))
        case "parts":
            parts = typed_number(value)
            if parts is not None and parts % 1:
                raise DesignError("The number of parts must be whole.")
            settings = replace(settings, parts=None if parts is None else int(parts))
        case "gap":
            percent = typed_number(value)
            if percent is not None and not 0 <= percent <= 100:
                raise DesignError("The gap must be from 0 to 100%.")
            settings = replace(settings, gap=Settings().gap if percent is None else percent / 100)
    settings.validate()
    solver(workspace).settings = settings
    workspace.emit("solve.settings", _shown(settings))


def _shown(settings: Settings) -> dict[str, Any]:
    return vars(settings) | {"gap": round(100 * settings.gap, 12), "basic_steps": bool(settings.basic_steps)}


def typed_number(typed: Any) -> float | None:
    if typed is None:
        return None
    try:
        number = read_number(str(typed))
    except NumberError as error:
        raise DesignError(str(error)) from None
    if number is None:
        raise DesignError(f"{quoted(typed)} is not a number.")
    return number
