import json

import pytest

from designer.design import edits
from designer.design.document import from_data
from designer.design.hierarchy import decisions
from designer.design.problems import DesignError
from designer.design.written import is_same

CATALYST = ("processes", "React", "choices", "catalyst")
ROUTE = ("choices", "route")
FINE = (*ROUTE, "options", "fine")
SPARE = (*FINE, "choices", "spare")


def test_set_value_writes_out_short_forms_and_makes_parents(schedule):
    design = edits.set_value(schedule, ("equipment", "Still", "size", "max"), 18)
    design = edits.set_value(design, ("processes", "Heat", "inputs", "Raw", "cost"), "0,5")
    design = edits.set_value(design, ("processes", "Heat", "equipment", "Still", "duration"), 2)
    design = edits.set_value(design, ("materials", "Raw", "sell", "price"), "half")
    data = design.to_data()
    assert data["equipment"]["Still"]["size"] == {"min": 15, "max": 18}
    assert data["processes"]["Heat"]["inputs"]["Raw"] == {"ratio": 1, "cost": 0.5}
    assert data["processes"]["Heat"]["equipment"] == {"Kettle": {}, "Still": {"duration": 2}}
    assert design.materials["Raw"].sell.price == 2
    assert schedule.equipment["Still"].size.max == 15


def test_clearing_the_last_key_of_sell_still_sells(schedule):
    design = edits.set_value(schedule, ("materials", "Waste", "sell", "price"), None)
    assert design.materials["Waste"].sell is not None


def test_parameters_and_scenarios_reach_every_number(schedule):
    assert (
        edits.with_parameters(schedule, {"price": 10}).processes["React"].equipment["Still"].cost.per_flow
        == 0.5
    )
    slump = edits.with_scenario(schedule, "slump")
    assert (slump.materials["Product"].sell.price, slump.materials["Raw"].buy.price) == (2, 1.5)
    assert slump.pipes[1].max == 2
    assert slump.pins == {"Heat": True, "React.catalyst.cheap": True}
    with pytest.raises(DesignError, match="Did you mean 'price'"):
        edits.with_parameters(schedule, {"prise": 1})


def test_added_items_get_free_names():
    design, first = edits.add_item(from_data({}), "process", "Reactor", place={"x": 1, "y": 2})
    design, second = edits.add_item(design, "tank", "Reactor")
    design, choice = edits.add_choice(design, first)
    design, option = edits.add_option(design, choice)
    design, inner = edits.add_choice(design, option, "inner")
    assert second == ("materials", "Reactor 2") and design.materials["Reactor 2"].storage is not None
    assert inner == (*first, "choices", "Choice", "options", "Option 3", "choices", "inner")
    assert design.layout.items["Reactor"].y == 2
    with pytest.raises(DesignError, match="cannot have a choice"):
        edits.add_choice(design, second)


def test_connecting_two_processes_makes_the_material_between(schedule):
    design, (_, name) = edits.connect(schedule, ("processes", "Heat"), ("processes", "React"))
    assert name in design.processes["Heat"].outputs and name in design.processes["React"].inputs
    assert (design.layout.items[name].x, design.layout.items[name].y) == (400, 50)


def test_connect_and_disconnect_equipment_keep_the_short_form(schedule):
    link = ("processes", "Heat", "equipment", "Still")
    without = edits.remove(schedule, link)
    assert without.to_data()["processes"]["Heat"]["equipment"] == "Kettle"
    assert edits.connect(without, ("equipment", "Still"), ("processes", "Heat")) == (schedule, link)


def test_a_new_stream_has_no_ratio_where_equations_set_them_all(steady):
    design, _ = edits.connect(steady, ("processes", "Membrane"), ("materials", "Well"))
    assert design.processes["Membrane"].outputs["Well"].ratio is None


