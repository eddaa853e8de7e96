"""The page gives its room to what the user is doing."""

import pytest
from playwright.sync_api import expect

from tests.browser import legibility
from tests.browser.conftest import arrive
from tests.browser.driver import DAIRY, EXAMPLES
from tests.browser.inspecting import Inspector
from tests.browser.lettering import faults, labels, watch_charts
from tests.browser.solving import bars, finish, run_study, solve, status, tabs, view

SMALL = {"width": 1024, "height": 700}


def test_a_solved_flowsheet_is_the_canvas_where_it_stood(app):
    app.open("reactor-separator")
    tree = app.page.get_by_role("tree", name="Decision tree")
    places = [each.bounding_box() for each in (app.canvas, tree)]
    solve(app)
    expect(tabs(app).first).to_have_attribute("aria-selected", "true")
    expect(app.page.get_by_role("figure")).to_have_count(0)
    assert [each.bounding_box() for each in (app.canvas, tree)] == places

    view(app, "Costs")
    expect(app.canvas).to_be_hidden()
    app.button("With the flowsheet").click()
    expect(app.node("R2")).to_be_in_viewport(ratio=0.99)
    expect(app.page.get_by_role("figure", name="Costs chart")).to_be_visible()
    app.button("With the flowsheet").click()
    tree.get_by_role("treeitem", name="R2").click()
    expect(Inspector(app).pane.get_by_label("Name", exact=True)).to_be_visible()
    expect(status(app)).to_contain_text("Optimal")


def test_on_a_small_screen_charts_have_the_window_and_the_tree_stays(app):
    app.page.set_viewport_size(SMALL)
    watch_charts(app)
    app.open(DAIRY)
    last_decision = app.page.get_by_role("treeitem").last
    app.tab("Problems")
    expect(last_decision).to_be_in_viewport(ratio=1)

    solve(app)
    expect(tabs(app).get_by_text("Schedule")).to_have_attribute("aria-selected", "true")
    view(app, "Gantt")
    chart = app.page.get_by_role("figure").bounding_box()
    assert chart["width"] > 780 and chart["height"] > 500
    assert {bar["label"] for bar in bars(app)} == {"P\n150 kg", "Make cheese\nFast\n150 kg"}
    found = labels(app)
    assert {"P: Pasteurise", "MC: Make cheese · Fast"} <= {each["text"] for each in found}
    assert faults(found) == []
    expect(last_decision).to_be_in_viewport(ratio=1)

    app.select("Cheese")
    Inspector(app).more("Sell price", "Sweep this")
    app.page.get_by_role("textbox", name="Points").fill("3")
    run_study(app, "Run the sweep")
    app.page.wait_for_function("Bokeh.documents.at(-1)?.get_model_by_name('sweep')?.inner_height > 300")
    assert faults(labels(app)) == []
    expect(last_decision).to_be_in_viewport(ratio=1)


def test_a_dozen_views_fit_and_the_arrows_walk_them(app):
    app.page.set_viewport_size(SMALL)
    app.open(EXAMPLES.parent / "tests" / "charts" / "markup.yaml")
    solve(app)
    assert tabs(app).count() == 11
    tabs(app).last.evaluate("tab => tab.after(tab.cloneNode(true))")
    expect(tabs(app).last).to_be_in_viewport(ratio=1)
    view(app, "Schedule")
    app.press("ArrowDown")
    expect(app.page.get_by_role("figure", name="Gantt chart")).to_be_visible()


@pytest.fixture(scope="module")
def reader(new_context, server):
    """One page for all the examples, since loading it costs more than most of them."""
    with new_context() as context:
        app = arrive(context.new_page(), server)
        app.dismiss_dialogs()
        watch_charts(app)
        yield app


@pytest.mark.parametrize("name", sorted(path.stem for path in EXAMPLES.glob("*.yaml")))
def test_no_label_of_an_example_is_cut_or_covered(reader, no_mishaps, name):
    app = reader
    app.open(name)
    found = {"Draw": faults(labels(app)) + legibility.faults(app)}
    app.button("Solve").click()
    # The first design in which anything flows has labels enough, so a long search is stopped there.
    ended = "[aria-label='Solver status']:not([data-status=running])"
    app.settle()
    app.page.locator(f".link.flowing, {ended}").first.wait_for(state="attached", timeout=300_000)
    app.call("solve.stop")
    assert finish(app) is not None
    for title in tabs(app).all_inner_texts():
        view(app, title)
        written = labels(app)
        # A Sankey diagram of a large plant has its words only once it is zoomed into.
        if (name, title) != ("network-300", "Sankey"):
            assert any(each["layer"] for each in written) == bool(app.page.get_by_role("figure").count())
        found[title] = faults(written) + (legibility.faults(app) if title == "Flowsheet" else [])
    assert not (found := {title: each for title, each in found.items() if each}), str(found)


def test_names_ports_and_options_come_into_sight_as_a_large_drawing_is_zoomed_into(app):
    app.open("network-300")
    first = app.page.locator(".canvas .process").first
    expect(first.locator(".heading")).to_be_hidden()
    expect(first.locator(".port, .chip")).to_have_count(0)
    app.page.get_by_role("tree", name="Decision tree").get_by_text("P0_0", exact=True).click()
    for part in (".heading", ".port-out", ".chip"):
        expect(first.locator(part).first).to_be_visible()


def test_every_row_of_a_long_decision_tree_is_reached_by_wheel_and_by_keys(app):
    names = [f"Step {number}" for number in range(120)]
    places = {name: {"x": 200 * (at % 12), "y": 100 * (at // 12)} for at, name in enumerate(names)}
    app.open({"processes": dict.fromkeys(names, {}), "layout": {"items": places}})
    tree = app.page.get_by_role("tree", name="Decision tree")
    first, last = (tree.get_by_role("treeitem", name=names[at], exact=True) for at in (0, -1))
    first.click()
    expect(last).to_have_count(0)
    app.page.mouse.wheel(0, 5000)
    expect(last).to_be_in_viewport(ratio=0.99)
    expect(last).to_have_attribute("aria-posinset", "120")
    app.press("ArrowDown")
    expect(tree.get_by_role("treeitem", selected=True)).to_be_in_viewport(ratio=0.99)
    app.press("End")
    expect(last).to_be_in_viewport(ratio=0.99)
    app.call("remove", paths=[["processes", name] for name in names[2:]])
    expect(tree.get_by_role("treeitem")).to_have_count(2)
    expect(first).to_be_in_viewport(ratio=0.99)
