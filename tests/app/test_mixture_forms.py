"""Reactions, compositions and splits, as they are drawn and typed."""

import pytest

from designer.app.features.editing import rename
from designer.app.features.inspector import enter_text
from designer.app.forms.adding import add_to
from designer.app.forms.entering import enter
from designer.app.forms.entries import Grid, Group
from designer.app.forms.heat import HEAT_UTILITIES
from designer.app.forms.lookup import form_for
from designer.app.forms.vocabulary import vocabulary
from designer.app.palette import add_from_palette, connect_sharing
from designer.app.workspace import Workspace
from designer.design import edits
from designer.design.edits.chemistry import add_to_composition
from designer.design.edits.pooling import with_mixtures_carried
from designer.design.file import loads
from designer.design.mixtures.chemicals import by_name, formula_for, same_chemical
from designer.design.mixtures.formulas import read_formula
from designer.design.mixtures.reach import mixtures_in
from designer.design.problems import DesignError
from designer.design.ratio_balance import in_and_out
from tests.app.test_forms import MIXTURES, fields, flat

REACTOR, COLUMN, SPLITTER = (("processes", name) for name in ("Reactor", "Column", "Splitter"))
FEED = ("materials", "Feed")


def drawn(*chains):
    """Each chain names palette items to connect in turn. A number after a name tells two of a kind apart."""
    design, paths = loads("{}"), {}
    for chain in chains:
        for name in chain:
            if name not in paths:
                design, paths[name] = add_from_palette(design, name.split()[0], 0, 0)
        for source, target in zip(chain, chain[1:], strict=False):
            design = connect_sharing(design, paths[source], paths[target])[0]
    return design


def typed(design, item, entries):
    for name, text in entries.items():
        boxes = (getattr(each, "whole", None) for each in flat(form_for(design, item).entries))
        shown = fields(design, item) | {box.name: box for box in boxes if box}
        design = enter(design, shown[name].path, text)
    return design


def fed(design, *components):
    for name in components:
        design = typed(design, FEED, {"Add a component to the buy composition": name})
    return design


def formulas(design):
    return {name: each.formula for name, each in design.components.items()}


def outputs(design, path):
    return design.to_data()["processes"][path[1]]["outputs"]


def open_groups(design, path):
    return [each.title for each in form_for(design, path).entries if not each.folded]


@pytest.mark.parametrize(
    ("text", "made"),
    [
        ("CO + 2 H2 -> MeOH", {"CO": "CO", "H2": "H2", "MeOH": "CH4O"}),
        ("2 ethylene + O2 -> 2 Ethylene oxide", {"ethylene": "C2H4", "O2": "O2", "Ethylene oxide": "C2H4O"}),
        ("A + B -> C", {"A": None, "B": None, "C": None}),
        ("C + O2 -> CO2", {"C": "C", "O2": "O2", "CO2": "CO2"}),
        ("Wood -> Tar + water", {"Wood": None, "Tar": None, "water": "H2O"}),
    ],
)
def test_typing_a_reaction_makes_its_components(text, made):
    assert formulas(typed(drawn(["Reactor"]), REACTOR, {"Reaction R1 equation": text})) == made


def test_a_reaction_that_does_not_balance_names_the_element():
    with pytest.raises(DesignError, match="2 H on the left and 4 on the right"):
        typed(drawn(["Reactor"]), REACTOR, {"Reaction R1 equation": "CO + H2 -> MeOH"})


def test_a_retyped_reaction_leaves_no_component_behind_and_reuses_those_there_are():
    design = fed(drawn(["Feed", "Reactor"]), "Hydrogen")
    design = typed(design, REACTOR, {"Reaction R1 equation": "CO + 2 H2 -> Metanol"})
    design = typed(design, REACTOR, {"Reaction R1 equation": "CO + 2 H2 -> Methanol"})
    assert [*design.components] == ["Hydrogen", "CO", "Methanol"]
    assert design.processes["Reactor"].reactions["R1"].equation == "CO + 2 Hydrogen -> Methanol"


