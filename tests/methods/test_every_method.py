"""One suite for every method and form."""

import time

import pytest

from designer.design.problems import DesignError
from designer.methods.catalogue import FORMS, METHODS
from designer.methods.driver import Recipe, run_method
from designer.program.model import MissingBound, Unsuitable
from designer.program.outcome import Control
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare
from designer.solving.settings import Settings
from tests.methods.cases import design_of, example, program_of

TEXTBOOK = [method for method in METHODS if method != "auto"]
OPTIMA = {
    "nested-boxes": (12, "outer.Y2"),
    "two-reactors": (1.0123, "reactor.I"),
    "process-selection": (12.832, "P3"),
    "reactor-separator": (3.91, "reactor.two_step.separator.column"),
    "strip-packing": (15, None),
    "eight-process": (68.0097, "U8"),
    "power-tariff": (27, None),
}
ONE_PROCESS = """
materials: {A: {buy: {price: 1, max: 10}}, B: {sell: {price: 5}}}
processes: {P: {inputs: {A: 1}, outputs: {B: 1}, flow: {min: 1}, cost: {formula: %s}}}
"""


def status_of(name, method):
    is_nonconvex = name in ("two-reactors", "water-network")
    return "feasible" if is_nonconvex and method == "outer-approximation" else "optimal"


def forms_of(name):
    """With no choice inside another, the forms are one and the same program."""
    is_nested = any(term.disjunctions for each in program_of(name).disjunctions for term in each.terms)
    return list(FORMS) if is_nested else ["nested"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", OPTIMA)
def test_every_form_reaches_the_optimum(name, method):
    optimum, decision = OPTIMA[name]
    for form in forms_of(name):
        result = solve_here(example(name), Settings(method=method, form=form))
        assert result.status == status_of(name, method)
        assert result.objective == pytest.approx(optimum, rel=2e-4)
        assert decision is None or decision in result.taken


@pytest.mark.parametrize(
    ("name", "method", "optimum"),
    [
        ("kondili", "hull", 2744.375),
        ("kondili", "branch-and-bound", 2744.375),
        ("expansion-planning", "outer-approximation", -95372.9),
        ("water-network", "outer-approximation", 159.358),
    ],
)
def test_larger_cases(name, method, optimum):
    result = solve_here(example(name), Settings(method=method))
    assert (result.status, result.objective) == (status_of(name, method), pytest.approx(optimum, rel=2e-4))


@pytest.mark.parametrize(
    ("formula", "goal", "status", "profit"),
    [
        ("0.4 * flow ^ 2", "profit", "optimal", 10),
        ("0.4 * flow * flow", "cost", "optimal", -10),
        ("20 / flow", "profit", "optimal", 38),
        ("sqrt(10 * flow)", "profit", "feasible", 30),
        ("sqrt(10 * flow)", "cost", "feasible", -30),
    ],
)
def test_outer_approximation_claims_an_optimum_only_where_the_design_is_convex(formula, goal, status, profit):
    result = solve_here(
        design_of(f"goal: {goal}\n" + ONE_PROCESS % formula), Settings(method="outer-approximation")
    )
    assert (result.status, result.objective) == (status, pytest.approx(profit, rel=2e-4))
    assert any("cost.formula is not convex" in note for note in result.notes) == (status == "feasible")


@pytest.mark.parametrize("method", ["big-m", "tight-m", "multiple-m", "p-split", "cutting-planes"])
def test_a_formula_needs_a_value_only_within_its_own_options_bounds(method):
    for formula, profit in (
        ("20 / flow", 38),
        ("log10(flow)", 39),
        ("sqrt(flow - 1)", 37),
        ("50 / sqrt(flow) + 30", 0),
    ):
        result = solve_here(design_of(ONE_PROCESS % formula), Settings(method=method))
        assert (result.status, result.objective) == ("optimal", pytest.approx(profit, rel=2e-4))
    at_a_pole = "variables: {x: {max: 3}}\nchoices: {c: {options: {a: {equations: [x * ln(x) <= 1]}, b: {}}}}"
    with pytest.raises(DesignError, match="has no value"):
        solve_here(design_of(at_a_pole), Settings(method=method))


@pytest.mark.parametrize("method", TEXTBOOK)
def test_a_design_with_no_choice_is_solved(method):
    design = design_of("variables: {x: {max: 4}}\nequations: [x ^ 2 <= 9]\ngoal: {maximize: x}")
    assert solve_here(design, Settings(method=method)).objective == pytest.approx(3, rel=1e-4)
    assert solve_here(design_of(""), Settings(method=method)).objective == 0


@pytest.mark.parametrize("method", TEXTBOOK)
def test_an_unbounded_goal_is_told(method):
    design = design_of("""
variables: {x: {max: 4}, free: {}}
choices: {c: {options: {a: {equations: [x <= 1]}, b: {equations: [x >= 3]}}}}
goal: {maximize: x + free}""")
    assert solve_here(design, Settings(method=method)).status == "unbounded"


@pytest.mark.parametrize("method", TEXTBOOK)
def test_a_missing_bound_is_named_and_never_invented(method):
    design = design_of("""
variables: {x: {}}
choices: {c: {options: {a: {equations: [x <= 1]}, b: {equations: [x >= 3]}}}}
goal: {minimize: x}""")
    prepared = prepare(design)
    with pytest.raises(MissingBound) as caught:
        run_method(prepared.program, Recipe(method), Control())
    assert (caught.value.column, caught.value.side) == (prepared.column_of("x"), "upper")


@pytest.mark.parametrize("method", TEXTBOOK)
@pytest.mark.parametrize(
    "control", [Control(stop_requested=lambda: True), Control(deadline=time.monotonic())]
)
def test_nothing_is_claimed_once_time_is_up(method, control):
    assert run_method(program_of("eight-process"), Recipe(method), control).status == "no_solution"


@pytest.mark.parametrize("method", ["cutting-planes", "branch-and-bound", "outer-approximation"])
def test_progress_is_reported_and_every_bound_is_valid(method):
    solutions, bounds, program = [], [], program_of("eight-process")
    run_method(program, Recipe(method), Control(on_solution=solutions.append, on_bound=bounds.append))
    assert program.objective_at(solutions[-1]) == pytest.approx(68.01, rel=2e-4)
    assert bounds and max(bounds) <= 68.0098


def test_m_is_refused_where_it_would_be_ignored():
    with pytest.raises(DesignError, match="hull takes no M"):
        solve_here(example("nested-boxes"), Settings(method="hull", big_m=100))


@pytest.mark.parametrize(
    ("recipe", "reason"),
    [
        (Recipe("hull", "flattened"), "stops at 2,000"),
        (Recipe("branch-and-bound"), "would not finish"),
        (Recipe("hull", basic_steps=(("P1", "P2", "P3", "P4", "P5", "R1", "R2"),)), "inner terms"),
    ],
)
def test_what_is_too_large_is_refused(recipe, reason):
    with pytest.raises(Unsuitable, match=reason):
        run_method(program_of("batch-plant"), recipe, Control())
