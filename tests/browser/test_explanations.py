"""What the app says of an infeasible design, of what a ranking leaves out, and calls each design."""

import re

from playwright.sync_api import expect

from tests.browser.solving import finish, solve
from tests.browser.test_studies import fill, run_study, table
from tests.studies.plants import DAIRY, TWO_ROUTES


def test_an_order_with_no_tank_is_explained_mended_by_a_click_and_undone(app):
    app.open(DAIRY.replace("{sell: {price: 22}}", "{sell: {price: 22}, orders: [{amount: 100}]}"))
    assert solve(app) is None
    summary = app.page.locator(".conflict-summary")
    expect(summary).to_contain_text("Cheese has no tank, so all of an order must finish at one instant")
    expect(summary).to_contain_text("allow 33 kg")
    working = app.page.get_by_role("list", name="Each of these mends it").get_by_role("listitem")
    expect(working).to_contain_text(["Add a tank for Cheese", "to 33", "Let Cheese be bought"])
    expect(app.page.get_by_role("list", name="Not enough alone")).to_contain_text("Raise Vat's size")

    working.first.get_by_role("button", name="Apply").click()
    app.settle()
    assert finish(app) is not None
    assert app.design["materials"]["Cheese"]["storage"] == {}
    app.press("Control+z")
    assert "storage" not in app.design["materials"]["Cheese"]


def test_alternatives_say_what_is_left_out_and_why(app):
    app.open(DAIRY)
    app.study("Alternatives")
    fill(app, How_many_designs=5)
    run_study(app, "Find the best designs")
    reasons = dict(table(app, "Left out"))
    assert reasons["Design 1 with Make yoghurt"].startswith("Make yoghurt would stand idle")


def test_every_study_names_a_design_alike(app):
    lean = "Lean: {choices: {fuel: {options: {gas: {}}}}, "
    more = "scenarios: {Boom: {set: {demand: 12}}}\npins: {Lean.fuel.gas: true, Cheap: false}"
    app.open(TWO_ROUTES.replace("Lean: {", lean) + more)
    app.study("Alternatives")
    run_study(app, "Find the best designs")
    assert table(app, "Best designs")[0][3] == "Lean: gas"

    app.study("Pins")
    run_study(app, "Price the pins")
    rows = table(app, "Cost of the pins")
    assert (rows[0][3], rows[2][0]) == ("Lean: gas", "Only Lean: gas on")

    app.study("Scenarios")
    run_study(app, "Compare scenarios")
    app.page.get_by_label("Also what is the same").check()
    assert ["Taken Lean: gas", "✓", "✓"] in table(app, "Runs side by side")

    app.study("Sweep")
    app.page.get_by_label("Number to sweep").select_option(label="demand")
    fill(app, Points=2)
    run_study(app, "Run the sweep")
    app.button("Design A Lean: gas").click()
    expect(app.page.get_by_role("tab", name="Results")).to_have_attribute("aria-selected", "true")

    app.study("Re-run")
    app.button("Fix the design on show").click()
    expect(app.page.get_by_text("Fixed, with its sizes: Lean: gas")).to_be_visible()


def test_a_swept_number_goes_by_the_inspectors_words_throughout(app):
    app.open(DAIRY)
    app.study("Sweep")
    picker = app.page.get_by_label("Number to sweep")
    expect(picker).to_contain_text("horizon (h)")
    expect(picker).to_contain_text("duration of Make cheese › Culture › Fast (h)")
    assert not [label for label in picker.locator("option").all_inner_texts() if re.search(r"[._]", label)]

    words = "tank final value of Yoghurt ($/kg)"
    picker.select_option(label=words)
    fill(app, From=0, To=1, Points=2)
    run_study(app, "Run the sweep")
    title = "Bokeh.documents.at(-1)?.get_model_by_name('winners')?.below[0].axis_label"
    app.page.wait_for_function(f"words => ({title}?.text ?? {title}) === words", arg=words)
    app.button("Design A Pasteurise, Make cheese: Fast, Vat").click()
    expect(app.page.get_by_role("group", name="Run on show")).to_contain_text(f"Design A at {words} = 0")
