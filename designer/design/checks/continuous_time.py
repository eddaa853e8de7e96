"""What has no meaning without a time grid, or cannot be modelled without one."""

import math
from collections.abc import Iterator

from designer.design.checks.expressions import parsed, texts
from designer.design.checks.parts import blocker
from designer.design.goal import never_gains_by
from designer.design.in_use import InUse, settings_in_force
from designer.design.labels import label_of
from designer.design.messages import item_name
from designer.design.over_time import lag, of_each_time
from designer.design.own_names import is_of_own_run
from designer.design.problems import Path, Problem
from designer.design.schema import Design, Duty, Pipe, Storage, Stream, Trade
from designer.design.stated_times import durations, grid_step
from designer.design.syntax import Apply, Name, Node, walk

USE_A_GRID = "set time.step to a number, for a grid"
_NOT_AMOUNTS = {"level", "share", "quality", "size"}


def blockers(design: Design) -> Iterator[Problem]:
    if not design.is_continuous:
        return
    for used in settings_in_force(design):
        if reason := _why_not(design, used):
            yield _refusal(f"The {label_of(used.path, 'schedule')} {reason}", used.path)
    for kind, path, text in texts(design):
        if kind in ("equation", "formula", "goal") and _needs_points(design, path, parsed(kind, text)):
            what = f"'{' '.join(text.split())[:60]}' speaks of what there is at each time point"
            yield _refusal(what, path, "Name only total() of what is bought, sold or made")
    growing = {process for process, _, duration in durations(design) if duration.per_flow}
    for index, pin in enumerate(design.batches):
        if pin.is_past and pin.size is None and pin.process in growing:
            message = "is under way, and ends at a time that depends on its size. Fill in its size."
            yield blocker(f"{item_name(('batches', index))} {message}", ("batches", index, "size"))
    is_late_paid = any(order.late for each in design.materials.values() for order in each.orders)
    if not never_gains_by(design, "makespan") or (is_late_paid and not never_gains_by(design, "cost")):
        yield _refusal("The goal may gain by being slow or late", ("goal",), "Make it linear in those")


def _refusal(what: str, path: Path, advice: str = "Remove it") -> Problem:
    return blocker(f"{what}, which continuous time cannot take. {advice}, or {USE_A_GRID}.", path)


def _why_not(design: Design, used: InUse) -> str:
    item, key = used.item, used.path[-1]
    if used.is_series:
        return "has a value for each time point"
    if isinstance(item, Trade | Pipe) and key in ("min", "max") and used.value < math.inf:
        return "holds at each time point" + ", unlike a total" * isinstance(item, Trade)
    if isinstance(item, Storage) and key == "holding":
        return "is paid at each time point"
    if isinstance(item, Stream) and key == "delay" and grid_step(design) is None:
        return "comes with times that lie on no common grid"
    if isinstance(used.value, Duty) or (used.path[0] == "utilities" and key in ("hot", "cold")):
        return "is part of the heat balance of each step"
    return "runs step by step" if key == "continuous" and used.value is True else ""


def _needs_points(design: Design, path: Path, nodes: tuple[Node, ...]) -> bool:
    process = str(path[1]) if path[0] == "processes" else None
    for node in of_each_time(*nodes):
        is_plant_wide = isinstance(node, Name) and not (
            process and is_of_own_run(design, process, node.parts)
        )
        if is_plant_wide and isinstance(node, Name) and node.parts[1:] not in ((), ("size",)):
            return True
    summed = (node for node in walk(*nodes) if isinstance(node, Apply) and node.operator == "total")
    return bool(lag(*nodes)) or not all(_is_amount(design, process, each.arguments[0]) for each in summed)


def _is_amount(design: Design, process: str | None, node: Node) -> bool:
    """Whether its sum over the points is the same however many there are."""
    if isinstance(node, Name):
        is_own = process is not None and is_of_own_run(design, process, node.parts)
        return is_own or (len(node.parts) > 1 and node.parts[1] not in _NOT_AMOUNTS)
    if not isinstance(node, Apply):
        return False
    amounts = [_is_amount(design, process, part) for part in node.arguments]
    fixed = [
        all(
            len(each.parts) == 1 and each.parts[0] in design.parameters
            for each in walk(part)
            if isinstance(each, Name)
        )
        for part in node.arguments
    ]
    if node.operator in ("+", "neg"):
        return all(amounts)
    is_scaling = node.operator == "*" or (node.operator == "/" and amounts[0])
    return is_scaling and sum(amounts) == 1 and sum(fixed) == len(fixed) - 1
