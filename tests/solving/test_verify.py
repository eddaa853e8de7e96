"""The checker must notice each way in which an answer can be wrong."""

from dataclasses import replace
from functools import cache

import pytest

from designer.design.edits import set_value
from designer.design.file import load
from designer.methods import auto
from designer.program.outcome import Control, Outcome
from designer.resources import EXAMPLES
from designer.result import MaterialResult, Result
from designer.solving.incumbent import Incumbent
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare
from designer.solving.verdict import search_to_verdict
from designer.solving.verify import violations
from tests.solving.solved import design_of


@cache
def answer(name):
    design = load(EXAMPLES / f"{name}.yaml")
    return design, solve_here(design)


@pytest.mark.parametrize(
    ("name", "path", "value", "complaint"),
    [
        ("process-selection", ("materials", "A", "buy", "max"), 5, "amount of A to buy"),
        ("process-selection", ("processes", "P1", "outputs", "B"), 0.8, "P1's stream of B"),
        ("process-selection", ("processes", "P3", "flow"), {"max": 2}, "P3's flow"),
        ("process-selection", ("processes", "P2", "required"), True, "P2 must be installed"),
        ("process-selection", ("processes", "P3", "cost", "fixed"), 7, "The objective"),
        ("process-selection", ("rules",), ["not P1"], "rule 'not P1'"),
        ("process-selection", ("materials", "B", "orders"), [{"amount": 1}], "leaves for B's orders"),
        ("kondili", ("materials", "Int AB", "storage", "size"), 1, "Int AB"),
        ("kondili", ("equipment", "Still", "size"), 10, "Still"),
        ("kondili", ("equipment", "Reactor 1", "cleaning"), 1, "too soon after"),
        ("kondili", ("equipment", "Heater", "downtime"), [{"start": 0, "end": 9}], "Heater is down"),
        ("kondili", ("processes", "Heating", "duration"), 2, "does not last"),
        ("expansion-planning", ("processes", "P1", "expansion", "max"), 0.1, "capacity added to P1"),
        ("expansion-planning", ("processes", "P3", "equations"), ["out.B = ln(1 + in.A)"], "equation"),
        ("power-tariff", ("variables", "x", "max"), 1, "x is"),
        ("nested-boxes", ("equations",), ["if x1 >= 5 then\nx2 := 1\nend"], "equation"),
    ],
)
def test_an_answer_fails_a_stricter_design(name, path, value, complaint):
    design, result = answer(name)
    assert violations(design, result) == []
    assert complaint in "\n".join(map(str, violations(set_value(design, path, value), result)))


def test_two_batches_on_one_unit_overlap():
    design, result = answer("kondili")
    batch = next(batch for batch in result.batches if batch.equipment == "Reactor 2" and batch.start == 0)
    moved = tuple(replace(each, equipment="Reactor 1") if each is batch else each for each in result.batches)
    assert "too soon after" in str(violations(design, replace(result, batches=moved))[0])


def test_an_option_without_its_parent_is_refused():
    design, result = answer("nested-boxes")
    orphan = replace(result, decisions=(*result.decisions, ("outer", "Y1", "inner", "W1")))
    assert "outer.Y1.inner has 1 options taken" in str(violations(design, orphan)[0])


@pytest.mark.parametrize("claim", [Outcome("infeasible"), Outcome("no_solution", bound=1.0)])
def test_a_bound_that_a_checked_design_beats_proves_nothing(claim):
    prepared = prepare(answer("process-selection")[0])
    incumbent = Incumbent(prepared, Watch(), 0.0)
    assert incumbent.offer(auto.solve(prepared.narrowed, Control()).values)
    result = search_to_verdict(prepared.narrowed, lambda *_: claim, incumbent, Control())
    assert (result.status, result.bound) == ("feasible", None)


def test_a_solver_s_unsound_design_is_never_shown():
    prepared = prepare(set_value(answer("process-selection")[0], ("materials", "C", "sell", "min"), 1))
    nonsense = Outcome("feasible", [0.0] * len(prepared.declared.names), 99.0)
    for disjunction in prepared.declared.disjunctions:
        nonsense.values[disjunction.terms[1].indicator] = 1.0
    result = search_to_verdict(
        prepared.narrowed, lambda *_: nonsense, Incumbent(prepared, Watch(), 0.0), Control()
    )
    assert (result.status, result.objective) == ("no_solution", None)
    assert "failed the check" in result.notes[0]


@pytest.mark.parametrize(
    ("material", "level", "said"),
    [
        ("{storage: {initial: 5}}", (5, 5, 4, 4), "level of A at time 2"),
        ("{storage: {initial: 5}, sell: {min: [0, 0, 1, 0]}}", (5, 5, 5, 5), "to sell at time 2"),
        ("{storage: {initial: 5}, deliveries: [{amount: 1, at: 2}]}", (5, 5, 5, 5), "level of A at time 2"),
        ("{storage: {initial: 5}, orders: [{amount: 1, due: 2}]}", (5, 5, 5, 5), "orders at time 2"),
    ],
)
def test_a_point_at_which_nothing_is_said_to_happen_is_still_checked(material, level, said):
    design, none = design_of(f"time: {{horizon: 3}}\nmaterials: {{A: {material}}}"), (0.0,) * 4
    flows = MaterialResult(none, none, none, level, 5.0)
    result = Result("feasible", decisions=(("A", "storage"),), times=(0, 1, 2, 3), materials={"A": flows})
    assert said in str(violations(design, result))
