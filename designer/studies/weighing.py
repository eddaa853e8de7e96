"""Trade-offs, risk and prices, as the API and the command line ask for them."""

from collections.abc import Sequence
from typing import Unpack

from designer.design.schema import Design
from designer.studies.break_even import BreakEven, find_break_even
from designer.studies.fronts.front import Front
from designer.studies.fronts.tracing import USUAL_POINTS, trace_front
from designer.studies.questions import Options, study
from designer.studies.risk.hedge import Hedge
from designer.studies.risk.hedging import run_hedge
from designer.studies.tornado import USUAL_CHANGE, Tornado, run_tornado


def pareto(design: Design, against: str, points: int = USUAL_POINTS, **options: Unpack[Options]) -> Front:
    """The front of the goal against an impact, capital, makespan, cost or a variable, which is to be low."""
    with study(design, **options) as (settings, pool):
        return trace_front(design, against, points, settings, pool)


def hedge(
    design: Design,
    *,
    cvar: float | None = None,
    weight: float | None = None,
    draws: int | None = None,
    seed: int = 0,
    **options: Unpack[Options],
) -> Hedge:
    """One design for all the file's scenarios, or for so many `draws` from its uncertain numbers.

    With `cvar`, the mean of the worst 1 - `cvar` of the outcomes counts `weight` (1) times on top.
    """
    with study(design, **options) as (settings, pool):
        return run_hedge(design, settings, pool, cvar, weight, draws, seed)


def break_even(design: Design, material: str, **options: Unpack[Options]) -> BreakEven:
    """The lowest price at which a design that sells some has an npv, or else a profit, of 0."""
    with study(design, **options) as (settings, pool):
        return find_break_even(design, material, settings, pool)


def tornado(
    design: Design,
    names: Sequence[str] | None = None,
    *,
    change: float = USUAL_CHANGE,
    **options: Unpack[Options],
) -> Tornado:
    """Moves each number alone: over its spread if it has one, and otherwise by this share each way."""
    with study(design, **options) as (settings, pool):
        return run_tornado(design, settings, pool, [names] if isinstance(names, str) else names, change)
