import os
import threading
import time

import psutil
import pytest

from designer.design.edits import set_value
from designer.design.file import load
from designer.design.problems import DesignError
from designer.resources import EXAMPLES
from designer.result import Progress, Result
from designer.solving import jobs
from designer.solving.jobs import Job, JobFailed
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.solve import start_solve
from designer.solving.verify import violations

HERE = "tests.solving.test_jobs"


def own_pid(*, watch):
    print("Noise on standard output must not reach the parent.")
    return os.getpid()


def refuse(*, watch):
    raise DesignError("Not like that.")


def never_listen(*, watch):
    watch.report("started")
    time.sleep(600)


def overrun(*arguments, watch):
    watch.report(Progress(0.0, 7.0, best=Result("feasible", 7.0)))
    time.sleep(600)


def hoard(*, watch):
    kept = b"x" * 600_000_000
    time.sleep(600)
    return kept


def long_solve():
    """A solve that has a design soon, and no proof for minutes."""
    design, found = load(EXAMPLES / "network-300.yaml"), threading.Event()
    job = start_solve(design, Settings(gap=0), lambda progress: progress.objective and found.set())
    assert found.wait(120)
    return design, job


def test_each_job_has_its_own_process_which_then_ends():
    pids = [Job(f"{HERE}:own_pid").result(60) for _ in range(2)]
    assert len({*pids, os.getpid()}) == 3
    assert not any(map(psutil.pid_exists, pids))


def test_bad_input_comes_back_as_it_was_raised():
    with pytest.raises(DesignError, match="Not like that"):
        Job(f"{HERE}:refuse").result(60)


def test_the_watchdog_ends_a_job_that_does_not_stop(monkeypatch):
    monkeypatch.setattr(jobs, "_GRACE_SECONDS", 0.2)
    with pytest.raises(JobFailed, match="time limit"):
        Job(f"{HERE}:never_listen", time_limit=0.2).result(60)


def test_the_watchdog_ends_a_job_that_needs_too_much_memory():
    with pytest.raises(JobFailed, match="400 MB"):
        Job(f"{HERE}:hoard", memory_limit=400 * 2**20).result(60)


def test_stop_keeps_the_best_design():
    design, job = long_solve()
    job.stop()
    result = job.result(60)
    assert (result.status, result.notes) == ("feasible", ("Stopped on request.",))
    assert violations(design, result) == []
    assert result.bound is None or result.bound >= 37_041


def test_a_solve_that_runs_out_of_time_says_so():
    result = start_solve(load(EXAMPLES / "network-300.yaml"), Settings(gap=0, time_limit=1)).result(120)
    assert result.status in ("feasible", "no_solution")
    assert result.notes == (jobs.OUT_OF_TIME,)


def test_a_solver_that_overruns_its_time_is_ended_and_the_best_is_kept():
    design = load(EXAMPLES / "kondili.yaml")
    result = start_solve(design, Settings(time_limit=0.1), function=f"{HERE}:overrun").result(120)
    assert (result.status, result.objective, result.notes) == ("feasible", 7, (jobs.OUT_OF_TIME,))


def test_a_crash_keeps_the_best_design():
    design, job = long_solve()
    psutil.Process(job.pid).kill()
    result = job.result(60)
    assert result.status == "feasible"
    assert "crashed" in result.notes[0]
    assert violations(design, result) == []


def test_the_last_answer_is_the_first_design_after_an_edit():
    design = load(EXAMPLES / "batch-plant.yaml")
    earlier, reports = solve_here(design), []
    edited = set_value(design, ("materials", "D", "sell", "price"), 10.2)
    result = solve_here(edited, start=earlier, watch=jobs.Watch(reports.append))
    assert result.status == "optimal"
    assert next(report.objective for report in reports if report.best) > earlier.objective


def keep(megabytes, *, watch):
    keep.kept = b"x" * (megabytes * 2**20)
    return os.getpid(), watch.stop_requested()


def test_a_light_job_leaves_its_process_to_the_next_but_not_its_stop(monkeypatch):
    monkeypatch.setattr(jobs, "_LIGHT_SECONDS", 600)
    jobs.keep_warm()
    try:
        stopped = Job(f"{HERE}:keep", 0)
        stopped.stop()
        first = stopped.result(120)[0]
        assert Job(f"{HERE}:keep", 300).result(120) == (first, False)
        assert not psutil.pid_exists(first)
    finally:
        jobs._spare.discard()
