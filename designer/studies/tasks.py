"""One solve of a study, as it is sent to a worker."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from designer.design.edits import set_values
from designer.design.problems import Path
from designer.design.schema import Design
from designer.result import Result, Status
from designer.solving.jobs import Watch
from designer.solving.settings import Settings


@dataclass(frozen=True)
class Task:
    """The worker makes the `edits`, and calls `hold` on the built model."""

    design: Design
    settings: Settings
    edits: Mapping[Path, Any] = field(default_factory=dict)
    hold: Callable[[Any], None] | None = None


@dataclass(frozen=True)
class Failed(Result):
    """A solve that was refused or that crashed. Its note says why."""

    status: Status = "no_solution"


def failed(error: BaseException | str) -> Failed:
    return Failed(notes=(str(error) or type(error).__name__,))


def perform(task: Task, *, watch: Watch) -> Result:
    from designer.solving.pipeline import solve_here

    design = set_values(task.design, task.edits) if task.edits else task.design
    return solve_here(design, task.settings, watch=Watch(stop_requested=watch.stop_requested), hold=task.hold)


def outline(result: Result) -> dict[str, Any]:
    """What a list of runs says of each."""
    return {
        "status": "failed" if isinstance(result, Failed) else result.status,
        "objective": result.objective,
        "taken": list(result.taken),
        "variables": dict(result.variables),
        "notes": list(result.notes),
    }
