import math
import os
import statistics
from itertools import product

import pytest

from designer.design.edits import set_values, with_scenario
from designer.design.file import load, loads
from designer.design.problems import DesignError
from designer.design.schema import Spread
from designer.exchange.findings.telling import finding_of
from designer.resources import EXAMPLES
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.verify import violations
from designer.studies.pools.base import Pool
from designer.studies.risk.drawing import drawn
from designer.studies.risk.hedging import run_hedge
from tests.money.enumerated import Routes
from tests.studies.plants import TWO_ROUTES, plant

FARMER = load(EXAMPLES / "farmer.yaml")
VATS = """
time: {horizon: 4}
economics: {per_year: 10, life: 5}
parameters: {demand: 20}
materials:
  Milk: {buy: {price: 1}}
  Cheese: {storage: {}, orders: [{amount: demand}], buy: {price: 6}}
equipment:
  Vat: {size: 10, count: {min: 0, max: 3}, cost: {capital: 2000}}
processes:
  Curdle:
    inputs: {Milk: 1}
    outputs: {Cheese: 1}
    equipment: Vat
    choices: {pace: {options: {slow: {duration: 4}, fast: {duration: 2, cost: {capital: 2500}}}}}
scenarios:
  Lean: {probability: 0.7, set: {demand: 8}}
  Fat: {probability: 0.3, set: {demand: 60}}
"""


def hedged(design, settings=None, watch=None, **options):
    return run_hedge(design, settings or Settings(), Pool(watch), **options)


def test_farmer():
    data = hedged(FARMER).to_data()
    assert data["status"] == "optimal" and list(data["variables"].values()) == pytest.approx([170, 80, 250])
    assert (data["objective"], data["vss"], data["evpi"]) == pytest.approx((108_390, 1150, 7015.56))
    outcomes = {each["scenario"]: each["objective"] for each in data["scenarios"]}
    assert outcomes == pytest.approx({"Poor": 48_820, "Fair": 109_350, "Good": 167_000})


def test_a_cautious_farmer():
    found = hedged(FARMER, cvar=0.8, weight=5)
    assert found.objective == pytest.approx(103_313.33)
    assert list(found.variables.values()) == pytest.approx([100, 80, 320])


@pytest.mark.parametrize("seed", range(6 * int(os.environ.get("MORE_SEEDS", "1"))))
def test_a_hedge_agrees_with_enumeration(seed):
    routes = Routes(seed)
    design, weight = routes.design(), seed % 3
    found, neutral = hedged(design, cvar=0.75, weight=weight), routes.hedged(routes.scenarios)
    measure = found.odds.measure([each.objective for each in found.scenarios])
    assert found.status == "optimal"
    assert measure == pytest.approx(routes.hedged(routes.scenarios, 0.75, weight), rel=2e-4)
    foreseen = sum(p * routes.hedged([(1, *numbers)]) for p, *numbers in routes.scenarios)
    assert found.evpi == pytest.approx(neutral - foreseen, abs=2e-4 * neutral)
    assert not any(violations(with_scenario(design, each.scenario), each.result) for each in found.scenarios)


def test_a_schedule_shares_its_units_and_options_but_not_its_batches():
    design = loads(VATS)

    def expected(count, pace):
        fixed = {("equipment", "Vat", "count"): count, ("pins", f"Curdle.pace.{pace}"): True}
        return sum(
            each.probability * solve_here(set_values(with_scenario(design, name), fixed)).objective
            for name, each in design.scenarios.items()
        )

    found = hedged(design)
    plants = {each: expected(*each) for each in product((1, 2, 3), ("slow", "fast"))}
    count, pace = max(plants, key=plants.get)
    assert found.objective == pytest.approx(plants[count, pace]) and f"Curdle.pace.{pace}" in found.taken
    lean, fat = (each.result for each in found.scenarios)
    assert lean.equipment == fat.equipment and fat.equipment["Vat"].count == count


