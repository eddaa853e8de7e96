import pytest

import designer
from designer.app.features import blocks as commands
from designer.app.features import canvas, editing, inspector
from designer.app.keeping import block_shelf
from designer.app.workspace import Workspace, same_but_for_layout
from designer.design import edits, file
from designer.design.document import as_filed, from_data
from designer.design.edits import blocks
from designer.design.problems import DesignError

TWO_LINES = """format: 2
blocks:
  Line:
    ports: [In, Out]
    parameters: {share: 0.5, most: 10}   # of the feed
    materials: {In: {}, Mid: {}, Out: {}}
    processes:
      Mill: {inputs: {In: 1}, outputs: {Mid: share}, flow: {max: most}, required: true, cost: {fixed: 1}}
      Wet: {inputs: {Mid: 1}, outputs: {Out: 1}, cost: {fixed: 8}}
      Dry: {inputs: {Mid: 1}, outputs: {Out: 0.8}, cost: {fixed: 1}}
    choices:
      finish: {options: {wet: {processes: [Wet]}, dry: {processes: [Dry]}}}
    rules: [Wet => Mill]
materials:
  Ore: {buy: {price: 1}}
  Metal: {sell: {price: 6}}
instances:
  Small: {block: Line, ports: {In: Ore, Out: Metal}}
  Large:
    block: Line
    ports: {In: Ore, Out: Metal}
    parameters: {most: 40}
"""
BY_HAND = """
materials: {Ore: {buy: {price: 1}}, Metal: {sell: {price: 6}}, M1: {}, M2: {}}
processes:
  Mill1: {inputs: {Ore: 1}, outputs: {M1: 0.5}, flow: {max: 10}, required: true, cost: {fixed: 1}}
  Wet1: {inputs: {M1: 1}, outputs: {Metal: 1}, cost: {fixed: 8}}
  Dry1: {inputs: {M1: 1}, outputs: {Metal: 0.8}, cost: {fixed: 1}}
  Mill2: {inputs: {Ore: 1}, outputs: {M2: 0.5}, flow: {max: 40}, required: true, cost: {fixed: 1}}
  Wet2: {inputs: {M2: 1}, outputs: {Metal: 1}, cost: {fixed: 8}}
  Dry2: {inputs: {M2: 1}, outputs: {Metal: 0.8}, cost: {fixed: 1}}
choices:
  f1: {options: {wet: {processes: [Wet1]}, dry: {processes: [Dry1]}}}
  f2: {options: {wet: {processes: [Wet2]}, dry: {processes: [Dry2]}}}
"""
NESTED = (
    TWO_LINES.split("materials:\n  Ore")[0]
    + """  Plant:
    ports: [Feed, Goods]
    parameters: {scale: 1}
    materials: {Feed: {}, Goods: {}}
    instances:
      A: {block: Line, ports: {In: Feed, Out: Goods}, parameters: {most: 10 * scale}}
      B: {block: Line, ports: {In: Feed, Out: Goods}, parameters: {most: 40 * scale}}
    rules: ['`A/Wet` => `B/Wet`']
materials:
  Ore: {buy: {price: 1}}
  Metal: {sell: {price: 6}}
instances:
  North: {block: Plant, ports: {Feed: Ore, Goods: Metal}}
  South: {block: Plant, ports: {Feed: Ore, Goods: Metal}, parameters: {scale: 2, A/share: 0.25}}
"""
)


def best(design):
    result = designer.solve(design)
    assert result.status == "optimal"
    return result.objective


def opened(text=TWO_LINES, inside=""):
    workspace = Workspace(file.loads(text))
    workspace.opened_block = inside
    return workspace


def assert_tidy(design):
    """Nothing has strayed from its block, and the file gives the same design again."""
    filed = as_filed(design)
    strays = [
        name
        for key in ("materials", "processes", "choices", "instances")
        for name in filed.get(key, ())
        if "/" in name
    ]
    assert strays == []
    assert ("blocks" in filed) == bool(design.instances)
    again = file.loads(file.dumps(design))
    assert again.processes == design.processes and again.parameters == design.parameters
    assert sorted(again.rules) == sorted(design.rules) and len(again.pipes) == len(design.pipes)


