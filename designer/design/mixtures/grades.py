"""The compositions that follow from the choices alone, so that no solver has to search for them.

A *grade* is one such composition. A mixture has grades if, whatever is chosen, all that enters it is of one
grade. Otherwise it is *free*: its composition depends on the flows.
"""

import math
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product

from designer.design.exclusion import Exclusion, Taken, with_parents
from designer.design.fields import highest, lowest
from designer.design.grouping import grouped
from designer.design.hierarchy import Built, bodies
from designer.design.in_use import kept_for_latest
from designer.design.mixtures.reach import mixtures_in, pooling_ways, sources
from designer.design.mixtures.recipes import ROUNDING, Outlet, Recipe, scaled
from designer.design.schema import Design

Composition = Mapping[str, float]
"""Component: its share, without those that are 0."""

_MOST_GRADES = 64
_MOST_CASES = 16


@dataclass(frozen=True)
class Case:
    """A grade, and what must be taken for it to arise."""

    composition: Composition
    taken: Taken


Cases = list[Case] | None
"""None for what is free."""


class Grades:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.reach = mixtures_in(design)
        self.exclusion = Exclusion(design)
        self.cases: dict[str, Cases] = {name: [] for name in self.reach}
        self.takers: dict[str, dict[str, list[Taken]]] = defaultdict(lambda: defaultdict(list))
        for process in design.processes if self.reach else ():
            for decision, _, body in bodies(design, process):
                for name in body.inputs.keys() & self.reach.keys():
                    self.takers[name][process].append(with_parents(decision))
        self.free: list[str] = []
        """The free mixtures, each before those that are free because of it."""
        self._sourced = {source.material for source in sources(design)}
        links = [(pipe.source, pipe.target) for pipe in design.pipes]
        links += (
            link for _, recipe in pooling_ways(design) for link in product(recipe.inputs, recipe.outlets)
        )
        self._onward = grouped(links)
        self._spread()

    def of(self, mixture: str) -> list[Composition] | None:
        """None if it is free, and none at all if nothing can ever enter it."""
        return _distinct(self._supply(mixture))

    def after_reactions(self, built: Built, recipe: Recipe) -> list[Composition] | None:
        """The grades of a pool, as it stands before it is split."""
        return _distinct(self._reacted(built, recipe, frozenset()))

    def is_shared(self, mixture: str) -> bool:
        """Whether two things can take from it at one time. Its tank counts as one."""
        material, processes = self.design.materials[mixture], self.takers[mixture]
        outlets = [material.sell, material.orders or None, material.storage]
        others = sum(each is not None for each in outlets)
        others += sum(pipe.source == mixture for pipe in self.design.pipes)
        if others:
            return others + len(processes) > 1
        pairs = (pair for both in combinations(processes.values(), 2) for pair in product(*both))
        return any(self.exclusion.allows(first | second) for first, second in pairs)

    def _spread(self) -> None:
        design = self.design
        arriving: deque[tuple[str, Cases]] = deque(
            (source.material, [Case(source.composition, frozenset())])
            for source in sources(design)
            if source.composition
        )
        while arriving:
            name, cases = arriving.popleft()
            if (
                name not in self.cases
                or (merged := self._merged([self.cases[name], cases])) == self.cases[name]
            ):
                continue
            self.cases[name] = merged
            arriving += [(pipe.target, merged) for pipe in design.pipes if pipe.source == name]
            self.free += [name] if merged is None else []
            for way, recipe in pooling_ways(design):
                if name in recipe.inputs:
                    taken = frozenset(way.taken)
                    pool = self._reacted(way.built, recipe, taken)
                    arriving += [
                        (each, _split(pool, outlet, taken)) for each, outlet in recipe.outlets.items()
                    ]

    def _merged(self, supplies: Iterable[Cases]) -> Cases:
        """Supplies that meet in any proportions."""
        merged: list[Case] = []
        for cases in supplies:
            if cases is None:
                return None
            for case in cases:
                same = [each for each in merged if _are_equal(each.composition, case.composition)]
                if any(each.taken <= case.taken for each in same):
                    continue
                merged = [each for each in merged if each not in same]
                if len(same) >= _MOST_CASES:
                    # What they all need stands for each of them, which can only make a mixture seem freer.
                    case = Case(case.composition, case.taken.intersection(*(each.taken for each in same)))
                if any(self.exclusion.allows(each.taken | case.taken) for each in merged):
                    return None
                merged += [*(each for each in same if not case.taken <= each.taken), case]
        return merged if len(_distinct(merged) or ()) <= _MOST_GRADES else None

    def _pooled(self, built: Built, recipe: Recipe, taken: Taken) -> Cases:
        if recipe.yields or len(recipe.entering) == 1:
            return [Case(scaled(recipe.yields or dict.fromkeys(recipe.entering, 1.0)), taken)]
        supplies = {name: self._given(self._supply(name), taken) for name in recipe.inputs}
        loose = [name for name, stream in built.inputs.items() if stream.ratio is None]
        ratios = {name: built.inputs[name].ratio or 0.0 for name in supplies if name not in loose}
        if any(lowest(ratio) < highest(ratio) for ratio in ratios.values()):
            return self._merged(supplies.get(name) for name in {*supplies, *loose})
        parts = [(lowest(ratio), supplies[name]) for name, ratio in ratios.items()]
        if loose:
            parts.append((1.0, self._merged(supplies.get(name) for name in loose)))
        # A recycle with no make-up of its own would wait for ever to learn its grade from the blend.
        waits = any(len(self.reach[name]) > 1 for name in self._recycled(recipe) - self._sourced)
        if len(parts) == 1 or not supplies.keys() >= set(loose) or waits:
            return self._merged(supplies.values())
        if any(cases is None for _, cases in parts):
            return None
        if math.prod(len(cases or ()) for _, cases in parts) > _MOST_GRADES * _MOST_CASES:
            return None
        return self._given(list(_blends([(ratio, cases or []) for ratio, cases in parts])), taken)

    def _supply(self, mixture: str) -> Cases:
        components = self.reach[mixture]
        return [Case({components[0]: 1.0}, frozenset())] if len(components) == 1 else self.cases[mixture]

    def _recycled(self, recipe: Recipe) -> set[str]:
        return reached_from(recipe.outlets, self._onward).intersection(recipe.inputs)

    def _given(self, cases: Cases, taken: Taken) -> Cases:
        if cases is None:
            return None
        joined = (Case(case.composition, case.taken | taken) for case in cases)
        return [case for case in joined if self.exclusion.allows(case.taken)]

    def _reacted(self, built: Built, recipe: Recipe, taken: Taken) -> Cases:
        if (pool := self._pooled(built, recipe, taken)) is None:
            return None
        reacted = []
        for case in pool:
            amounts = _after_steps(recipe, case.composition)
            # A reactant that runs out stops the process, unless a recycle brings more of it.
            if amounts is None or (min(amounts.values()) < 0 and self._recycled(recipe)):
                return None
            if min(amounts.values()) >= 0 < max(amounts.values()):
                reacted.append(Case(scaled(amounts), case.taken))
        return reacted


