"""Which lacks are behind a clash, and the mends that make a lack good."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice

from designer.design.labels import unit_at
from designer.design.written import put
from designer.studies.conflicts.lacks import Lack, made_good
from designer.studies.conflicts.mends import Mend, nearest
from designer.studies.conflicts.narrowing import each_enough, needed
from designer.studies.conflicts.restriction import Restriction
from designer.studies.conflicts.trials import Trials
from designer.studies.round_numbers import shown

_MOST_OF_A_KIND = 2
_EACH_TIME = {"steady": "", "planning": " in each period", "schedule": " at each time point"}


def to_blame(every: Sequence[Lack], trials: Trials, without: Sequence[Restriction] = ()) -> list[Lack]:
    """Lacks that, made good together, let the design work, and of which none can be spared."""

    def suffice(some: Sequence[Lack]) -> bool | None:
        return bool(some) and trials.feasible(without, made_good(some))

    telling = [each for each in every if each.cause]
    if not suffice(telling):
        return []
    kept, is_settled = needed(telling, suffice, trials)
    return kept if is_settled else []


def other_mends(every: Sequence[Lack], trials: Trials) -> Iterator[Mend]:
    """Those that work alone."""
    for _, alike in groupby(every, key=lambda each: each.kind):
        enough = each_enough(list(alike), lambda some: trials.feasible((), made_good(some)))
        for lack in islice(enough, _MOST_OF_A_KIND):
            yield mend_of([lack], trials, is_enough=True)


def mend_of(some: Sequence[Lack], trials: Trials, is_enough: bool | None) -> Mend:
    """Several lacks are made good in one edit, of the sections that hold them."""
    if is_enough and any(each.path[-1] == "buy" for each in some) and trials.runs_away(made_good(some)):
        some = _with_capped_purchases(some, trials)
    first, *rest = some
    advice = ", and ".join(each.advice for each in some)
    writes = [(first.path, first.written)]
    if rest:
        data = trials.design._editable()
        for each in some:
            put(data, each.path, each.written)
        writes = list({each.path[:1]: data[str(each.path[0])] for each in some}.items())
    action = advice[0].upper() + advice[1:]
    return Mend(*writes[0], action, is_enough, is_structural=True, also=tuple(writes[1:]))


def _with_capped_purchases(some: Sequence[Lack], trials: Trials) -> list[Lack]:
    """No more may be bought than is needed, where the goal would otherwise grow without end."""
    capped, design = list(some), trials.design
    for index, lack in enumerate(some):
        if lack.path[-1] != "buy":
            continue
        target = (*lack.path, "max")
        limit = Restriction(target, target, claim="", noun="", value=0.0)
        if found := nearest(limit, trials.with_changes(made_good(capped))):
            most = found.works
            amount = shown(most, unit_at(design, target)) + _EACH_TIME[design.kind]
            capped[index] = replace(
                lack,
                written=lack.written | {"max": most},
                typed=lack.typed.model_copy(update={"max": most}),
                advice=f"{lack.advice}, up to {amount}",
            )
    return capped