def test_every_chemical_on_offer_has_a_formula_with_a_weight():
    assert len(by_name()) > 2000
    assert all(read_formula(each.formula).molar_mass > 1 for each in by_name().values())
    assert read_formula(formula_for("Acetic  Acid")).molar_mass == pytest.approx(60.05, abs=0.01)
    assert [formula_for(name) for name in ("PVC", "C4", "Naphtha")] == [None] * 3
    assert same_chemical("dimethyl ether", {"Ethanol": "C2H6O"}) is None
    words = vocabulary(MIXTURES, (*REACTOR, "reactions", "synthesis", "equation"))
    assert words[0].text == "H2" and ("ammonia", "NH3") in {(each.text, each.meaning) for each in words}


def test_a_composition_reaches_through_all_that_was_drawn_before_it():
    design = drawn(["Feed", "Reactor", "Splitter", "Product"], ["Splitter", "Product 2"])
    assert mixtures_in(design) == {}
    design = fed(design, "N2", "argon")
    assert mixtures_in(design) == dict.fromkeys(design.materials, ("N2", "argon"))
    assert outputs(design, SPLITTER) == {"Product": {"split": 0.5}, "Product 2": {}}


def test_a_typed_ratio_stays_when_a_mixture_arrives():
    design = drawn(["Feed", "Reactor", "Product"])
    design = fed(typed(design, REACTOR, {"Output Product ratio": "0.7"}), "N2")
    assert outputs(design, REACTOR) == {"Product": 0.7}


def test_a_feed_that_is_named_for_a_reactant_is_made_of_it():
    design = edits.rename(drawn(["Feed", "Reactor", "Product"]), FEED, "Ethane")
    design = typed(design, REACTOR, {"Reaction R1 equation": "C2H6 -> C2H4 + H2"})
    assert mixtures_in(design)["Product"] == ("C2H6", "C2H4", "H2")


def test_a_column_has_a_grid_of_components_by_outlets():
    design = fed(drawn(["Feed", "Column", "Product"], ["Column", "Product 2"]), "benzene", "toluene")
    design = typed(
        design, COLUMN, {"Share of benzene to Product": "98%", "Share of toluene to Product": "0.01 to 0.05"}
    )
    assert outputs(design, COLUMN)["Product"] == {
        "split": {"benzene": 0.98, "toluene": {"min": 0.01, "max": 0.05}}
    }
    [grid] = [each for each in flat(form_for(design, COLUMN).entries[:1]) if isinstance(each, Grid)]
    assert grid.columns == ["Product", "Product 2"]
    assert [(name, cells[1]) for name, cells in grid.rows[1:]] == [
        ("benzene", "0.02"),
        ("toluene", "0.95 to 0.99"),
    ]

    turned = typed(design, COLUMN, {"Rest goes to": "Product"})
    assert outputs(turned, COLUMN) == {
        "Product": {},
        "Product 2": {"split": {"benzene": 0.02, "toluene": {"min": 0.95, "max": 0.99}}},
    }
    assert outputs(typed(design, COLUMN, {"Share of all to Product": "free"}), COLUMN)["Product"] == {
        "split": "free"
    }
    with pytest.raises(DesignError, match="Column.*1.2"):
        typed(design, COLUMN, {"Share of benzene to Product": "1.2"})


def test_an_option_changes_what_it_has_from_its_process_for_itself_alone():
    design = fed(drawn(["Feed", "Reactor", "Product"], ["Reactor", "Product 2"]), "ethane")
    design = typed(
        design, REACTOR, {"Reaction R1 equation": "ethane -> C2H4 + H2", "Reaction R1 conversion": "0.5"}
    )
    design = add_to(add_to(design, (*REACTOR, "heat"))[0], (*REACTOR, "variables"))[0]
    design = typed(design, REACTOR, {"Duty temperature from": "800", "Duty duty per flow": "3"})
    design, choice = edits.add_choice(design, REACTOR)
    option = (*choice, "options", "Option 1")
    assert typed(design, option, {"Reaction R1 conversion": "0.5"}) is design

    design = typed(design, option, {"Duty temperature from": "850", "Variable T1 value max": "9"})
    design = typed(design, option, {"Share of H2 to Product": "1"})
    design = enter(design, form_for(design, choice).entries[0].entries[0].fields[0].path, "0.6 to 0.7")
    assert design.to_data()["processes"]["Reactor"]["choices"]["Choice"]["options"]["Option 1"] == {
        "heat": {"Duty": {"takes": 3, "at": 850}},
        "variables": {"T1": {"max": 9}},
        "outputs": {"Product": {"split": {"ethane": 0.5, "C2H4": 0.5, "H2": 1}}},
        "reactions": {"R1": {"equation": "ethane -> C2H4 + H2", "conversion": {"min": 0.6, "max": 0.7}}},
    }
    assert design.processes["Reactor"].reactions["R1"].conversion.max == 0.5


