import json
import subprocess
import sys

import pytest

from designer.resources import EXAMPLES

# Published optima, or those of a separate direct model. batch-plant-hard is in benchmarks/.
OPTIMA = {
    "reactor-separator": (3.91, ["reactor.two_step.separator.column"]),
    "process-selection": (12.832, ["P1", "P3"]),
    "kondili": (2744.375, ["Reaction 1"]),
    "batch-plant": (2088.339, ["P1.technology.T2", "P3", "P4", "P5", "B.storage", "C.storage"]),
    "expansion-planning": (-95372.9, ["P1", "P3"]),
    "eight-process": (68.0097, ["U2", "U4", "U6", "U8"]),
    "two-reactors": (1.0123, ["reactor.I"]),
    "nested-boxes": (12, ["outer.Y2"]),
    "strip-packing": (15, []),
    "water-network": (159.358, ["Deoiling.technology.flotation", "Desalting.technology.osmosis"]),
    "power-tariff": (27, []),
}


def designer(*arguments):
    command = [sys.executable, "-m", "designer", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert "Traceback" not in done.stderr
    return done


@pytest.mark.parametrize("name", OPTIMA)
def test_each_example_gives_its_optimum(name):
    done = designer("solve", EXAMPLES / f"{name}.yaml", "--json")
    answer, (objective, taken) = json.loads(done.stdout), OPTIMA[name]
    assert (done.returncode, answer["status"]) == (0, "optimal")
    assert answer["objective"] == pytest.approx(objective, rel=2e-4)
    assert answer["gap"] <= 1e-4
    assert set(taken) <= set(answer["taken"])
    assert all(batch["size"] > 0 for batch in answer["batches"])
    if name == "batch-plant":
        assert not {"P2", "P6", "A.storage"} & set(answer["taken"])


def test_set_changes_a_parameter():
    done = designer("solve", EXAMPLES / "process-selection.yaml", "--set", "demand=1")
    assert done.stdout.startswith("Optimal: objective 0,")


def test_a_time_limit_gives_a_design_that_is_not_called_optimal():
    answer = json.loads(designer("solve", EXAMPLES / "network-300.yaml", "--json", "--time-limit", 5).stdout)
    assert answer["status"] == "feasible"
    assert answer["objective"] <= 37_086.2


def test_no_design_gives_status_1(tmp_path):
    path = tmp_path / "clash.yaml"
    path.write_text("format: 1\nmaterials: {A: {buy: {max: 1}, sell: {min: 2}}}")
    done = designer("solve", path, "--json")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (1, "infeasible")


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--set", "dmand=1"], "dmand"),
        (["--set", "demand=lots"], "lots"),
        (["--method", "magic"], "'magic' is not a method"),
        (["--big-m", "5"], "uses no M"),
        (["--gap", "-1"], "gap"),
    ],
)
def test_a_bad_setting_gives_status_2(arguments, complaint):
    done = designer("solve", EXAMPLES / "process-selection.yaml", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert complaint in done.stderr


def test_check_lists_every_error_with_its_line(tmp_path):
    path = tmp_path / "broken.yaml"
    path.write_text(
        "format: 1\nmaterials:\n  Feed: {buy: {prise: 1}}\nprocesses:\n  P: {inputs: {Fead: 1}}\n"
    )
    done = designer("check", path)
    assert done.returncode == 2
    assert all(part in done.stderr for part in ("prise", "line 3", "Fead", "line 5"))
    assert designer("check", EXAMPLES / "kondili.yaml").returncode == 0
    assert designer("check", tmp_path / "absent.yaml").returncode == 2
