import itertools
import random

import pytest

from designer.design.document import from_data
from designer.design.file import load
from designer.design.problems import DesignError
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.verify import violations
from tests.solving.solved import design_of, optimum, solved


def jobs_on_one_machine(lengths, bound):
    limit = {} if bound is None else {"max": bound}
    starts = [f"s{job}" for job in range(len(lengths))]

    def before(first, second):
        return {"equations": [f"s{first} + {lengths[first]} <= s{second}"]}

    return from_data(
        {
            "format": 1,
            "goal": {"minimize": "finish"},
            "variables": {name: dict(limit) for name in [*starts, "finish"]},
            "equations": [
                f"{start} + {length} <= finish" for start, length in zip(starts, lengths, strict=True)
            ],
            "choices": {
                f"order{a}{b}": {"options": {"first": before(a, b), "second": before(b, a)}}
                for a, b in itertools.combinations(range(len(lengths)), 2)
            },
        }
    )


@pytest.mark.parametrize("bound", [1e5, 1e7, 1e9, 1e11, None])
@pytest.mark.parametrize("method", ["auto", "hull", "big-m"])
def test_large_bounds_do_not_let_jobs_overlap(bound, method):
    result = solve_here(jobs_on_one_machine([2, 3, 4, 5], bound), Settings(method=method))
    assert (result.status, result.objective) == ("optimal", pytest.approx(14))


@pytest.mark.parametrize("seed", range(8))
def test_fixed_costs_are_paid_however_large_the_capacity(seed):
    chance = random.Random(seed)
    routes = {f"P{n}": (chance.randint(5, 90), chance.uniform(1, 9)) for n in range(6)}
    capacity, demand = chance.choice([1e6, 1e7, 1e10]), chance.choice([0.5, 8])
    processes = {
        name: {
            "inputs": {"A": 1},
            "outputs": {"B": 1},
            "flow": {"max": capacity},
            "cost": {"fixed": fixed, "per_flow": rate},
        }
        for name, (fixed, rate) in routes.items()
    }
    materials = {"A": {"buy": {}}, "B": {"sell": {"min": demand}}}
    result = solve_here(
        from_data({"format": 1, "goal": "cost", "materials": materials, "processes": processes})
    )
    assert result.status == "optimal"
    assert result.objective == pytest.approx(min(fixed + rate * demand for fixed, rate in routes.values()))


def rescaled(data, amount, money):
    """The same plant in other units."""
    for material in data["materials"].values():
        for trade in filter(None, (material.get("buy"), material.get("sell"))):
            trade["price"] *= money / amount
            trade |= {"max": f"({trade['max']}) * {amount}"} if "max" in trade else {}
        if tank := material.get("storage"):
            tank |= {"size": f"({tank['size']}) * {amount}"} if "size" in tank else {}
            tank["final_value"] *= money / amount
    for equipment in data.get("equipment", {}).values():
        equipment["size"] *= amount
    for cost in (process.get("cost", {}) for process in data["processes"].values()):
        cost |= {key: value * (money if key == "fixed" else money / amount) for key, value in cost.items()}
    return from_data(data)


@pytest.mark.parametrize(
    ("amount", "money"), [(1e-3, 1e-3), (1e-3, 1e3), (1e3, 1), (1e6, 1e6), (1e6, 1), (1e9, 1e7)]
)
@pytest.mark.parametrize(("name", "profit"), [("process-selection", 12.832), ("kondili", 2744.375)])
def test_the_optimum_does_not_depend_on_the_units(name, profit, amount, money):
    design = rescaled(load(EXAMPLES / f"{name}.yaml").to_data(), amount, money)
    result = solve_here(design, Settings(time_limit=30))
    assert (result.status, result.objective) == ("optimal", pytest.approx(profit * money, rel=2e-4))


UNLIMITED = """
materials: {Ore: {buy: {price: 1}}, Metal: {sell: {price: 5}}}
processes: {Smelt: {inputs: {Ore: 2}, outputs: {Metal: 1}, cost: {fixed: 1000}}}
"""


@pytest.mark.parametrize("method", ["auto", "hull"])
def test_an_unbounded_design_names_what_grows_and_the_fields_to_fill(method):
    result = solved(UNLIMITED, method=method)
    assert (result.status, result.objective) == ("unbounded", None)
    fields = {"materials.Ore.buy.max", "materials.Metal.sell.max", "processes.Smelt.flow.max"}
    assert set(result.to_data()["growing"]) == fields
    assert all(field in result.notes[0] for field in fields)


