"""What is agreed beforehand: deliveries that arrive, and orders that leave, on time or at a cost."""

from collections.abc import Callable

from designer.builder.clock import Point
from designer.builder.plant import Model
from designer.builder.scope import Expr, total
from designer.design.schema import Delivery


def delivered(
    model: Model,
    name: str,
    kind: str = "delivered",
    share: Callable[[Delivery], float] = lambda _: 1.0,
    *part: str,
) -> list[Expr]:
    """By point, what the deliveries of a material bring, or a share of each."""
    timeline, deliveries = model.timeline, model.design.materials[name].deliveries
    amounts = [0.0] * len(timeline.times) if deliveries else []
    for delivery in deliveries:
        if (point := timeline.point_from(delivery.at)) <= timeline.last:
            amounts[point] += share(delivery) * delivery.amount
    return model.given(kind, ("materials", name), tuple(amounts) if any(amounts) else 0.0, *part)


def add_orders(model: Model, name: str) -> tuple[list[Expr], dict[int, list[tuple[Point, Expr]]]]:
    """By point, what leaves for the orders; and for each that may be late, its parts."""
    timeline, orders = model.timeline, model.design.materials[name].orders
    firm, parts, leaving = [0.0] * len(timeline.times), {}, timeline.ledger()
    for index, order in enumerate(orders):
        due = timeline.point_by(order.due)
        if order.late is None or order.due is None or due == timeline.last:
            firm[due] += order.amount
            continue
        key, source = (name, index + 1), ("materials", name, "orders", index, "amount")
        parts[index] = [(due, model.top.variable("on_time", key, source))]
        for point in timeline.between(due + 1, timeline.last):
            amount = model.top.variable("late", (*key, timeline.times[point]), source)
            model.pay(order.late, (model.instants[point] - order.due) * amount, point)
            parts[index].append((point, amount))
        model.top.require(
            "order_met", key, source, total(each for _, each in parts[index]), "=", order.amount
        )
        for point, amount in parts[index]:
            leaving.add(amount, point)
    ordered = model.given("ordered", ("materials", name), tuple(firm) if any(firm) else 0.0)
    if parts:
        ordered = timeline.series(total([ordered[point], *leaving[point]]) for point in timeline.points)
    return ordered, parts
