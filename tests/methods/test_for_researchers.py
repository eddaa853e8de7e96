"""p-split in any number of parts, and a solver of the user's own."""

import json
from pathlib import Path

import pytest

from designer.design.file import load
from designer.design.problems import DesignError
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from tests.cli.test_solve import designer
from tests.solving.solved import design_of

EXAMPLES = Path(__file__).parents[2] / "examples"
BALLS = design_of("""
variables: {a: {min: -4, max: 8}, b: {min: -4, max: 8}, c: {min: -4, max: 8}, d: {min: -4, max: 8}}
choices:
  ball:
    options:
      near: {equations: [a ^ 2 + b ^ 2 + c ^ 2 + d ^ 2 <= 1]}
      far: {equations: [(a - 4) ^ 2 + (b - 4) ^ 2 + (c - 4) ^ 2 + (d - 4) ^ 2 <= 1]}
goal: {maximize: a - b + c - d}
""")


def test_more_parts_give_a_tighter_relaxation_and_the_same_optimum():
    relaxed = [
        solve_here(BALLS, Settings(method="p-split", parts=parts, relax=True)).objective
        for parts in (1, 2, 4, 9)
    ]
    assert relaxed[0] > relaxed[2] + 0.1 and relaxed[0] >= relaxed[1] - 1e-3 >= relaxed[2] - 2e-3
    assert relaxed[3] == pytest.approx(relaxed[2], abs=1e-3)
    assert solve_here(BALLS, Settings(method="p-split", parts=3)).objective == pytest.approx(2, rel=2e-4)


@pytest.mark.parametrize(
    "name, solver, method",
    [
        ("kondili", "appsi_highs", "auto"),
        ("reactor-separator", "highs", "big-m"),
        ("two-reactors", "scip_direct", "hull"),
    ],
)
def test_a_named_solver_gives_the_same_checked_optimum(name, solver, method):
    design = load(EXAMPLES / f"{name}.yaml")
    result = solve_here(design, Settings(solver=solver, method=method, time_limit=60))
    assert (result.status, result.solved_by) == ("optimal", f"{solver}, through Pyomo")
    assert result.objective == pytest.approx(solve_here(design).objective, rel=2e-4)


@pytest.mark.parametrize(
    "settings, words",
    [
        (Settings(solver="no-such-solver"), "finds no solver 'no-such-solver'"),
        (Settings(solver="appsi_highs"), "appsi_highs could not solve this model"),
        (Settings(solver="highs", method="branch-and-bound"), "writes no single model"),
        (Settings(solver="highs", seed=3), "seed"),
        (Settings(parts=3), "Only p-split"),
        (Settings(method="p-split", parts=0), "1 or more"),
    ],
)
def test_what_cannot_be_used_is_refused(settings, words):
    with pytest.raises(DesignError, match=words):
        solve_here(BALLS, settings)


def test_the_command_takes_both():
    options = ("--json", "--method", "p-split", "--parts", "3", "--solver", "highs")
    done = designer("solve", EXAMPLES / "nested-boxes.yaml", *options)
    assert json.loads(done.stdout)["solved_by"] == "highs, through Pyomo"
