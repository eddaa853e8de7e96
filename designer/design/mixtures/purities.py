"""Limits on each component's share of each mixture, whatever is chosen. They err on the wide side."""

from collections import Counter, deque
from collections.abc import Iterable, Mapping

from designer.design.in_use import kept_for_latest
from designer.design.mixtures.grades import Composition, grades_in
from designer.design.mixtures.reach import pooling_ways, sources
from designer.design.mixtures.recipes import Outlet, Shares
from designer.design.schema import Design

Limits = Mapping[str, Shares]
"""A component that is not named is absent. With no component at all, nothing is known to arrive."""

_ABSENT, _ANY = Shares(0.0, 0.0), Shares(0.0, 1.0)
_MOST_ROUNDS = 20


@kept_for_latest
def share_limits(design: Design) -> dict[str, Limits]:
    grades = grades_in(design)
    limits: dict[str, Limits] = {name: {} for name in grades.reach}
    arriving = deque((each.material, _spanning([each.composition])) for each in sources(design))
    rounds: Counter[str] = Counter()
    while arriving:
        name, more = arriving.popleft()
        if not more:
            continue
        known = grades.of(name)
        wider = _widest([limits[name], more]) if known is None else _spanning(known)
        if rounds[name] > _MOST_ROUNDS:  # a recycle that goes on enriching
            wider = dict.fromkeys(grades.reach[name], _ANY)
        if wider == limits[name]:
            continue
        limits[name] = wider
        rounds[name] += 1
        arriving += [(pipe.target, wider) for pipe in design.pipes if pipe.source == name]
        for way, recipe in (each for each in pooling_ways(design) if name in each[1].inputs):
            if (pools := grades.after_reactions(way.built, recipe)) is not None:
                pool = _spanning(pools)
            else:
                pool = (
                    dict.fromkeys(recipe.leaving, _ANY)
                    if recipe.steps
                    else _widest(map(limits.__getitem__, recipe.inputs))
                )
            arriving += [(output, _after(pool, outlet)) for output, outlet in recipe.outlets.items()]
    return limits


def _spanning(compositions: Iterable[Composition]) -> Limits:
    return _widest({name: Shares(share, share) for name, share in each.items()} for each in compositions)


def _widest(parts: Iterable[Limits]) -> Limits:
    """A blend lies between its parts."""
    given = list(filter(None, parts))
    found = {name: [each.get(name, _ABSENT) for each in given] for part in given for name in part}
    return {
        name: Shares(min(each.least for each in shares), max(each.most for each in shares))
        for name, shares in found.items()
    }


def _after(pool: Limits, outlet: Outlet) -> Limits:
    if outlet.is_even:
        return pool if outlet.shares else {}
    limits = {}
    for name in pool.keys() & outlet.shares.keys():
        share, taken = pool[name], outlet.shares[name]
        others = [(pool[each], outlet.shares.get(each, _ABSENT)) for each in pool if each != name]
        fewest = max(
            (1 - share.most) * min((split.least for _, split in others), default=0.0),
            sum(other.least * split.least for other, split in others),
        )
        most = min(
            (1 - share.least) * max((split.most for _, split in others), default=0.0),
            sum(other.most * split.most for other, split in others),
        )
        low, high = share.least * taken.least, share.most * taken.most
        limits[name] = Shares(low and low / (low + most), high and high / (high + fewest))
    return limits
