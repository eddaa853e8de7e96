"""Starts, and the least times that a process runs and rests."""

import pytest

from designer.solving.verify import violations
from tests.solving.solved import design_of, optimum


def engine(keys, prices="[3, -1, 3, -1, -1, 3]", flow="1"):
    return f"""
        time: {{periods: 6}}
        materials: {{Power: {{sell: {{price: {prices}}}}}}}
        processes: {{Engine: {{outputs: {{Power: 1}}, flow: {flow}, {keys}}}}}
    """


@pytest.mark.parametrize(
    ("keys", "profit", "running"),
    [
        ("min_up: 1", 9, "101001"),
        ("min_up: 3", 8, "111001"),
        ("min_down: 2", 8, "111001"),
        ("min_down: 3", 6, None),
        ("min_up: 99", 6, "111111"),
        ("cost: {per_start: 1.5}", 5, "111001"),
        ("cost: {per_start: 2.5}", 3.5, "111111"),
    ],
)
def test_stretches_and_starts(keys, profit, running):
    found = optimum(engine(keys), profit).processes["Engine"].running
    assert running in (None, "".join(str(int(each)) for each in found))


@pytest.mark.parametrize("keys", ["min_up: 2", "min_down: 2", "cost: {per_start: 1}"])
def test_the_checker_sees_them(keys):
    assert violations(design_of(engine(keys)), optimum(engine(""), 9))


def test_a_process_idles_at_no_flow_only_for_as_long_as_it_must():
    result = optimum(engine("min_up: 3", "[-1, 3, -1, -1, -1, -1]", "{max: 1}"), 3)
    assert sum(result.processes["Engine"].running) == 3
