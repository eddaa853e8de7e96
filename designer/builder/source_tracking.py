"""Qualities as `auto` writes them where nothing is recycled: each stream carries so much of each source.

Only a material that both mixes and splits needs products, and these are the same for all qualities. This is
the pq form of Tawarmalani and Sahinidis, whose relaxation is far tighter than one with a variable for each
quality.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from designer.builder.materials import key_at
from designer.builder.plant import Model, Run
from designer.builder.scope import Expr, is_constant, total
from designer.design.fields import at
from designer.design.grouping import grouped
from designer.design.in_use import settings_in_force
from designer.design.schema import Design, Material

_KNOWN_OF_MATERIALS = {"buy", "sell", "orders", "unit"}
"""Any other setting might bring in, or hold back, amounts that these rows know nothing of."""
_MOST_SOURCES = 60
_NOTHING = 1e-300
"""Added to a divisor, it makes the quality of an empty stream 0."""

Qualities = tuple[float, ...]
Node = tuple[str, str]


@dataclass(frozen=True)
class _Stream:
    """`values` are its qualities. They are only read back, and stand in no row."""

    amount: Expr
    carried: dict[Qualities, Expr]
    values: tuple[Expr, ...]


def tracking_order(model: Model) -> list[Node] | None:
    """Materials and processes from upstream down, or None if the sources cannot be tracked."""
    design = model.design
    if not (model.tighten and design.qualities) or design.components or _names_a_quality(design):
        return None
    if not all(map(_is_plain, design.materials.values())):
        return None
    before: dict[Node, set[Node]] = {("materials", name): set() for name in design.materials}
    for pipe in design.pipes:
        before["materials", pipe.target].add(("materials", pipe.source))
    for run in model.runs:
        if run.bank is not None or not all(
            isinstance(each.ratio, float) for _, _, each in run.built.streams()
        ):
            return None
        before.setdefault(("processes", run.process), set()).update(
            ("materials", each) for each in run.inputs
        )
        for material in run.outputs:
            before["materials", material].add(("processes", run.process))
    try:
        order = list(TopologicalSorter(before).static_order())
    except CycleError:
        return None
    # Each way of removing something makes a new source of each old one.
    removals = {(run.process, *run.built.removal.items()) for run in model.runs if run.built.removal}
    sources = sum(each.buy is not None for each in design.materials.values()) * 2 ** len(removals)
    return order if sources <= _MOST_SOURCES else None


def _is_plain(material: Material) -> bool:
    return set(material.model_dump(exclude_defaults=True)) <= _KNOWN_OF_MATERIALS


def _names_a_quality(design: Design) -> bool:
    algebra = (used for used in settings_in_force(design) if used.setting.names in ("equation", "expression"))
    return any("quality" in used.value for used in algebra if isinstance(used.value, str))


def track_sources(model: Model, order: list[Node]) -> None:
    for flows in model.materials.values():
        flows.quality.update({quality: [] for quality in model.design.qualities})
    for point in model.timeline.points:
        tracking = _Tracking(model, point)
        for section, name in order:
            if section == "materials":
                tracking.add_material(name)
            else:
                for run in model.runs_at.get((name, point), ()):
                    tracking.add_run(run)


class _Tracking:
    def __init__(self, model: Model, point: int) -> None:
        self.model, self.point, self.qualities = model, point, list(model.design.qualities)
        self.arriving: dict[str, list[_Stream]] = defaultdict(list)
        self.leaving: dict[str, list[tuple[Expr, list[_Stream]]]] = defaultdict(list)
        """By material, each amount that leaves it, and the list that its stream joins."""
        self.feeding: dict[Run, list[_Stream]] = defaultdict(list)
        for pipe, amounts in zip(model.design.pipes, model.pipes, strict=True):
            self.leaving[pipe.source].append((amounts[point], self.arriving[pipe.target]))
        for process in model.design.processes:
            for run in model.runs_at.get((process, point), ()):
                for material, amount in run.inputs.items():
                    self.leaving[material].append((amount, self.feeding[run]))

    def _fresh(self, amount: Expr, given: dict[str, float]) -> _Stream:
        source = tuple(given.get(quality, 0.0) for quality in self.qualities)
        return _Stream(amount, {source: amount}, source)

    def _mixed(self, streams: list[_Stream]) -> _Stream:
        if len(streams) <= 1:
            return streams[0] if streams else self._fresh(0, {})
        amount = total(stream.amount for stream in streams)
        carried = _summed(entry for stream in streams for entry in stream.carried.items())
        values = (
            total(stream.amount * stream.values[at] for stream in streams) / (amount + _NOTHING)
            for at in range(len(self.qualities))
        )
        return _Stream(amount, carried, next(iter(carried)) if len(carried) == 1 else tuple(values))

    def add_run(self, run: Run) -> None:
        whole = sum(run.ratios.values())
        feed = self._mixed(self.feeding[run]) if whole else self._fresh(run.flow, {})
        kept = [1 - run.built.removal.get(quality, 0.0) for quality in self.qualities]
        values = tuple(share * value for share, value in zip(kept, feed.values, strict=True))
        run.quality.update(zip(self.qualities, values, strict=True))
        for material, amount in run.outputs.items():
            factor = at(run.built.outputs[material].ratio or 0.0, run.point) / (whole or 1.0)
            carried = _summed(
                (tuple(share * value for share, value in zip(kept, source, strict=True)), factor * part)
                for source, part in feed.carried.items()
            )
            self.arriving[material].append(_Stream(amount, carried, values))

    def add_material(self, name: str) -> None:
        material, flows = self.model.design.materials[name], self.model.materials[name]
        bought = [self._fresh(flows.bought[self.point], material.buy.quality)] if material.buy else []
        mix = self._mixed([*bought, *self.arriving[name]])
        sales: list[_Stream] = []
        outlets = [*self.leaving[name], (flows.sold[self.point], sales), (flows.ordered[self.point], [])]
        outlets = [(amount, into) for amount, into in outlets if not is_constant(amount) or amount]
        values, parts = self._split(name, mix, [amount for amount, _ in outlets])
        for (amount, into), carried in zip(outlets, parts, strict=True):
            into.append(_Stream(amount, carried, values))
        for quality, value in zip(self.qualities, values, strict=True):
            flows.quality[quality].append(value)
        for sale in sales:
            for key, relation in (("quality_min", ">="), ("quality_max", "<=")):
                for quality, limit in getattr(material.sell, key).items():
                    at = self.qualities.index(quality)
                    excess = total((source[at] - limit) * part for source, part in sale.carried.items())
                    place = key_at(self.model, self.point, name, quality)
                    self.model.top.require(
                        key, place, ("materials", name, "sell", key, quality), excess, relation, 0
                    )

    def _split(
        self, name: str, mix: _Stream, amounts: list[Expr]
    ) -> tuple[tuple[Expr, ...], list[dict[Qualities, Expr]]]:
        """The qualities that leave, and what each outlet carries."""
        if len(mix.carried) == 1:
            return mix.values, [dict.fromkeys(mix.carried, amount) for amount in amounts]
        if len(amounts) <= 1:
            return mix.values, [mix.carried for _ in amounts]
        top, key, path = self.model.top, key_at(self.model, self.point, name), ("materials", name)
        whole = top.variable("pooled", key, path)
        top.require("pooled_is_outlets", key, path, whole, "=", total(amounts))
        shares, parts = {}, [dict[Qualities, Expr]() for _ in amounts]
        for number, (source, arriving) in enumerate(mix.carried.items(), 1):
            share = shares[source] = top.variable("source_share", (*key, number), path, upper=1.0)
            for outlet, (amount, carried) in enumerate(zip(amounts, parts, strict=True), 1):
                carried[source] = top.variable("from_source", (*key, number, outlet), path)
                top.require(
                    "share_of_outlet", (*key, number, outlet), path, carried[source], "=", share * amount
                )
            top.require(
                "source_balance", (*key, number), path, total(each[source] for each in parts), "=", arriving
            )
            top.require("source_in_pool", (*key, number), path, arriving, "=", share * whole)
        top.require("source_shares", key, path, total(shares.values()), "=", 1)
        for outlet, (amount, carried) in enumerate(zip(amounts, parts, strict=True), 1):
            top.require("all_sources", (*key, outlet), path, total(carried.values()), "=", amount)
        values = (
            total(source[at] * share for source, share in shares.items()) for at in range(len(self.qualities))
        )
        return tuple(values), parts


def _summed(parts: Iterable[tuple[Qualities, Expr]]) -> dict[Qualities, Expr]:
    return {source: total(each) for source, each in grouped(parts).items()}
