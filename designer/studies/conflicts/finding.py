"""A set of the user's own settings that cannot all hold, and from which none can be spared."""

import math
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

from designer.design.grouping import grouped
from designer.design.messages import listed
from designer.design.problems import DesignError, Path, dotted
from designer.design.schema import Design
from designer.solving.jobs import Watch
from designer.studies.conflicts.lacks import lacks, made_good
from designer.studies.conflicts.mends import Mend, least_change, moved_to, nearest
from designer.studies.conflicts.narrowing import needed
from designer.studies.conflicts.reactants import shortages
from designer.studies.conflicts.restriction import Restriction
from designer.studies.conflicts.structural import mend_of, other_mends, to_blame
from designer.studies.conflicts.suspects import restrictions
from designer.studies.conflicts.telling import few, sentence, summary
from designer.studies.conflicts.trials import Trials

_MOST_MENDS = 8

Group = list[Restriction]


@dataclass(frozen=True)
class Conflict:
    """`claims` has the words for each of `paths`. Unless `minimal`, time ran out and some may be needless.

    `lacking` has the words for what is to blame by its absence. The `mends` that are enough come first.
    """

    paths: tuple[Path, ...]
    claims: tuple[str, ...]
    summary: str
    minimal: bool
    mends: tuple[Mend, ...] = ()
    lacking: Mapping[Path, str] = field(default_factory=dict)

    @property
    def notes(self) -> tuple[str, ...]:
        caveat = (
            () if self.minimal else ("The search ended early, so some of these settings may play no part.",)
        )
        return (self.summary, *caveat, *(mend.advice for mend in self.mends))

    def to_data(self) -> dict[str, Any]:
        """What it adds to a result's JSON."""
        mends = [
            {
                "setting": dotted(mend.target),
                "value": mend.value,
                "advice": mend.advice,
                "is_enough": bool(mend.is_enough),
                "is_structural": mend.is_structural,
                **({"also": {dotted(path): value for path, value in mend.also}} if mend.also else {}),
            }
            for mend in self.mends
        ]
        lacking = list(map(dotted, self.lacking))
        return {"conflict_is_minimal": self.minimal, "lacking": lacking, "mends": mends}


def find_conflict(
    design: Design, *, seconds: float = 60.0, patience: float = 10.0, watch: Watch | None = None
) -> Conflict | None:
    """None unless the design's settings are proved to clash. `patience` is the most seconds for one solve."""
    trials = Trials(design, time.monotonic() + seconds, patience, watch or Watch())
    if trials.feasible(without=()) is not False:
        return None
    every = restrictions(design)
    liftable = [each for each in every if not each.extent]
    members, minimal = _clash(liftable, liftable, trials)
    deadline = min(trials.deadline, time.monotonic() + 3 * patience)
    hurried = replace(trials, deadline=deadline, smallest=_smallest(liftable))

    short = shortages(members, [each for each in liftable if each not in members], hurried)
    missing = [replace(each, cause="") if short else each for each in lacks(design)]
    blamed = to_blame(missing, hurried)
    mends = [mend_of(blamed, hurried, is_enough=True)] if blamed else []

    demand = next((each for each in members[:1] if minimal and _is_quantity_wanted(each)), None)
    brink = nearest(demand, hurried) if demand else None
    at_brink = None
    if demand and brink:
        mends.append(moved_to(demand, brink.works, is_enough=True))
        at_brink = hurried.with_changes(demand.moved(brink.fails))
        members = _tightest(members, liftable, at_brink, hurried)
    others = [each for each in liftable if each not in members]
    members += [each for each in every if each.extent and trials.feasible(without=[*others, each])]
    # The figure is the whole design's. It is put down to the members only if they alone set it.
    allowed = brink.works if brink and at_brink and at_brink.feasible(others) is False else None

    if not blamed:
        blamed = to_blame(missing, at_brink) if at_brink else to_blame(missing, hurried, others)
        mends += [mend_of(blamed, hurried, hurried.feasible((), made_good(blamed)))] if blamed else []
    spare = list(other_mends([each for each in missing if [each] != blamed], hurried))
    for member in members[1 if brink else 0 : _MOST_MENDS] if minimal else ():
        mends += filter(None, [least_change(member, others, hurried)])

    groups = _by_path(members)
    return Conflict(
        paths=tuple(group[0].path for group in groups),
        claims=tuple(sentence(listed(few([each.claim for each in group]))) for group in groups),
        summary=summary(design, members, [*short, *(each.cause for each in blamed)], allowed),
        minimal=minimal,
        mends=_offered(design, [*mends, *spare]),
        lacking={each.path: each.claim for each in blamed},
    )


def _clash(suspects: Group, liftable: Group, trials: Trials) -> tuple[Group, bool]:
    """The suspects must clash. A material's demand comes first."""

    def clash(groups: list[Group]) -> bool | None:
        targets = {each.target for each in chain(*groups)}
        feasible = trials.feasible(without=[each for each in liftable if each.target not in targets])
        return None if feasible is None else not feasible

    groups, minimal = needed(_by_path(suspects), clash, trials)
    if minimal and any(len(group) > 1 for group in groups):
        groups, _ = needed([[each] for each in chain(*groups)], clash, trials)
    members = sorted(chain(*groups), key=lambda each: not (each.is_demand and each.path[0] == "materials"))
    return members, minimal


def _tightest(members: Group, liftable: Group, at_brink: Trials, trials: Trials) -> Group:
    """Of several clashes with the first member, the one that is met first as that demand rises."""
    demand = members[0]

    def clash_alone(some: Group, among: Trials) -> bool:
        return among.feasible(without=[each for each in liftable if each not in some]) is False

    if clash_alone(members, at_brink):
        return members
    binding, _ = _clash(liftable, liftable, at_brink)
    if not clash_alone(binding, trials):
        return members
    tightest, minimal = _clash(binding, liftable, trials)
    is_usable = minimal and demand in tightest
    return sorted(tightest, key=lambda each: each != demand) if is_usable else members


def _is_quantity_wanted(limit: Restriction) -> bool:
    return limit.is_demand and not limit.prefix and not limit.grain


def _smallest(limits: Group) -> float:
    return min((abs(each.value) for each in limits if each.value and not each.grain), default=math.inf)


def _offered(design: Design, mends: Sequence[Mend]) -> tuple[Mend, ...]:
    def can_be_made(mend: Mend) -> bool:
        try:
            mend.applied_to(design)
        except DesignError:
            return False
        return True

    return tuple(sorted(filter(can_be_made, mends), key=lambda mend: not mend.is_enough))


def _by_path(every: Sequence[Restriction]) -> list[Group]:
    return list(grouped((each.path, each) for each in every).values())
