"""Trade-offs, risk, break-even and sensitivity, by pointing."""

import re

import openpyxl
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.pictures import take_picture
from tests.browser.solving import PLOT, run_study, view
from tests.browser.test_studies import fill, table
from tests.studies.plants import TWO_ROUTES

_MARK = f"""([name, words]) => {{
    const plot = {PLOT}, view = plot?.document?.is_idle && Bokeh.index.find_one(plot)
    for (const {{data_source: {{data}}}} of view ? plot.renderers : []) {{
        const row = Array.from(data.run ?? []).findIndex((_, at) => words.every(
            each => Object.values(data).some(cells => String(cells[at]).includes(each))))
        if (row < 0 || !data.x) continue
        const box = view.canvas_view.el.getBoundingClientRect()
        const {{x_scale, y_scale}} = view.frame
        return [box.x + x_scale.compute(data.x[row]), box.y + y_scale.compute(data.y[row])]
    }}
}}"""


def click_mark(app, chart, *words):
    """Clicks the mark whose hint has these words."""
    app.page.mouse.click(*app.page.wait_for_function(_MARK, arg=[chart, words]).json_value())
    app.settle()


def figures(app, study):
    return app.page.get_by_label(f"{study} figures")


def test_a_point_of_a_front_is_clicked_onto_the_canvas(app):
    app.open("hydrogen")
    app.study("Trade-offs")
    run_study(app, "Trace the front")
    expect(app.page.get_by_role("group", name="Designs").get_by_role("button")).to_have_count(6)
    click_mark(app, "Trade-offs", "118,080")
    expect(app.node("Stored CO2")).to_contain_text("54 t")
    take_picture(app, "trade-offs")
    app.button("Results of this point").click()
    view(app, "Flowsheet")
    app.tab("Impacts")
    expect(app.page.get_by_role("group", name="CO2e")).to_contain_text(re.compile("118,0[78]. t"))


def test_a_hedge_shows_each_scenario_and_goes_into_the_workbook(app):
    app.open("farmer")
    app.study("Risk")
    run_study(app, "Hedge")
    expect(figures(app, "Risk")).to_contain_text(re.compile(r"108,390 \$VSS1,150 \$EVPI7,015.56"))
    app.page.wait_for_function(_MARK, arg=["Outcomes", ["Poor"]])
    take_picture(app, "risk")
    click_mark(app, "Outcomes", "Poor", "One design for all")
    expect(app.node("Corn")).to_contain_text("buy 48")

    app.study("Risk")
    app.page.get_by_label("Also weigh the worst outcomes").check()
    fill(app, The_worst=20, Weight=5)
    run_study(app, "Hedge")
    app.tab("What is built")
    assert [row[1] for row in table(app, "What is built")] == ["100", "80", "320"]
    with app.page.expect_download() as download:
        app.menu("File", "Export", "Results workbook")
        app.button("Solve and export").click()
    with open(download.value.path(), "rb") as file:
        assert [row[2] for row in openpyxl.load_workbook(file)["Scenarios"].values][1:] == [
            57_640,
            111_900,
            140_400,
        ]

    app.study("Risk")
    fill(app, Probability_of_Good=0.5)
    app.press("Enter")
    expect(app.page.locator(".risk-fault")).to_contain_text("sum to 1.1666")


def test_a_number_is_given_a_range_and_scenarios_are_drawn(app):
    app.open(TWO_ROUTES)
    app.select("Ore")
    Inspector(app).more("Buy price", "Give it a range")
    fill(app, Lowest=3, Highest=1)
    app.button("Save the spread").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("above")
    fill(app, Lowest=0, Highest=1)
    app.button("Save the spread").click()
    fill(app, Draws=20)
    run_study(app, "Hedge")
    app.tab("How often each wins")
    assert [(row[1], row[3]) for row in table(app, "How often each wins")] == [
        ("75", "Cheap"),
        ("25", "Lean"),
    ]

    app.study("Sensitivity")
    run_study(app, "Rank the numbers")
    click_mark(app, "Sensitivity", "Ore", "Below 0.75")
    expect(app.node("Lean")).to_contain_text("not installed")

    app.study("Break-even")
    run_study(app, "Find the price")
    expect(figures(app, "Break-even")).to_contain_text("2.15 k$/t")
