"""The studies, as the API and the command line ask for them."""

import signal
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypedDict, Unpack

from designer.design.checks import require_solvable
from designer.design.schema import Design
from designer.result import Result
from designer.solving.jobs import Watch
from designer.solving.settings import Settings
from designer.studies.alternatives import Ranking, rank_designs
from designer.studies.fixing import operation_task
from designer.studies.marginals import Marginal, find_marginals
from designer.studies.pins import PinCosts, price_pins
from designer.studies.pools.base import Pool
from designer.studies.pools.opening import open_pool
from designer.studies.scenarios import run_scenarios
from designer.studies.sweeps import Sweep, axes_of, run_sweep


class Options(TypedDict, total=False):
    """`gap` and `time_limit` hold for each solve. `on_progress` is given the study's answer so far.

    Setting `stop`, or pressing Ctrl-C, ends a study with what it has.
    """

    gap: float
    time_limit: float | None
    workers: int | None
    scheduler: str | None
    on_progress: Callable[[Any], None] | None
    stop: threading.Event | None


def best_designs(design: Design, count: int, **options: Unpack[Options]) -> Ranking:
    """The `count` best structurally different designs, or as many as there are."""
    with study(design, **options) as (settings, pool):
        return rank_designs(design, count, settings, pool)


def pin_costs(design: Design, **options: Unpack[Options]) -> PinCosts:
    """What the design's pins cost against the optimum, together and one by one."""
    with study(design, **options) as (settings, pool):
        return price_pins(design, settings, pool)


def rerun(design: Design, built: Result, *, empty_tanks: bool = False, **options: Unpack[Options]) -> Result:
    """The best operation of the plant in `built`, with its sizes, under the numbers that `design` has."""
    with study(design, **options) as (settings, pool):
        return pool.solve(operation_task(design, built, settings, empty_tanks))


def sweep(design: Design, values: Mapping[str, Sequence[float | str]], **options: Unpack[Options]) -> Sweep:
    """Solves at each value of one number, or each pair of two. A key is a parameter or a setting's path."""
    axes = axes_of(design, values)
    with study(design, **options) as (settings, pool):
        return run_sweep(design, axes, settings, pool)


def compare_scenarios(
    design: Design, names: Sequence[str] | None = None, **options: Unpack[Options]
) -> dict[str, Result]:
    """The result as drawn, and then that of each of the file's scenarios, or of those named."""
    with study(design, **options) as (settings, pool):
        return run_scenarios(design, names, settings, pool)


def marginal_values(design: Design, result: Result, **options: Unpack[Options]) -> tuple[Marginal, ...]:
    """What each binding limit is worth with the design of `result` fixed, the most valuable first."""
    with study(design, **options) as (settings, pool):
        return find_marginals(design, result, settings, pool)


@contextmanager
def study(
    design: Design,
    *,
    gap: float = Settings.gap,
    time_limit: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    on_progress: Callable[[Any], None] | None = None,
    stop: threading.Event | None = None,
) -> Iterator[tuple[Settings, Pool]]:
    settings, stop = Settings(gap=gap, time_limit=time_limit), stop or threading.Event()
    settings.validate()
    require_solvable(design)
    watch = Watch(on_progress or (lambda _: None), stop.is_set)
    with open_pool(workers, scheduler, watch) as pool, _interrupt_sets(stop):
        yield settings, pool


@contextmanager
def _interrupt_sets(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl-C asks for a stop, and a second gives up."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def on_interrupt(*_: Any) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
