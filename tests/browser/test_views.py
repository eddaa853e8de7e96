from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.solving import solve


def cell(app, row, column):
    return app.page.locator(f"[aria-rowindex='{row + 2}']").get_by_role("gridcell").nth(column)


def paste(app, text):
    app.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    app.press("Control+v")


def test_tables_take_typing_and_pastes_and_stay_in_step(app):
    app.open("expansion-planning")
    inspector, keyboard = Inspector(app), app.page.keyboard
    app.tab("Tables")
    before = app.design["materials"]
    cell(app, 0, 1).click()
    paste(app, "1.750,5\t\t6\r\n6900\t\t7\r\n")
    assert [app.design["materials"][name]["buy"] for name in "AB"] == [
        {"price": 1750.5, "max": 6},
        {"price": 6900, "max": 7},
    ]
    expect(inspector.field("Buy price")).to_have_value("1750.5")
    app.press("Control+z")
    assert app.design["materials"] == before

    keyboard.type("dear\n")
    expect(app.page.get_by_role("alert")).to_contain_text("dear")
    expect(cell(app, 0, 1).get_by_role("textbox")).to_have_value("dear")
    app.press("Escape")
    keyboard.type("11\n22\n")
    app.press("ArrowUp")
    app.press("Shift+ArrowUp")
    app.press("Control+c")
    assert app.page.evaluate("navigator.clipboard.readText()") == "11\n22"
    inspector.fill("Buy price", 33)
    expect(cell(app, 1, 1)).to_have_text("33")

    cell(app, 3, 0).click()
    keyboard.type("=1+1")
    app.press("Tab")
    keyboard.type("4\n")
    assert app.design["materials"]["=1+1"] == {"buy": {"price": 4}}
    cell(app, 3, 0).click()
    app.press("Delete")
    cell(app, 0, 0).dblclick()
    keyboard.type("mine\n")
    assert list(app.design["materials"]) == ["Amine", "B", "C"]

    app.tab("Options")
    cell(app, 0, 0).click()
    paste(app, "Option\tChoice\tProcess\tFixed cost\nsteel\twall\tP1\t5\nglass\twall\tP1\t8\n")
    assert app.design["processes"]["P1"]["choices"]["wall"]["options"]["glass"] == {"cost": {"fixed": 8}}
    app.tab("By period")
    cell(app, 1, 1).click()
    paste(app, "12\n13\n")
    assert app.design["materials"]["Amine"]["buy"]["price"][:4] == [11, 12, 13, 11]
    app.tab("Canvas")
    expect(app.node("Amine")).to_be_visible()


def test_rules_are_built_by_pointing_or_typed_with_help(app):
    app.open("""
materials: {Feed: {buy: {max: 1}}}
processes: {Hot wash: {inputs: {Feed: 1}}, Dry: {inputs: {Feed: 1}}, Mill: {inputs: {Feed: 1}}}
""")
    app.tab("Rules")
    app.select("Hot wash")
    app.select("Dry")
    app.button("Add rule").click()
    app.context_menu("Mill", "Start a rule", "At most one of these")
    app.page.get_by_label("Pick for: At most one of these").select_option(label="Dry")
    app.button("Add rule").click()

    rules = app.page.get_by_role("region", name="Rules of the design")
    expect(rules.get_by_label("Rule 2", exact=True)).to_be_visible()
    box = rules.get_by_label("New rule")
    box.press_sequentially("Mill or wa")
    rules.get_by_role("option", name="Hot wash").click()
    box.press_sequentially(" or Drey\n")
    expect(rules.locator("mark")).to_have_text("Drey")
    assert app.design["rules"] == ["`Hot wash` => Dry", "atmost(1, Mill, Dry)"]
    box.press("Backspace")
    box.press("Backspace")
    app.press("Enter")
    app.press("Enter")
    app.button("Remove rule 1").click()
    assert app.design["rules"] == ["atmost(1, Mill, Dry)", "Mill or `Hot wash` or Dry"]


def test_the_model_and_the_equipment_diagram_follow_the_design(app):
    app.open("kondili")
    inspector = Inspector(app)
    app.context_menu("Heating", "Show in the model")
    model = app.page.get_by_role("document")
    parts = model.get_by_role("region", name="Processes").get_by_role("group")
    expect(parts).to_have_count(1)
    expect(parts.locator(".gdp-term .gdp-term")).to_have_count(2)
    expect(model.get_by_role("region", name="Also appears in").get_by_role("heading", level=4)).to_have_text(
        ["Feed A", "Hot A", "Heater"]
    )
    inspector.set({"Name": "<b>Warm</b>", "Output Hot A ratio": 0.987})
    expect(parts).to_contain_text("0.987")
    expect(parts.locator("mtext").first).to_have_text("<b>Warm</b>")
    app.button("Show the whole model").click()
    expect(parts).to_have_count(5)

    app.tab("Equipment")
    diagram = app.page.get_by_role("group", name="Equipment diagram")
    diagram.get_by_role("button", name="Reactor 2: 1 × 50 kg").click()
    inspector.set({"Units: let the solver choose": True, "Units max": 2, "Cost per unit": 9999})
    expect(diagram.get_by_role("button", name="Reactor 2: 0–2 × 50 kg")).to_be_visible()
    solve(app)
    app.tab("Equipment")
    expect(diagram.get_by_role("button", name="Reactor 2: not installed")).to_be_visible()
    expect(diagram.locator("[data-used=false]", has_text="Feed B to Reactor 2")).to_have_count(1)
    app.tab("All that may be built")
    expect(diagram.locator("[data-used=false]")).to_have_count(0)
