"""Shared utilities and crews: what runs at one time stays within the limit."""

from designer.builder.heat import add_heat
from designer.builder.materials import key_at
from designer.builder.plant import Model
from designer.builder.scope import total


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
        for point, amount in for_heat.get(name, ()):
            in_use.add(amount, point)
        for point, amounts in sorted(in_use.items()):
            key = key_at(model, point, name)
            used = top.define("total_use", key, total(amounts), source)
            top.require("utility_limit", key, source, used, "<=", limit[point])
            model.pay(price[point] * model.timeline.step, used, point)
            model.emit(utility.impacts, model.timeline.step * used, point)
