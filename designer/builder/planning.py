"""In each period: [operate: [expand] or [keep]] or [stand idle]."""

from dataclasses import replace

from designer.builder.capital import add_capital, never_falls, smallest
from designer.builder.plant import Ceiling, Model, Run
from designer.builder.runs import add_run
from designer.builder.scope import Key, Scope, total
from designer.builder.sizes import availability
from designer.builder.stretches import add_stretches
from designer.design.hierarchy import Built


def add_periods(model: Model, installed: Scope, built: Built, key: Key) -> None:
    periods = []
    must_choose = not (model.tighten and _idles_at_no_flow(model, built))
    for point in model.timeline.points:
        operating, source = installed, ("processes", str(key[0]))
        if must_choose:
            operating, _ = installed.choose("operate", (*key, point + 1), source, ["runs", "idle"])
        periods.append((operating, add_run(model, operating, built, (*key, point + 1), point)))
    add_stretches(model, installed, built, key, model.timeline.series(scope.on for scope, _ in periods))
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


def _add_expansion(model: Model, installed: Scope, built: Built, periods: list[tuple[Scope, Run]]) -> None:
    expansion, source = built.expansion, built.origins["expansion",]
    assert expansion is not None
    flows = [run.flow for _, run in periods]
    available, arriving = availability(model, built), model.timeline.ledger()
    shares = [available[run.point] for _, run in periods]
    capacities = model.timeline.series(())
    for operating, run in periods:
        # What takes time to build may have to be ordered before the process can run at all.
        expanding, _ = (installed if expansion.lead else operating).choose(
            "expand", run.key, source, ["expands", "keeps"]
        )
        run.added = expanding.variable("added", run.key, (*source, "max"))
        expanding.require_within("added", run.key, source, run.added, 0, expansion.max)
        run.expands = expanding.on if expansion.max else 0
        model.pay(expansion.fixed, run.expands, run.point)
        model.pay(expansion.per_size, run.added, run.point)
        if expansion.max:
            key, priced = (f"{run.process}.expansion", *run.key[1:]), (*source, "capital")
            add_capital(model, expanding, key, priced, expansion.capital, run.added, point=run.point)
        if expansion.module:
            modules = expanding.variable("modules", run.key, (*source, "max"), integer=True)
            expanding.require(
                "in_modules", run.key, (*source, "module"), run.added, "=", expansion.module * modules
            )
        if expansion.per_size >= 0 and model.wants_low_cost and never_falls(expansion.capital):
            model.ceilings.append(
                Ceiling(run.added, smallest(expansion.capital), flows, shares, expansion.module)
            )
        arriving.add(run.added, run.point + expansion.lead)

        capacities.append(capacity := installed.variable("capacity", run.key, (*source, "max")))
        before = installed.before(capacities, run.point, expansion.initial)
        grown = before + total(arriving[run.point])
        installed.require("capacity_grows", run.key, (*source, "initial"), capacity, "=", grown)
        installed.require("within_capacity", run.key, source, run.flow, "<=", available[run.point] * capacity)
