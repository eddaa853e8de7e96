"""The heat cascade at each time, and what it comes to."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from designer.design.cascade import Level, Load, cascade
from designer.design.heat import Span, amount_of, approach_of, heat_in, on_one_scale, services, span_of
from designer.result import DutyResult, HeatResult, Pinch
from designer.solving.verify.audit import Audit, slack

_PATH = ("heat",)


class Moment(NamedTuple):
    """What gives and takes heat at one time, at shifted temperatures. Utilities go by name and side."""

    duties: list[Load]
    utilities: dict[tuple[str, bool], Load]

    @property
    def levels(self) -> list[Level]:
        return cascade([*self.duties, *self.utilities.values()])


def check(audit: Audit) -> None:
    for point, moment in enumerate(moments(audit)):
        when = audit.when(point)
        for (name, _), (_, heat) in moment.utilities.items():
            audit.within(("utilities", name), f"The heat of {name}{when}", heat, 0, math.inf)
        for levels in map(cascade, _exchanging(audit, moment)):
            if short := next(
                (each for each in levels if each.surplus < -slack(each.given, each.taken)), None
            ):
                place = f"the shifted temperature of {short.temperature:g}{when}"
                audit.fail(
                    _PATH, f"Above {place}, {short.taken:g} of heat is taken and {short.given:g} given"
                )
            elif levels:
                audit.equal(_PATH, f"The heat given{when}", levels[-1].given, levels[-1].taken)


def _exchanging(audit: Audit, moment: Moment) -> list[list[Load]]:
    """The groups within which heat passes. Without recovery, a duty has only utilities to turn to."""
    if audit.design.heat is not None:
        return [[*moment.duties, *moment.utilities.values()]]
    return [
        [load for load in moment.duties if load[0].gives == side]
        + [load for load in moment.utilities.values() if load[0].gives != side]
        for side in (True, False)
    ]


def moments(audit: Audit) -> Iterator[Moment]:
    design, drawn, duties = audit.design, audit.result.heat or HeatResult(), _duties(audit)
    utilities = {
        (name, span.gives): (span, amounts, heat_in(design, name) or 1.0)
        for name, span in services(design)
        if (amounts := (drawn.heating if span.gives else drawn.cooling).get(name))
    }
    spans = [span for _, _, span in duties] + [span for span, _, _ in utilities.values()]
    shifted = on_one_scale(spans, approach_of(design))
    for point in audit.timeline.points if spans else ():
        yield Moment(
            [(shifted[span], heat[point]) for (_, _, span), heat in duties.items()],
            {key: (shifted[span], each * used[point]) for key, (span, used, each) in utilities.items()},
        )


def _duties(audit: Audit) -> dict[tuple[str, str, Span], list[float]]:
    """A duty has several spans if options that are taken anew each time differ in it."""
    ways = [*audit.built.items(), *{id(run.built): (run.process, run.built) for run in audit.runs}.values()]
    found = {
        (process, name, span): [0.0 for _ in audit.timeline.points]
        for process, built in ways
        for name, duty in built.heat.items()
        if (span := span_of(duty))
    }
    for run in audit.runs:
        for name, duty in run.built.heat.items():
            if span := span_of(duty):
                heat = amount_of(duty).fixed + amount_of(duty).per_flow * run.flow
                for point in run.points:
                    found[run.process, name, span][point] += heat
    return found


def summed_up(audit: Audit) -> HeatResult | None:
    if audit.result.heat is None:
        return None
    hot = cold = recovered = 0.0
    pinches: list[Pinch] = []
    for point, moment in enumerate(moments(audit)):
        heating, cooling = (
            math.fsum(heat for span, heat in moment.utilities.values() if span.gives == side)
            for side in (True, False)
        )
        taken = math.fsum(heat for span, heat in moment.duties if not span.gives)
        hot, cold = hot + heating, cold + cooling
        if audit.design.heat is not None:
            recovered += taken - heating if taken - heating > slack(taken) else 0.0
            pinches += _pinches(audit, moment, point)
    hot, cold, recovered = (_clean(each * audit.timeline.step) for each in (hot, cold, recovered))
    duties = tuple(
        DutyResult(process, name, span.gives, span.low, span.high, tuple(map(_clean, heat)))
        for (process, name, span), heat in _duties(audit).items()
    )
    return replace(
        audit.result.heat, hot=hot, cold=cold, recovered=recovered, pinches=tuple(pinches), duties=duties
    )


def _pinches(audit: Audit, moment: Moment, point: int) -> Iterator[Pinch]:
    """Where no heat passes down, although some is exchanged both above and below."""
    levels, alone = moment.levels, cascade(moment.duties)
    if not alone:
        return
    noise, least = slack(alone[-1].given, alone[-1].taken), min(each.surplus for each in alone)
    of_process = {each.temperature for each in alone if each.surplus <= least + noise}
    inner = (each for each in levels if noise < each.given < levels[-1].given - noise)
    half, time = approach_of(audit.design) / 2, audit.timeline.times[point] if audit.design.time else None
    for level in dict.fromkeys(each.temperature for each in inner if each.surplus <= noise):
        yield Pinch(_clean(level + half), _clean(level - half), level not in of_process, time)


def _clean(value: float) -> float:
    return float(f"{value:.12g}") + 0.0
