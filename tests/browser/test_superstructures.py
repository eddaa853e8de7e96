import pytest
from playwright.sync_api import expect

from tests.browser import legibility, lettering, solving
from tests.superstructures import published


def open_dialog(app, title):
    app.menu("File", "New from a table")
    app.page.get_by_role("tab", name=title).click()
    return app.page.get_by_role("dialog")


def draw(app, title, settings, tables):
    dialog = open_dialog(app, title)
    assert dialog.locator(".from-table").evaluate("sheet => sheet.scrollWidth <= sheet.clientWidth")
    app.button("Clear the tables").click()
    for label, text in settings.items():
        dialog.get_by_label(label, exact=True).fill(text)
    for table, rows in zip(dialog.get_by_role("table").all(), tables, strict=True):
        app.page.evaluate(
            "text => navigator.clipboard.writeText(text)", "".join("\t".join(row) + "\r\n" for row in rows)
        )
        table.get_by_role("textbox").first.click()
        app.press("Control+v")
    app.button("Draw it").click()
    expect(dialog).to_be_hidden()
    assert legibility.faults(app) == []
    assert smallest_name(app) >= 9


def smallest_name(app):
    """In pixels of the screen."""
    sizes = """names => names.map(name =>
        parseFloat(getComputedStyle(name).fontSize) * name.getBoundingClientRect().height / name.offsetHeight
    )"""
    return min(app.canvas.locator(".part .name").evaluate_all(sizes))


def solve_until(app, objective):
    """A proof may take far longer than the design."""
    app.button("Solve").click()
    expect(solving.status(app)).to_contain_text(objective, timeout=120_000)
    if app.button("Stop").count():
        app.button("Stop").click(timeout=2000)
    return solving.finish(app)


def test_an_exchanger_network_from_its_streams(app):
    lettering.watch_charts(app)
    draw(app, "Exchanger network", *published.EXCHANGERS)
    assert solve_until(app, "106,76") == pytest.approx(106_767, rel=1e-4)
    solving.view(app, "Grid diagram")
    labels = lettering.labels(app)
    assert {"H1", "C2", "443", "Stage 2"} <= {each["text"] for each in labels}
    assert lettering.faults(labels) == []


def test_a_water_network_is_one_bundle_until_it_is_opened_or_solved(app):
    draw(app, "Treatment network", *published.WATER)
    pipes = app.canvas.get_by_role("button", name="Pipe from")
    expect(pipes).to_have_count(0)
    app.select("Feed 1")
    expect(pipes).to_have_count(6)
    app.press("Escape")
    app.canvas.get_by_text("60 pipes").click()
    expect(pipes).to_have_count(60)
    app.button("Bundle the links").click()
    assert solving.solve(app) == pytest.approx(348_337, rel=1e-4)
    solving.view(app, "Flowsheet")
    assert 6 <= pipes.count() <= 20
    assert legibility.faults(app) == []


def test_a_shop_from_its_routes(app):
    draw(app, "Shop", *published.FT06)
    assert solving.solve(app) == 55
    solving.view(app, "Gantt")
    assert len([bar for bar in solving.bars(app) if " on M" in bar["title"]]) == 36


def test_a_mistake_keeps_the_table_and_the_keys_move_through_it(app):
    dialog = open_dialog(app, "Sequence of splits")
    dialog.get_by_label("Amount fed, row 1").fill("lots")
    app.press("Enter")
    expect(dialog.get_by_label("Amount fed, row 2")).to_be_focused()
    app.button("Draw it").click()
    expect(dialog).to_contain_text("In row 1 of Components, Amount fed must be more than 0, not 'lots'.")
    dialog.get_by_label("Amount fed, row 1").fill("45")
    app.button("Draw it").click()
    expect(dialog).to_be_hidden()
    assert len(app.design["processes"]) == 10 and legibility.faults(app) == []
