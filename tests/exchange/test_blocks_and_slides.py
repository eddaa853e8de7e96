import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import designer
from designer.classroom.locks import refuse_locked_edits
from designer.studies.numbers import written_numbers
from tests.design.test_blocks import NESTED, TWO_LINES

EVERY_KEY = Path(__file__).parents[1] / "design/released/format-2-blocks.yaml"


@pytest.mark.parametrize("text", [NESTED, EVERY_KEY.read_text()], ids=["nested", "every key"])
def test_a_workbook_brings_the_blocks_back(text, tmp_path):
    design = designer.loads(text)
    designer.export(design, tmp_path / "tables.xlsx", to="tables")
    assert designer.import_tables(tmp_path / "tables.xlsx", into=design).design.to_data() == design.to_data()
    again = designer.import_tables(tmp_path / "tables.xlsx").design
    assert (again.instances, again.sliders) == (design.instances, design.sliders)
    assert designer.solve(again).objective == pytest.approx(designer.solve(design).objective)
    assert "/Mill" not in designer.dumps(again)


def test_every_export_names_parts_by_their_path(tmp_path, capsys):
    design = designer.loads(TWO_LINES)
    result = designer.solve(design)
    for suffix in ("py", "tex", "csv", "html"):
        designer.export(design, tmp_path / f"plant.{suffix}", result=result)
        assert "Large/Mill" in (tmp_path / f"plant.{suffix}").read_text()
    runpy.run_path(str(tmp_path / "plant.py"), run_name="__main__")
    assert f"{result.objective:g}" in capsys.readouterr().out


def test_studies_are_offered_no_number_of_a_slider_or_a_diagram():
    offered = written_numbers(designer.load(EVERY_KEY))
    assert ("parameters", "North/B/most") in offered
    assert not {"sliders", "layout", "blocks"} & {path[0] for path in offered}


def test_an_exercise_locks_what_is_in_a_block():
    teacher = designer.loads(TWO_LINES + "exercise: {task: Pin it., pin: ['choices.`Large/finish`']}\n")
    copy = designer.loads(designer.dumps(designer.hand_out(teacher)))
    assert designer.check_exercise(designer.with_pins(copy, {"`Large/finish`.wet": True})).status == "solved"
    with pytest.raises(designer.DesignError, match="locks"):
        refuse_locked_edits(copy, designer.set_value(copy, "blocks.Line.parameters.share", 0.9))


def test_the_command_exports_a_slide_for_each_position(tmp_path):
    page = tmp_path / "slides.html"
    command = [sys.executable, "-m", "designer", "export", EVERY_KEY, "--to", "slides", "-o", page]
    subprocess.run(command, check=True)
    assert page.read_text().count('"status": "optimal"') == len([2, 5, 6, 8])
