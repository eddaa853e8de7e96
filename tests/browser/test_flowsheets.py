"""Plants with reactions, splits and heat, drawn from an empty canvas by mouse and keyboard alone."""

import pytest
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.lettering import labels, watch_charts
from tests.browser.solving import solve, view


def table(app, title):
    rows = app.page.get_by_role("table", name=title, exact=True).get_by_role("row")
    rows.first.wait_for()
    return [row.locator("th, td").all_inner_texts() for row in rows.all()]


def show(app, variant):
    app.page.get_by_label("Show", exact=True).select_option(label=variant)
    app.settle()


def test_all_of_ethylene_oxide(app):
    inspector = Inspector(app)
    inspector.set({"Unit of amount": "kmol", "Unit of time": "h"})
    app.add("Feed", 60, 300, "Feed")
    app.add("Reactor", 240, 300, "Reactor")
    inspector.fill("Reaction R1 equation", "Ethylene + Oxygen -> Ethylene oxide")
    expect(inspector.pane).to_contain_text("2 O on the left and 1 on the right")
    inspector.fill("Reaction R1 equation", "2 Ethylene + Oxygen -> 2 Ethylene oxide")
    inspector.fill("Reaction R1 conversion", "6%")
    app.add("Column", 540, 300, "Separator")
    app.add("Product", 720, 300, "Product")
    app.connect("Feed", "Reactor")
    app.connect("Reactor", "Separator", "Effluent")
    app.connect("Separator", "Product")
    app.add("Material", 390, 150, "Recycle")
    app.connect("Separator", "Recycle")
    app.connect("Recycle", "Reactor")

    app.select("Feed")
    inspector.set({"Buy amount max": 280.5, "Buy amount min": 280.5})
    inspector.set({"Buy share of Ethylene": 196, "Buy share of Oxygen": 84.5})

    app.select("Separator")
    inspector.set({"Rest goes to": ("Product",)})
    for component, share in (("Ethylene", 0.98), ("Oxygen", "99.5%"), ("Ethylene oxide", 0.03)):
        inspector.fill(f"Share of {component} to Recycle", share)
    app.select("Reactor")
    app.select((400, 520))
    inspector.set({"Goal": ("Maximise…",)})
    inspector.fill("Expression", "Product.sold.`Ethylene oxide`")
    assert solve(app) == pytest.approx(149.24, abs=0.005)

    app.page.mouse.move(*app.point("Recycle"))
    expect(app.page.get_by_role("tooltip")).to_contain_text("Ethylene oxide")
    view(app, "Streams")
    product = {row[0]: row[2] for row in table(app, "Component amounts")}
    assert (product["Ethylene"], product["Oxygen"]) == ("46.7614", "9.88071")
    view(app, "Unit performance")
    expect(app.page.locator(".result-view")).to_contain_text("Ethylene")
    view(app, "Sankey")
    show(app, "Element O")
    expect(app.page.get_by_role("figure", name="Sankey chart")).to_be_visible()


def type_duty(inspector, name, kind, amount, *temperatures):
    """Into the card that is called Duty until it is named."""
    inspector.set({"Duty duty per flow": amount, "Duty kind": (kind,)})
    inspector.set(dict(zip(("Duty temperature from", "Duty temperature to"), temperatures, strict=False)))
    inspector.fill("Name of Duty", name)


def test_all_of_heat_routes(app):
    takes, gives = "Takes heat", "Gives heat"
    watch_charts(app)
    inspector = Inspector(app)
    units = {"amount": "t", "time": "h", "money": "$", "temperature": "°C", "heat": "MW"}
    inspector.set({f"Unit of {kind}": unit for kind, unit in units.items()})
    app.add("Feed", 60, 250, "Broth")
    inspector.set({"Buy price": 20, "Buy amount max": 100})
    for name, x, y, price in (
        ("Spirit", 400, 120, 600),
        ("Syrup", 760, 220, 90),
        ("Wastewater", 760, 420, -2),
    ):
        app.add("Product", x, y, name)
        inspector.fill("Sell price", price)
    app.add("Material", 400, 330, "Stillage")
    app.add("Column", 230, 250, "Still")
    app.add("Exchanger", 570, 270, "Evaporator")
    for ends in (
        *(("Broth", "Still"), ("Still", "Spirit"), ("Still", "Stillage"), ("Stillage", "Evaporator")),
        *(("Evaporator", "Syrup"), ("Evaporator", "Wastewater"), ("Stillage", "Wastewater")),
    ):
        app.connect(*ends)
    app.select_link("Stillage", "Wastewater")
    inspector.fill("Cost", 1)

    app.select("Evaporator")
    type_duty(inspector, "Calandria", takes, 0.24, 100)
    expect(inspector.pane).to_contain_text("hot enough")
    inspector.click("Add duty")
    type_duty(inspector, "Vapour", gives, 0.22, 60)
    inspector.set({"Recover heat across the plant": True, "Approach temperature": 10, "Fixed cost": 150})
    inspector.set({"Output Syrup ratio": 0.15, "Output Wastewater ratio": 0.85})
    expect(inspector.pane).to_contain_text("Mass in 1, out 1.")
    for name, settings in {
        "High-pressure steam": {"Price": 42, "Hot temperature from": 250},
        "Low-pressure steam": {"Price": 28, "Hot temperature from": 140},
        "Cooling water": {"Price": 2, "Cold temperature from": 20, "Cold temperature to": 30},
    }.items():
        app.select("Evaporator")
        inspector.create("Add hot or cold utility", name)
        inspector.set(settings)

    app.select("Still")
    inspector.set({"Output Spirit ratio": 0.08, "Output Stillage ratio": 0.92})
    inspector.create("Add choice", "pressure")
    inspector.click("Open Option 1")
    options = {
        ("atmospheric", 200): [
            ("Preheater", takes, 0.06, 30, 85),
            ("Reboiler", takes, 0.2, 102),
            ("Condenser", gives, 0.19, 78),
        ],
        ("raised", 260): [
            ("Preheater", takes, 0.1, 30, 120),
            ("Reboiler", takes, 0.22, 145),
            ("Condenser", gives, 0.2, 118),
            ("Cooler", gives, 0.05, 145, 100),
        ],
    }
    for number, ((name, cost), duties) in enumerate(options.items()):
        if number:
            inspector.click("Option 2")
        inspector.set({"Name": name, "Fixed cost": cost})
        inspector.click("Heat")
        for duty in duties:
            inspector.click("Add duty")
            type_duty(inspector, *duty)

    assert solve(app) == pytest.approx(2379.5467)
    for title in ("Composite curves", "Grand composite"):
        view(app, title)
        written = [each["text"] for each in labels(app)]
        assert "pinch 60 / 50 °C" in written and any("saves 27.22 MW" in each for each in written)
    assert "High-pressure steam 22 MW" in written
    app.select(("Still", "pressure", "raised"))
    inspector.fill("Approach temperature", 20)
    assert solve(app) == pytest.approx(2202.52, abs=0.005)
