import itertools
import random

import pytest

from designer.design.document import from_data
from designer.design.edits import set_value
from designer.design.file import load
from designer.resources import EXAMPLES
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.studies.alternatives import rank_designs
from designer.studies.pools.base import Pool
from tests.studies.plants import DAIRY, KETTLE, TWO_ROUTES, plant


def ranked(design, count=50, pool=None):
    ranking = rank_designs(design, count, Settings(gap=1e-9), pool or Pool())
    assert ranking.proved
    return [(pytest.approx(each.objective), set(each.taken)) for each in ranking.designs]


def random_network(seed):
    draw = random.Random(seed)

    def process(source, target):
        flow = {"min": draw.choice([0, 0, 0, 1]), "max": draw.uniform(3, 9)}
        cost = {"fixed": draw.choice([0, draw.uniform(0.1, 4)]), "per_flow": draw.uniform(0, 3)}
        return {"inputs": {source: 1}, "outputs": {target: draw.uniform(0.6, 1)}, "flow": flow, "cost": cost}

    links = dict(zip("ABCDE", ["FP", "FP", "FM", "MP", "MP"], strict=True))
    processes = {name: process(*link) for name, link in links.items()}
    options = {
        name: {"outputs": {"P": draw.uniform(0.5, 1)}, "cost": {"fixed": draw.random()}} for name in "xy"
    }
    processes["A"]["choices"] = {"kind": {"options": options}}
    materials = {"F": {"buy": {"price": 1}}, "M": {}, "P": {"sell": {"price": 5, "max": draw.uniform(4, 12)}}}
    return from_data({"materials": materials, "processes": processes, "rules": ["atmost(1, B, E)"]})


def enumerated(design):
    """Every structure in whose best operation each process works."""
    found = []
    for option, *others in itertools.product([None, "x", "y"], *[[False, True]] * 4):
        pins = dict(zip("BCDE", others, strict=True)) | (
            {f"A.kind.{option}": True} if option else {"A": False}
        )
        result = solve_here(set_value(design, ("pins",), pins), Settings(gap=1e-9))
        if result.has_design and all(sum(each.flow) > 1e-6 for each in result.processes.values()):
            found.append((result.objective, set(result.taken)))
    return sorted(found, key=lambda each: -each[0])


@pytest.mark.parametrize("seed", range(4))
def test_the_best_designs_match_enumeration(seed):
    design = random_network(seed)
    assert enumerated(design) == ranked(design)


def test_nested_options_are_designs():
    found = ranked(load(EXAMPLES / "reactor-separator.yaml"))
    assert [objective for objective, _ in found] == [3.91, 3.1, 2.5]


def test_only_the_first_is_called_optimal():
    ranking = rank_designs(plant(TWO_ROUTES), 2, Settings(), Pool())
    assert [each.status for each in ranking.designs] == ["optimal", "feasible"]
    assert (ranking.to_data()[1]["added"], ranking.to_data()[1]["removed"]) == (["Cheap"], ["Lean"])


def test_idle_tanks_equipment_and_their_options_make_no_design():
    design = plant(
        KETTLE,
        materials__Whey={"storage": {"optional": True, "size": 5, "cost": {"fixed": 0.1}}},
        equipment__Spare={"count": {"max": 1}, "size": 10, "cost": {"fixed": 0.1}},
        processes__Dry={
            "required": True,
            "inputs": {"Whey": 1},
            "outputs": {"Cheese": 1},
            "duration": 1,
            "equipment": "Spare",
            "choices": {"heat": {"options": {"gas": {}, "steam": {"cost": {"fixed": 1}}}}},
        },
    )
    assert [objective for objective, _ in ranked(design)] == [60, 0]


def test_an_option_that_only_brings_an_idle_process_makes_no_design():
    options = {"none": {}, "backup": {"processes": ["Cheap"]}}
    design = plant(TWO_ROUTES, choices={"extra": {"options": options}})
    assert [objective for objective, _ in ranked(design)] == [18.5, 16, 0]


def test_idle_units_are_ruled_out_in_bulk():
    class Counting(Pool):
        solves = 0

        def solve(self, task):
            self.solves += 1
            return super().solve(task)

    wasteful = {"inputs": {"Ore": 9}, "outputs": {"Metal": 1}, "cost": {"fixed": 0.01}}
    design = plant(TWO_ROUTES, **{f"processes__Waste{index}": wasteful for index in range(12)})
    pool = Counting()
    assert ranked(design, 3, pool) == [(18.5, {"Lean"}), (16, {"Cheap"}), (0, set())]
    assert pool.solves < 20


def test_stop_keeps_the_designs_so_far():
    reports = []
    pool = Pool(Watch(reports.append, lambda: len(reports) == 2))
    ranking = rank_designs(plant(TWO_ROUTES), 3, Settings(), pool)
    assert len(ranking.designs) == 2 and not ranking.proved


def test_what_is_left_out_is_said_with_its_reason():
    ranking = rank_designs(plant(DAIRY), 2, Settings(), Pool())
    idle = next(each for each in ranking.left_out if each.added == ("Make yoghurt",))
    assert (idle.rank, idle.objective) == (1, pytest.approx(1310))
    assert idle.name == "Design 1 with Make yoghurt"
    assert idle.reason.startswith("Make yoghurt would stand idle")


def test_units_that_are_ruled_out_in_bulk_are_all_named():
    wasteful = {"inputs": {"Ore": 9}, "outputs": {"Metal": 1}, "cost": {"fixed": 0.01}}
    design = plant(TWO_ROUTES, **{f"processes__Waste{index}": wasteful for index in range(3)})
    left_out = rank_designs(design, 2, Settings(), Pool()).left_out
    assert {name for each in left_out for name in each.added} >= {"Waste0", "Waste1", "Waste2"}
    assert left_out[-1].objective is None and "even free of charge" in left_out[-1].reason
