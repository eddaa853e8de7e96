from playwright.sync_api import expect

from tests.browser.inspecting import Inspector
from tests.browser.solving import solve, status

PLANT = """
units: {amount: t, money: $, time: h}
materials: {Feed: {buy: {price: 1, max: 10}}, Hot product: {sell: {price: 3}}}
processes: {Reactor: {inputs: {Feed: 1}, outputs: {Hot product: 0.5}}}
"""


def test_a_refused_entry_that_is_left_behind_is_announced(app):
    app.open("materials: {Ore: {buy: {max: 5}}, Metal: {}}")
    app.select("Ore")
    app.page.get_by_label("Buy amount max", exact=True).fill("2,000")
    app.select("Metal")
    app.expect_toast("stays as it was. '2,000' may mean 2 or 2000")


def test_settings_are_typed_refused_with_a_reason_and_undone(app):
    app.open(PLANT)
    inspector = Inspector(app)
    inspector.click("Parameters")
    inspector.create("Add parameter", "quote")
    inspector.fill("Value", "1,5")
    inspector.click("Design")
    inspector.set({"Kind of time": ("Plan by periods",), "Periods": 3, "Discount rate": "8%"})
    assert app.design["time"] == {"periods": 3, "discount": 0.08}
    app.press("Control+z")
    assert app.design["time"] == {"periods": 3}

    app.select("Feed")
    inspector.fill("Buy price", "2 * qoute")
    expect(inspector.pane.get_by_role("alert")).to_contain_text("Did you mean 'quote'?")
    expect(inspector.field("Buy price")).to_have_value("2 * qoute")
    app.select("Reactor")
    app.expect_toast("Not changed")
    inspector.field("Fixed cost").fill("7")
    app.select("Feed")
    assert app.design["processes"]["Reactor"]["cost"] == {"fixed": 7}
    inspector.fill("Buy price", "2 * quote")
    expect(inspector.pane).to_contain_text("= 3 $/t")
    inspector.field("Buy amount max").select_text()
    app.page.evaluate("navigator.clipboard.writeText('4\\n5,5\\n6\\n')")
    app.press("Control+v")
    app.press("Tab")
    assert app.design["materials"]["Feed"]["buy"] == {"price": "2 * quote", "max": [4, 5.5, 6]}

    inspector.set({"Name": "<b>Ore</b>", "Stored in a tank": True, "Tank size: let the solver choose": True})
    inspector.fill("Tank size max", 9)
    assert app.design["materials"]["<b>Ore</b>"]["storage"] == {"size": {"min": 0, "max": 9}}
    inspector.field("Tank size: let the solver choose").click()
    expect(inspector.field("Tank size")).to_have_value("9")
    inspector.set({"Can be bought": False})
    assert app.design["materials"]["<b>Ore</b>"] == {"storage": {"size": 9}}
    app.press("Control+z")
    expect(inspector.field("Buy amount max")).to_have_value("4; 5.5; 6")
    inspector.more("Buy price", "Values by period")
    expect(app.page.get_by_role("columnheader", name="<b>Ore</b>: buy price")).to_be_visible()

    inspector.click("Delete")
    app.page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    assert list(app.design["materials"]) == ["Hot product"]
    expect(inspector.field("Kind of time")).to_be_visible()


def test_nothing_is_solved_while_a_box_shows_what_the_design_does_not_hold(app):
    app.open(PLANT)
    inspector = Inspector(app)
    app.select("Feed")
    inspector.fill("Buy amount min", 15)
    app.button("Solve").click()
    app.expect_toast("Not started, as “Buy amount min” was refused")
    expect(status(app)).to_have_count(0)
    expect(inspector.field("Buy amount min")).to_be_focused()

    inspector.fill("Buy amount max", 20)
    expect(inspector.pane.get_by_role("alert")).to_have_count(0)
    assert app.design["materials"]["Feed"]["buy"] == {"price": 1, "min": 15, "max": 20}
    expect(app.node("Feed")).to_contain_text("buy 15–20 t at 1 $/t")
    inspector.field("Buy price").fill("2")
    assert solve(app) == -7.5
    expect(inspector.pane.get_by_role("region", name="In the answer")).to_contain_text("Buy 15 t")


