import os
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from designer.design import edits
from designer.design.document import from_data
from designer.design.file import load
from designer.methods.catalogue import METHODS
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.tidy import tidy
from designer.solving.verify import appraise, violations
from tests.heat.problem_table import least_cost, problem_table, random_plant
from tests.methods.cases import example
from tests.solving.solved import design_of, optimum, solved

EVERY_KEY = load(Path(__file__).parents[1] / "design/released/format-2-heat.yaml")
BATCHES = """
    time: {horizon: 4, step: 2}
    goal: cost
    heat: {approach: 10}
    materials: {A: {buy: {}}, B: &wanted {storage: {}, orders: [{amount: 10}]}, C: *wanted}
    equipment: {R: {size: 10}, S: {size: 10, downtime: [{start: 0, end: 2}]}}
    utilities: {Steam: {price: 3, hot: 200}, Water: {price: [0.1, 1, 1], cold: 10}}
    processes:
      Hot: {inputs: {A: 1}, outputs: {B: 1}, duration: 2, equipment: R, heat: {Jacket: {gives: 2, at: 90}}}
      Cold:
        inputs: {A: 1}
        outputs: {C: 1}
        duration: 2
        equipment: S
        heat: {Coil: {takes: {fixed: 10, per_flow: 2}, from: 40, to: 100}}
"""
PERIODS = """
    time: {periods: 2, discount: 1}
    heat: {approach: 5}
    materials: {A: {buy: {max: [10, 0]}}, B: {sell: {price: 9}}, C: {buy: {max: 10}}}
    utilities: {Steam: {price: 2, hot: 200}, Water: {price: 1, cold: 10}}
    processes:
      Hot: {inputs: {A: 1}, outputs: {B: 1}, flow: 10, heat: {C: {gives: {fixed: 1, per_flow: 1}, at: 90}}}
      Cold: {inputs: {C: 1}, outputs: {B: 1}, heat: {Heater: {takes: 1, from: 20, to: 80}}}
"""


def with_approach(name, approach):
    return solve_here(edits.with_parameters(example(name), {"approach": approach}), Settings())


@pytest.mark.parametrize(
    ("approach", "hot", "cold", "pinches"),
    [(10, 20, 60, [(90, 80)]), (20, 65, 105, [(100, 80)]), (5, 0, 40, [])],
)
def test_four_streams_need_the_published_utilities(approach, hot, cold, pinches):
    result = with_approach("four-streams", approach)
    heat = result.to_data()["heat"]
    assert (result.status, result.objective) == ("optimal", pytest.approx(120 * hot + 10 * cold))
    assert (heat["hot"], heat["cold"], heat["recovered"]) == pytest.approx((hot, cold, 470 - hot))
    assert [(each["hot"], each["cold"]) for each in heat["pinches"]] == pinches


@pytest.mark.parametrize(
    ("approach", "option", "profit"),
    [(10, "raised", 2379.5467), (18, "raised", 2352.88), (20, "atmospheric", 2202.52)],
)
def test_recovery_changes_which_option_wins(approach, option, profit):
    result = with_approach("heat-routes", approach)
    assert (result.status, result.objective) == ("optimal", pytest.approx(profit, rel=1e-5))
    assert f"Still.pressure.{option}" in result.taken


@pytest.mark.parametrize("method", METHODS)
def test_every_method_agrees(method):
    result = solve_here(example("heat-routes"), Settings(method=method))
    assert (result.status, result.objective) == ("optimal", pytest.approx(2379.5467, rel=2e-4))


@pytest.mark.parametrize("seed", range(20 * int(os.environ.get("MORE_SEEDS", 1))))
def test_random_plants_match_enumeration_and_the_problem_table(seed):
    plant = random_plant(seed)
    result = solve_here(from_data(plant), Settings(gap=1e-7, method=("auto", "hull")[seed % 2]))
    assert (result.status, result.objective) == ("optimal", pytest.approx(least_cost(plant), rel=1e-6))

    heat, approach = result.heat, plant["heat"]["approach"]
    duties = [
        (Fraction(round(each.heat[0])) * (1 if each.gives else -1), int(each.low), int(each.high))
        for each in heat.duties
    ]
    heating, cooling, pinched = problem_table(duties, approach)
    assert (heat.hot, heat.cold) == pytest.approx((heating, cooling), abs=1e-6)
    found = {each.hot - approach / 2 for each in heat.pinches if not each.is_utility}
    assert found == pinched if heating and cooling else found <= pinched