def test_each_instance_has_its_own_values_and_decisions():
    result = designer.solve(file.loads(TWO_LINES))
    assert result.objective == pytest.approx(best(file.loads(BY_HAND))) == pytest.approx(12 + 71)
    assert {("Small/finish", "dry"), ("Large/finish", "wet")} <= set(result.decisions)


@pytest.mark.parametrize("text", [TWO_LINES, NESTED])
def test_a_file_with_blocks_is_saved_as_it_was_written(text):
    design = file.loads(text)
    assert file.dumps(design) == text
    assert from_data(design.to_data()).to_data() == design.to_data()
    assert file.dumps(from_data(design.to_data())).count("Mid") == text.count("Mid")


def test_nested_blocks_solve_as_they_do_written_out():
    design = plain = file.loads(NESTED)
    assert design.parameters["South/B/most"] == 80 and design.parameters["South/A/share"] == 0.25
    while plain.instances:
        plain, _ = blocks.write_out(plain, next(iter(plain.instances)))
    assert not plain.blocks and len(plain.processes) == 12
    assert best(design) == pytest.approx(best(plain)) == pytest.approx(83 + 2 + 151)


def test_rules_pins_and_conflicts_go_by_path():
    design = file.loads(TWO_LINES + "rules: ['`Large/Wet` => `Small/Wet`']\n")
    assert best(design) == pytest.approx(11 + 71)
    pinned = edits.set_values(design, {("pins", "`Large/Wet`"): True, ("pins", "`Small/Dry`"): True})
    result = designer.solve(pinned)
    assert result.status == "infeasible"
    assert all(name in str(result.conflict) for name in ("Large/Wet", "Small/Dry"))


def test_an_edit_of_one_is_followed_by_all():
    workspace = opened(NESTED)
    inspector.enter_text(workspace, ("processes", "South/B/Wet", "cost", "fixed"), "3")
    assert {each.cost.fixed for name, each in workspace.design.processes.items() if "Wet" in name} == {3}
    assert_tidy(workspace.design)
    assert "# of the feed" in file.dumps(workspace.design)


def test_a_value_is_the_instances_own_unless_its_block_is_open():
    workspace = opened()
    inspector.enter_text(workspace, ("parameters", "Small/share"), "0.6")
    assert (workspace.design.parameters["Small/share"], workspace.design.parameters["Large/share"]) == (
        0.6,
        0.5,
    )
    workspace.opened_block = "Large"
    inspector.enter_text(workspace, ("parameters", "Large/share"), "0.7")
    assert workspace.design.blocks["Line"]["parameters"]["share"] == 0.7
    assert as_filed(workspace.design)["instances"]["Small"]["parameters"] == {"share": 0.6}


def test_a_study_changes_one_instance_alone_and_a_file_keeps_that():
    design = edits.with_parameters(file.loads(TWO_LINES), {"processes.`Small/Wet`.cost.fixed": 2})
    for each in (design, file.loads(file.dumps(design))):
        assert (each.processes["Small/Wet"].cost.fixed, each.processes["Large/Wet"].cost.fixed) == (2, 8)
    with pytest.raises(DesignError, match="not a parameter"):
        edits.with_parameters(design, {"instances.Small.parameters.most": 2})


def test_plain_data_keeps_a_change_to_the_pipe_or_rule_of_one_instance():
    design = file.loads(
        TWO_LINES.replace("    rules:", "    pipes: [{from: Mid, to: Out, max: 2}]\n    rules:")
    )
    assert from_data(design.to_data()).instances == design.instances
    for path, value in ((("pipes", 0, "max"), 1), (("rules", 0), "not `Small/Wet`")):
        changed = designer.set_value(design, path, value)
        again = from_data(changed.to_data())
        assert (again.pipes, again.rules) == (changed.pipes, changed.rules)


