"""Sequences a shop first, and leaves to the time grid whatever that does not settle."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from designer.design.checks import require_solvable
from designer.design.rounding import rounding_notes
from designer.design.schema import Design
from designer.program.outcome import Control, gap_in_money
from designer.result import Progress, Result, progress_at
from designer.solving.jobs import OUT_OF_TIME, STOPPED, Watch
from designer.solving.settings import Settings
from designer.solving.shops.counts import proved_lots
from designer.solving.shops.shop import NotAShop, Shop, shop_of
from designer.solving.shops.tally import Tally, tally_of

if TYPE_CHECKING:
    from designer.solving.shops.search import ShopSearch

OnGrid = Callable[[Settings, Watch, Result | None], Result]
"""Solves the same design, given a schedule to start from."""

FEWEST_STARTS = 150
"""A grid with fewer possible starts is solved in about the time that CP-SAT takes to load."""
SEQUENCED = "sequencing the batches in CP-SAT"
_MOST_BATCHES, _MOST_GUESSED = 2_000, 300
_SPARES = (0, 1, 3)
_GUESSING_SHARE = 0.6


def solve_as_shop(design: Design, settings: Settings, watch: Watch, on_grid: OnGrid) -> Result | None:
    """None if the design or the settings are not for this route."""
    started, usual = time.monotonic(), Settings()
    if design.kind != "schedule" or usual != replace(
        settings, gap=usual.gap, time_limit=None, seed=usual.seed, cores=usual.cores
    ):
        return None
    settings.validate()
    require_solvable(design)
    deadline = started + (settings.time_limit or math.inf)
    control = Control(
        deadline, settings.gap, settings.seed, stop_requested=watch.stop_requested, cores=settings.cores
    )
    try:
        search = _sequenced(shop_of(design), control, watch, started)
    except NotAShop:
        return None

    result = replace(search.best or Result("no_solution"), nodes=search.nodes, solved_by=SEQUENCED)
    if search.floor == math.inf:
        result = replace(result, status="infeasible")
    elif search.is_within_gap(search.value) or control.is_over():
        result = _judged(result, search.bound, settings.gap)
        if result.status != "optimal":
            result = replace(result, notes=(STOPPED if control.stop_requested() else OUT_OF_TIME,))
    else:
        result = _with_grid(search, result, settings, control, watch, on_grid, started)
    notes = dict.fromkeys((*result.notes, *rounding_notes(design)))
    return replace(result, seconds=time.monotonic() - started, notes=tuple(notes))


def _sequenced(shop: Shop, control: Control, watch: Watch, started: float) -> "ShopSearch":
    starts = sum(shop.timeline.last - mode.reach + 1 for task in shop.tasks.values() for mode in task.modes)
    if starts < FEWEST_STARTS:
        raise NotAShop
    lots, tally = proved_lots(shop), None
    if lots is None:
        tally = tally_of(shop, replace(control.for_subproblem(), deadline=min(control.deadline, started + 1)))
        if tally is None or sum(tally.batches.values()) > _MOST_GUESSED:
            raise NotAShop
    elif sum(each.most for each in lots) > _MOST_BATCHES:
        raise NotAShop
    try:
        from designer.solving.shops.search import ShopSearch  # takes a third of a second
    except ImportError:  # Its own copy of HiGHS has been known to clash with highspy's.
        raise NotAShop from None

    search = ShopSearch(shop, control, watch, started)
    with suppress(NotAShop):
        if lots is not None:
            search.run(lots, is_complete=True, deadline=control.deadline)
        elif tally is not None:
            _guess(search, tally, control)
    return search


def _guess(search: "ShopSearch", tally: Tally, control: Control) -> None:
    search.floor = tally.bound
    deadline = time.monotonic() + _GUESSING_SHARE * control.seconds_left()
    for spare in _SPARES:
        before, lots = search.value, tally.lots(search.shop, spare)
        search.run(lots, False, deadline, patience=1 + sum(each.most for each in lots) / 25)
        is_late = control.stop_requested() or time.monotonic() > deadline
        if is_late or search.is_within_gap(search.value) or before == search.value < math.inf:
            return


def _judged(result: Result, bound: float | None, wanted: float) -> Result:
    gap = gap_in_money(result.objective, bound)
    if gap is not None and gap <= wanted + 1e-8:
        notes = tuple(note for note in result.notes if note not in (STOPPED, OUT_OF_TIME))
        return replace(result, status="optimal", bound=bound, gap=gap, notes=notes)
    return replace(result, bound=bound, gap=gap)


def _with_grid(
    search: "ShopSearch",
    first: Result,
    settings: Settings,
    control: Control,
    watch: Watch,
    on_grid: OnGrid,
    started: float,
) -> Result:
    """The better design and the better bound of the two, in the reports too."""
    sign = -1.0 if search.shop.design.goal.maximize else 1.0
    is_proved = False

    def is_better(objective: float | None) -> bool:
        return objective is not None and (
            first.objective is None or sign * objective < sign * first.objective
        )

    def merged(objective: float | None, bound: float | None) -> tuple[float | None, float | None]:
        objective = objective if is_better(objective) else first.objective
        bounds = [sign * each for each in (bound, search.bound) if each is not None]
        if objective is not None:
            # A bound that a checked design beats is void.
            bounds = [
                min(each, sign * objective)
                for each in bounds
                if each <= sign * objective + 1e-6 * abs(objective)
            ]
        return objective, sign * max(bounds) if bounds else None

    def report(progress: Progress) -> None:
        nonlocal is_proved
        objective, bound = merged(progress.objective, progress.bound)
        seconds, gap = time.monotonic() - started, gap_in_money(objective, bound)
        is_proved = gap is not None and gap <= settings.gap
        best = progress.best if is_better(progress.objective) else None
        watch.report(progress_at(seconds, objective, bound, gap, best))

    rest = replace(settings, time_limit=settings.time_limit and max(control.seconds_left(), 1e-3))
    second = on_grid(rest, Watch(report, lambda: is_proved or watch.stop_requested()), search.best)
    if not first.has_design and (second.status != "feasible" or search.bound is None):
        return second
    best = second if is_better(second.objective) else first
    way = f"{SEQUENCED}, then {second.solved_by}" if first.has_design else second.solved_by
    result = replace(
        best, status="feasible", notes=second.notes, nodes=first.nodes + second.nodes, solved_by=way
    )
    return _judged(result, merged(second.objective, second.bound)[1], settings.gap)
