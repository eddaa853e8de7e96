import re
from pathlib import Path

import pytest

from designer.design import edits
from designer.design.document import from_data
from designer.design.file import load, loads
from designer.design.problems import DesignError
from designer.exchange.latex import to_latex
from designer.notation.model import typeset
from designer.notation.tree import walk

ROOT = Path(__file__).parents[2]
EVERY_KEY = sorted((ROOT / "tests/design/released").glob("*.yaml"))


def example(name):
    return load(ROOT / "examples" / f"{name}.yaml")


def plain(design):
    """The document without spacing and text commands, so that a formula can be looked for."""
    return re.sub(r"\\text\{([^{}]*)\}", r"\1", re.sub(r"\s|\\,|\\allowbreak", "", to_latex(design)))


def depth(tree):
    inner = max((depth(each) for each in tree[2:] if isinstance(each, tuple) and tree[0] != "row"), default=0)
    return inner + (tree[0] == "term")


def part(design, *item):
    return next(each for section in typeset(design) for each in section.parts if each.item == item)


def numbers(written, path=()):
    if isinstance(written, dict | list):
        for key, inner in written.items() if isinstance(written, dict) else enumerate(written):
            if key not in ("format", "layout", "scenarios"):
                yield from numbers(inner, (*path, key))
    elif type(written) in (int, float):
        yield path, written


def test_a_flowsheet_has_its_objective_balances_and_choices():
    text = plain(example("reactor-separator"))
    assert "profit=S_{Product}-0.2B_{Feed}-C_{R1}^{fix}" in text
    assert "F_{R2,Crude}^{out}=F_{S1,Crude}^{in}+F_{S2,Crude}^{in}" in text
    assert "F_{R1,Product}^{out}=0.6F_{R1}" in text
    assert r"Y_{S1}\LeftrightarrowY_{reactor.two\_step.separator.flash}" in text


def test_a_plan_nests_expanding_in_operating_in_installing():
    design = example("expansion-planning")
    assert depth(part(design, "processes", "P2").lines[0]) == 3
    assert "Q_{P2,t}=Q_{P2,t-1}+Q_{P2,t}^{new}" in plain(design)
    assert "F_{P2,B,t}^{out}=ln(1+F_{P2,A,t}^{in})" in plain(design)


def test_a_schedule_nests_starts_in_reactor_in_technology_and_tags_each_option():
    brackets = part(example("batch-plant"), "processes", "P1").lines[0]
    assert depth(brackets) == 4
    tags = {each[1] for each in walk(brackets) if each[0] == "term"}
    assert ("processes", "P1", "choices", "reactor", "options", "R2") in tags


def test_outputs_arrive_after_their_delay_and_batches_hold_their_unit():
    text = plain(example("kondili"))
    assert "F_{Separation,Product2,t-1}^{out}" in text
    assert "F_{Separation,IntAB,t-2}^{out}" in text
    assert r"\sum_{t-2<s\let}N_{Separation,Still,s}\leM_{Still}" in text


def test_a_duration_that_depends_on_the_option_is_set_in_its_bracket():
    text = plain(
        loads("""
        time: {horizon: 8}
        materials: {A: {buy: {}}}
        equipment: {R: {size: 5}}
        processes:
          P: {inputs: {A: 1}, equipment: R, choices: {c: {options: {a: {duration: 1.5}, b: {duration: 3}}}}}
        """)
    )
    assert r"\tau_{P,R}=2" in text and r"\tau_{P,R}=3" in text
    assert r"\sum_{t-\tau_{P,R}<s\let}" in text


def test_time_is_indexed_rather_than_written_out():
    design = example("batch-plant")
    longer = edits.set_value(design, ("time", "horizon"), 90)
    assert len(to_latex(longer)) == len(to_latex(design))


def test_brackets_keep_the_meaning_of_an_expression():
    design = loads("variables: {x: {}, y: {}}\ngoal: {minimize: 'x - (y - 1) * (x + 2) ^ 2 - (x - y)'}")
    assert r"x-(y-1)\cdot{(x+2)}^{2}-(x-y)" in plain(design)


NOT_IN_THE_MODEL = {
    # A tank that starts empty can have no shortfall.
    "format-1-schedule": [("materials", "Hot A", "storage", "shortfall")],
    # Tax is part of the NPV alone, which is not this goal.
    "format-2-capital-schedule": [("economics", "tax"), ("economics", "depreciation")],
    # All of this utility is hotter than any duty.
    "format-2-heat": [("utilities", "Flue gas", "hot", "from")],
    # Amounts are masses, and this component is in no reaction.
    "format-2-mixtures": [("components", "Char", "molar_mass")],
}


@pytest.mark.parametrize("file", EVERY_KEY, ids=lambda file: file.stem)
def test_every_number_of_a_design_shows_in_its_model(file):
    design = load(file)
    before, unseen = typeset(design), []
    for path, value in numbers(design.to_data()):
        changes = []
        for other in (value + 1, value - 1, value / 2):
            try:
                changes.append(typeset(edits.set_value(design, path, other)) != before)
            except DesignError:
                continue
            if changes[-1]:
                break
        if changes and not any(changes):
            unseen.append(path)
    modelled = [
        path for path in unseen if path[0] not in ("uncertain", "sliders") and path[-1] != "probability"
    ]
    assert modelled == NOT_IN_THE_MODEL.get(file.stem, [])


def test_a_name_stays_text():
    name = '<b>\\input{x}</b> 5% & $_^ "CO₂"\n\n水'
    text = to_latex(from_data({"name": name, "materials": {name: {"buy": {"max": 1}, "sell": {}}}}))
    body = text.partition(r"\begin{document}")[2]
    assert r"\input" not in body and not re.search(r"(?<!\\)[%&]", body)
    assert r"\textbackslash{}input\{x\}" in body
    assert r"\standin{₂}{2082}{\textsubscript{2}}" in text
    assert len(re.findall(r"(?<!\\)\{", text)) == len(re.findall(r"(?<!\\)\}", text))


def test_a_half_drawn_design_is_typeset_but_not_exported():
    design = from_data({"choices": {"route": {}}})
    assert part(design, "choices", "route").lines == [("either", None)]
    with pytest.raises(DesignError, match="route"):
        to_latex(design)


def test_choices_that_combine_past_the_limit_are_refused_before_they_are_written_out():
    names = [f"M{number}" for number in range(40)]
    choices = {name: {"options": {"with": {"inputs": {name: 1}}, "without": {}}} for name in names}
    design = from_data({"materials": dict.fromkeys(names), "processes": {"Blend": {"choices": choices}}})
    with pytest.raises(DesignError, match="choices of Blend"):
        typeset(design)


def test_a_design_that_cannot_be_stated_yet_says_what_it_lacks():
    with pytest.raises(DesignError, match="R needs a largest number of units"):
        typeset(loads("time: {horizon: 4}\nequipment: {R: {count: {min: 1}}}"))


def test_a_step_of_ten_minutes_is_set_as_a_fraction():
    design = loads("time: {horizon: 1, step: 1/6}\nmaterials: {A: {buy: {}, storage: {}}}")
    assert r"L_{A,t-\frac{1}{6}}+B_{A,t}=L_{A,t}" in plain(design)


def test_a_statement_that_is_repeated_is_set_each_time():
    design = from_data({"variables": {"x": {}}, "equations": ["x := 1\nx := 2 * x\nx := 2 * x"]})
    assert plain(design).count(r"x:=2\cdotx") == 2
