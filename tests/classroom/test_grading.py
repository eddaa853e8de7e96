import csv
import json
import subprocess
import sys

import pytest

from designer.classroom.grading import check_exercise, grade
from designer.design import edits, file
from designer.design.problems import DesignError
from designer.resources import EXAMPLES

TEACHER = EXAMPLES / "exercises" / "solutions" / "2-choose-a-route.yaml"
DIRECT = {("pins", "route.one_step"): True}


def test_a_folder_is_graded_against_the_teachers_copy(lesson, tmp_path):
    folder, copy = tmp_path / "class", lesson(2).copy
    (folder / "late").mkdir(parents=True)
    best = edits.set_value(copy, ("pins", "route.two_steps.separator.column"), True)
    file.save(best, folder / "=best.yaml")
    file.save(edits.set_values(copy, DIRECT), folder / "late" / "direct.yaml")
    # A forger's own seal is in order, for an exercise with a cheaper reactor.
    cheaper = edits.set_value(lesson(2).teacher, ("processes", "Direct reactor", "cost", "fixed"), 6.2)
    forged = edits.set_values(lesson(file.dumps(cheaper)).copy, DIRECT)
    assert lesson(2).check(forged.to_data()).status == "solved"
    file.save(forged, folder / "forged.yaml")
    (folder / "broken.yaml").write_text("materials: {A: [")
    (folder / "essay.pdf").write_bytes(b"%PDF\x00\xff")
    (folder / ".DS_Store").write_bytes(b"\x00")

    table = tmp_path / "grades.csv"
    command = [sys.executable, "-m", "designer", "grade", TEACHER, folder, "--json", "-o", table]
    ran = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True)

    graded = {row["file"]: row for row in json.loads(ran.stdout)}
    assert {name: row["status"] for name, row in graded.items()} == {
        "=best.yaml": "solved",
        "broken.yaml": "unchecked",
        "essay.pdf": "unchecked",
        "forged.yaml": "altered",
        "late/direct.yaml": "suboptimal",
    }
    assert graded["forged.yaml"]["findings"][0]["path"] == "processes.Direct reactor"
    assert "line 1" in graded["broken.yaml"]["findings"][0]["message"]
    rows = list(csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["file"], row["gap %"]) for row in rows[::4]] == [
        ("'=best.yaml", "0.0"),
        ("late/direct.yaml", "17.16"),
    ]


def test_what_cannot_be_graded_or_checked_is_refused(lesson, tmp_path):
    with pytest.raises(DesignError, match="holds no files"):
        grade(lesson(2).teacher, tmp_path)
    (tmp_path / "a.yaml").touch()
    with pytest.raises(DesignError, match="not an exercise"):
        grade(file.load(EXAMPLES / "kondili.yaml"), tmp_path)
    with pytest.raises(DesignError, match="Only a student's copy"):
        check_exercise(lesson(2).teacher)
