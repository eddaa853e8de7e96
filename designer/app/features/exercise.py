"""Exercises: the student's locks, pins and Check, and the teacher's pointing."""

from typing import Any

from designer.app.commands import command, on_start
from designer.app.workspace import Change, Workspace, same_but_for_layout
from designer.classroom import authoring, pinning
from designer.classroom.checking import CHECK, SETTINGS, own_exercise
from designer.classroom.handout import reference, students_copy
from designer.classroom.locks import Locks, refuse_locked_edits
from designer.classroom.naming import Renamed
from designer.classroom.parts import describe
from designer.classroom.verdict import HEADLINES
from designer.design import file
from designer.design.exercise import Part
from designer.design.schema import Design
from designer.solving.solve import start_solve

_SECONDS = 300.0


@on_start
def follow(workspace: Workspace) -> None:
    def show(change: Change) -> None:
        is_relevant = change.before.exercise is not None or change.after.exercise is not None
        if is_relevant and (change.kind == "open" or not same_but_for_layout(change.before, change.after)):
            workspace.emit("exercise", outline(change.after))

    workspace.guards.append(refuse_locked_edits)
    workspace.on_change(show)
    show(Change("open", workspace.design, workspace.design))


def outline(design: Design) -> dict[str, Any] | None:
    exercise = design.exercise
    if exercise is None:
        return None
    texts = {"task": exercise.task, "hints": exercise.hints}
    if exercise.seal is None:
        return texts | {"reader": "teacher", "rows": authoring.rows(design, exercise)}
    locks = Locks(exercise)
    renamed = Renamed(design, locks)
    questions = [
        {
            "path": part,
            "label": describe(part),
            "answers": list(pinning.answer_pins(design, part)),
            "given": pinning.answer_given(design, part),
            "isDecided": pinning.is_decided(design, part),
        }
        for part in map(renamed.as_drawn, exercise.parts("pin"))
    ]
    locked = [part for part in locks.given if locks.is_locked(part) and _has_room_for_a_badge(part)]
    return texts | {"reader": "student", "locked": locked, "questions": questions}


@command("exercise.answer")
def answer(workspace: Workspace, path: Part, answer: str | None) -> None:
    label = f"{'Pin' if answer else 'Unpin'} {describe(tuple(path))}"
    workspace.edit(label, pinning.with_answer(workspace.design, tuple(path), answer))


@command("exercise.check", background=True)
def check(workspace: Workspace) -> dict[str, Any]:
    attempt = workspace.design
    verdict = workspace.start_job(CHECK, attempt, own_exercise(attempt), time_limit=_SECONDS).result()
    return vars(verdict) | {"headline": HEADLINES[verdict.status], "gap": verdict.gap}


@command("exercise.set_role")
def set_role(workspace: Workspace, paths: list[Part], role: authoring.Role) -> None:
    parts = [tuple(path) for path in paths]
    verb = {"locked": "Lock", "open": "Unlock", "draw": "Leave out"}[role]
    workspace.edit(f"{verb} {_named(parts)}", authoring.with_role(workspace.design, parts, role))


@command("exercise.ask")
def ask(workspace: Workspace, paths: list[Part], asked: bool) -> None:
    parts = [tuple(path) for path in paths]
    label = f"{'Ask' if asked else 'Stop asking'} for a pin on {_named(parts)}"
    workspace.edit(label, authoring.with_question(workspace.design, parts, asked))


@command("exercise.hand_out", background=True)
def hand_out(workspace: Workspace) -> bytes:
    teacher = workspace.design
    job = start_solve(reference(teacher), SETTINGS, launch=workspace.start_job, time_limit=_SECONDS)
    return file.dumps(students_copy(teacher, job.result())).encode()


def _has_room_for_a_badge(part: Part) -> bool:
    return len(part) > 1 and part[-2] != "choices" and (len(part) == 2 or part[0] == "choices")


def _named(parts: list[Part]) -> str:
    return describe(parts[0]) if len(parts) == 1 else f"{len(parts)} parts"
