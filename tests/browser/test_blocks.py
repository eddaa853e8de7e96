import pytest
from playwright.sync_api import expect

from tests.browser import legibility, solving
from tests.design.test_blocks import NESTED, TWO_LINES

PLANT = """
name: Mill
parameters: {most: 10}
materials: {Ore: {buy: {price: 1}}, Mid: {}, Metal: {sell: {price: 6}}}
processes:
  Crush: {inputs: {Ore: 1}, outputs: {Mid: 0.5}, flow: {max: most}}
  Smelt: {inputs: {Mid: 1}, outputs: {Metal: 1}, cost: {fixed: 8}}
"""


def crumbs(app):
    return app.page.get_by_role("navigation", name="Open block")


def enter(app, name):
    app.page.mouse.dblclick(*app.point(name))
    app.settle()


def type_into(app, label, text):
    app.page.get_by_label(label, exact=True).fill(text)
    app.press("Enter")


def test_a_block_is_made_placed_again_and_edited_once(app):
    app.open(PLANT)
    app.select("Crush", "Mid", "Smelt")
    app.press("b")
    app.page.keyboard.insert_text("Line")
    app.press("Enter")
    expect(app.node("Line 1")).to_be_visible()
    expect(app.node("Line 1/Crush")).to_have_count(0)
    app.drag(app.button("Add Line"), (420, 480))
    type_into(app, "Value of most", "20")
    expect(app.node("Line 2")).to_contain_text("most 20")
    assert legibility.faults(app) == []
    assert solving.solve(app) == pytest.approx(12 + 32)

    app.tab("Draw")
    enter(app, "Line 2")
    expect(crumbs(app)).to_contain_text("changes all 2 of Line")
    app.select("Line 2/Smelt")
    type_into(app, "Fixed cost", "25")
    assert legibility.faults(app) == []
    crumbs(app).get_by_role("button", name="Mill").click()
    assert solving.solve(app) == pytest.approx(15)
    expect(app.node("Line 1")).to_contain_text("not used")


def test_drawing_inside_a_nested_block(app):
    app.open(NESTED)
    enter(app, "North")
    enter(app, "North/B")
    expect(crumbs(app)).to_contain_text("DesignNorthB")
    app.add("Process", 300, 560, name="Sieve")
    app.connect("Ore", "North/B/Sieve")
    assert app.design["processes"]["South/A/Sieve"] == {"inputs": {"Ore": 1}}
    app.context_menu("North/B/Mid", "Make it a port")
    expect(app.node("North/Mid")).to_contain_text("joined to")
    app.context_menu("North/Mid", "No longer a port")
    app.select("Ore")
    app.press("Delete")
    app.expect_toast("Leave the block to delete it")
    for level in ("North/B", "North"):
        app.press("Escape")
        app.press("Escape")
        assert app.state("selection") == [["instances", level]]
    expect(crumbs(app)).to_have_count(0)


def test_blocks_as_alternatives_and_written_out(app):
    app.open(TWO_LINES)
    app.select("Small", "Large")
    app.button("Make these alternatives").click()
    app.type_name("size")
    assert solving.solve(app) == pytest.approx(71)
    assert legibility.faults(app) == []
    app.context_menu("Large", "Write it out")
    expect(app.node("Large Mill")).to_be_visible()
    assert solving.solve(app) == pytest.approx(71)


def test_the_library_joining_ports_and_sharing(app, tmp_path):
    app.button("Blocks").click()
    app.drag(app.button("Add Compressor"), (400, 250))
    app.button("Palette").click()
    app.add("Feed", 100, 480, name="Syngas")
    app.connect("Syngas", "Compressor 1")
    app.choose("Join the port Gas in")
    assert list(app.design["materials"]) == ["Gas out", "Power", "Syngas"]
    app.context_menu("Compressor 1", "Rename the block")
    app.page.keyboard.insert_text("Booster")
    app.press("Enter")
    app.button("Keep in the palette").click()
    with app.page.expect_download() as saved:
        app.button("Save as a file").click()
    saved.value.save_as(path := tmp_path / saved.value.suggested_filename)

    app.open("name: Another")
    app.button("Add Booster").click()
    with app.page.expect_file_chooser() as chooser:
        app.button("Place a block from a file…").click()
    chooser.value.set_files(path)
    expect(app.node("Booster 2")).to_be_visible()
    app.open("name: Empty")
    app.button("Add Booster").click(button="right")
    app.choose("Remove from the palette")
    expect(app.button("Add Booster")).to_have_count(0)


def test_a_block_inside_itself_is_refused(app):
    app.open(TWO_LINES)
    enter(app, "Small")
    app.button("Blocks").click()
    app.button("Add Line").click()
    app.expect_toast("The block Line cannot contain itself")


def test_a_problem_inside_a_block_is_shown_where_it_is(app):
    app.open(
        TWO_LINES.replace("{In: {}, Mid: {}", "{In: {}, Mid: {}, Dust: {}").replace(
            "{Out: 0.8}", "{Out: 0.8, Dust: 0.2}"
        )
    )
    expect(app.node("Small").locator(".mark")).to_be_visible()
    app.tab("Problems")
    app.page.get_by_text("Large/Dust").first.click()
    expect(crumbs(app)).to_contain_text("Large")


def test_a_number_becomes_a_parameter_of_the_block(app):
    app.open(TWO_LINES)
    enter(app, "Small")
    app.select("Small/Wet")
    app.button("More for Fixed cost").click()
    app.choose("Make it a parameter of the block")
    assert 8 in app.design["blocks"]["Line"]["parameters"].values()
