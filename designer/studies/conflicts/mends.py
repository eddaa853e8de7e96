"""The least change to one setting that ends a clash."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from designer.design import edits
from designer.design.problems import Path
from designer.design.schema import Design
from designer.studies.conflicts.restriction import Restriction
from designer.studies.conflicts.trials import Trials
from designer.studies.round_numbers import round_middle, roundest, shown

_PRECISION = 5e-4
_MOST_ROUNDS = 60
_REMARKS = {
    True: "",
    False: " That is not enough alone: other settings clash too.",
    None: " Whether that is enough alone was not settled.",
}


@dataclass(frozen=True)
class Mend:
    """Write `value` at `target`, or remove what is there if it is None. `also` has any further edits.

    `is_enough` says whether the whole design is then feasible, and is None if that was not settled.
    """

    target: Path
    value: Any
    action: str
    is_enough: bool | None
    is_structural: bool = False
    also: tuple[tuple[Path, Any], ...] = ()

    @property
    def advice(self) -> str:
        return f"{self.action}.{_REMARKS[self.is_enough]}"

    def applied_to(self, design: Design) -> Design:
        return edits.set_values(design, {self.target: self.value, **dict(self.also)})


@dataclass(frozen=True)
class Brink:
    """Two values of a limit, close together."""

    works: float
    fails: float


def least_change(member: Restriction, others: Sequence[Restriction], trials: Trials) -> Mend | None:
    """For the whole design if that can be, and otherwise for the clash, in which `others` play no part."""
    if trials.is_over():
        return None
    is_enough = trials.feasible(without=[member])
    if member.value is None:
        return Mend(member.path, False if member.lifted is False else None, f"Drop {member.noun}", is_enough)
    if is_enough and (brink := nearest(member, trials)):
        return moved_to(member, brink.works, True)
    if brink := nearest(member, trials, others):
        return moved_to(member, brink.works, trials.feasible((), member.moved(brink.works)))
    return None


def moved_to(limit: Restriction, value: float, is_enough: bool | None) -> Mend:
    target, written = limit.written(value)
    if limit.prefix:
        return Mend(target, written, f"Change {limit.noun} to '{written}'", is_enough)
    verb = "Lower" if limit.is_demand else "Raise"
    return Mend(target, written, f"{verb} {limit.noun} to {shown(value)}", is_enough)


def nearest(limit: Restriction, trials: Trials, without: Sequence[Restriction] = ()) -> Brink | None:
    """The nearest value that works, to about four digits. None if a trial is left unsettled."""

    def works(value: float) -> bool | None:
        return trials.feasible(without, limit.moved(value))

    start = limit.value or 0.0
    bracket = _bracket(limit, start, works)
    if bracket is None:
        return None
    bad, good = bracket
    misses = 0
    for _ in range(_MOST_ROUNDS):
        change = abs(good - start)
        close = limit.grain or _PRECISION * min(change, abs(good) or trials.smallest)
        if abs(good - bad) <= close * 1.001:
            # The digits beyond the precision only tell where the bisection happened to land.
            rounder = good if limit.grain else roundest(good, good + math.copysign(close, good - bad))
            return Brink(rounder if rounder != good and works(rounder) else good, bad)
        # A round number that keeps working is likely to be the answer itself, so look just beside it.
        middle = good + math.copysign(close, bad - good) if misses == 2 else round_middle(bad, good)
        if limit.grain:
            middle = float(f"{round((bad + good) / 2 / limit.grain) * limit.grain:.12g}")
        elif misses == 2:
            middle = roundest(middle, (middle + good) / 2)
        answer = works(middle)
        if answer is None:
            return None
        bad, good, misses = (bad, middle, 0) if answer else (middle, good, misses + 1)
    return Brink(good, bad)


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
