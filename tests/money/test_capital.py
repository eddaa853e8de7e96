"""Each figure here is worked out on paper, or comes from a separate direct model."""

from dataclasses import replace
from pathlib import Path

import pytest

from designer.design import edits
from designer.design.file import load
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare
from designer.solving.settings import Settings
from designer.solving.verify import violations
from tests.solving.solved import design_of, optimum, solved

RELEASED = Path(__file__).parents[1] / "design/released"
HYDROGEN = load(EXAMPLES / "hydrogen.yaml")
PLANT = """
goal: cost
materials: {Feed: {buy: {}}, Product: {sell: {min: 4, max: 4}}}
processes:
  P: {inputs: {Feed: 1}, outputs: {Product: 1}, %s}
"""


def test_hydrogen():
    result = solve_here(HYDROGEN)
    assert result.status == "optimal" and result.objective == pytest.approx(72_985_739.38)
    data = result.to_data()
    assert data["sizes"] == {"Reformer": 6} and data["impacts"] == {"CO2e": pytest.approx(495_360)}
    assert data["economics"]["capital"] == pytest.approx(130_613_962)
    assert data["economics"]["npv"] == pytest.approx(-548_181_293)
    assert (data["economics"]["irr"], data["economics"]["payback"]) == (None, None)


@pytest.mark.parametrize(
    ("price", "cost", "depth"), [(80, 106_145_390, "syngas"), (200, 127_987_003, "flue gas")]
)
def test_a_carbon_price_buys_capture(price, cost, depth):
    result = solve_here(edits.with_parameters(HYDROGEN, {"carbon_price": price}))
    assert result.objective == pytest.approx(cost) and f"Reformer.capture.amine.depth.{depth}" in result.taken


def test_at_the_break_even_price_the_npv_is_nothing_and_the_irr_is_the_rate():
    design = edits.set_value(edits.with_parameters(HYDROGEN, {"hydrogen_price": 1550.93}), "goal", "npv")
    result = solve_here(design)
    assert abs(result.objective) < 1e-4 * result.economics.capital
    assert result.economics.npv == result.objective and result.economics.irr == pytest.approx(0.08, rel=1e-3)
    capital, margin = result.economics.capital, result.economics.margin
    assert result.economics.payback == pytest.approx(capital / (0.75 * margin + 0.025 * capital))


@pytest.mark.parametrize(("cap", "cost"), [("inf", 3_075_000), (55_260, 3_225_000), (45_180, 3_855_000)])
def test_power_mix(cap, cost):
    result = solve_here(edits.set_value(load(EXAMPLES / "power-mix.yaml"), "impacts.CO2.max", cap))
    assert result.objective == pytest.approx(cost) and result.impacts["CO2"] <= float(cap) * (1 + 1e-6)


@pytest.mark.parametrize(
    ("settings", "capital", "size"),
    [
        ("cost: {capital: 70}", 70, 4),
        ("cost: {capital: {cost: 70}}", 280, 4),
        ("cost: {capital: {cost: 70, size: 16, exponent: 0.5}}", 35, 4),
        ("cost: {capital: {cost: 70, size: 2, exponent: 2}}", 280, 4),
        ("cost: {capital: {cost: 10}}, availability: 0.5", 80, 8),
        ("cost: {capital: {cost: 10}}, size: {min: 7}", 70, 7),
        ("cost: {capital: {cost: 10, exponent: 0.5}}, size: 9", 30, 9),
        ("cost: {capital: {points: [[1, 10], [3, 50], [7, 70]]}}", 55, 4),
        ("cost: {capital: {points: [[5, 10], [7, 70]]}}", 10, 5),
        ("cost: {capital: {points: [[1, 10], [3, 50], [7, 30]]}}", 30, 7),
        ("cost: {capital: {points: [[1, 10], [3, 50], [9, 50]]}}", 50, 4),
        ("size: {max: 100}, availability: 0.8", 0, 5),
        ("equations: [P.size >= 2 * flow], flow: {max: 9}, size: {max: 50}", 0, 8),
    ],
)
def test_each_form_of_capital(settings, capital, size):
    result = optimum(PLANT % settings, capital)
    assert result.sizes == {"P": pytest.approx(size)} and result.economics.capital == pytest.approx(capital)


@pytest.mark.parametrize(
    "settings",
    ["cost: {capital: {points: [[1, 10], [3, 50]]}}", "size: 5, availability: 0.5", "availability: 0"],
)
def test_a_size_limits_the_flow(settings):
    assert solved(PLANT % settings).status == "infeasible"


