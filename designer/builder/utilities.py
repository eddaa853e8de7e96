"""Shared utilities and crews: what runs at one time stays within the limit."""

from designer.builder.clock import Ledger
from designer.builder.events import past_end, work_of
from designer.builder.heat import add_heat
from designer.builder.materials import key_at
from designer.builder.plant import Model
from designer.builder.scope import total
from designer.design.fields import lowest
from designer.design.schema import in_full


def add_utilities(model: Model) -> None:
    top, for_heat = model.top, add_heat(model)
    for name, utility in model.design.utilities.items():
        source, in_use = ("utilities", name, "limit"), model.timeline.ledger()
        limit, price = (
            model.given("limit", source, utility.limit),
            model.given("price", source, utility.price),
        )
        for run in model.runs:
            if (use := run.built.uses.get(name)) is not None:
                amount = run.scope.define(
                    "use", (*run.key, name), use.fixed * run.count + use.per_flow * run.flow
                )
                in_use.add(amount, run.point, run.steps)
        if not model.timeline.is_grid:
            _add_between_events(model, name, in_use)
        for point, amount in for_heat.get(name, ()):
            in_use.add(amount, point)
        for point, amounts in sorted(in_use.items()):
            key = key_at(model, point, name)
            used = top.define("total_use", key, total(amounts), source)
            top.require("utility_limit", key, source, used, "<=", limit[point])
            if model.timeline.is_grid:
                model.pay(price[point] * model.timeline.step, used, point)
                model.emit(utility.impacts, model.timeline.step * used, point)


def _add_between_events(model: Model, name: str, in_use: Ledger) -> None:
    """A batch pays for the time that it is worked on. It counts against the limit for as long as it stays."""
    utility = model.design.utilities[name]
    for wait in (each for waits in model.waits.values() for each in waits):
        if (use := wait.built.uses.get(name)) is not None:
            in_use.add(use.fixed * wait.count + use.per_flow * wait.size, wait.point)
    for run in model.runs if utility.price or utility.impacts else ():
        if (use := run.built.uses.get(name)) is not None:
            duration = in_full(run.built.duration)
            length = max(0.0, past_end(model, run)) if run.began else duration.of(run.flow)
            amount = use.fixed * work_of(model, run) + (use.per_flow and use.per_flow * run.flow * length)
            model.pay(lowest(utility.price), amount, run.point)
            model.emit(utility.impacts, amount, run.point)
