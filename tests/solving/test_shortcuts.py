"""What `auto` does its own way must agree with the textbook model, or with enumeration."""

import os
import random
from itertools import product

import pytest

from designer.design.schema import Design
from designer.methods import neighbours
from designer.methods.lean_hull import lean_hull
from designer.program.outcome import Control
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare_scaled
from designer.solving.settings import Settings
from tests.solving.solved import design_of, optimum

SCALE = int(os.environ.get("MORE_SEEDS", "1"))


def agree(design):
    ours, textbook = solve_here(design, Settings(cores=2)), solve_here(design, Settings(method="hull"))
    assert (ours.status, textbook.status) in (("optimal", "optimal"), ("infeasible", "infeasible"))
    assert ours.objective == pytest.approx(textbook.objective, rel=3e-4, abs=1e-4)


def random_blending(seed):
    """Sources, a pool, a treatment step that may be bypassed, and products."""
    chance = random.Random(seed)
    qualities = ["sulphur", "ash"][: chance.randint(1, 2)]

    def levels(least, most):
        return {each: chance.randint(least, most) for each in qualities}

    sources = {
        f"Crude {n}": {"buy": {"price": chance.randint(2, 12), "max": 60, "quality": levels(1, 9)}}
        for n in range(3)
    }
    products = {
        f"Fuel {n}": {
            "sell": {
                "price": chance.randint(9, 20),
                "min": chance.choice([0, 0, 5]),
                "max": 40,
                "quality_max": levels(3, 7),
                "quality_min": levels(0, 2),
            }
        }
        for n in range(2)
    }
    links = [*product(sources, ["Pool"]), *product(["Pool", "Clean"], products)]
    links += chance.sample(list(product(sources, products)), 2)
    options = {
        name: {"removal": {each: chance.choice([0.3, 0.6]) for each in qualities}, "cost": {"fixed": cost}}
        for name, cost in (("wash", 20), ("hydrotreat", 60))
    }
    treating = {
        "inputs": {"Pool": 1},
        "outputs": {"Clean": chance.choice([1, 0.9])},
        "flow": {"max": 50},
        "choices": {"way": {"options": options}},
    }
    return Design.model_validate(
        {
            "format": 2,
            "qualities": qualities,
            "materials": {**sources, "Pool": {}, "Clean": {}, **products},
            "pipes": [{"from": source, "to": target, "max": 60} for source, target in links],
            "processes": {"Treat": treating},
        }
    )


@pytest.mark.parametrize("seed", range(8 * SCALE))
def test_tracking_sources_gives_the_optimum_of_tracking_qualities(seed):
    design = random_blending(seed)
    assert any("source_share" in name for name in prepare_scaled(design, tighten=True).declared.names)
    agree(design)


def random_plan(seed):
    """Some processes can idle by running at no flow, and some cannot."""
    chance = random.Random(seed)

    def process(feed):
        extras = [
            {},
            {"flow": {"min": 4, "max": 9}},
            {"uses": {"Steam": {"fixed": 2, "per_flow": 1}}},
            {"uses": {"Steam": {"per_flow": 0.5}}},
            {"cost": {"formula": "3 + flow"}},
            {"equations": ["flow >= 3"]},
            {"required": True},
        ]
        base = {"inputs": {feed: 1}, "outputs": {"Metal": 0.8}, "flow": {"max": 9}, "cost": {"fixed": 5}}
        return base | chance.choice(extras) | chance.choice(extras)

    def series(least, most):
        return [chance.randint(least, most) for _ in range(4)]

    return Design.model_validate(
        {
            "format": 1,
            "time": {"periods": 4},
            "utilities": {"Steam": {"price": 1}},
            "materials": {
                "Ore": {"buy": {"price": series(1, 9)}},
                "Scrap": {"buy": {"price": series(1, 9), "max": 6}},
                "Metal": {"sell": {"price": series(4, 14), "max": series(0, 9)}, "storage": {"size": 3}},
            },
            "processes": {"Smelt": process("Ore"), "Melt": process("Scrap")},
        }
    )


@pytest.mark.parametrize("seed", range(15 * SCALE))
def test_a_plan_without_needless_choices_has_the_same_optimum(seed):
    agree(random_plan(seed))


WEATHER = """
    time: {periods: 3}
    goal: {minimize: cost + 10 * Blades}
    variables: {Blades: {}}
    materials:
      Wind: {buy: {min: &wind [0.5, 0.25, 1], max: *wind}, sell: {}}
      Power: {buy: {price: 9}, sell: {min: 2}}
    processes:
      Turbine: {required: true, outputs: {Power: 1}}
    equations: [Turbine.flow <= Blades * Wind.bought]
"""


def test_a_size_times_a_fixed_series_is_a_linear_program_with_no_choices():
    program = prepare_scaled(design_of(WEATHER), tighten=True).narrowed
    assert program.is_linear and not program.disjunctions and not program.has_open_integers
    # Up to 2 blades each saves 15.75, and beyond that 6.75.
    result = optimum(WEATHER, 20 + 9 * (1 + 1.5), methods=["auto"])
    assert "HiGHS" in result.solved_by


def test_the_local_search_alone_reaches_the_best_of_the_designs():
    text = """
        goal: cost
        materials:
          Feed: {buy: {}}
          Half: {}
          Product: {sell: {min: 10, max: 10}}
        processes:
    """
    steps = {"First": ("Feed", "Half", (9, 5, 7)), "Second": ("Half", "Product", (4, 8, 3))}
    for name, (taken, made, costs) in steps.items():
        ways = ", ".join(f"way {cost}: {{cost: {{formula: {cost} * flow ^ 0.6}}}}" for cost in costs)
        text += f"""
          {name}:
            {{inputs: {{{taken}: 1}}, outputs: {{{made}: 1}}, choices: {{way: {{options: {{{ways}}}}}}}}}"""
    prepared = prepare_scaled(design_of(text))
    flat, found = lean_hull(prepared.narrowed, 1e9), []

    def best():
        return min(found, key=flat.objective_at, default=None)

    control = Control(on_solution=found.append, best_elsewhere=best)
    neighbours.search(prepared.narrowed.disjunctions, flat, control)
    assert flat.objective_at(best()) * prepared.units.money == pytest.approx((5 + 3) * 10**0.6, rel=1e-4)
