"""Shares a class server's solvers: visitors take turns, one job each, under a time and a memory cap."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from typing import Any

from designer.solving.jobs import Job, JobFailed
from designer.solving.settings import Settings

MOST_WAITING = 20


class QueuedJob(Future[Any]):
    """Stands in for a Job, from before it has a process."""

    def __init__(self, visitor: "Visitor", arguments: tuple[Any, ...], options: dict[str, Any]) -> None:
        self._visitor, self._arguments, self._options = visitor, arguments, options
        super().__init__()
        self._job: Job | None = None

    def stop(self) -> None:
        if not self._withdraw("Stopped before its turn came.") and self._job is not None:
            self._job.stop()

    def kill(self, cause: str = "The solve was cancelled.") -> None:
        if not self._withdraw(cause) and self._job is not None:
            self._job.kill(cause)

    def launch(self) -> Job:
        self._job = self._visitor.queue.launch(*self._arguments, **self._options)
        return self._job

    def settle(self, outcome: Callable[[], Any]) -> None:
        try:
            value = outcome()
        except Exception as error:
            self.set_exception(error)
        else:
            self.set_result(value)

    def fail(self, cause: str) -> None:
        """As a Job does, lets `on_failure` turn the failure into a result."""
        if on_failure := self._options.get("on_failure"):
            self.settle(lambda: on_failure(JobFailed(cause)))
        else:
            self.set_exception(JobFailed(cause))

    def _withdraw(self, cause: str) -> bool:
        if was_waiting := self._visitor.queue.withdraw(self._visitor, self):
            self.fail(cause)
        return was_waiting


class Visitor:
    """`on_place` hears the place in line, counted from 1, and 0 when the wait is over. It must not block.

    `on_capped` hears the time cap, when it has cut a job short.
    """

    def __init__(
        self,
        queue: "FairQueue",
        on_place: Callable[[int], None] = lambda _: None,
        on_capped: Callable[[float], None] = lambda _: None,
    ) -> None:
        self.queue, self.on_place, self.on_capped = queue, on_place, on_capped
        self.waiting: deque[QueuedJob] = deque()
        self.running: QueuedJob | None = None
        self.place = 0

    def start_job(self, function: Any, *arguments: Any, **options: Any) -> QueuedJob:
        """Takes what Job takes."""
        for key, cap in self.queue.caps.items():
            options[key] = min(cap, options.get(key) or cap)
        # A turn is worth one core.
        alone = [replace(each, cores=1) if isinstance(each, Settings) else each for each in arguments]
        job = QueuedJob(self, (function, *alone), options)
        if len(self.waiting) < MOST_WAITING:
            self.queue.add(self, job)
        else:
            job.fail(f"You already have {MOST_WAITING} requests waiting on this server.")
        return job


class FairQueue:
    """A visitor whose job ends goes to the back of the line. `memory_limit` is in bytes."""

    def __init__(self, slots: int, time_limit: float, memory_limit: float) -> None:
        self.caps = {"time_limit": time_limit, "memory_limit": memory_limit}
        self.slots = self._free = slots
        self._line: list[Visitor] = []
        self._lock = threading.RLock()

    def launch(self, *arguments: Any, **options: Any) -> Job:
        return Job(*arguments, **options)

    def add(self, visitor: Visitor, job: QueuedJob) -> None:
        with self._lock:
            visitor.waiting.append(job)
            if visitor.running is None and visitor not in self._line:
                self._line.append(visitor)
        self._advance()

    def withdraw(self, visitor: Visitor, job: QueuedJob) -> bool:
        """False if the job has already started."""
        with self._lock:
            if job not in visitor.waiting:
                return False
            visitor.waiting.remove(job)
            if not visitor.waiting and visitor in self._line:
                self._line.remove(visitor)
                self._tell(visitor, 0)
        self._advance()
        return True

    def _advance(self) -> None:
        launched: list[tuple[Visitor, QueuedJob, Job | None]] = []
        with self._lock:
            while self._free and self._line:
                visitor = self._line.pop(0)
                visitor.running = queued = visitor.waiting.popleft()
                self._free -= 1
                self._tell(visitor, 0)
                try:
                    launched.append((visitor, queued, queued.launch()))
                except Exception:
                    logging.getLogger(__name__).exception("A job could not be started")
                    launched.append((visitor, queued, None))
            for place, visitor in enumerate(self._line, 1):
                self._tell(visitor, place)
        # Callbacks run outside the lock, as they may take locks of their own.
        for visitor, queued, job in launched:
            self._follow(visitor, queued, job)

    def _follow(self, visitor: Visitor, queued: QueuedJob, job: Job | None) -> None:
        started, cap = time.monotonic(), self.caps["time_limit"]

        def finish(ended: Future[Any] | None) -> None:
            if time.monotonic() - started >= cap:
                visitor.on_capped(cap)
            with self._lock:
                self._free += 1
                visitor.running = None
                if visitor.waiting:
                    self._line.append(visitor)
            self._advance()
            if ended is None:
                queued.fail("The server could not start a solver. Please try again.")
            else:
                queued.settle(ended.result)

        if job is None:
            finish(None)
        else:
            job.add_done_callback(finish)

    def _tell(self, visitor: Visitor, place: int) -> None:
        if visitor.place != place:
            visitor.place = place
            visitor.on_place(place)