def test_choices_nest_and_equations_complete_their_names(app):
    app.open(PLANT)
    inspector = Inspector(app)
    app.select("Reactor")
    inspector.create("Add choice", "catalyst")
    inspector.create("Add option", "zeolite")
    inspector.fill("Output Hot product ratio", 0.9)
    inspector.create("Add choice", "grade")
    inspector.click("Open Option 2")
    crumbs = inspector.pane.get_by_role("navigation", name="Breadcrumbs").get_by_role("button")
    expect(crumbs).to_have_text(["Design", "Reactor", "catalyst", "zeolite", "grade"])

    inspector.click("Equations")
    box = inspector.field("New equation")
    box.press_sequentially("out.h")
    expect(inspector.pane.get_by_role("option")).to_contain_text(["out.`Hot product`"])
    app.press("Enter")
    box.press_sequentially(" <= flwo ")
    expect(inspector.pane.locator("mark")).to_have_text("flwo")
    expect(inspector.pane.get_by_role("alert")).to_contain_text("Did you mean 'flow'?")
    for _ in "wo ":
        box.press("Backspace")
    app.press("Tab")
    app.press("Enter")
    inspector.field("New equation").press_sequentially("if flow >= 2 then\nflow >= 3\nend\n")

    zeolite = app.design["processes"]["Reactor"]["choices"]["catalyst"]["options"]["zeolite"]
    assert zeolite["outputs"] == {"Hot product": 0.9}
    assert zeolite["choices"]["grade"]["options"]["Option 2"]["equations"] == [
        "out.`Hot product` <= flow",
        "if flow >= 2 then\nflow >= 3\nend",
    ]
    inspector.click("catalyst")
    inspector.click("Remove Option 1")
    assert list(app.design["processes"]["Reactor"]["choices"]["catalyst"]["options"]) == [
        "Option 2",
        "zeolite",
    ]


def test_a_schedule_gets_utilities_cleaning_downtime_and_orders(app):
    app.open("kondili")
    inspector = Inspector(app)
    inspector.click("Utilities")
    inspector.create("Add utility", "Steam")
    inspector.set({"Unit": "t/h", "Limit": 4})
    app.select("Reaction 1")
    inspector.click("Utilities")
    inspector.add("Add utility", "Steam")
    inspector.fill("Steam per flow", 0.1)
    inspector.click("Open Reactor 2")
    inspector.fill("Duration", 3)
    inspector.click("Open Reactor 2")
    for button in ("Cleaning", "Add changeover", "Downtime", "Add downtime"):
        inspector.click(button)
    inspector.set({"Cleaning time": 1, "Changeover 1 to": ("Reaction 3",), "Changeover 1 time": 2})
    inspector.set({"Downtime 1 start": 4, "Downtime 1 end": 6})
    app.select("Product 1")
    inspector.click("Orders")
    inspector.click("Add order")
    inspector.set({"Order 1 amount": 20, "Order 1 due": 8})

    design = app.design
    assert design["utilities"] == {"Steam": {"unit": "t/h", "limit": 4}}
    assert design["processes"]["Reaction 1"]["uses"] == {"Steam": {"fixed": 1, "per_flow": 0.1}}
    assert design["processes"]["Reaction 1"]["equipment"] == {"Reactor 1": {}, "Reactor 2": {"duration": 3}}
    assert design["equipment"]["Reactor 2"] == {
        "size": 50,
        "cleaning": 1,
        "changeovers": [{"from": "Reaction 1", "to": "Reaction 3", "time": 2}],
        "downtime": [{"start": 4, "end": 6}],
    }
    assert design["materials"]["Product 1"]["orders"] == [{"amount": 20, "due": 8}]


def test_each_problem_is_badged_and_leads_to_its_item(app):
    app.open("""
time: {horizon: 4}
materials: {Feed: {buy: {}}, Lost: {}, Tar: {}, Gold: {sell: {price: 9}}}
equipment: {Pot: {size: 5}}
processes:
  Cook: {inputs: {Feed: 1}, outputs: {Tar: 1}, duration: 9, equipment: Pot}
  Stir: {inputs: {Lost: 1}, duration: 1}
""")
    inspector = Inspector(app)
    app.tab("Problems")
    problems = app.page.get_by_role("list", name="Problems").get_by_role("button")
    for words, item in [
        ("Nothing can make Gold", "Gold"),
        ("Tar has nowhere to go", "Tar"),
        ("No feed reaches Stir", "Stir"),
        ("horizon", "Cook"),
        ("equipment", "Stir"),
    ]:
        problems.filter(has_text=words).click()
        expect(inspector.field("Name")).to_have_value(item)
        expect(app.node(item).get_by_label(words)).to_be_visible()
    inspector.add("Add equipment", "Pot")
    expect(problems.filter(has_text="equipment")).to_have_count(0)
    expect(app.node("Stir").get_by_label("equipment")).to_have_count(0)
