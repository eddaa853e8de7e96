"""The times of deliveries and orders, and stocks that go round."""

from collections.abc import Iterator

from designer.design.checks.parts import blocker, time_points, warning
from designer.design.problems import Problem
from designer.design.schema import Design
from designer.design.timeline import Timeline


def blockers(design: Design) -> Iterator[Problem]:
    for name, material in design.materials.items() if design.kind == "planning" else ():
        for index, delivery in enumerate(material.deliveries):
            if delivery.at is not None and (delivery.at < 1 or delivery.at % 1):
                message = (
                    f"A delivery of {name} arrives in period {delivery.at:g}, but periods are 1, 2, 3..."
                )
                yield blocker(message, ("materials", name, "deliveries", index, "at"))


def warnings(design: Design) -> Iterator[Problem]:
    timeline = Timeline.of(design) if design.time and time_points(design) else None
    for name, material in design.materials.items():
        path, tank = ("materials", name), material.storage
        for index, delivery in enumerate(material.deliveries):
            if timeline and timeline.point_from(delivery.at) > timeline.last:
                message = (
                    f"A delivery of {name} arrives at {delivery.at:g}, after the end, so it does not count."
                )
                yield warning(message, (*path, "deliveries", index, "at"))
        for index, order in enumerate(material.orders):
            if timeline and order.late is not None and timeline.point_by(order.due) == timeline.last:
                message = f"An order of {name} is due at the end, so it cannot be late."
                yield warning(message, (*path, "orders", index, "late"))
        is_made_to_order = design.kind == "schedule" and not (tank or material.buy or material.deliveries)
        if is_made_to_order and any(order.late is not None for order in material.orders):
            message = f"{name} has no tank, so what is made before an order is due cannot wait for it."
            yield warning(
                f"{message} Give it a tank, or the order may be late for that reason.", (*path, "orders")
            )
        if tank and tank.initial == "cyclic" and tank.final_value > 0:
            message = f"{name}'s stock is cyclic, so its final value is earned on a stock that cost nothing."
            yield warning(message, (*path, "storage", "final_value"))
