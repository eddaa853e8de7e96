import pytest

from designer.classroom import authoring
from designer.classroom.checking import check_here
from designer.classroom.handout import reference, students_copy
from designer.design import edits, file
from designer.resources import EXAMPLES
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here


@pytest.mark.parametrize("name", ["reactor-separator", "process-selection", "nested-boxes"])
def test_any_part_of_a_design_can_be_left_out_and_drawn_again(name):
    design = edits.set_value(file.load(EXAMPLES / f"{name}.yaml"), ("exercise", "task"), "Draw it.")
    optimum = solve_here(design)
    for row in authoring.rows(design, design.exercise):
        copy = students_copy(authoring.with_role(design, [row.path], "draw"), optimum)
        assert file.loads(file.dumps(copy)).exercise == copy.exercise
        untouched, redrawn = (check_here(each, copy.exercise, watch=Watch()) for each in (copy, design))
        assert (untouched.status in ("unfinished", "differs"), redrawn.status) == (True, "solved"), row.label


def test_a_pin_on_a_part_that_is_left_out_does_not_set_the_target():
    design = file.load(EXAMPLES / "reactor-separator.yaml")
    pins = {"S1": True, "reactor.direct": False}
    teacher = edits.set_values(design, {("pins",): pins, ("exercise", "draw"): ["processes.S1"]})
    assert reference(teacher).pins == {"reactor.direct": False}
