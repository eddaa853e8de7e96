"""The student's copy of an exercise: the teacher's design without its solution, and with a seal."""

from collections.abc import Iterator

from designer.classroom.likeness import likeness
from designer.classroom.parts import (
    RESTRICTIONS,
    Digests,
    describe,
    digest,
    exact_digests,
    lies_in,
    outermost,
)
from designer.classroom.pinning import answers, can_be_pinned
from designer.design import edits
from designer.design.checks import require_solvable
from designer.design.document import from_data
from designer.design.exercise import PART_LISTS, Exercise, Part
from designer.design.hierarchy import decisions
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.syntax import spell
from designer.result import Result


def is_students_copy(design: Design) -> bool:
    return design.exercise is not None and design.exercise.seal is not None


def reference(teacher: Design) -> Design:
    """The design whose optimum is the target. The teacher's pins on what is asked do not narrow it."""
    exercise = _teachers_exercise(teacher)
    if problems := list(_problems(teacher, exercise)):
        raise DesignError(problems)
    data = teacher.to_data()
    data.pop("scenarios", None)
    left_out = [path for path in decisions(teacher).values() if lies_in(path, exercise.parts("draw"))]
    if solution := answers(teacher, [*exercise.parts("pin"), *left_out]):
        del data["pins"]
        if kept := {name: on for name, on in teacher.pins.items() if name not in solution}:
            data["pins"] = kept
    design = from_data(data)
    require_solvable(design)
    return design


def students_copy(teacher: Design, optimum: Result) -> Design:
    """`optimum` is the answer to `reference(teacher)`."""
    if optimum.status != "optimal":
        cause = {"feasible": "not proved optimal in the time allowed", "no_solution": "not solved in time"}
        state = cause.get(optimum.status, optimum.status)
        raise DesignError(f"An exercise needs a proved optimum, and this design is {state}.")
    exercise, whole = _teachers_exercise(teacher), reference(teacher)
    copy = whole
    for part in outermost(exercise.parts("draw")):
        copy = edits.remove(copy, part)
    complete, left = exact_digests(whole), exact_digests(copy)
    given = {
        part: {key: value for key, value in aspects.items() if left[part].get(key) == value}
        for part, aspects in complete.items()
        if part in left
    }
    drawn = {
        part: alike for part, alike in likeness(whole, given).items() if given.get(part) != complete[part]
    }
    seal = {"optimum": float(f"{optimum.objective:.10g}"), "given": _spelled(given), "drawn": _spelled(drawn)}
    data = copy.to_data() | {"exercise": teacher.to_data()["exercise"] | {"seal": seal | {"digest": ""}}}
    data["exercise"].pop("notes", None)
    data["exercise"]["seal"]["digest"] = seal_digest(Exercise.model_validate(data["exercise"]))
    return from_data(data)


def seal_digest(exercise: Exercise) -> str:
    """Shows an edit of the exercise by hand. It is no secret, so grading trusts the teacher's copy alone."""
    seal = exercise.seal
    assert seal is not None
    return digest([seal.optimum, seal.given, seal.drawn, *(exercise.parts(key) for key in PART_LISTS)])


def _spelled(digests: Digests) -> dict[str, dict[str, str]]:
    return {spell(part): aspects for part, aspects in digests.items()}


def _teachers_exercise(design: Design) -> Exercise:
    if design.exercise is None:
        raise DesignError("This design is not an exercise yet: give it a task, and something to draw or pin.")
    if design.exercise.seal is not None:
        raise DesignError("This is a student's copy of the exercise. The teacher's copy is needed.")
    return design.exercise


def _problems(design: Design, exercise: Exercise) -> Iterator[Problem]:
    if not (exercise.draw or exercise.pin):
        message = "The exercise asks for nothing: leave out a part to draw, or ask for a choice to be pinned."
        yield Problem(message, ("exercise",))
    parts = exact_digests(design)
    for key in PART_LISTS:
        for index, part in enumerate(exercise.parts(key)):
            if complaint := _complaint(design, parts, key, part):
                yield Problem(f"The exercise names {describe(part)}, {complaint}.", ("exercise", key, index))


def _complaint(design: Design, parts: Digests, key: str, part: Part) -> str | None:
    if key == "pin":
        return None if can_be_pinned(design, part) else "which is no choice, process, tank or equipment here"
    if part not in parts and part[-1] not in parts.get(part[:-1], {}):
        return "which is neither a part of this design nor a key of one"
    if key == "draw" and lies_in(part, [("time",), ("goal",), ("qualities",), ("pins",)]):
        return "which cannot be left out"
    if key == "draw" and part[0] in (*RESTRICTIONS, "pipes") and not getattr(design, part[0]):
        return "but the design has none"
    return None
