"""The comparison of methods, and the shapes that it finds."""

import json
import subprocess
import sys

import pytest

from designer.design.problems import DesignError
from designer.resources import EXAMPLES
from designer.solving.jobs import Watch
from designer.studies.compare.comparison import Plan, compare
from designer.studies.compare.outlines import area_of
from designer.studies.compare.runs import compare_here, offerings
from tests.methods.cases import design_of, example

PUBLISHED_AREAS = {
    ("big-m", "single-level"): 40.0,
    ("tight-m", "nested"): 16.7,
    ("tight-m", "single-level"): 17.3,
    ("tight-m", "flattened"): 26.0,
    ("hull", "nested"): 13.5,
    ("hull", "single-level"): 16.7,
    ("hull", "flattened"): 13.5,
}


def reports(design, methods=("hull",), forms=("nested",), **options):
    found = []
    compare_here(design, Plan(methods=methods, forms=forms, **options), watch=Watch(found.append))
    return found


def pieces(design, *axes):
    regions = reports(design, project=axes, with_regions=True)[0]
    assert regions.is_complete
    return regions.pieces


def test_the_command_gives_the_published_areas():
    arguments = [str(EXAMPLES / "nested-boxes.yaml"), "--json", "--project", "x1", "x2", "--big-m", "100"]
    done = subprocess.run(
        [sys.executable, "-m", "designer", "compare", *arguments], capture_output=True, check=True
    )
    rows = {(row["method"], row["form"]): row for row in json.loads(done.stdout)}
    assert {pair: round(rows[pair]["area"], 1) for pair in PUBLISHED_AREAS} == PUBLISHED_AREAS
    assert len(rows) == 27
    for row in rows.values():
        assert row["relaxation"] >= row["objective"] - 1e-6
        assert (row["objective"], row["binaries"]) == (pytest.approx(12), 4)
        assert min(row["continuous"], row["constraints"], row["seconds"]) > 0


def test_an_unsuitable_pair_gets_its_reason_and_the_others_still_run():
    design = design_of("""
variables: {x: {min: -1, max: 4}}
choices: {c: {options: {a: {equations: [x * ln(x) <= 1]}, b: {equations: [x <= -0.5]}}}}
goal: {minimize: x}""")
    heard = []
    refused, solved = compare(design, methods=["big-m", "auto"], forms="nested", on_trial=heard.append)
    assert heard == [refused, solved]
    assert (refused.status, refused.objective) == ("unsuitable", None)
    assert "choices.c.options.a.equations.0 has no value" in refused.reason
    assert (solved.objective, solved.area) == (pytest.approx(-1), None)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"methods": ["hull"], "big_m": 5}, "Only big-m"),
        ({"methods": ["hul"]}, "not a method"),
        ({"forms": []}, "at least one"),
        ({"project": ("x1", "x1")}, "two different"),
        ({"project": ("x1", "X2")}, "Did you mean 'x2'"),
        ({"basic_steps": [["outr"]]}, "Did you mean 'outer'"),
    ],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(DesignError, match=message):
        compare(example("nested-boxes"), **options)


def test_searches_leave_their_traces():
    tree, approximation = reports(example("eight-process"), ("branch-and-bound", "outer-approximation"))
    assert len(tree.tree) == tree.nodes > 1
    assert all(node["parent"] < number for number, node in enumerate(tree.tree[1:], 1))
    assert "design" in {node["verdict"] for node in tree.tree}
    last = approximation.iterations[-1]
    assert last["best"] == pytest.approx(68.01, rel=2e-4) == last["bound"]
    assert tree.relaxation == pytest.approx(67.73, abs=0.01)


def test_an_infeasible_design_is_called_so():
    design = design_of("""
variables: {x: {max: 4}, y: {}}
equations: [x >= 5]
choices: {c: {options: {a: {equations: [y <= x]}, b: {equations: [y >= x]}}}}""")
    (trial,) = reports(design, project=("x", "y"))
    assert (trial.status, trial.area) == ("infeasible", None)


def test_true_regions_are_the_boxes_by_name():
    found = {name: area_of(outline) for name, outline in pieces(example("nested-boxes"), "x1", "x2")}
    assert found == pytest.approx({"outer.Y1.inner.W1": 1, "outer.Y1.inner.W2": 1, "outer.Y2": 1})


def test_a_nonconvex_region_is_traced_with_its_gap():
    """F X <= 2 cuts the middle out of the line F = 9 - 8 X."""
    spans = [(min(outline)[0], max(outline)[0]) for _, outline in pieces(example("two-reactors"), "X", "F")]
    assert spans == [pytest.approx((0.2, 0.3048), abs=1e-3), pytest.approx((0.8202, 0.95), abs=1e-3)]


def test_whole_numbers_give_separate_regions():
    design = design_of("variables: {n: {max: 2, integer: true}, y: {max: 9}}\nequations: [y <= n + 1]")
    assert sorted(max(outline) for _, outline in pieces(design, "n", "y")) == [(0, 1), (1, 2), (2, 3)]


def test_a_curved_relaxation_has_its_area():
    design = design_of("variables: {x: {min: -2, max: 2}, y: {min: -2, max: 2}}\nequations: [x^2 + y^2 <= 1]")
    assert reports(design, project=("x", "y"))[0].area == pytest.approx(3.1416, rel=0.01)


def test_an_unbounded_projection_has_no_area():
    (trial,) = reports(design_of("variables: {x: {}, y: {max: 1}}"), project=("x", "y"))
    assert trial.area is None and "no limit" in trial.notes[0]


def test_flows_are_offered_as_axes():
    offered = offerings(example("process-selection"), watch=Watch())
    assert offered["variables"] == ["P1.flow", "P2.flow", "P3.flow", "A.bought", "C.sold"]
    assert offered["choices"] == ["P1", "P2", "P3"]
