"""A solver reads an exported model to the same optimum, or the export is refused."""

import subprocess
import sys
from pathlib import Path

import highspy
import pytest

from designer.design.document import from_data
from designer.design.file import load
from designer.design.problems import DesignError
from designer.exchange.models.job import model_file

FAR_APART = Path(__file__).parents[1] / "solving" / "far_apart"


def by_highs(design, kind, folder):
    path, highs = folder / f"model.{kind}", highspy.Highs()
    path.write_bytes(model_file(design, kind).content)
    highs.silent()
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue()


def in_ratio(weight):
    variables = {"x": {"max": 5 / weight}, "y": {}}
    return from_data({"goal": {"maximize": "y"}, "variables": variables, "equations": [f"y <= {weight} * x"]})


@pytest.mark.parametrize("kind", ["lp", "mps"])
@pytest.mark.parametrize("weight", [1e-12, 1e15])
def test_a_coefficient_that_solvers_drop_or_refuse_is_brought_into_their_range(tmp_path, kind, weight):
    assert by_highs(in_ratio(weight), kind, tmp_path) == pytest.approx(5)


def test_a_script_keeps_a_tiny_coefficient(tmp_path):
    script = tmp_path / "model.py"
    script.write_bytes(model_file(load(FAR_APART / "tiny-coefficient.yaml"), "pyomo").content)
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert float(run.stdout.split()[-1]) == pytest.approx(5)


def test_an_export_with_kinks_and_large_money_keeps_the_optimum(tmp_path):
    assert by_highs(load(FAR_APART / "kinked-cost-infeasible.yaml"), "mps", tmp_path) == pytest.approx(7.8e6)


@pytest.mark.parametrize("name", ["trace-stream", "tiny-prices"])
def test_an_export_warns_of_amounts_below_a_solver_s_notice(name):
    assert "far apart" in model_file(load(FAR_APART / f"{name}.yaml"), "mps").notes[-1]


def test_a_row_that_no_solver_could_read_is_refused_with_its_numbers():
    with pytest.raises(DesignError, match=r"1 and 1e\+30 lie too far apart"):
        model_file(in_ratio(1e30), "lp")


@pytest.mark.parametrize("kind", ["lp", "mps", "nl", "pyomo"])
def test_a_cost_that_solvers_read_as_infinite_is_refused_with_its_item(kind):
    design = from_data({"materials": {"A": {"buy": {"price": 1e20}, "sell": {"min": 1, "max": 1}}}})
    with pytest.raises(DesignError, match=r"1e\+20 cannot be exported") as refusal:
        model_file(design, kind)
    assert refusal.value.problems[0].path == ("materials", "A")
