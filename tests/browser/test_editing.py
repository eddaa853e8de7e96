"""Arranging, copying, finding, the decision tree, and working without a mouse."""

import base64
from itertools import combinations

import pytest
import yaml
from playwright.sync_api import expect

from tests.browser.driver import EXAMPLES

SCATTERED = """
processes:
  P: {choices: {kind: {options: {a: {choices: {inner: {options: {x: {}}}}}, b: {}}}}}
  Q: {}
  R: {}
layout:
  items: {P: {x: 0, y: 0}, Q: {x: 303, y: 44}, R: {x: 700, y: 90}}
"""

RECYCLE = """
materials: {Feed: {buy: {price: 1}}, Crude: {}, Back: {}, Product: {sell: {price: 2}}}
processes:
  Once: {inputs: {Feed: 1}, outputs: {Product: 1}}
  React: {inputs: {Feed: 1, Back: 1}, outputs: {Crude: 2}}
  Flash: {inputs: {Crude: 2}, outputs: {Product: 1, Back: 1}}
  Still: {inputs: {Crude: 2}, outputs: {Product: 1, Back: 1}}
choices:
  route:
    options:
      short: {processes: [Once]}
      long:
        processes: [React]
        choices: {split: {options: {flash: {processes: [Flash]}, still: {processes: [Still]}}}}
"""


def places(app, axis):
    return {name: place[axis] for name, place in app.design["layout"]["items"].items()}


def without_layout(example):
    data = yaml.safe_load((EXAMPLES / f"{example}.yaml").read_text(encoding="utf-8"))
    del data["layout"]
    return data


def boxes(app, selector):
    script = "all => all.map(each => each.getBoundingClientRect().toJSON())"
    return app.canvas.locator(selector).evaluate_all(script)


def overlap(one, other):
    sides = (("left", "right"), ("top", "bottom"))
    return all(one[low] < other[high] and other[low] < one[high] for low, high in sides)


def test_snap_align_copy_paste_and_duplicate(app, visit, server):
    app.open(SCATTERED)
    app.drag("Q", (407, 203))
    assert places(app, "x")["Q"] % 10 == places(app, "y")["Q"] % 10 == 0
    app.menu("View", "Snap to grid")
    app.drag("Q", (411, 207))
    assert places(app, "y")["Q"] % 10 != 0

    app.drag((8, 60), (834, 540))
    assert len(app.state("selection")) == 3
    app.context_menu("Q", "Align", "Centres in a row")
    assert len(set(places(app, "y").values())) == 1
    app.menu("Edit", "Align", "Space evenly across")
    assert places(app, "x") == {"P": 0, "Q": 350, "R": 700}

    app.select("P")
    app.press("Control+d")
    app.press("Control+x")
    app.press("Enter")
    assert list(app.design["processes"]) == ["P", "Q", "R"]
    app.context_menu((600, 560), "Paste")
    processes = app.design["processes"]
    assert processes["P 2"] == processes["P"]

    app.select(("P", "kind"))
    app.press("Control+c")
    app.select("R")
    app.press("Control+v")
    assert app.design["processes"]["R"] == processes["P"]
    app.context_menu("R", "Symbol", "Column")
    assert app.design["layout"]["items"]["R"]["symbol"] == "column"

    app.press("Control+z")
    app.button("Redo: Change the symbol of R").click()
    assert app.design["layout"]["items"]["R"]["symbol"] == "column"

    app.select("P")
    app.press("Control+c")
    other = visit(server, beside=app)
    other.dismiss_dialogs()
    other.menu("File", "New")
    other.button("Add Tank").click()
    other.type_name("Store")
    other.press("Control+v")
    assert other.design["processes"] == {"P": processes["P"]}
    assert "storage" in other.design["materials"]["Store"]


def test_panning_zooming_and_the_panels(app):
    app.open(SCATTERED)
    mouse, keyboard = app.page.mouse, app.page.keyboard

    def pan(button="left"):
        x, y = app.point("Q")
        mouse.move(*app.point((400, 100)))
        mouse.down(button=button)
        mouse.move(*app.point((430, 120)), steps=3)
        mouse.up(button=button)
        app.settle()
        assert app.point("Q") == pytest.approx((x + 30, y + 20), abs=1)

    pan("middle")
    keyboard.down("Space")
    app.settle()
    pan()
    keyboard.up("Space")
    app.button("Drag to pan").click()
    pan()
    assert app.state("undo") is None

    mouse.move(*app.point("P"))
    mouse.wheel(0, -500)
    expect(app.node("R")).not_to_be_in_viewport()
    minimap = app.page.get_by_role("img", name="Minimap")
    minimap.locator(".react-flow__minimap-node").last.click()
    expect(app.node("R")).to_be_in_viewport(ratio=0.99)
    app.press("f")
    expect(minimap).to_have_count(0)

    def pull(name, across, down):
        edge = app.page.get_by_role("separator", name=name)
        (x, y), before = app.point(edge), app.canvas.bounding_box()
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + across, y + down)
        mouse.up()
        app.settle()
        return tuple(before[side] - app.canvas.bounding_box()[side] for side in ("width", "height"))

    app.press("Control+j")
    assert pull("Width of the palette", 40, 0) == pytest.approx((40, 0), abs=3)
    assert pull("Width of the side panel", -60, 0) == pytest.approx((60, 0), abs=3)
    assert pull("Height of the dock", 0, 50) == pytest.approx((0, -50), abs=3)
    app.button("Hide the side panels").click()
    assert app.canvas.bounding_box()["width"] == 1366
    app.press("Control+b")
    expect(app.button("Add Feed")).to_be_visible()
    app.button("Maximise the dock").click()
    expect(app.canvas).to_be_hidden()
    app.button("Restore the dock").click()
    expect(app.node("R")).to_be_in_viewport(ratio=0.99)


