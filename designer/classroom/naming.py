"""Recognises the parts that a student drew under names other than the teacher's."""

from contextlib import suppress

from designer.classroom.likeness import likeness
from designer.classroom.locks import Locks
from designer.classroom.parts import SECTIONS, Digests, outermost
from designer.design import edits
from designer.design.exercise import Part
from designer.design.problems import DesignError
from designer.design.schema import Design

# Materials come before the processes whose streams name them, and those before the options that list them.
_ORDER = (*SECTIONS, "choices")


class Renamed:
    """`design` is the attempt with the teacher's names, and `alike` its likeness."""

    def __init__(self, attempt: Design, locks: Locks) -> None:
        self.design, self.alike = attempt, likeness(attempt, locks.given)
        self._moves: list[tuple[Part, Part]] = []
        for _ in locks.drawn:
            if not self._rename_one(locks):
                break

    def as_drawn(self, part: Part) -> Part:
        """Where a part stands in the student's own file."""
        for own, teachers in reversed(self._moves):
            if part[: len(teachers)] == teachers:
                part = (*own, *part[len(teachers) :])
        return part

    def _rename_one(self, locks: Locks) -> bool:
        missing = outermost(part for part in locks.drawn if part not in self.alike and part[0] in _ORDER)
        extra = [part for part in self.alike if part not in locks.given and part not in locks.drawn]
        for part in sorted(missing, key=lambda part: _ORDER.index(part[0])):
            if own := _match(part, missing, extra, locks.drawn, self.alike):
                with suppress(DesignError):
                    self.design = edits.rename(self.design, own, part[-1])
                    self.alike = likeness(self.design, locks.given)
                    self._moves.append((own, part))
                    return True
        return False


def _match(part: Part, missing: list[Part], extra: list[Part], drawn: Digests, alike: Digests) -> Part | None:
    rivals = [each for each in missing if each[:-1] == part[:-1]]
    candidates = [each for each in extra if each[:-1] == part[:-1]]
    for key in (lambda each, _: _folded(each[-1]), lambda each, digests: digests[each], lambda *_: None):
        wanted = key(part, drawn)
        found = [each for each in candidates if key(each, alike) == wanted]
        if len(found) == 1 == sum(key(each, drawn) == wanted for each in rivals):
            return found[0]
    return None


def _folded(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))
