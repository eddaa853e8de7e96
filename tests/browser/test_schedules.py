"""The Gantt chart answers back, a schedule plays, and series are pasted."""

import pytest
from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.pictures import take_picture
from tests.browser.solving import PLOT, bars, finish, solve, status, view

PLANT = """
units: {amount: t, time: h, money: $}
time: {horizon: 8}
materials:
  Feed: {buy: {price: 1, total: {max: 20}}}
  Crude: {storage: {size: 20, holding: 0.1}}
  Product: {storage: {final_value: 5, holding: 0.2}}
equipment: {Reactor: {size: 10}, Spare: {size: 10}, Dryer: {size: 20}}
processes:
  React:
    inputs: {Feed: 1}
    outputs: {Crude: 1}
    duration: 2
    equipment: {Reactor: {}, Spare: {cost: {per_run: 7}}}
  Dry: {inputs: {Crude: 1}, outputs: {Product: 1}, duration: 3, equipment: Dryer}
"""


def spot(app, equipment, time):
    """Where a time on a unit's row is on the screen."""
    return app.page.evaluate(
        f"""([name, equipment, time]) => {{
            const model = {PLOT}, view = Bokeh.index.get_one(model), box = view.el.getBoundingClientRect();
            const row = model.tags.find(each => each.equipment === equipment);
            const {{ x_scale, y_scale }} = view.frame;
            return [box.left + x_scale.compute(time), box.top + y_scale.compute(row.top + 9)];
        }}""",
        ["Schedule", equipment, time],
    )


def drag(app, start, end):
    expect(app.button("Play")).to_be_enabled()
    app.page.mouse.move(*spot(app, *start))
    app.page.mouse.down()
    app.page.mouse.move(*spot(app, *end), steps=6)
    app.page.mouse.up()
    app.settle()


def solved_again(app):
    objective = finish(app)
    if objective is not None:
        view(app, "Schedule")
    return objective


def starts(app, process):
    return sorted(bar["left"] for bar in bars(app) if bar["title"] == process)


@pytest.fixture
def gantt(app):
    app.open(PLANT)
    assert solve(app) == pytest.approx(80 - 2 - 4)
    view(app, "Schedule")
    assert (starts(app, "React"), starts(app, "Dry")) == ([1, 3], [5])
    return app


def test_a_batch_is_dragged_to_another_unit_and_time_and_that_is_undone(gantt):
    app = gantt
    drag(app, ("Reactor", 1.5), ("Spare", 2.6))
    assert solved_again(app) == pytest.approx(80 - 1 - 4 - 7)
    assert app.design["batches"] == [{"process": "React", "equipment": "Spare", "start": 2, "size": 10}]
    app.expect_toast("Pin React on Spare at 2 h. Profit falls by 6 $.")
    app.page.locator(".toasts").get_by_role("button", name="Undo").click()
    app.settle()
    assert solved_again(app) == pytest.approx(74) and "batches" not in app.design


def test_a_move_that_cannot_be_is_explained_or_refused(gantt):
    app = gantt
    drag(app, ("Dryer", 6), ("Reactor", 6))
    app.expect_toast("Dry does not run on Reactor.")
    drag(app, ("Dryer", 6), ("Dryer", 2))
    assert solved_again(app) is None
    expect(app.page.locator(".result-view")).to_contain_text("No Crude can be ready before 2 h")


def test_the_past_is_kept_and_a_breakdown_is_planned_around(gantt):
    app = gantt
    cursor = app.page.get_by_role("slider", name="Time")
    expect(cursor).to_be_enabled()
    cursor.press("ArrowRight")
    cursor.press("ArrowRight")
    app.button("Replan from here").click()
    app.settle()
    assert solved_again(app) == pytest.approx(74)
    assert app.design["batches"] == [{"process": "React", "equipment": "Reactor", "start": 1, "size": 10}]
    app.page.keyboard.down("Shift")
    drag(app, ("Reactor", 3.1), ("Reactor", 5.9))
    app.page.keyboard.up("Shift")
    assert solved_again(app) == pytest.approx(74 - 7)
    assert app.design["equipment"]["Reactor"]["downtime"][-1] == {"start": 3, "end": 6}
    assert starts(app, "React") == [1, 3] and starts(app, "Downtime") == [3]
    take_picture(app, "gantt-breakdown")


