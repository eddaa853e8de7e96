"""Which of the decisions that an exercise asks about the student has made."""

from collections.abc import Iterable

from designer.design.exercise import Part
from designer.design.hierarchy import Decision, decisions, top_options
from designer.design.parser import parse_path
from designer.design.schema import Design


def can_be_pinned(design: Design, part: Part) -> bool:
    return bool(_candidates(design, part))


def answers(design: Design, parts: Iterable[Part]) -> set[str]:
    """The keys of the pins that bear on what the exercise asks, through their options' nesting too."""
    asked = [each for part in parts for each in _candidates(design, part)]
    listed = {
        (process,)
        for decision, _, option in top_options(design)
        if any(decision[: len(each)] == each for each in asked)
        for process in option.processes
    }
    return {
        name
        for name in design.pins
        if any(parse_path(name)[: len(each)] == each for each in (*asked, *listed))
    }


def is_decided(design: Design, part: Part) -> bool:
    """A choice inside an option that the pins rule out needs no pin of its own."""
    pins = {parse_path(name): on for name, on in design.pins.items()}
    candidates = _candidates(design, part)
    if not candidates:
        return False
    if part[-2] != "choices":
        return _is_on(pins, candidates[0]) or _is_off(design, pins, candidates[0])
    possible = [option for option in candidates if not _is_off(design, pins, option)]
    return len(possible) <= 1


def _candidates(design: Design, part: Part) -> list[Decision]:
    """The options of a choice, or the one decision that stands at this path."""
    return [
        decision
        for decision, path in decisions(design).items()
        if path == part or (path[:-1] == (*part, "options"))
    ]


def _is_on(pins: dict[Decision, bool], decision: Decision) -> bool:
    return any(on and name[: len(decision)] == decision for name, on in pins.items())


def _is_off(design: Design, pins: dict[Decision, bool], decision: Decision) -> bool:
    if pins.get(decision) is False:
        return True
    if decision[0] in design.choices or len(decision) > 2:
        choice = decision[:-1]
        if _is_on(pins, choice) and not _is_on(pins, decision):
            return True
        return len(decision) > 2 and _is_off(design, pins, decision[:-2])
    listers = [name for name, _, option in top_options(design) if decision[0] in option.processes]
    return bool(listers) and all(_is_off(design, pins, name) for name in listers)
