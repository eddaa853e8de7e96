import json
import subprocess
import sys

import pytest

from designer.resources import EXAMPLES
from tests.studies.plants import SHORT_OF_ORE, TWO_ROUTES


@pytest.fixture
def run(tmp_path):
    def run(command, text, *arguments):
        path = tmp_path / "plant.yaml"
        path.write_text(text)
        line = [sys.executable, "-m", "designer", command, str(path), *arguments]
        return subprocess.run(line, cwd=EXAMPLES.parent, capture_output=True, text=True, timeout=300)

    return run


def test_an_infeasible_solve_lists_its_conflict(run):
    done = run("solve", SHORT_OF_ORE, "--json")
    assert done.returncode == 1
    assert json.loads(done.stdout)["conflict"] == ["materials.Metal.sell.min", "materials.Ore.buy.max"]


def test_solve_ranks_designs_prices_pins_and_values_limits(run):
    data = json.loads(run("solve", TWO_ROUTES, "--json", "--best=3", "--pin=Lean=off", "--marginals").stdout)
    assert [(each["objective"], each["taken"]) for each in data["alternatives"]] == [(16, ["Cheap"]), (0, [])]
    assert data["pins"]["cost"] == 2.5
    assert [(each["setting"], each["value"]) for each in data["marginals"]] == [
        ("materials.Metal.sell.max", 2)
    ]


def test_sweep_names_its_switch_point(run):
    assert (
        "demand at 7.5: Design A gives way to Design B."
        in run("sweep", TWO_ROUTES, "--vary=demand=5:10:3").stdout
    )
    refused = run("sweep", TWO_ROUTES, "--vary=demand=5:x")
    assert refused.returncode == 2 and "NAME=FROM:TO" in refused.stderr


def test_a_scenario_is_solved_afresh_or_on_the_fixed_design(run):
    text = TWO_ROUTES + "scenarios: {Slump: {set: {demand: 5}}}"
    rows = [line.split() for line in run("scenarios", text, "--workers=1").stdout.splitlines()]
    assert ["Objective", "18.5", "6"] in rows
    again = json.loads(run("rerun", text, "--scenario=Slump", "--json").stdout)
    assert (again["built"]["objective"], again["objective"], again["taken"]) == (18.5, 3.5, ["Lean"])


def test_every_study_names_a_design_alike(run):
    lean = "Lean: {choices: {fuel: {options: {gas: {}}}}, "
    text = TWO_ROUTES.replace("Lean: {", lean) + "scenarios: {Boom: {set: {demand: 12}}}"
    solved = run("solve", text, "--best=2", "--pin=Lean.fuel.gas", "--workers=1").stdout
    assert solved.count("Lean: gas") == 4, "in the summary, with and without the pin, and in the ranking"
    assert "Left out:\n  Design 1 with Cheap. Cheap would stand idle" in solved
    assert "Design A: Lean: gas" in run("sweep", text, "--vary=demand=9,10", "--workers=1").stdout
    assert "Boom: Lean: gas" in run("scenarios", text, "--workers=1").stdout
