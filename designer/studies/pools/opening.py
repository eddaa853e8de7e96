"""Opens the pool that a study asks for."""

import os
from contextlib import AbstractContextManager, closing

from designer.design.problems import DesignError
from designer.solving.jobs import Watch
from designer.studies.pools.base import Pool
from designer.studies.pools.cluster import ClusterPool
from designer.studies.pools.local import LocalPool


def open_pool(
    workers: int | None = None, scheduler: str | None = None, watch: Watch | None = None
) -> AbstractContextManager[Pool]:
    """By default there is a worker for each core."""
    if workers is not None and (scheduler is not None or workers < 1):
        raise DesignError("Give either a scheduler or a number of workers, which is at least 1.")
    if scheduler is not None:
        return closing(ClusterPool(scheduler, watch))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return closing(LocalPool(workers or cores or 1, watch))
