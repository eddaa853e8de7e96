import pytest

from designer.design import edits
from designer.design.checks import check
from designer.design.document import from_data
from designer.design.file import dumps, loads
from designer.design.problems import DesignError
from designer.design.written import as_path

PLANT = {
    "units": {"amount": "t", "time": "h", "money": "k$"},
    "materials": {
        "Ore": {"buy": {"price": 1}},
        "Power": {"unit": "MWh", "buy": {"price": 1}},
        "Straw": {"unit": "bale", "sell": {}},
    },
    "utilities": {"Steam": {"unit": "MW"}},
    "impacts": {"CO2": {"unit": "t"}},
    "components": {"Tar": {}},
    "processes": {"Mill": {"inputs": {"Ore": 1, "Power": 1}, "outputs": {"Straw": 1}}},
}


def plant(**more):
    return from_data(PLANT | more)


def value(design, path):
    for key in as_path(path):
        design = design[key] if isinstance(design, dict | tuple) else getattr(design, key)
    return design


@pytest.mark.parametrize(
    ("path", "typed", "at", "right"),
    [
        ("materials.Power.buy.price", "0.06 $/kWh", "", 0.06),
        ("materials.Power.buy.price", "$9 per GJ", "", 0.0324),
        ("materials.Power.buy.max", "20 MW", "", 20),
        ("materials.Ore.buy.price", "-0,07 $/kg", "", -0.07),
        ("materials.Ore.buy.max", "1 500kg", "", 1.5),
        ("materials.Ore.buy.max", "1e3 kg/min", "", 60),
        ("materials.Straw.sell.price", "40 $/bale", "", 0.04),
        ("materials.Straw.sell.max", "7 bales", "", 7),
        ("materials.Power.buy.impacts.CO2", "300 g/kWh", "", 0.3),
        ("impacts.CO2.price", "80 $/t", "", 0.08),
        ("components.Tar.molar_mass", "0.25 kg/mol", "", 250),
        ("utilities.Steam.price", "30 $/MWh", "", 0.03),
        ("processes.Mill.cost.fixed", "170 M$", "", 170_000),
        ("processes.Mill.cost.capital", "$1.5M", ".cost", 1500),
        ("processes.Mill.cost.capital.points", [["500 kg", "2 M$"], [9, 3000]], ".0", (0.5, 2000)),
        ("processes.Mill.flow", "2 kt", ".max", 2000),
        ("processes.Mill.inputs.Power", "50 kWh/t", ".ratio", 0.05),
        ("processes.Mill.inputs.Ore", "50 kg/t", ".ratio", 0.05),
        ("processes.Mill.uses.Steam", "250 kW", ".fixed", 0.25),
        ("processes.Mill.uses.Steam.per_flow", "250 kWh/t", "", 0.25),
    ],
)
def test_a_number_with_a_unit_is_converted_and_stays_as_typed(path, typed, at, right):
    design = loads(dumps(edits.set_value(plant(), path, typed)))
    assert value(design, path + at) == right
    assert value(design.to_data(), path) == typed


@pytest.mark.parametrize(
    ("path", "typed", "cause"),
    [
        ("materials.Ore.buy.price", "60 kg", "buy.price of Ore, '60 kg' .* in k./t, and kg measures"),
        ("materials.Power.buy.price", "60 $/t", "in k./MWh"),
        ("materials.Power.buy.price", "60 $/MW", "in k./MWh"),
        ("materials.Ore.buy.price", "60 €/t", "currencies are never converted"),
        ("materials.Ore.buy.max", "6 tons", "'tons' is not a known unit"),
        ("materials.Ore.buy.max", "1,500 kg", "may mean 1.5 or 1500"),
        ("materials.Ore.buy.max", "1e308 Mt", "too large"),
        ("materials.Straw.sell.max", "6 t", "'bale' is not a known unit"),
        ("processes.Mill.inputs.Ore", "50 mol/kmol", "measures something else"),
        ("processes.Mill.cost.fixed", "5 M$/y", "measures something else"),
        ("processes.Mill.cost.capital.exponent", "1 h", "plain number"),
        ("processes.Mill.uses.Gas", "1 kW", "Gas"),
    ],
)
def test_a_unit_that_does_not_suit_is_refused_by_name(path, typed, cause):
    with pytest.raises(DesignError, match=cause):
        edits.set_value(plant(), path, typed)


def test_a_setting_with_no_unit_refuses_one():
    with pytest.raises(DesignError, match="time.horizon.*no unit of time is named"):
        from_data({"time": {"horizon": "90 min"}})


def test_only_what_flows_outside_a_schedule_may_be_a_rate():
    tank = {"Ore": {"storage": {"size": "5 t/h"}}}
    flow = {"Ore": {"buy": {"max": "8 kt/y"}}}
    for more in (
        {"time": {"periods": 2}, "materials": tank},
        {"time": {"horizon": 2}, "materials": flow},
        {"economics": {"per_year": 8000}, "materials": flow},
    ):
        with pytest.raises(DesignError, match="cannot be converted"):
            plant(processes={}, **more)


