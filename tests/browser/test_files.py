"""Open, Save, and work that survives a reload, a closed tab and a killed server."""

from pathlib import Path

from playwright.sync_api import expect

from tests.exchange.test_pgraph import studio_file

TYPED = "# Typed by hand\nname: Mill\nmaterials:\n  Grain: {buy: {price: 1}}  # a quote\n"
PRICE = ["materials", "Grain", "buy", "price"]


def dialog(app):
    return app.page.locator("dialog[open]").last


def unsaved(app):
    return app.button("Unsaved changes")


def price(app):
    return app.design["materials"]["Grain"]["buy"]["price"]


def pick(app, keys, path):
    app.press(keys)
    dialog(app).get_by_label("File name").fill(str(path))
    app.press("Enter")


def test_open_edit_save_and_save_as(app, tmp_path):
    (tmp_path / "plants").mkdir()
    mill = tmp_path / "plants" / "mill.yaml"
    mill.write_text(TYPED)
    pick(app, "Control+o", tmp_path)
    app.button("plants").click()
    app.button("mill.yaml").dblclick()
    expect(app.page).to_have_title("Mill – Superstructure Designer")

    app.call("set_value", path=PRICE, value=2)
    expect(unsaved(app)).to_be_visible()
    app.press("Control+z")
    expect(unsaved(app)).to_be_hidden()
    app.press("Control+Shift+z")
    app.press("Control+s")
    expect(unsaved(app)).to_be_hidden()
    assert mill.read_text().startswith(TYPED.replace("price: 1", "price: 2"))

    other = mill.with_name("other.yaml")
    other.write_text("name: Other\n")
    pick(app, "Control+Shift+s", "other")
    expect(dialog(app)).to_contain_text("Replace other.yaml?")
    assert other.read_text() == "name: Other\n"
    app.button("Replace").click()
    app.expect_toast("Saved other.yaml")
    assert other.read_text() == mill.read_text()

    app.menu("File", "New")
    assert "materials" not in app.design
    app.menu("File", "Open recent", "mill.yaml")
    assert price(app) == 2
    with app.page.expect_download() as download:
        app.menu("File", "Download a copy")
    assert Path(download.value.path()).read_text() == mill.read_text()


def test_a_broken_file_lists_its_errors_and_the_open_design_stays(app, tmp_path):
    app.open(TYPED)
    broken = tmp_path / "broken.yaml"
    broken.write_text("materials:\n  <b>A</b>: {bye: {}}\nprocesses:\n  P: {inputs: {B: 1}}\n")
    app.press("Control+o")
    with app.page.expect_file_chooser() as chooser:
        app.button("Upload a copy…").click()
    chooser.value.set_files(broken)
    expect(dialog(app).get_by_role("listitem")).to_contain_text(
        ["Line 2'bye' is not a key of <b>A</b>", "Line 4P takes 'B'"]
    )
    app.button("OK").click()

    broken.write_text("format: 7\n")
    dialog(app).get_by_label("File name").fill(str(broken))
    app.press("Enter")
    expect(dialog(app)).to_contain_text("format 7, from a newer version")
    assert app.design["name"] == "Mill"


def test_two_tabs_do_not_overwrite_each_other(app, visit, server, tmp_path):
    mill = tmp_path / "mill.yaml"
    mill.write_text(TYPED)
    second = visit(server, beside=app)
    second.dismiss_dialogs()
    for tab, value in ((app, 2), (second, 3)):
        pick(tab, "Control+o", mill)
        tab.call("set_value", path=PRICE, value=value)
    app.reload()
    assert (price(app), price(second)) == (2, 3)

    app.press("Control+s")
    second.press("Control+s")
    expect(dialog(second)).to_contain_text("mill.yaml has changed")
    assert "price: 2" in mill.read_text()
    second.button("Open that version").click()
    assert price(second) == 2
    second.button("Go back").click()
    assert price(second) == 3
    second.press("Control+s")
    second.button("Overwrite it").click()
    second.expect_toast("Saved mill.yaml")
    assert "price: 3}}  # a quote" in mill.read_text()


def test_work_survives_a_closed_tab_and_a_killed_server(launch, visit, tmp_path):
    with launch(tmp_path, "--no-browser", "--port", 0) as (url, process):
        first = visit(url)
        first.open(TYPED)
        first.call("set_value", path=PRICE, value=2)
        first.page.goto("about:blank")
        second = visit(url, beside=first)
        first.page.close()
        second.expect_toast("Your unsaved changes are back")
        assert price(second) == 2
        second.call("set_value", path=PRICE, value=3)
        process.kill()
    with launch(tmp_path, "--no-browser", "--port", 0) as (url, _):
        third = visit(url)
        third.page.get_by_role("region", name="Unsaved work").get_by_text("Mill").click()
        assert price(third) == 3
        pick(third, "Control+s", tmp_path / "mill")
        third.expect_toast("Saved mill.yaml")
    assert "price: 3}}  # a quote" in (tmp_path / "mill.yaml").read_text()


def test_a_dropped_pgraph_file_opens_and_says_what_was_left_out(app):
    carried = app.page.evaluate_handle(
        """(text) => {
            const carried = new DataTransfer();
            carried.items.add(new File([text], "plant.pgsx"));
            return carried;
        }""",
        studio_file(more="<Surprise>1</Surprise>"),
    )
    app.page.locator(".shell").dispatch_event("drop", {"dataTransfer": carried})
    expect(dialog(app).get_by_role("listitem").filter(has_text="Surprise")).to_be_visible()
    app.button("OK").click()
    app.press("Control+s")
    expect(dialog(app).get_by_label("File name")).to_have_value("plant.yaml")


def test_on_a_class_server_work_stays_in_the_visitors_own_browser(launch, visit, tmp_path):
    (tmp_path / "mill.yaml").write_text(TYPED)
    with launch(tmp_path / "home", "serve", "--port", 0, "--solvers", 1) as (url, _):
        app = visit(url)
        with app.page.expect_file_chooser() as chooser:
            app.button("Open a file…").click()
        chooser.value.set_files(tmp_path / "mill.yaml")
        expect(app.page).to_have_title("Mill – Superstructure Designer")
        app.call("set_value", path=PRICE, value=2)
        app.reload()
        with app.page.expect_download() as download:
            app.press("Control+s")
        assert "price: 2}}  # a quote" in Path(download.value.path()).read_text()

        app.call("set_value", path=PRICE, value=3)
        app.press("Alt+n")
        app.menu("File", "Starters and examples…")
        expect(app.button("Discard Mill")).to_be_visible()
        assert visit(url).call("files.earlier") == {"drafts": [], "recent": []}
        app.button("Discard Mill").click()
        app.button("Discard").click()
        expect(app.button("Discard Mill")).to_be_hidden()
    assert not (tmp_path / "home").exists()
