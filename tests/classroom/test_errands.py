import base64
import operator
import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import designer
from designer.app.answers.on_show import answers
from designer.app.commands import COMMANDS, load_features
from designer.app.wire import encode
from designer.app.workspace import Workspace
from designer.classroom.errands import ErrandQueue, Errands
from designer.design.problems import DesignError
from designer.resources import EXAMPLES
from designer.solving import jobs
from designer.solving.jobs import JobFailed


@pytest.fixture(scope="module")
def line():
    return ErrandQueue(2, 120, 500 * 2**20)


def wait_for_file(started, awaited):
    started.touch()
    while not awaited.exists():
        time.sleep(0.02)
    return os.getpid()


def hoard():
    kept = [bytearray(b"x") * 2**20 for _ in range(600)]
    time.sleep(100)
    return len(kept)


def test_errands_share_a_process_that_stays_up(line):
    first, second = (Errands(line).run(os.getpid) for _ in range(2))
    assert first == second != os.getpid()


def test_bad_input_keeps_its_words_and_a_fault_is_not_shown(line):
    with pytest.raises(DesignError, match="materails"):
        Errands(line).run(designer.loads, "materails: {}")
    with pytest.raises(RuntimeError, match="ZeroDivisionError") as raised:
        Errands(line).run(operator.truediv, 1, 0)
    assert not isinstance(raised.value, JobFailed)


def test_a_slow_errand_holds_up_no_other_visitor(line, tmp_path):
    started, awaited = tmp_path / "started", tmp_path / "awaited"
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(Errands(line).run, wait_for_file, started, awaited)
        assert Errands(line).run(wait_for_file, awaited, started) != slow.result(120)


def test_a_hoard_of_memory_costs_only_that_errand(line):
    errands = Errands(line)
    with pytest.raises(JobFailed, match="allows it 120 s and 500 MB"):
        errands.run(hoard)
    assert errands.run(abs, -1) == 1


def test_an_errand_is_ended_at_the_time_cap(monkeypatch):
    monkeypatch.setattr(jobs, "_GRACE_SECONDS", 0)
    with pytest.raises(JobFailed, match=r"allows it 0\.2 s"):
        Errands(ErrandQueue(1, 0.2, 2**31)).run(time.sleep, 100)


def test_views_imports_and_exports_are_errands_and_come_out_the_same(line):
    load_features()
    design = designer.load(EXAMPLES / "kondili.yaml")
    result, sent = designer.solve(design), []

    def compute(function, *arguments):
        sent.append(function)
        return Errands(line).run(function, *arguments)

    local, hosted = Workspace(design), Workspace(design, hosted=True, compute=compute)
    for workspace in (local, hosted):
        answers(workspace).solved(design, result)

    def ask(name, *arguments):
        sent.clear()
        reply = COMMANDS[name].function(hosted, *arguments)
        assert sent, name
        return reply

    workbook = ask("exchange.export", "tables")["content"]
    upload = [{"name": "Plant.xlsx", "content": base64.b64encode(workbook).decode()}]
    for name, *arguments in (
        ("model.show", [], 50),
        ("equipment.diagram", True),
        ("results.view", "gantt", False, True),
        ("results.item", next(iter(design.materials))),
        ("exchange.preview", upload, True, None),
        ("exchange.import", upload, True, None),
    ):
        assert encode(ask(name, *arguments)) == encode(COMMANDS[name].function(local, *arguments)), name
    assert designer.dumps(hosted.design) == designer.dumps(local.design)
    assert ask("results.view", "gantt", False, False)["chart"]["doc"]["roots"]
    ask("files.upload", "Mine.yaml", base64.b64encode(b"name: Mine  # typed\n").decode())
    assert "name: Mine  # typed" in designer.dumps(hosted.design)
