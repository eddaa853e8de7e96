"""Drops a way of building a process only where another is provably never worse.

A higher yield makes the same output from less input. That is safe only if the input that is no longer needed
can be left unmade and unbought at no loss, which is not so when, say, a supply must be taken and the tank is
full. Call such a material *sparable*. When less of it is used, its level rises until the tank is full, and
any further surplus is taken off what arrives at that same time, by buying, piping or making less. Making less
uses less of other materials, so these must be sparable too, with no way back to the first.

The argument is made for the settings in `_KNOWN`. A process with any other is left alone, and so is all that
would have to shrink it. Any other setting outside a process could bear on all, so nothing is dropped.
"""

import math
from collections import defaultdict
from dataclasses import replace

from designer.builder.runs import has_algebra
from designer.builder.variants import Variant
from designer.design import schema
from designer.design.checks.expressions import parsed, texts
from designer.design.fields import Range, SeriesRange, highest, lowest
from designer.design.goal import wants_low_cost
from designer.design.hierarchy import Built, Decision
from designer.design.in_use import InUse, settings_in_force
from designer.design.parser import parse_rule
from designer.design.schema import NO_BEARING, Design, Material
from designer.design.syntax import names_in

_MOST_COMPARED = 200
_BODY = "inputs outputs flow cost equations expansion duration equipment uses choices"
_KNOWN: dict[type, str] = {
    Design: "time goal parameters materials pipes equipment utilities processes choices variables "
    "equations rules pins",
    Range: "min max",
    SeriesRange: "min max",
    schema.Time: "periods discount horizon step",
    schema.Goal: "minimize maximize",
    schema.Material: "unit buy sell orders storage",
    schema.Buy: "price min max",
    schema.Sell: "price min max",
    schema.Order: "amount due",
    schema.Storage: "size optional cost initial holding final_value shortfall",
    schema.StorageCost: "fixed per_size",
    schema.Pipe: "from to max cost",
    schema.Equipment: "count size cost cleaning changeovers downtime",
    schema.EquipmentCost: "fixed per_unit per_size",
    schema.Changeover: "from to time",
    schema.Downtime: "start end unit",
    schema.Utility: "limit price unit",
    schema.Process: f"{_BODY} required",
    schema.Body: _BODY,
    schema.ProcessChoice: "options",
    schema.Stream: "ratio min max cost delay",
    schema.ProcessCost: "fixed per_flow per_run formula",
    schema.Expansion: "initial max fixed per_size",
    schema.EquipmentUse: "duration flow cost",
    schema.UtilityUse: "fixed per_flow",
    schema.Choice: "options",
    schema.Option: "processes cost equations choices",
    schema.OptionCost: "fixed",
    schema.Variable: "min max integer",
}


def drop_dominated(design: Design, variants: dict[str, Variant]) -> None:
    unknown = {used.path[:2] for used in settings_in_force(design) if not _is_known(used)}
    left_alone = {name for name in design.processes if ("processes", name) in unknown}
    if len(left_alone) < len(unknown) or not wants_low_cost(design) or _algebra_looks_outside(design):
        return
    named = {name.parts for text in (*design.rules, *design.pins) for name in names_in(parse_rule(text))}
    sparable = _sparable(design, variants, left_alone)
    for variant in (variants[name] for name in variants if name not in left_alone):
        kept = list(variant.leaves())
        for leaf in list(kept) if len(kept) <= _MOST_COMPARED else ():
            if any(other is not leaf and _dominates(design, other, leaf, named, sparable) for other in kept):
                kept.remove(leaf)
        _prune(variant, set(kept))


def _is_known(used: InUse) -> bool:
    """A known key in a form that the argument has not met, such as a ratio that varies, is not known."""
    if used.path[0] in NO_BEARING or (used.path[-1] == "notes" and not used.is_entry):
        return True
    if used.is_series and not isinstance(used.item, schema.Trade | schema.Utility):
        return False
    if used.shape.takes_number and isinstance(used.value, str) and used.value != "full":
        return False
    return used.is_entry or used.path[-1] in _KNOWN.get(type(used.item), "").split()


def _prune(variant: Variant, kept: set[Variant]) -> bool:
    variant.branches = [branch for branch in variant.branches if _prune(branch, kept)]
    return bool(variant.branches) or variant in kept


def _algebra_looks_outside(design: Design) -> bool:
    """Whether some expression names more than what is declared, the totals and its own process's flows."""
    declared = {(name,) for name in (*design.variables, *design.parameters)}
    for kind, path, text in texts(design):
        names = set() if kind in ("rule", "pin") else {name.parts for name in names_in(*parsed(kind, text))}
        for parts in names - declared:
            is_total = kind == "goal" and parts in (("profit",), ("cost",), ("makespan",))
            is_own = parts == ("flow",) or (len(parts) == 2 and parts[0] in ("in", "out"))
            if not (is_total or (is_own and path[0] == "processes")):
                return True
    return False


def _ratio(stream: schema.Stream) -> float:
    """Only what does not vary with time is compared."""
    return lowest(stream.ratio or 0.0)


def _as_run(built: Built) -> list[Built]:
    return [built.on(equipment) for equipment in built.equipment] or [built]


def _cost_per_flow(built: Built) -> float:
    streams = sum(stream.cost * _ratio(stream) for _, _, stream in built.streams())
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
            use.per_flow >= 0 and lowest(design.utilities[name].price) >= 0
            for name, use in built.uses.items()
        )
        for built in _as_run(variant.built)
    )


def _surplus_sells(material: Material) -> bool:
    sell = material.sell
    return sell is not None and lowest(sell.max) == math.inf and lowest(sell.price) >= 0


def _surplus_is_harmless(material: Material) -> bool:
    buy, tank = material.buy, material.storage
    return (buy is None or (highest(buy.min) == 0 and lowest(buy.price) >= 0)) and (
        tank is None or (tank.holding <= 0 and tank.final_value >= 0 and tank.shortfall >= 0)
    )


def _sparable(design: Design, variants: dict[str, Variant], left_alone: set[str]) -> set[str]:
    upstream: dict[str, set[str]] = defaultdict(set)
    stuck = {name for name, material in design.materials.items() if not _surplus_is_harmless(material)}
    for pipe in design.pipes:
        upstream[pipe.target].add(pipe.source)
        if pipe.cost < 0:
            stuck.add(pipe.target)
    for name, leaf in ((name, leaf) for name, variant in variants.items() for leaf in variant.leaves()):
        for material in leaf.built.outputs:
            upstream[material].update(leaf.built.inputs)
        if name in left_alone or not _shrinks_freely(design, leaf):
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
    scale = _ratio(other_made) / _ratio(made)
    if scale > 1 or lowest(better.flow.max) < highest(worse.flow.max) or _frame(better) != _frame(worse):
        return False
    for material, stream in better.inputs.items():
        other = worse.inputs.get(material)
        if other is None or stream.max < other.max or _ratio(stream) * scale > _ratio(other):
            return False
    return _cost_per_flow(better) * scale <= _cost_per_flow(worse) and all(
        sum(getattr(cost, key) for _, cost in better.costs)
        <= sum(getattr(cost, key) for _, cost in worse.costs)
        for key in ("fixed", "per_run")
    )


def _frame(built: Built) -> Built:
    """What must be the same in both: duration, equipment, utilities and expansion."""
    return replace(Built(), duration=built.duration, uses=built.uses, expansion=built.expansion)
