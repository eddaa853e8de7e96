"""Qualities mix linearly: what a material receives of each, it passes on.

These rows hold for an idle process too, as 0 = 0, so they stay outside the disjunctions.
"""

import math
from collections.abc import Iterator

from designer.builder.materials import key_at
from designer.builder.orders import delivered
from designer.builder.plant import Model, Run
from designer.builder.scope import Expr, is_constant, total
from designer.builder.tanks import part_at_start
from designer.design.grouping import grouped
from designer.design.problems import Path
from designer.design.schema import Design


def add_qualities(model: Model) -> None:
    for quality in model.design.qualities:
        for flows in model.materials.values():
            flows.quality[quality] = []
        held = {name: _held(model, name, quality) for name in _mixing_tanks(model, quality)}
        brought = {
            name: _brought(model, name, quality)
            for name, material in model.design.materials.items()
            if material.deliveries
        }
        at_start = {name: _at_start(model, name, quality, held[name]) for name in held}
        for point in model.timeline.points:
            arriving = {name: loads[point] for name, loads in brought.items()}
            for name, loads in held.items():
                arriving[name] = arriving.get(name, 0) + model.top.before(loads, point, at_start[name])
            _Mixing(model, quality, point, held, arriving).add()
        for flows in model.materials.values():
            flows.quality[quality] = model.timeline.series(flows.quality[quality])


def _sourced(design: Design, quality: str) -> list[float]:
    """Every value that enters the plant, and the 0 that removal tends to."""
    materials = design.materials.values()
    sources = (each for one in materials for each in (one.buy, one.storage, *one.deliveries))
    return [0.0, *(each.quality.get(quality, 0.0) for each in sources if each)]


def _mixing_tanks(model: Model, quality: str) -> Iterator[str]:
    """Not those that only ever hold what is bought."""
    design = model.design
    filled = {pipe.target for pipe in design.pipes} | {name for run in model.runs for name in run.outputs}
    for name, material in design.materials.items():
        if tank := material.storage:
            bought = material.buy.quality.get(quality, 0.0) if material.buy else 0.0
            if (
                name in filled
                or material.deliveries
                or (tank.initial and tank.quality.get(quality, 0.0) != bought)
            ):
                yield name


def _held(model: Model, name: str, quality: str) -> list[Expr]:
    """By point, a tank's level times its quality."""
    lower = -math.inf if min(_sourced(model.design, quality)) < 0 else 0.0
    source = ("materials", name, "storage", "size", "max")
    return model.timeline.series(
        model.top.variable("held", key_at(model, point, name, quality), source, lower)
        for point in model.timeline.points
    )


def _brought(model: Model, name: str, quality: str) -> list[Expr]:
    return delivered(model, name, "delivered_part", lambda each: each.quality.get(quality, 0.0), quality)


def _at_start(model: Model, name: str, quality: str, held: list[Expr]) -> Expr:
    tank = model.design.materials[name].storage
    return part_at_start(
        model, name, (name, quality), held, "quality", tank.quality.get(quality, 0.0) if tank else 0.0
    )


