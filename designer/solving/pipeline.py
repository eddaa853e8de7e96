"""Design to checked Result, in this process."""

import math
import time
from dataclasses import replace

from designer.builder.plant import Hold
from designer.design.problems import DesignError
from designer.design.rounding import rounding_notes
from designer.design.schema import Design
from designer.methods import auto
from designer.program.formula import columns_of
from designer.program.model import MissingBound, Program, Unsuitable
from designer.program.outcome import Control, Outcome, Solver, relative_gap
from designer.result import Result
from designer.solving import bounds
from designer.solving.growth import describe_growth, growing_fields
from designer.solving.incumbent import Incumbent
from designer.solving.jobs import Watch
from designer.solving.prepare import Prepared, prepare
from designer.solving.search import Search
from designer.solving.settings import Settings

_SECONDS_WITHOUT_BOUNDS = 60.0
_RUNAWAY = 1e10


def solve_here(
    design: Design,
    settings: Settings | None = None,
    start: Result | None = None,
    *,
    watch: Watch | None = None,
    hold: Hold | None = None,
) -> Result:
    """`start` is an answer to a similar design, which may speed this one up. Bad input raises DesignError."""
    settings, watch, started = settings or Settings(), watch or Watch(), time.monotonic()
    settings.validate()
    deadline = math.inf if settings.time_limit is None else started + settings.time_limit
    control = Control(
        deadline, settings.gap, settings.seed, stop_requested=watch.stop_requested, cores=settings.cores
    )
    prepared = prepare(design, tighten=settings.method == "auto", control=control, hold=hold)
    try:
        result = _Solve(prepared, settings, control, Incumbent(prepared, watch, started)).result(start)
    except MissingBound as error:
        raise DesignError(prepared.missing_bound(error.column, error.side)) from None
    except Unsuitable as error:
        raise DesignError(str(error)) from None
    return replace(
        result,
        seconds=time.monotonic() - started,
        method=settings.method,
        form=settings.form,
        relaxed=settings.relax,
        notes=(*result.notes, *rounding_notes(design)),
    )


class _Solve:
    def __init__(
        self, prepared: Prepared, settings: Settings, control: Control, incumbent: Incumbent
    ) -> None:
        self.prepared, self.settings, self.control, self.incumbent = prepared, settings, control, incumbent

    def result(self, start: Result | None) -> Result:
        prepared, settings = self.prepared, self.settings
        if settings.method == "auto":
            if prepared.narrowed is None:
                return Result("infeasible")
            return (
                self._relaxed(prepared.narrowed)
                if settings.relax
                else self._searched(prepared.narrowed, self._auto)
            )
        program = prepared.program
        if bounds.loose_columns(program, math.inf):
            # What a first design is worth may limit the rest. If there is none, that is the answer.
            first = (
                self._searched(prepared.narrowed, self._auto) if prepared.narrowed else Result("infeasible")
            )
            if first.objective is None:
                return first
            prepared = replace(prepared, narrowed=bounds.tighten(program, self.control, first.objective))
            program, self.incumbent = (
                prepared.program,
                Incumbent(prepared, self.incumbent.watch, self.incumbent.started),
            )
        return self._relaxed(program) if settings.relax else self._searched(program, self._explicit)

    def _auto(self, program: Program, control: Control, relax: bool = False) -> Outcome:
        settings = self.settings
        if settings.form != "nested" or settings.basic_steps:
            from designer.methods.driver import Recipe, reshape

            program = reshape(program, Recipe("hull", settings.form, None, settings.basic_steps), control)
        return auto.solve(program, control, relax)

    def _explicit(self, program: Program, control: Control, relax: bool = False) -> Outcome:
        from designer.methods.driver import Recipe, run_method

        settings = self.settings
        return run_method(
            program,
            Recipe(settings.method, settings.form, settings.big_m, settings.basic_steps),
            control,
            relax,
        )

    def _relaxed(self, program: Program) -> Result:
        solver = self._auto if self.settings.method == "auto" else self._explicit
        outcome = solver(program, replace(self.control, gap=min(self.control.gap, 1e-6)), True)
        if outcome.status not in ("optimal", "feasible") or outcome.values is None:
            return Result(outcome.status, notes=outcome.notes)
        variables = {
            name: outcome.values[self.prepared.column_of(name)] for name in self.prepared.model.variables
        }
        gap = relative_gap(outcome.objective, outcome.bound)
        notes = ("This is the relaxation: a bound on the optimum, not a design.", *outcome.notes)
        return Result(outcome.status, outcome.objective, outcome.bound, gap, variables=variables, notes=notes)

    def _searched(self, program: Program, solver: Solver) -> Result:
        control, incumbent, missing = self.control, self.incumbent, _missing_bound(program)
        if missing and self.settings.time_limit is None:
            # Without bounds a search need not end, and filling one in is quicker than waiting.
            control = replace(control, deadline=time.monotonic() + _SECONDS_WITHOUT_BOUNDS)
        search = Search(program, solver, incumbent, control)
        bound = search.run()
        if search.runaway is not None:
            fields = growing_fields(
                self.prepared, search.runaway, replace(control, deadline=time.monotonic() + 5)
            )
            return Result("unbounded", growing=fields, notes=(describe_growth(fields),))
        notes, best = list(search.notes), incumbent.best
        if best is None and incumbent.sign * bound == math.inf:
            return Result("infeasible", notes=tuple(notes), nodes=search.nodes)
        proved = incumbent.is_within(control.gap, bound)
        if missing:
            ran_away = [
                column
                for column, value in enumerate(incumbent.values or ())
                if abs(value) > _RUNAWAY and math.isinf(program.upper[column] - program.lower[column])
            ]
            if ran_away and not program.is_linear:
                raise MissingBound(
                    ran_away[0], "upper" if math.isinf(program.upper[ran_away[0]]) else "lower"
                )
            if best is None and not self.control.is_over():
                raise missing
            if not proved:
                notes.append(
                    f"A bound would help the proof. {self.prepared.missing_bound(missing.column, missing.side)}"
                )
        if not proved and not control.is_over() and incumbent.last_refusal is not None and best is None:
            notes.append(f"The solver's answer failed the check against the design: {incumbent.last_refusal}")
        if not proved and self.control.is_over():
            notes.append("Stopped on request." if control.stop_requested() else "The time limit was reached.")
        known = bound if math.isfinite(bound) else None
        if best is None:
            return Result("no_solution", bound=known, notes=tuple(notes), nodes=search.nodes)
        return replace(
            best,
            status="optimal" if proved else "feasible",
            bound=known,
            gap=relative_gap(best.objective, known),
            notes=tuple(notes),
            nodes=search.nodes,
        )


def _missing_bound(program: Program) -> MissingBound | None:
    """A column in a disjunction or a formula that has no bound. The user's own come first."""
    nonlinear = (column for row in program.rows for column in columns_of(row.formula))
    for column in sorted({*bounds.loose_columns(program, math.inf), *nonlinear}):
        if math.isinf(program.upper[column] - program.lower[column]):
            return MissingBound(column, "upper" if math.isinf(program.upper[column]) else "lower")
    return None
