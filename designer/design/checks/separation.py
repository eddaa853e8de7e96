"""Components that cannot get out, purities that cannot be met, and reactions that cannot run."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from designer.design.checks.parts import most, warning
from designer.design.grouping import grouped
from designer.design.messages import item_name, listed
from designer.design.mixtures.formulas import molar_mass_of
from designer.design.mixtures.grades import Composition, grades_in, reached_from
from designer.design.mixtures.purities import Purities
from designer.design.mixtures.reach import mixtures_in, pooling_ways
from designer.design.mixtures.reactions import parse_reaction
from designer.design.mixtures.recipes import Recipe
from designer.design.problems import Path, Problem
from designer.design.schema import Design, Material, Sell

_MET = 1e-9
_CONSERVED = 0.005
"""Molar masses that are rounded to whole numbers keep a reaction's mass to about this."""


def warnings(design: Design) -> Iterator[Problem]:
    mixtures = mixtures_in(design)
    for name, sentence in build_ups(design):
        advice = "Add a purge, or a split or a reaction that takes it away."
        yield warning(f"{sentence} {advice}", ("materials", name))
    for name in mixtures:
        if (sell := design.materials[name].sell) and sell.composition:
            yield from _purity(design, name, sell)
    found: dict[Path, list[str]] = defaultdict(list)
    for way, recipe in pooling_ways(design):
        for name, reaction in way.built.reactions.items():
            path = way.built.origins["reactions", name]
            found[path].append(_lacking(recipe, name) or _mass_change(design, reaction.equation))
    for path, faults in found.items():
        if all(faults):
            yield warning(f"The reaction {path[-1]} of {item_name(path)} {faults[0]}", path)


def build_ups(design: Design) -> Iterator[tuple[str, str]]:
    """A material of each recycle that traps a component, and a sentence that says so."""
    for component in design.components if mixtures_in(design) else ():
        yield from _build_up(design, component)


def _build_up(design: Design, component: str) -> Iterator[tuple[str, str]]:
    holders = [name for name, components in mixtures_in(design).items() if component in components]
    links = [(pipe.source, pipe.target) for pipe in design.pipes if pipe.max]
    exits = [name for name in holders if _lets_out(design.materials[name], component)]
    for _, recipe in pooling_ways(design):
        if recipe.yields or any(
            step.made.get(component, 0) < 0 < step.conversion.most for step in recipe.steps
        ):
            exits += recipe.inputs
        outputs = [name for name, outlet in recipe.outlets.items() if component in outlet.shares]
        links += [(source, target) for source in recipe.inputs for target in outputs]
    onward, back = grouped(links), grouped((target, source) for source, target in links)
    told = reached_from(exits, back)
    for name in holders:
        if name not in told and name in (ahead := reached_from(onward[name], onward)):
            loop = ahead & reached_from([name], back)
            told |= loop
            names = [each for each in holders if each in loop]
            through = listed(names if len(names) <= 4 else [*names[:3], "others"])
            yield names[-1], f"{component} builds up in the recycle through {through}, as it has no way out."


def _lets_out(material: Material, component: str) -> bool:
    limit = material.sell.composition.get(component) if material.sell else None
    return bool(material.orders or (most(material.sell) > 0 and (limit is None or limit.max > 0)))


def _purity(design: Design, name: str, sell: Sell) -> Iterator[Problem]:
    path, reach = ("materials", name, "sell", "composition"), mixtures_in(design)[name]
    if grades_in(design).of(name) == []:
        yield warning(f"{name} cannot be sold: the splits and reactions before it leave it nothing.", path)
        return
    nearest, is_told = Purities(design).limit_short_of, False
    for component, wanted in sell.composition.items():
        message = ""
        if wanted.min and (found := nearest(name, component, wanted.min, True)) is not None:
            best = f"it can have at most {_percent(found)}" if component in reach else "none can reach it"
            message = f"must have at least {_percent(wanted.min)} {component}, but {best}"
        elif wanted.max < 1 and (found := nearest(name, component, wanted.max, False)) is not None:
            best = f"always has {_percent(found)} or more"
            message = f"may have at most {_percent(wanted.max)} {component}, but {best}"
        if message:
            is_told = True
            yield warning(f"{name} cannot be sold: it {message}.", (*path, component))
    least, grades = math.fsum(each.min for each in sell.composition.values()), grades_in(design).of(name)
    if is_told:
        return
    if least > 1 + _MET:
        yield warning(f"{name} cannot be sold: its least shares add up to {_percent(least)}.", path)
    elif grades and not any(_meets(grade, sell) for grade in grades):
        yield warning(f"{name} cannot be sold: no choice meets all the limits on its composition.", path)


def _meets(grade: Composition, sell: Sell) -> bool:
    return all(
        wanted.min * (1 - _MET) <= grade.get(name, 0.0) <= wanted.max * (1 + _MET)
        for name, wanted in sell.composition.items()
    )


def _percent(share: float) -> str:
    """With enough digits to tell 99.999% from all."""
    return f"{100 * share:.{4 if share < 0.999 else 7}g}%"


def _lacking(recipe: Recipe, name: str) -> str:
    present = set(recipe.yields or recipe.entering)
    for step in recipe.steps:
        if step.name == name:
            missing = [each for each, made in step.made.items() if made < 0 and each not in present]
            return f"cannot run, as no {listed(missing, 'or')} reaches it." if missing else ""
        present |= step.made.keys()
    return ""


def _mass_change(design: Design, equation: str) -> str:
    made = parse_reaction(equation).moles_made
    masses = {name: molar_mass_of(design.components[name]) or math.nan for name in made}

    def mass(names: Iterable[str]) -> float:
        return sum(abs(made[name]) * masses[name] for name in names)

    left, right = mass(name for name in made if made[name] < 0), mass(name for name in made if made[name] > 0)
    if abs(left - right) > _CONSERVED * left:
        return f"turns a mass of {left:.4g} into {right:.4g}. Check its coefficients and the molar masses."
    return ""