class _Mixing:
    """`arriving` has the loads that come from deliveries and from the stock."""

    def __init__(
        self, model: Model, quality: str, point: int, held: dict[str, list[Expr]], arriving: dict[str, Expr]
    ) -> None:
        self.arriving = arriving
        self.model, self.quality, self.point, self.held = model, quality, point, held
        materials = model.design.materials
        self.supplied = {
            name: each.buy.quality.get(quality, 0.0) if each.buy else 0.0 for name, each in materials.items()
        }
        sourced = _sourced(model.design, quality)
        self.least, self.most = min(sourced), max(sourced)
        self.runs = [run for name in model.design.processes for run in model.runs_at.get((name, point), ())]

    def add(self) -> None:
        model, point = self.model, self.point
        pipes = [
            (pipe, amounts[point]) for pipe, amounts in zip(model.design.pipes, model.pipes, strict=True)
        ]
        piped = [(pipe.source, amount) for pipe, amount in pipes]
        leaving = grouped([*piped, *(each for run in self.runs for each in run.inputs.items())])
        mixed = {pipe.target for pipe, _ in pipes} | {
            material for run in self.runs for material in run.outputs
        }
        mixed |= self.arriving.keys()
        value = {name: self._value_of(name, name in mixed, bool(leaving[name])) for name in model.materials}

        loads = grouped((pipe.target, amount * value[pipe.source]) for pipe, amount in pipes)
        for run in self.runs:
            key = key_at(model, point, run.process, self.quality)
            run.quality[self.quality] = run.scope.define("outlet", key, self._outlet(run, value))
            for material, amount in run.outputs.items():
                loads[material].append(amount * run.quality[self.quality])
        for name, flows in model.materials.items():
            flows.quality[self.quality].append(value[name])
            if name in mixed:
                received = total([flows.bought[point] * self.supplied[name], *loads[name]])
                passed_on = total(
                    amount * value[name]
                    for amount in [flows.sold[point], flows.ordered[point], *leaving[name]]
                )
                received += self.arriving.get(name, 0)
                if name in self.held:
                    passed_on += self._kept(name, value[name])
                self._require("quality_balance", name, ("materials", name), received, "=", passed_on)
            for kind, relation in (("quality_min", ">="), ("quality_max", "<=")):
                if (limit := self._limit(name, kind)) is not None:
                    source, sold = ("materials", name, "sell", kind, self.quality), flows.sold[point]
                    self._require(kind, name, source, sold * value[name], relation, limit * sold)

    def _kept(self, name: str, value: Expr) -> Expr:
        """What arrives mixes with the stock before any leaves, so what stays has the same quality."""
        held, level = self.held[name][self.point], self.model.materials[name].level[self.point]
        self._require("quality_held", name, ("materials", name), held, "=", level * value)
        return held

    def _require(self, kind: str, name: str, source: Path, left: Expr, relation: str, right: Expr) -> None:
        self.model.top.require(
            kind, key_at(self.model, self.point, name, self.quality), source, left, relation, right
        )

    def _limit(self, name: str, key: str) -> float | None:
        sell = self.model.design.materials[name].sell
        return getattr(sell, key).get(self.quality) if sell else None

    def _variable(self, name: str, most: float) -> Expr:
        key = key_at(self.model, self.point, name, self.quality)
        return self.model.top.variable("quality", key, ("materials", name), self.least, most)

    def _value_of(self, name: str, is_mixed: bool, is_used: bool) -> Expr:
        if not is_mixed:
            return self.supplied[name]
        limit = self._limit(name, "quality_max")
        ordered = self.model.materials[name].ordered[self.point]
        only_sold = not (is_used or name in self.held) and is_constant(ordered) and not ordered
        if self.model.tighten and only_sold and limit is not None and limit >= self.least:
            return self._variable(name, min(self.most, limit))
        return self._variable(name, self.most)

    def _outlet(self, run: Run, value: dict[str, Expr]) -> Expr:
        kept = 1 - run.built.removal.get(self.quality, 0.0)
        ratios = run.ratios
        if len(ratios) == 1 and 0 not in ratios.values():
            return kept * value[next(iter(ratios))]
        if all(map(is_constant, ratios.values())):
            whole = sum(ratio or 0.0 for ratio in ratios.values())
            return total(
                kept * ratio / whole * value[material] for material, ratio in ratios.items() if ratio
            )
        if all(is_constant(value[material]) and not value[material] for material in ratios):
            return 0.0
        scope, key = run.scope.outside, key_at(self.model, self.point, run.process, self.quality)
        source = ("processes", run.process, "inputs")
        mix = scope.variable("quality", key, source, self.least, self.most)
        load = total(amount * value[material] for material, amount in run.inputs.items())
        scope.require(
            "inlet_mix", key, source, total(amount * mix for amount in run.inputs.values()), "=", load
        )
        return kept * mix