def test_a_program_may_change_the_block_or_an_instance():
    design = edits.set_values(
        file.loads(TWO_LINES),
        {("blocks", "Line", "parameters", "most"): 20, ("instances", "Large", "parameters", "share"): 0.4},
    )
    assert design.parameters == {"Small/most": 20, "Small/share": 0.5, "Large/most": 40, "Large/share": 0.4}


def test_what_is_drawn_inside_goes_into_the_block():
    workspace = opened(NESTED, "North/A")
    made = canvas.add(workspace, "Process", (0, 0))
    assert made == ("processes", "North/A/Process")
    canvas.connect(workspace, ("materials", "Ore"), made)
    between = canvas.connect(workspace, made, ("processes", "North/A/Dry"))
    canvas.connect(workspace, ("materials", "Ore"), ("materials", "Metal"))
    choice = editing.add_choice(workspace, at=(5, 5))
    assert (between[1], choice[1]) == ("North/A/Intermediate", "North/A/Choice")
    assert workspace.design.blocks["Line"]["processes"]["Process"] == {
        "inputs": {"In": 1},
        "outputs": {"Intermediate": 1},
    }
    assert workspace.design.blocks["Line"]["pipes"] == [{"from": "In", "to": "Out"}]
    assert len(workspace.design.pipes) == 4 and "South/B/Process" in workspace.design.processes
    assert_tidy(workspace.design)


def test_moving_things_inside_leaves_the_outside_and_the_answer_alone():
    workspace = opened(inside="Small")
    before = workspace.design
    canvas.move(
        workspace,
        [["materials", "Ore"]],
        [(("materials", "Ore"), (1, 2)), (("processes", "Small/Mill"), (3, 4))],
    )
    assert workspace.design.blocks["Line"]["layout"]["items"] == {
        "In": {"x": 1, "y": 2},
        "Mill": {"x": 3, "y": 4},
    }
    assert set(workspace.design.layout.items) == {"Small/Mill", "Large/Mill"}
    assert same_but_for_layout(before, workspace.design)


@pytest.mark.parametrize(
    ("path", "name", "pin"),
    [
        (("processes", "North/A/Wet"), "Damp", "`South/B/Damp`"),
        (("instances", "North/B"), "C", "`South/C/Wet`"),
        (("instances", "South"), "West", "`West/B/Wet`"),
        (("materials", "Ore"), "Rock", "`South/B/Wet`"),
        (("parameters", "North/A/most"), "top", "`South/B/Wet`"),
        (("choices", "North/A/finish", "options", "wet"), "damp", "`South/B/Wet`"),
    ],
)
def test_a_rename_reaches_every_instance(path, name, pin):
    workspace = opened(NESTED + "pins: {'`South/B/Wet`': true}\n")
    editing.rename(workspace, path, name)
    assert list(workspace.design.pins) == [pin]
    assert_tidy(workspace.design)
    assert len(workspace.design.rules) == 6
    assert best(workspace.design) == pytest.approx(236)


def test_deleting_a_part_an_instance_and_the_material_at_a_port():
    design = file.loads(NESTED + "pins: {'`South/B/Wet`': true}\n")
    assert "the same part of South/B" in edits.consequences(design, ("processes", "North/A/Wet"))
    without_part = edits.remove(design, ("processes", "North/A/Wet"))
    assert list(without_part.blocks["Line"]["processes"]) == ["Mill", "Dry"] and not without_part.rules
    without_ore = edits.remove(design, ("materials", "Ore"))
    assert list(without_ore.processes["North/A/Mill"].inputs) == ["North/Feed"]
    without_inner = edits.remove(design, ("instances", "South/A"))
    assert list(without_inner.instances) == ["North", "South", "North/B", "South/B"]
    for each in (without_part, without_ore, without_inner):
        assert_tidy(each)
    emptied = edits.remove(design, ("instances", "North"), ("instances", "South"))
    assert set(emptied.to_data()) == {"format", "materials"}


