"""A conflict names its real cause, and its mends do what they say."""

import pytest

from designer.design.edits import set_value
from designer.solving.pipeline import solve_here
from designer.studies.conflicts.lead_times import earliest
from tests.studies.plants import DAIRY, KETTLE, SHORT_OF_ORE, plant
from tests.studies.test_conflicts import conflict_of

SLAG = {"materials__Slag": {}, "processes__Smelter__outputs__Slag": 0.5}
NO_ORE = {"materials__Ore__buy": None}
PLAN = {"time": {"periods": 3}}

# The design, how its summary starts, and how its first mend does.
CAUSES = {
    "a missing feed": (plant(SHORT_OF_ORE, **NO_ORE), "Nothing supplies Ore", "Let Ore be bought"),
    "a free feed that would run away": (
        plant(SHORT_OF_ORE, **NO_ORE, materials__Metal__sell__max=None, processes__Smelter__flow=None),
        "Nothing supplies Ore",
        "Let Ore be bought at a price of 0, up to 16.",
    ),
    "a by-product": (
        plant(SHORT_OF_ORE, **SLAG, materials__Ore__buy__max=50),
        "Slag has nowhere to go",
        "Let Slag be sold",
    ),
    "a by-product, and then too little ore": (
        plant(SHORT_OF_ORE, **SLAG),
        "Slag has nowhere to go",
        "Lower Metal's least sale",
    ),
    "two lacks in a plan": (
        plant(SHORT_OF_ORE, **SLAG, **NO_ORE, **PLAN),
        "Nothing supplies Ore: it is neither bought nor made. Slag has nowhere to go",
        "Let Ore be bought at a price of 0, and let Slag be sold",
    ),
    "a plan with no tank": (
        plant(SHORT_OF_ORE, **PLAN, materials__Metal={"orders": [{"amount": 12}]}),
        "Metal has no tank, so all of an order must be made in the period when it is due.",
        "Add a tank for Metal",
    ),
    "a surplus": (
        plant(SHORT_OF_ORE, materials__Metal={"orders": [{"amount": 2}]}, processes__Smelter__flow__min=10),
        "Metal cannot be sold, so a surplus of it has nowhere to go. These cannot all hold",
        "Let Metal be sold",
    ),
    "an order before anything can finish": (
        plant(KETTLE, materials__Cheese__orders=[{"amount": 5, "due": 1}]),
        "No Cheese can be ready before 2, and its order is due at 1.",
        "Lower Cheese's order",
    ),
    "a least sale at time 0": (
        plant(KETTLE, materials__Cheese__sell={"min": 2}),
        "No Cheese can be ready before 2, and its least sale holds at each time point",
        "Lower Cheese's least sale",
    ),
}


def checked(design):
    conflict = conflict_of(design)
    enough = [mend.is_enough for mend in conflict.mends]
    assert enough == sorted(enough, reverse=True)
    for mend in conflict.mends:
        assert solve_here(mend.applied_to(design)).status == ("optimal" if mend.is_enough else "infeasible")
        assert ("not enough alone" in mend.advice) != mend.is_enough
    return conflict


@pytest.mark.parametrize("name", CAUSES)
def test_the_cause_is_said_and_each_mend_does_what_it_says(name):
    design, cause, advice = CAUSES[name]
    conflict = checked(design)
    assert conflict.summary.startswith(cause)
    assert conflict.mends[0].advice.startswith(advice)


def test_an_order_with_no_tank_is_put_down_to_that_and_has_one_figure():
    design = plant(DAIRY, materials__Cheese__orders=[{"amount": 100}])
    conflict = checked(design)
    assert conflict.summary.startswith("Cheese has no tank, so all of an order must finish at one instant")
    assert conflict.summary.endswith("Vat's size of 150 kg and Vat's count of 2 allow 33 kg.")
    data = conflict.to_data()
    assert data["lacking"] == ["materials.Cheese.storage"]
    tank, order = data["mends"][:2]
    assert (tank["is_structural"], order["value"]) == (True, 33)
    assert set_value(design, tank["setting"], tank["value"]).materials["Cheese"].storage


@pytest.mark.parametrize("scale", [1e-6, 1, 1e8])
def test_magnitudes_make_no_difference(scale):
    order = {"orders": [{"amount": 2.5 * scale}]}
    tank, lower, larger, *_ = conflict_of(
        plant(KETTLE, materials__Cheese=order, equipment__Kettle__size=scale)
    ).mends
    assert tank.target == ("materials", "Cheese", "storage")
    assert (lower.value / scale, larger.value / scale) == pytest.approx((1, 2.5))


def test_a_small_supply_is_not_taken_for_none_beside_a_huge_demand():
    conflict = conflict_of(plant(SHORT_OF_ORE, materials__Metal__sell={"min": 1e8}))
    assert conflict.summary == "Metal must sell at least 100,000,000, but Ore's limit of 10 allows 5."


def test_no_figure_is_put_down_to_settings_that_allow_another():
    """Ore alone allows 5, but whole lots of 3 to 4 allow only 2."""
    lots = {"small": {"flow": {"min": 3, "max": 4}}, "large": {"flow": {"min": 30, "max": 40}}}
    conflict = checked(plant(SHORT_OF_ORE, processes__Smelter__choices={"lot": {"options": lots}}))
    assert conflict.mends[0].value == 2
    assert "allow" not in conflict.summary


def test_a_second_unit_is_offered():
    conflict = checked(plant(KETTLE, materials__Cheese__orders=[{"amount": 50}]))
    assert "Add a second Kettle." in [mend.advice for mend in conflict.mends]


def test_the_lead_time_goes_by_the_options_and_not_by_what_they_override():
    assert [earliest(plant(DAIRY), name) for name in ("Milk", "Cheese", "Yoghurt")] == [0, 3, 4]
