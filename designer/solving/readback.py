"""From the model's values to a Result in the design's own terms."""

import math
from collections.abc import Iterable
from dataclasses import replace

from designer.builder.plant import Run
from designer.builder.portions import Portion
from designer.builder.scope import Expr, total
from designer.design.heat import duties
from designer.design.hierarchy import as_built, decisions, runs_by_period
from designer.design.mixtures.reach import mixtures_made
from designer.design.schema import in_full
from designer.result import (
    Batch,
    EquipmentResult,
    HeatResult,
    MaterialResult,
    OrderResult,
    ProcessResult,
    Result,
    Series,
)
from designer.solving.events.instants import at_instants, instants_of, nearest, settled_times
from designer.solving.prepare import Prepared
from designer.solving.schedule import batch_totals, number_units
from designer.solving.sizes import least_size


def _clean(value: float) -> float:
    return float(f"{value:.12g}") + 0.0


def _share(part: float, whole: float) -> float:
    return _clean(part / whole) if whole > 0 else 0.0


def read_back(prepared: Prepared, values: list[float]) -> Result:
    """`values` are in the design's units. The objective and its breakdown are left to the checker."""
    reader = _Reader(prepared, values)
    return reader.with_sizes(reader.result())


class _Reader:
    def __init__(self, prepared: Prepared, values: list[float]) -> None:
        self.model, self.design, self.reader = prepared.model, prepared.model.design, prepared.reader
        self.values = values
        self.times = self.model.timeline.times
        if not self.model.timeline.is_grid:
            self.times = settled_times(self.model.timeline, self.series(self.model.instants))
        self.taken = {
            each: None for each in decisions(self.design) if self.value(self.model.is_taken(each)) > 0.5
        }

    def value(self, expression: Expr) -> float:
        return _clean(self.reader.value(expression, self.values))

    def series(self, expressions: Iterable[Expr]) -> Series:
        return tuple(map(self.value, expressions))

    def result(self) -> Result:
        model, taken = self.model, self.taken
        active = [run for run in model.runs if self.value(run.count) > 0.5]
        batches = number_units(self.design, self._batches(active))
        installed = [name for name in self.design.processes if (name,) in taken]
        times = self.times if model.timeline.is_grid else instants_of(self.times, batches)
        processes = {
            name: self._process(name, [run for run in active if run.process == name])
            if runs_by_period(self.design, as_built(self.design, name, taken))
            else batch_totals(self.design, name, taken, batches, times)
            for name in installed
        }
        points, even = model.timeline.points, model.piped_evenly
        result = Result(
            "feasible",
            decisions=tuple(taken),
            variables={name: self.value(variable) for name, variable in model.variables.items()},
            times=self.times,
            processes=processes,
            materials={name: self._material(name, (name, "storage") in taken) for name in model.materials},
            pipes=tuple(self.series(amounts) for amounts in model.pipes),
            equipment={name: self._equipment(name) for name in model.equipment},
            batches=batches,
            heat=self._heat(),
            piped_evenly=tuple(
                self.series(even.get(index, {}).get(point, 0) for point in points)
                for index in range(len(model.pipes) if even else 0)
            ),
        )
        return result if model.timeline.is_grid else at_instants(result, times)

    def _heat(self) -> HeatResult | None:
        drawn: dict[str, dict[str, Series]] = {"heating": {}, "cooling": {}}
        for (kind, name), amounts in self.model.utility_heat.items():
            drawn[kind][name] = self.series(amounts.get(point, 0) for point in self.model.timeline.points)
        has_heat = self.model.utility_heat or duties(self.design)
        return HeatResult(drawn["heating"], drawn["cooling"]) if has_heat else None

    def with_sizes(self, result: Result) -> Result:
        sizes = {
            name: max(
                self.value(total(self.model.sizes.get(name, ()))), least_size(self.design, result, name)
            )
            for name in result.processes
        }
        return replace(result, sizes=sizes)

    def _material(self, name: str, has_tank: bool) -> MaterialResult:
        flows, storage, size = self.model.materials[name], self.design.materials[name].storage, None
        if storage is not None and has_tank:
            is_chosen = storage.cost.depends_on_size or storage.initial == "full"
            size = self.value(flows.size) if is_chosen else storage.size.max
        return MaterialResult(
            bought=self.series(flows.bought),
            sold=self.series(flows.sold),
            ordered=self.series(flows.ordered),
            orders=tuple(self._order(name, at) for at in range(len(self.design.materials[name].orders))),
            received=tuple(flows.delivered) if self.design.materials[name].deliveries else (),
            level=self.series(flows.level),
            carried=() if flows.carried is flows.level or not has_tank else self.series(flows.carried),
            initial=self.value(flows.initial),
            size=None if size == math.inf else size,
            quality={quality: self.series(values) for quality, values in flows.quality.items()},
            components={
                each: self.series(portion[each] for portion in flows.leaving)
                for each in self.model.grades.reach.get(name, ())
            },
            composition=self._composition(name),
        )

    def _order(self, name: str, index: int) -> OrderResult:
        order, timeline = self.design.materials[name].orders[index], self.model.timeline
        due = self.times[-1] if order.due is None else min(order.due, self.times[-1])
        ways = self.model.materials[name].late.get(index, [(timeline.point_by(due), order.amount)])
        parts = tuple((self.times[point], part) for point, each in ways if (part := self.value(each)))
        return OrderResult(order.amount, due, parts, _clean(max([0.0, *(time - due for time, _ in parts)])))

    def _composition(self, name: str) -> dict[str, Series]:
        """All shares are 0 where there is nothing, unless the model has them by name."""
        flows = self.model.materials[name]
        if "share" in flows.parts:
            return {each: self.series(shares) for each, shares in flows.parts["share"].items()}
        amounts = {
            each: self.series(
                portion[each] + level for portion, level in zip(flows.leaving, levels, strict=True)
            )
            for each, levels in flows.parts.get("level", {}).items()
        }
        wholes = list(map(math.fsum, zip(*amounts.values(), strict=True)))
        return {each: tuple(map(_share, series, wholes)) for each, series in amounts.items()}

    def _parts(self, name: str, portion: Portion, count: float = 1) -> dict[str, float]:
        return {each: _clean(self.value(portion[each]) / count) for each in self.model.grades.reach[name]}

    def _conversion(self, run: Run, reaction: str) -> float:
        used, present = run.converted[reaction]
        return _share(self.value(used), self.value(present))

    def _equipment(self, name: str) -> EquipmentResult:
        units = self.model.equipment[name]
        count = round(self.value(units.count))
        size = self.value(units.size)
        return EquipmentResult(count, size if count and size < math.inf else None)

    def _process(self, name: str, runs: list[Run]) -> ProcessResult:
        at_point, points = {run.point: run for run in runs}, self.model.timeline.points
        built = as_built(self.design, name, self.taken)

        def series(amounts: dict[int, Expr]) -> Series:
            return self.series(amounts.get(point, 0) for point in points)

        def by_name(field: str, names: Iterable[str], span: float = 1) -> dict[str, Series]:
            return {
                each: series(
                    {point: span * getattr(run, field).get(each, 0) for point, run in at_point.items()}
                )
                for each in names
            }

        span = runs[0].span if runs else 1
        made = dict.fromkeys(
            [*mixtures_made(self.design, built), *(each for run in runs for each in run.made)]
        )

        # With a lead time it may grow while idle.
        growing = [self.model.runs_at[name, point] for point in points] if built.expansion else []
        added = self.series(total(run.added for run in ways) for ways in growing)
        initial, lead = (built.expansion.initial, built.expansion.lead) if built.expansion else (0.0, 0)
        return ProcessResult(
            running=tuple(point in at_point for point in points),
            flow=series({run.point: run.flow for run in runs}),
            inputs=by_name("inputs", built.inputs, span),
            outputs=by_name("outputs", built.outputs, span),
            capacity=tuple(
                _clean(initial + sum(added[: max(0, point + 1 - lead)])) for point in range(len(added))
            ),
            added=added,
            expanded=tuple(any(map(self._expands, ways)) for ways in growing),
            quality=by_name("quality", self.design.qualities),
            components={
                material: {
                    each: series({run.point: span * run.made.get(material, Portion())[each] for run in runs})
                    for each in self.model.grades.reach[material]
                }
                for material in made
            },
            extents=by_name("extents", built.reactions, span),
            conversions={
                each: series(
                    {run.point: self._conversion(run, each) for run in runs if each in run.converted}
                )
                for each in built.reactions
            },
            variables=by_name("variables", built.variables),
            options=tuple(at_point[point].built.options if point in at_point else () for point in points)
            if any(run.built.options for run in runs)
            else (),
        )

    def _expands(self, run: Run) -> bool:
        """An expansion by nothing counts only where the goal can gain by its fixed cost, as by a grant."""
        if (expansion := run.built.expansion) is None:
            return False
        paid = (expansion.fixed, expansion.capital.at(0.0) if expansion.capital else 0.0)
        gains = min(paid) < 0 or (any(paid) and not self.model.wants_low_cost)
        return self.value(run.added) > 0 or (gains and self.value(run.expands) > 0.5)

    def _batches(self, runs: list[Run]) -> tuple[Batch, ...]:
        timeline, batches = self.model.timeline, []
        times = self.times
        waiting = {
            (bank, wait.point)
            for bank, waits in self.model.waits.items()
            for wait in waits
            if self.value(wait.count) > 0.5
        }
        for run in runs:
            bank = run.bank
            if bank is None:
                continue
            count = round(self.value(run.count))
            size = _clean(self.value(run.flow) / count)
            inputs, outputs, extents = (
                {name: _clean(self.value(amount) * run.span / count) for name, amount in amounts.items()}
                for amounts in (run.inputs, run.outputs, run.extents)
            )
            stop = run.point + run.steps
            start, end = (
                run.began or times[run.point],
                times[stop] if stop >= 0 else _clean(stop * timeline.step),
            )
            stays = next(steps for steps in timeline.points if (bank, stop + steps) not in waiting)
            waited = times[stays]
            if not timeline.is_grid:
                end = nearest(times, start + in_full(run.built.duration).of(size))
                waited = max(0.0, times[stop + stays] - end) if stop >= 0 else 0.0
            batch = Batch(run.process, bank.equipment, bank.units[0], start, end, size, inputs, outputs)
            batch = replace(
                batch,
                components={
                    name: self._parts(name, made, count / run.span) for name, made in run.made.items()
                },
                extents=extents,
                variables={name: _clean(self.value(each) / count) for name, each in run.variables.items()},
                conversions={name: self._conversion(run, name) for name in run.extents},
                waited=waited,
                options=run.built.options,
                continuous=run.built.continuous,
                pinned=run.pin,
            )
            batches += [batch] * count
        return tuple(batches)
