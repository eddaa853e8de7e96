import pytest

from designer.methods.driver import Recipe, reshape, reshape_with_notes, run_method
from designer.methods.envelopes import Envelope
from designer.methods.picking import pickable
from designer.program.model import Unsuitable
from designer.program.outcome import Control
from tests.methods.cases import program_of


def stepped(name, *steps):
    return reshape_with_notes(program_of(name), Recipe(basic_steps=steps), Control())


def bound_of(program, method="hull", *steps):
    return run_method(program, Recipe(method, basic_steps=steps), Control(), relax=True).objective


@pytest.mark.parametrize(
    "steps", [[("P1", "P2", "P3")], [("P1", "P2"), ("processes.P3", "`P2`")], [("auto",)]]
)
def test_rules_leave_three_of_eight_combinations_and_no_binary_is_added(steps):
    program, notes = stepped("process-selection", *steps)
    assert [len(disjunction.terms) for disjunction in program.disjunctions] == [3]
    assert sum(program.integer) == sum(program_of("process-selection").integer)
    assert "3 of 8 terms remain" in notes[0]


def test_a_step_on_the_envelope_shows_that_the_second_reactor_is_never_taken():
    program, notes = stepped("two-reactors", ("reactor", "equations.0", "goal"))
    assert "choice[reactor,II] can never be taken" in notes[0]
    assert all(row.formula is None for term in program.disjunctions[0].terms for row in term.rows)
    before, after = (
        bound_of(Envelope(each, Control()).linear) for each in (program_of("two-reactors"), program)
    )
    assert before == pytest.approx(1.28, abs=0.01)
    assert 1.0123 < after < 1.1


def test_steps_tighten_the_hull_and_the_cuts():
    program, step = program_of("strip-packing"), ("apart_1_2", "apart_1_3", "apart_2_3", "equations")
    assert bound_of(program, "hull", step) == pytest.approx(15)
    assert bound_of(program, "cutting-planes", step) > bound_of(program) + 1


def test_an_inner_choice_is_opened_with_those_around_it():
    program = reshape(program_of("nested-boxes"), Recipe(basic_steps=(("outer.Y1.inner",),)), Control())
    assert [len(term.disjunctions) for term in program.disjunctions[0].terms] == [0, 0, 0]


@pytest.mark.parametrize("name", ["reactor-separator", "two-reactors", "eight-process"])
def test_every_name_on_offer_can_be_picked(name):
    choices, constraints = pickable(program_of(name))
    assert choices and constraints
    for pick in choices + constraints:
        assert pick in stepped(name, (choices[0], pick))[1][0]


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([("reactr",)], "Did you mean 'reactor'"),
        ([("equations.0",)], "needs a choice"),
        ([("auto",), ("reactor",)], "not both"),
    ],
)
def test_a_wrong_step_is_refused(steps, message):
    with pytest.raises(Unsuitable, match=message):
        stepped("two-reactors", *steps)
