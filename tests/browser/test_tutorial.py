"""Follows docs/tutorial.md."""

import pytest
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.pictures import take_picture
from tests.browser.solving import solve, status, view


def test_the_tutorial_gives_the_answers_that_it_promises(app):
    inspector = Inspector(app)
    inspector.set({"Name": "First design", "Unit of amount": "t", "Unit of money": "$"})
    app.add("Feed", 50, 200, "Feed")
    inspector.fill("Buy price", 2)
    app.add("Product", 780, 200, "Product")
    inspector.fill("Sell price", 5)
    app.add("Reactor", 205, 200, "Reactor")
    app.add("Material", 395, 200, "Crude")
    app.add("Column", 580, 130, "Column")
    app.add("Process", 580, 270, "Filter")
    app.connect("Feed", "Reactor")
    app.connect("Reactor", "Crude")
    for name, ratio, cost in (("Filter", 0.7, 10), ("Column", 0.9, 60)):
        app.connect("Crude", name)
        app.connect(name, "Product")
        app.select(name)
        inspector.set({"Output Product ratio": ratio, "Fixed cost": cost})
    take_picture(app, "tutorial-flowsheet", 460)

    app.select("Column", "Filter")
    app.context_menu("Column", "Make these alternatives")
    app.type_name("separator")
    app.select("Reactor")
    inspector.create("Add choice", "catalyst")
    inspector.field("Name of Option 1").fill("standard")
    app.press("Tab")
    expect(inspector.field("standard output Crude")).to_be_focused()
    inspector.set({"standard output Crude": 0.8, "Name of Option 2": "premium", "premium output Crude": 0.95})
    expect(app.link_label("Reactor", "Crude")).to_have_text("0.8or 0.95")
    inspector.click("Open premium")
    inspector.create("Add choice", "supply")
    inspector.set({"Name of Option 1": "buy", "buy fixed cost": 40})
    inspector.set({"Name of Option 2": "lease", "lease cost per flow": 0.3})
    take_picture(app, "tutorial-choices", 640)

    assert solve(app) == pytest.approx(100 * 0.95 * 0.9 * 5 - 200 - 60 - 30)
    view(app, "Flowsheet")
    app.page.get_by_role("button", name="Fit").click()
    app.settle()
    take_picture(app, "tutorial-answer")
    app.select("Feed")
    inspector.fill("Buy amount max", 200)
    assert solve(app) == pytest.approx(200 * 0.95 * 0.9 * 5 - 400 - 60 - 40)
    expect(status(app)).to_contain_text("It was 137.5 $.")
