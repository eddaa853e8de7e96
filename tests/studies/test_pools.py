import socket
import subprocess
import sys
import threading

import psutil
import pytest

from designer.design.file import load
from designer.design.problems import DesignError
from designer.resources import EXAMPLES
from designer.solving.jobs import Watch
from designer.solving.settings import Settings
from designer.studies.pools import cluster
from designer.studies.pools.opening import open_pool
from designer.studies.pools.tasks import Task, status_of
from designer.studies.questions import sweep
from designer.studies.weighing import hedge, pareto
from tests.studies.plants import TWO_ROUTES, plant

DEMANDS = [8.0 + step for step in range(40)]


def assert_right(points):
    assert [point.result.objective for point in points] == [3 * point.values[0] - 11.5 for point in points]


def children():
    return {
        each for each in psutil.Process().children(recursive=True) if each.status() != psutil.STATUS_ZOMBIE
    }


def test_a_crashed_worker_costs_one_point_and_no_process_is_left():
    before = children()
    design = plant(TWO_ROUTES)
    tasks = [Task(design, Settings()) for _ in range(6)]
    tasks[2] = Task(design, Settings(), hold=sys.exit)
    with open_pool(workers=2) as pool:
        statuses = {index: status_of(result) for index, result in pool.each(tasks)}
        assert len(children() - before) <= 2
    assert statuses == dict.fromkeys(range(6), "optimal") | {2: "failed"}
    assert children() <= before


def test_stop_ends_the_solves_under_way_and_starts_no_more():
    stop = threading.Event()
    hard = Task(load(EXAMPLES / "batch-plant-hard.yaml"), Settings(gap=0))
    statuses = []
    with open_pool(workers=2, watch=Watch(stop_requested=stop.is_set)) as pool:
        for _, result in pool.each([Task(plant(TWO_ROUTES), Settings()), *[hard] * 9]):
            statuses.append(result.status)
            stop.set()
    assert len(statuses) <= 3 and statuses.count("optimal") == 1


@pytest.fixture
def scheduler():
    from distributed import LocalCluster

    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=0, scheduler_kwargs={"dashboard": False}, **loopback) as local:
        yield local.scheduler_address


@pytest.fixture
def dask_workers(scheduler, tmp_path):
    from distributed import Client

    command = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler, "--host", "127.0.0.1"]
    command += [
        "--nthreads",
        "1",
        "--no-nanny",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--local-directory",
        str(tmp_path),
    ]
    workers = [subprocess.Popen(command, cwd=EXAMPLES.parent, stderr=subprocess.DEVNULL) for _ in range(2)]
    try:
        with Client(scheduler, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=180)
        yield workers
    finally:
        for worker in workers:
            worker.kill()
            worker.wait()


def test_a_cluster_traces_a_front_and_hedges(scheduler, dask_workers):
    front = pareto(load(EXAMPLES / "power-mix.yaml"), "CO2", 2, scheduler=scheduler)
    assert [point.value for point in front.points] == pytest.approx([62_460, 55_260, 45_180])
    assert hedge(load(EXAMPLES / "farmer.yaml"), scheduler=scheduler).vss == pytest.approx(1150)
    assert not any(psutil.Process(worker.pid).children() for worker in dask_workers)


def test_a_cluster_finishes_a_sweep_though_a_worker_is_killed(scheduler, dask_workers):
    victim, survivor = dask_workers
    solvers = []

    def kill_midway(so_far):
        if len(so_far.points) == len(DEMANDS) // 2:
            solvers.extend(psutil.Process(victim.pid).children())
            victim.kill()

    swept = sweep(plant(TWO_ROUTES), {"demand": DEMANDS}, scheduler=scheduler, on_progress=kill_midway)
    assert solvers and len(swept.points) == len(DEMANDS)
    assert_right(swept.points)
    assert not psutil.Process(survivor.pid).children()
    assert all(map(ends, solvers))


def ends(process):
    """An orphan stays a zombie where nothing reaps it."""
    for _ in range(600):
        try:
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
            process.wait(0.1)
        except psutil.TimeoutExpired:
            continue
        except psutil.NoSuchProcess:
            return True
    return False


def test_a_cluster_with_no_workers_fails_its_points(scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "DESERTED_SECONDS", 0.0)
    points = sweep(plant(TWO_ROUTES), {"demand": [1, 2]}, scheduler=scheduler).to_data()["points"]
    assert [point["notes"] for point in points] == [["The cluster has no workers."]] * 2


def test_a_scheduler_that_is_not_there_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(DesignError, match=f"'{address}' cannot be reached"):
            sweep(plant(TWO_ROUTES), {"demand": [1]}, scheduler=address)
        monkeypatch.setitem(sys.modules, "distributed", None)
        with pytest.raises(DesignError, match=r"superstructure-designer\[cluster\]"):
            sweep(plant(TWO_ROUTES), {"demand": [1]}, scheduler=address)
