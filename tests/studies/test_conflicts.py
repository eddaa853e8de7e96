import random

import pytest

from designer.design.document import from_data
from designer.design.edits import set_values
from designer.design.problems import dotted
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.studies.conflicts.explained import solve_explained
from designer.studies.conflicts.finding import find_conflict
from tests.studies.plants import KETTLE, SHORT_OF_ORE, plant

WHOLE_PLANTS = """
materials:
  Ore: {buy: {price: 1, max: 50}}
  Metal: {sell: {price: 5, min: 4, max: 6}}
processes:
  Small: {inputs: {Ore: 1}, outputs: {Metal: 1}, flow: {max: 3}}
  Large: {inputs: {Ore: 1}, outputs: {Metal: 1}, flow: {min: 8, max: 20}}
"""

CLASHES = {
    "limits": (plant(SHORT_OF_ORE), {"materials.Metal.sell.min", "materials.Ore.buy.max"}),
    "only whole choices": (
        plant(WHOLE_PLANTS),
        {
            "materials.Metal.sell.min",
            "materials.Metal.sell.max",
            "processes.Small.flow.max",
            "processes.Large.flow.min",
        },
    ),
    "rules and pins": (
        plant(
            WHOLE_PLANTS,
            materials__Metal__sell={"price": 5},
            rules=["atmost(2, Small, Large)", "Small => Large"],
            processes__Small__required=True,
            pins={"Large": False},
            processes__Large__flow=None,
        ),
        {"processes.Small.required", "rules.1", "pins.Large"},
    ),
    "a whole number": (
        plant("variables: {x: {max: 9, integer: true}}\nequations: [x <= 7, 2 * x = 3]\ngoal: {minimize: x}"),
        {"variables.x.integer", "equations.1"},
    ),
    "one period of a list": (
        plant(SHORT_OF_ORE, time={"periods": 3}, materials__Metal__sell__min=[1, 8, 2]),
        {"materials.Metal.sell.min", "materials.Ore.buy.max"},
    ),
    "a quality": (
        plant("""
        qualities: [salt]
        materials:
          Brine: {buy: {price: 1, max: 10, quality: {salt: 40}}}
          Water: {sell: {price: 2, min: 1, quality_max: {salt: 5}}}
        processes:
          Filter: {inputs: {Brine: 1}, outputs: {Water: 1}, removal: {salt: 0.5}}
        """),
        {"materials.Water.sell.min", "materials.Water.sell.quality_max.salt"},
    ),
}


def conflict_of(design):
    conflict = find_conflict(design, seconds=600, patience=120)
    assert conflict.minimal
    return conflict


def without(design, paths):
    """Later entries of a list go first, so that the other paths still hold."""
    return set_values(design, dict.fromkeys(sorted(paths, key=dotted, reverse=True)))


def of_settings(conflict):
    return [mend for mend in conflict.mends if not mend.is_structural]


def is_feasible(design):
    return solve_here(design).status != "infeasible"


@pytest.mark.parametrize("name", CLASHES)
def test_the_conflict_is_minimal_and_each_mend_works(name):
    design, expected = CLASHES[name]
    conflict = conflict_of(design)
    assert set(map(dotted, conflict.paths)) == expected
    for path in conflict.paths:
        assert is_feasible(without(design, [path]))
    assert len(of_settings(conflict)) == len(expected)
    for mend in conflict.mends:
        assert mend.is_enough and is_feasible(mend.applied_to(design))


def test_a_solve_says_what_clashes_and_the_least_change():
    data = solve_explained(plant(SHORT_OF_ORE), Settings(), watch=Watch()).to_data()
    assert data["conflict"] == ["materials.Metal.sell.min", "materials.Ore.buy.max"]
    assert data["notes"][0] == "Metal must sell at least 8, but Ore's limit of 10 allows 5."
    assert [mend["value"] for mend in data["mends"]] == [5, 16, {"price": 5}]


def test_a_mend_shows_no_digits_beyond_its_precision():
    design = plant(
        SHORT_OF_ORE,
        materials__Ore__buy__max=100,
        processes__Smelter__flow=None,
        processes__Smelter__outputs__Metal=0.81,
        materials__Metal__sell={"min": 95},
    )
    assert [mend.value for mend in of_settings(conflict_of(design))] == [81, 117.29]


def test_a_list_is_narrowed_to_its_period():
    assert "at least 8 in period 2" in conflict_of(CLASHES["one period of a list"][0]).summary


def test_a_mend_says_when_another_clash_remains():
    conflict = conflict_of(plant(SHORT_OF_ORE, processes__Smelter__flow__max=14))
    sale, supply = of_settings(conflict)
    assert (sale.value, sale.is_enough) == (5, True)
    assert (supply.value, supply.is_enough) == (16, False)


def test_a_schedule_blames_its_size_downtime_and_horizon():
    design = plant(
        KETTLE,
        materials__Cheese__orders=[{"amount": 30}],
        equipment__Kettle__downtime=[{"start": 2, "end": 3}],
    )
    conflict = conflict_of(design)
    assert {dotted(mend.target): mend.value for mend in of_settings(conflict)} == {
        "materials.Cheese.orders.0.amount": 20,
        "equipment.Kettle.size": 15,
        "equipment.Kettle.downtime.0": None,
        "time.horizon": 7,
    }
    assert all(is_feasible(mend.applied_to(design)) for mend in conflict.mends)


def test_a_stopped_search_claims_no_minimality(monkeypatch):
    solved = []

    def counted(*arguments, **options):
        solved.append(solve_here(*arguments, **options))
        return solved[-1]

    monkeypatch.setattr("designer.studies.conflicts.trials.solve_here", counted)
    conflict = find_conflict(plant(SHORT_OF_ORE), watch=Watch(stop_requested=lambda: len(solved) == 2))
    assert not conflict.minimal and not conflict.mends
    assert "ended early" in conflict.notes[1]


def test_a_feasible_design_has_no_conflict():
    assert find_conflict(plant(KETTLE)) is None


def random_demands(seed):
    """A design, and the paths of all that restricts it."""
    draw = random.Random(seed)
    data = {"materials": {"Feed": {"buy": {"max": draw.randint(4, 12)}}}, "processes": {}}
    paths = [("materials", "Feed", "buy", "max"), ("rules", 0), ("rules", 1)]
    for product in "XY":
        least = draw.randint(2, 6)
        data["materials"][product] = {"sell": {"min": least, "max": least + 1}}
        paths += [("materials", product, "sell", end) for end in ("min", "max")]
    for name, product in zip("ABCD", "XXYY", strict=True):
        least = draw.randint(1, 7)
        flow = {"min": least, "max": least + 1}
        data["processes"][name] = {"inputs": {"Feed": 1}, "outputs": {product: 1}, "flow": flow}
        paths += [("processes", name, "flow", end) for end in flow]
    data["rules"] = ["{} => {}".format(*draw.sample("ABCD", 2)), "atmost(2, A, B, C, D)"]
    return from_data(data), paths


@pytest.mark.parametrize("seed", range(5))
def test_random_conflicts_clash_alone_and_need_every_member(seed):
    design, every = random_demands(seed)
    conflict = find_conflict(design, seconds=600, patience=120)
    if conflict is None:
        assert is_feasible(design)
        return
    others = [path for path in every if path not in conflict.paths]
    assert not is_feasible(without(design, others))
    assert all(is_feasible(without(design, [*others, path])) for path in conflict.paths)
