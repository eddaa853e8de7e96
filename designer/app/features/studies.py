"""The Studies tab: one study at a time for each visitor, and the last answer of each kind."""

from dataclasses import dataclass, replace
from typing import Any

from designer.app.answers.answer import Answer
from designer.app.answers.on_show import answers
from designer.app.commands import command
from designer.app.conversation import reason_for
from designer.app.features.solve import solver, typed_number
from designer.app.keeping.reloading import Restorer, kept_over_reload
from designer.app.study_tab import weighings
from designer.app.study_tab.job import Request, answer
from designer.app.study_tab.sweepable import Choosable, choosable_numbers, number_at
from designer.app.study_tab.views import View, view_of
from designer.app.workspace import Change, Workspace, same_but_for_layout
from designer.design import edits
from designer.design.checks import require_solvable
from designer.design.hierarchy import decisions
from designer.design.messages import quoted
from designer.design.problems import DesignError
from designer.design.quantities import read_quantity, value_of
from designer.design.schema import Design
from designer.exchange.findings.finding import Finding
from designer.solving.settings import Settings
from designer.studies.naming import design_names
from designer.studies.sweeps import axes_of, evenly

_UNFINISHED = "The study had not run to its end."


@dataclass
class Study:
    """`drawing` is what the canvas held when it began, and `found` its answer so far."""

    request: Request
    drawing: Design
    job: Any = None
    found: Any = None
    view: View = View()
    is_stopped: bool = False


class Studies:
    def __init__(self, workspace: Workspace) -> None:
        self.last: dict[str, Study] = {}
        self.fixed: Answer | None = None
        self._workspace = workspace
        self._running: Study | None = None
        self._stale: list[str] = []
        workspace.on_change(self._follow)

    def start(self, request: Request) -> None:
        with self._workspace.lock:
            if self._running is not None:
                raise DesignError("A study is running. Stop it first, or wait for it.")
            study = Study(request, self._workspace.design)
            study.job = self._workspace.start_job(
                answer, request, on_report=lambda found: self._hear(study, found)
            )
            self._running = self.last[request.kind] = study
            self._tell(study)
            self._tell_stale()
        study.job.add_done_callback(lambda _: self._finish(study))

    def stop(self) -> None:
        if study := self._running:
            study.is_stopped = True
            study.job.stop()

    def ended(self) -> list[Study]:
        """Copies of them all, with one that is running as if it had been stopped."""
        return [
            replace(study, job=None, is_stopped=study.is_stopped or study is self._running)
            for study in self.last.values()
        ]

    def findings(self) -> list[Finding]:
        """Those that still fit the drawing, for an export. It needs none of their runs."""
        with self._workspace.lock:
            found = [
                (study, study.view.finding) for kind, study in self.last.items() if kind not in self._stale
            ]
        return [
            replace(
                each,
                runs={},
                notes=(*each.notes, *[_UNFINISHED] * (study.is_stopped or study is self._running)),
            )
            for study, each in found
            if each is not None
        ]

    def take_up(self, studies: list[Study], fixed: Answer | None) -> None:
        self.last, self.fixed = {study.request.kind: study for study in studies}, fixed
        for study in studies:
            self._tell(study)
        self._tell_stale()

    def _hear(self, study: Study, found: Any) -> None:
        view = view_of(study.request.design, found)
        with self._workspace.lock:
            study.found, study.view = found, view
            self._tell(study)

    def _finish(self, study: Study) -> None:
        error = ""
        try:
            study.found = study.job.result()
            study.view = view_of(study.request.design, study.found)
        except Exception as failure:
            reason = reason_for(failure, "A study")
            error = "" if study.is_stopped else reason
        with self._workspace.lock:
            if study is self._running:
                self._running = None
                self._tell(study, error)

    def _tell(self, study: Study, error: str = "") -> None:
        kind = study.request.kind
        if self.last.get(kind) is study:
            state = {
                "kind": kind,
                "isRunning": study is self._running,
                "isStopped": study.is_stopped,
                "error": error,
            }
            self._workspace.emit("studies.view", state | study.view.to_data(study.request.design))

    def _tell_stale(self) -> None:
        design = self._workspace.design
        stale = [kind for kind, study in self.last.items() if not same_but_for_layout(study.drawing, design)]
        if stale != self._stale:
            self._stale = stale
            self._workspace.emit("studies.stale", stale)

    def _follow(self, change: Change) -> None:
        if change.kind == "open":
            running, self._running, self.last, self.fixed = self._running, None, {}, None
            if running is not None:
                running.job.kill()
        self._tell_stale()


def studies_of(workspace: Workspace) -> Studies:
    return workspace.state(Studies)


@kept_over_reload
def keep_studies(workspace: Workspace) -> Restorer:
    ended, fixed = studies_of(workspace).ended(), studies_of(workspace).fixed
    return lambda successor: studies_of(successor).take_up(ended, fixed)


