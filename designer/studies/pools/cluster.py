"""A study's solves on Dask distributed."""

import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from designer.design.problems import DesignError
from designer.result import Result
from designer.solving.jobs import Watch
from designer.studies.pools.base import ParallelPool, outcome_of
from designer.studies.pools.local import LocalPool
from designer.studies.pools.tasks import Task, failed

CONNECT_SECONDS = 10.0
DESERTED_SECONDS = 60.0
_ASK_EVERY = 0.5

_spare_pools: list[LocalPool] = []
"""On a Dask worker, the solver processes that wait between tasks."""


class ClusterPool(ParallelPool):
    """Dask runs a lost worker's tasks again on another. Workers need this package installed."""

    def __init__(self, address: str, watch: Watch | None = None) -> None:
        super().__init__(watch)
        try:
            import distributed
        except ImportError:
            raise DesignError(
                "A scheduler needs Dask: pip install 'superstructure-designer[cluster]'"
            ) from None
        try:
            self._client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise DesignError(f"The Dask scheduler at '{address}' cannot be reached ({error}).") from None
        self._stop = distributed.Event(f"designer-stop-{uuid.uuid4().hex}", self._client)
        self._waiting: dict[Any, Callable[[Result], None]] = {}
        self._threads, self._asked, self._manned = 0, 0.0, time.monotonic()

    def width(self) -> int:
        now = time.monotonic()
        if now - self._asked > _ASK_EVERY:
            self._asked, self._threads = now, self._count_threads()
            self._manned = now if self._threads else self._manned
        # Twice as many as can run, so that no worker waits for the network.
        return max(1, 2 * self._threads)

    def start(self, task: Task, finish: Callable[[Result], None]) -> None:
        try:
            future = self._client.submit(_solve_on_worker, task, self._stop.name, pure=False)
        except Exception as error:
            finish(failed(f"The scheduler was lost ({error})."))
            return
        self._waiting[future] = finish
        future.add_done_callback(lambda _: self._settle(future, outcome_of(future)))

    def attend(self) -> None:
        self.width()
        if self.is_stopped() and self._threads:
            self._stop.set()
        elif self.is_stopped() or time.monotonic() - self._manned > DESERTED_SECONDS:
            for future in list(self._waiting):
                self._settle(future, failed("The cluster has no workers."))

    def close(self) -> None:
        with suppress(Exception):
            if self._waiting:
                self._stop.set()
            self._client.run(_end_spare_pools, on_error="ignore")
        self._client.close()

    def _settle(self, future: Any, result: Result) -> None:
        if finish := self._waiting.pop(future, None):
            finish(result)

    def _count_threads(self) -> int:
        try:
            return sum(self._client.nthreads().values()) if self._client.status == "running" else 0
        except OSError:
            return 0


def _solve_on_worker(task: Task, stop_name: str) -> Result:
    """Dask runs tasks in threads, where two solves would hang and SCIP would block the worker's heartbeat."""
    from distributed import Event

    stop = Event(stop_name)
    try:
        pool = _spare_pools.pop()
    except IndexError:
        pool = LocalPool(1)
    pool.watch = Watch(stop_requested=stop.is_set)
    try:
        return pool.solve(task)
    finally:
        if pool.is_stopped():
            pool.close()
        else:
            _spare_pools.append(pool)


def _end_spare_pools() -> None:
    with suppress(IndexError):
        while True:
            _spare_pools.pop().close()
