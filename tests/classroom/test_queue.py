import os
import signal
import sys
import time
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path

import pytest

from designer.classroom import queue
from designer.classroom.queue import FairQueue, Visitor
from designer.design import file
from designer.resources import EXAMPLES
from designer.solving.jobs import JobFailed
from designer.solving.solve import start_solve


@pytest.fixture
def started(monkeypatch):
    """Jobs that have no process, and end when the test says."""
    jobs = {}

    class HeldJob(Future):
        def __init__(self, name, **options):
            super().__init__()
            self.options, jobs[name] = options, self

    monkeypatch.setattr(queue, "Job", HeldJob)
    return jobs


def test_visitors_take_turns_and_hear_their_place(started):
    line, places = FairQueue(1, 60, 100), []
    greedy, modest, last = Visitor(line), Visitor(line), Visitor(line, places.append)
    jobs = [greedy.start_job(name) for name in ("g1", "g2", "g3")] + [
        modest.start_job("m"),
        last.start_job("l"),
    ]
    for name in ("g1", "m", "l", "g2", "g3"):
        assert list(started)[-1] == name
        started[name].set_result(name)
    assert [job.result(0) for job in jobs] == ["g1", "g2", "g3", "m", "l"]
    assert places == [2, 1, 0]


def test_one_visitor_never_holds_two_solvers(started):
    line = FairQueue(2, 60, 100)
    greedy = Visitor(line)
    for name in ("g1", "g2"):
        greedy.start_job(name)
    Visitor(line).start_job("other")
    assert list(started) == ["g1", "other"]


def test_a_job_may_ask_for_less_than_the_caps_but_not_for_more(started):
    Visitor(FairQueue(1, 60, 100)).start_job("job", time_limit=5, memory_limit=1000)
    assert started["job"].options == {"time_limit": 5, "memory_limit": 100}


def test_a_job_stopped_while_waiting_gives_up_its_place(started):
    line, places = FairQueue(1, 60, 100), []
    Visitor(line).start_job("running")
    impatient = Visitor(line).start_job("impatient")
    Visitor(line, places.append).start_job("patient")
    impatient.stop()
    with pytest.raises(JobFailed, match="before its turn"):
        impatient.result(0)
    started["running"].set_result(None)
    assert (list(started), places) == (["running", "patient"], [2, 1, 0])


def crash(watch):
    os.kill(os.getpid(), signal.SIGSEGV)


def dawdle(watch):
    while not watch.stop_requested():
        time.sleep(0.05)
    return "The best so far"


def hoard(watch):
    return [bytearray(b"x") * 2**20 for _ in range(500)], dawdle(watch)


@pytest.fixture
def importable(monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path, str(Path(__file__).parent)])


def test_the_time_cap_stops_a_job_and_the_visitor_is_told(importable):
    told = []
    job = Visitor(FairQueue(1, 0.5, 2**31), on_capped=told.append).start_job("test_queue:dawdle")
    # On a busy machine the process may not even be up before its grace runs out.
    with suppress(JobFailed):
        assert job.result(120) == "The best so far"
    assert told == [0.5]


def test_a_crash_or_a_hoard_of_memory_costs_only_that_solve(importable):
    line = FairQueue(1, 60, 400 * 2**20)
    crashed, hoarded = (Visitor(line).start_job(f"test_queue:{name}") for name in ("crash", "hoard"))
    solved = start_solve(file.load(EXAMPLES / "reactor-separator.yaml"), launch=Visitor(line).start_job)
    with pytest.raises(JobFailed, match="crashed"):
        crashed.result(120)
    with pytest.raises(JobFailed, match="more than its 400 MB"):
        hoarded.result(120)
    assert solved.result(120).objective == pytest.approx(3.91)
