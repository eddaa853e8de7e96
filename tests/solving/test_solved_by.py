import json
from pathlib import Path

import pytest

from designer.charts.status import status_of
from designer.cli.summary import summary
from designer.design.file import load
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings

RELEASED = json.loads((Path(__file__).parents[1] / "released" / "interface-solved-by.json").read_text())


@pytest.mark.parametrize(
    ("example", "method", "words"),
    [
        ("process-selection", "auto", "the nested hull in HiGHS"),
        ("process-selection", "big-m", "big-m in HiGHS"),
        ("two-reactors", "auto", "SCIP"),
        ("kondili", "auto", "a staged search of the time grid"),
    ],
)
def test_a_result_says_how_it_was_solved(example, method, words):
    design = load(EXAMPLES / f"{example}.yaml")
    result = solve_here(design, Settings(method=method))
    assert all(words in result.to_data()[key] for key in RELEASED["result"])
    assert f"Solved by {result.solved_by}." in summary(design, result)
    assert status_of(design, result).notes[-1] == f"Solved by {result.solved_by}."
