"""A conflict in sentences."""

import math
from collections.abc import Sequence

from designer.design.labels import unit_at
from designer.design.messages import listed
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.studies.conflicts.lead_times import earliest
from designer.studies.conflicts.restriction import Restriction
from designer.studies.round_numbers import shown

_MOST_SPOKEN = 8


def summary(
    design: Design, members: Sequence[Restriction], causes: Sequence[str], allowed: float | None
) -> str:
    """The cause comes first. `allowed` is how much of the first member's demand the others allow."""
    causes = causes[:_MOST_SPOKEN] or _too_soon(design, members)
    if not members:
        return " ".join(causes) or "The plant as drawn cannot work, whatever its limits."
    first, *rest = members
    # Beside another least amount, more may work as well as less.
    is_ceiling = not any(each.is_demand and not each.grain for each in rest)
    if allowed is not None and is_ceiling and (rest or allowed):
        limits = listed(few([each.noun for each in rest]) or ["the plant as drawn"])
        amount = shown(allowed, unit_at(design, first.target)) if allowed else "none"
        clash = f"{first.claim}, but {limits} allow{'' if len(rest) > 1 else 's'} {amount}"
    elif rest:
        clash = f"These cannot all hold: {'; '.join(few([each.claim for each in members]))}"
    else:
        clash = f"{first.claim}, which the design as drawn cannot meet"
    is_lone_equation = not (rest or causes) and "equations" in first.path
    hints = ["A variable with no min is at least 0."] if is_lone_equation else []
    return " ".join([*causes, sentence(clash), *hints])


def few(phrases: list[str]) -> list[str]:
    if len(phrases) <= _MOST_SPOKEN:
        return phrases
    return [*phrases[: _MOST_SPOKEN - 1], f"{len(phrases) - _MOST_SPOKEN + 1} more"]


def sentence(words: str) -> str:
    """Names keep their own letter case."""
    return (words[0].upper() + words[1:] if words.startswith(("the ", "option ")) else words) + "."


def _too_soon(design: Design, members: Sequence[Restriction]) -> list[str]:
    """Says so, if a delivery is wanted before the first batch could end."""
    if design.kind != "schedule":
        return []
    timeline, unit = Timeline.of(design), design.units.time
    for member in members:
        match member.target:
            case ("materials", str(name), "orders", int(index), "amount"):
                order = design.materials[name].orders[index]
                due = timeline.times[timeline.point_by(order.due if order.late is None else None)]
                wanted = (
                    f"its order {'is due at' if order.late is None else 'must leave by'} {shown(due, unit)}."
                )
            case ("materials", str(name), "sell", "min", int(point)):
                due = timeline.times[point]
                wanted = f"some must be sold at {shown(due, unit)}."
            case ("materials", str(name), "sell", "min"):
                due = 0.0
                wanted = "its least sale holds at each time point from 0. For a total, use an order."
            case ("batches", int(index)) if (start := design.batches[index].start) is not None and start >= 0:
                process = design.batches[index].process
                feeds = [name for name, stream in design.processes[process].inputs.items() if stream.ratio]
                if not feeds or design.processes[process].choices:
                    continue
                name, due = max(feeds, key=lambda each: earliest(design, each)), start
                wanted = f"a batch of {process} is pinned to take some at {shown(due, unit)}."
            case _:
                continue
        if due < (first := earliest(design, name)) < math.inf:
            return [f"No {name} can be ready before {shown(first, unit)}, and {wanted}"]
    return []
