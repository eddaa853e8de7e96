"""Solves one model again and again, for a weighted sum of its goal and a criterion, within limits on both."""

import copy
import math
import time
from dataclasses import replace

from designer.builder.model import build
from designer.builder.scope import is_constant
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.program import selection
from designer.program.formula import add_to
from designer.program.model import Linear, Program, Row
from designer.result import Progress, Result, largest_of
from designer.solving.criteria import Criterion, Pair, Spot, Steered, Way
from designer.solving.jobs import OUT_OF_TIME, STOPPED, Watch
from designer.solving.judge import Judge
from designer.solving.pipeline import solve_prepared
from designer.solving.prepare import Prepared, read, scaled
from designer.solving.settings import Settings

NO_LIMIT = (math.inf, math.inf)
_FINER = 0.01
_SECONDS_FOR_FINER = 1.0
_SLACK = 3e-7


class Steering:
    """Neighbouring answers are compared, so it aims at a hundredth of the gap while that is quick."""

    def __init__(self, design: Design, criterion: Criterion, settings: Settings, watch: Watch) -> None:
        self.design, self.criterion, self.settings, self.watch = design, criterion, settings, watch
        self.sign = -1.0 if design.goal.maximize else 1.0
        self._model = build(design, tighten=True, every_option=True)
        measure = criterion.expression(self._model)
        if not is_constant(measure) and measure.polynomial_degree() not in (0, 1):
            curve, measure = measure, self._model.top.variable("criterion", (), ("goal",), lower=-math.inf)
            self._model.top.require("criterion_is", (), ("goal",), measure, "=", curve)
        self._reader = read(self._model)
        self.program = program = self._reader.program
        self._forms: list[tuple[Linear, float]] = [
            (add_to({}, program.objective, self.sign), self.sign * program.offset),
            (self._reader.linear(measure), self._reader.value(measure, [0.0] * len(program.names))),
        ]

    def solve(
        self,
        weights: Pair,
        most: Pair = NO_LIMIT,
        least: Pair = (-math.inf, -math.inf),
        way: Way | None = None,
        scale: Pair = (0.0, 0.0),
        offset: float = 0.0,
    ) -> Steered:
        """With a `way`, only amounts are free. `scale` says how large each of the two is, if known."""
        program = self.program.copy() if way is None else self.restricted(way)
        program.objective, program.offset, program.maximize = {}, offset, False
        for (linear, constant), weight, low, high in zip(self._forms, weights, least, most, strict=True):
            add_to(program.objective, linear, weight)
            program.offset += weight * constant
            if (low, high) != (-math.inf, math.inf):
                program.rows.append(self._limit(linear, low - constant, high - constant))
        reader = copy.copy(self._reader)
        reader.program = program
        judge = _OfSpots(self, weights, offset, least, most, scale)
        finer = replace(self.settings, gap=self.settings.gap * _FINER)
        found = solve_prepared(
            lambda control: scaled(self._model, reader, control), judge, finer, self._patience()
        )
        if found.status == "feasible" and found.gap is not None and found.gap <= self.settings.gap:
            notes = tuple(note for note in found.notes if note not in (STOPPED, OUT_OF_TIME))
            found = replace(found, status="optimal", notes=notes)
        if not isinstance(found, Steered) or found.spot is None:
            return Steered(**vars(found))
        told = {
            key: getattr(found, key) for key in ("status", "gap", "seconds", "notes", "nodes", "solved_by")
        }
        is_goal = weights == (1, 0) and found.bound is not None
        result = replace(
            found.spot.result, bound=self.sign * ((found.bound or 0.0) - offset) if is_goal else None, **told
        )
        return replace(found, spot=replace(found.spot, result=result))

    def restricted(self, way: Way) -> Program:
        values = [0.0] * len(self.program.names)
        for column, value in way:
            values[column] = value
        terms = list(selection.by_indicators(self.program.disjunctions, values))
        return selection.restricted(self.program, terms, values)

    def _limit(self, linear: Linear, low: float, high: float) -> Row:
        """What comes in whole steps, as a makespan does, is held to the step below, which is far tighter."""
        steps = set(map(abs, linear.values()))
        if len(steps) == 1 and math.isfinite(high) and all(self.program.integer[column] for column in linear):
            step = steps.pop()
            high = step * math.floor(high / step + 1e-9)
        return Row(linear, low, high, name="steered", source=("goal",))

    def _patience(self) -> Watch:
        enough = math.inf

        def hear(progress: Progress) -> None:
            nonlocal enough
            if progress.gap is not None and progress.gap <= self.settings.gap:
                enough = min(enough, time.monotonic() + _SECONDS_FOR_FINER + progress.seconds)

        return Watch(hear, lambda: self.watch.stop_requested() or time.monotonic() > enough)


class _OfSpots(Judge):
    def __init__(
        self, steering: Steering, weights: Pair, offset: float, least: Pair, most: Pair, scale: Pair
    ) -> None:
        super().__init__(steering.design)
        self.steering, self.weights, self.offset = steering, weights, offset
        self.least, self.most, self.scale = least, most, scale

    def read(self, prepared: Prepared, point: list[float]) -> Result:
        columns = zip(point, self.steering.program.integer, strict=True)
        way = tuple(
            (column, float(round(value)))
            for column, (value, whole) in enumerate(columns)
            if whole and round(value)
        )
        return self._steered(super().read(prepared, point), way)

    def faults(self, result: Result) -> list[Problem]:
        assert isinstance(result, Steered) and result.spot is not None
        return super().faults(result.spot.result) or self._beyond_limits(result.spot)

    def tidy(self, result: Result) -> Result:
        assert isinstance(result, Steered) and result.spot is not None
        tidied = self._steered(super().tidy(result.spot.result), result.spot.way)
        assert tidied.spot is not None
        before, after = result.spot.at[1], tidied.spot.at[1]
        return (
            tidied
            if after <= before + 1e-9 * abs(before) and not self._beyond_limits(tidied.spot)
            else result
        )

    def _steered(self, result: Result, way: Way) -> Steered:
        at = (
            self.steering.sign * (result.objective or 0.0),
            self.steering.criterion.value(self.design, result),
        )
        objective = self.offset + self.weights[0] * at[0] + self.weights[1] * at[1]
        return Steered("feasible", objective, spot=Spot(at, result, way))

    def _beyond_limits(self, spot: Spot) -> list[Problem]:
        largest = (largest_of(spot.result.breakdown), 0.0)
        for value, low, high, scale, part in zip(
            spot.at, self.least, self.most, self.scale, largest, strict=True
        ):
            slack = _SLACK * (scale or max(abs(value), part))
            if not low - slack <= value <= high + slack:
                return [
                    Problem(
                        f"The study's own limit is broken: {value:g} is not from {low:g} to {high:g}.",
                        ("goal",),
                    )
                ]
        return []
