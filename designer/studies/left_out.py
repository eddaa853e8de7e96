"""The designs that a ranking passes over, and why."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from designer.design.hierarchy import Decision
from designer.design.messages import listed
from designer.design.problems import dotted
from designer.design.schema import Design
from designer.result import Result
from designer.studies.naming import Naming, namer
from designer.studies.structure import idle_units, is_unit, structure


@dataclass(frozen=True)
class Passed:
    """`found` adds nothing to `base`. Nor would any of the `useless` units."""

    found: Result
    base: Result
    useless: Collection[Decision] = ()


@dataclass(frozen=True)
class LeftOut:
    """The listed design of this `rank`, counted from 1, with something `added`.

    `objective` is None where it stands for every mix of what is added, as those were not solved one by one.
    """

    rank: int
    added: tuple[str, ...]
    objective: float | None
    name: str
    reason: str

    def to_data(self) -> dict[str, Any]:
        return vars(self) | {"added": list(self.added)}


def left_out(design: Design, passed: Sequence[Passed], ranked: Sequence[Result]) -> tuple[LeftOut, ...]:
    name, found = namer(design), dict[str, LeftOut]()
    for each in passed:
        rank = ranked.index(each.base) + 1
        one = _solved(design, each, rank, name)
        found.setdefault(one.name, one)
        if rest := sorted(set(each.useless).difference(each.found.decisions)):
            label = f"Design {rank} with {listed(name.in_brief(rest), 'or')}"
            reason = f"{'None' if rest[1:] else 'It'} would {'' if rest[1:] else 'not '}improve Design {rank}"
            more = LeftOut(rank, tuple(map(dotted, rest)), None, label, f"{reason}, even free of charge.")
            found.setdefault(label, more)
    return tuple(sorted(found.values(), key=lambda each: each.rank))


def _solved(design: Design, passed: Passed, rank: int, name: Naming) -> LeftOut:
    found, base, idle = passed.found, passed.base, idle_units(design, passed.found)
    added = set(structure(design, found) - structure(design, base))
    units = {each for each in added if is_unit(design, each)}
    if not units:
        added = set(found.decisions).difference(base.decisions)
        owners = listed(name.in_brief({each[:1] for each in added}) or ["A process"])
        reason = f"{owners} would stand idle, so the option makes no difference."
    elif units <= idle:
        verb = "stay empty" if all(each[0] in design.materials for each in units) else "stand idle"
        reason = f"{listed(name.in_brief(units))} would {verb}, and add nothing."
    else:
        reason = f"Design {rank} does just as well without {listed(name.in_brief(units))}."
    label = f"Design {rank} with {listed(name.in_brief(added) or ['other options'])}"
    return LeftOut(rank, tuple(map(dotted, sorted(added))), found.objective, label, reason)
