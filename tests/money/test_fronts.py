import math
import os
from itertools import pairwise

import pytest

from designer.design.edits import set_value, set_values
from designer.design.file import load, loads
from designer.design.problems import DesignError
from designer.resources import EXAMPLES
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.verify import violations
from designer.studies.fronts.tracing import trace_front
from designer.studies.pools.base import Pool
from tests.money.enumerated import Routes

POWER_MIX = load(EXAMPLES / "power-mix.yaml")
VATS = """
time: {horizon: 6}
economics: {per_year: 10, life: 5}
impacts: {CO2: {}}
materials:
  Milk: {buy: {price: 1}}
  Cheese: {storage: {final_value: 4}}
equipment:
  Vat: {size: 10, count: {min: 0, max: 2}, cost: {capital: 1000}}
processes:
  Curdle: {inputs: {Milk: 1}, outputs: {Cheese: 1}, duration: 2, equipment: Vat, impacts: {CO2: 1}}
"""


def front_of(design, against, points=3, watch=None):
    return trace_front(design, against, points, Settings(), Pool(watch))


def places(front):
    return [(point.objective, point.value) for point in front.points]


def test_hydrogen_has_jumps_and_designs_that_no_weighted_sum_finds():
    design = load(EXAMPLES / "hydrogen.yaml")
    front = front_of(design, "CO2e", 2)
    assert front.status == "optimal" and places(front)[0] == pytest.approx((72_985_739, 495_360))
    for place in ((84_924_590, 271_200), (103_579_003, 133_920)):
        assert front.points[places(front).index(pytest.approx(place))].jump
    assert front.points[-1].value == pytest.approx(43_303.7, rel=1e-5)
    assert [each["supported"] for each in front.to_data()["designs"]] == [
        True,
        False,
        True,
        False,
        True,
        True,
    ]
    assert not any(violations(design, point.result) for point in front.points)


def test_power_mix_has_its_corners_and_the_cost_of_each_amount_avoided():
    front = front_of(POWER_MIX, "CO2", 2)
    corners = [(3_075_000, 62_460), (3_225_000, 55_260), (3_855_000, 45_180)]
    assert places(front) == list(map(pytest.approx, corners))
    assert [point.avoidance_cost for point in front.points] == pytest.approx([None, 150 / 7.2, 62.5])
    assert {62_460 - 4320 * step for step in range(5)} < {
        round(point.value) for point in front_of(POWER_MIX, "CO2", 5).points
    }


@pytest.mark.parametrize("seed", range(4 * int(os.environ.get("MORE_SEEDS", "1"))))
def test_a_front_agrees_with_enumeration(seed):
    plant = Routes(seed)
    front = front_of(plant.design(), "CO2")
    costs, values = zip(*places(front), strict=True)
    close = {"rel": 2e-4, "abs": 2e-4 * values[0]}
    assert front.status == "optimal"
    assert all(one[0] < other[0] and one[1] > other[1] for one, other in pairwise(places(front)))
    assert plant.least(0, [math.inf]) == pytest.approx([costs[0]])
    assert plant.least(1, [math.inf]) == pytest.approx([values[-1]], **close)
    assert plant.least(0, [each + 1e-8 * values[0] for each in values]) == pytest.approx(costs, rel=2e-4)
    assert plant.least(1, [each * (1 + 1e-9) for each in costs]) == pytest.approx(values, **close)
    between = [
        (one.value + share * (other.value - one.value), one.objective, other.objective, other.jump or share)
        for one, other in pairwise(front.points)
        for share in (0.1, 0.5, 0.9)
        if one.value - other.value > 1e-3 * values[0]
    ]
    drawn = [low + share * (high - low) for _, low, high, share in between]
    assert plant.least(0, [each[0] for each in between]) == pytest.approx(drawn, rel=2e-4)


def test_a_schedule_against_capital_and_against_its_makespan():
    design = loads(VATS)
    assert places(front_of(design, "capital")) == [(1400, 2000), (700, 1000), (0, 0)]
    front = front_of(design, "makespan")
    shorter = [(solve_here(set_value(design, "time.horizon", end)).objective, end) for end in (6, 4, 2)]
    assert places(front) == list(map(pytest.approx, [*shorter, (0, 0)]))
    assert all(point.jump for point in front.points[1:])


def test_a_curved_front_against_a_variable():
    front = front_of(
        loads("variables: {x: {max: 4}, y: {}}\nequations: [y <= sqrt(x)]\ngoal: {maximize: y}"), "x"
    )
    assert places(front) == [pytest.approx((math.sqrt(x), x), abs=1e-3) for x in (4, 2, 0)]


def test_stop_keeps_the_points_so_far():
    seen = []
    front = front_of(POWER_MIX, "CO2", 50, Watch(seen.append, lambda: len(seen) >= 4))
    assert [len(each.points) for each in seen] == [1, 2, 3, 4]
    assert front.status == "feasible" and places(front) == places(seen[-1])


def test_a_design_with_no_answer_gives_its_conflict():
    front = front_of(set_values(POWER_MIX, {("impacts", "CO2", "max"): 40_000}), "CO2")
    assert (front.status, front.points) == ("infeasible", ()) and ("impacts", "CO2", "max") in front.conflict


@pytest.mark.parametrize(
    ("against", "points", "message"),
    [
        ("CO3", 5, "Did you mean 'CO2'"),
        ("cost", 5, "the goal itself"),
        ("makespan", 5, "Only a schedule"),
        ("capital", 5, "Nothing in the design has a capital cost"),
        ("CO2", 1, "from 2 to 1,000"),
    ],
)
def test_what_is_refused(against, points, message):
    with pytest.raises(DesignError, match=message):
        front_of(POWER_MIX, against, points)
