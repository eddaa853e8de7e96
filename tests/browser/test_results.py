from pathlib import Path

import pytest
from playwright.sync_api import expect

from designer.charts.notebook import result_charts
from designer.design.file import load
from designer.exchange.report import to_html
from designer.solving.pipeline import solve_here
from tests.browser.pictures import take_picture
from tests.browser.solving import PLOT, bars, glyphs, solve, status, tabs, view

MARKUP = Path(__file__).parents[1] / "charts" / "markup.yaml"
TAG = '<img src=x onerror="window.injected=1">'


def point_at(page, chart, x, y):
    """Moves the mouse to a place given in the chart's own coordinates, and gives the tooltip."""
    left, top = page.evaluate(
        f"""([name, x, y]) => {{
            const {{el, frame}} = Bokeh.index.get_one({PLOT});
            el.scrollIntoView();
            const box = el.getBoundingClientRect();
            return [box.x + frame.x_scale.compute(x), box.y + frame.y_scale.compute(y)];
        }}""",
        [chart, x, y],
    )
    page.mouse.move(left, top, steps=4)
    return page.locator(".bk-tooltip-content").locator("visible=true")


def test_the_batch_plant_is_solved_and_shown(app):
    app.open("batch-plant")
    assert solve(app, seconds=300) == pytest.approx(2088.339, rel=2e-4)
    expect(status(app)).to_contain_text("Optimal")
    expect(tabs(app).get_by_text("Schedule")).to_have_attribute("aria-selected", "true")
    view(app, "Schedule")
    take_picture(app, "batch-plant")

    view(app, "Flowsheet")
    for name in ("P1", "P2", "P3", "P4", "P5", "P6"):
        assert ("faded" in app.node(name).get_attribute("class")) == (name in ("P2", "P6"))

    view(app, "Gantt")
    batches = bars(app)
    assert len({batch["top"] for batch in batches}) == 4
    assert all(
        batch["label"].startswith(f"{batch['title']} · T") and batch["label"].endswith(" kg")
        for batch in batches
    )
    expect(point_at(app.page, "Gantt", batches[0]["x"], batches[0]["y"])).to_contain_text("on R1, unit 1")

    view(app, "Tanks")
    assert {level["title"] for level in bars(app)} == {"B", "C"}
    assert len(bars(app)) == 2 * 32


def test_planning_opens_on_capacity_by_period(app):
    app.open("expansion-planning")
    solve(app)
    view(app, "Capacity")
    assert [
        bar["x"] for bar in bars(app) if bar["title"] == "P1" and "Added" in bar["details"]
    ] == pytest.approx([1, 2, 3])

    light = glyphs(app, "fill")
    app.button("Dark theme").click()
    app.page.wait_for_function(f"name => {PLOT}?.background_fill_color === '#1a1f27'", arg="Capacity")
    assert glyphs(app, "fill") != light


def test_every_view_draws_downloads_and_keeps_names_as_text(app):
    app.open(MARKUP)
    assert solve(app) == pytest.approx(16)
    _, *charts, _, streams = tabs(app).all_inner_texts()
    assert len(charts) == 8
    for title in charts:
        view(app, title)
        with app.page.expect_download() as download:
            app.page.get_by_title("Download this picture").click()
        assert download.value.suggested_filename == f"{title}.png"
        assert download.value.path().read_bytes().startswith(b"\x89PNG")
        app.button("Table").click()
        expect(app.page.locator(".result-view tbody tr").first).to_be_visible()

    view(app, "Gantt")
    batch = bars(app)[0]
    assert batch["label"].startswith(f"{TAG} · $$y$$")
    expect(app.page.get_by_role("figure").get_by_text(f"{TAG} · $$y$$")).to_be_visible()
    expect(point_at(app.page, "Gantt", batch["x"], batch["y"])).to_contain_text(f"{TAG}=1+1: $$y$$")
    view(app, streams)
    expect(app.page.get_by_role("cell", name="<b>A</b>").first).to_be_visible()
    assert app.page.evaluate("[window.injected, window.MathJax]") == [None, None]


def test_a_notebook_chart_draws_with_nothing_beside_it(visit, tmp_path):
    design = load(MARKUP)
    notebook = tmp_path / "notebook.html"
    notebook.write_text(result_charts(design, solve_here(design))["gantt"]._repr_html_(), encoding="utf-8")
    frame = visit(notebook.as_uri(), wait=False).page.frames[1]
    frame.wait_for_function("window.Bokeh?.documents[0]?.is_idle")
    assert frame.locator("canvas").first.bounding_box()["width"] > 1000
    assert frame.evaluate("window.injected") is None


def test_the_report_is_live_offline_and_keeps_names_as_text(visit, tmp_path):
    design = load(MARKUP)
    report = tmp_path / "report.html"
    report.write_text(to_html(design, solve_here(design)), encoding="utf-8")
    page = visit(report.as_uri(), wait=False).page
    page.wait_for_function("Bokeh.documents.length === 8 && Bokeh.documents.every(each => each.is_idle)")

    assert page.title() == design.name
    expect(page.get_by_label("Solver status")).to_contain_text("Optimal")
    expect(page.locator("svg text").filter(has_text="<b>A</b>")).to_be_visible()
    expect(page.get_by_role("columnheader", name="Buy max (<i>kg</i>)")).to_be_visible()
    expect(page.get_by_role("cell", name=f"{TAG}.=1+1.$$y$$")).to_be_visible()
    expect(point_at(page, "Gantt", 0.5, 38)).to_contain_text(TAG)
    assert page.evaluate("[window.injected, window.MathJax, document.images.length]") == [None, None, 0]
    assert page.pdf().startswith(b"%PDF")
