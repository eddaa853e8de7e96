"""What one way of building a process does to its pool: yields, then reactions, then splits."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from designer.design.hierarchy import Built
from designer.design.mixtures.formulas import amount_per_mole, mass_per_amount
from designer.design.mixtures.reactions import parse_reaction
from designer.design.schema import Design, Reaction, Split

Reach = Mapping[str, tuple[str, ...]]
"""By mixture, the components that can reach it, in the design's order."""

ROUNDING = 1e-12
"""A sum that is smaller than this, beside its terms, is zero."""


class Shares(NamedTuple):
    least: float
    most: float

    @property
    def is_fixed(self) -> bool:
        return self.least == self.most


@dataclass(frozen=True)
class Step:
    """A reaction. `made` is in the design's amounts for each unit of extent, and negative if used up."""

    name: str
    made: Mapping[str, float]
    of: str
    conversion: Shares


@dataclass(frozen=True)
class Outlet:
    """`shares` has each component that the outlet can take. It `is_even` if it takes the same of them all."""

    shares: Mapping[str, Shares]
    is_even: bool
    is_rest: bool = False


@dataclass(frozen=True)
class Recipe:
    """`inputs` are the mixtures that it pools. They can bring `entering`; the reactions can leave `leaving`.

    `yields` are amounts for each unit of mass, and `masses` the mass of an amount of what enters.
    """

    inputs: tuple[str, ...]
    entering: tuple[str, ...]
    masses: Mapping[str, float]
    yields: Mapping[str, float]
    steps: tuple[Step, ...]
    leaving: tuple[str, ...]
    outlets: Mapping[str, Outlet]


def recipe_of(design: Design, built: Built, reach: Reach) -> Recipe | None:
    """None if it takes no mixture."""
    inputs = tuple(name for name, stream in built.inputs.items() if name in reach and stream.ratio != 0)
    if not inputs:
        return None
    entering = in_order(design, (component for name in inputs for component in reach[name]))
    yields = {name: share / mass_per_amount(design, name) for name, share in scaled(built.yields).items()}
    present = set(yields or entering)
    steps = tuple(_step(design, name, reaction) for name, reaction in built.reactions.items())
    for step in steps:
        # One reactant is enough: another may be a carrier that only this reaction's products give back.
        if step.conversion.most and any(step.made.get(name, 0) < 0 for name in present):
            present |= {name for name, amount in step.made.items() if amount > 0}
        if step.conversion.least == 1:
            present.discard(step.of)
    leaving = in_order(design, present)
    masses = {name: mass_per_amount(design, name) for name in entering} if yields else {}
    return Recipe(inputs, entering, masses, yields, steps, leaving, _outlets(built, leaving))


def in_order(design: Design, components: Iterable[str]) -> tuple[str, ...]:
    return tuple(filter(set(components).__contains__, design.components))


def scaled(shares: Mapping[str, float]) -> dict[str, float]:
    """So that they sum to 1, and without those that are 0."""
    whole = math.fsum(shares.values())
    return {name: share / whole for name, share in shares.items() if share}


def left_over(shares: Iterable[float]) -> float:
    """What the shares leave of 1."""
    left = 1 - math.fsum(shares)
    return 0.0 if abs(left) < 1e-15 else left


def shares_of(split: Split, component: str) -> Shares:
    if not split.by_component:
        return Shares(split.min, split.max)
    given = split.by_component.get(component)
    return Shares(given.min, min(given.max, 1.0)) if given else Shares(0.0, 0.0)


def _step(design: Design, name: str, reaction: Reaction) -> Step:
    equation = parse_reaction(reaction.equation)
    made = {each: moles * amount_per_mole(design, each) for each, moles in equation.moles_made.items()}
    conversion = Shares(reaction.conversion.min, min(reaction.conversion.max, 1.0))
    return Step(name, made, reaction.of or equation.reactants[0].component, conversion)


def _outlets(built: Built, components: tuple[str, ...]) -> dict[str, Outlet]:
    splits = {name: stream.split for name, stream in built.outputs.items() if stream.ratio is None}
    given = [split for split in splits.values() if split is not None]

    def is_even(split: Split) -> bool:
        return not (split.free or split.by_component)

    def rest(component: str) -> Shares:
        others = [shares_of(split, component) for split in given]
        return Shares(
            max(0.0, left_over(each.most for each in others)),
            max(0.0, left_over(each.least for each in others)),
        )

    outlets = {}
    for name, split in splits.items():
        shares = {each: rest(each) if split is None else shares_of(split, each) for each in components}
        taken = {each: share for each, share in shares.items() if share.most}
        outlets[name] = Outlet(taken, all(map(is_even, given if split is None else [split])), split is None)
    return outlets