def test_each_unit_opens_on_what_it_is_for():
    design = fed(
        drawn(["Feed", "Reactor", "Exchanger", "Column", "Splitter", "Product"], ["Splitter", "Reactor"]),
        "N2",
    )
    first = {name: open_groups(design, ("processes", name))[0] for name in design.processes}
    assert first == {"Reactor": "Reactions", "Exchanger": "Heat", "Column": "Split", "Splitter": "Split"}


def test_a_design_of_ratios_is_asked_nothing_about_components():
    design = drawn(["Feed", "Reactor", "Column", "Process", "Product"])
    design = typed(design, REACTOR, {"Output Intermediate ratio": "0.9"})
    for name in design.processes:
        assert open_groups(design, ("processes", name)) == ["Inputs", "Outputs", "Costs", "Choices"]
    for path in (("processes", "Process"), ("materials", "Product")):
        titles = {each.title for each in flat(form_for(design, path).entries) if isinstance(each, Group)}
        assert not titles & {"Reactions", "Split", "Yields", "Composition"}


def test_a_process_of_ratios_tells_its_mass_in_and_out():
    design = loads("""
        units: {amount: t}
        materials: {A: {}, B: {}, Dust: {unit: kg}, Power: {unit: MWh}}
        processes:
          P:
            inputs: {A: 1, Power: 3}
            outputs: {Dust: 50}
            choices: {c: {options: {x: {outputs: {B: 0.9}}, y: {outputs: {B: 1.2}}}}}
          Q: {inputs: {A: 1}, outputs: {B: {}}}
    """)
    told = [in_and_out(design, each) for each in (("P",), ("P", "c", "x"), ("Q",))]
    assert told == ["Mass in 1, out 0.95 to 1.25", "Mass in 1, out 0.95", ""]


def test_a_recycle_drawn_before_the_feed_is_a_mixture_keeps_no_share_of_its_mixer():
    design = drawn(["Feed", "Mixer", "Reactor", "Splitter", "Product"], ["Splitter", "Mixer"])
    assert [each.ratio for each in design.processes["Mixer"].inputs.values()] == [0.5, 0.5]
    design = with_mixtures_carried(design, add_to_composition(design, (*FEED, "buy", "composition"), "N2"))
    assert [each.ratio for each in design.processes["Mixer"].inputs.values()] == [None, None]


def test_a_component_that_is_named_for_a_chemical_gets_its_formula():
    workspace = Workspace(loads("components: {Component: {}, Other: {molar_mass: 5}}"))
    rename(workspace, ("components", "Component"), "ammonia")
    rename(workspace, ("components", "Other"), "N2")
    assert [each.formula for each in workspace.design.components.values()] == [formula_for("NH3"), None]


def test_a_group_that_is_ticked_again_has_its_settings_back():
    workspace = Workspace(loads("heat: {approach: 20}"))
    enter_text(workspace, ("heat",), "no")
    assert workspace.design.heat is None
    enter_text(workspace, ("heat",), "yes")
    assert workspace.design.heat.approach == 20


def test_a_utility_that_heats_is_priced_in_the_unit_of_heat():
    design = loads("units: {money: $, time: h, heat: kW}\nutilities: {Oil: {hot: 300, price: 30 $/MWh}}")
    design, added = add_to(design, HEAT_UTILITIES)
    design = enter(design, (*added, "price"), "3 $/MWh")
    assert [each.price for each in design.utilities.values()] == pytest.approx([0.03, 0.003])
