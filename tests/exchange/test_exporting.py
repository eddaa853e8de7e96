import ast
import csv
import io
import json
import re
import shutil
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import highspy
import openpyxl
import pytest

from designer.design.document import from_data
from designer.design.problems import DesignError
from designer.exchange.exporting import export, render
from designer.exchange.importing import import_files
from designer.exchange.kinds import KINDS
from designer.exchange.models.job import model_file
from designer.exchange.slides import slides_file
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings

BOLD, FORMULA, QUOTES = "<b>A</b>", "=1+1", "say \"hi\", '''\nraise SystemExit # \\input{x} 100%"
DESIGN = from_data(
    {
        "name": QUOTES,
        "units": {"amount": BOLD, "money": FORMULA},
        "materials": {BOLD: {"buy": {"price": 1, "max": 10}}, FORMULA: {"sell": {"price": 3}}},
        "processes": {
            QUOTES: {
                "notes": "</script><b>A</b>",
                "inputs": {BOLD: 1},
                "outputs": {FORMULA: 1},
                "choices": {FORMULA: {"options": {QUOTES: {"cost": {"fixed": 2}}, BOLD: {"flow": 4}}}},
            }
        },
    }
)
OPTIMUM = 10 * (3 - 1) - 2


def stays_text_in_python(content, _):
    tree = ast.parse(content)
    literals = {node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)}
    assert {BOLD, FORMULA} <= literals
    assert "SystemExit" not in {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    exec(compile(tree, "model.py", "exec"), script := {"__name__": "model"})
    assert script["solve"]() == ("optimal", pytest.approx(OPTIMUM))


def stays_text_for_highs(content, path):
    path.write_bytes(content)
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(path))
    highs.run()
    assert highs.getObjectiveValue() == pytest.approx(OPTIMUM)


def stays_text_in_nl(content, _):
    lines = [line for line in content.decode("ascii").splitlines() if "SystemExit" in line]
    assert lines and all("SystemExit" not in line.partition("#")[0] for line in lines)


def stays_text_in_latex(content, path):
    assert rb"\input{x}" not in content and rb"100\%" in content
    if shutil.which("pdflatex"):
        path.write_bytes(content)
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", path.name]
        assert subprocess.run(command, cwd=path.parent, capture_output=True, timeout=120).returncode == 0


def stays_text_in_a_workbook(content, _):
    cells = [cell for page in openpyxl.load_workbook(io.BytesIO(content)) for row in page for cell in row]
    assert {BOLD, FORMULA, QUOTES} <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}


def stays_text_in_tables(content, path):
    stays_text_in_a_workbook(content, path)
    assert import_files([("a.xlsx", content)], None).design.model_dump() == DESIGN.model_dump()


def stays_text_in_csv(content, _):
    cells = {cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row}
    assert {BOLD, f"'{FORMULA}", QUOTES} <= cells
    assert not any(cell.startswith("=") for cell in cells)


def stays_text_in_svg(content, _):
    picture = ElementTree.fromstring(content)
    assert BOLD in "".join(picture.itertext())
    assert picture.find(".//{*}b") is None


def stays_text_in_html(content, _):
    texts, parser = [], HTMLParser()
    parser.handle_data = texts.append
    parser.feed(content.decode())
    assert BOLD in texts
    assert BOLD.encode() not in content


def stays_text_in_slides(content, path):
    (slide,) = json.loads(re.search(rb"const slides = (.*);", content)[1])
    stays_text_in_svg(slide["picture"], path)
    assert BOLD.encode() not in content


CHECKS = {
    "pyomo": stays_text_in_python,
    "lp": stays_text_for_highs,
    "mps": stays_text_for_highs,
    "nl": stays_text_in_nl,
    "latex": stays_text_in_latex,
    "xlsx": stays_text_in_a_workbook,
    "tables": stays_text_in_tables,
    "csv": stays_text_in_csv,
    "svg": stays_text_in_svg,
    "html": stays_text_in_html,
    "slides": stays_text_in_slides,
}


@pytest.mark.parametrize("kind", KINDS)
def test_names_stay_text_in_every_export(kind, tmp_path):
    if KINDS[kind].needs == "model":
        content = model_file(DESIGN, kind).content
    elif KINDS[kind].needs == "solves":
        content = slides_file(DESIGN, Settings(), watch=Watch()).content
    else:
        content = render(DESIGN, kind, solve_here(DESIGN))
    CHECKS[kind](content, tmp_path / f"model{KINDS[kind].suffix}")


def test_one_table_makes_a_plain_csv_file(tmp_path):
    export(DESIGN, path := tmp_path / "costs.csv", result=solve_here(DESIGN), table="costs")
    _, *rows = csv.reader(io.StringIO(path.read_text("utf-8-sig")))
    assert sum(float(row[-1]) for row in rows) == pytest.approx(OPTIMUM)


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("old.csv", {}, "Solve the design first"),
        ("old.csv", {"to": "pyomoo"}, "Did you mean 'pyomo'"),
        ("new.svg", {"to": "svg", "table": "costs"}, "only for xlsx and csv"),
        ("new.doc", {}, "Say what to export to"),
        ("missing/new.svg", {}, "cannot be written"),
    ],
)
def test_a_refused_export_leaves_the_folder_as_it_was(tmp_path, name, options, cause):
    (old := tmp_path / "old.csv").write_text("kept")
    with pytest.raises(DesignError, match=cause):
        export(DESIGN, tmp_path / name, **options)
    assert (list(tmp_path.iterdir()), old.read_text()) == ([old], "kept")


def test_the_report_holds_the_data_that_has_no_column():
    design = from_data(
        {
            "time": {"horizon": 9},
            "materials": {"A": {"orders": [{"amount": 31, "due": 6}]}},
            "equipment": {"Vat": {"downtime": [{"start": 4, "end": 5}]}},
            "utilities": {"Steam": {}},
            "processes": {"P": {"duration": 1, "equipment": "Vat", "uses": {"Steam": 2.5}}},
        }
    )
    page = render(design, "html", None).decode()
    assert all(text in page for text in ("amount: 31", "start: 4", "Steam: 2.5"))
