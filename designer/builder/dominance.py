"""Drops a way of building a process only where another is provably never worse.

A higher yield makes the same output from less input. That is safe only if the input that is no longer needed
can be left unmade and unbought at no loss, which is not so when, say, a supply must be taken and the tank is
full. Call such a material *sparable*. When less of it is used, its level rises until the tank is full, and
any further surplus is taken off what arrives at that same time, by buying, piping or making less. Making less
uses less of other materials, so these must be sparable too, with no way back to the first.
"""

import math
from collections import defaultdict
from dataclasses import replace

from designer.builder.runs import has_algebra
from designer.builder.variants import Variant
from designer.design.goal import wants_low_cost
from designer.design.hierarchy import Built, Decision, bodies, top_options
from designer.design.parser import parse_equation, parse_expression, parse_rule
from designer.design.schema import Design, Material
from designer.design.syntax import names_in

_MOST_COMPARED = 200


def drop_dominated(design: Design, variants: dict[str, Variant]) -> None:
    if design.qualities or not wants_low_cost(design) or _algebra_names_flows(design):
        return
    named = {name.parts for text in (*design.rules, *design.pins) for name in names_in(parse_rule(text))}
    sparable = _sparable(design, variants)
    for variant in variants.values():
        kept = list(variant.leaves())
        for leaf in list(kept) if len(kept) <= _MOST_COMPARED else ():
            if any(other is not leaf and _dominates(design, other, leaf, named, sparable) for other in kept):
                kept.remove(leaf)
        _prune(variant, set(kept))


def _prune(variant: Variant, kept: set[Variant]) -> bool:
    variant.branches = [branch for branch in variant.branches if _prune(branch, kept)]
    return bool(variant.branches) or variant in kept


def _algebra_names_flows(design: Design) -> bool:
    """Whether some equation or formula looks at a flow other than its own process's."""
    inside = [body for process in design.processes for _, _, body in bodies(design, process)]
    texts = [*design.equations, *(text for body in inside for text in body.equations)]
    texts += [text for _, _, option in top_options(design) for text in option.equations]
    trees = [tree for text in texts for tree in parse_equation(text)]
    costs = [cost for body in inside for cost in (body.cost, *(use.cost for use in body.equipment.values()))]
    formulas = [parse_expression(cost.formula) for cost in costs if cost.formula]
    items = design.materials.keys() | design.processes.keys()
    return any(len(name.parts) > 1 and name.parts[0] in items for name in names_in(*trees, *formulas))


def _lowest(series: float | tuple[float, ...]) -> float:
    return min(series) if isinstance(series, tuple) else series


def _highest(series: float | tuple[float, ...]) -> float:
    return max(series) if isinstance(series, tuple) else series


def _as_run(built: Built) -> list[Built]:
    return [built.on(equipment) for equipment in built.equipment] or [built]


def _cost_per_flow(built: Built) -> float:
    streams = sum(stream.cost * (stream.ratio or 0.0) for _, _, stream in built.streams())
    return streams + sum(cost.per_flow for _, cost in built.costs)


def _shrinks_freely(design: Design, variant: Variant) -> bool:
    """Whether a run can be made smaller at no loss, and then makes less of one material only."""
    return not variant.add_ons and all(
        len(built.outputs) == 1
        and built.flow.min == 0
        and not has_algebra(built)
        and all(stream.ratio is not None and stream.min == 0 for _, _, stream in built.streams())
        and _cost_per_flow(built) >= 0
        and all(
            use.per_flow >= 0 and _lowest(design.utilities[name].price) >= 0
            for name, use in built.uses.items()
        )
        for built in _as_run(variant.built)
    )


def _surplus_sells(material: Material) -> bool:
    sell = material.sell
    return sell is not None and _lowest(sell.max) == math.inf and _lowest(sell.price) >= 0


def _surplus_is_harmless(material: Material) -> bool:
    buy, tank = material.buy, material.storage
    return (buy is None or (_highest(buy.min) == 0 and _lowest(buy.price) >= 0)) and (
        tank is None or (tank.holding <= 0 and tank.final_value >= 0 and tank.shortfall >= 0)
    )


def _sparable(design: Design, variants: dict[str, Variant]) -> set[str]:
    upstream: dict[str, set[str]] = defaultdict(set)
    stuck = {name for name, material in design.materials.items() if not _surplus_is_harmless(material)}
    for pipe in design.pipes:
        upstream[pipe.target].add(pipe.source)
        if pipe.cost < 0:
            stuck.add(pipe.target)
    for leaf in (leaf for variant in variants.values() for leaf in variant.leaves()):
        for material in leaf.built.outputs:
            upstream[material].update(leaf.built.inputs)
        if not _shrinks_freely(design, leaf):
            stuck.update(leaf.built.outputs)
    sparable = {name for name, material in design.materials.items() if _surplus_sells(material)}
    while found := {
        name for name in design.materials.keys() - sparable - stuck if upstream[name] <= sparable
    }:
        sparable |= found
    return sparable


def _dominates(
    design: Design, better: Variant, worse: Variant, named: set[Decision], sparable: set[str]
) -> bool:
    if named.intersection(better.taken) != named.intersection(worse.taken):
        return False
    if better.built.equipment != worse.built.equipment or not better.built.inputs.keys() <= sparable:
        return False
    if not (_shrinks_freely(design, better) and _shrinks_freely(design, worse)):
        return False
    return (
        all(map(_runs_better, _as_run(better.built), _as_run(worse.built)))
        and worse.built.inputs.keys() <= sparable
    )


def _runs_better(better: Built, worse: Built) -> bool:
    """Whether a smaller or equal run of one gives the other's output, from no more input, at no more cost."""
    [(product, made)], [(other_product, other_made)] = better.outputs.items(), worse.outputs.items()
    if (
        not made.ratio
        or (product, made.delay) != (other_product, other_made.delay)
        or made.max < other_made.max
    ):
        return False
    scale = (other_made.ratio or 0.0) / made.ratio
    if scale > 1 or better.flow.max < worse.flow.max or _frame(better) != _frame(worse):
        return False
    for material, stream in better.inputs.items():
        other = worse.inputs.get(material)
        if other is None or stream.max < other.max or (stream.ratio or 0.0) * scale > (other.ratio or 0.0):
            return False
    return _cost_per_flow(better) * scale <= _cost_per_flow(worse) and all(
        sum(getattr(cost, key) for _, cost in better.costs)
        <= sum(getattr(cost, key) for _, cost in worse.costs)
        for key in ("fixed", "per_run")
    )


def _frame(built: Built) -> Built:
    """What must be the same in both: duration, equipment, utilities and expansion."""
    return replace(Built(), duration=built.duration, uses=built.uses, expansion=built.expansion)
