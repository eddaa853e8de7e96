"""A set of the user's own settings that cannot all hold, and from which none can be spared."""

import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from designer.design.messages import listed
from designer.design.problems import Path
from designer.design.schema import Design
from designer.solving.jobs import Watch
from designer.studies.conflicts.mends import Mend, least_change
from designer.studies.conflicts.restriction import Restriction
from designer.studies.conflicts.suspects import restrictions
from designer.studies.conflicts.trials import Trials
from designer.studies.round_numbers import shown

_MOST_MENDS = 8
_MOST_SPOKEN = 8

Group = list[Restriction]


@dataclass(frozen=True)
class Conflict:
    """`claims` has the words for each of `paths`. Unless `minimal`, time ran out and some may be needless."""

    paths: tuple[Path, ...]
    claims: tuple[str, ...]
    summary: str
    minimal: bool
    mends: tuple[Mend, ...] = ()

    @property
    def notes(self) -> tuple[str, ...]:
        caveat = (
            () if self.minimal else ("The search ended early, so some of these settings may play no part.",)
        )
        return (self.summary, *caveat, *(mend.advice for mend in self.mends))


def find_conflict(
    design: Design, *, seconds: float = 60.0, patience: float = 10.0, watch: Watch | None = None
) -> Conflict | None:
    """None unless the design's settings are proved to clash. `patience` is the most seconds for one solve."""
    trials = Trials(design, time.monotonic() + seconds, patience, watch or Watch())
    if trials.feasible(without=()) is not False:
        return None
    every = restrictions(design)
    liftable = [each for each in every if not each.extent]

    def feasible_with_only(kept: Sequence[Restriction]) -> bool | None:
        targets = {each.target for each in kept}
        return trials.feasible(without=[each for each in liftable if each.target not in targets])

    members, minimal = _needed(_by_path(liftable), feasible_with_only, trials)
    if any(len(group) > 1 for group in _by_path(members)) and minimal:
        members, _ = _needed([[each] for each in members], feasible_with_only, trials)
    others = [each for each in liftable if each not in members]
    members += [each for each in every if each.extent and trials.feasible(without=[*others, each])]
    members.sort(key=lambda each: not (each.is_demand and each.path[0] == "materials"))

    hurried = replace(trials, deadline=min(trials.deadline, time.monotonic() + 1.5 * patience))
    found = (least_change(each, others, hurried) for each in members[:_MOST_MENDS] if minimal)
    mends = sorted((mend for mend in found if mend), key=lambda mend: not mend.is_enough)
    groups = _by_path(members)
    return Conflict(
        paths=tuple(group[0].path for group in groups),
        claims=tuple(_sentence(listed(_few([each.claim for each in group]))) for group in groups),
        summary=_summary(members, mends),
        minimal=minimal,
        mends=tuple(replace(mend, advice=_sentence(mend.advice)) for mend in mends),
    )


def _by_path(every: Sequence[Restriction]) -> list[Group]:
    groups: dict[Path, Group] = defaultdict(list)
    for each in every:
        groups[each.path].append(each)
    return list(groups.values())


def _needed(
    groups: list[Group], feasible: Callable[[Group], bool | None], trials: Trials
) -> tuple[Group, bool]:
    """A deletion filter that drops whole halves where it can. What is kept is always proved to clash."""
    kept, settled = set(range(len(groups))), True
    waiting = [range(len(groups))] if groups else []
    while waiting and not trials.is_over():
        part = waiting.pop()
        rest = kept.difference(part)
        answer = feasible([each for index in rest for each in groups[index]])
        if answer is False:
            kept = rest
        elif len(part) > 1:
            waiting += [part[: len(part) // 2], part[len(part) // 2 :]]
        elif answer is None:
            settled = False
    return [each for index in sorted(kept) for each in groups[index]], settled and not waiting


def _summary(members: Group, mends: list[Mend]) -> str:
    if not members:
        return "The plant as drawn cannot work, whatever its limits."
    first, *rest = members
    allowed = next((mend.allowed for mend in mends if mend.target == first.target), None)
    if not first.is_demand or first.prefix or first.grain or allowed is None:
        if rest:
            return f"These cannot all hold: {'; '.join(_few([each.claim for each in members]))}."
        hint = " A variable with no min is at least 0." if "equations" in first.path else ""
        return _sentence(f"{first.claim}, which the design as drawn cannot meet") + hint
    causes = listed(_few([each.noun for each in rest]) or ["the plant as drawn"])
    return _sentence(f"{first.claim}, but {causes} allow{'' if len(rest) > 1 else 's'} {shown(allowed)}")


def _few(phrases: list[str]) -> list[str]:
    if len(phrases) <= _MOST_SPOKEN:
        return phrases
    return [*phrases[: _MOST_SPOKEN - 1], f"{len(phrases) - _MOST_SPOKEN + 1} more"]


def _sentence(words: str) -> str:
    """Names keep their own letter case."""
    return (words[0].upper() + words[1:] if words.startswith(("the ", "option ")) else words) + "."
