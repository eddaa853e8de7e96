"""The decisions that are made once, as against those that are made anew each time."""

from designer.design.hierarchy import Decision, bodies, decisions
from designer.design.schema import Design


def lasting_decisions(design: Design) -> list[Decision]:
    anew = {
        (*decision, name)
        for process in design.processes
        for decision, _, body in bodies(design, process)
        for name, choice in body.choices.items()
        if getattr(choice, "each_time", False)
    }
    return [each for each in decisions(design) if not any(each[:end] in anew for end in range(len(each)))]
