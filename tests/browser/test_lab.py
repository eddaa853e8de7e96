"""The lab."""

import re

from playwright.sync_api import expect

from tests.browser.solving import PLOT


def open_lab(app, design, methods=None, forms=None):
    app.open(design)
    app.study("Lab")
    for group, wanted in (("Methods", methods), ("Forms", forms)):
        for toggle in app.page.get_by_role("group", name=group).get_by_role("button").all() if wanted else ():
            if (toggle.inner_text() in wanted) != (toggle.get_attribute("aria-pressed") == "true"):
                toggle.click()


def compare(app, runs):
    app.button("Compare").click()
    app.settle()
    finish(app, runs)


def finish(app, runs):
    expect(app.button("Compare")).to_be_visible(timeout=120_000)
    expect(app.page.locator(".lab-bar").get_by_role("status")).to_have_text(f"{runs} of {runs}")


def row(app, method, form):
    return app.page.get_by_role("row", name=f"{method} {form}").filter(has_text=re.compile(f"^{method}"))


def drawn(app, tab, figure, renderer, column):
    """A column of the data behind one kind of mark, once the view is drawn."""
    app.page.get_by_role("tablist", name="Lab views").get_by_role("tab", name=tab).click()
    app.page.locator(".lab-chart[aria-busy=false]").wait_for()
    app.settle()
    app.page.wait_for_function(f"name => {PLOT}?.document.is_idle", arg=figure)
    return app.page.evaluate(
        f"""([name, renderer, column]) => {PLOT}.renderers.filter(each => each.name === renderer)
            .flatMap(each => Array.from(each.data_source.data[column]))""",
        [figure, renderer, column],
    )


def test_relaxations_are_tabled_charted_and_projected(app):
    open_lab(app, "nested-boxes", ["hull", "big-m", "tight-m"])
    app.button("flattened").click()
    m = app.page.get_by_label("M", exact=True)
    m.fill("-1")
    m.press("Enter")
    expect(app.page.get_by_text("Enter a number above 0.")).to_be_visible()
    m.fill("100")
    m.press("Enter")
    compare(app, 9)
    expect(row(app, "big-m", "single-level").get_by_role("cell").last).to_have_text("40")
    expect(row(app, "tight-m", "flattened").get_by_role("cell").last).to_have_text("26.04")

    assert max(drawn(app, "Chart", "comparison", "bars", "top")) == 0.5
    app.page.get_by_label("Measure").select_option("Binaries")
    assert drawn(app, "Chart", "comparison", "bars", "top") == [4] * 9

    areas = drawn(app, "Regions", "projections", "projection", "title")
    assert areas[::-1] == ["Area 13.5", "Area 16.66", "Area 17.31", "Area 26.04", "Area 40"]
    assert len(drawn(app, "Regions", "projections", "regions", "title")) == 3
    app.page.get_by_label("Across").select_option("x2")
    app.settle()
    finish(app, 9)
    assert max(map(max, drawn(app, "Regions", "projections", "regions", "xs"))) == 6

    app.call("set_value", path=["variables", "x1", "max"], value=10)
    expect(app.page.locator(".lab").get_by_text("Out of date")).to_be_visible()
    app.open("two-reactors")
    app.study("Lab")
    expect(app.page.get_by_text("See why one formulation beats another")).to_be_visible()


def test_searches_show_their_bounds_and_their_tree(app):
    open_lab(app, "eight-process", ["cutting-planes", "branch-and-bound", "outer-approximation"], ["nested"])
    compare(app, 3)
    expect(row(app, "outer-approximation", "nested")).to_contain_text("68.01")
    cuts = drawn(app, "Iterations", "iterations", "bound", "y")
    assert cuts[0] < cuts[-1] < 68.01
    app.page.get_by_label("Run", exact=True).select_option("outer-approximation, nested")
    assert round(drawn(app, "Iterations", "iterations", "best", "y")[-1], 2) == 68.01
    assert "Node 1: relaxation" in drawn(app, "Tree", "search tree", "nodes", "title")


def test_a_basic_step_is_picked_and_removed(app):
    open_lab(app, "two-reactors", ["hull"], ["nested"])
    app.button("Add a basic step").click()
    app.page.get_by_label("equations.0").check()
    expect(app.button("Add the step")).to_be_disabled()
    app.page.get_by_role("dialog").get_by_label("reactor").check()
    app.button("Add the step").click()
    compare(app, 1)
    expect(app.page.get_by_text("choice[reactor,II] can never be taken")).to_be_visible()
    app.button("Remove the step equations.0 ∧ reactor").click()
    compare(app, 1)
    expect(row(app, "hull", "nested")).to_contain_text("1.2684")
    drawn(app, "Regions", "projections", "regions", "title")


def test_a_basic_step_is_picked_on_the_canvas_or_left_to_the_rule(app):
    open_lab(app, "process-selection", ["hull"], ["nested"])
    app.tab("Canvas")
    app.select("P1", "P2")
    app.context_menu("P2", "Basic step in the lab")
    compare(app, 1)
    expect(app.page.get_by_text("3 of 4 terms remain")).to_be_visible()
    app.button("Add a basic step").click()
    app.button("Pick automatically").click()
    compare(app, 1)
    expect(app.page.get_by_text("3 of 8 terms remain")).to_be_visible()


def test_stop_keeps_the_rows_so_far_and_reasons_are_given(app):
    open_lab(app, "batch-plant", ["branch-and-bound", "outer-approximation"], ["single-level", "flattened"])
    app.button("Compare").click()
    expect(row(app, "branch-and-bound", "flattened")).to_contain_text("stops at 2,000")
    app.button("Stop comparing").click()
    expect(row(app, "outer-approximation", "flattened")).to_contain_text("Not run")
    expect(row(app, "branch-and-bound", "single-level")).to_contain_text("would not finish")