def test_what_a_rule_forbids_cannot_grow():
    optimum(UNLIMITED + "rules: [not Smelt]", 0)


def test_a_method_that_needs_a_bound_names_the_field():
    text = """
        goal: {minimize: y}
        variables: {x: {}, y: {max: 9}}
        choices: {c: {options: {a: {equations: [x >= 3, y >= 2]}, b: {equations: [x <= 1, y >= 4]}}}}
        """
    optimum(text, 2, methods=["auto"])
    with pytest.raises(DesignError, match=r"variables\.x\.max"):
        solved(text, method="big-m")


@pytest.mark.parametrize("goal", ["ln(1 + x)", "sqrt(x)", "x ^ 2"])
def test_a_curve_that_rises_for_ever_is_never_optimal(goal):
    try:
        result = solved(f"goal: {{maximize: {goal}}}\nvariables: {{x: {{}}}}", time_limit=20)
    except DesignError as error:
        assert "variables.x.max" in str(error)
    else:
        assert result.status == "unbounded"


@pytest.mark.parametrize("tonnes", [1e3, 1e6, 1e9])
def test_economies_of_scale_in_large_units(tonnes):
    size = 10 * tonnes
    optimum(
        f"""
        goal: cost
        materials: {{A: {{buy: {{}}}}, B: {{sell: {{min: {size}, max: {size}}}}}}}
        processes:
          Small: {{inputs: {{A: 1}}, outputs: {{B: 1}}, cost: {{formula: 2 * flow ^ 0.9}}}}
          Large: {{inputs: {{A: 1}}, outputs: {{B: 1}}, cost: {{formula: 90 * flow ^ 0.6, fixed: 1000}}}}
        """,
        min(2 * size**0.9, 90 * size**0.6 + 1000),
        methods=["auto"],
    )


@pytest.mark.parametrize("goal", ["maximize: 1 / x", "minimize: ln(x)", "maximize: x ^ -2"])
def test_a_goal_that_runs_into_a_pole_is_never_optimal(goal):
    result = solved(f"goal: {{{goal}}}\nvariables: {{x: {{max: 1}}}}", time_limit=3)
    assert result.status != "optimal"
    assert result.notes


def treatment(amount, trace):
    """A sixth of the waste may pass untreated, so 15 of 18 go through a unit that removes 90%."""
    return f"""
        goal: cost
        qualities: [oil]
        materials:
          Waste: {{buy: {{min: {18 * amount}, max: {18 * amount}, quality: {{oil: {800 * trace}}}}}}}
          Inlet: {{}}
          Outlet: {{}}
          River: {{sell: {{quality_max: {{oil: {200 * trace}}}}}}}
        pipes: [{{from: Waste, to: Inlet}}, {{from: Waste, to: River}}, {{from: Outlet, to: River}}]
        processes:
          Filter:
            inputs: {{Inlet: 1}}
            outputs: {{Outlet: 1}}
            removal: {{oil: 0.9}}
            cost: {{per_flow: {2 / amount}}}
        """


@pytest.mark.parametrize(("amount", "trace"), [(1, 1e-10), (1e7, 1), (1e5, 100), (1e-4, 1e-6)])
def test_qualities_do_not_depend_on_the_units(amount, trace):
    optimum(treatment(amount, trace), 30)


def test_a_trace_above_its_limit_fails_the_check():
    stricter = design_of(treatment(1, 1e-10).replace(str(200 * 1e-10), "1e-8"))
    assert "oil sold in River" in str(violations(stricter, solved(treatment(1, 1e-10))))


@pytest.mark.parametrize(
    ("goal", "equation", "best"),
    [
        ("minimize: x + y", "x * y >= 4", 4),
        ("maximize: y - x * x", "y <= x", 0.25),
        ("maximize: sqrt(y) - x", "y <= x", 0.25),
    ],
)
def test_a_generous_bound_does_not_hide_a_small_optimum(goal, equation, best):
    optimum(
        f"goal: {{{goal}}}\nvariables: {{x: {{max: 1e7}}, y: {{max: 1e7}}}}\nequations: [{equation}]", best
    )
