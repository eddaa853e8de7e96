"""Pins, re-runs and marginal values."""

import pytest

from designer.design.edits import set_value, with_parameters
from designer.design.problems import DesignError, dotted
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.studies.fixing import operation_task
from designer.studies.marginals import find_marginals
from designer.studies.pins import price_pins, with_pins
from designer.studies.pools.base import Pool
from tests.studies.plants import KETTLE, SHORT_OF_ORE, TWO_ROUTES, plant


def test_pins_are_priced_together_and_alone():
    design = with_pins(plant(TWO_ROUTES), {"Cheap": True, "Lean": True})
    costs = price_pins(design, Settings(), Pool())
    assert (costs.optimum.objective, costs.cost) == pytest.approx((18.5, 4))
    assert {name: costs.cost_of(each) for name, each in costs.alone.items()} == {"Cheap": 2.5, "Lean": 0}


def test_a_pin_costs_more_when_the_goal_is_cost():
    design = with_pins(plant(TWO_ROUTES, goal="cost"), {"Lean": False})
    assert price_pins(design, Settings(), Pool()).cost == pytest.approx(2.5)


def test_pins_are_named_as_taken_lists_them_and_leave_no_trace():
    design = plant(KETTLE.replace("Cheese", "Blue cheese"))
    pinned = with_pins(design, {"Blue cheese.storage": True})
    assert pinned.pins == {"`Blue cheese`.storage": True}
    assert with_pins(pinned, {"`Blue cheese`.storage": None}).to_data() == design.to_data()
    with pytest.raises(DesignError, match="Did you mean 'Curdle'"):
        with_pins(design, {"Curdel": True})


def rerun(design, built, **options):
    return Pool().solve(operation_task(design, built, Settings(), **options))


def test_a_rerun_keeps_the_sizes_and_starts_from_empty_tanks():
    """The full tank supplies all 30. From empty, only the 5 bought at each of 5 points can be curdled."""
    tank = {"size": {"max": 50}, "initial": "full", "cost": {"per_size": 0.5}}
    design = plant(KETTLE, materials__Milk={"buy": {"price": 1, "max": 5}, "storage": tank})
    built = solve_here(design)
    assert (built.objective, built.materials["Milk"].size) == pytest.approx((45, 30))
    again = rerun(design, built, empty_tanks=True)
    assert (again.objective, again.materials["Milk"].size) == pytest.approx((2 * 25 - 25 - 15, 30))


def test_a_rerun_keeps_units_and_decisions_that_no_longer_pay():
    design = plant(
        KETTLE,
        equipment__Kettle={"count": {"max": 2}, "size": {"max": 10}, "cost": {"per_unit": 1, "per_size": 1}},
    )
    built = solve_here(design)
    again = rerun(set_value(design, ("materials", "Milk", "buy", "price"), 3), built)
    assert again.equipment == built.equipment and again.objective == pytest.approx(-22)


def test_a_rerun_keeps_the_expansions_of_a_plan():
    design = plant(TWO_ROUTES, time={"periods": 2}, processes__Lean__expansion={"max": 6, "per_size": 0.1})
    design = with_pins(design, {"Cheap": False})
    built = solve_here(design)
    assert built.processes["Lean"].capacity == pytest.approx((6, 10))
    for demand, flows in ((20, (6, 10)), (3, (3, 3))):
        again = rerun(with_parameters(design, {"demand": demand}), built).processes["Lean"]
        assert (again.capacity, again.flow) == (pytest.approx((6, 10)), pytest.approx(flows))


def marginals(design):
    found = find_marginals(design, solve_here(design), Settings(), Pool())
    return {dotted(each.setting): (each.value, each.tightened) for each in found}


def test_only_binding_limits_are_valued_and_in_the_objectives_sign():
    assert marginals(plant(TWO_ROUTES)) == {"materials.Metal.sell.max": (3, 3)}
    assert marginals(plant(TWO_ROUTES, goal="cost")) == {"materials.Metal.sell.max": (-3, -3)}
    at_a_loss = plant(SHORT_OF_ORE, materials__Metal__sell={"price": 1, "min": 2})
    assert marginals(at_a_loss) == {"materials.Metal.sell.min": (-1, -1)}


def test_limits_that_bind_together_gain_nothing_alone():
    design = plant(TWO_ROUTES, materials__Ore__buy__max=10)
    assert marginals(design) == {"materials.Metal.sell.max": (0, 3), "materials.Ore.buy.max": (0, 3)}


def test_a_fixed_amount_is_one_limit():
    design = plant(TWO_ROUTES, materials__Metal__sell__min=10)
    assert marginals(design) == {"materials.Metal.sell.min": (3, 3)}


def test_the_design_stays_fixed_where_another_would_take_over():
    design = plant(TWO_ROUTES, parameters__demand=7.499)
    assert marginals(design) == {"materials.Metal.sell.max": (2, 2)}


def test_a_nonlinear_limit_has_the_slope_of_its_curve():
    """Profit is 8 sqrt(ore) - ore, whose slope at 4 is 1."""
    smelter = {"inputs": {"Ore": {}}, "outputs": {"Metal": {}}, "equations": ["out.Metal = sqrt(in.Ore)"]}
    design = plant(
        SHORT_OF_ORE,
        materials__Ore__buy__max=4,
        materials__Metal__sell={"price": 8},
        processes__Smelter=smelter,
    )
    assert marginals(design) == {"materials.Ore.buy.max": pytest.approx((1, 1), rel=2e-3)}


def test_sizes_list_entries_and_equations_have_values():
    assert marginals(plant(KETTLE)) == {"equipment.Kettle.size": (6, 6)}
    by_period = plant(TWO_ROUTES, time={"periods": 2}, materials__Ore__buy__max=[9, 50])
    assert marginals(by_period)["materials.Ore.buy.max.0"] == (3, 3)
    design = plant(TWO_ROUTES, equations=["Metal.sold <= 9", "Ore.bought <= 70"])
    assert marginals(design) == {"equations.0": (3, 3)}
