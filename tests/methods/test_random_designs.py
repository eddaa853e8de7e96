import math
import os

import pytest

from designer.design.document import from_data
from designer.design.problems import DesignError
from designer.methods.catalogue import FORMS, METHODS
from designer.methods.driver import Recipe, run_method
from designer.program.outcome import Control
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare
from designer.solving.settings import Settings
from tests.methods.random_designs import CURVES, PARTLY_DEFINED, RandomDesign

# MORE_SEEDS=20 runs twenty times as many designs.
SCALE = int(os.environ.get("MORE_SEEDS", "1"))
STEPS = [(("a", "b"),), (("a.o0.c", "b", "equations.0"),), (("a.o0.c.o0.c", "equations.0"),), (("auto",),)]


def assert_agrees(drawn, settings):
    design, optimum = from_data(drawn.data()), drawn.optimum()
    for each in settings:
        result = solve_here(design, each)
        if optimum is None:
            assert result.status == "infeasible", each
        else:
            claims_nothing = any("is not convex" in note for note in result.notes)
            assert result.status == ("feasible" if claims_nothing else "optimal"), each
            assert result.objective == pytest.approx(optimum, rel=2e-4, abs=1e-4), each


@pytest.mark.parametrize("seed", range(8 * SCALE))
def test_every_method_and_form_agrees_with_enumeration(seed):
    settings = [Settings(method=method, form=form) for method in METHODS for form in FORMS]
    settings += [Settings(method=method, basic_steps=STEPS[seed % len(STEPS)]) for method in METHODS]
    assert_agrees(RandomDesign(seed), [*settings, Settings(method="big-m", big_m=1000)])


@pytest.mark.parametrize("seed", range(4 * SCALE))
def test_nonlinear_designs_agree_with_enumeration(seed):
    form, steps = list(FORMS)[seed % len(FORMS)], STEPS[seed % len(STEPS)] if seed % 2 else ()
    settings = [Settings(method=method, form=form, basic_steps=steps) for method in METHODS]
    assert_agrees(RandomDesign(seed, CURVES), settings)


# In 10 an option is left with no point where its formula has a value; in 11 SCIP can fix x at the pole.
@pytest.mark.parametrize("seed", [4, 10, 11])
def test_a_formula_with_no_value_outside_its_option_is_solved_or_refused(seed):
    drawn = RandomDesign(seed, PARTLY_DEFINED)
    drawn.relations = []
    suited = ("auto", "hull", "true-false", "branch-and-bound", "outer-approximation")
    assert_agrees(drawn, [Settings(method=method) for method in suited])
    try:
        assert_agrees(drawn, [Settings(method="tight-m")])
    except DesignError as refusal:
        assert "has no value" in str(refusal)


@pytest.mark.parametrize("seed", range(16 * SCALE))
def test_relaxations_are_ordered_as_the_theory_says(seed):
    drawn = RandomDesign(seed)
    program, sign = prepare(from_data(drawn.data())).program, -1 if drawn.maximize else 1

    def floor(method, form="nested", steps=()):
        outcome = run_method(program, Recipe(method, form, None, steps), Control(), relax=True)
        return math.inf if outcome.status == "infeasible" else sign * outcome.objective

    def assert_rising(*floors):
        assert all(low <= high + 1e-6 for low, high in zip(floors, floors[1:], strict=False)), floors

    optimum = math.inf if (best := drawn.optimum()) is None else sign * best
    for form in FORMS:
        assert_rising(floor("big-m", form), floor("p-split", form), floor("hull", form), optimum)
        assert_rising(floor("big-m", form), floor("tight-m", form), optimum)
        assert_rising(floor("big-m", form), floor("multiple-m", form), optimum)
        assert_rising(floor("big-m", form), floor("cutting-planes", form), floor("hull", form))
    for method in ("hull", "big-m", "tight-m", "multiple-m", "true-false"):
        assert_rising(floor(method, "single-level"), floor(method), optimum)
    assert_rising(floor("hull"), floor("hull", "flattened"))
    for steps in STEPS:
        assert_rising(floor("hull"), floor("hull", steps=steps), optimum)
