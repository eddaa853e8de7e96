"""Materials in units of their own, wherever numbers are typed or shown."""

import json
import sys
from pathlib import Path

import pytest

from designer.app import grids
from designer.charts.captions import captions
from designer.charts.tables import plain_tables
from designer.cli import main
from designer.design import edits
from designer.design.file import load
from designer.design.problems import DesignError
from designer.exchange.exporting import export
from designer.exchange.importing import import_files
from designer.exchange.tables import listing
from designer.exchange.workbook import design_workbook
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings

FILE = Path(__file__).parents[1] / "design" / "released" / "format-2-units.yaml"
# Two batches of 100 kg: sales, less 10 MWh, 1.8 t of water and the fixed cost.
PROFIT = 800 - 200 - 3.6 - 100


@pytest.fixture(scope="module")
def solved():
    return (design := load(FILE)), solve_here(design, Settings())


def test_tables_of_results_give_each_material_its_unit(solved):
    assert solved[1].objective == pytest.approx(PROFIT)
    tables = plain_tables(*solved)
    streams = [dict(zip(tables["streams"].columns, row, strict=True)) for row in tables["streams"].rows]
    assert {(row["material"], round(row["amount"], 6), row["unit"]) for row in streams} == {
        ("Power", 10, "MWh"),
        ("Water", 1.8, "t"),
        ("Hydrogen", 200, "kg"),
        ("Oxygen", 1.6, "t"),
    }
    assert "Amount" in tables["streams"].headings and "Size (t)" in tables["tanks"].headings


def test_lines_are_as_wide_as_their_share_of_like_amounts(solved):
    said = captions(*solved)
    links = {link.wordings[0]: link.share for link in said["Electrolysis"].links if link.share}
    assert links == pytest.approx({"10 MWh": 1, "1.8 t": 1, "200 kg": 1 / 9, "1.6 t": 8 / 9})
    assert "20 $/MWh" in " ".join(said["Power"].details)


def test_the_report_writes_each_plain_number_with_its_unit(solved, tmp_path):
    export(solved[0], tmp_path / "report.html", result=solved[1])
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "0.008 t/kg" in page and "0.002 $/kg" in page and "bought 10 MWh" in page


def test_a_workbook_gives_back_units_as_they_were_typed():
    design = edits.set_value(load(FILE), "materials.Power.buy.max", [9, "8 GJ", 7, 6, 5, 4, 3])
    design = edits.set_value(design, "materials.Water.buy.max", 3)
    files = [("plant.xlsx", design_workbook(design))]
    assert import_files(files, design).changes == ()
    fresh = import_files(files, None)
    assert (fresh.design.model_dump(), fresh.notes) == (design.model_dump(), ())
    assert fresh.design.to_data()["materials"] == design.to_data()["materials"]


def test_a_table_takes_a_unit_with_its_decimal_mark_or_refuses_it():
    design = grids.paste(load(FILE), "materials", 0, 1, "1.250 $/GWh\n0,5 $/t").design
    assert [design.materials[name].buy.price for name in ("Power", "Water")] == [1.25, 0.5]
    assert listing.rows(design, "materials")[1].cells["buy.price"] == "0,5 $/t"
    with pytest.raises(DesignError, match="row 1, column 'Buy price'.*'60 kg' cannot be converted"):
        grids.type_into(design, "materials", 0, 1, "60 kg")


def test_the_command_line_takes_units(monkeypatch, capsys):
    line = ["sweep", str(FILE), "--json", "--set", "materials.Hydrogen.sell.price=5 $/kg", "--workers", "1"]
    monkeypatch.setattr(sys, "argv", ["designer", *line, "--vary", "tariff=0.02 $/kWh:30 $/MWh:2"])
    with pytest.raises(SystemExit):
        main()
    points = json.loads(capsys.readouterr().out)["points"]
    assert {point["values"]["tariff"]: point["objective"] for point in points} == pytest.approx(
        {20: PROFIT + 200, 30: PROFIT + 100}
    )
