import json
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import designer
from designer.resources import EXAMPLES
from tests.studies.plants import TWO_ROUTES

RELEASED = json.loads((Path(__file__).parents[1] / "released/interface-economics.json").read_text())["json"]


def run(command, file, *arguments):
    line = [sys.executable, "-m", "designer", command, str(file), "--workers=1", *map(str, arguments)]
    return subprocess.run(line, cwd=EXAMPLES.parent, capture_output=True, text=True, timeout=300)


def printed(command, *arguments):
    data = json.loads(run(command, *arguments, "--json").stdout)
    assert set(RELEASED[command]) <= set(data)
    return data


@pytest.fixture
def routes(tmp_path):
    (path := tmp_path / "plant.yaml").write_text(TWO_ROUTES)
    return path


def test_pareto_prints_its_points_and_writes_a_workbook(tmp_path):
    book = tmp_path / "front.xlsx"
    data = printed("pareto", EXAMPLES / "power-mix.yaml", "--against=CO2", "--points=2", "-o", book)
    assert [point["objective"] for point in data["points"]] == pytest.approx(
        [3_075_000, 3_225_000, 3_855_000]
    )
    rows = list(openpyxl.load_workbook(book)["Front"].values)
    assert [row[2] for row in rows[1:]] == pytest.approx([62_460, 55_260, 45_180])


def test_hedge_draws_from_a_range_that_is_typed(routes):
    data = printed("hedge", routes, "--uncertain=demand=20:30", "--draws=4", "--set=price=5")
    assert data["taken"] == ["Lean"] and len(data["scenarios"]) == 4
    assert all(
        each["objective"] == pytest.approx(4 * each["set"]["demand"] - 11.5) for each in data["scenarios"]
    )


def test_break_even_and_tornado(routes):
    assert printed("break-even", routes, "Metal", "--set=demand=5")["price"] == pytest.approx(2.8)
    assert printed("tornado", routes, "price", "--change=0.1")["bars"][0]["swing"] == pytest.approx(8)


def test_probabilities_that_do_not_sum_to_1_are_refused(routes):
    routes.write_text(TWO_ROUTES + "scenarios: {A: {probability: 0.5}, B: {probability: 0.4}}")
    done = run("hedge", routes)
    assert done.returncode == 2 and "sum to 0.9" in done.stderr and "Traceback" not in done.stderr


def test_the_report_and_the_workbook_carry_every_study_with_names_as_text(tmp_path):
    name = "=<b>Boom</b>"
    design = designer.set_value(designer.loads(TWO_ROUTES), ("scenarios",), {name: {"set": {"demand": 20}}})
    design = designer.set_value(design, "processes.Lean.cost.capital", 1)
    studies = [
        designer.pareto(design, "capital", 2, workers=1),
        designer.hedge(design, workers=1),
        designer.break_even(design, "Metal", workers=1),
        designer.tornado(design, ["price"], workers=1),
    ]
    result = designer.solve(design)
    for file in ("all.html", "all.xlsx"):
        designer.export(design, tmp_path / file, result=result, studies=studies)
    page, book = (tmp_path / "all.html").read_text(), openpyxl.load_workbook(tmp_path / "all.xlsx")
    assert all(f"<h2>{title}</h2>" in page for title in ("Trade-offs", "Risk", "Break-even", "Sensitivity"))
    assert "<b>Boom" not in page and "&lt;b&gt;Boom" in page
    assert {"Economics", "Capital", "Front", "Scenarios", "What the price pays for", "Sensitivity"} <= set(
        book.sheetnames
    )
    assert (book["Scenarios"]["A2"].value, book["Scenarios"]["A2"].data_type) == (name, "s")
