"""A result seen as a list of runs, and the comparisons that the checks make."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from designer.design.each_time import as_run
from designer.design.hierarchy import Built, Decision, as_built, runs_by_period
from designer.design.mixtures.reach import mixtures_made
from designer.design.problems import Path, Problem
from designer.design.schema import Design, EquipmentUse
from designer.design.timeline import Timeline
from designer.result import Batch, Result, Series

TOLERANCE = 2e-6
TIME_TOLERANCE = 1e-6
"""In continuous time, as a share of the horizon."""
Found = TypeVar("Found")


def slack(*sizes: float) -> float:
    """Only ever relative to the terms at hand, so that a trace counts as much as a tonne."""
    return TOLERANCE * max(map(abs, sizes))


@dataclass(frozen=True)
class Run:
    """One period, batch or step of a process. A step's amounts are rates, which hold for its `span`."""

    process: str
    built: Built
    points: range
    flow: float
    inputs: Mapping[str, float]
    outputs: Mapping[str, float]
    batch: Batch | None = None
    components: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    extents: Mapping[str, float] = field(default_factory=dict)
    variables: Mapping[str, float] = field(default_factory=dict)
    span: float = 1.0

    @property
    def point(self) -> int:
        return self.points.start

    @property
    def is_past(self) -> bool:
        """Whether it started before 0. Its `points` are then those that are left, from the first."""
        return self.batch is not None and self.batch.start < 0

    @property
    def weight(self) -> float:
        """How many times its inputs, costs and impacts count."""
        return 0.0 if self.is_past else self.span


def _at(series: Mapping[str, Series], point: int) -> dict[str, float]:
    return {name: values[point] for name, values in series.items()}


def _of(amounts: dict[str, float], names: Collection[str]) -> dict[str, float]:
    """Without the streams of other options, as long as those are empty."""
    return {name: amount for name, amount in amounts.items() if amount or name in names}


