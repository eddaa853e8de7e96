"""Which of the decisions that an exercise asks about the student has made."""

from collections.abc import Iterable

from designer.classroom.parts import lies_in
from designer.design import edits
from designer.design.exercise import Part
from designer.design.hierarchy import Decision, decisions, top_options
from designer.design.parser import parse_path
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.syntax import spell


def can_be_pinned(design: Design, part: Part) -> bool:
    return bool(_candidates(design, part))


def answers(design: Design, parts: Iterable[Path]) -> set[str]:
    """The keys of the pins that bear on what the exercise asks, through their options' nesting too."""
    asked = [each for part in parts for each in _candidates(design, part)]
    listed = {
        (process,)
        for decision, _, option in top_options(design)
        if lies_in(decision, asked)
        for process in option.processes
    }
    return {name for name in design.pins if lies_in(parse_path(name), (*asked, *listed))}


def is_decided(design: Design, part: Part) -> bool:
    """A choice inside an option that the pins rule out needs no pin of its own."""
    pins = _pins(design)
    candidates = _candidates(design, part)
    if not candidates:
        return False
    if part[-2] != "choices":
        return _is_on(pins, candidates[0]) or _is_off(design, pins, candidates[0])
    possible = [option for option in candidates if not _is_off(design, pins, option)]
    return len(possible) <= 1 or any(_is_on(pins, option) for option in candidates)


def answer_pins(design: Design, part: Part) -> dict[str, tuple[Decision, bool]]:
    """The answers that a student can give, each with its pin."""
    candidates = _candidates(design, part)
    if candidates and part[-2] != "choices":
        return {"on": (candidates[0], True), "off": (candidates[0], False)}
    return {option[-1]: (option, True) for option in candidates}


def answer_given(design: Design, part: Part) -> str | None:
    pins = _pins(design)
    for answer, (decision, on) in answer_pins(design, part).items():
        if _is_on(pins, decision) if on else pins.get(decision) is False:
            return answer
    return None


def with_answer(design: Design, part: Part, answer: str | None) -> Design:
    """Pins inside the options not taken go too, since they would clash with the answer."""
    offered = answer_pins(design, part)
    chosen, on = offered.get(answer or "", ((), False))
    others = [decision for decision, _ in offered.values() if decision != chosen or not on]
    pins = {name: to for name, to in _pins(design).items() if not lies_in(name, others)}
    if chosen:
        pins[chosen] = on
    return edits.set_value(design, ("pins",), {spell(name): to for name, to in pins.items()} or None)


def _pins(design: Design) -> dict[Decision, bool]:
    return {parse_path(name): on for name, on in design.pins.items()}


def _candidates(design: Design, part: Path) -> list[Decision]:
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
