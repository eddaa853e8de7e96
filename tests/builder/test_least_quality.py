"""`sell.quality_min`, through all that its declaration gives it."""

from pathlib import Path

import pytest

from designer import marginal_values, sweep
from designer.app.study_tab.sweepable import choosable_numbers
from designer.design import edits
from designer.design.file import dumps, load, loads
from designer.design.problems import DesignError, dotted
from designer.exchange.exporting import render
from designer.exchange.importing import import_files
from designer.exchange.latex import to_latex
from designer.notation.model import typeset
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.verify import violations
from designer.studies.conflicts.finding import find_conflict
from tests.notation.reading import Reader

PETROL = load(Path(__file__).parents[1] / "design/released/format-2-quality-min.yaml")
LEAST = "materials.Petrol.sell.quality_min.octane"
ANY = edits.set_value(PETROL, LEAST, None)


@pytest.mark.parametrize("method", ["auto", "hull"])
def test_two_thirds_of_the_blend_must_be_the_dear_feed(method):
    result = solve_here(PETROL, Settings(method=method))
    assert (result.status, result.objective) == ("optimal", pytest.approx(36 - 3 - 18, rel=2e-4))
    assert Reader(PETROL, result, typeset(PETROL)).broken() == []


def test_the_checker_and_the_typeset_rows_refuse_a_poorer_blend():
    poorer = solve_here(ANY)
    assert ["octane sold in Petrol" in str(each) for each in violations(PETROL, poorer)] == [True]
    assert Reader(PETROL, poorer, typeset(PETROL)).broken()
    assert to_latex(PETROL) != to_latex(ANY)


def test_it_is_blamed_and_mended():
    changes = {"materials.Petrol.sell.min": 9, "materials.Reformate.buy.max": 3}
    design = edits.with_parameters(PETROL, changes)
    conflict = find_conflict(design, seconds=600, patience=120)
    assert set(map(dotted, conflict.paths)) == {LEAST, *changes}
    (mend,) = [each for each in conflict.mends if dotted(each.target) == LEAST]
    assert mend.advice == "Lower Petrol's least octane of 90 to 80."
    assert solve_here(mend.applied_to(design)).status == "optimal"


def test_it_is_swept_and_has_a_marginal_value():
    assert (LEAST, "sell least octane of Petrol") in [
        (each.key, each.label) for each in choosable_numbers(PETROL)
    ]
    swept = sweep(PETROL, {LEAST: [70, 85]}, workers=1)
    assert [point.result.objective for point in swept.points] == pytest.approx([27, 18], rel=2e-4)
    worth = {
        dotted(each.setting): each.value for each in marginal_values(PETROL, solve_here(PETROL), workers=1)
    }
    assert worth[LEAST] == pytest.approx(-0.6, rel=1e-2)


def test_it_follows_its_quality():
    renamed = edits.rename(PETROL, ("qualities", "octane"), "RON")
    assert renamed.materials["Petrol"].sell.quality_min == {"RON": 90}
    assert "quality_min" not in dumps(edits.remove(PETROL, ("qualities", "octane")))
    with pytest.raises(DesignError, match="'octan', which is not a quality"):
        edits.set_value(PETROL, "materials.Petrol.sell.quality_min.octan", 1)


def test_a_workbook_holds_it():
    imported = import_files([("a.xlsx", render(PETROL, "tables", None))], None).design
    assert (imported.model_dump(), imported.to_data()["format"]) == (PETROL.model_dump(), 2)


def test_a_design_is_in_format_2_only_while_it_uses_something_new():
    older = dumps(ANY)
    assert older.startswith("format: 1\n")
    for text in (older, older.removeprefix("format: 1\n")):
        assert dumps(edits.set_value(loads(text), LEAST, 90)).startswith("format: 2\nname:")
    assert dumps(loads(f"{older}scenarios: {{rich: {{set: {{{LEAST}: 95}}}}}}\n")).startswith("format: 2\n")
