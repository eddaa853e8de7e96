import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.solving import solve


def choose_files(app, *paths):
    with app.page.expect_file_chooser() as chooser:
        app.button("Choose files…").click()
    chooser.value.set_files(paths)


def downloaded(app, folder, gesture):
    with app.page.expect_download() as download:
        gesture()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def test_an_import_shows_its_faults_and_changes_before_it_is_made(app, tmp_path):
    app.open("reactor-separator")
    (table := tmp_path / "prices.csv").write_bytes(
        "Material;Buy max;Supplier\nfeed;1.200;Acme\n<b>Öl</b>;5;\n".encode("cp1252")
    )
    app.menu("File", "Import tables")
    choose_files(app, table)
    dialog = app.page.get_by_role("dialog")
    expect(dialog.get_by_role("alert")).to_contain_text(
        "row 2, column 'Buy max': '1.200' may mean 1.2 or 1200"
    )
    expect(app.button("Import")).to_be_disabled()

    dialog.get_by_role("combobox", name="Decimal mark").select_option(",")
    rows = dialog.locator("tbody tr")
    expect(rows.first.get_by_role("cell")).to_have_text(["Change", "Feed", "Buy max", "10", "1200"])
    expect(rows.last).to_contain_text("Material <b>Öl</b>")
    expect(dialog).to_contain_text("'Supplier'")
    assert app.design["materials"]["Feed"]["buy"]["max"] == 10

    app.button("Import 2 changes").click()
    app.expect_toast("Imported 2 changes")
    assert app.design["materials"]["Feed"]["buy"]["max"] == 1200
    app.press("Control+z")
    assert list(app.design["materials"]) == ["Feed", "Crude", "Product"]


def test_the_blank_workbook_filled_in_replaces_the_design(app, tmp_path):
    app.open("reactor-separator")
    app.menu("File", "Import tables")
    path = downloaded(app, tmp_path, app.button("Get a blank workbook").click)
    book = openpyxl.load_workbook(path)
    book["Materials"].append(["Ore", 2, None, 10, 5])
    book.save(path)
    choose_files(app, path)
    app.page.get_by_role("combobox", name="Use the tables to").select_option("replace")
    app.button("Import 1 change").click()
    app.expect_toast("Imported")
    assert list(app.design["materials"]) == ["Ore"]
    assert solve(app) == pytest.approx(10 * (5 - 2))


def test_exports_download_the_model_and_only_an_answer_that_is_up_to_date(app, tmp_path):
    def exported(label):
        return downloaded(app, tmp_path, lambda: app.menu("File", "Export", label))

    app.open("reactor-separator")
    app.menu("File", "Export", "Results workbook")
    expect(app.page.get_by_role("dialog")).to_contain_text("has not been solved")
    app.button("Cancel").click()
    script = exported("Pyomo script")
    assert script.name == "Reactor and separator.py"
    assert 'with disjunct("two_step"):' in script.read_text()

    solve(app)
    summary = openpyxl.load_workbook(exported("Results workbook"))["Summary"]
    assert pytest.approx(3.91) in [row[1] for row in summary.values]
    assert "3.91" in exported("Report").read_text(encoding="utf-8")
    assert "Crude" in exported("Flowsheet picture").read_text(encoding="utf-8")

    app.call("set_value", path=["materials", "Feed", "buy", "max"], value=5)
    app.button("Export").click()
    app.choose("Results as text")
    expect(app.page.get_by_role("dialog")).to_contain_text("out of date")
