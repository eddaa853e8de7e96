"""In each period: [operate: [expand] or [keep]] or [stand idle]."""

from dataclasses import replace
from typing import NamedTuple

from designer.builder.capital import add_capital, never_falls, smallest
from designer.builder.modes import mode_label
from designer.builder.plant import Ceiling, Model, Run
from designer.builder.runs import add_run
from designer.builder.scope import Key, Scope, total
from designer.builder.sizes import availability
from designer.builder.stretches import add_stretches, running_points
from designer.design.hierarchy import Built


class _Period(NamedTuple):
    operating: Scope
    key: Key
    runs: list[Run]


def add_periods(model: Model, installed: Scope, built: Built, modes: list[Built], key: Key) -> None:
    """The periods of a plan, or the steps of a continuous process that needs no equipment."""
    timeline, source, periods = model.timeline, ("processes", str(key[0])), []
    must_choose = not (model.tighten and _idles_at_no_flow(model, modes[0]))
    for point in running_points(model):
        operating, at_time = installed, (*key, timeline.times[point] if built.continuous else point + 1)
        if must_choose:
            operating, _ = installed.choose("operate", at_time, source, ["runs", "idle"])
        labels = [".".join(mode_label(mode)) for mode in modes]
        scopes = operating.choose("mode", at_time, source, labels) if modes[1:] else [operating]
        runs = [
            add_run(model, scope, mode, (*key, *mode_label(mode), at_time[-1]), point)
            for scope, mode in zip(scopes, modes, strict=True)
        ]
        periods.append(_Period(operating, at_time, runs))
    add_stretches(model, installed, built, key, timeline.series(each.operating.on for each in periods))
    if built.expansion is not None:
        _add_expansion(model, installed, built, periods)


def _idles_at_no_flow(model: Model, built: Built) -> bool:
    """Whether to stand idle is just to run with no flow. Any setting not named here is taken to say no."""
    known = (
        "inputs",
        "outputs",
        "removal",
        "uses",
        "flow",
        "size",
        "availability",
        "impacts",
        "costs",
        "origins",
    )
    parts = [
        (built.flow, {"max"}),
        *((stream, {"ratio", "max", "cost"}) for _, _, stream in built.streams()),
        *((use, {"per_flow"}) for use in built.uses.values()),
        *((cost, {"fixed", "per_flow", "capital"}) for _, cost in built.costs),
    ]
    return (
        not model.design.components
        and all(stream.ratio is not None for _, _, stream in built.streams())
        and built == replace(Built(), **{name: getattr(built, name) for name in known})
        and all(part.model_dump(exclude_defaults=True).keys() <= keys for part, keys in parts)
    )


def _add_expansion(model: Model, installed: Scope, built: Built, periods: list[_Period]) -> None:
    expansion, source = built.expansion, built.origins["expansion",]
    assert expansion is not None
    flows = [run.flow for each in periods for run in each.runs]
    available, arriving = availability(model, built), model.timeline.ledger()
    shares = [available[run.point] for each in periods for run in each.runs]
    capacities = model.timeline.series(())
    for operating, at_time, runs in periods:
        run, flow = runs[0], total(each.flow for each in runs)
        # What takes time to build may have to be ordered before the process can run at all.
        expanding, _ = (installed if expansion.lead else operating).choose(
            "expand", at_time, source, ["expands", "keeps"]
        )
        run.added = expanding.variable("added", at_time, (*source, "max"))
        expanding.require_within("added", at_time, source, run.added, 0, expansion.max)
        run.expands = expanding.on if expansion.max else 0
        model.pay(expansion.fixed, run.expands, run.point)
        model.pay(expansion.per_size, run.added, run.point)
        if expansion.max:
            key, priced = (f"{run.process}.expansion", *at_time[1:]), (*source, "capital")
            add_capital(model, expanding, key, priced, expansion.capital, run.added, point=run.point)
        if expansion.module:
            modules = expanding.variable("modules", at_time, (*source, "max"), integer=True)
            expanding.require(
                "in_modules", at_time, (*source, "module"), run.added, "=", expansion.module * modules
            )
        if expansion.per_size >= 0 and model.wants_low_cost and never_falls(expansion.capital):
            model.ceilings.append(
                Ceiling(run.added, smallest(expansion.capital), flows, shares, expansion.module)
            )
        arriving.add(run.added, run.point + expansion.lead)

        capacities.append(capacity := installed.variable("capacity", at_time, (*source, "max")))
        before = installed.before(capacities, run.point, expansion.initial)
        grown = before + total(arriving[run.point])
        installed.require("capacity_grows", at_time, (*source, "initial"), capacity, "=", grown)
        installed.require("within_capacity", at_time, source, flow, "<=", available[run.point] * capacity)
