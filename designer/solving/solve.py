"""A solve in its own process. Whatever happens to that process, the best design so far is kept."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from designer.design.checks import require_solvable
from designer.design.schema import Design
from designer.result import Progress, Result
from designer.solving.jobs import Job, JobFailed
from designer.solving.settings import Settings

PLAIN_SOLVE = "designer.solving.pipeline:solve_here"
OVERTIME_SECONDS = 0.8


class BestSoFar:
    """Follows a solve's progress, so as to have an answer if its process is lost."""

    def __init__(self, settings: Settings, on_progress: Callable[[Progress], None] | None = None) -> None:
        self._settings, self._on_progress = settings, on_progress
        self._last = Progress(0.0)
        self._best = Result("no_solution")

    def on_report(self, progress: Progress) -> None:
        self._last, self._best = progress, progress.best or self._best
        if self._on_progress is not None:
            self._on_progress(progress)

    def on_failure(self, failure: JobFailed) -> Result:
        last, settings = self._last, self._settings
        return replace(
            self._best,
            bound=last.bound,
            gap=last.gap,
            seconds=last.seconds,
            method=settings.method,
            form=settings.form,
            notes=(str(failure),),
        )


def start_solve(
    design: Design,
    settings: Settings | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    *,
    start: Result | None = None,
    function: str = PLAIN_SOLVE,
    launch: Callable[..., Any] = Job,
    **limits: Any,
) -> Any:
    """A job that gives a Result. `function` is called like `solve_here`, and `launch` like Job."""
    settings = settings or Settings()
    settings.validate()
    require_solvable(design)
    if settings.time_limit is not None:
        # The solve keeps to its own limit; this only catches a solver that does not.
        limits["hard_limit"] = settings.time_limit + OVERTIME_SECONDS
    best = BestSoFar(settings, on_progress)
    return launch(
        function, design, settings, start, on_report=best.on_report, on_failure=best.on_failure, **limits
    )


def solve(design: Design, settings: Settings | None = None, **options: Any) -> Result:
    """Waits for `start_solve`. Ctrl-C stops it and keeps the best so far; a second Ctrl-C gives up."""
    with start_solve(design, settings, **options) as job:
        try:
            return job.result()
        except KeyboardInterrupt:
            job.stop()
            return job.result()
