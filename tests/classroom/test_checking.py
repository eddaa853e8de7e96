import pytest

from designer.classroom.checking import check_here
from designer.classroom.handout import reference
from designer.design import edits, file
from designer.design.document import from_data
from designer.design.problems import DesignError
from designer.solving.jobs import Watch

PLANT = """
parameters: {price: 10, power: 1.2}
materials:
  Ore: {buy: {price: 1, max: 10}}
  Metal: {sell: {price: price, min: 2}}
processes:
  Small: {inputs: {Ore: 1}, outputs: {Metal: 0.1}, cost: {fixed: 1}}
  Smelter: {inputs: {Ore: 1}, outputs: {Metal: 0.5}, cost: {fixed: 5}}
  Curved:
    inputs: {Ore: 1}
    outputs: {Metal: {}}
    equations: [out.Metal = power * ln(1 + in.Ore)]
    cost: {fixed: 2}
rules: ["atmost(1, Smelter, Curved)"]
"""
PINNING = PLANT + "exercise: {pin: [processes.Smelter, processes.Curved], open: [materials.Ore]}\n"
DRAWING = PLANT + "exercise: {draw: [processes.Curved]}\n"


def changed(data, **settings):
    """Keys are paths, with two underscores between their parts."""
    design = from_data(data)
    return edits.set_values(design, {tuple(key.split("__")): to for key, to in settings.items()}).to_data()


def messages(verdict):
    return " ".join(found.message for found in verdict.findings)


def test_a_worse_pin_is_feasible_and_measured_against_the_optimum(lesson):
    verdict = lesson(2).check(lesson(2).copy.to_data() | {"pins": {"route.one_step": True}})
    assert (verdict.status, verdict.feasible) == ("suboptimal", True)
    assert (verdict.objective, verdict.shortfall, verdict.gap) == pytest.approx((28, 5.8, 5.8 / 33.8))


@pytest.mark.parametrize(
    ("pins", "status"),
    [
        ({"route.two_steps": True}, "unfinished"),
        ({"route.one_step": False, "route.two_steps.separator.flash": False}, "unfinished"),
        ({"route.two_steps": False}, "suboptimal"),
        ({"route.two_steps": True, "route.two_steps.separator.column": True}, "solved"),
    ],
)
def test_the_solver_may_not_make_the_students_choice(lesson, pins, status):
    verdict = lesson(2).check(lesson(2).copy.to_data() | {"pins": pins})
    assert verdict.status == status
    assert (verdict.objective is None) == (status == "unfinished")


def test_an_infeasible_attempt_is_told_what_clashes(lesson):
    verdict = lesson(PINNING).check(
        lesson(PINNING).copy.to_data() | {"pins": {"Smelter": False, "Curved": False}}
    )
    assert (verdict.status, verdict.feasible) == ("infeasible", False)
    assert {("materials", "Metal", "sell", "min"), ("pins", "Smelter")} <= {f.path for f in verdict.findings}


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"materials__Metal__buy": {"max": 1}}, "Material 'Metal' was changed (buy)"),
        ({"materials__Gift": {"storage": {"initial": 5, "final_value": 1}}}, "Material 'Gift' was added"),
        ({"processes__Magic": {"inputs": {"Ore": 1}, "outputs": {"Metal": 9}}}, "Process 'Magic' was added"),
        ({"pipes": [{"from": "Ore", "to": "Metal"}]}, "The pipes were changed"),
        ({"parameters__price": 10.0001}, "Material 'Metal' was changed (sell)"),
        ({"parameters__power": 1.3}, "Process 'Curved' was changed (equations)"),
        ({"rules": []}, "One of the given rules was changed or removed"),
        ({"goal": {"maximize": "profit + 1"}}, "The goal was changed"),
        ({"time": {"periods": 2}}, "The time was changed"),
        ({"exercise__pin": []}, "exercise's own settings were edited"),
        ({"exercise__open": ["materials"]}, "exercise's own settings were edited"),
        ({"exercise__seal__optimum": 1}, "exercise's own settings were edited"),
    ],
)
def test_a_better_number_by_other_means_is_noticed(lesson, settings, said):
    honest = lesson(PINNING).copy.to_data() | {"pins": {"Smelter": True, "Curved": False}}
    assert lesson(PINNING).check(honest).status == "solved"
    verdict = lesson(PINNING).check(changed(honest, **settings))
    assert (verdict.status, verdict.gap) == ("altered", None)
    assert said in messages(verdict)


def test_an_open_part_may_change_but_not_to_beat_the_optimum(lesson):
    honest = lesson(PINNING).copy.to_data() | {"pins": {"Smelter": True, "Curved": False}}
    less = lesson(PINNING).check(changed(honest, materials__Ore__buy__max=8))
    assert less.status == "suboptimal"
    assert less.notes == ("Material 'Ore' was changed (buy). The exercise allows that.",)
    more = lesson(PINNING).check(changed(honest, materials__Ore__buy__max=12))
    assert more.status == "differs"
    assert "beats the task's optimum" in messages(more)


