"""The least change to one setting that ends a clash."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from designer.design import edits
from designer.design.problems import Path
from designer.design.schema import Design
from designer.studies.conflicts.restriction import Restriction
from designer.studies.conflicts.trials import Trials
from designer.studies.round_numbers import round_middle, roundest, shown

_PRECISION = 5e-4
_MOST_ROUNDS = 60


@dataclass(frozen=True)
class Mend:
    """Write `value` at `target`, or remove what is there if it is None.

    `allowed` is the number that ends this clash. `is_enough` says that the whole design is then feasible.
    """

    target: Path
    value: float | str | bool | None
    advice: str
    is_enough: bool
    allowed: float | None = None

    def applied_to(self, design: Design) -> Design:
        return edits.set_value(design, self.target, self.value)


def least_change(member: Restriction, others: Sequence[Restriction], trials: Trials) -> Mend | None:
    """`others` are the settings that play no part in the clash."""
    if trials.is_over():
        return None
    is_enough = trials.feasible(without=[member])
    remark = "" if is_enough else "; other settings clash too" if is_enough is False else ""
    if member.value is None:
        value = False if member.lifted is False else None
        return Mend(member.path, value, f"Drop {member.noun}{remark}", bool(is_enough))

    allowed = _nearest(member, member.value, lambda value: trials.feasible(others, member.moved(value)))
    if allowed is None:
        return None
    needed: float | None = allowed
    if is_enough and not trials.feasible((), member.moved(allowed)):
        needed = _nearest(member, allowed, lambda value: trials.feasible((), member.moved(value)))
    if needed is None:
        return None
    target, written = member.written(needed)
    if member.prefix:
        advice = f"Change {member.noun} to '{written}'"
    else:
        advice = f"{'Lower' if member.is_demand else 'Raise'} {member.noun} to {shown(needed)}"
    return Mend(target, written, advice + remark, bool(is_enough), allowed)


def _nearest(limit: Restriction, start: float, works: Callable[[float], bool | None]) -> float | None:
    """The value nearest `start` that works, to about four digits. None if a trial is left unsettled."""
    bracket = _bracket(limit, start, works)
    if bracket is None:
        return None
    bad, good = bracket
    misses = 0
    for _ in range(_MOST_ROUNDS):
        change = abs(good - start)
        close = limit.grain or _PRECISION * min(change, abs(good) or change)
        if abs(good - bad) <= close * 1.001:
            # The digits beyond the precision only tell where the bisection happened to land.
            rounder = good if limit.grain else roundest(good, good + math.copysign(close, good - bad))
            return rounder if rounder != good and works(rounder) else good
        # A round number that keeps working is likely to be the answer itself, so look just beside it.
        middle = good + math.copysign(close, bad - good) if misses == 2 else round_middle(bad, good)
        if limit.grain:
            middle = round(round((bad + good) / 2 / limit.grain) * limit.grain, 9)
        elif misses == 2:
            middle = roundest(middle, (middle + good) / 2)
        answer = works(middle)
        if answer is None:
            return None
        bad, good, misses = (bad, middle, 0) if answer else (middle, good, misses + 1)
    return good


def _bracket(
    limit: Restriction, start: float, works: Callable[[float], bool | None]
) -> tuple[float, float] | None:
    if math.isfinite(limit.loosest) and limit.is_demand:
        return (start, limit.loosest) if works(limit.loosest) else None
    bad, step = start, math.copysign(abs(start) or limit.grain or 1.0, limit.loosest)
    for _ in range(_MOST_ROUNDS // 4):
        further = min(bad + step, limit.loosest) if step > 0 else bad + step
        answer = works(further)
        if answer is not False or further == limit.loosest:
            return (bad, further) if answer else None
        bad, step = further, step * 8
    return None
