import pytest
from pyomo.environ import TransformationFactory

from designer.design.problems import DesignError
from designer.engines.dispatch import run
from designer.methods.driver import Recipe, reformulation, run_method
from designer.program.from_pyomo import PyomoReader
from designer.program.outcome import Control
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare
from designer.solving.settings import Settings
from tests.methods.cases import design_of, example, program_of

FAR_APART = """
variables: {x: {max: 100}}
choices: {c: {options: {near: {equations: [x <= 1]}, far: {equations: [x >= 5], cost: {fixed: 1}}}}}
goal: {maximize: x - cost}
"""


def relaxation(name, *recipe):
    return run_method(program_of(name), Recipe(*recipe), Control(), relax=True)


@pytest.mark.parametrize(("method", "transformation"), [("hull", "gdp.hull"), ("big-m", "gdp.bigm")])
@pytest.mark.parametrize("name", ["strip-packing", "two-reactors", "process-selection"])
def test_single_level_relaxations_equal_those_of_pyomo(name, method, transformation):
    prepared = prepare(example(name))
    model = prepared.pyomo_model()
    TransformationFactory(transformation).apply_to(model)
    theirs = PyomoReader(model).program
    assert relaxation(name, method).objective == pytest.approx(run(theirs.relaxed()).objective, rel=1e-4)


def test_the_batch_plants_nested_hull_is_within_a_tenth_and_makes_no_copies():
    program = program_of("batch-plant")
    assert len(reformulation(program, Recipe("hull"), Control()).flat.names) == len(program.names)
    nested = relaxation("batch-plant", "hull").objective
    assert 2088.339 < nested < 1.1 * 2088.339
    assert relaxation("batch-plant", "hull", "single-level").objective > 2 * nested


def test_the_perspective_gives_the_convex_hull_of_two_discs():
    design = design_of("""
variables: {x: {min: -9, max: 9}, y: {min: -9, max: 9}}
equations: [x = 2]
choices:
  disc:
    options:
      left: {equations: [x ^ 2 + y ^ 2 <= 1]}
      right: {equations: [(x - 4) ^ 2 + y ^ 2 <= 1]}
goal: {maximize: y}""")
    program = prepare(design).reader.program
    assert run_method(program, Recipe("hull"), Control(), relax=True).objective == pytest.approx(1, abs=2e-3)
    assert run_method(program, Recipe("big-m"), Control(), relax=True).objective > 5


def test_a_convex_hull_relaxation_is_proved():
    outcome = relaxation("expansion-planning", "hull")
    assert (outcome.status, outcome.objective) == ("optimal", pytest.approx(-97567.5, rel=1e-4))


def test_tight_m_maximises_where_intervals_are_loose():
    design = design_of("""
variables: {x: {max: 4}}
choices: {c: {options: {low: {equations: [x * (4 - x) <= 1]}, any: {}}}}
goal: {maximize: x}""")
    program = prepare(design).program

    def m_of(method):
        (row,) = (row for row in reformulation(program, Recipe(method), Control()).flat.rows if row.formula)
        return row.linear[program.disjunctions[0].terms[0].indicator]

    assert (m_of("big-m"), m_of("tight-m")) == (15, pytest.approx(3, abs=1e-3))


def test_a_small_m_is_warned_of_and_proves_nothing():
    result = run_method(prepare(design_of(FAR_APART)).program, Recipe("big-m", big_m=10), Control())
    assert (result.status, result.objective, result.bound) == ("feasible", pytest.approx(10), None)
    assert (
        "M = 10 is too small: choices.c.options.near.equations.0 can be exceeded by up to 99"
        in result.notes[0]
    )


def test_a_small_m_does_not_prove_infeasibility():
    result = solve_here(design_of(FAR_APART), Settings(method="big-m", big_m=1))
    assert result.status == "no_solution"


@pytest.mark.parametrize("m", [99, 1e6, 1e9])
def test_a_large_enough_m_gives_the_optimum(m):
    assert solve_here(design_of(FAR_APART), Settings(method="big-m", big_m=m)).objective == pytest.approx(99)
    result = solve_here(example("strip-packing"), Settings(method="big-m", big_m=m))
    assert (result.status, result.objective) == ("optimal", pytest.approx(15))


def test_an_absurd_m_is_refused():
    with pytest.raises(DesignError, match="cannot be trusted"):
        solve_here(design_of(FAR_APART), Settings(method="big-m", big_m=1e20))


def test_cuts_raise_the_bound_from_big_m_towards_the_hull():
    outcome = relaxation("strip-packing", "cutting-planes")
    bounds = [step["bound"] for step in outcome.trace["iterations"]]
    assert bounds[0] == pytest.approx(relaxation("strip-packing", "big-m").objective)
    assert all(earlier <= later + 1e-7 for earlier, later in zip(bounds, bounds[1:], strict=False))
    assert 7.5 < outcome.objective <= relaxation("strip-packing", "hull").objective + 1e-6