@command("studies.start")
def start(workspace: Workspace, kind: str, scheduler: str = "", **options: Any) -> None:
    design, current, chosen = workspace.design, answers(workspace).current(), solver(workspace).settings
    if scheduler and workspace.hosted:
        raise DesignError("A class server runs studies itself.")
    require_solvable(design)
    request = Request(
        kind,
        design,
        Settings(gap=chosen.gap, time_limit=chosen.time_limit, cores=chosen.cores),
        known=current.result
        if current and current.result.status == "optimal" and current.result.has_design
        else None,
        scheduler=scheduler.strip() or None,
        in_place=workspace.hosted,
    )
    if kind == "alternatives":
        request = replace(request, count=_whole(options["count"], "The number of designs"))
    elif kind == "sweep":
        ranges = {each["key"]: _range(design, each) for each in options["axes"]}
        if len(ranges) < len(options["axes"]):
            raise DesignError("Pick two different numbers to sweep.")
        request = replace(request, axes=axes_of(design, ranges))
    elif kind == "rerun":
        fixed = studies_of(workspace).fixed
        changed = edits.with_scenario(design, options["scenario"]) if options["scenario"] else design
        known = fixed.result if fixed else None
        request = replace(request, design=changed, known=known, empty_tanks=bool(options["emptyTanks"]))
    elif kind in weighings.KINDS:
        request = replace(request, call=weighings.call_for(kind, options))
    studies_of(workspace).start(request)


@command("studies.stop")
def stop(workspace: Workspace) -> None:
    studies_of(workspace).stop()


@command("studies.fix")
def fix(workspace: Workspace) -> list[str]:
    """Holds the design on show for re-runs, and gives what it takes."""
    shown = answers(workspace).shown
    if shown is None or not shown.result.has_design:
        raise DesignError("Solve first: there is no design to fix.")
    studies_of(workspace).fixed = shown
    return design_names(shown.design, [shown.result])


@command("studies.show")
def show(workspace: Workspace, kind: str, index: int) -> dict[str, Any]:
    """Puts a run on the canvas and in Results, and gives where it differs from the first."""
    study, fixed = studies_of(workspace).last[kind], studies_of(workspace).fixed
    run, base, design = study.view.runs[index], study.view.runs[0].result, study.request.design
    if kind == "rerun":
        design = fixed.design if fixed and run.result == fixed.result else design
    elif run.scenario is not None:
        design = edits.with_scenario(design, run.scenario)
    design = edits.set_values(design, run.edits)
    against = base if index and study.view.has_base and base.has_design and run.result.has_design else None
    answers(workspace).present(Answer(design, run.result, study.drawing, run.label))
    mine, theirs = set(run.result.decisions), set((against or run.result).decisions)
    paths = decisions(design)
    return {
        "added": [path for decision, path in paths.items() if decision in mine - theirs],
        "removed": [path for decision, path in paths.items() if decision in theirs - mine],
    }


@command("studies.chart", background=True)
def chart(workspace: Workspace, dark: bool) -> dict[str, Any] | None:
    study = studies_of(workspace).last.get("sweep")
    if study is None or (sweep := study.found) is None or not sweep.points:
        return None
    return workspace.compute(_draw, study.request.design, sweep.to_data(), len(sweep.designs), dark)


def _draw(design: Design, sweep: dict[str, Any], winners: int, dark: bool) -> dict[str, Any]:
    from bokeh.embed import json_item

    from designer.charts.colours import theme_for
    from designer.charts.sweep import sweep_figure, winner_colour

    return {
        "item": json_item(sweep_figure(design, sweep, dark)),
        "colours": [winner_colour(index, theme_for(dark)) for index in range(winners)],
    }


@command("studies.numbers", background=True)
def numbers(workspace: Workspace) -> list[Choosable]:
    return choosable_numbers(workspace.design)


@command("studies.number")
def one_number(workspace: Workspace, path: list[Any]) -> Choosable:
    return number_at(workspace.design, tuple(path))


@command("studies.save_scenario")
def save_scenario(
    workspace: Workspace, old: str | None, name: str, values: dict[str, Any], pins: dict[str, bool]
) -> None:
    design, name = workspace.design, name.strip()
    if not name:
        raise DesignError("Give the scenario a name.")
    if name != old and name in design.scenarios:
        raise DesignError(f"There is already a scenario {quoted(name)}.")
    written = design.to_data().get("scenarios") or {}
    parts = (written.get(old) or {}) | {"set": values, "pins": pins}
    scenario = {key: part for key, part in parts.items() if part}
    scenarios = {name if each == old else each: body for each, body in written.items()} | {name: scenario}
    changed = edits.set_value(design, ("scenarios",), scenarios)
    edits.with_scenario(changed, name)
    workspace.edit(f"{'Change' if old else 'Add'} scenario {name}", changed)


@command("studies.delete_scenario")
def delete_scenario(workspace: Workspace, name: str) -> None:
    path = ("scenarios", name) if workspace.design.scenarios.keys() - {name} else ("scenarios",)
    workspace.edit(f"Delete scenario {name}", edits.set_value(workspace.design, path, None))


def _range(design: Design, axis: dict[str, Any]) -> tuple[float, ...]:
    path = edits.setting_path(design, axis["key"])
    first, last = (
        value_of(design, path, typed) if read_quantity(str(typed)) else typed_number(typed)
        for typed in (axis["from"], axis["to"])
    )
    if first is None or last is None:
        raise DesignError("Fill in where the sweep starts and ends.")
    return evenly(first, last, _whole(axis["points"], "The number of points"))


def _whole(typed: Any, what: str) -> int:
    value = typed_number(typed)
    if value is None or value % 1:
        raise DesignError(f"{what} must be a whole number.")
    return int(value)
