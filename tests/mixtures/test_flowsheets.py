"""Published flowsheets, random ones against enumeration, and what is refused or warned of."""

import os
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from designer.design.checks import check
from designer.design.document import from_data
from designer.design.edits import set_value, with_parameters
from designer.design.file import load, loads
from designer.design.problems import DesignError
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare_scaled
from designer.solving.settings import Settings
from designer.solving.verify import violations
from tests.mixtures.random_flowsheets import ATOMS, MASSES, best_by_enumeration, random_flowsheet

MORE = int(os.environ.get("MORE_SEEDS", "1"))
EXAMPLES = Path(__file__).parents[2] / "examples"
OXIDE_TEXT = (EXAMPLES / "ethylene-oxide.yaml").read_text()
OXIDE = loads(OXIDE_TEXT)


def proved(design, objective, **settings):
    result = solve_here(design, Settings(**settings))
    assert (result.status, result.objective) == ("optimal", pytest.approx(objective, rel=2e-4, abs=1e-4))
    return result


@pytest.mark.parametrize("method", ["auto", "hull", "big-m", "branch-and-bound"])
def test_ethylene_oxide_is_linear_and_has_the_published_streams(method):
    result = proved(OXIDE, 149.238579, method=method)
    sold = [amounts[0] for amounts in result.materials["Product"].components.values()]
    assert sold == pytest.approx([46.76, 9.88, 149.24], abs=0.005)
    assert result.processes["Reactor"].flow[0] == pytest.approx(4542.69, abs=0.005)
    assert prepare_scaled(OXIDE, tighten=True).declared.is_linear


def test_a_higher_conversion_makes_more_until_the_oxygen_runs_out():
    proved(with_parameters(OXIDE, {"conversion": 0.1}), 166.10)
    assert solve_here(with_parameters(OXIDE, {"conversion": 0.12})).status == "infeasible"


def test_the_best_sequence_of_columns():
    result = proved(load(EXAMPLES / "distillation-sequence.yaml"), 3308.33)
    assert set(result.processes) == {"AB/CD", "A/B", "C/D"}


def test_the_methanol_loop_has_its_purity_at_the_limit():
    design = load(EXAMPLES / "methanol-loop.yaml")
    result = proved(design, 8069.99)
    assert {"Feed compressor.gas.rich", "Reactor.type.quench"} <= set(result.taken)
    wanted = design.materials["Methanol"].sell.composition["MeOH"].min
    assert result.materials["Methanol"].composition["MeOH"][0] == pytest.approx(wanted, rel=1e-4)


def test_the_published_methanol_superstructure_with_few_materials():
    design, found = load(EXAMPLES / "methanol.yaml"), [0.0]
    watch = Watch(lambda progress: found.append(progress.objective or 0.0), lambda: max(found) > 1793)
    result = solve_here(design, Settings(time_limit=120), watch=watch)
    assert len(design.materials) <= 15 and result.objective == pytest.approx(1793.43, rel=2e-4)


def test_the_checker_finds_a_component_that_is_lost():
    result = solve_here(OXIDE)
    reactor = result.processes["Reactor"]
    parts = {**reactor.components["Effluent"], "Oxide": (0.0,)}
    wrong = replace(
        result, processes={**result.processes, "Reactor": replace(reactor, components={"Effluent": parts})}
    )
    assert any("Oxide" in str(problem) for problem in violations(OXIDE, wrong))


def atoms(data, parts):
    found = Counter()
    for name, amount in parts:
        moles = amount if data["units"]["amount"] == "kmol" else amount / MASSES[name]
        found.update({element: count * moles for element, count in ATOMS[name].items()})
    return found


@pytest.mark.parametrize("seed", range(12 * MORE))
def test_random_flowsheets_agree_with_enumeration_and_keep_their_elements(seed):
    data = random_flowsheet(seed)
    result = proved(design := from_data(data), best_by_enumeration(data))
    for name, process in result.processes.items():
        if "yields" in str(data["processes"][name]):
            continue
        for point in range(len(result.times)):
            taken = [
                (each, shares[point] * amounts[point])
                for material, amounts in process.inputs.items()
                for each, shares in result.materials[material].composition.items()
            ]
            made = [
                (each, part[point]) for parts in process.components.values() for each, part in parts.items()
            ]
            before, after = atoms(data, taken), atoms(data, made)
            assert [after[each] for each in "CHO"] == pytest.approx(
                [before[each] for each in "CHO"], rel=1e-5, abs=1e-6
            )
    assert violations(design, result) == []


@pytest.mark.parametrize(
    "old, new, words",
    [
        ("Ethylene: 0.98", "Ethylene: 1.2", ["Separator", "1.2"]),
        (
            "Product: {}\n",
            "Product: {split: {Ethylene: 0.5, Oxygen: 0.005, Oxide: 0.97}}\n",
            ["Separator", "more than 1"],
        ),
        ("Oxygen: 84.5", "Oxigen: 84.5", ["Feed", "Oxigen", "Did you mean 'Oxygen'"]),
        ("2 Ethylene + Oxygen", "Ethylene + Oxygen", ["Reactor", "does not balance", " C "]),
        ("Product: {sell: {}}", "Product: {sell: {price: 60 kg}}", ["Product", "60 kg"]),
    ],
)
def test_bad_input_names_the_item_and_the_cause(old, new, words):
    assert old in OXIDE_TEXT
    with pytest.raises(DesignError) as error:
        solve_here(loads(OXIDE_TEXT.replace(old, new).replace("time: h}", "time: h, money: $}")))
    assert all(each in str(error.value) for each in words), str(error.value)


def test_a_build_up_and_a_purity_out_of_reach_are_told_while_drawing():
    closed = set_value(OXIDE, "processes.Separator.outputs.Recycle.split.Oxide", 1)
    assert any("Oxide" in each.message and "builds up" in each.message for each in check(closed))
    pure = set_value(OXIDE, "materials.Feed.sell", {"composition": {"Ethylene": {"min": 0.9}}})
    assert any("Feed cannot be sold" in each.message for each in check(pure))
