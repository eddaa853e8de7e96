"""A study, in the job's own process."""

import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.result import Result
from designer.solving.jobs import Watch
from designer.solving.settings import Settings
from designer.studies.alternatives import rank_designs
from designer.studies.fixing import operation_task
from designer.studies.marginals import find_marginals
from designer.studies.pins import price_pins
from designer.studies.pools.base import Pool
from designer.studies.pools.opening import open_pool
from designer.studies.pools.tasks import Task
from designer.studies.scenarios import run_scenarios
from designer.studies.sweeps import Axis, run_sweep

_SECONDS_BETWEEN_REPORTS = 0.5
_WORTH_A_POOL = ("sweep", "scenarios", "tradeoffs", "risk", "sensitivity")


@dataclass(frozen=True)
class Request:
    """`known` is the design's result if it has one, or for a re-run the design that is fixed.

    With `in_place`, the job starts no processes of its own. `call` is the study, if it needs no case here.
    """

    kind: str
    design: Design
    settings: Settings
    known: Result | None = None
    count: int = 0
    axes: Sequence[Axis] = ()
    empty_tanks: bool = False
    scheduler: str | None = None
    in_place: bool = False
    call: Callable[..., Any] | None = None


def answer(request: Request, *, watch: Watch) -> Any:
    due = 0.0

    def report_now_and_then(so_far: Any) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due or request.kind == "alternatives":
            watch.report(so_far)
            # A large answer is slow to send, and must not take the study's time.
            due = now + max(_SECONDS_BETWEEN_REPORTS, 20 * (time.monotonic() - now))

    paced = Watch(report_now_and_then, watch.stop_requested)
    is_spread = not request.in_place and (request.scheduler or request.kind in _WORTH_A_POOL)
    with open_pool(None, request.scheduler, paced) if is_spread else nullcontext(Pool(paced)) as pool:
        return _ask(request, pool)


def _ask(request: Request, pool: Pool) -> Any:
    design, settings, known = request.design, request.settings, request.known
    if request.call is not None:
        return request.call(design, settings=settings, pool=pool)
    match request.kind:
        case "alternatives":
            return rank_designs(design, request.count, settings, pool, known)
        case "pins":
            return price_pins(design, settings, pool, known)
        case "sweep":
            return run_sweep(design, tuple(request.axes), settings, pool)
        case "scenarios":
            return run_scenarios(design, None, settings, pool)
        case "marginals":
            return find_marginals(design, known or pool.solve(Task(design, settings)), settings, pool)
        case "rerun" if known is not None:
            again = pool.solve(operation_task(design, known, settings, request.empty_tanks))
            return {"As built": known, "Re-run": again}
    raise DesignError("Fix a solved design first.")
