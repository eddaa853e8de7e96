"""Decisions as a person would say them."""

from collections import Counter
from collections.abc import Callable

from designer.design.hierarchy import Decision, decisions
from designer.design.schema import Design


def namer(design: Design) -> Callable[[Decision], str]:
    """Such as "Reactor: tubular › nickel". The choices are named only where that is needed."""

    def brief(decision: Decision) -> str:
        owner, *rest = decision
        if owner in design.materials:
            return f"{owner} tank"
        options = decision[2::2] if owner in design.processes else decision[1::2]
        return f"{owner}: {' › '.join(options)}" if rest else owner

    uses = Counter(map(brief, decisions(design)))
    return lambda decision: brief(decision) if uses[brief(decision)] < 2 else " › ".join(decision)