def test_blocks_as_alternatives():
    workspace = opened()
    choice = canvas.alternatives(workspace, [["instances", "Small"], ["instances", "Large"]])
    result = designer.solve(workspace.design)
    assert result.objective == pytest.approx(71)
    assert not any(
        decision[0].startswith("Small/") and decision[-1] != "left out" for decision in result.decisions
    )
    inspector.enter_text(workspace, ("processes", "Large/Mill", "cost", "fixed"), "2")
    editing.rename(workspace, choice, "size")
    editing.rename(workspace, ("processes", "Large/Wet"), "Damp")
    block = workspace.design.blocks["Line"]
    assert block["processes"]["Mill"]["required"] is True and block["rules"] == ["Damp => Mill"]
    assert_tidy(workspace.design)
    assert best(edits.set_value(workspace.design, ("pins", "size.Small"), True)) == pytest.approx(11)
    with pytest.raises(DesignError, match="ties Small to its option"):
        editing.remove(workspace, [["rules", workspace.design.rules.index("`Small/Mill` <=> size.Small")]])
    editing.remove(workspace, [["choices", "size"]])
    assert best(workspace.design) == pytest.approx(81)


def test_a_nested_block_is_left_out_whole():
    workspace = opened(NESTED)
    canvas.alternatives(workspace, [["instances", "North"], ["instances", "South"]])
    assert best(workspace.design) == pytest.approx(153)
    assert_tidy(workspace.design)


def test_a_block_that_cannot_be_left_out_is_refused():
    workspace = opened(
        TWO_LINES.replace("    rules: [Wet => Mill]", "    pipes: [{from: In, to: Out, max: 1}]")
    )
    assert best(workspace.design) == pytest.approx(83 + 2 * 5)
    with pytest.raises(DesignError, match="cannot be left out with its option, as it has pipes"):
        canvas.alternatives(workspace, [["instances", "Small"], ["instances", "Large"]])


@pytest.mark.parametrize(
    "name",
    ["reactor-separator", "process-selection", "kondili", "methanol-loop", "water-network", "hydrogen"],
)
def test_a_block_made_of_a_drawing_solves_the_same(name):
    design = designer.load(f"examples/{name}.yaml")
    paths = [(section, each) for section in ("choices", "processes") for each in getattr(design, section)]
    paths += [
        ("materials", each)
        for each, material in design.materials.items()
        if not (material.buy or material.sell)
    ]
    workspace = Workspace(design)
    made = commands.make(workspace, paths, "Plant")
    assert all(each.startswith("Plant 1/") for each in workspace.design.processes)
    assert_tidy(workspace.design)
    assert best(file.loads(file.dumps(workspace.design))) == pytest.approx(best(design), rel=2e-4)
    commands.write_out(workspace, made[1])
    assert not workspace.design.blocks and len(workspace.design.rules) == len(design.rules)


def test_a_block_made_inside_an_option_stays_in_it():
    workspace = opened(BY_HAND)
    made = commands.make(workspace, [["processes", "Wet2"]], "Washer")
    assert workspace.design.instances[made[1]].option == "f2.wet"
    assert best(workspace.design) == pytest.approx(83)


def test_a_block_made_inside_a_block_nests():
    workspace = opened(inside="Small")
    commands.make(workspace, [["choices", "Small/finish"]], "Finishing")
    assert "Large/Finishing 1/Wet" in workspace.design.processes
    assert_tidy(workspace.design)
    assert best(workspace.design) == pytest.approx(83)


def test_placing_copying_and_joining():
    workspace = opened()
    path = commands.place(workspace, "design", "Line", (0, 0))["path"]
    assert workspace.design.instances[path[1]].ports == {"In": "In", "Out": "Out"}
    assert commands.ports(workspace, path[1], "inputs") == ["In"]
    commands.join(workspace, path[1], "In", "Ore")
    commands.join(workspace, path[1], "Out", "Metal")
    assert "In" not in workspace.design.materials
    (copied,) = canvas.duplicate(workspace, [["instances", "Large"]], (0, 0))
    assert workspace.design.parameters[f"{copied[1]}/most"] == 40 and list(workspace.design.blocks) == [
        "Line"
    ]
    assert best(workspace.design) == pytest.approx(2 * 83)
    assert_tidy(workspace.design)


