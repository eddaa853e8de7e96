import pytest

from designer.classroom.locks import refuse_locked_edits
from designer.design import edits
from designer.design.problems import DesignError


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        (lambda d: edits.set_value(d, ("materials", "Feed", "buy", "max"), 60), "locks material 'Feed'"),
        (lambda d: edits.rename(d, ("materials", "Crude"), "Raw"), "locks material 'Crude'"),
        (lambda d: edits.remove(d, ("processes", "Flash")), "locks process 'Flash'"),
        (lambda d: edits.set_value(d, ("processes", "New"), {}), "does not ask you to draw process 'New'"),
        (lambda d: edits.set_value(d, ("exercise", "pin"), []), "only in the teacher's copy"),
    ],
)
def test_an_edit_of_a_locked_part_is_refused_with_the_reason(lesson, edit, reason):
    copy, teacher = lesson(2).copy, lesson(2).teacher
    with pytest.raises(DesignError, match=reason):
        refuse_locked_edits(copy, edit(copy))
    refuse_locked_edits(teacher, edit(teacher))


def test_a_student_may_move_annotate_pin_and_draw_but_only_where_asked(lesson):
    copy = lesson(3).copy
    options = ("processes", "Dryer", "choices", "technology", "options")
    for path, value in {
        ("layout", "items", "Milk", "x"): 5,
        ("materials", "Milk", "notes"): "Mine",
        ("materials", "Milk", "buy", "price"): "3 * 100",
        ("pins", "Dryer"): True,
        ("rules",): ["Dryer => Evaporator"],
        (*options, "Option 2"): {},
    }.items():
        refuse_locked_edits(copy, edits.set_value(copy, path, value))
    with pytest.raises(DesignError, match="does not ask you to draw choice 'size' of process 'Evaporator'"):
        refuse_locked_edits(copy, edits.set_value(copy, ("processes", "Evaporator", "choices", "size"), {}))


def test_a_file_that_came_altered_can_be_mended(lesson):
    copy = lesson(2).copy
    altered = edits.set_values(copy, {("materials", "Feed", "buy", "max"): 60, ("goal",): "cost"})
    mended = edits.set_value(altered, ("materials", "Feed", "buy", "max"), 50)
    refuse_locked_edits(altered, mended)
    with pytest.raises(DesignError):
        refuse_locked_edits(mended, altered)
