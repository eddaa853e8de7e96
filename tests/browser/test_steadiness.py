"""Nothing moves under the pointer, and nothing is lost by a reload."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import DAIRY
from tests.browser.inspecting import Inspector
from tests.browser.solving import run_study, solve, status, study_status, view
from tests.studies.plants import TWO_ROUTES

CHOOSE = "Units: let the solver choose"


def place(locator):
    box = locator.bounding_box()
    return pytest.approx((box["x"], box["y"]), abs=1)


def stands_at(locator, where):
    box = locator.bounding_box()
    return (box["x"], box["y"]) == where


def test_the_solver_is_given_a_real_range_and_the_pin_moves_nothing(app):
    app.open(DAIRY)
    app.select("Pasteuriser")
    inspector = Inspector(app)
    size = place(inspector.field("Size"))
    inspector.field(CHOOSE).check()
    expect(inspector.pane.get_by_role("group", name="Pin Pasteuriser")).to_be_visible()
    assert app.design["equipment"]["Pasteuriser"]["count"] == {"min": 0, "max": 2}
    assert stands_at(inspector.field("Size"), size)

    inspector.set({"Units min": 2, "Size: let the solver choose": True})
    app.select("Vat")
    app.select("Pasteuriser")
    expect(inspector.field(CHOOSE)).to_be_checked()
    assert app.design["equipment"]["Pasteuriser"]["size"] == {"min": 0, "max": 200}
    inspector.fill("Size max", "")
    expect(inspector.field("Size: let the solver choose")).to_be_checked()
    for _ in range(4):
        app.press("Control+z")
    expect(inspector.field(CHOOSE)).not_to_be_checked()


def test_a_refusal_comes_and_goes_without_moving_what_is_pointed_at(app):
    app.open(DAIRY)
    app.select("Vat")
    inspector = Inspector(app)
    target = inspector.field("Cost per unit")
    target.hover()
    before = place(target)
    for text, refusals in (("1,200", 1), ("120", 0)):
        inspector.fill("Size", text)
        expect(inspector.pane.get_by_role("alert")).to_have_count(refusals)
        assert stands_at(target, before)

    app.button("Solve settings").click()
    before = place(app.button("Done"))
    app.page.get_by_role("textbox", name="Time limit").fill("soon")
    app.press("Enter")
    expect(app.page.get_by_role("alert")).to_be_in_viewport(ratio=1)
    assert stands_at(app.button("Done"), before)


def test_badges_facts_and_banners_move_nothing(app):
    app.open(TWO_ROUTES)
    app.select("Lean")
    watched = [
        *(app.page.get_by_role("tab", name=name) for name in ("Rules", "Studies")),
        app.button("Dark theme"),
        app.button("Free"),
        Inspector(app).field("Fixed cost"),
        app.canvas,
    ]
    places = list(map(place, watched))

    def nothing_has_moved():
        return all(map(stands_at, watched, places))

    app.call("solve.set", name="time_limit", value=60)
    solve(app)
    expect(app.page.get_by_role("region", name="In the answer")).to_be_visible()
    assert nothing_has_moved()
    app.call("set_value", path=["materials", "Stray"], value={})
    expect(app.page.get_by_role("tab", name="Problems").locator(".badge")).to_be_visible()
    assert nothing_has_moved()
    app.page.evaluate("Bokeh.documents[0]._trigger_on_event({event_name: 'connection_lost'})")
    expect(app.page.get_by_text("cannot be reached")).to_be_visible()
    assert nothing_has_moved()


def work_and_reload(app):
    app.open(TWO_ROUTES)
    app.select("Metal")
    Inspector(app).fill("Sell amount max", 9)
    objective = solve(app)
    view(app, "Costs")
    app.study("Alternatives")
    run_study(app, "Find the best designs")
    app.button("Design 2").click()
    app.settle()
    for _ in range(2):
        app.reload()
        expect(study_status(app)).to_contain_text("3 found")
        expect(app.page.get_by_role("group", name="Run on show")).to_contain_text("Design 2")

    app.button("Stop showing this run").click()
    app.tab("Results")
    expect(status(app)).to_have_attribute("data-objective", f"{objective:g}")
    expect(app.page.get_by_role("figure", name="Costs chart")).to_be_visible()
    app.press("Control+z")
    assert app.design["materials"]["Metal"]["sell"]["max"] != 9
    app.reload()
    expect(status(app)).to_contain_text("Out of date")
    app.press("Control+Shift+z")
    expect(status(app)).to_contain_text("Optimal")


def test_a_reload_keeps_the_answer_the_studies_and_the_history(app, visit, server):
    work_and_reload(app)
    assert visit(server).state("undo") is None


def test_a_class_server_keeps_them_too(launch, visit, tmp_path):
    with launch(tmp_path, "serve", "--port", 0, "--solvers", 1) as (url, _):
        app = visit(url)
        app.dismiss_dialogs()
        work_and_reload(app)


def test_a_reload_keeps_the_lab_and_the_settings(app):
    app.open("nested-boxes")
    app.call("solve.set", name="time_limit", value=60)
    app.study("Lab")
    app.call("lab.start", methods=["hull"], forms=["nested"], steps=[], axes=[], big_m=None, seconds=60)
    expect(app.page.get_by_text("1 of 1")).to_be_visible()
    app.reload()
    expect(app.page.get_by_text("1 of 1")).to_be_visible()
    expect(app.page.get_by_text("60 s", exact=True)).to_be_visible()


def test_a_report_of_an_unsolved_design_offers_to_solve_first(app):
    def report(button):
        app.menu("File", "Export", "Report")
        with app.page.expect_download() as download:
            app.page.get_by_role("dialog", name="Solve first?").get_by_role("button", name=button).click()
        return download.value.path().read_text(encoding="utf-8")

    app.open(TWO_ROUTES)
    assert 'aria-label="Solver status"' not in report("Export the design alone")
    assert 'aria-label="Solver status"' in report("Solve and export")
    expect(status(app)).to_contain_text("Optimal")