def test_a_block_of_the_same_name_from_elsewhere_is_kept_apart():
    workspace, other = opened(NESTED), file.loads(NESTED.replace("fixed: 8", "fixed: 9"))
    (pasted,) = canvas.paste(workspace, edits.copy(other, [("instances", "North")]), (), (0, 0))
    assert set(workspace.design.blocks) == {"Line", "Plant", "Line 2", "Plant 2"}
    assert [workspace.design.processes[f"{name}/A/Wet"].cost.fixed for name in ("North", pasted[1])] == [8, 9]


def test_ports_and_parameters_can_be_added_later():
    workspace = opened(inside="Small")
    commands.set_port(workspace, "Small/Mid")
    assert (
        workspace.design.instances["Small"].ports["Mid"] == "Mid"
        and "Large/Mid" in workspace.design.materials
    )
    commands.set_port(workspace, "Mid")
    assert workspace.design.blocks["Line"]["ports"] == ["In", "Out"]
    _, name = commands.make_parameter(workspace, ("processes", "Small/Wet", "cost", "fixed"))
    assert workspace.design.parameters[name.replace("Small", "Large")] == 8
    assert_tidy(workspace.design)


def test_a_block_cannot_be_placed_inside_itself():
    workspace = opened(NESTED, "North/A")
    with pytest.raises(DesignError, match="cannot contain itself: Line › Plant › Line"):
        commands.place(workspace, "design", "Plant", (0, 0))
    assert file.dumps(workspace.design) == NESTED


def test_blocks_that_would_expand_past_the_limits_are_never_expanded(monkeypatch):
    chain = {
        f"B{level}": {"instances": {name: {"block": f"B{level + 1}"} for name in "abcdefghij"}}
        for level in range(12)
    }
    monkeypatch.setattr("designer.design.blocks.expanding.own_parts", None)
    with pytest.raises(DesignError, match=r"would have [\d,]+ named items, and the limit is 5,000. Top has"):
        from_data(
            {"blocks": chain | {"B12": {"materials": {"M": {}}}}, "instances": {"Top": {"block": "B0"}}}
        )


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("{block: Line, ports", "{block: Lime, ports", "'Lime', which is not a block. Did you mean 'Line'"),
        ("{most: 40}", "{mots: 40}", "'mots', which is not a parameter of Line"),
        ("Line, ports: {In: Ore", "Line, ports: {Inn: Ore", "'Inn', which is not a port of Line"),
        ("Line, ports: {In: Ore", "Line, ports: {In: Oar", "'Oar', which is not a material"),
        ("Line, ports: {In: Ore", "Line, ports: {In: Metal", "both joined to Metal"),
        ("{block: Line, ports", "{option: a.b, block: Line, ports", "'a.b', which is not an option"),
        ("{block: Line, ports", "{ports", "'block' is missing from Small"),
        ("[In, Out]", "[In, Out, Side]", "'Side', which is not one of its materials"),
        ("{In: {}, Mid: {}, Out: {}}", "[In, Mid, Out]", "materials of the block Line, names are needed"),
        ("Dry: {inputs: {Mid: 1}, outputs: {Out: 0.8}, cost: {fixed: 1}}", "Dry: 3", "keys are needed"),
        ("cost: {fixed: 8}", "cots: {fixed: 8}", "'cots' is not a key"),
        ("{Mid: share}", "{Mid: shore}", "'shore' is not a number or a parameter"),
    ],
)
def test_a_mistake_is_named_with_its_line(old, new, said):
    with pytest.raises(DesignError, match=said) as refusal:
        file.loads(TWO_LINES.replace(old, new))
    assert refusal.value.problems[0].line


def from_library(name, **trades):
    workspace = Workspace()
    assert commands.place(workspace, "library", name, (0, 0))["note"] == ""
    values = {
        ("materials", port.replace("_", " "), *key): value
        for port, given in trades.items()
        for key, value in given.items()
    }
    return edits.set_values(workspace.design, values)


