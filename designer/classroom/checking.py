"""Judges an attempt at an exercise: its data against the seal, and its answer against the optimum."""

from collections.abc import Iterator
from dataclasses import replace

from designer.classroom.handout import seal_digest
from designer.classroom.likeness import likeness
from designer.classroom.locks import Change, Locks
from designer.classroom.naming import Renamed
from designer.classroom.parts import RESTRICTIONS, Digests, describe, lies_in, outermost, sentence
from designer.classroom.pinning import is_decided
from designer.classroom.verdict import Status, Verdict
from designer.design import checks
from designer.design.exercise import Exercise
from designer.design.messages import listed
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.result import Result
from designer.solving.jobs import Watch
from designer.solving.settings import Settings
from designer.studies.conflicts.explained import Explained, solve_explained

CHECK = f"{__name__}:check_here"
SETTINGS = Settings(gap=1e-6)
TOLERANCE = 1e-4
# The data of a drawn part counts to three digits, so the answer cannot be held to more.
DRAWING_TOLERANCE = 2e-3

_PRECEDENCE: tuple[Status, ...] = ("altered", "unfinished", "differs", "infeasible", "unchecked")
_ASPECTS = {
    "buy": "buying",
    "sell": "selling",
    "flow": "flow limits",
    "processes": "list of processes",
    "required": "setting 'required'",
    "count": "number of units",
    "uses": "use of utilities",
}

Finding = tuple[Status, Problem]


def own_exercise(attempt: Design) -> Exercise:
    if attempt.exercise is None or attempt.exercise.seal is None:
        raise DesignError("Only a student's copy of an exercise can be checked.")
    return attempt.exercise


def check_here(attempt: Design, exercise: Exercise, *, watch: Watch) -> Verdict:
    """Solves in this process. `exercise` is from a student's copy: the attempt's own, or a trusted one."""
    locks = Locks(exercise)
    renamed = Renamed(attempt, locks)
    changes = locks.changes(renamed.design)
    unpinned = [part for part in exercise.parts("pin") if not is_decided(renamed.design, part)]
    breaches = [_breach(change, locks, renamed) for change in changes if not locks.allows(change)]
    drawing = list(_drawing(locks, renamed, [renamed.alike]))
    found = [
        *_tampering(attempt),
        *(_other_exercise(attempt, exercise) if breaches else ()),
        *breaches,
        *drawing,
        *(("unfinished", Problem(f"Still to pin: {describe(p)}.", renamed.as_drawn(p))) for p in unpinned),
    ]
    result = _solved(attempt, found, watch)
    assert exercise.seal is not None
    allowed = [f"{change} The exercise allows that." for change in changes if locks.allows(change)]
    verdict = Verdict(
        "solved",
        exercise.seal.optimum,
        feasible={"infeasible": False, "no_solution": None}.get(result.status, True),
        notes=(*_origin(attempt), *allowed),
    )
    # With a choice left open the solver makes it, and its figure would not be the student's.
    if result.has_design and not unpinned:
        shortfall = _shortfall(attempt, result, exercise, locks)
        verdict = replace(verdict, objective=result.objective, shortfall=shortfall)
    if verdict.shortfall == 0 and drawing:
        unlimited = likeness(renamed.design, locks.given, with_limits=False)
        if not any(_drawing(locks, renamed, [renamed.alike, unlimited])):
            found = [finding for finding in found if finding not in drawing]
            note = "The drawing has a limit that the task does not. It costs nothing here."
            verdict = replace(verdict, notes=(*verdict.notes, note))
    found += _outcome(result, verdict.shortfall)
    statuses = {status for status, _ in found}
    default: Status = "suboptimal" if verdict.shortfall else "solved"
    return replace(
        verdict,
        status=next((status for status in _PRECEDENCE if status in statuses), default),
        # With other data it is another problem, and the optimum is no measure of it.
        shortfall=None if "altered" in statuses else verdict.shortfall,
        findings=tuple(dict.fromkeys(problem for _, problem in found)),
    )


def _tampering(attempt: Design) -> Iterator[Finding]:
    own = attempt.exercise
    if own is not None and own.seal is not None and own.seal.digest != seal_digest(own):
        yield "altered", Problem("The exercise's own settings were edited in the file.", ("exercise",))