def test_a_file_with_no_layout_is_placed_without_being_edited(app):
    content = yaml.safe_dump(without_layout("reactor-separator"), sort_keys=False).encode()
    app.call("files.upload", name="typed.yaml", content=base64.b64encode(content).decode())
    assert app.state("undo") is None
    expect(app.page.get_by_text("Unsaved changes")).to_have_count(0)
    x = places(app, "x")
    assert x["Feed"] < x["R2"] < x["Crude"] < x["S1"] < x["Product"]
    direct, two_step = (boxes(app, f"[data-path$='\"{name}\"]']")[0] for name in ("direct", "two_step"))
    assert not overlap(direct, two_step)

    app.open(RECYCLE)
    x = places(app, "x")
    assert x["Feed"] < x["React"] < x["Crude"] < x["Flash"] < x["Product"]
    for selector in (".unit, .material", "[data-path$='\"short\"]'], [data-path$='\"long\"]']"):
        assert not any(overlap(*pair) for pair in combinations(boxes(app, selector), 2))

    app.open(without_layout("kondili"))
    laid_out = places(app, "x")
    assert laid_out["Int AB"] < laid_out["Separation"]
    assert not any(overlap(*pair) for pair in combinations(boxes(app, ".part"), 2))
    app.drag("Heating", (400, 60))
    app.press("l")
    assert places(app, "x") == laid_out

    app.call("set_value", path=["materials", "Late"], value={})
    assert "Late" in places(app, "x")
    assert not any(overlap(*pair) for pair in combinations(boxes(app, ".part"), 2))


def test_the_layout_tries_again_if_its_worker_does_not_load(app):
    refused = []
    app.page.context.route("**/layout-worker.js", lambda route: refused.append(route.abort()), times=1)
    app.open(RECYCLE)
    x = places(app, "x")
    assert refused
    assert x["Feed"] < x["React"] < x["Product"]


def test_find_minimap_fit_and_themes(app):
    app.open("eight-process")
    minimap = app.page.get_by_role("img", name="Minimap")
    expect(minimap).to_have_count(0)
    for _ in range(5):
        app.button("Zoom in").click()
    expect(minimap).to_be_visible()
    expect(app.node("Product")).not_to_be_in_viewport()
    app.press("Control+f")
    app.page.keyboard.type("prod")
    app.press("Enter")
    assert app.state("selection") == [["materials", "Product"]]
    expect(app.node("Product")).to_be_in_viewport()

    app.button("Fit to view").click()
    app.button("Open the dock").click()
    for name in ("Feed", "Product", "U6", "Bypass"):
        expect(app.node(name)).to_be_in_viewport(ratio=0.99)

    app.button("Dark theme").click()
    app.page.reload()
    app.wait_until_ready()
    expect(app.page.locator("body")).to_have_css("background-color", "rgb(26, 31, 39)")
    assert app.page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_everything_is_within_reach_of_the_keyboard(app):
    for label, name in [("Feed", "Ore"), ("Reactor", "Kiln")]:
        app.button(f"Add {label}").press("Enter")
        app.type_name(name)
    app.press("Tab")
    app.press("Enter")
    assert app.state("selection") == [["materials", "Ore"]]
    before = places(app, "x")["Ore"]
    app.press("Shift+ArrowLeft")
    assert places(app, "x")["Ore"] == before - 50
    app.press("c")
    app.press("Enter")
    assert app.design["processes"]["Kiln"] == {"inputs": {"Ore": 1}}

    tree = app.page.get_by_role("tree", name="Decision tree")
    tree.press("ArrowDown")
    app.press("ContextMenu")
    for _ in range(4):
        app.page.keyboard.press("ArrowDown")
    app.press("Enter")
    app.type_name("fuel")
    expect(tree.get_by_role("treeitem")).to_contain_text(["Kiln", "fuel", "Option 1", "Option 2"])
    app.press("ArrowLeft")
    expect(tree.get_by_role("treeitem")).to_have_count(2)

    tree.get_by_role("treeitem", name="fuel").click()
    app.button("Add an option under fuel").click()
    app.type_name("gas")
    app.select("Kiln")
    app.press(".")
    expect(app.node("Kiln")).to_contain_text("1 folded")
    app.press("Control+z")
    expect(app.node("Kiln", "fuel", "gas")).to_be_visible()
    app.press("Control+y")
    expect(app.node("Kiln")).to_contain_text("1 folded")
    app.press("Control+a")
    assert len(app.state("selection")) == 2
    app.button("Add a top-level choice").click()
    app.type_name("site")
    assert list(app.design["choices"]) == ["site"]

    app.press("?")
    expect(app.page.get_by_role("dialog", name="Shortcuts")).to_contain_text("Make these alternatives")
    app.press("Escape")
    unnamed = app.page.locator("button, input, select, textarea").evaluate_all(
        "all => all.filter(each => !(each.ariaLabel || each.textContent || each.labels?.length))"
        ".map(each => each.outerHTML)"
    )
    assert unnamed == []
