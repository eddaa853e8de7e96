"""Undo and redo, as whole designs with the name of the edit between them."""

from collections import deque
from dataclasses import dataclass

from designer.design.problems import Path
from designer.design.schema import Design

Move = tuple[Path, Path]
"""Where an item stood before an edit, and where it stands after."""

_DEPTH = 200


@dataclass(frozen=True)
class Step:
    label: str
    design: Design
    moved: Move | None

    def reversed(self, current: Design) -> "Step":
        return Step(self.label, current, self.moved and (self.moved[1], self.moved[0]))


class History:
    def __init__(self) -> None:
        self.past: deque[Step] = deque(maxlen=_DEPTH)
        self.future: deque[Step] = deque()

    def copy(self) -> "History":
        other = History()
        other.past, other.future = self.past.copy(), self.future.copy()
        return other

    def record(self, step: Step, before: Design) -> None:
        self.past.append(step.reversed(before))
        self.future.clear()

    def undo(self, current: Design) -> Step | None:
        return _travel(self.past, self.future, current)

    def redo(self, current: Design) -> Step | None:
        return _travel(self.future, self.past, current)

    def labels(self) -> dict[str, str | None]:
        return {
            "undo": self.past[-1].label if self.past else None,
            "redo": self.future[-1].label if self.future else None,
        }


def _travel(source: deque[Step], target: deque[Step], current: Design) -> Step | None:
    if not source:
        return None
    step = source.pop()
    target.append(step.reversed(current))
    return step