@kept_for_latest
def grades_in(design: Design) -> Grades:
    return Grades(design)


def reached_from(starts: Iterable[str], onward: Mapping[str, Iterable[str]]) -> set[str]:
    queue = list(seen := set(starts))
    for name in queue:  # the list grows as it spreads
        queue += (fresh := set(onward.get(name, ())) - seen)
        seen |= fresh
    return seen


def _are_equal(first: Composition, second: Composition) -> bool:
    return first.keys() == second.keys() and all(
        math.isclose(share, second[name], rel_tol=ROUNDING) for name, share in first.items()
    )


def _distinct(cases: Cases) -> list[Composition] | None:
    found: list[Composition] = []
    for case in cases or ():
        if not any(_are_equal(case.composition, each) for each in found):
            found.append(case.composition)
    return None if cases is None else found


def _blends(parts: list[tuple[float, list[Case]]]) -> Iterator[Case]:
    for picked in product(*(cases for _, cases in parts)):
        amounts: dict[str, float] = defaultdict(float)
        for (ratio, _), case in zip(parts, picked, strict=True):
            for name, share in case.composition.items():
                amounts[name] += ratio * share
        yield Case(scaled(amounts), frozenset().union(*(case.taken for case in picked)))


def _after_steps(recipe: Recipe, pool: Composition) -> dict[str, float] | None:
    """None if a conversion is open. It stops at the first amount that is negative."""
    amounts = defaultdict(float, pool)
    for step in recipe.steps:
        if amounts[step.of] and not step.conversion.is_fixed:
            return None
        extent = step.conversion.least * amounts[step.of] / -step.made[step.of]
        for name, made in step.made.items():
            left = amounts[name] + made * extent
            amounts[name] = left if abs(left) > ROUNDING * amounts[name] else 0.0
        if min(amounts.values()) < 0:
            break
    return amounts


def _split(pool: Cases, outlet: Outlet, taken: Taken) -> Cases:
    if len(outlet.shares) <= 1:
        return [Case({name: 1.0}, taken) for name in outlet.shares]
    if pool is None:
        return None
    cases = []
    for case in pool:
        shares = {name: outlet.shares[name] for name in case.composition if name in outlet.shares}
        if outlet.is_even or len(shares) == 1:
            amounts = {name: case.composition[name] for name in shares}
        elif all(share.is_fixed for share in shares.values()):
            amounts = {name: case.composition[name] * share.most for name, share in shares.items()}
        else:
            return None
        cases += [Case(scaled(amounts), case.taken)] if amounts else []
    return cases
