"""A class server's short work, such as charts and imports, under the same caps as its solves.

It has a line of its own, so it waits for no solve, and processes that stay up, so it waits for no import.
"""

import traceback
from collections.abc import Callable
from queue import LifoQueue
from typing import Any, TypeVar

from designer.classroom.queue import FairQueue, QueuedJob, Visitor
from designer.design.problems import DesignError
from designer.solving.jobs import Job, JobFailed, Watch, Worker

Value = TypeVar("Value")


class ErrandQueue(FairQueue):
    def __init__(self, slots: int, time_limit: float, memory_limit: float) -> None:
        super().__init__(slots, time_limit, memory_limit)
        self._idle: LifoQueue[Worker] = LifoQueue()
        for _ in range(slots):
            self._idle.put(Worker())

    def warm_up(self, prepare: Callable[[], None]) -> None:
        """Starts the processes now, and has each run `prepare`."""
        for _ in range(self.slots):
            Visitor(self).start_job(_attempt, prepare)

    def launch(self, *arguments: Any, **options: Any) -> Job:
        worker = self._idle.get()
        try:
            job = Job(*arguments, worker=worker, on_failure=self._reword, **options)
        except Exception:
            self._idle.put(worker)
            raise
        job.add_done_callback(lambda _: self._idle.put(worker))
        return job

    def _reword(self, _: JobFailed) -> None:
        raise JobFailed(
            f"That was too much for this class server, which allows it {self.caps['time_limit']:g} s and "
            f"{self.caps['memory_limit'] / 2**20:,.0f} MB of memory. Try it on your own computer."
        )


class Errands:
    """One visitor's."""

    def __init__(self, queue: ErrandQueue) -> None:
        self._visitor = Visitor(queue)

    def run(self, function: Callable[..., Value], *arguments: Any) -> Value:
        """Waits for a turn, and then for `function(*arguments)`."""
        value, fault = self._visitor.start_job(_attempt, function, *arguments).result()
        if fault:
            raise RuntimeError(fault)
        return value

    def cancel(self) -> None:
        """One that is running gets a moment to end, as killing it would cost the others a warm process."""
        jobs: list[QueuedJob | None] = [*self._visitor.waiting, self._visitor.running]
        for job in filter(None, jobs):
            job.stop()


def _attempt(function: Callable[..., Any], *arguments: Any, watch: Watch) -> tuple[Any, str]:
    """The value, or the traceback of a fault of ours, which is for the server's log."""
    try:
        return function(*arguments), ""
    except (DesignError, MemoryError):
        raise
    except Exception:
        return None, traceback.format_exc()
