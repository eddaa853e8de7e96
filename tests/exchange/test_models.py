import json
import subprocess
import sys

import highspy
import pyscipopt
import pytest

from designer.design.document import from_data
from designer.design.file import load
from designer.design.problems import DesignError
from designer.exchange.models.job import model_file
from designer.exchange.models.solver_files import plain_names
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here


def example(name, **changes):
    return from_data(load(EXAMPLES / f"{name}.yaml").to_data() | changes)


def nested(depth):
    inner = {"choices": nested(depth - 1)} if depth else {}
    return {
        "c": {
            "options": {"on": {"equations": [f"x <= {9 + depth}"], **inner}, "off": {"equations": ["x <= 1"]}}
        }
    }


def choice(**options):
    return {"options": {name: {"equations": equations} for name, equations in options.items()}}


JOBS = {"a": 2, "b": 3, "c": 4}
LINEAR = {
    "steady": example("reactor-separator"),
    "schedule": example("kondili", time={"horizon": 5}),
    "half steps": example("kondili", time={"horizon": 4, "step": 0.5}),
    "a constant in the goal": example("nested-boxes", goal={"maximize": "x1 + 1.5 * x2 - 100"}),
    "a rule on an inner option": example("nested-boxes", rules=["outer.Y1.inner.W2"]),
    "deep nesting": from_data(
        {"goal": {"maximize": "x"}, "variables": {"x": {"max": 50}}, "choices": nested(8)}
    ),
    "large bounds": from_data(
        {
            "goal": {"minimize": "last"},
            "variables": {name: {"max": 1e7} for name in ("last", *JOBS)},
            "equations": [f"last >= {name} + {length}" for name, length in JOBS.items()],
            "choices": {
                a + b: choice(before=[f"{a} + {JOBS[a]} <= {b}"], after=[f"{b} + {JOBS[b]} <= {a}"])
                for a, b in ("ab", "ac", "bc")
            },
        }
    ),
    "bounds that nothing narrows": from_data(
        {
            "goal": {"maximize": "y - x"},
            "variables": {"x": {"max": 1e7}, "y": {"max": 1e7}},
            "choices": {"c": choice(near=["y <= x + 1"], nearer=["y <= x + 2"])},
        }
    ),
    "no bound but the cost": from_data(
        {
            "goal": "cost",
            "materials": {"A": {"buy": {"price": 1}}, "B": {"sell": {"min": 5}}},
            "processes": {"P": {"inputs": {"A": 2}, "outputs": {"B": 1}, "cost": {"fixed": 3}}},
        }
    ),
}
NONLINEAR = {
    "planning": example("expansion-planning", time={"periods": 4, "discount": 0.1}),
    "nonlinear": example("two-reactors"),
    "if, then and else": example("power-tariff"),
    "no value at zero": from_data(
        {
            "goal": {"maximize": "y - abs(x - 3)"},
            "variables": {"x": {"max": 4}, "y": {"min": -5, "max": 5}},
            "choices": {
                "c": choice(log=["y <= ln(x - 1)"], inverse=["y = 2 ^ x / x - 9"], idle=["x = 0", "y = 4"])
            },
        }
    ),
    "qualities": from_data(
        {
            "goal": "cost",
            "qualities": ["oil"],
            "materials": {
                "Waste": {"buy": {"min": 10, "max": 10, "quality": {"oil": 100}}},
                "River": {"sell": {"quality_max": {"oil": 40}}},
            },
            "pipes": [{"from": "Waste", "to": "River"}],
            "processes": {
                "Filter": {
                    "inputs": {"Waste": 1},
                    "outputs": {"River": 1},
                    "removal": {"oil": 0.8},
                    "cost": {"formula": "flow ^ 0.7"},
                }
            },
        }
    ),
}
DESIGNS = LINEAR | NONLINEAR
INFEASIBLE = example("reactor-separator", rules=["R1", "S2"])

RUN_WITHOUT_THE_PACKAGE = """
import json, pathlib, runpy, sys
sys.modules["designer"] = None
print(json.dumps({path.stem: runpy.run_path(str(path))["solve"]() for path in pathlib.Path().glob("*.py")}))
"""


def optimum(name):
    return pytest.approx(solve_here(DESIGNS[name]).objective, rel=2e-4, abs=1e-5)


def test_each_script_finds_the_optimum_without_the_package(tmp_path):
    for name, design in (DESIGNS | {"infeasible": INFEASIBLE}).items():
        (tmp_path / f"{name}.py").write_bytes(model_file(design, "pyomo").content)
    command = [sys.executable, "-P", "-c", RUN_WITHOUT_THE_PACKAGE]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=400)
    assert run.returncode == 0, run.stderr
    expected = {name: ["optimal", optimum(name)] for name in DESIGNS}
    assert json.loads(run.stdout) == expected | {"infeasible": ["infeasible", None]}


def test_a_script_nests_its_disjuncts_and_loops_over_time():
    script = model_file(DESIGNS["steady"], "pyomo").content.decode()
    assert '# Choice "reactor": decisions\nwith disjunction("choice", "reactor"):' in script
    assert '\n        with disjunction("choice", "reactor", "two_step", "separator"):' in script
    script = model_file(DESIGNS["schedule"], "pyomo").content.decode()
    assert 'for t in range(0, 6):\n    require("within_tank", m.level["Hot A", t] <= 100)' in script


def written(folder, name, kind):
    exported, path = model_file(DESIGNS[name], kind), folder / f"model.{kind}"
    path.write_bytes(exported.content)
    for suffix, content in exported.beside.items():
        path.with_suffix(suffix).write_bytes(content)
    return str(path)


def by_scip(path):
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(path)
    model.optimize()
    return model


@pytest.mark.parametrize("kind", ["lp", "mps"])
@pytest.mark.parametrize("name", ["steady", "schedule", "a constant in the goal", "large bounds"])
def test_both_solvers_read_a_linear_file_to_the_same_optimum(tmp_path, name, kind):
    path, highs = written(tmp_path, name, kind), highspy.Highs()
    highs.silent()
    highs.readModel(path)
    highs.run()
    assert highs.getObjectiveValue() == optimum(name) == by_scip(path).getObjVal()
    if name == "schedule":
        assert "level(Hot_A,3)" in highs.getLp().col_names_


@pytest.mark.parametrize("name", ["a constant in the goal", *NONLINEAR])
def test_scip_reads_an_nl_file_to_the_same_optimum(tmp_path, name):
    model = by_scip(written(tmp_path, name, "nl"))
    assert model.getObjVal() == optimum(name)
    if name == "qualities":
        assert "flow(Filter)" in [variable.name for variable in model.getVars()]


def test_names_that_would_collide_stay_apart():
    assert plain_names(["x[a b]", "x[a-b]", "x[Öl,2.0]"], set()) == ["x(a_b)", "x(a_b)_2", "x(Ol,2)"]


def test_a_nonlinear_design_is_refused_as_lp_with_the_setting_named():
    with pytest.raises(DesignError, match=r"only linear models.*processes\.P2\.equations"):
        model_file(DESIGNS["planning"], "lp")


def test_large_bounds_are_pointed_out_and_missing_ones_named():
    design = DESIGNS["bounds that nothing narrows"]
    assert "very large" in model_file(design, "mps").notes[-1]
    with pytest.raises(DesignError, match=r"Fill in variables\.x\.max"):
        model_file(from_data(design.to_data() | {"variables": {"x": {}, "y": {}}}), "mps")
