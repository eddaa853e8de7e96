import pytest
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.solving import run_study, solve, view

PLANT = {
    "format": 1,
    "units": {"amount": "t", "time": "h", "money": "$"},
    "materials": {"Power": {"buy": {}}, "Water": {"buy": {"price": 2}}, "Hydrogen": {"sell": {}}},
    "processes": {"Stack": {"inputs": {"Power": 1, "Water": 9}, "outputs": {"Hydrogen": 1}}},
}


def test_numbers_are_typed_with_units_and_each_material_is_shown_in_its_own(app):
    app.open(PLANT)
    inspector, page = Inspector(app), app.page
    app.select("Power")
    inspector.set({"Unit": "MWh", "Buy price": "60 kg"})
    expect(page.get_by_role("alert")).to_contain_text("this is in $/MWh, and kg measures something else")
    inspector.set({"Buy price": "0.06 $/kWh", "Buy amount max": "100 MW"})
    expect(inspector.pane).to_contain_text("= 60 $/MWh")
    inspector.fill("Unit", "GJ")
    expect(inspector.pane).to_contain_text("= 360")
    app.press("Control+z")
    app.select_link("Power", "Stack")
    inspector.fill("Ratio", "50 kWh/kg")
    expect(inspector.pane).to_contain_text("= 50 MWh/t")

    app.tab("Tables")
    water, hydrogen = (page.locator(f"[aria-rowindex='{row}']").get_by_role("gridcell") for row in (3, 4))
    expect(water.nth(1)).to_have_attribute("data-unit", "$/t")
    hydrogen.nth(4).click()
    page.keyboard.type("4 $/kg\n")
    app.settle()
    assert app.design["materials"]["Hydrogen"] == {"sell": {"price": "4 $/kg"}}
    assert app.design["materials"]["Power"]["buy"] == {"price": "0.06 $/kWh", "max": "100 MW"}

    assert solve(app) == pytest.approx(2 * (4000 - 50 * 60 - 9 * 2))
    app.show_canvas()
    expect(app.canvas).to_contain_text("100 MWh")
    view(app, "Streams")
    expect(page.get_by_role("row").filter(has_text="Power").first).to_contain_text("MWh")

    app.tab("Canvas")
    app.select("Power")
    inspector.more("Buy price", "Sweep this")
    for label, text in {"From": "0.02 $/kWh", "To": "10 $/GJ", "Points": "2"}.items():
        page.get_by_role("textbox", name=label, exact=True).fill(text)
    run_study(app, "Run the sweep")
    swept = "Bokeh.documents.at(-1)?.get_model_by_name('sweep')?.x_range"
    page.wait_for_function(
        f"{swept}?.start > 18 && {swept}.start <= 20 && {swept}.end >= 36 && {swept}.end < 38"
    )