def test_a_breakdown_after_the_time_cursor_keeps_the_past(gantt):
    app = gantt
    cursor = app.page.get_by_role("slider", name="Time")
    expect(cursor).to_be_enabled()
    cursor.press("ArrowRight")
    cursor.press("ArrowRight")
    app.page.keyboard.down("Shift")
    drag(app, ("Reactor", 3.1), ("Reactor", 5.9))
    app.page.keyboard.up("Shift")
    assert solved_again(app) == pytest.approx(74 - 7)
    assert app.design["batches"] == [{"process": "React", "equipment": "Reactor", "start": 1, "size": 10}]
    app.expect_toast("keeping what started before 2 h. Profit falls by 7 $.")


def test_playing_fills_tanks_and_lights_units_on_the_canvas_and_the_equipment_diagram(gantt):
    app = gantt
    app.button("Play").click()
    expect(app.node("React")).to_have_attribute("data-running", "true")
    app.button("Pause").click()
    cursor = app.page.get_by_role("slider", name="Time")
    for key in ("Home", *["ArrowRight"] * 4):
        cursor.press(key)
    expect(app.node("Crude")).to_have_attribute("data-fill", "0.5")
    expect(app.node("Dry")).to_have_attribute("data-running", "false")
    expect(app.page.locator(".time-cursor")).to_be_visible()
    assert app.page.locator(".time-cursor").bounding_box()["x"] == pytest.approx(
        spot(app, "Dryer", 4)[0], abs=2
    )
    app.tab("Draw")
    app.tab("Equipment")
    expect(app.page.locator(".plant [data-running=true]")).to_have_count(1)
    expect(app.page.locator(".plant-level").first).to_have_attribute("data-fill", "0.5")
    app.button("Put the time cursor away").click()
    expect(app.page.locator(".plant-level")).to_have_count(0)


def test_a_process_is_made_continuous_and_time_loses_its_grid(app):
    inspector = Inspector(app)
    app.open(PLANT)
    inspector.fill("Time step", "continuous")
    app.tab("Problems")
    expect(app.page.get_by_text("continuous time cannot take").first).to_be_visible()
    app.tab("Problems")
    inspector.fill("Time step", 1)
    app.select("Dry")
    inspector.click("Timing")
    inspector.set({"Duration": "", "Runs continuously": True})
    inspector.click("Limits")
    inspector.set({"Batch size max": "4 t/h", "Least running time": 2})
    assert solve(app) > 0 and status(app).get_attribute("data-status") == "optimal"
    view(app, "Schedule")
    assert any("t/h" in bar["words"] for bar in bars(app) if bar["title"] == "Dry")


def test_a_column_is_pasted_as_a_series_and_drawn_beside_its_field(app):
    app.open("island-power")
    box = app.page.get_by_label("Value of load", exact=True)
    app.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.page.evaluate(
        "navigator.clipboard.writeText('9\\r\\n9\\r\\n9\\r\\n20\\r\\n20\\r\\n20\\r\\n31,5\\r\\n9\\r\\n')"
    )
    box.click()
    for keys in ("ControlOrMeta+a", "ControlOrMeta+v", "Enter"):
        app.press(keys)
    assert app.design["parameters"]["load"] == [9, 9, 9, 20, 20, 20, 31.5, 9]
    expect(app.page.get_by_role("img", name="Value of load over time")).to_be_visible()
    expect(app.page.get_by_text("8 values, 9–31.5")).to_be_visible()
    app.select(("Engine", "mode"))
    Inspector(app).set({"Choose anew in each period": False})
    assert "each_time" not in app.design["processes"]["Engine"]["choices"]["mode"]
