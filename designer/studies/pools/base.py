"""What every pool does, and the pool that solves in this process."""

import queue
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from designer.result import Result
from designer.solving.jobs import Watch
from designer.studies.pools.tasks import Task, failed, perform

_LOOK_EVERY = 0.1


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


def outcome_of(future: Any) -> Result:
    try:
        return future.result()
    except Exception as error:
        return failed(error)
