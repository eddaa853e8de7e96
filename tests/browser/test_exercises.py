import pytest
from playwright.sync_api import expect

from designer.design import file
from tests.browser.driver import EXAMPLES
from tests.browser.inspecting import Inspector


def check(app):
    app.tab("Exercise")
    app.button("Check").click()
    verdict = app.page.get_by_role("status", name="Verdict")
    verdict.wait_for()
    return verdict


def lock_on(app, *names):
    return app.node(*names).get_by_label("Locked by the exercise")


def test_a_student_draws_the_missing_part_of_a_first_flowsheet(visit, server):
    app = visit(server)
    app.page.get_by_role("dialog").get_by_role("button", name="A first flowsheet", exact=True).click()
    app.button("Skip the tour").click()
    pane, inspector = app.page.get_by_role("tabpanel", name="Exercise"), Inspector(app)
    expect(pane).to_contain_text("Add a material, Glycerol")
    expect(pane).not_to_contain_text("Drag a material")
    app.button("Show hint 1 of 3").click()
    expect(pane).to_contain_text("Drag a material")

    expect(lock_on(app, "Oil")).to_be_visible()
    app.select("Oil")
    inspector.fill("Buy price", 1)
    expect(inspector.pane.get_by_role("alert")).to_contain_text("This exercise locks material 'Oil'")
    app.press("Escape")
    assert app.design["materials"]["Oil"]["buy"]["price"] == 800
    expect(check(app)).to_contain_text("Still to draw: process 'Separator'")

    left, top = (app.canvas.bounding_box()[key] for key in "xy")
    (x, y), (crude_x, _) = app.point("Biodiesel"), app.point("Crude")
    app.add("Product", x - left, y - top + 140, name="Glycerol")
    inspector.fill("Sell price", 200)
    app.add("Column", (x + crude_x) / 2 - left, y - top + 70)
    for source, target in (("Crude", "Column"), ("Column", "Biodiesel"), ("Column", "Glycerol")):
        app.connect(source, target)
    app.select("Column")
    inspector.set({"Output Biodiesel ratio": 0.9, "Output Glycerol ratio": 0.1, "Fixed cost": 3000})
    expect(lock_on(app, "Column")).to_have_count(0)
    verdict = check(app)
    expect(verdict).to_contain_text("Process 'Column' differs from the task in its cost")
    expect(verdict).to_contain_text("better than the optimum of 17,900 $")

    app.select("Oil")
    verdict.get_by_role("button").click()
    inspector.fill("Cost per flow", 20)
    expect(verdict).to_contain_text("Out of date")
    expect(check(app)).to_contain_text("Solved")


def test_a_student_pins_choices(app):
    app.open(EXAMPLES / "exercises" / "2-choose-a-route.yaml")
    app.select("Flash")
    app.press("Delete")
    app.page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    app.expect_toast("This exercise locks process 'Flash'")

    route, separator = (app.page.get_by_role("combobox", name=name) for name in ("route", "separator"))
    separator.select_option("flash")
    expect(route).to_have_value("two_steps")
    route.select_option("one_step")
    assert app.design["pins"] == {"route.one_step": True}
    expect(check(app)).to_contain_text("Your profit is 28 k$, 17.2% worse than the optimum of 33.8 k$")
    route.select_option("two_steps")
    separator.select_option("column")
    expect(check(app)).to_contain_text("Solved")


def test_a_teacher_makes_an_exercise_by_pointing(app):
    app.open("reactor-separator")
    app.menu("Edit", "Make an exercise")
    app.button("Download the student's copy").click()
    app.expect_toast("The exercise asks for nothing")
    app.page.get_by_label("Task", exact=True).fill("Draw <b>S1</b>.")
    app.page.get_by_label("Hints", exact=True).fill("One\n\nTwo")
    app.context_menu("S1", "In the exercise", "Left out, to draw")
    app.context_menu(("reactor", "direct"), "In the exercise", "Ask to pin choice 'reactor'")
    app.page.get_by_label("Role of material 'Feed'").select_option("open")
    app.page.get_by_label("Ask to pin choice 'separator'").click()
    expect(app.node("S1").get_by_label("The student draws")).to_be_visible()
    with app.page.expect_download() as download:
        app.button("Download the student's copy").click()

    path = download.value.path()
    copy = file.load(path)
    assert list(copy.processes) == ["R1", "R2", "S2"]
    assert (copy.exercise.hints, copy.exercise.open) == (("One", "Two"), ("materials.Feed",))
    assert copy.exercise.pin == ("choices.reactor", "choices.reactor.options.two_step.choices.separator")
    assert copy.exercise.seal.optimum == pytest.approx(3.91)
    app.menu("Edit", "Remove the exercise")
    assert "exercise" not in app.design

    app.open(path)
    expect(app.page.get_by_role("tabpanel", name="Exercise")).to_contain_text("Draw <b>S1</b>.")
    expect(lock_on(app, "R1")).to_be_visible()
    expect(lock_on(app, "Feed")).to_have_count(0)