def test_the_compressor_takes_a_second_stage_when_power_is_dear():
    for price, stages, power in ((0.001, "one stage", 2.1613), (0.2, "two stages", 1.8863)):
        design = from_library(
            "Compressor",
            Gas_in={("buy",): {}},
            Power={("buy", "price"): price},
            Gas_out={("sell", "min"): 500},
        )
        result = designer.solve(design)
        assert ("Compressor 1/Machine", "stages", stages) in result.decisions
        assert result.materials["Power"].bought[0] == pytest.approx(500 * power, rel=1e-3)


def test_the_reactor_loop_purges_its_inert():
    feed = {("buy",): {"price": 1, "max": 100, "composition": {"A": 0.98, "Inert": 0.02}}}
    result = designer.solve(
        from_library("Reactor loop", Feed=feed, Product={("sell", "price"): 5}, Purge={("sell",): {}})
    )
    assert 90 < result.materials["Product"].sold[0] < 98 and result.materials["Purge"].sold[0] > 2


def test_the_exchanger_costs_its_area():
    design = from_library("Exchanger", Heat_given={("buy",): {}}, Heat_taken={("sell", "min"): 1000})
    capital = 10000 + 800 * (1000 / (0.5 * (40 * 50 * 45) ** (1 / 3))) ** 0.8
    assert best(design) == pytest.approx(-capital * 0.08 / (1 - 1.08**-20), rel=1e-4)


def test_the_turbine_is_chosen_by_the_need_for_heat():
    design = from_library(
        "Boiler and turbine",
        Fuel={("buy", "price"): 25},
        Power={("sell", "price"): 60},
        Heat={("sell",): {"min": 50, "max": 50}},
    )
    assert ("Boiler and turbine 1/Turbine", "type", "back-pressure") in designer.solve(design).decisions


def test_the_battery_moves_cheap_power_to_the_evening():
    prices = [10] * 18 + [300] * 6
    result = designer.solve(
        from_library("Battery", Power={("buy", "price"): prices, ("sell",): {"min": 5, "max": 5}})
    )
    assert sum(result.materials["Power"].bought[18:]) == pytest.approx(0, abs=1e-6)


def test_a_kept_block_brings_what_it_needs(tmp_path, monkeypatch):
    monkeypatch.setenv("DESIGNER_HOME", str(tmp_path))
    commands.keep(Workspace(from_library("Reactor loop")), "Reactor loop")
    workspace = opened("units: {amount: t}\nmaterials: {Feed: {}}")
    assert "kmol" in commands.place(workspace, "kept", "Reactor loop", (0, 0))["note"]
    assert list(workspace.design.components) == ["A", "B", "Inert"]
    commands.keep(workspace, "Reactor loop", False)
    assert block_shelf.kept() == {}


def test_feeds_and_products_stay_outside_a_new_block_and_sliders_follow_what_goes_in():
    workspace = opened("""
        materials: {Ore: {buy: {max: 4}}, Mid: {}, Metal: {sell: {price: 6}}}
        processes:
          Crush: {inputs: {Ore: 1}, outputs: {Mid: 1}, cost: {fixed: 2}}
          Smelt: {inputs: {Mid: 1}, outputs: {Metal: 1}}
        sliders: {processes.Crush.cost.fixed: {min: 1, max: 3}}
        scenarios: {Dear: {set: {processes.Crush.cost.fixed: 5}}}
    """)
    design = workspace.design
    commands.make(
        workspace,
        [[key, name] for key in ("materials", "processes") for name in getattr(design, key)],
        "Line",
    )
    assert workspace.design.instances["Line 1"].ports == {"Ore": "Ore", "Metal": "Metal"}
    assert list(workspace.design.sliders) == ["processes.`Line 1/Crush`.cost.fixed"]
    assert designer.solve(designer.with_scenario(workspace.design, "Dear")).objective == pytest.approx(19)
