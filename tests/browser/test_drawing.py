"""Adding, connecting, nesting, renaming and deleting on the canvas."""

import pytest
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.solving import solve

TWO_STEPS = """
materials: {A: {buy: {price: 1}}, B: {}}
processes: {P: {inputs: {A: 1}, outputs: {B: 1}}, Q: {}}
rules: [P or Q]
layout:
  items: {A: {x: 0, y: 0}, P: {x: 200, y: 0}, B: {x: 400, y: 0}, Q: {x: 200, y: 160}}
"""


def test_reactor_and_separator_from_an_empty_canvas(app):
    inspector = Inspector(app)
    app.add("Feed", 60, 200)
    inspector.set({"Buy price": 0.2, "Buy amount max": 10})
    app.add("Product", 780, 200)
    inspector.set({"Sell price": 1})
    for label, name, x, y, cost in [
        ("Reactor", "R1", 220, 100, 1.5),
        ("Reactor", "R2", 220, 360, 2),
        ("Splitter", "S1", 560, 300, 0.5),
        ("Column", "S2", 560, 420, 1.4),
    ]:
        app.add(label, x, y, name)
        inspector.set({"Fixed cost": cost})
    app.connect("R2", "S1", name="Crude")
    for source, target in [("Feed", "R1"), ("Feed", "R2"), ("Crude", "S2")]:
        app.connect(source, target)
    for process, ratio in [("R1", 0.6), ("S1", 0.8), ("S2", 0.98)]:
        app.connect(process, "Product")
        app.select(process)
        inspector.set({"Output Product ratio": ratio})
    app.select("R2")
    inspector.set({"Output Crude ratio": 0.95})

    app.drag((450, 240), (660, 480))
    app.button("Make these alternatives").click()
    app.type_name("separator")
    app.select("R1", "R2")
    app.press("Control+g")
    app.type_name("reactor")
    app.context_menu("separator", "Move into", "reactor › R2")

    inner = app.design["choices"]["reactor"]["options"]["R2"]["choices"]["separator"]
    assert inner == {"options": {"S1": {"processes": ["S1"]}, "S2": {"processes": ["S2"]}}}
    assert solve(app) == pytest.approx(3.91)


def test_ports_make_streams_pipes_and_uses_or_say_why_not(app):
    app.open(TWO_STEPS)
    app.connect("A", "P")
    app.expect_toast("P already takes A")
    app.connect("A", "B")
    app.drag(app.node("Q").locator(".port-in"), "A")
    app.drag(app.node("Q").locator(".port-out"), (700, 440))
    app.type_name("Waste")
    assert app.design["pipes"] == [{"from": "A", "to": "B"}]
    assert app.design["processes"]["Q"] == {"inputs": {"A": 1}, "outputs": {"Waste": 1}}

    app.add("Equipment", 150, 100, "Vat")
    app.button("Make it a schedule").click()
    app.connect("A", "Vat")
    app.expect_toast("A and Vat cannot be connected")
    app.connect("Vat", "P")
    app.add("Choice", "Q", name="size")
    app.connect(("Q", "size", "Option 1"), "Vat")
    app.connect("B", ("Q", "size", "Option 2"))
    processes = app.design["processes"]
    assert processes["P"]["equipment"] == "Vat"
    assert processes["Q"]["choices"]["size"]["options"] == {
        "Option 1": {"equipment": "Vat"},
        "Option 2": {"inputs": {"B": 1}},
    }
    assert "optional" in app.link("B", "Q").get_attribute("class")

    app.add("Choice", ("Q", "size", "Option 2"), name="lining")
    expect(app.node("Q", "size", "Option 2", "lining", "Option 1")).to_be_visible()
    app.select_link("A", "P")
    app.press("Delete")
    assert "inputs" not in app.design["processes"]["P"]


def test_processes_are_dragged_into_nested_frames_and_out(app):
    app.add("Choice", 420, 200, "route")
    app.add("Process", 120, 200, "P")
    app.drag("P", app.node("route", "Option 1"))
    app.add("Choice", app.node("route", "Option 2"), name="inner")
    app.add("Reactor", app.node("route", "Option 2", "inner", "Option 1"), name="R")
    options = app.design["choices"]["route"]["options"]
    assert options["Option 1"] == {"processes": ["P"]}
    assert options["Option 2"]["choices"]["inner"]["options"]["Option 1"] == {"processes": ["R"]}
    first, second = (app.node("route", option).bounding_box() for option in options)
    assert first["y"] + first["height"] <= second["y"]

    before = app.design["layout"]["items"]
    app.drag("route", (600, 100))
    shifts = {place["x"] - before[name]["x"] for name, place in app.design["layout"]["items"].items()}
    assert len(shifts) == 1 and shifts != {0}

    app.drag("R", (120, 500))
    assert app.state("undo") == "Move R out of the frames"
    expect(app.node("route", "Option 2", "inner", "Option 1")).to_contain_text("Drag processes here")

    app.button("Add an option to route").click()
    app.type_name("neither")
    app.button("Fold route").click()
    expect(app.node("P")).to_have_count(0)
    expect(app.node("route")).to_contain_text("Option 1, Option 2, neither")
    app.button("Unfold route").click()
    expect(app.node("P")).to_be_visible()


def test_neighbours_make_room_for_a_process_that_grows(app):
    app.open(TWO_STEPS.replace("x: 200, y: 0", "x: 130, y: 0").replace("x: 400", "x: 260"))
    app.add("Choice", "P", name="kind of heat exchange")
    first, process, last = (app.node(name).bounding_box() for name in "APB")
    assert first["x"] + first["width"] + 30 < process["x"] < last["x"] - 30 - process["width"]
    assert app.state("undo").startswith("Rename")


def test_a_rename_reaches_rules_and_a_delete_says_what_it_takes(app):
    app.open(TWO_STEPS)
    name = '<b>"P"</b>'
    app.page.mouse.dblclick(*app.point("P"))
    app.type_name("Q")
    expect(app.page.locator(".rename-box")).to_contain_text("already the name of a process")
    app.page.get_by_label("New name").select_text()
    app.type_name(name)
    expect(app.node(name).locator(".name")).to_have_text(name)
    assert app.design["rules"] == [f"`{name}` or Q"]
    assert app.state("selection") == [["processes", name]]

    app.press("F2")
    app.page.keyboard.type("abandoned")
    app.press("Escape")
    app.button(f"Undo: Rename P to {name}").click()
    assert app.state("selection") == [["processes", "P"]]

    app.context_menu("A", "Delete")
    expect(app.page.get_by_role("dialog", name="Delete A?")).to_contain_text("the stream from A to P")
    app.press("Enter")
    assert list(app.design["materials"]) == ["B"]
    app.press("Control+z")
    expect(app.link("A", "P")).to_have_count(1)
    app.press("Control+Shift+z")
    expect(app.node("A")).to_have_count(0)