def test_the_capital_of_options_side_by_side_adds_up_on_one_size():
    choices = """cost: {capital: {cost: 1}}, choices: {
      lining: {options: {glass: {cost: {capital: {cost: 3}}}, steel: {cost: {capital: 13}}}},
      drive: {options: {belt: {cost: {capital: {points: [[6, 1], [8, 2], [9, 9]]}}},
        gear: {cost: {capital: 9}}}}}"""
    result = optimum(PLANT % choices, 6 + 13 + 1)
    assert {"P.lining.steel", "P.drive.belt"} <= set(result.taken) and result.sizes["P"] == pytest.approx(6)


def test_what_recurs_what_is_yearly_and_what_is_capital():
    text = """
    time: {periods: 2}
    economics: {per_year: 10, rate: 0.1, life: 2, maintenance: 0.05, tax: 0.5, depreciation: 1}
    goal: %s
    materials:
      Feed: {buy: {price: 1}}
      Product:
        sell: {price: 30, min: 4, max: 4}
        storage:
          {size: 3, initial: 3, cost: {fixed: 7, per_size: 1, capital: 20}, shortfall: 5, final_value: 2}
    processes:
      P: {inputs: {Feed: 1}, outputs: {Product: 1}, cost: {fixed: 11, per_run: 2, capital: {cost: 10}}}
    """
    capital = 20 + 40
    margin = 10 * (8 * 29 - 2 * 2 + 3 * 2) - (7 + 3 + 11) - 0.05 * capital
    years = 1 / 1.1 + 1 / 1.21
    assert optimum(text % "profit", margin - capital / years).economics.margin == pytest.approx(margin)
    optimum(text % "npv", 0.5 * years * margin + (0.5 / 1.1 - 1) * capital)


def test_a_size_times_a_series_of_availability_is_linear():
    text = """
    time: {periods: 3}
    goal: cost
    materials: {Power: {sell: {min: [2, 3, 1], max: [2, 3, 1]}, buy: {price: 10}}}
    processes:
      Sun: {outputs: {Power: 1}, availability: [0, 1, 0.2], cost: {capital: {cost: 3}}}
    """
    assert optimum(text, 20 + 9 + 4).sizes == {"Sun": pytest.approx(3)}
    assert prepare(design_of(text)).program.is_linear


def test_an_expansion_with_a_lead_time_is_ordered_before_the_process_can_run():
    text = """
    time: {periods: 3, discount: 0.25}
    materials: {Product: {sell: {price: 10, max: [9, 9, 5]}}}
    processes:
      P:
        outputs: {Product: 1}
        flow: {min: 1}
        expansion: {lead: 2, module: 2, capital: {cost: 2, exponent: 0.5}}
    """
    process = optimum(text, 50 / 1.25**2 - 2 * 6**0.5).processes["P"]
    assert (process.added, process.capacity) == ((6, 0, 0), (0, 0, 6))


def test_impacts_in_the_goal_in_equations_and_for_a_year():
    text = """
    time: {horizon: 4, step: 2}
    economics: {per_year: 10}
    goal: %s
    impacts: {CO2: {price: 0.5}, Steam: {}}
    materials:
      CO2: {buy: {impacts: {CO2: 1}}}
      Product: {sell: {price: 20, impacts: {CO2: -0.5}}}
    utilities: {Steam: {impacts: {CO2: 2, Steam: 1}}}
    equipment: {Vat: {size: 5}}
    processes:
      P: {inputs: {CO2: 1}, outputs: {Product: 1}, duration: 2, equipment: Vat,
          uses: {Steam: 3}, impacts: {CO2: 4}}
    equations: [%s]
    """
    emitted = 10 * (10 * 4.5 + 3 * 4 * 2)
    assert optimum(text % ("profit", ""), 2000 - emitted / 2).impacts == {"CO2": emitted, "Steam": 120}
    optimum(text % ("profit", "Steam <= 100"), 1000 - emitted / 4)
    optimum(text % ("{maximize: CO2 - 2 * Steam}", ""), emitted - 240)


def test_a_users_own_name_comes_first():
    design = design_of("variables: {npv: {max: 3}, capital: {max: 4}}\ngoal: {maximize: npv + capital}")
    assert design.format == 1 and solve_here(design).objective == 7
    assert design_of("goal: npv").format == design_of("equations: [capital <= 1]").format == 2


@pytest.mark.parametrize("name", ["planning", "schedule"])
def test_the_checker_finds_a_wrong_size_or_total(name):
    design = load(RELEASED / f"format-2-capital-{name}.yaml")
    result = solve_here(design)
    assert result.status == "optimal" and violations(design, result) == []
    assert solve_here(design, Settings(method="hull")).objective == pytest.approx(result.objective, rel=2e-4)
    halved = {name: size / 2 for name, size in result.sizes.items()}
    assert any("flow" in problem.message for problem in violations(design, replace(result, sizes=halved)))
    if design.impacts:
        assert violations(design, replace(result, impacts={"CO2": 1.0}))
        assert violations(edits.set_value(design, "impacts.CO2.max", 1), result)
