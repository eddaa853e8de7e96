"""The decisions that are made once, as against those that are made anew for each period or batch."""

from collections.abc import Collection
from dataclasses import replace

from designer.design.hierarchy import Built, Decision, as_built, bodies, decisions
from designer.design.in_use import kept_for_latest
from designer.design.schema import Design


@kept_for_latest
def choices_made_anew(design: Design) -> frozenset[Decision]:
    return frozenset(
        (*decision, name)
        for process in design.processes
        for decision, _, body in bodies(design, process)
        for name, choice in body.choices.items()
        if choice.each_time
    )


def is_of_each_time(design: Design, decision: Decision) -> bool:
    """Whether it lies in such a choice, at any depth."""
    anew = choices_made_anew(design)
    return bool(anew) and any(decision[:end] in anew for end in range(len(decision) + 1))


def lasting_decisions(design: Design) -> list[Decision]:
    return [each for each in decisions(design) if not is_of_each_time(design, each)]


def as_run(design: Design, process: str, taken: Collection[Decision], options: Collection[Decision]) -> Built:
    """A process in one period or batch, which has these options out of all that are ever taken."""
    if not options:
        return as_built(design, process, taken)
    lasting = (each for each in taken if not is_of_each_time(design, each))
    return replace(as_built(design, process, {*lasting, *options}), options=tuple(options))
