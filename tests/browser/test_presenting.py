from urllib.parse import unquote

from playwright.sync_api import expect

from tests.browser.driver import App
from tests.browser.pictures import take_picture

ROUTES = """
name: Two routes <b>
units: {money: k$}
parameters: {gas price: 2}
materials:
  Gas: {buy: {price: '`gas price`'}}
  Power: {buy: {price: 3.5}}
  Heat: {sell: {min: 10, max: 10}}
processes:
  Boiler: {inputs: {Gas: 1}, outputs: {Heat: 1}, cost: {fixed: 1}}
  Heat pump: {inputs: {Power: 1}, outputs: {Heat: 1}, cost: {fixed: 1}}
goal: cost
"""
SLIDERS = """
sliders:
  gas price: {min: 1, max: 5, step: 1, label: Price of gas}
  materials.Heat.sell.min: {min: 10, max: 20, step: 10, label: Demand}
"""


def is_built(page, name):
    return f'font-weight="bold">{name}<' in unquote(
        page.get_by_alt_text("The best design").get_attribute("src")
    )


def slide_through(app):
    page, cost = app.page, app.page.get_by_role("definition").first
    expect(page.get_by_role("heading", level=1).last).to_have_text("Two routes <b>")
    expect(cost).to_have_text("21 k$")
    assert is_built(page, "Boiler") and not is_built(page, "Heat pump")
    slider = page.get_by_role("slider", name="Price of gas")
    box = slider.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 4, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"], box["y"], steps=6)
    page.mouse.up()
    expect(cost).to_have_text("36 k$")
    assert is_built(page, "Heat pump") and not is_built(page, "Boiler")
    page.get_by_role("slider", name="Demand").press("ArrowRight")
    expect(page.locator("header p[role=status]")).to_contain_text("Cannot be solved")


def test_sliders_change_the_structure_live_and_in_the_exported_page(app, tmp_path):
    app.open(ROUTES + SLIDERS)
    before = app.design
    app.press("p")
    slide_through(app)
    with app.page.expect_download() as saved:
        app.button("Export as one page, with the answers in it").click()
    saved.value.save_as(path := tmp_path / "slides.html")
    app.press("p")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    assert app.design == before

    offline = App(app.page.context.new_page())
    offline.page.goto(path.as_uri())
    slide_through(offline)


def test_the_author_picks_the_sliders(app):
    app.open(ROUTES)
    app.button("Present").click()
    app.page.get_by_label("Add a slider").select_option("gas price")
    expect(app.page.get_by_role("slider")).to_have_count(1)
    expect(app.page.get_by_role("definition").first).to_have_text("21 k$")
    app.page.get_by_label("Start of the slider for gas price").fill("0")
    app.press("Enter")
    app.page.get_by_role("slider").press("Home")
    expect(app.page.get_by_role("definition").first).to_have_text("1 k$")
    app.press("Escape")
    app.select("Boiler")
    app.button("More for Fixed cost").click()
    app.choose("Give it a slider")
    app.select((40, 40))
    app.page.get_by_label("Slider for gas price to", exact=True).fill("9")
    app.press("Enter")
    assert app.design["sliders"] == {
        "gas price": {"min": 0, "max": 9},
        "processes.Boiler.cost.fixed": {"min": 0.5, "max": 2},
    }


def test_a_real_plant_changes_before_the_audience(app):
    app.open("hydrogen")
    app.press("p")
    stage, cost = app.page.get_by_role("dialog"), app.page.get_by_role("definition").first
    expect(cost).to_have_text("72.99 M$")
    before = app.page.get_by_alt_text("The best design").get_attribute("src")
    for _ in range(4):
        app.page.get_by_role("slider").first.press("ArrowRight")
    expect(cost).to_have_text("106.1 M$")
    expect(stage).to_have_attribute("aria-busy", "false")
    assert app.page.get_by_alt_text("The best design").get_attribute("src") != before
    take_picture(app, "presenting")
