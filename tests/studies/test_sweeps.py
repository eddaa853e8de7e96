"""Sweeps and scenarios."""

import pytest

from designer.design.problems import DesignError
from designer.solving.jobs import Watch
from designer.solving.settings import Settings
from designer.studies.pools.base import Pool
from designer.studies.scenarios import run_scenarios, side_by_side
from designer.studies.sweeps import axes_of, evenly, run_sweep
from tests.studies.plants import SHORT_OF_ORE, TWO_ROUTES, plant


def swept(design, values, pool=None):
    return run_sweep(design, axes_of(design, values), Settings(), pool or Pool())


def test_switch_points_match_those_on_paper_even_between_two_points():
    sweep = swept(plant(TWO_ROUTES), {"demand": [1, 12]})
    assert [switch.at for switch in sweep.switches] == [2, 7.5]
    assert [each["taken"] for each in sweep.to_data()["designs"]] == [[], ["Cheap"], ["Lean"]]
    assert sweep.words_for(sweep.switches[1]) == "demand at 7.5: Design B gives way to Design C."


def test_a_switch_is_sought_with_a_finer_gap_than_the_points():
    class Noting(Pool):
        def each(self, tasks):
            gaps.append({task.settings.gap for task in tasks})
            return super().each(tasks)

    gaps = []
    assert [switch.at for switch in swept(plant(TWO_ROUTES), {"demand": [3, 12]}, Noting()).switches] == [7.5]
    assert (gaps[0], gaps[-1]) == ({1e-4}, {1e-6})


def test_any_number_can_be_swept_up_to_where_it_turns_infeasible():
    sweep = swept(plant(SHORT_OF_ORE), {"materials.Ore.buy.max": evenly(10, 20, 3)})
    assert [point.result.status for point in sweep.points] == ["infeasible", "infeasible", "optimal"]
    assert [switch.at for switch in sweep.switches] == [16]


def test_two_numbers_give_a_map_of_winners():
    sweep = swept(plant(TWO_ROUTES), {"demand": [5, 10], "price": [2, 4]})
    winners = {point.values: point.result.taken for point in sweep.points}
    assert winners == {(5, 2): (), (5, 4): ("Cheap",), (10, 2): (), (10, 4): ("Lean",)}


def test_a_failed_point_is_reported_and_sinks_nothing_else():
    design = plant(TWO_ROUTES, materials__Ore__buy__max="400 / price")
    points = swept(design, {"price": [0, 4, 5]}).to_data()["points"]
    assert [point["status"] for point in points] == ["failed", "optimal", "optimal"]
    assert "division" in points[0]["notes"][0]


def test_stop_keeps_the_points_so_far():
    reports = []
    pool = Pool(Watch(reports.append, lambda: len(reports) == 3))
    data = swept(plant(TWO_ROUTES), {"demand": evenly(0, 20, 21)}, pool).to_data()
    assert len(data["points"]) == 3 and not data["complete"]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"demnd": [1]}, "Did you mean 'demand'"),
        ({"materials.Coal.buy.max": [1]}, "materials.Coal"),
        ({"processes.Lean.required": [1]}, "not a number"),
        ({"demand": [float("nan")]}, "finite"),
        ({}, "one number"),
        ({"demand": range(200), "price": range(200)}, "limit"),
    ],
)
def test_a_bad_sweep_is_refused(values, message):
    with pytest.raises(DesignError, match=message):
        axes_of(plant(TWO_ROUTES), values)


def test_scenarios_stand_side_by_side():
    scenarios = {"Slump": {"set": {"demand": 5}}, "No Lean": {"pins": {"Lean": False}}}
    design = plant(TWO_ROUTES, scenarios=scenarios)
    runs = run_scenarios(design, None, Settings(), Pool())
    assert {name: each.objective for name, each in runs.items()} == {
        "As drawn": 18.5,
        "Slump": 6,
        "No Lean": 16,
    }
    rows = {(row.group, row.label): row.cells for row in side_by_side(design, list(runs.values()))}
    assert rows["Taken", "Cheap"] == (False, True, True)
    assert rows["Bought", "Ore"] == (10, 10, 20)