@pytest.mark.parametrize("scale", [1e-9, 1e9])
def test_the_size_of_the_duties_does_not_matter(scale):
    result = solve_here(edits.set_value(example("four-streams"), "processes.Plant.flow", scale), Settings())
    assert (result.status, result.heat.hot, result.heat.cold) == (
        "optimal",
        pytest.approx(20 * scale, rel=1e-6, abs=0),
        pytest.approx(60 * scale, rel=1e-6, abs=0),
    )


def test_heat_passes_across_exactly_the_approach_whatever_the_rounding():
    optimum(
        """
        heat: {approach: 4.1}
        utilities: {Steam: {price: 1, hot: 200}, Water: {price: 1, cold: 0}}
        processes: {P: {required: true, flow: 1, heat: {a: {gives: 5, at: 64.1}, b: {takes: 5, at: 60}}}}
        """,
        0,
    )


def test_without_recovery_utilities_serve_every_duty():
    result = solve_here(edits.set_value(example("four-streams"), "heat", None), Settings())
    assert (result.heat.hot, result.heat.cold, result.heat.recovered) == pytest.approx((470, 510, 0))


def test_a_utility_is_counted_in_its_own_unit_and_within_its_limit():
    result = solve_here(EVERY_KEY, Settings())
    # Of the 85 kW, the hotter vapour gives 60, and flue gas the rest. It saves 23 kW for a price of 5.
    assert result.objective == pytest.approx(200 - 10 - 5 - 0.2 * 25)
    result = solve_here(edits.set_value(EVERY_KEY, ["utilities", "Flue gas"] + ["limit"], 5), Settings())
    assert result.utilities["Steam"] == pytest.approx((0.02,)) and result.heat.hot == pytest.approx(25)


def test_batches_share_heat_only_while_they_run_together():
    result = optimum(BATCHES, 2 * 3 * 10)
    assert [batch.start for batch in result.batches] == [2, 2]
    assert (result.heat.hot, result.heat.cold, result.heat.recovered) == pytest.approx((20, 0, 40))


def test_each_period_has_its_own_cascade():
    result = optimum(PERIODS, 180 - 1 + (90 - 20) / 2)
    assert (result.heat.heating, result.heat.cooling) == ({"Steam": (0, 10)}, {"Water": (1, 0)})


def test_raising_steam_for_more_than_it_costs_names_the_limit_to_fill():
    result = solved("heat: {}\nutilities: {High: {price: 1, hot: 200}, Low: {price: -2, cold: 120}}")
    assert result.status == "unbounded" and ("utilities", "Low", "limit") in result.growing


def test_the_checker_refuses_heat_that_is_short_too_cold_or_unbalanced():
    design = example("heat-routes")
    result = replace(solve_here(design, Settings()), objective=None)
    heating, cooling = result.heat.heating, result.heat.cooling
    high, low = heating
    assert violations(design, result) == []
    for changed, words in (
        ({"heating": {high: heating[low], low: heating[high]}}, "Above the shifted temperature of 150"),
        ({"cooling": dict.fromkeys(cooling, (0.0,))}, "The heat given is"),
    ):
        [problem] = violations(design, replace(result, heat=replace(result.heat, **changed)))
        assert words in problem.message


def test_free_steam_is_not_shown_passing_straight_into_free_water():
    design = design_of("""
        heat: {approach: 10}
        utilities: {Steam: {hot: 200}, Water: {cold: 0}}
        processes:
          P: {required: true, flow: 1, heat: {a: {gives: 8, at: 60}, b: {takes: 10, from: 0, to: 100}}}
    """)
    result = solve_here(design, Settings())
    wasteful = replace(result.heat, heating={"Steam": (12.0,)}, cooling={"Water": (10.0,)})
    heat = tidy(design, appraise(design, replace(result, heat=wasteful))).heat
    assert (heat.hot, heat.cold) == pytest.approx((5, 3))
