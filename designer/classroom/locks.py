"""What a student's design has done to the parts that the exercise gave."""

from collections.abc import Iterator
from dataclasses import dataclass

from designer.classroom.parts import (
    RESTRICTIONS,
    Digests,
    describe,
    exact_digests,
    lies_in,
    outermost,
    sentence,
)
from designer.design.exercise import Exercise, Part
from designer.design.parser import parse_path
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design


@dataclass(frozen=True)
class Change:
    """`aspect` is None for a part that was removed or added as a whole."""

    part: Part
    verb: str
    aspect: str | None = None

    def __str__(self) -> str:
        if self.part[0] in RESTRICTIONS:
            return f"One of the given {self.part[0]} was changed or removed."
        keys = f" ({self.aspect})" if self.aspect and len(self.part) > 1 else ""
        verb = "were" if self.part in (("pipes",), ("qualities",), ("components",)) else "was"
        return sentence(f"{describe(self.part)} {verb} {self.verb}{keys}")


class Locks:
    """Reads the seal of a student's copy."""

    def __init__(self, exercise: Exercise) -> None:
        assert exercise.seal is not None
        self.open = exercise.parts("open")
        self.given: Digests = {parse_path(name): aspects for name, aspects in exercise.seal.given.items()}
        self.drawn: Digests = {parse_path(name): aspects for name, aspects in exercise.seal.drawn.items()}

    def is_locked(self, part: Part) -> bool:
        return part in self.given and part not in self.drawn and not lies_in(part, self.open)

    def allows(self, change: Change) -> bool:
        return lies_in((*change.part, change.aspect or ""), self.open)

    def changes(self, design: Design) -> list[Change]:
        """To the given parts, and then the parts that the teacher's design does not have."""
        now = exact_digests(design)
        found = [Change(part, "removed") for part in outermost(p for p in self.given if p not in now)]
        found += [change for part in self.given if part in now for change in self._edits(part, now[part])]
        added = [part for part in now if part not in self.given and part not in self.drawn]
        harmless = [p for p in added if p[0] == "variables" or (p[0] == "materials" and not now[p])]
        return found + [Change(part, "added") for part in outermost(added) if part not in harmless]

    def may_be_a_drawing(self, change: Change) -> bool:
        """A new part may be one of those to draw, under another name."""
        if change.verb != "added":
            return False
        root = change.part[:2]
        return any(root not in self.given or part[:2] == root for part in self.drawn)

    def _edits(self, part: Part, now: dict[str, str]) -> Iterator[Change]:
        given = self.given[part]
        may_grow = part in self.drawn or part[0] in RESTRICTIONS
        for key in given if may_grow else given | now:
            if given.get(key) != now.get(key):
                yield Change(part, "changed", key)


def refuse_locked_edits(before: Design, after: Design) -> None:
    """Raises DesignError for an edit that a student's copy does not allow."""
    if before.exercise is None or before.exercise.seal is None:
        return
    if after.exercise != before.exercise:
        raise DesignError(
            Problem("The exercise itself can be changed only in the teacher's copy.", ("exercise",))
        )
    locks = Locks(before.exercise)
    breaches = [c for c in locks.changes(after) if not (locks.allows(c) or locks.may_be_a_drawing(c))]
    # A file that came already altered can still be worked on, and mended.
    earlier = locks.changes(before) if breaches else []
    for change in breaches:
        if change not in earlier:
            raise DesignError(Problem(_reason(change), change.part))


def _reason(change: Change) -> str:
    if change.verb == "added":
        return f"This exercise does not ask you to draw {describe(change.part)}."
    if change.part[0] in RESTRICTIONS:
        return f"The {change.part[0]} that came with this exercise are locked. You may add your own."
    return f"This exercise locks {describe(change.part)}, and your edit would change it."
