"""Purchases, sales, orders, pipes and the balance of each material."""

from designer.builder.orders import add_orders, delivered
from designer.builder.plant import MaterialFlows, Model
from designer.builder.scope import Expr, Key, total
from designer.builder.tanks import add_tank
from designer.design.schema import Buy, Sell


def key_at(model: Model, point: int, *names: str) -> Key:
    return (*names, model.timeline.times[point]) if model.design.time else names


def add_material(model: Model, name: str) -> None:
    material, timeline = model.design.materials[name], model.timeline
    ordered, late = add_orders(model, name)
    model.materials[name] = MaterialFlows(
        bought=_add_trade(model, name, "buy", material.buy),
        sold=_add_trade(model, name, "sell", material.sell),
        ordered=ordered,
        delivered=delivered(model, name),
        late=late,
        level=timeline.series(0 for _ in timeline.points),
        carried=timeline.series(0 for _ in timeline.points),
    )
    if material.storage is not None:
        add_tank(model, name, material.storage)


def _add_trade(model: Model, name: str, side: str, trade: Buy | Sell | None) -> list[Expr]:
    if trade is None:
        return model.timeline.series(0 for _ in model.timeline.points)
    kind, sign = ("bought", 1) if side == "buy" else ("sold", -1)
    source, amounts = ("materials", name, side), []
    least, most = (
        model.given(f"least_{kind}", source, trade.min),
        model.given(f"most_{kind}", source, trade.max),
    )
    price = model.given(f"{side}_price", source, trade.price)
    for point in model.timeline.points:
        key = key_at(model, point, name)
        amount = model.top.variable(kind, key, (*source, "max"))
        model.top.require_within(kind, key, source, amount, least[point], most[point])
        model.pay(sign * price[point], amount, point)
        model.emit(trade.impacts, amount, point)
        amounts.append(amount)
    if limits := trade.total:
        model.top.require_within(
            f"{kind}_total", (name,), (*source, "total"), total(amounts), limits.min, limits.max
        )
    return model.timeline.series(amounts)


def add_pipes(model: Model) -> None:
    for index, pipe in enumerate(model.design.pipes):
        amounts = []
        for point in model.timeline.points:
            key = key_at(model, point, pipe.source, pipe.target)
            amounts.append(model.top.variable("piped", key, ("pipes", index, "max")))
            model.top.require_within("piped", key, ("pipes", index), amounts[-1], 0, pipe.max)
            model.pay(pipe.cost, amounts[-1], point)
        model.pipes.append(model.timeline.series(amounts))


def add_balances(model: Model) -> None:
    """level = level before + bought + delivered + made + piped in - sold - used - piped out - ordered."""
    timeline = model.timeline
    changes = {name: timeline.ledger() for name in model.materials}
    for run in model.runs:
        for material, amount in run.inputs.items() if run.weight else ():
            changes[material].add(-run.span * amount, run.point)
        for material, amount in run.outputs.items():
            changes[material].add(run.span * amount, run.point + run.delay(material, timeline))
    for wait in (each for waits in model.waits.values() for each in waits):
        for material, held in wait.holds.items():
            changes[material].add(-held.amount, wait.point)
            changes[material].add(held.amount, wait.point + 1)
    for pipe, amounts in zip(model.design.pipes, model.pipes, strict=True):
        for point in timeline.points:
            changes[pipe.source].add(-amounts[point], point)
            changes[pipe.target].add(amounts[point], point)
    for name, flows in model.materials.items():
        for point in timeline.points:
            before = model.top.before(flows.carried, point, flows.initial)
            traded = [flows.bought[point], flows.delivered[point], -flows.sold[point]]
            left = total([before, *traded, *changes[name][point], -flows.carried[point]])
            model.top.require(
                "balance", key_at(model, point, name), ("materials", name), left, "=", flows.ordered[point]
            )
