"""Break-even prices, the tornado, and what a cap on an impact is worth."""

import pytest

from designer.design.edits import set_value
from designer.design.file import load, loads
from designer.design.problems import DesignError
from designer.exchange.findings.telling import finding_of
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.studies.break_even import find_break_even
from designer.studies.marginals import find_marginals
from designer.studies.pools.base import Pool
from designer.studies.tornado import run_tornado
from tests.money.test_fronts import POWER_MIX, VATS
from tests.studies.plants import TWO_ROUTES, plant


def break_even(design, material):
    return find_break_even(design, material, Settings(), Pool())


def test_hydrogen_breaks_even_and_its_price_is_split_by_cause():
    design = load(EXAMPLES / "hydrogen.yaml")
    found = break_even(design, "Hydrogen")
    assert found.status == "optimal" and found.price == pytest.approx(1550.93, rel=1e-5)
    assert found.economics.irr == pytest.approx(0.08)
    parts = finding_of(design, found).listings[0].table.rows
    assert parts[0] == ("Natural gas", "purchases", pytest.approx(1155))
    assert sum(row[2] for row in parts) == pytest.approx(found.price)


@pytest.mark.parametrize(("demand", "price", "route"), [(5, 2.8, "Cheap"), (10, 2.15, "Lean")])
def test_the_design_is_chosen_anew_for_the_price(demand, price, route):
    found = break_even(plant(TWO_ROUTES, parameters={"demand": demand, "price": 0}), "Metal")
    assert (found.price, found.taken) == (pytest.approx(price), (route,))


def test_break_even_in_a_plan_and_in_a_schedule():
    plan = plant(TWO_ROUTES, time={"periods": 2})
    assert break_even(plan, "Metal").price == pytest.approx(1 + 11.5 / 20)
    schedule = set_value(loads(VATS), "materials.Cheese", {"sell": {"price": 0}})
    assert break_even(schedule, "Cheese").price == pytest.approx(1 + 200 / 300)


def test_what_has_no_break_even_price():
    with pytest.raises(DesignError, match="Ore is not sold"):
        break_even(plant(TWO_ROUTES), "Ore")
    with pytest.raises(DesignError, match="Did you mean 'Metal'"):
        break_even(plant(TWO_ROUTES), "Metl")
    found = break_even(plant(TWO_ROUTES, materials__Ore__buy__max=0), "Metal")
    assert found.price is None and "No design can sell any Metal" in found.notes[0]


def test_a_tornado_ranks_the_numbers_and_finds_where_the_winner_changes():
    design = plant(TWO_ROUTES, uncertain={"demand": {"min": 5, "max": 11}})
    data = run_tornado(
        design, Settings(), Pool(), ["materials.Ore.buy.price", "demand", "price"], 0.2
    ).to_data()
    bars = {bar["name"]: bar for bar in data["bars"]}
    swings = {"price": 16, "demand": 21.5 - 6, "materials.Ore.buy.price": 4}
    assert list(bars) == list(swings) and {key: bar["swing"] for key, bar in bars.items()} == pytest.approx(
        swings
    )
    switch = bars["demand"]["low"]["switch"]
    assert switch["at"] == 7.5 and data["designs"][switch["design"]]["taken"] == ["Cheap"]
    assert bars["demand"]["high"]["switch"] is bars["price"]["low"]["switch"] is None


def test_a_cap_has_a_marginal_value():
    design = set_value(POWER_MIX, "impacts.CO2.max", 50_000)
    values = {
        each.to_data()["setting"]: each.value
        for each in find_marginals(design, solve_here(design), Settings(), Pool())
    }
    assert values["impacts.CO2.max"] == pytest.approx(-62.5)
