"""What a teacher may point at in making an exercise, and the edits that follow."""

from dataclasses import dataclass
from typing import Literal

from designer.classroom.parts import describe, lies_in, parts_of
from designer.design import edits
from designer.design.exercise import Exercise, Part
from designer.design.hierarchy import decisions
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.design.syntax import spell

Role = Literal["locked", "open", "draw"]


@dataclass(frozen=True)
class Row:
    """An `inherited` role comes from a part around this one. `asked` is None if it cannot be pinned."""

    path: Part
    label: str
    role: Role
    inherited: bool
    asked: bool | None


def rows(design: Design, exercise: Exercise) -> list[Row]:
    """Each part that the teacher can give a role, with its own parts after it."""
    found = [part for part in parts_of(design) if len(part) > 1]
    found += [("materials", name, "storage") for name, item in design.materials.items() if item.storage]
    found += [(key,) for key in ("pipes", "equations", "rules") if getattr(design, key)]
    marked = {key: exercise.parts(key) for key in ("draw", "open", "pin")}
    order = {part: place for place, part in enumerate(dict.fromkeys([*found, *sum(marked.values(), ())]))}
    pinnable = {path for path in decisions(design).values() if path[-2] != "options" or len(path) == 2}

    def row(part: Part) -> Row:
        role: Role = "draw" if lies_in(part, marked["draw"]) else "locked"
        role = "open" if role == "locked" and lies_in(part, marked["open"]) else role
        is_choice = len(part) % 2 == 0 and part[-2] == "choices"
        asked = part in marked["pin"] if is_choice or part in pinnable else None
        return Row(part, describe(part), role, role != "locked" and part not in marked[role], asked)

    nested = sorted(
        order, key=lambda part: [order[part[:n]] for n in range(len(part) + 1) if part[:n] in order]
    )
    return [row(part) for part in nested]


def with_role(design: Design, parts: list[Part], role: Role) -> Design:
    """The parts' own parts lose any role that they had."""
    exercise = _exercise(design)
    lists = {key: [p for p in exercise.parts(key) if not lies_in(p, parts)] for key in ("open", "draw")}
    if role != "locked":
        lists[role] += parts
    return _with_lists(design, lists)


def with_question(design: Design, parts: list[Part], asked: bool) -> Design:
    kept = [part for part in _exercise(design).parts("pin") if part not in parts]
    return _with_lists(design, {"pin": kept + parts if asked else kept})


def _with_lists(design: Design, lists: dict[str, list[Part]]) -> Design:
    return edits.set_values(
        design, {("exercise", key): [spell(part) for part in parts] or None for key, parts in lists.items()}
    )


def _exercise(design: Design) -> Exercise:
    if design.exercise is None:
        raise DesignError("This design is not an exercise.")
    return design.exercise