def test_series_scenarios_and_spreads_take_units():
    key = "materials.Power.buy.max"
    design = plant(
        time={"periods": 2},
        scenarios={"Dry": {"set": {key: "3600 MJ"}}},
        uncertain={key: {"min": "500 kWh", "max": "2 GWh"}},
    )
    design = edits.set_value(design, "materials.Ore.buy.max", ["500 kg", 2])
    assert design.materials["Ore"].buy.max == (0.5, 2)
    assert edits.with_scenario(design, "Dry").materials["Power"].buy.max == 1
    assert (design.uncertain[key].min, design.uncertain[key].max) == (0.5, 2000)


def test_changing_a_unit_converts_anew_or_is_refused():
    design = edits.set_value(plant(), "processes.Mill.inputs.Power", "50 kWh/t")
    for path, unit, ratio in [("materials.Power.unit", "kWh", 50), ("units.amount", "kg", 0.05)]:
        design = edits.set_value(design, path, unit)
        assert design.processes["Mill"].inputs["Power"].ratio == ratio
    with pytest.raises(DesignError, match="Power.*'50 kWh/t'"):
        edits.set_value(design, "materials.Power.unit", None)


def test_a_parameter_has_the_unit_of_the_settings_that_it_stands_in():
    design = plant(parameters={"tariff": "0.2 $/kWh"}, scenarios={"Dear": {"set": {"tariff": "1 $/kWh"}}})
    design = edits.set_value(design, "materials.Power.buy.price", "tariff")
    design = edits.set_value(design, "units.money", "$")
    assert design.materials["Power"].buy.price == 200
    assert edits.with_scenario(design, "Dear").materials["Power"].buy.price == 1000
    with pytest.raises(DesignError, match="tariff stands in settings of different units"):
        edits.set_value(design, "materials.Ore.buy.price", "tariff")
    with pytest.raises(DesignError, match="only where it is the whole of a setting"):
        edits.set_value(design, "materials.Power.buy.price", "2 * tariff")


def test_arithmetic_over_parameters_named_like_units_keeps_its_meaning():
    design = from_data({"parameters": {"h": 4, "t": 2}, "materials": {"A": {"buy": {"max": "60/h -t"}}}})
    assert (design.materials["A"].buy.max, design.format) == (13, 1)


def test_a_unit_needs_format_2():
    design = from_data({"format": 1, "units": {"time": "h"}, "time": {"horizon": 3}})
    assert edits.set_value(design, "time.step", "30 min").to_data()["format"] == 2


def test_a_pipe_joins_materials_of_one_unit():
    problems = check(plant(pipes=[{"from": "Ore", "to": "Power"}]))
    assert any(each.severity == "blocker" and "Ore is in t" in each.message for each in problems)


def test_what_is_pasted_into_other_units_is_converted():
    clip = edits.copy(edits.set_value(plant(), "materials.Ore.buy.max", "500 kg"), [("materials", "Ore")])
    assert edits.paste(from_data({"units": {"amount": "g"}}), clip)[0].materials["Ore"].buy.max == 500_000


@pytest.mark.parametrize(
    ("unit", "hot", "approach"), [("°C", 76.85, 10), ("K", 350, 10), ("deg F", 170.33, 18)]
)
def test_a_temperature_has_a_zero_and_a_difference_has_none(unit, hot, approach):
    design = from_data(
        {
            "units": {"amount": "t", "time": "h", "temperature": unit},
            "heat": {"approach": "10 °C"},
            "utilities": {"Steam": {"unit": "MW", "hot": "350 K"}},
            "processes": {"Still": {"heat": {"boil": {"takes": "720 kJ/kg", "at": "-40 °F"}}}},
        }
    )
    boil = design.processes["Still"].heat["boil"]
    assert (design.utilities["Steam"].hot.source, design.heat.approach) == (hot, approach)
    assert (boil.takes.per_flow, boil.at) == (0.2, 233.15 if unit == "K" else -40)


def test_a_yearly_cap_may_be_typed_by_the_year():
    text = "impacts: {CO2: {unit: t, max: 30 kt/y}}"
    assert loads(f"economics: {{per_year: 8000}}\n{text}").impacts["CO2"].max == 30_000
    with pytest.raises(DesignError, match="measures something else"):
        loads(text)


@pytest.mark.parametrize("processes", ["3", "{P: full}", "{P: {choices: {c: 1}}}"])
def test_a_misshapen_process_beside_a_parameter_with_a_unit_is_an_ordinary_error(processes):
    with pytest.raises(DesignError, match="processes|P"):
        loads(f"parameters: {{most: 2 kg}}\nprocesses: {processes}")