@pytest.mark.parametrize(
    ("source", "target", "reason"),
    [
        (("materials", "Raw"), ("processes", "Heat"), "already takes Raw"),
        (("materials", "Hot A"), ("materials", "Waste"), "already a pipe"),
        (("materials", "Raw"), ("equipment", "Still"), "cannot be connected"),
        (("processes", "Heat"), ("processes", "Heat"), "to itself"),
        (("materials", "Raw"), CATALYST, "one of its options"),
        (("materials", "Nothing"), CATALYST, "has no materials.Nothing"),
    ],
)
def test_wrong_connections_are_refused_with_the_reason(schedule, source, target, reason):
    with pytest.raises(DesignError, match=reason):
        edits.connect(schedule, source, target)


def test_rename_keeps_order_and_spacing(schedule):
    data = edits.rename(schedule, ("materials", "Hot A"), "Warm").to_data()
    assert list(data["materials"]) == ["Raw", "Warm", "Product", "Waste"]
    assert data["processes"]["React"]["equations"] == ["in.Warm  <=  5*price"]
    assert data["rules"] == ["React.catalyst.dear => Warm.storage or Still"]


def nameable(design):
    sections = ("materials", "utilities", "variables", "parameters", "qualities", "scenarios")
    options = [path for path in decisions(design).values() if path[0] != "materials"]
    choices = [path[:-2] for path in options if len(path) > 2]
    return [(key, name) for key in sections for name in getattr(design, key)] + options + choices


@pytest.mark.parametrize("name", ["Zed", "a.b `c`", "end", "1.10", '<b>"x"\n=1'])
def test_anything_can_be_renamed_and_renamed_back(schedule, steady, name):
    for design in (schedule, steady):
        for path in nameable(design):
            renamed = edits.rename(design, path, name)
            back = edits.rename(renamed, (*path[:-1], name), path[-1])
            assert renamed != design
            assert json.dumps(back.to_data()) == json.dumps(design.to_data())


def test_rename_reaches_pins_scenarios_changeovers_and_layout(schedule, steady):
    design = edits.rename(schedule, ("processes", "Heat"), "Pre heat")
    design = edits.rename(design, ("materials", "Raw"), "Ore")
    design = edits.rename(design, ("parameters", "price"), "list price")
    design = edits.rename(design, (*CATALYST, "options", "cheap"), "plain")
    assert design.pins == {"`Pre heat`": True}
    assert design.equipment["Kettle"].changeovers[0].source == "Pre heat"
    assert list(design.scenarios["slump"].set)[:2] == ["list price", "materials.Ore.buy.price"]
    assert design.scenarios["slump"].pins == {"React.catalyst.plain": True}
    assert list(design.layout.items) == ["Ore", "Pre heat", "React"]
    layout = edits.rename(steady, FINE, "best").layout
    assert (list(layout.frames), layout.folded) == (["route.best.spare.NO"], ("route.best",))


@pytest.mark.parametrize(
    ("name", "reason"),
    [("Well", "name of a material"), (" ", "empty"), ("cost", "meaning"), ("flow", "meaning")],
)
def test_a_rename_that_would_change_the_meaning_is_refused(steady, name, reason):
    with pytest.raises(DesignError, match=reason):
        edits.rename(steady, ("variables", "penalty"), name)


def test_anything_can_be_removed(schedule, steady):
    for design in (schedule, steady):
        for path in nameable(design):
            assert path not in nameable(edits.remove(design, path))
        assert nameable(edits.remove(design, *nameable(design))) == []


def test_a_delete_says_what_else_it_takes(schedule):
    assert edits.consequences(schedule, ("materials", "Hot A")) == [
        "the pipe from Hot A to Waste",
        "the stream from Heat to Hot A",
        "the stream from Hot A to React",
        "the equation 'in.`Hot A`  <=  5*price'",
        "the rule 'React.catalyst.dear => `Hot A`.storage or Still'",
    ]
    design = edits.remove(schedule, ("materials", "Hot A"))
    assert (design.rules, design.processes["React"].equations, len(design.pipes)) == ((), (), 1)
    assert edits.with_scenario(design, "slump").pipes[0].max == 2


