"""The view for a room: sliders that solve again, and leave the design as it is."""

from typing import Any

from designer.app.commands import command
from designer.app.features.solve import solver
from designer.app.study_tab.sweepable import number_at
from designer.app.workspace import Workspace
from designer.design import edits
from designer.design.checks import require_solvable
from designer.design.file import stem_for
from designer.design.problems import DesignError, Path
from designer.exchange.kinds import SLIDES_JOB
from designer.exchange.sliders import Scale, scales_of
from designer.solving.jobs import Worker
from designer.studies.round_numbers import roundest

_SLIDE_JOB = "designer.exchange.slides:slide"


class Stage:
    """One process serves all the slides, since starting one takes longer than a small solve."""

    def __init__(self, workspace: Workspace) -> None:
        self.worker = Worker()
        self.slide: Any = None
        self.export: Any = None
        workspace.on_close(self.worker.close)


@command("present.scales")
def scales(workspace: Workspace) -> list[Scale]:
    return scales_of(workspace.design)


@command("present.slide", background=True)
def slide(workspace: Workspace, positions: list[int], dark: bool) -> Any:
    """The page asks for one at a time."""
    stage, design = workspace.state(Stage), workspace.design
    values = {scale.path: scale.values[at] for scale, at in zip(scales_of(design), positions, strict=True)}
    # A class server has workers of its own.
    lent = {} if workspace.hosted else {"worker": stage.worker}
    stage.slide = workspace.start_job(
        _SLIDE_JOB, design, values, solver(workspace).settings, bool(dark), **lent
    )
    return stage.slide.result()


@command("present.hurry")
def hurry(workspace: Workspace) -> None:
    if job := workspace.state(Stage).slide:
        job.stop()


@command("present.end")
def end(workspace: Workspace) -> None:
    stage = workspace.state(Stage)
    for job in filter(None, (stage.slide, stage.export)):
        job.kill()
    stage.worker.close()


@command("present.export", background=True)
def export(workspace: Workspace) -> dict[str, Any]:
    stage, design = workspace.state(Stage), workspace.design
    require_solvable(design)
    stage.export = workspace.start_job(
        SLIDES_JOB,
        design,
        solver(workspace).settings,
        on_report=lambda count: workspace.emit("present.progress", count),
    )
    made = stage.export.result()
    return {"name": f"{stem_for(design.name)} slides.html", "content": made.content, "notes": made.notes}


@command("present.add_slider")
def add_slider(workspace: Workspace, path: Path = (), key: str = "") -> str:
    """From about half the number to about twice it."""
    design = workspace.design
    number = number_at(design, edits.setting_path(design, key) if key else tuple(path))
    if number.key in design.sliders:
        raise DesignError(f"{number.label} has a slider already.")
    if number.value is None or abs(number.value) == float("inf"):
        raise DesignError("A slider needs one number to start from. Type that first.")
    low, high = sorted(roundest(0.8 * factor * number.value, factor * number.value) for factor in (0.5, 2))
    ends = {"min": low, "max": high if number.value else 10}
    workspace.edit(f"Add a slider for {number.label}", edits.set_value(design, ("sliders", number.key), ends))
    return number.label
