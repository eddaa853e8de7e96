"""Hands out, checks and grades exercises, each solve in its own process."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from designer.classroom.checking import CHECK, SETTINGS, own_exercise
from designer.classroom.handout import is_students_copy, reference, students_copy
from designer.classroom.verdict import Verdict
from designer.design import file
from designer.design.exercise import Exercise
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.solving.jobs import Job, JobFailed
from designer.solving.settings import Settings
from designer.solving.solve import solve

_MEMORY_LIMIT = 2 * 2**30
_MOST_IN_A_CELL = 5


def hand_out(exercise: Design) -> Design:
    """The student's copy of a teacher's exercise. It is solved once, for the optimum to aim at."""
    return students_copy(exercise, solve(reference(exercise), SETTINGS))


def check_exercise(attempt: Design, *, time_limit: float = 60.0) -> Verdict:
    """What the Check button says of a student's copy."""
    return _judge(attempt, own_exercise(attempt), time_limit)


def grade(
    exercise: Design,
    folder: str | os.PathLike[str],
    *,
    time_limit: float = 60.0,
    on_progress: Callable[[int, int], None] | None = None,
) -> dict[str, Verdict]:
    """A verdict for each file in `folder` and its subfolders, by relative path.

    `exercise` is the teacher's copy, or the student's copy as it was handed out: nothing that a
    handed-in file says about the exercise is trusted.
    `time_limit` is in seconds, for each file. `on_progress` hears how many are done, and of how many.
    """
    Settings(time_limit=time_limit).validate()
    paths = _handed_in(Path(folder))
    trusted = own_exercise(exercise if is_students_copy(exercise) else hand_out(exercise))
    verdicts: dict[str, Verdict] = {}
    pool = ThreadPoolExecutor(min(4, os.cpu_count() or 1))
    try:
        judged = pool.map(lambda path: _judge_file(path, trusted, time_limit), paths.values())
        for name, verdict in zip(paths, judged, strict=True):
            verdicts[name] = verdict
            if on_progress is not None:
                on_progress(len(verdicts), len(paths))
        return verdicts
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def grade_table(verdicts: Mapping[str, Verdict]) -> list[list[Any]]:
    """The headings, and a row for each file."""
    rows: list[list[Any]] = [["file", "status", "feasible", "objective", "optimum", "gap %", "findings"]]
    for name, verdict in verdicts.items():
        feasible = {True: "yes", False: "no", None: None}[verdict.feasible]
        gap = None if verdict.gap is None else round(100 * verdict.gap, 2)
        said = [*(found.message for found in verdict.findings), *verdict.notes]
        more = [f"And {len(said) - _MOST_IN_A_CELL} more."] if len(said) > _MOST_IN_A_CELL else []
        told = " ".join(said[:_MOST_IN_A_CELL] + more)
        rows.append([name, verdict.status, feasible, verdict.objective, verdict.optimum, gap, told])
    return rows


def _handed_in(folder: Path) -> dict[str, Path]:
    if not folder.is_dir():
        raise DesignError(f"{folder} is not a folder.")
    found = {
        path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()
    }
    # An archive from another system may leave names that are not valid text.
    paths = {
        name.encode(errors="backslashreplace").decode(): path
        for name, path in found.items()
        if "/." not in f"/{name}"
    }
    if not paths:
        raise DesignError(f"{folder} holds no files to grade.")
    return paths


def _judge_file(path: Path, exercise: Exercise, time_limit: float) -> Verdict:
    try:
        return _judge(file.load(path), exercise, time_limit)
    except DesignError as error:
        if path.suffix.lower() not in file.DESIGN_SUFFIXES:
            return _unchecked(exercise, Problem("This is not a design file."))
        return _unchecked(exercise, *(replace(found, message=str(found)) for found in error.problems))


def _judge(attempt: Design, exercise: Exercise, time_limit: float) -> Verdict:
    try:
        with Job(CHECK, attempt, exercise, time_limit=time_limit, memory_limit=_MEMORY_LIMIT) as job:
            return job.result()
    except JobFailed as failure:
        return _unchecked(exercise, Problem(str(failure)))


def _unchecked(exercise: Exercise, *problems: Problem) -> Verdict:
    assert exercise.seal is not None
    return Verdict("unchecked", exercise.seal.optimum, findings=problems)
