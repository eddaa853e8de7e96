import pytest
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.solving import solve, status, tabs

PLANT = """
units: {amount: t, money: $}
materials:
  Ore: {buy: {price: 100}}
  Metal: {sell: {price: 900, max: 4}}
  Slag: {sell: {price: -20}}
processes:
  Smelter: {inputs: {Ore: 2}, outputs: {Metal: 1, Slag: 1}}
"""


def open_board(app, title):
    app.tab("Results")
    tabs(app).get_by_text(title, exact=True).click()
    app.settle()
    app.page.wait_for_function("() => Bokeh.documents.length && Bokeh.documents.every(each => each.is_idle)")
    return app.page.get_by_role("tabpanel", name=title, exact=True)


def paste(app, field, text):
    app.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    field.click()
    app.press("Control+v")


def test_a_plant_is_priced_from_its_capital_curve_to_its_economics(app):
    app.open(PLANT)
    inspector = Inspector(app)
    inspector.set({"Goal": ("Highest NPV",), "Count money by the year": True, "Times a year": 8000})
    inspector.fill("Yearly discount rate", 10)
    expect(inspector.pane.get_by_role("alert")).to_contain_text("Write 10%")
    inspector.set({"Yearly discount rate": "10%", "Years of operation": 15})
    inspector.click("Impacts")
    inspector.create("Add impact", "CO2e")
    inspector.set({"Unit": "t", "Price": 50})

    app.select("Smelter")
    inspector.set({"CO2e": 2, "Capital": ("Scales with size",)})
    inspector.set({"Capital cost": "40e6", "Capital reference size": 2})
    curve = inspector.pane.locator(".curve")
    expect(curve).to_contain_text("80 M$")
    inspector.field("Capital exponent").click()
    app.press("Control+a")
    app.page.keyboard.type("2")
    expect(curve).to_contain_text("200 M$")
    assert app.design["processes"]["Smelter"]["cost"]["capital"]["exponent"] == 0.6
    app.press("Escape")
    expect(curve).not_to_contain_text("200 M$")

    inspector.set({"Capital": ("Points on a curve",)})
    paste(app, inspector.field("Capital points"), "5\t70,000,000\n1\t30,000,000\n")
    expect(inspector.pane.get_by_role("alert")).to_contain_text("points out of order")
    paste(app, inspector.field("Capital points"), "Size\tCost\n1\t30,000,000\n3\t60,000,000\n5\t70,000,000\n")
    expect(curve.locator(".curve-given circle")).to_have_count(3)
    expect(inspector.pane.get_by_role("alert")).to_have_count(0)
    assert app.design["processes"]["Smelter"]["cost"]["capital"] == {"points": [[1, 3e7], [3, 6e7], [5, 7e7]]}

    margin = 8000 * 4 * (900 - 200 - 20 - 100)
    assert solve(app) == pytest.approx(margin * (1 - 1.1**-15) / 0.1 - 65e6)
    expect(status(app).get_by_text("76.17 M$").first).to_have_attribute("title", "76,168,835.6 $")
    expect(app.node("Slag")).to_contain_text("dispose of")
    app.select("Smelter")
    expect(curve).to_contain_text("Chosen: 4 t for 65 M$")

    board = open_board(app, "Economics")
    figures = {"Capital": "65 M$", "Margin": "18.56 M$", "IRR": "27.8%", "Payback": "3.5 years"}
    for name, text in (figures | {"Cost of Metal": "587.1 $/t"}).items():
        expect(board.get_by_role("group", name=name, exact=True)).to_contain_text(text)
    expect(board.get_by_role("figure")).to_have_count(4)
    app.button("Table").click()
    expect(board.get_by_role("table", name="Income and costs")).to_contain_text("disposal")
    expect(open_board(app, "Impacts").get_by_role("group", name="CO2e")).to_contain_text("64,000 t")
