"""The comparison itself, in a solver's process."""

import time
from dataclasses import replace
from typing import Any

from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.methods import picking, relaxation
from designer.methods.basic_steps import AUTOMATIC
from designer.methods.driver import SEARCHES, Recipe, Reformulation, reformulation, reshape
from designer.methods.lean_hull import lean_hull
from designer.program.model import Program, Unsuitable
from designer.program.outcome import Control, gap_in_money
from designer.solving.jobs import Watch
from designer.solving.pipeline import prepare_explicit, solve_here
from designer.solving.prepare import Prepared, prepare
from designer.solving.settings import Settings
from designer.studies.compare.axes import axes_of, axis_names
from designer.studies.compare.comparison import Plan, Trial
from designer.studies.compare.outlines import area_of, projection
from designer.studies.compare.regions import true_regions


def compare_here(design: Design, plan: Plan, *, watch: Watch) -> None:
    """Reports the Regions, if they are wanted, and then each Trial as it ends."""
    lab = _Lab(design, plan, watch)
    if plan.project and plan.with_regions:
        watch.report(true_regions(lab.prepared, axes_of(lab.prepared, plan.project), lab.control()))
    for settings in plan.runs():
        if not watch.stop_requested():
            watch.report(lab.trial(settings))


def offerings(design: Design, *, watch: Watch) -> dict[str, list[str]]:
    """What can be picked in this design for a basic step, and for a projection."""
    prepared = prepare(design, control=Control(stop_requested=watch.stop_requested))
    choices, constraints = picking.pickable(prepared.program)
    return {"choices": choices, "constraints": constraints, "variables": axis_names(prepared)}


class _Lab:
    def __init__(self, design: Design, plan: Plan, watch: Watch) -> None:
        self._design, self._plan, self._watch = design, plan, watch
        self._measured: dict[tuple[str, str], dict[str, Any]] = {}
        self.prepared = prepare_explicit(design, self.control())
        # A name that is wrong is wrong for every trial, and so is an error of the whole comparison.
        axes_of(self.prepared, plan.project)
        try:
            picking.named_steps(self.prepared.program, tuple(set(plan.basic_steps) - {AUTOMATIC}))
        except Unsuitable as error:
            raise DesignError(str(error)) from None

    def control(self) -> Control:
        return Control(
            time.monotonic() + self._plan.time_limit, 1e-6, stop_requested=self._watch.stop_requested
        )

    def trial(self, settings: Settings) -> Trial:
        trial = Trial(method=settings.method, form=settings.form)
        key = ("hull" if settings.method in SEARCHES else settings.method, settings.form)
        try:
            result = solve_here(
                self._design, settings, watch=Watch(stop_requested=self._watch.stop_requested)
            )
        except DesignError as error:
            return replace(trial, reason=str(error))
        if key not in self._measured:
            self._measured[key] = self._measure(settings)
        trial = replace(trial, **self._measured[key])
        return replace(
            trial,
            status=result.status,
            relaxation_gap=gap_in_money(result.objective, trial.relaxation),
            objective=result.objective,
            bound=result.bound,
            gap=result.gap,
            nodes=result.nodes,
            seconds=result.seconds,
            iterations=result.trace.get("iterations", []),
            tree=result.trace.get("tree", []),
            notes=(*result.notes, *trial.notes),
        )

    def _measure(self, settings: Settings) -> dict[str, Any]:
        """The fields of a Trial that come from the flat model and its relaxation."""
        control = self.control()
        try:
            prepared, written = self._written(settings, control)
        except Unsuitable:
            # The solve found the design infeasible or unbounded before any model was needed.
            return {}
        fields, notes = _size(written.flat), []
        if control.stop_requested():
            return fields
        relaxed = written.relaxed(control)
        outcome = relaxation.solve(relaxed, control)
        fields["relaxation"] = outcome.objective if outcome.status == "optimal" else outcome.bound
        if not outcome.is_settled:
            notes.append("The relaxation was not solved to the end, so only a bound on it is given.")
        if self._plan.project and outcome.status != "infeasible":
            outline = projection(relaxed, axes_of(prepared, self._plan.project), self.control())
            if outline is None:
                notes.append("The projection has no limit, or was not found in time.")
            else:
                fields |= {"outline": outline, "area": area_of(outline)}
        return fields | {"notes": tuple(notes)}

    def _written(self, settings: Settings, control: Control) -> tuple[Prepared, Reformulation]:
        recipe = Recipe(settings.method, settings.form, settings.big_m, settings.basic_steps)
        if settings.method != "auto":
            return self.prepared, reformulation(self.prepared.program, recipe, control)
        prepared = prepare(self._design, tighten=True, control=control)
        shaped = reshape(prepared.narrowed or prepared.program, recipe, control)
        return prepared, Reformulation(lean_hull(shaped), (), {})


def _size(flat: Program) -> dict[str, Any]:
    whole = [column for column, is_integer in enumerate(flat.integer) if is_integer]
    binaries = sum(flat.lower[column] >= 0 and flat.upper[column] <= 1 for column in whole)
    return {
        "binaries": binaries,
        "integers": len(whole) - binaries,
        "continuous": len(flat.names) - len(whole),
        "constraints": len(flat.rows),
    }
