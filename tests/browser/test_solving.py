import re

import pytest
from playwright.sync_api import expect

from tests.browser.solving import bars, finish, solve, status, tabs, view

PRICE = ["materials", "Product", "sell", "price"]


def setting(app, name, text):
    box = app.page.get_by_role("textbox", name=name, exact=True)
    box.fill(text)
    box.press("Enter")
    app.settle()


def test_an_edit_puts_the_results_out_of_date_until_they_are_solved_again(app):
    app.open("reactor-separator")
    app.press("Control+Enter")
    assert finish(app) == pytest.approx(3.91)
    expect(status(app)).to_contain_text(re.compile(r"Optimal.*Profit 3\.91 k\$"))
    expect(tabs(app)).to_have_text(["Flowsheet", "Decisions", "Costs", "Sankey", "Sizes", "Streams"])
    expect(
        app.node("reactor", "two_step", "separator", "column").get_by_role("img", name="Taken")
    ).to_be_visible()

    faded = re.compile("faded")
    expect(app.node("R1")).to_have_class(faded)
    expect(app.node("R2")).not_to_have_class(faded)
    expect(app.node("reactor", "two_step").get_by_role("img", name="Taken")).to_be_visible()

    app.call("set_value", path=["layout", "items", "Feed"], value={"x": -400, "y": 900})
    expect(status(app)).to_contain_text("Optimal")
    app.call("set_value", path=PRICE, value=2)
    app.call("rename", path=["processes", "S2"], name="Column")
    expect(status(app)).to_contain_text("Out of date")
    expect(app.node("R1")).not_to_have_class(faded)
    view(app, "Streams")
    expect(app.page.get_by_role("table", name="Streams").get_by_role("row").nth(5)).to_have_text(
        "S2ProductProduct9.31"
    )
    app.press("Control+z")
    app.press("Control+z")
    expect(status(app)).to_contain_text("Optimal")

    app.press("Control+Shift+z")
    app.button("Solve again").click()
    assert finish(app) == pytest.approx(13.22)
    app.open("two-reactors")
    app.tab("Results")
    expect(app.page.get_by_text("No results yet")).to_be_visible()


def test_a_long_solve_shows_its_progress_and_stop_keeps_the_best_so_far(app):
    app.open("network-300")
    app.button("Solve settings").click()
    setting(app, "Gap", "0")
    app.button("Done").click()
    app.button("Solve").click()
    expect(status(app)).to_contain_text(re.compile("Solving.*Profit.*Bound.*Gap"), timeout=120_000)
    view(app, "Chosen plant")
    expect(app.page.get_by_role("figure", name="Chosen plant chart")).to_be_visible()

    app.button("Stop").click()
    assert 0 < finish(app) <= 37_086.2
    expect(status(app)).to_contain_text("Best so far")
    expect(app.page.get_by_text("Stopped on request.")).to_be_visible()
    expect(app.button("Solve")).to_be_enabled()


def test_the_settings_are_checked_and_used(app):
    app.open("nested-boxes")
    app.button("Solve settings").click()
    setting(app, "Time limit", "soon")
    expect(app.page.get_by_role("alert")).to_have_text("'soon' is not a number.")
    setting(app, "Time limit", "60")
    app.page.get_by_role("combobox", name="Method").select_option("big-m")
    app.page.get_by_role("combobox", name="Form").select_option("single-level")
    setting(app, "M", "100")
    app.page.get_by_label("Relaxation only").check()
    app.button("Done").click()
    expect(app.page.get_by_text("big-m · single-level · relaxation · 60 s")).to_be_visible()

    assert solve(app) == pytest.approx(9 + 1.5 * 6)
    expect(status(app)).to_contain_text("Relaxation")
    view(app, "Variables")
    assert {bar["title"]: bar["right"] for bar in bars(app)} == pytest.approx({"x1": 9, "x2": 6})


def test_with_no_answer_the_reason_is_given(app):
    assert solve(app) is None
    expect(app.page.get_by_text("There is nothing to solve yet.")).to_be_visible()

    app.open({"format": 1, "processes": {"P": {"choices": {"kind": {"options": {}}}}}})
    assert solve(app) is None
    app.page.get_by_role("list", name="What stops the solve").get_by_role("button", name="kind").click()
    assert app.state("selection")[0][:4] == ["processes", "P", "choices", "kind"]

    app.open({"format": 1, "materials": {"Ore": {"buy": {"max": 1}, "sell": {"min": 2}}}})
    assert solve(app) is None
    expect(status(app)).to_contain_text("Infeasible")
    expect(app.page.locator(".result-view")).to_contain_text("Ore")

    app.open({"format": 1, "materials": {"Ore": {"buy": {"price": 1}, "sell": {"price": 2}}}})
    assert solve(app) is None
    expect(status(app)).to_contain_text("Unbounded")
