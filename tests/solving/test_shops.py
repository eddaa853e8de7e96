import os
from pathlib import Path

import pytest

from benchmarks.shops import job_shop
from designer.design.document import from_data
from designer.design.edits import set_value
from designer.design.file import load
from designer.design.schema import Equipment
from designer.program.outcome import Control
from designer.solving.jobs import STOPPED, Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.shops import route
from designer.solving.shops.counts import proved_lots
from designer.solving.shops.shop import NotAShop, shop_of
from designer.solving.shops.tally import tally_of
from designer.solving.verify import violations
from tests.solving.random_shops import best_by_enumeration, random_shop

MORE = int(os.environ.get("MORE_SEEDS", "1"))
PUBLISHED = Path(__file__).parents[2] / "benchmarks" / "published"


def published(name):
    return load(PUBLISHED / f"{name}.yaml")


def agrees(design, best, monkeypatch):
    monkeypatch.setattr(route, "FEWEST_STARTS", 0)
    reports = []
    result = solve_here(design, Settings(cores=1), watch=Watch(reports.append))
    assert result.status == ("infeasible" if best is None else "optimal")
    if best is not None:
        assert result.objective == pytest.approx(best, rel=2e-4, abs=1e-5)
        assert violations(design, result) == []
        sign = -1 if design.goal.maximize else 1
        assert all(sign * each.bound <= sign * best + 1e-4 for each in reports if each.bound is not None)
        assert tally_of(shop_of(design), Control()).bound <= sign * best + 1e-5
    return result


@pytest.mark.parametrize("seed", range(50 * MORE))
def test_fixed_sizes_agree_with_enumeration(seed, monkeypatch):
    data = random_shop(seed)
    result = agrees(design := from_data(data), best_by_enumeration(data), monkeypatch)
    if proved_lots(shop_of(design)) is not None:
        assert result.solved_by == route.SEQUENCED


@pytest.mark.parametrize("seed", range(30 * MORE))
def test_free_sizes_agree_with_the_grid(seed, monkeypatch):
    design = from_data(random_shop(seed, fixed_sizes=False))
    monkeypatch.setattr(route, "FEWEST_STARTS", 10**9)
    agrees(design, solve_here(design).objective, monkeypatch)


def test_the_seeds_cover_each_way_to_count():
    def counted(fixed_sizes, seeds):
        return [proved_lots(shop_of(from_data(random_shop(seed, fixed_sizes)))) for seed in range(seeds)]

    fixed, free = counted(True, 50), counted(False, 30)
    assert sum(lots is None for lots in fixed) >= 3
    assert sum(all(each.least == each.most for each in lots) for lots in fixed if lots) >= 10
    assert sum(any(each.least < each.most for each in lots) for lots in fixed if lots) >= 3
    assert any(free)


@pytest.mark.parametrize(
    ("name", "optimum"),
    [("three-jobs", 97), ("shop-cleaning", 30.5), ("ft06", 55), ("chu-changeovers", 206_500)],
)
def test_published_shops_are_proved_without_the_grid(name, optimum):
    result = solve_here(published(name))
    assert (result.status, result.solved_by) == ("optimal", route.SEQUENCED)
    assert (result.objective, result.bound) == pytest.approx((optimum, optimum), rel=1e-4)


@pytest.mark.parametrize("factor", [1e-6, 1 / 3, 1e7])
def test_other_units_of_amount_give_the_same_cost(factor):
    data = published("chu-changeovers").to_data()
    for material in data["materials"].values():
        material["storage"] = {key: value * factor for key, value in material["storage"].items()}
        material["orders"] = [{"amount": each["amount"] * factor} for each in material.get("orders", ())]
    for process in data["processes"].values():
        process["flow"]["max"] *= factor
        process["cost"]["per_flow"] /= factor
    result = solve_here(from_data(data), Settings(time_limit=30))
    assert (result.status, result.solved_by) == ("optimal", route.SEQUENCED)
    assert result.objective == pytest.approx(206_500, rel=1e-4)


def test_a_horizon_that_is_too_short_is_proved_so():
    result = solve_here(set_value(published("ft06"), ("time", "horizon"), 54))
    assert (result.status, result.solved_by) == ("infeasible", route.SEQUENCED)


def test_stop_ends_the_search():
    result = solve_here(job_shop(1), watch=Watch(stop_requested=lambda: True))
    assert result.solved_by == route.SEQUENCED
    assert result.notes == (() if result.status == "optimal" else (STOPPED,))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("rules",), ["P1_op1"]),
        (("pins",), {"P1_op1": False}),
        (("materials", "P1_1", "storage", "optional"), True),
        (("materials", "P1_0", "buy"), {"max": 1}),
        (("processes", "P1_op1", "equations"), ["flow <= 1"]),
        (("processes", "P1_op1", "inputs", "P1_0"), {"ratio": 1, "max": 0.5}),
        (("goal",), {"maximize": "makespan"}),
    ],
)
def test_a_setting_that_is_not_modelled_leaves_it_to_the_grid(path, value):
    with pytest.raises(NotAShop):
        shop_of(set_value(published("three-jobs"), path, value))


def test_so_does_a_setting_that_is_yet_to_be_invented():
    newer = type("Equipment", (Equipment,), {"__annotations__": {"wear": float}, "wear": 0.0})
    design = published("three-jobs")

    def with_wear(wear):
        return design.model_copy(update={"equipment": design.equipment | {"Blue": newer(wear=wear)}})

    assert shop_of(with_wear(0.0)).tasks
    with pytest.raises(NotAShop):
        shop_of(with_wear(1.0))
