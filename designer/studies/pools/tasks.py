"""One solve of a study, as it is sent to a worker."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from designer.design.edits import set_values
from designer.design.problems import DesignError, Path
from designer.design.schema import Design
from designer.result import Result, Status
from designer.solving.jobs import Watch
from designer.solving.settings import Settings
from designer.studies.conflicts.explained import solve_explained


@dataclass(frozen=True)
class Task:
    """The worker makes the `edits`, and calls `hold` on the built model. `explain` asks for the conflict.

    `work(design, settings, watch)` takes the place of the plain solve, and may make up to so many `solves`.
    """

    design: Design
    settings: Settings
    edits: Mapping[Path, Any] = field(default_factory=dict)
    hold: Callable[[Any], None] | None = None
    explain: bool = False
    work: Callable[[Design, Settings, Watch], Result] | None = None
    solves: int = 1


@dataclass(frozen=True)
class Failed(Result):
    """A solve that was refused or that crashed. Its note says why."""

    status: Status = "no_solution"
    is_refused: bool = False


def failed(error: BaseException | str) -> Failed:
    return Failed(notes=(str(error) or type(error).__name__,), is_refused=isinstance(error, DesignError))


def perform(task: Task, *, watch: Watch) -> Result:
    from designer.solving.pipeline import solve_here

    design = set_values(task.design, task.edits) if task.edits else task.design
    quiet = Watch(stop_requested=watch.stop_requested)
    if task.work is not None:
        return task.work(design, task.settings, quiet)
    if task.explain:
        return solve_explained(design, task.settings, watch=quiet)
    return solve_here(design, task.settings, watch=quiet, hold=task.hold)


def status_of(result: Result) -> str:
    return "failed" if isinstance(result, Failed) else result.status


def outline(result: Result) -> dict[str, Any]:
    """What a list of runs says of each."""
    return {
        "status": status_of(result),
        "objective": result.objective,
        "taken": list(result.taken),
        "variables": dict(result.variables),
        "notes": list(result.notes),
    }
