"""The lab: compares methods and forms on the open design."""

from copy import copy
from dataclasses import asdict
from typing import Any

from designer.app.commands import command
from designer.app.conversation import reason_for
from designer.app.keeping.reloading import Restorer, kept_over_reload
from designer.app.workspace import Change, Workspace, same_but_for_layout
from designer.charts.colours import theme_for
from designer.charts.formatting import goal_label, with_unit
from designer.design.checks import require_solvable
from designer.design.schema import Design
from designer.studies.compare.comparison import COMPARE_HERE, SECONDS_EACH, Plan, Regions, Trial

_OFFERINGS = "designer.studies.compare.runs:offerings"


class Comparison:
    """One run of the lab, filling as its job reports."""

    def __init__(self, design: Design, plan: Plan) -> None:
        self.design, self.plan = design, plan
        self.trials: list[Trial] = []
        self.regions = Regions([], is_complete=True)
        self.job: Any = None
        self.state = "running"
        self.failure: str | None = None


class Lab:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._is_stale = False
        self.latest: Comparison | None = None
        workspace.on_change(self._follow)

    def start(self, plan: Plan) -> None:
        design = self._workspace.design
        plan.validate()
        require_solvable(design)
        with self._workspace.lock:
            comparison = Comparison(design, plan)
            self._discard()
            comparison.job = self._workspace.start_job(
                COMPARE_HERE, design, plan, on_report=lambda report: self._hear(comparison, report)
            )
            self.latest, self._is_stale = comparison, False
            self._announce()
        comparison.job.add_done_callback(lambda _: self._finish(comparison))

    def stop(self) -> None:
        with self._workspace.lock:
            if self.latest is not None and self.latest.state == "running":
                self.latest.state = "stopping"
                self.latest.job.stop()
                self._announce()

    def take_up(self, comparison: Comparison | None) -> None:
        self.latest = comparison
        self._is_stale = comparison is not None and not same_but_for_layout(
            comparison.design, self._workspace.design
        )
        self._announce()

    def _discard(self) -> None:
        discarded, self.latest = self.latest, None
        if discarded is not None and discarded.job is not None:
            discarded.job.kill()

    def _follow(self, change: Change) -> None:
        if self.latest is None:
            return
        if change.kind == "open":
            self._discard()
            self._announce()
        elif self._is_stale == same_but_for_layout(self.latest.design, change.after):
            self._is_stale = not self._is_stale
            self._announce()

    def _hear(self, comparison: Comparison, report: Trial | Regions) -> None:
        with self._workspace.lock:
            if isinstance(report, Regions):
                comparison.regions = report
            else:
                comparison.trials.append(report)
            self._announce()

    def _finish(self, comparison: Comparison) -> None:
        try:
            comparison.job.result()
        except Exception as error:
            reason = reason_for(error, "The comparison")
            comparison.failure = None if comparison.state == "stopping" else reason
        with self._workspace.lock:
            comparison.state = "done"
            self._announce()

    def _announce(self) -> None:
        latest = self.latest
        self._workspace.emit(
            "lab.comparison",
            latest
            and {
                "state": latest.state,
                "failure": latest.failure,
                "isStale": self._is_stale,
                "planned": [{"method": run.method, "form": run.form} for run in latest.plan.runs()],
                "trials": [_summary(trial) for trial in latest.trials],
                "axes": latest.plan.project,
                "hasEveryRegion": latest.regions.is_complete,
            },
        )


def _summary(trial: Trial) -> dict[str, Any]:
    """The page needs only to know how much there is to draw."""
    return vars(trial) | {name: len(getattr(trial, name)) for name in ("outline", "iterations", "tree")}


@kept_over_reload
def keep_comparison(workspace: Workspace) -> Restorer:
    if ended := copy(workspace.state(Lab).latest):
        ended.job, ended.state, ended.trials = None, "done", ended.trials.copy()
    return lambda successor: successor.state(Lab).take_up(ended)


@command("lab.offerings", background=True)
def offerings(workspace: Workspace) -> dict[str, list[str]]:
    design = workspace.design
    require_solvable(design)
    return workspace.start_job(_OFFERINGS, design, time_limit=SECONDS_EACH).result()


@command("lab.start")
def start(
    workspace: Workspace,
    methods: list[str],
    forms: list[str],
    steps: list[list[str]],
    axes: list[str],
    big_m: float | None,
    seconds: float,
) -> None:
    plan = Plan(
        methods=tuple(methods),
        forms=tuple(forms),
        big_m=big_m,
        basic_steps=tuple(map(tuple, steps)),
        project=tuple(axes),
        with_regions=True,
        time_limit=seconds,
    )
    workspace.state(Lab).start(plan)


@command("lab.stop")
def stop(workspace: Workspace) -> None:
    workspace.state(Lab).stop()


@command("lab.chart", background=True)
def chart(workspace: Workspace, view: str, measure: str, picked: int, dark: bool) -> Any:
    """None if the comparison has been replaced since the page asked."""
    latest = workspace.state(Lab).latest
    if latest is None or not 0 <= picked < len(latest.trials):
        return None
    trials = [asdict(trial) for trial in latest.trials.copy()]
    plane = (latest.regions.pieces, latest.plan.project) if latest.plan.project else None
    goal = with_unit(*goal_label(latest.design))
    return workspace.compute(_draw, view, trials, picked, measure, plane, goal, dark)


def _draw(
    view: str, trials: list[dict[str, Any]], picked: int, measure: str, plane: Any, goal: str, dark: bool
) -> Any:
    from bokeh.embed import json_item

    from designer.charts.lab import comparison, search_tree

    theme = theme_for(dark)
    match view:
        case "regions" if plane:
            pieces, axes = plane
            figure = comparison.projection_chart(trials, pieces, axes, picked, theme)
        case "iterations" if trials[picked]["iterations"]:
            figure = comparison.iteration_chart(trials[picked], goal, theme)
        case "tree" if trials[picked]["tree"]:
            figure = search_tree.tree_chart(trials[picked]["tree"], theme)
        case "chart":
            figure = comparison.measure_chart(trials, measure, theme)
        case _:
            return None
    return json_item(figure)
