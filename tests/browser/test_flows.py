"""What the canvas says of a design and of its answer, and whether it can be read."""

import re

from playwright.sync_api import expect

from tests.browser.driver import DAIRY
from tests.browser.inspecting import Inspector
from tests.browser.legibility import faults
from tests.browser.solving import solve, view

FAST = ["processes", "Make cheese", "choices", "Culture", "options", "Fast"]
FADED = re.compile("faded")


def width(link):
    return link.locator(".line").evaluate("line => parseFloat(getComputedStyle(line).strokeWidth)")


def details(app, where):
    app.page.mouse.move(*app.point(where), steps=2)
    return app.page.get_by_role("tooltip")


def test_the_canvas_gives_the_range_of_each_setting(app):
    app.open(DAIRY)
    expect(app.node("Make cheese")).to_contain_text("2–4 h")
    expect(details(app, "Make cheese")).to_contain_text("Takes 2–4 h")
    app.call("set_value", path=[*FAST, "flow"], value={"min": 40})
    app.select("Make cheese")
    Inspector(app).click("Limits")
    for said in ("make this 2–4 h", "the ratio of Cheese 0.09–0.11", "make this ≥ 0–40 kg"):
        expect(Inspector(app).pane).to_contain_text(said)
    expect(app.node("Yoghurt")).to_contain_text("final value 2.5 $/kg")
    expect(app.node("Past milk")).to_contain_text("optional tank")
    expect(app.node("Past milk")).to_have_css("border-style", "dashed")
    expect(app.node("Yoghurt")).to_have_css("border-style", "solid")

    app.call("set_value", path=["materials", "Cheese", "sell", "max"], value=600)
    expect(app.node("Cheese")).to_contain_text("sell ≤ 600 kg each h")
    app.call("set_value", path=["time", "step"], value=0.5)
    expect(app.node("Cheese")).to_contain_text("sell ≤ 600 kg every 0.5 h")

    app.tab("Equipment")
    diagram = app.page.get_by_role("group", name="Equipment diagram")
    expect(diagram.get_by_role("button", name="Vat")).to_contain_text("Make cheese 2–4 h")
    expect(diagram.get_by_role("button", name="Past milk")).to_contain_text("optional")


def test_an_answer_is_drawn_on_the_canvas_for_as_long_as_it_holds(app):
    app.open(DAIRY)
    solve(app)
    view(app, "Flowsheet")
    cheese, milk = app.link_label("Make cheese", "Cheese"), app.link("Milk", "Pasteurise")
    expect(cheese).to_contain_text("135 kg")
    expect(app.node("Make cheese")).to_contain_text("2 h · 10 batches")
    expect(app.node("Past milk")).to_contain_text("no tank")
    expect(app.canvas).to_contain_text("Amounts are totals over 12 h")
    expect(app.link("Past milk", "Make yoghurt")).to_have_class(FADED)
    assert width(milk) > 3 * width(app.link("Make cheese", "Cheese"))
    expect(details(app, cheese)).to_contain_text("135 kg in allRatio 0.09")

    app.drag("Cheese", (700, 60))
    expect(cheese).to_contain_text("135 kg")
    app.call("set_value", path=["materials", "Cheese", "sell", "price"], value=30)
    expect(cheese).to_have_text("0.09or 0.11")
    expect(app.node("Make cheese")).to_contain_text("2–4 h")
    expect(app.canvas).not_to_contain_text("totals")
    app.press("Control+z")
    expect(cheese).to_contain_text("135 kg")


def test_lines_go_round_what_is_dragged_into_their_way(app):
    app.open(DAIRY)
    for dragged, ends in (("Vat", ("Milk", "Pasteurise")), ("Pasteuriser", ("Make cheese", "Cheese"))):
        app.call("set_value", path=["layout", "items", "Milk"], value={"x": -300, "y": 60})
        app.call("set_value", path=["layout", "items", "Cheese"], value={"x": 1100, "y": 300})
        app.canvas.press("f")
        line = app.link(*ends).locator(".line")
        before = line.get_attribute("d")
        app.drag(dragged, line)
        assert line.get_attribute("d") != before
        assert faults(app) == []


def test_a_detour_keeps_off_the_stream_into_the_box_that_it_goes_round(app):
    places = {name: {"x": x, "y": 0} for name, x in (("A", 0), ("P", 260), ("B", 460))}
    app.open(
        {
            "materials": {"A": {}, "B": {}},
            "processes": {"P": {"inputs": {"A": 1}, "outputs": {"B": 1}}},
            "pipes": [{"from": "A", "to": "B"}],
            "layout": {"items": places},
        }
    )
    for ends, path in ((("A", "P"), ["inputs", "A"]), (("P", "B"), ["outputs", "B"])):
        app.select_link(*ends)
        assert app.state("selection") == [["processes", "P", *path]]


def test_small_print_gives_way_by_whole_phrases_where_items_are_close(app):
    trade = {"buy": {"price": 1.25, "max": 1234.5}, "sell": {"price": 2, "max": 600}}
    places = {"Left": (0, 0), "Right": (100, 0), "Below": (0, 100)}
    layout = {"items": {name: {"x": x, "y": y} for name, (x, y) in places.items()}}
    app.open({"time": {"periods": 2}, "materials": dict.fromkeys(places, trade), "layout": layout})
    assert faults(app) == []
    expect(app.node("Left")).not_to_contain_text("sell")
    expect(details(app, "Left")).to_contain_text("Sell ≤ 600 each period at 2")


def test_no_line_is_drawn_over_the_labels_of_a_dense_fan(app):
    feeds, units = [f"A{at}" for at in range(5)], [f"P{at}" for at in range(5)]
    places = {name: {"x": 400 * (name in units), "y": 80 * int(name[1])} for name in feeds + units}
    app.open(
        {
            "materials": dict.fromkeys(feeds, {}),
            "processes": dict.fromkeys(units, {"inputs": dict.fromkeys(feeds, 0.25)}),
            "layout": {"items": places},
        }
    )
    beneath_lines = """labels => labels.filter((label) => {
      const { x, y, width, height } = label.getBoundingClientRect();
      const at = (across, down) => document.elementFromPoint(x + across * width, y + down * height);
      return [0.1, 0.5, 0.9].some((a) => [0.2, 0.5, 0.8].some((b) => at(a, b).closest(".label") !== label));
    }).length"""
    expect(app.canvas.locator(".label")).to_have_count(25)
    assert app.canvas.locator(".label").evaluate_all(beneath_lines) == 0
    label = app.link_label("A0", "P4")
    expect(details(app, label)).to_contain_text("Stream from A0 to P4")
    expect(label.locator("..").locator(".line")).to_be_visible()
    label.click()
    assert app.state("selection") == [["processes", "P4", "inputs", "A0"]]
