"""Design to checked Result, in this process."""

import math
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from designer.builder.plant import Hold
from designer.design.problems import DesignError
from designer.design.rounding import rounding_notes
from designer.design.schema import Design
from designer.methods import auto
from designer.program.model import MissingBound, Program, Unsuitable
from designer.program.outcome import Control, Outcome, relative_gap
from designer.result import Result
from designer.solving import bounds
from designer.solving.doubt import better_units, numbers_far_apart
from designer.solving.events.route import needs_events, solve_with_events
from designer.solving.incumbent import Incumbent
from designer.solving.jobs import OUT_OF_TIME, STOPPED, Watch
from designer.solving.judge import Judge
from designer.solving.prepare import Prepared, prepare_scaled
from designer.solving.settings import Settings
from designer.solving.shops.route import solve_as_shop
from designer.solving.verdict import search_to_verdict
from designer.solving.warm_start import try_earlier_answer

_MOST_REFITS = 2


def solve_here(
    design: Design,
    settings: Settings | None = None,
    start: Result | None = None,
    *,
    watch: Watch | None = None,
    hold: Hold | None = None,
) -> Result:
    """`start` is an answer to a similar design, which may speed this one up. Bad input raises DesignError."""
    settings = settings or Settings()

    def one_model(
        design: Design,
        settings: Settings,
        watch: Watch,
        events: Sequence[int] | None,
        first: Result | None = None,
    ) -> Result:
        is_auto, has_m = settings.method == "auto", settings.big_m is not None
        return solve_prepared(
            lambda control: prepare_scaled(design, is_auto, control, hold, has_m, events),
            Judge(design),
            settings,
            watch,
            first,
        )

    def in_full(settings: Settings, watch: Watch, first: Result | None = None) -> Result:
        if needs_events(design):
            return solve_with_events(design, settings, watch, one_model)
        return one_model(design, settings, watch, None, first or start)

    watch = watch or Watch()
    return (None if hold else solve_as_shop(design, settings, watch, in_full)) or in_full(settings, watch)


def solve_prepared(
    prepare: Callable[[Control], Prepared],
    judge: Judge,
    settings: Settings,
    watch: Watch,
    start: Result | None = None,
) -> Result:
    """For any model whose points the judge can check. Preparing it counts towards the time limit."""
    started = time.monotonic()
    settings.validate()
    deadline = math.inf if settings.time_limit is None else started + settings.time_limit
    control = Control(
        deadline, settings.gap, settings.seed, stop_requested=watch.stop_requested, cores=settings.cores
    )
    has_m = settings.big_m is not None
    incumbent = Incumbent(prepare(control), watch, started, deadline, judge)

    try:
        result = _attempt(settings, control, incumbent, start)
        for _ in range(0 if settings.relax else _MOST_REFITS):
            if _was_cut_short(result) or (units := better_units(incumbent, result)) is None:
                break
            incumbent = incumbent.moved_to(incumbent.prepared.in_units(units, control, has_m))
            result = _attempt(settings, control, incumbent, start)
    except MissingBound as error:
        raise DesignError(incumbent.prepared.missing_bound(error.column, error.side)) from None
    except Unsuitable as error:
        raise DesignError(str(error)) from None
    if result.status in ("feasible", "no_solution") and not _was_cut_short(result):
        result = replace(
            result, notes=(*result.notes, *filter(None, [numbers_far_apart(incumbent.prepared)]))
        )
    return replace(
        result,
        seconds=time.monotonic() - started,
        method=settings.method,
        form=settings.form,
        relaxed=settings.relax,
        solved_by=result.solved_by or _usual_way(settings, incumbent.prepared),
        notes=(*result.notes, *rounding_notes(judge.design)),
    )


def _usual_way(settings: Settings, prepared: Prepared) -> str:
    if prepared.narrowed is None:
        return "propagating bounds"
    method = f"the {settings.form} hull" if settings.method == "auto" else settings.method
    return f"{method} in {'HiGHS' if prepared.declared.is_linear else 'SCIP'}"


def _was_cut_short(result: Result) -> bool:
    return STOPPED in result.notes or OUT_OF_TIME in result.notes


def prepare_explicit(design: Design, control: Control) -> Prepared:
    """The textbook GDP in the design's units, with the bounds that a method other than auto is given."""
    prepared = prepare_scaled(design, control=control)
    with suppress(MissingBound):
        prepared = _with_all_bounds(prepared, control)[0]
    return prepared.unscaled()


def _with_all_bounds(prepared: Prepared, control: Control) -> tuple[Prepared, Result | None]:
    """What a first design is worth may limit the rest. If there is no such design, that is the answer."""
    if not bounds.loose_columns(prepared.program, math.inf):
        return prepared, None
    if prepared.narrowed is None:
        return prepared, Result("infeasible")
    incumbent = Incumbent(prepared, Watch(), time.monotonic(), control.deadline)
    first = search_to_verdict(prepared.narrowed, auto.solve, incumbent, control)
    if first.objective is None:
        return prepared, first
    narrowed = bounds.tighten(prepared.narrowed, control, incumbent.objective)
    return replace(prepared, narrowed=narrowed or prepared.narrowed).with_ceilings(), None


def _attempt(settings: Settings, control: Control, incumbent: Incumbent, start: Result | None) -> Result:
    prepared, is_auto = incumbent.prepared, settings.method == "auto"
    if not is_auto:
        prepared, answer = _with_all_bounds(prepared, control)
        if answer is not None:
            return answer
    program = prepared.narrowed if is_auto else prepared.program
    if program is None:
        return incumbent.best or Result("infeasible")
    if settings.relax:
        exactly = replace(control, gap=min(control.gap, 1e-6))
        return _relaxation(prepared, _run(settings, program, exactly, relax=True))
    if is_auto and start is not None and start.has_design:
        try_earlier_answer(program, start, incumbent, control)
    return search_to_verdict(program, partial(_run, settings), incumbent, control)


def _run(settings: Settings, program: Program, control: Control, relax: bool = False) -> Outcome:
    solver = None
    if settings.solver is not None:
        from designer.engines import external

        solver = partial(external.solve, settings.solver)
    if (settings.method, settings.form, settings.basic_steps) == ("auto", "nested", ()):
        return auto.solve(program, control, relax, solver)
    from designer.methods import driver  # the default solve need not pay for importing every method

    recipe = driver.Recipe(
        settings.method, settings.form, settings.big_m, settings.basic_steps, settings.parts
    )
    if settings.method != "auto":
        return driver.run_method(program, recipe, control, relax, solver)
    program, notes = driver.reshape_with_notes(program, recipe, control)
    outcome = auto.solve(program, control, relax, solver)
    return replace(outcome, notes=(*notes, *outcome.notes))


def _relaxation(prepared: Prepared, outcome: Outcome) -> Result:
    if outcome.status not in ("optimal", "feasible") or outcome.values is None:
        return Result(outcome.status, notes=outcome.notes)
    money, point = prepared.units.money, prepared.in_design_terms(outcome.values)
    return Result(
        outcome.status,
        outcome.objective and outcome.objective * money,
        outcome.bound and outcome.bound * money,
        relative_gap(outcome.objective, outcome.bound),
        variables={name: point[prepared.column_of(name)] for name in prepared.model.variables},
        notes=("This is the relaxation: a bound on the optimum, not a design.", *outcome.notes),
    )