class Audit:
    def __init__(self, design: Design, result: Result) -> None:
        self.design, self.result = design, result
        self.timeline = Timeline.of(design, result.times)
        self.taken = frozenset(result.decisions)
        self.built = {
            name: as_built(design, name, self.taken) for name in design.processes if (name,) in self.taken
        }
        self.problems: list[Problem] = []
        self._worked_out: dict[Any, Any] = {}
        self._modes: dict[tuple[str, tuple[Decision, ...], str], Built | None] = {}
        self.runs = [self._as_rates(run) for run in (*self._batch_runs(), *self._period_runs())]

    def _mode(self, name: str, options: tuple[Decision, ...], equipment: str = "") -> Built | None:
        """None if the process cannot run so."""
        if (name, options, equipment) not in self._modes:
            built = as_run(self.design, name, self.taken, options) if options else self.built.get(name)
            if equipment:
                built = (
                    built.on(equipment)
                    if built and name in self.built and equipment in built.equipment
                    else None
                )
            self._modes[name, options, equipment] = built
        return self._modes[name, options, equipment]

    def _as_rates(self, run: Run) -> Run:
        def rates(amounts: Mapping[str, float]) -> dict[str, float]:
            return {name: amount / self.timeline.step for name, amount in amounts.items()}

        if not run.built.continuous:
            return run
        return replace(
            run,
            inputs=rates(run.inputs),
            outputs=rates(run.outputs),
            extents=rates(run.extents),
            components={name: rates(parts) for name, parts in run.components.items()},
            span=self.timeline.step,
        )

    def _period_runs(self) -> Iterator[Run]:
        for name in (each for each, built in self.built.items() if runs_by_period(self.design, built)):
            process = self.result.processes[name]
            for point in self.timeline.points:
                inputs, outputs = _at(process.inputs, point), _at(process.outputs, point)
                if process.running[point]:
                    options = process.options[point] if process.options else ()
                    built = self._mode(name, options) or self.built[name]
                    components = {each: _at(parts, point) for each, parts in process.components.items()}
                    if process.options:
                        inputs, outputs = _of(inputs, built.inputs), _of(outputs, built.outputs)
                        made = mixtures_made(self.design, built)
                        components = {each: parts for each, parts in components.items() if each in made}
                    if built.continuous and point == self.timeline.last:
                        self.fail(("processes", name), f"{name} runs after the horizon")
                    yield Run(
                        name,
                        built,
                        range(point, point + 1),
                        process.flow[point],
                        inputs,
                        outputs,
                        components=components,
                        extents=_at(process.extents, point),
                        variables=_at(process.variables, point),
                    )
                elif self.design.kind == "steady" or any(
                    [process.flow[point], *inputs.values(), *outputs.values()]
                ):
                    self.fail(("processes", name), f"{name} is marked idle{self.when(point)}, but cannot be")

    def _batch_runs(self) -> Iterator[Run]:
        for batch in self.result.batches:
            built = self._mode(batch.process, batch.options, batch.equipment)
            times = (max(0.0, batch.start), batch.end, batch.leaves)
            if (
                built is None
                or self.is_before(self.timeline.times[-1], batch.end)
                or not all(map(self.is_on_grid, times))
            ):
                message = (
                    f"{batch.process} cannot run on {batch.equipment} from {batch.start:g} to {batch.end:g}"
                )
                self.fail(("processes", batch.process), message)
                continue
            points = range(*(self.timeline.point_by(max(0.0, time)) for time in (batch.start, batch.end)))
            yield Run(
                batch.process,
                built,
                points,
                batch.size,
                batch.inputs,
                batch.outputs,
                batch,
                batch.components,
                batch.extents,
                batch.variables,
            )

    def arrival(self, run: Run, material: str) -> int:
        """The point at which an output reaches its material. What came before 0 is in the initial stock."""
        if run.batch is None or run.built.continuous:
            return run.point
        delay = run.built.outputs[material].delay
        return self.timeline.steps_up(run.batch.leaves if delay is None else run.batch.start + delay)

    def up(self, time: float) -> float:
        """The first time from this one on at which anything can happen."""
        if not self.timeline.is_grid:
            return time
        return float(f"{self.timeline.step * self.timeline.steps_up(time):.15g}")

    def down(self, time: float) -> float:
        if not self.timeline.is_grid:
            return time
        return float(f"{self.timeline.step * self.timeline.steps_down(time):.15g}")

    def end_of(self, start: float, length: float) -> float:
        """A batch takes one step at least, if there are steps."""
        if not self.timeline.is_grid:
            return start + length
        return max(self.up(start + length), self.down(start) + self.timeline.step)

    def is_before(self, time: float, other: float) -> bool:
        timeline = self.timeline
        return time < other - (
            1e-9 * timeline.step if timeline.is_grid else TIME_TOLERANCE * timeline.times[-1]
        )

    def is_on_grid(self, time: float) -> bool:
        return self.timeline.steps_up(time) == self.timeline.steps_down(time)

    @cached_property
    def runs_at(self) -> dict[tuple[str, int], list[Run]]:
        found: dict[tuple[str, int], list[Run]] = {}
        for run in self.runs:
            found.setdefault((run.process, run.point), []).append(run)
        return found

    @cached_property
    def equipment_used(self) -> list[tuple[str, Path, EquipmentUse]]:
        """Each entry of a process's `equipment` that some batch ran by."""
        used = {
            (run.process, (*run.built.origins["equipment",], name)): run.built.equipment[name]
            for run in self.runs
            if run.batch is not None and (name := run.batch.equipment)
        }
        return [(process, path, use) for (process, path), use in used.items()]

    @cached_property
    def utility_use(self) -> dict[str, Series]:
        use = {name: [0.0 for _ in self.timeline.points] for name in self.design.utilities}
        for run in self.runs:
            for name, need in run.built.uses.items():
                for point in run.points:
                    use[name][point] += need.fixed + need.per_flow * run.flow
        if (heat := self.result.heat) is not None:
            for name, amounts in (*heat.heating.items(), *heat.cooling.items()):
                use[name] = [used + more for used, more in zip(use[name], amounts, strict=True)]
        return {name: tuple(amounts) for name, amounts in use.items()}

    def once(self, work: Callable[["Audit"], Found]) -> Found:
        if work not in self._worked_out:
            self._worked_out[work] = work(self)
        return self._worked_out[work]

    def expansions(self, name: str) -> Iterator[tuple[int, float]]:
        """When a process grows, and by how much. It may claim a grant by growing by nothing."""
        process, expansion = self.result.processes[name], self.built[name].expansion
        for point, added in enumerate(process.added):
            claimed = process.expanded and process.expanded[point]
            if expansion and (
                added or (claimed and expansion.max and (process.running[point] or expansion.lead))
            ):
                yield point, added

    def when(self, point: int) -> str:
        time = self.timeline.times[point]
        return {"steady": "", "planning": f" in period {time:g}", "schedule": f" at time {time:g}"}[
            self.design.kind
        ]

    def fail(self, path: Path, message: str) -> None:
        self.problems.append(Problem(f"{message}.", path))

    def equal(self, path: Path, what: str, value: float, wanted: float, size: float = 0.0) -> None:
        if value != wanted and not abs(value - wanted) <= slack(value, wanted, size):
            self.fail(path, f"{what} is {value:g}, not {wanted:g}")

    def within(self, path: Path, what: str, value: float, least: float, most: float) -> None:
        if least <= value <= most:
            return
        if not value >= least - slack(value):
            self.fail(path, f"{what} is {value:g}, below {least:g}")
        if not value <= most + slack(value):
            self.fail(path, f"{what} is {value:g}, above {most:g}")