def _other_exercise(attempt: Design, exercise: Exercise) -> Iterator[Finding]:
    own = attempt.exercise and attempt.exercise.seal
    if own and exercise.seal and own.given.keys() != exercise.seal.given.keys():
        yield "altered", Problem("The file is from another exercise, or another version of this one.")


def _origin(attempt: Design) -> Iterator[str]:
    """A file that is no student's copy is judged by its parts all the same."""
    if attempt.exercise is None:
        yield "The file does not hold the exercise."
    elif attempt.exercise.seal is None:
        yield "The file is a teacher's copy."


def _breach(change: Change, locks: Locks, renamed: Renamed) -> Finding:
    part = renamed.as_drawn(change.part)
    if change.verb != "added":
        return "altered", Problem(str(change), part)
    if locks.may_be_a_drawing(change):
        advice = "is not in the task. Delete it, or give it the name that the task uses"
        return "differs", Problem(sentence(f"{describe(part)} {advice}"), part)
    return "altered", Problem(sentence(f"{describe(part)} was added, but is not in the task"), part)


def _drawing(locks: Locks, renamed: Renamed, readings: list[Digests]) -> Iterator[Finding]:
    """An aspect is right if it is so in any of the `readings` of the drawing."""
    for part in outermost(part for part in locks.drawn if part not in renamed.alike):
        yield "unfinished", Problem(f"Still to draw: {describe(part)}.")
    for part, wanted in locks.drawn.items():
        if part not in renamed.alike or lies_in(part, locks.open):
            continue
        drawn, own = renamed.alike[part], renamed.as_drawn(part)
        keys = wanted if part[0] in RESTRICTIONS else wanted | drawn
        wrong = [key for key in keys if all(wanted.get(key) != each[part].get(key) for each in readings)]
        if wrong and len(part) == 1:
            yield "differs", Problem(sentence(f"{describe(part)} are not yet those of the task"), part)
        elif wrong:
            aspects = listed(_ASPECTS.get(key, key) for key in wrong)
            yield "differs", Problem(sentence(f"{describe(own)} differs from the task in its {aspects}"), own)


def _solved(attempt: Design, found: list[Finding], watch: Watch) -> Result:
    """Adds to `found` whatever stops the solve."""
    try:
        checks.require_solvable(attempt)
        return solve_explained(attempt, SETTINGS, watch=watch)
    except DesignError as error:
        found += (("unfinished", problem) for problem in error.problems)
        return Result("no_solution")


def _shortfall(attempt: Design, result: Result, exercise: Exercise, locks: Locks) -> float:
    assert exercise.seal is not None and result.objective is not None
    optimum = exercise.seal.optimum
    shortfall = (optimum - result.objective) * (1 if attempt.goal.maximize else -1)
    tolerance = DRAWING_TOLERANCE if locks.drawn and not exercise.pin else TOLERANCE
    # An optimum of 0 is as exact as the sums that cancel in it.
    noise = 1e-6 * max((abs(share.amount) for share in result.breakdown), default=0.0)
    return 0.0 if abs(shortfall) <= max(tolerance * abs(optimum), noise, 1e-6 * (not optimum)) else shortfall


def _outcome(result: Result, shortfall: float | None) -> Iterator[Finding]:
    if result.status == "infeasible":
        conflict = result.explanation if isinstance(result, Explained) else None
        if conflict is None:
            yield "infeasible", Problem("The settings clash, but no small set of them was found that does.")
        else:
            for path, claim in zip(conflict.paths, conflict.claims, strict=True):
                yield "infeasible", Problem(f"In the clash: {claim.rstrip('.')}.", path)
    elif result.status == "unbounded":
        message = "The goal improves without limit, so a limit or a cost of the task is missing."
        yield "differs", Problem(message, result.growing[0] if result.growing else ())
    elif shortfall is not None and shortfall < 0:
        message = "The answer beats the task's optimum, so something is more generous than the task allows."
        yield "differs", Problem(message)
    elif result.status != "optimal" and result.seconds and shortfall != 0:
        yield "unchecked", Problem("The solve was stopped before it had proved the best design.")
