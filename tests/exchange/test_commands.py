import shutil
import sys

import openpyxl
import pytest

from designer.cli import main
from designer.design.file import load
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here


@pytest.fixture
def designer(tmp_path, monkeypatch, capsys):
    """Runs the command beside plant.yaml, and gives its exit status and all that it printed."""
    monkeypatch.chdir(tmp_path)
    shutil.copyfile(EXAMPLES / "reactor-separator.yaml", "plant.yaml")

    def run(line):
        monkeypatch.setattr(sys, "argv", ["designer", *line.split()])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, "".join(capsys.readouterr())

    return run


def test_the_blank_workbook_filled_in_becomes_a_design(designer):
    assert designer("import --blank -o blank.xlsx")[0] == 0
    book = openpyxl.load_workbook("blank.xlsx")
    book["Materials"].append(["Ore", 2, None, 10])
    book["Materials"].append(["Metal", None, None, None, 9])
    book["Processes"].append(["Smelter", None, None, 5])
    book["Streams"].append(["Smelter", None, "in", "Ore", 2])
    book["Streams"].append(["Smelter", None, "out", "Metal", 1])
    book.save("filled.xlsx")
    assert designer("import --blank -o filled.xlsx")[0] == 2
    assert designer("import filled.xlsx -o new.yaml")[0] == 0
    assert solve_here(load("new.yaml")).objective == pytest.approx(5 * 9 - 10 * 2 - 5)


def test_import_previews_and_then_updates_a_design_with_its_comments(designer, tmp_path):
    plant = tmp_path / "plant.yaml"
    plant.write_text(before := "# mine\n" + plant.read_text())
    (tmp_path / "prices.csv").write_text("Material;Buy price\nFeed;0,3\n")
    assert designer("import prices.csv --into plant.yaml --preview") == (
        0,
        "Change Feed, Buy price: 0.2 -> 0.3\n",
    )
    (tmp_path / "bad.csv").write_text("Material,Buy price\nCrude,cheap\n")
    assert designer("import prices.csv bad.csv --into plant.yaml")[0] == 2
    assert plant.read_text() == before
    assert designer("import prices.csv --into plant.yaml")[0] == 0
    assert plant.read_text() == before.replace("price: 0.2,", "price: 0.3,")


def test_export_solves_for_results_and_writes_names_beside_an_nl_file(designer, tmp_path):
    assert designer("export plant.yaml --to xlsx -o out.xlsx")[0] == 0
    assert pytest.approx(3.91) in [row[1] for row in openpyxl.load_workbook("out.xlsx")["Summary"].values]
    assert designer("export plant.yaml --to nl") == (0, "Wrote plant.nl.\n")
    assert "flow(R1)" in (tmp_path / "plant.col").read_text().splitlines()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("export plant.yaml --to lp -o plant.yaml", "end the name in .lp"),
        ("export plant.yaml --to tables -o a.csv", "end the name in .xlsx"),
        ("export plant.yaml -o a.pdf", "no export to .pdf"),
        ("export plant.yaml --to lp -o -", "Name a file"),
        ("export plant.yaml --to csv --unsolved", "use --to tables"),
        ("import a.csv -o a.xlsx", "cannot be saved as .xlsx"),
        ("import a.txt -o a.txt", "not overwritten"),
        ("check a.csv", "designer import"),
        ("check .", "it is a folder"),
        ("sweep plant.yaml --vary x=1,2 --plot nowhere/a.html", "there is no folder nowhere"),
        ("export plant.yaml --to lp -o nowhere/a.lp", "there is no folder nowhere"),
        ("export plant.yaml --to lp -o .", "it is a folder"),
        ("export plant.yaml", "Say what to export to"),
        ("import plant.yaml", "give it after --into"),
        ("import missing.csv", "missing.csv cannot be read"),
    ],
)
def test_a_wrong_command_says_why(designer, line, cause):
    status, printed = designer(line)
    assert status == 2
    assert cause in printed


def test_an_export_of_no_answer_gives_the_warnings_and_the_clash(designer, tmp_path):
    (tmp_path / "a.yaml").write_bytes("materials: {Öl: {sell: {min: 3}, buy: {max: 1}}}".encode("cp1252"))
    status, printed = designer("export a.yaml --to csv --table Summary")
    assert status == 1
    assert "Warning: The file is not UTF-8" in printed
    assert "materials.Öl.sell.min" in (tmp_path / "a.csv").read_text(encoding="utf-8")