def test_a_deleted_parameter_leaves_its_value(schedule):
    data = edits.remove(schedule, ("parameters", "price")).to_data()
    assert (data["parameters"], data["materials"]["Product"]["sell"]["price"]) == ({"half": "4 / 2"}, 4)
    assert "price" not in data["scenarios"]["slump"]["set"]


def test_processes_move_between_frames(steady):
    design = edits.move_into(steady, [("processes", "Filter"), ("processes", "Pump")], FINE)
    options = design.choices["route"].options
    assert (options["simple"].processes, options["fine"].processes) == ((), ("Membrane", "Filter", "Pump"))
    assert not design.processes["Pump"].required
    freed = edits.move_into(design, [("processes", "Membrane")])
    assert freed.choices["route"].options["fine"].processes == ("Filter", "Pump")


def test_rules_follow_a_choice_that_moves(steady):
    assert edits.move_into(steady, [SPARE]).rules == ("atmost(1, Filter, spare.on)",)
    with pytest.raises(DesignError, match="its own options"):
        edits.move_into(steady, [ROUTE], FINE)


def test_alternatives_are_made_inside_the_frame_that_holds_them(steady):
    design = edits.move_into(steady, [("processes", "Pump")], FINE)
    selection = [("processes", "Membrane"), ("materials", "Well"), ("processes", "Pump")]
    design, choice = edits.make_alternatives(design, selection)
    fine = design.choices["route"].options["fine"]
    assert choice == (*FINE, "choices", "Choice") and fine.processes == ()
    assert [option.processes for option in fine.choices["Choice"].options.values()] == [
        ("Membrane",),
        ("Pump",),
    ]


def test_a_duplicated_frame_brings_its_processes_and_inner_references(steady):
    design, pasted = edits.duplicate(steady, [ROUTE])
    assert pasted == [("choices", "route 2"), ("processes", "Filter 2"), ("processes", "Membrane 2")]
    fine = design.choices["route 2"].options["fine"]
    assert fine.equations == ("`Membrane 2`.in.Well <= 8 * trains",) and "spare" in fine.choices
    assert design.rules[1:] == ("atmost(1, `Filter 2`, `route 2`.fine.spare.on)",)
    assert (design.materials, design.variables) == (steady.materials, steady.variables)


def test_options_are_duplicated_beside_their_original(schedule, steady):
    design, pasted = edits.duplicate(schedule, [(*CATALYST, "options", "dear")])
    assert pasted == [(*CATALYST, "options", "dear 2")] and list(design.processes) == ["Heat", "React"]
    design, _ = edits.duplicate(steady, [FINE])
    assert design.choices["route"].options["fine 2"].processes == ("Membrane 2",)
    design, _ = edits.duplicate(steady, [("processes", "Filter")])
    assert design.choices["route"].options["simple"].processes == ("Filter", "Filter 2")


def test_a_clip_brings_what_another_design_lacks(schedule):
    clip = json.loads(json.dumps(edits.copy(schedule, [("processes", "React")])))
    target = from_data({"time": {"horizon": 6}, "materials": {"Waste": {}, "Still": {}}})
    design, pasted = edits.paste(target, clip)
    assert pasted == [("processes", "React")]
    assert list(design.processes["React"].equipment) == ["Kettle", "Still 2"]
    assert design.parameters == {"price": 4, "half": 2} and design.materials["Waste"].sell is None
    assert design.layout.items["React"].x == 640
    with pytest.raises(DesignError, match="clipboard"):
        edits.paste(target, {"copied": [[1]], "design": {}})


@pytest.mark.parametrize(
    ("one", "other"), [(True, 1), (1, 1.0), ({"a": 1, "b": 2}, {"b": 2, "a": 1}), ([object()], [object()])]
)
def test_values_that_are_written_differently_are_not_the_same(one, other):
    assert not is_same(one, other)


def test_a_document_is_the_same_as_its_copy(schedule):
    assert is_same(schedule.to_data(), json.loads(json.dumps(schedule.to_data())))
