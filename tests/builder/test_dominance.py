import pytest

from designer.builder import dominance
from designer.builder.variants import variants_of
from designer.design import schema
from designer.design.file import loads
from designer.design.variations import varied

CHAIN = loads("""
materials:
  A: {buy: {price: 1}, notes: a feed}
  B: {}
  C: {sell: {price: 9, max: 5}}
processes:
  First:
    inputs: {A: 1}
    cost: {per_run: 1}
    choices: {kind: {options: {poor: {outputs: {B: 0.5}}, good: {outputs: {B: 0.9}}}}}
  Second:
    inputs: {B: 1}
    required: true
    choices: {kind: {options: {poor: {outputs: {C: 0.5}}, good: {outputs: {C: 0.9}}}}}
""")


def thinned(design):
    variants = {name: variants_of(design, name) for name in design.processes}
    dominance.drop_dominated(design, variants)
    return {name for name, variant in variants.items() if len(list(variant.leaves())) == 1}


@pytest.mark.parametrize(
    ("model", "key", "expected"),
    [
        (schema.Pipe, "max", {"First", "Second"}),
        (schema.Process, "required", {"First"}),
        (schema.ProcessCost, "per_run", set()),  # the second could spare B only if the first shrinks
        (schema.Sell, "max", set()),
        (schema.Material, "buy", set()),
        (schema.Design, "materials", set()),
    ],
)
def test_a_setting_that_the_argument_does_not_know_turns_it_off(monkeypatch, model, key, expected):
    monkeypatch.setitem(dominance._KNOWN, model, dominance._KNOWN[model].replace(key, ""))
    assert thinned(CHAIN) == expected


def test_so_does_a_known_setting_in_a_new_form():
    assert thinned(varied(CHAIN, {("processes", "Second", "cost", "fixed"): "by quote"})) == {"First"}


def test_so_does_a_setting_of_equipment_that_it_does_not_know(monkeypatch):
    design = CHAIN.model_copy(update={"equipment": {"Still": schema.Equipment(count=2)}})
    assert thinned(design) == {"First", "Second"}
    monkeypatch.setitem(dominance._KNOWN, schema.Equipment, "size")
    assert thinned(design) == set()


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("goal", "minimize"), "emissions"),
        (("equations",), ("steam.used <= 3",)),
        (("equations",), ("A.bought >= 3",)),
    ],
)
def test_so_does_a_name_that_may_stand_for_a_flow(path, value):
    assert thinned(varied(CHAIN, {path: value})) == set()
