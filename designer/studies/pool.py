"""Where a study's solves run: in this process, on a pool of local processes, or on a cluster."""

import os
import queue
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from designer.design.problems import DesignError
from designer.result import Result
from designer.solving.jobs import Job, Watch, Worker
from designer.studies.tasks import Task, failed, perform

_LOOK_EVERY = 0.1
_OVERRUN_SECONDS = 5.0


class Pool:
    """Solves in this process, one task after another. The subclasses use other processes.

    Once `watch` asks for a stop, no more tasks start, and those under way end with what they have.
    """

    def __init__(self, watch: Watch | None = None) -> None:
        self.watch = watch or Watch()

    def each(self, tasks: Sequence[Task]) -> Iterator[tuple[int, Result]]:
        """Each task's place and result, as they finish. A task that fails gives a `Failed`."""
        for index, task in enumerate(tasks):
            if self.is_stopped():
                return
            try:
                result = perform(task, watch=self.watch)
            except Exception as error:
                result = failed(error)
            yield index, result

    def solve(self, task: Task) -> Result:
        return dict(self.each([task])).get(0, Result("no_solution"))

    def is_stopped(self) -> bool:
        return self.watch.stop_requested()

    def close(self) -> None:
        """Ends whatever the pool started."""


class ParallelPool(Pool):
    """Keeps `width()` tasks under way."""

    def width(self) -> int:
        raise NotImplementedError

    def start(self, task: Task, finish: Callable[[Result], None]) -> None:
        raise NotImplementedError

    def attend(self) -> None:
        """Called often while tasks are under way, to pass a stop on to them."""
        raise NotImplementedError

    def each(self, tasks: Sequence[Task]) -> Iterator[tuple[int, Result]]:
        finished: queue.SimpleQueue[tuple[int, Result]] = queue.SimpleQueue()
        started = ended = 0

        def top_up() -> None:
            nonlocal started
            while started < len(tasks) and started - ended < self.width() and not self.is_stopped():
                task, index = tasks[started], started
                if len(tasks) > 1:
                    task = replace(task, settings=replace(task.settings, cores=1))
                self.start(task, lambda result, index=index: finished.put((index, result)))  # type: ignore[misc]
                started += 1

        top_up()
        while ended < started:
            self.attend()
            try:
                outcome = finished.get(timeout=_LOOK_EVERY)
            except queue.Empty:
                top_up()
                continue
            ended += 1
            top_up()
            yield outcome


class LocalPool(ParallelPool):
    """Workers start when first needed and serve many tasks. One that crashes is replaced."""

    def __init__(self, workers: int, watch: Watch | None = None) -> None:
        super().__init__(watch)
        self._size = workers
        self._idle: list[Worker] = []
        self._busy: dict[Job, Worker] = {}

    def width(self) -> int:
        return self._size

    def start(self, task: Task, finish: Callable[[Result], None]) -> None:
        try:
            worker = self._idle.pop()
        except IndexError:
            worker = Worker()
        limit = task.settings.time_limit
        job = Job(
            perform, task, worker=worker, time_limit=None if limit is None else limit + _OVERRUN_SECONDS
        )
        self._busy[job] = worker

        def on_done(_: Job) -> None:
            self._idle.append(worker)
            del self._busy[job]
            finish(outcome_of(job))

        job.add_done_callback(on_done)

    def attend(self) -> None:
        if self.is_stopped():
            for job in list(self._busy):
                job.stop()

    def close(self) -> None:
        for worker in [*self._busy.values(), *self._idle]:
            worker.close()


def outcome_of(future: Any) -> Result:
    try:
        return future.result()
    except Exception as error:
        return failed(error)


@contextmanager
def open_pool(
    workers: int | None = None, scheduler: str | None = None, watch: Watch | None = None
) -> Iterator[Pool]:
    """By default there is a worker for each core."""
    if workers is not None and (scheduler is not None or workers < 1):
        raise DesignError("Give either a scheduler or a number of workers, which is at least 1.")
    if scheduler is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        pool: Pool = LocalPool(workers or cores or 1, watch)
    else:
        from designer.studies.cluster import ClusterPool

        pool = ClusterPool(scheduler, watch)
    try:
        yield pool
    finally:
        pool.close()