def test_a_plan_expands_once_for_all_and_the_mean_may_not_cope():
    text = """
    time: {periods: 2}
    goal: cost
    parameters: {late: 5}
    materials: {Product: {sell: {min: [2, late]}}}
    processes: {P: {outputs: {Product: 1}, expansion: {capital: {cost: 10}, module: 2}}}
    scenarios: {Low: {probability: 0.5, set: {late: 3}}, High: {probability: 0.5, set: {late: 7}}}
    """
    found = hedged(plant(text.replace("\n    ", "\n")))
    assert (found.objective, found.evpi, found.vss) == (80, 20, None)
    assert len({each.result.processes["P"].added for each in found.scenarios}) == 1
    assert "cannot cope with High" in found.notes[0]


def test_drawn_scenarios_repeat_with_their_seed_and_say_how_often_each_design_wins():
    design = plant(TWO_ROUTES, uncertain={"demand": {"min": 0, "max": 10}})
    found = hedged(design, draws=20, seed=3)
    assert {each.taken: each.share for each in found.wins} == pytest.approx(
        {(): 0.2, ("Cheap",): 0.55, ("Lean",): 0.25}
    )
    assert found.taken == ("Cheap",) and found.objective == pytest.approx(6, abs=0.2)
    first, again, other = (hedged(design, draws=2, seed=seed).objective for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("spread", "mean", "deviation"),
    [
        ({"min": 2, "max": 8}, 5, math.sqrt(3)),
        ({"min": 0, "likely": 3, "max": 3}, 2, math.sqrt(0.5)),
        ({"mean": 4, "deviation": 2}, 4, 2),
        ({"mean": 4, "deviation": 2, "lognormal": True}, 4, 2),
        ({"mean": 0, "deviation": 1, "min": 0}, math.sqrt(2 / math.pi), math.sqrt(1 - 2 / math.pi)),
    ],
)
def test_draws_have_their_distribution(spread, mean, deviation):
    values = drawn(Spread(**spread), 2000, "seed")
    assert (statistics.mean(values), statistics.pstdev(values)) == pytest.approx((mean, deviation), rel=0.02)


def test_a_wide_gap_gives_brackets_that_hold_the_true_values():
    design = Routes(1).design()
    exact, rough = hedged(design), hedged(design, Settings(gap=0.5))
    for value, (low, high) in ((exact.vss, rough.vss_bracket), (exact.evpi, rough.evpi_bracket)):
        assert low <= value * (1 + 1e-6) and value <= high * (1 + 1e-6)


def test_scenarios_that_no_one_design_suits_are_named():
    pins = {("scenarios", name): {"pins": {"Lean": name == "With"}} for name in ("With", "Without")}
    found = hedged(set_values(plant(TWO_ROUTES), pins | {("scenarios", "Any"): {}}))
    assert found.status == "infeasible" and "No one design suits With and Without" in found.notes[-1]


def test_stop_keeps_the_design_for_all():
    seen = []
    found = hedged(FARMER, watch=Watch(seen.append, lambda: bool(seen)))
    assert found.objective == pytest.approx(108_390) and not found.to_data()["complete"]
    assert [each.name for each in finding_of(FARMER, found).figures if each.name in ("VSS", "EVPI")] == []


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({("scenarios", "Good", "probability"): 0.5}, {}, "sum to 1.1666"),
        ({("scenarios", "Good", "probability"): -1}, {}, "Good"),
        ({("scenarios",): None, ("uncertain",): None}, {}, "nothing to hedge against"),
        ({("uncertain",): None}, {"draws": 5}, "nothing to draw"),
        ({("uncertain", "weather", "min"): -1}, {"draws": 9}, "In draw .* a min or a max"),
        ({}, {"draws": 1}, "from 2 to 2,000"),
        ({}, {"cvar": 1}, "from 0 to below 1"),
        ({}, {"weight": 2}, "with a CVaR level"),
        ({}, {"cvar": 0.5, "weight": -1}, "0 or more"),
    ],
)
def test_what_is_refused(changes, options, message):
    with pytest.raises(DesignError, match=message):
        hedged(set_values(FARMER, changes), **options)
