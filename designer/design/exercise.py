"""What turns a design into an exercise. A part is named by its path, as `syntax.spell` writes it."""

from typing import Annotated, Any

from pydantic import AfterValidator, FiniteFloat

from designer.design.fields import Item, Texts
from designer.design.parser import parse_path
from designer.design.syntax import spell

Part = tuple[str, ...]
PART_LISTS = ("open", "draw", "pin")


def _spelled(text: str) -> str:
    return spell(parse_path(text))


Parts = Annotated[Texts, AfterValidator(lambda texts: tuple(map(_spelled, texts)))]
Digests = Annotated[
    dict[str, dict[str, str]], AfterValidator(lambda parts: {_spelled(name): parts[name] for name in parts})
]


class Seal(Item):
    """Marks a student's copy. It holds digests by part and aspect, from which no drawing can be read."""

    optimum: FiniteFloat
    given: Digests = {}
    drawn: Digests = {}
    digest: str


class Exercise(Item):
    """Every part that is neither `open` nor to `draw` is locked in the student's copy."""

    task: str = ""
    hints: Texts = ()
    open: Parts = ()
    draw: Parts = ()
    pin: Parts = ()
    seal: Seal | None = None

    def parts(self, key: str) -> tuple[Part, ...]:
        return tuple(parse_path(text) for text in getattr(self, key))


def follow(data: dict[str, Any], old: Part, new: Part | None) -> None:
    """Keeps a teacher's exercise in step, in place, when the item at `old` moves to `new` or is deleted.

    A student's copy stays as it was handed out.
    """
    exercise = data.get("exercise")
    if not isinstance(exercise, dict) or exercise.get("seal"):
        return
    for key in PART_LISTS:
        written = exercise.get(key)
        if not written:
            continue
        kept = []
        for text in [written] if isinstance(written, str) else written:
            part = parse_path(str(text))
            if part[: len(old)] != old:
                kept.append(text)
            elif new is not None:
                kept.append(spell((*new, *part[len(old) :])))
        exercise[key] = kept
