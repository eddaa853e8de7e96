"""Limits on a component's share of a mixture, whatever is chosen. They err on the wide side.

"The share is at most p" says that a weighted sum of the mixture's components is never above 0. Each process
turns that into a like claim on what it takes, and so on upstream. The claim is proved if every supply meets
it, and each turn of a recycle asks no more than an earlier one did.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from designer.design.grouping import grouped
from designer.design.mixtures.grades import Composition, grades_in
from designer.design.mixtures.reach import pooling_ways, sources
from designer.design.mixtures.recipes import Outlet, Recipe, Shares
from designer.design.schema import Design

Weights = Mapping[str, float]
"""By component. One that is not named weighs nothing."""

_MOST_CLAIMS = 300
_HALVINGS = 30


class Purities:
    def __init__(self, design: Design) -> None:
        self.design, self.grades = design, grades_in(design)
        self.supplies = grouped((source.material, source.composition) for source in sources(design))
        self.makers = grouped(
            (name, (way, recipe)) for way, recipe in pooling_ways(design) for name in recipe.outlets
        )

    def limit_short_of(self, mixture: str, component: str, wanted: float, from_below: bool) -> float | None:
        """The nearest that the share is proved to come to `wanted`. None if it may get there."""
        sign = 1 if from_below else -1

        def never_passes(share: float) -> bool:
            weights = {each: sign * ((each == component) - share) for each in self.grades.reach[mixture]}
            return self._never_positive(mixture, weights)

        proved, unproved = wanted - sign * 1e-9 * (wanted or 1e-3), float(not from_below)
        if not never_passes(proved):
            return None
        if never_passes(unproved):
            return unproved
        for _ in range(_HALVINGS):
            middle = (proved + unproved) / 2
            proved, unproved = (middle, unproved) if never_passes(middle) else (proved, middle)
        return proved

    def _never_positive(self, mixture: str, weights: Weights) -> bool:
        claims, made = [(mixture, weights)], defaultdict[str, list[Weights]](list)
        for name, claim in claims:  # the list grows as it spreads
            claim = {each: claim.get(each, 0.0) for each in self.grades.reach[name]}
            if all(each <= 0 for each in claim.values()) or any(_implies(old, claim) for old in made[name]):
                continue
            made[name].append(claim)
            known = self.grades.of(name)
            if len(claims) > _MOST_CLAIMS or not _all_meet(claim, known or self.supplies[name]):
                return False
            for upstream in self._upstream(name, claim) if known is None else ():
                if upstream is None:
                    return False
                claims.append(upstream)
        return True

    def _upstream(self, name: str, claim: Weights) -> Iterator[tuple[str, Weights] | None]:
        """None for a pool that is known to break the claim."""
        yield from ((pipe.source, claim) for pipe in self.design.pipes if pipe.target == name)
        for way, recipe in self.makers[name]:
            on_pool = _before_split(claim, recipe.outlets[name])
            if (pools := self.grades.after_reactions(way.built, recipe)) is None:
                yield from ((each, _before_reactions(on_pool, recipe)) for each in recipe.inputs)
            elif not _all_meet(on_pool, pools):
                yield None


def _all_meet(claim: Weights, compositions: Sequence[Composition]) -> bool:
    return all(
        sum(claim.get(name, 0.0) * share for name, share in each.items()) <= 0 for each in compositions
    )


def _implies(old: Weights, new: Weights) -> bool:
    """Whether some multiple of the old weights is nowhere below the new."""
    least = max([0.0, *(new[name] / weight for name, weight in old.items() if weight > 0)])
    most = min([math.inf, *(new[name] / weight for name, weight in old.items() if weight < 0)])
    return least <= most * (1 + 1e-12) and all(new[name] <= 0 for name, weight in old.items() if not weight)


def _at_worst(weight: float, shares: Shares) -> float:
    return weight * (shares.most if weight > 0 else shares.least)


def _before_split(claim: Weights, outlet: Outlet) -> Weights:
    return {
        name: claim.get(name, 0.0) if outlet.is_even else _at_worst(claim.get(name, 0.0), shares)
        for name, shares in outlet.shares.items()
    }


def _before_reactions(claim: Weights, recipe: Recipe) -> Weights:
    weights = defaultdict(float, claim)
    for step in reversed(recipe.steps):
        gain = sum(weights[name] * made for name, made in step.made.items()) / -step.made[step.of]
        weights[step.of] += _at_worst(gain, step.conversion)
    if not recipe.yields:
        return weights
    of_mass = sum(weights[name] * share for name, share in recipe.yields.items())
    return {name: mass * of_mass for name, mass in recipe.masses.items()}
