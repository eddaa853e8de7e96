"""A study's solves on processes of this machine."""

from collections.abc import Callable

from designer.result import Result
from designer.solving.jobs import Job, Watch, Worker
from designer.studies.pools.base import ParallelPool, outcome_of
from designer.studies.pools.tasks import Task, perform

_OVERRUN_SECONDS = 5.0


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
        limit = task.settings.time_limit and task.solves * task.settings.time_limit
        job = Job(
            perform, task, worker=worker, time_limit=None if limit is None else limit + _OVERRUN_SECONDS
        )
        self._busy[job] = worker

        def on_done(_: object) -> None:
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