def test_a_drawing_tuned_to_hit_the_optimum_is_noticed(lesson):
    tuned = changed(lesson(1).solution(), processes__Separator__cost={"fixed": 3000 + 20 * 110})
    verdict = lesson(1).check(tuned)
    assert (verdict.status, verdict.shortfall) == ("differs", 0)
    assert messages(verdict) == "Process 'Separator' differs from the task in its cost."


def test_a_drawing_may_use_other_names_and_another_basis(lesson):
    data = lesson(1).copy.to_data()
    data["materials"]["Material 1"] = {"sell": {"price": 200}}
    data["processes"]["Column"] = {
        "inputs": {"Crude": {"ratio": 10, "cost": 20}},
        "outputs": {"Material 1": 1, "Biodiesel": 9},
        "cost": {"fixed": "3 * 1000"},
    }
    assert lesson(1).check(data).status == "solved"
    (finding,) = lesson(1).check(changed(data, processes__Column__cost__fixed=4000)).findings
    assert finding.path == ("processes", "Column")


def test_a_size_that_costs_nothing_may_be_drawn_as_a_limit(lesson):
    assert (
        lesson(4).check(changed(lesson(4).solution(), equipment__Filter__size={"max": 50})).status == "solved"
    )
    assert (
        lesson(4).check(changed(lesson(4).solution(), equipment__Filter__size={"max": 60})).status
        == "differs"
    )


@pytest.mark.parametrize(
    ("equation", "rule", "said"),
    [
        ("ln(in.Ore + 1) = out.Metal / 1.2", "Curved => not Smelter", ""),
        ("out.Metal = ln(1 + in.Ore)", "Curved => not Smelter", "differs from the task in its equations"),
        ("out.Metal = 1.2 * ln(1 + in.Ore)", "not Curved", "The rules are not yet those of the task"),
    ],
)
def test_drawn_equations_and_rules_count_by_their_meaning(lesson, equation, rule, said):
    data = changed(lesson(DRAWING).solution(), processes__Curved__equations=[equation], rules=[rule])
    verdict = lesson(DRAWING).check(data)
    assert verdict.status == ("differs" if said else "solved")
    assert said in messages(verdict)


def test_a_process_left_out_of_an_option_must_be_put_back_in_it(lesson):
    teacher = edits.set_value(lesson(2).teacher, ("exercise",), {"draw": ["processes.Flash"]})
    drawing = lesson(file.dumps(teacher))
    assert drawing.check(drawing.solution()).status == "solved"
    loose = changed(drawing.copy.to_data(), processes__Flash=teacher.to_data()["processes"]["Flash"])
    assert "Option 'flash' of choice 'separator' differs" in messages(drawing.check(loose))


@pytest.mark.parametrize(
    ("exercise", "said"),
    [
        ("{task: Think}", "asks for nothing"),
        ("{draw: [processes.Smelt]}", "process 'Smelt', which is neither a part"),
        ("{pin: [materials.Ore]}", "material 'Ore', which is no choice"),
        ("{draw: [goal]}", "cannot be left out"),
    ],
)
def test_an_exercise_that_makes_no_sense_is_not_handed_out(exercise, said):
    with pytest.raises(DesignError, match=said):
        reference(file.loads(f"{PLANT}exercise: {exercise}"))


def test_an_exercise_needs_an_optimum(lesson):
    with pytest.raises(DesignError, match="this design is infeasible"):
        lesson(DRAWING.replace("min: 2", "min: 200"))


def test_renames_and_deletes_reach_the_teachers_exercise(lesson):
    renamed = edits.rename(lesson(2).teacher, ("choices", "route", "options", "two_steps"), "two steps")
    assert renamed.exercise.pin[1] == "choices.route.options.`two steps`.choices.separator"
    assert edits.remove(lesson(1).teacher, ("materials", "Glycerol")).exercise.draw == (
        "processes.Separator",
    )


def test_pins_on_two_options_of_a_choice_are_a_clash(lesson):
    pins = {"route.one_step": True, "route.two_steps.separator.column": True}
    assert lesson(2).check(lesson(2).copy.to_data() | {"pins": pins}).status == "infeasible"


@pytest.mark.parametrize(
    ("number", "settings", "status"),
    [
        (1, {"processes__Separator__required": True, "materials__Glycerol__sell__max": 100}, "solved"),
        (1, {"processes__Separator__flow__max": 1000}, "solved"),
        (1, {"processes__Separator__flow__max": 100}, "differs"),
        (1, {"processes__Separator__flow__max": 1000, "processes__Separator__cost__fixed": 3010}, "differs"),
        (4, {"equipment__Filter__count": {"max": 1}}, "solved"),
        (5, {"processes__Electrolyser__expansion__max": 30}, "differs"),
    ],
)
def test_a_drawing_may_add_a_limit_that_costs_nothing(lesson, number, settings, status):
    assert lesson(number).check(changed(lesson(number).solution(), **settings)).status == status


def test_a_file_from_another_exercise_is_told_so_first(lesson):
    verdict = check_here(lesson(2).copy, lesson(1).copy.exercise, watch=Watch())
    assert verdict.status == "altered"
    assert "another exercise" in verdict.findings[0].message
