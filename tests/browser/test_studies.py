"""Each study, by pointing. The designs' answers are worked out in tests/studies/plants.py."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.solving import bars, finish, run_study, solve, status, study_status, tabs, view
from tests.studies.plants import KETTLE, SHORT_OF_ORE, TWO_ROUTES


def table(app, name):
    rows = app.page.get_by_role("table", name=name).locator("tbody tr")
    return [
        [" ".join(cell.split()) for cell in row.locator("th, td").all_inner_texts()] for row in rows.all()
    ]


def mark(app, item, title):
    return app.node(item).get_by_title(re.compile(title))


def fill(app, **boxes):
    for label, text in boxes.items():
        app.page.get_by_role("textbox", name=label.replace("_", " "), exact=True).fill(str(text))


def test_a_conflict_is_lit_up_and_mended_and_growth_is_named(app):
    app.open(SHORT_OF_ORE)
    assert solve(app) is None
    expect(
        app.page.get_by_text("Metal must sell at least 8, but Ore's limit of 10 allows 5.")
    ).to_be_visible()
    expect(mark(app, "Ore", "Clashes")).to_be_visible()
    expect(mark(app, "Metal", "Clashes")).to_be_visible()
    expect(mark(app, "Smelter", "Clashes")).to_have_count(0)
    app.button("Ore's supply is at most 10.").click()
    expect(Inspector(app).field("Buy amount max")).to_have_value("10")

    app.page.get_by_role("listitem").filter(has_text="Raise Ore's limit").get_by_role("button").click()
    app.settle()
    assert finish(app) == 24
    assert app.design["materials"]["Ore"]["buy"]["max"] == 16
    expect(mark(app, "Ore", "Clashes")).to_have_count(0)

    app.open(re.sub(r", max: \d+|, flow: .max: 100.", "", SHORT_OF_ORE))
    assert solve(app) is None
    expect(mark(app, "Ore", "Grows without limit")).to_be_visible()


def test_alternatives_are_browsed_and_a_pin_is_priced(app):
    app.open(TWO_ROUTES)
    app.study("Alternatives")
    run_study(app, "Find the best designs")
    assert [row[:4] for row in table(app, "Best designs")] == [
        ["Design 1", "18.5", "", "Lean"],
        ["Design 2", "16.0", "2.5", "+ Cheap − Lean"],
        ["Design 3", "0.0", "18.5", "− Lean"],
    ]
    app.button("Design 2").click()
    expect(mark(app, "Cheap", "Not in Design 1")).to_be_visible()
    expect(mark(app, "Lean", "Only in Design 1")).to_be_visible()
    app.settle()
    bar = app.page.get_by_role("group", name="Run on show").bounding_box()
    assert all(app.node(name).bounding_box()["y"] >= bar["y"] + bar["height"] for name in ("Cheap", "Lean"))
    app.button("Next run").click()
    expect(mark(app, "Cheap", "Not in Design 1")).to_have_count(0)
    app.button("Results of Design 2").click()
    expect(status(app)).to_contain_text("Design 2")
    view(app, "Flowsheet")
    app.button("Stop showing this run").click()
    expect(mark(app, "Lean", "Only in")).to_have_count(0)

    app.context_menu("Lean", "Pin off")
    expect(mark(app, "Lean", "Pinned off")).to_be_visible()
    app.context_menu("Lean", "What do the pins cost?")
    expect(app.button("With the pins")).to_be_visible()
    assert table(app, "Cost of the pins")[1][:4] == ["With the pins", "16.0", "2.5", "+ Cheap − Lean"]
    app.select("Cheap")
    Inspector(app).click("On")
    assert app.design["pins"] == {"Lean": False, "Cheap": True}
    expect(study_status(app)).to_contain_text("out of date")
    app.context_menu("Lean", "Unpin")
    assert app.design["pins"] == {"Cheap": True}


def test_a_number_from_the_inspector_is_swept_and_mapped(app):
    app.open(TWO_ROUTES)
    app.select("Metal")
    Inspector(app).more("Sell amount max", "Sweep this")
    fill(app, From=0, To=10, Points=4)
    run_study(app, "Run the sweep")
    expect(app.page.get_by_label("Switch points")).to_contain_text("at 7.5: Design B gives way to Design C.")
    app.page.get_by_role("group", name="Winning designs").get_by_role("button", name="Design B Cheap").click()
    expect(app.page.get_by_role("group", name="Run on show")).to_contain_text("Design B at")
    expect(app.canvas).to_be_visible()

    app.tab("Studies")
    app.page.get_by_label("Second number").select_option(label="price")
    fill(app, Points=2, Second_from=2, Second_to=4, Second_points=2)
    run_study(app, "Run the sweep")
    cells = "Bokeh.documents.at(-1).get_model_by_name('winners')?.renderers[0].data_source.data"
    app.page.wait_for_function(f"{cells}.mark.join('') === 'AAAB'")

    fill(app, Points="many")
    app.button("Run the sweep").click()
    expect(app.page.get_by_role("alert")).to_contain_text("'many' is not a number")
    fill(app, Points=100, Second_points=100)
    app.button("Run the sweep").click()
    expect(study_status(app)).to_contain_text("of 10000 points")
    app.button("Stop study").click()
    expect(study_status(app)).to_contain_text("Stopped")
    expect(app.page.get_by_role("group", name="Winning designs")).to_contain_text("Design A")


def test_a_sweep_runs_on_a_cluster_and_stop_keeps_its_points(app):
    distributed = pytest.importorskip("distributed")
    app.open(TWO_ROUTES)
    app.select("Metal")
    Inspector(app).more("Sell amount max", "Sweep this")
    fill(app, Points=2000)
    where = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, asynchronous=False, **where) as cluster:
        app.button("Where studies run").click()
        app.page.get_by_label("Dask scheduler").fill(cluster.scheduler_address)
        app.button("Done").click()
        app.button("Run the sweep").click()
        expect(study_status(app)).to_contain_text(re.compile(r"[1-9]\d* of 2000"), timeout=120_000)
        app.button("Stop study").click()
        expect(study_status(app)).to_contain_text(re.compile(r"of 2000 points\s*Stopped"))
        assert cluster.scheduler.n_tasks > 0
    expect(app.page.get_by_role("group", name="Winning designs")).to_contain_text("Design A")


def test_a_scenario_is_kept_and_compared_and_limits_are_valued(app):
    app.open(TWO_ROUTES)
    app.study("Scenarios")
    app.button("New scenario").click()
    dialog = app.page.get_by_role("dialog")
    dialog.get_by_label("Name").fill("<b>Slump</b>")
    dialog.get_by_label("Change a number").select_option(label="demand")
    fill(app, demand=5)
    app.button("Save scenario").click()
    assert app.design["scenarios"] == {"<b>Slump</b>": {"set": {"demand": 5}}}
    run_study(app, "Compare scenarios")
    rows = table(app, "Runs side by side")
    assert ["Profit (k$)", "18.5", "6.0"] in rows and ["Taken Cheap", "–", "✓"] in rows

    app.button("Change <b>Slump</b>").click()
    dialog.get_by_label("Add a pin").select_option(label="Lean")
    app.button("Save scenario").click()
    assert app.design["scenarios"]["<b>Slump</b>"]["pins"] == {"Lean": True}
    app.button("Delete <b>Slump</b>").click()
    assert "scenarios" not in app.design

    app.study("Marginal values")
    run_study(app, "Value the limits")
    assert table(app, "Binding limits") == [["Metal's sales limit of 10 t", "+3 k$", "the same"]]


def test_a_fixed_design_is_rerun_from_empty_tanks(app):
    tank = "storage: {size: {max: 50}, initial: full, cost: {per_size: 0.5}}"
    app.open(KETTLE.replace("buy: {price: 0}", f"buy: {{price: 1, max: 5}}, {tank}"))
    assert solve(app) == 45
    app.study("Re-run")
    app.button("Fix the design on show").click()
    app.page.get_by_label("Start from empty tanks").check()
    run_study(app, "Re-run the operation")
    app.page.get_by_label("Also what is the same").check()
    rows = table(app, "Runs side by side")
    assert ["Profit", "45", "10"] in rows and ["Size Milk tank", "30", "30"] in rows
    app.button("Results of Re-run").click()
    expect(status(app)).to_contain_text("Re-run")
    view(app, "Gantt")
    assert len(bars(app)) == 3


def test_cleaning_downtime_and_a_utility_each_change_a_schedule(app):
    """Two batches of cheese, worth 20 each, fill its tank. Each other batch is butter, worth 10."""
    app.open("""
    time: {horizon: 8}
    materials:
      Milk: {buy: {price: 0}}
      Cheese: {storage: {size: 20, final_value: 2}}
      Butter: {storage: {final_value: 1}}
    equipment:
      Kettle: {size: 10}
    processes:
      Curdle: {inputs: {Milk: 1}, outputs: {Cheese: 1}, duration: 2, equipment: Kettle}
      Churn: {inputs: {Milk: 1}, outputs: {Butter: 1}, duration: 2, equipment: Kettle}
    """)
    inspector = Inspector(app)
    assert solve(app) == 60
    app.select("Kettle")
    inspector.click("Cleaning")
    inspector.set({"Cleaning time": 1})
    assert solve(app) == 50, "the change of product leaves time for three batches"

    inspector.click("Downtime")
    inspector.click("Add downtime")
    inspector.set({"Downtime 1 end": 2})
    assert solve(app) == 40, "six hours hold no third batch after a cleaning"
    view(app, "Gantt")
    assert min(bar["left"] for bar in bars(app) if "Curdle" in bar["title"]) >= 2

    inspector.click("Design")
    inspector.click("Utilities")
    inspector.create("Add utility", "Steam")
    inspector.set({"Limit": 6})
    app.select("Curdle")
    inspector.click("Utilities")
    inspector.add("Add utility", "Steam")
    inspector.set({"Steam while it runs": 0, "Steam per flow": 1})
    assert solve(app) == 36, "steam allows three batches of 6"
    expect(tabs(app).get_by_text("Utilities")).to_be_visible()
