"""The answer does not depend on the units, however large or small its numbers are."""

import math
import os
from dataclasses import replace
from pathlib import Path

import pytest

from designer.design.document import from_data
from designer.design.file import load
from designer.engines import dispatch, highs
from designer.program.box import Box
from designer.program.model import Program, Row
from designer.program.outcome import Control, Outcome, relative_gap
from designer.result import MaterialResult
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.verify import violations
from tests.solving.random_plants import RandomPlant, random_scale
from tests.solving.solved import optimum, solved

FAULTS = Path(__file__).parent / "far_apart"
SEEDS = range(45 * int(os.environ.get("MORE_SEEDS", 1)))


@pytest.mark.parametrize("method", ["auto", "hull", "big-m"])
@pytest.mark.parametrize(
    ("name", "objective"),
    [
        ("generous-limit", 0),
        ("kinked-cost-infeasible", 7.8e6),
        ("kinked-cost-wrong", 0),
        ("tiny-coefficient", 5),
        ("tiny-prices", 4.213537),
        ("trace-stream", 0.6),
    ],
)
def test_numbers_far_apart(name, objective, method):
    result = solve_here(load(FAULTS / f"{name}.yaml"), Settings(method=method))
    assert (result.status, result.objective) == ("optimal", pytest.approx(objective, rel=1e-6))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_plant_has_the_same_answer_in_other_units(seed):
    scale = random_scale(seed)
    plain, scaled = (solve_here(from_data(RandomPlant(seed, each).data)) for each in (None, scale))
    assert plain.status in ("optimal", "infeasible")
    assert scaled.status == plain.status, scaled.notes
    if plain.status == "optimal":
        assert scaled.objective / scale.money == pytest.approx(plain.objective, rel=2.5e-4, abs=1e-5)


@pytest.mark.parametrize("limit", [1e9, 1e15, 1e22])
def test_a_generous_limit_that_binds_is_not_taken_for_none(limit):
    result = solved(
        f"""
        materials: {{A: {{buy: {{price: 1, max: {limit}}}}}, B: {{sell: {{price: 3, min: 0.001}}}}}}
        processes: {{P: {{inputs: {{A: 1}}, outputs: {{B: 1}}, cost: {{fixed: 7}}}}}}
        """
    )
    assert (result.status, result.objective) == ("optimal", pytest.approx(2 * limit))


@pytest.mark.parametrize("penalty", [1e6, 1e12, 1e20])
def test_a_prohibitive_price_does_not_blur_the_others(penalty):
    optimum(
        f"""
        goal: cost
        materials: {{A: {{buy: {{}}}}, B: {{buy: {{price: {penalty}}}, sell: {{min: 10, max: 10}}}}}}
        processes:
          Dear: {{inputs: {{A: 1}}, outputs: {{B: 1}}, cost: {{fixed: 2, per_flow: 0.11}}}}
          Cheap: {{inputs: {{A: 1}}, outputs: {{B: 1}}, cost: {{fixed: 1, per_flow: 0.2}}}}
        """,
        3,
    )


def test_tiny_money_is_still_told_apart():
    result = solved(
        """
        choices:
          c: {options: {a: {cost: {fixed: 3e-9}}, b: {cost: {fixed: 1e-9}}, d: {cost: {fixed: 2e-9}}}}
        """
    )
    assert (result.status, result.taken, result.objective) == ("optimal", ("c.b",), -1e-9)


def test_the_relaxation_is_given_in_the_design_s_units():
    result = solve_here(load(FAULTS / "tiny-coefficient.yaml"), Settings(relax=True))
    assert (result.objective, result.variables) == (pytest.approx(5), pytest.approx({"x": 1e10, "y": 5}))


def test_a_trace_stream_cannot_vanish():
    design = load(FAULTS / "trace-stream.yaml")
    result = solve_here(design)
    unfiltered = replace(
        result,
        objective=None,
        decisions=(("Mill",),),
        processes={"Mill": result.processes["Mill"]},
        materials={**result.materials, "Mercury": MaterialResult((0.0,), (0.0,), (0.0,), (0.0,))},
    )
    assert "level of Mercury" in str(violations(design, unfiltered))


def test_numbers_that_no_units_bring_together_are_named():
    result = solved(
        """
        goal: {minimize: x + y}
        variables: {x: {max: 1}, y: {max: 1}}
        equations: [x + 1e30 * y >= 2, 1e30 * x + y >= 2, x + y <= 1]
        """
    )
    assert result.status == "no_solution"
    assert "Two numbers lie too far apart" in result.notes[-1] and "1e+30 in equations." in result.notes[-1]


@pytest.mark.parametrize(("large", "small"), [(1e8, 1e-3), (1e11, 1e-9)])
def test_a_vast_stream_and_a_trace_of_one_material_both_count(large, small):
    result = solved(
        f"""
        materials:
          A: {{buy: {{price: 1, max: {large}}}}}
          B: {{sell: {{price: 3}}}}
          C: {{sell: {{min: {small}, max: {small}}}}}
        processes:
          Bulk: {{inputs: {{A: 1}}, outputs: {{B: 1}}, cost: {{fixed: 7}}}}
          Trace: {{inputs: {{A: 1}}, outputs: {{C: 1}}, cost: {{fixed: {large / 100}}}}}
        """
    )
    assert (result.status, result.objective) == ("optimal", pytest.approx(1.99 * large))


def test_a_tiny_demand_that_nothing_meets_is_not_rounded_away():
    assert solved("materials: {A: {orders: [{amount: 1e-10}]}}").status == "infeasible"


@pytest.mark.parametrize(("low", "high"), [(0.0, 4e-12), (1e-12, 2e-12), (5 + 1e-10, 5.0)])
def test_a_thin_interval_is_never_rounded_inward(low, high):
    box = Box(Program([-1.0], [9.0], [False], ["x"]))
    box.narrow(0, low, high)
    assert box.lower[0] <= min(low, high) and max(low, high) <= box.upper[0] < 9


def test_a_small_term_is_not_lost_beside_a_generous_limit():
    box = Box(Program([0.0, 0.0], [1e17, 3.0], [False] * 2, ["x", "y"]))
    box.narrow_by(Row({0: 1.0, 1: 1.0}, lower=10.0))
    assert box.lower == [7, 0]


@pytest.mark.parametrize("weight", [1e-13, 1e17])
def test_a_coefficient_that_highs_would_drop_or_refuse_still_counts(weight):
    rows = [Row({0: 1.0, 1: -weight}, upper=0.0)]
    program = Program([0, 0], [math.inf, 5 / weight], [False] * 2, ["y", "x"], rows, [], {0: 1.0}, 0, True)
    assert highs.solve(program, Control()).objective == pytest.approx(5)


def test_one_solver_s_word_is_too_little_on_a_doubtful_model():
    program = Program([0, 0], [1, 1], [False, True], ["x", "y"], [Row({0: 1, 1: -1e7}, upper=0)], [], {0: -1})
    outcome = dispatch.run(program, search=lambda *_: Outcome("infeasible"))
    assert (outcome.status, outcome.objective) == ("optimal", -1)


def test_a_gap_that_tells_nothing_is_not_given():
    assert [relative_gap(objective, 6e4) for objective in (0.0, 1e-6, 3e4)] == [None, None, 1]
