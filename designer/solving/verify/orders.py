"""Deliveries, orders and their lateness, and the totals that are bought and sold."""

import math
from collections import defaultdict
from collections.abc import Iterator

from designer.design.schema import Delivery
from designer.solving.verify.audit import Audit


def check(audit: Audit) -> None:
    for name, material in audit.design.materials.items():
        flows, path = audit.result.materials[name], ("materials", name)
        for side, trade, amounts in (
            ("buy", material.buy, flows.bought),
            ("sell", material.sell, flows.sold),
        ):
            if trade and trade.total:
                what = f"The total of {name} to {side}"
                audit.within(
                    (*path, side, "total"), what, math.fsum(amounts), trade.total.min, trade.total.max
                )
        leaving: dict[int, float] = defaultdict(float)
        for index, order in enumerate(material.orders):
            at, parts, due = (
                (*path, "orders", index),
                _parts(audit, name, index),
                audit.timeline.point_by(order.due),
            )
            audit.equal(at, f"What leaves for {name}'s order", sum(part for _, part in parts), order.amount)
            for time, part in parts:
                point = audit.timeline.point_by(time)
                leaving[point] += part
                is_due = point == due or (point > due and order.late is not None)
                if part < 0 or time != audit.timeline.times[point] or not is_due:
                    audit.fail(at, f"An order of {name} cannot leave at {time:g}")
        for point, amount in enumerate(flows.ordered):
            if amount or point in leaving:
                what = f"What leaves for {name}'s orders{audit.when(point)}"
                audit.equal(path, what, amount, leaving[point])


def _parts(audit: Audit, name: str, index: int) -> tuple[tuple[float, float], ...]:
    """An order that the result does not list leaves when it is due."""
    listed, order = audit.result.materials[name].orders, audit.design.materials[name].orders[index]
    if index < len(listed):
        return listed[index].parts
    return ((audit.timeline.times[audit.timeline.point_by(order.due)], order.amount),)


def late_costs(audit: Audit, name: str) -> Iterator[tuple[float, int]]:
    """Each is paid when its part of the order leaves."""
    for index, order in enumerate(audit.design.materials[name].orders):
        if order.late and order.due is not None:
            for time, part in _parts(audit, name, index):
                yield order.late * max(0.0, time - order.due) * part, audit.timeline.point_by(time)


def arrivals(audit: Audit) -> dict[tuple[str, int], list[Delivery]]:
    """By material and point."""
    found = defaultdict(list)
    for name, material in audit.design.materials.items():
        for delivery in material.deliveries:
            found[name, audit.timeline.point_from(delivery.at)].append(delivery)
    return found
