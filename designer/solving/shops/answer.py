"""From batches with their places and sizes to a checked Result."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction

from designer.design.hierarchy import decisions
from designer.result import Batch, EquipmentResult, MaterialResult, Result
from designer.solving.schedule import batch_totals, number_units
from designer.solving.shops.shop import Mode, Shop, exact, ratio_of
from designer.solving.sizes import least_size
from designer.solving.tidy import tidy
from designer.solving.verify import appraise, violations


@dataclass(frozen=True)
class Placed:
    task: str
    mode: Mode
    start: int
    size: Fraction


def checked_result(shop: Shop, placed: list[Placed]) -> Result | None:
    """None if the checker refuses it."""
    design, times = shop.design, shop.timeline.times
    moves: dict[str, dict[int, Fraction]] = defaultdict(lambda: defaultdict(Fraction))
    batches = []
    placed = [each for each in placed if each.size]
    for each in placed:
        process, mode, delays = design.processes[each.task], each.mode, shop.tasks[each.task].delays
        inputs, outputs = (
            {name: exact(ratio_of(stream)) * each.size for name, stream in streams.items()}
            for streams in (process.inputs, process.outputs)
        )
        for name, amount in inputs.items():
            moves[name][each.start] -= amount
        for name, amount in outputs.items():
            moves[name][each.start + delays.get(name, mode.steps)] += amount
        start, end = times[each.start], times[each.start + mode.steps]
        taken, made = ({name: float(amount) for name, amount in side.items()} for side in (inputs, outputs))
        batches.append(
            Batch(each.task, mode.equipment, mode.units[0], start, end, float(each.size), taken, made)
        )

    running = {each.task for each in placed}
    absent = {name for name, process in design.processes.items() if not (name in running or process.required)}
    absent |= {name for name, equipment in design.equipment.items() if not equipment.count.max}
    chosen = tuple(each for each in decisions(design) if each[0] not in absent)
    result = Result(
        "feasible",
        decisions=chosen,
        times=times,
        processes={
            name: batch_totals(design, name, chosen, batches)
            for name in design.processes
            if name not in absent
        },
        materials={name: _material(shop, name, moves[name]) for name in design.materials},
        equipment={
            name: EquipmentResult(int(each.count.max), _finite(each.size.max) if each.count.max else None)
            for name, each in design.equipment.items()
        },
        batches=number_units(design, batches),
    )
    sizes = {name: least_size(design, result, name) for name in result.processes}
    result = appraise(design, replace(result, sizes=sizes))
    return None if violations(design, result) else tidy(design, result)


def _finite(size: float) -> float | None:
    return size if size < math.inf else None


def _material(shop: Shop, name: str, moves: dict[int, Fraction]) -> MaterialResult:
    """What is lacking is bought, and what the tank cannot hold is sold."""
    material, points = shop.design.materials[name], len(shop.timeline.times)
    tank = material.storage
    initial, room = (float(tank.initial), tank.size.max) if tank else (0.0, 0.0)
    bought, sold, ordered, levels = [0.0] * points, [0.0] * points, [0.0] * points, [initial] * points
    for order in material.orders:
        point = shop.timeline.point_by(order.due)
        ordered[point] += order.amount
        moves[point] -= exact(order.amount)
    level = exact(initial)
    for point in sorted(moves):
        level += moves[point]
        if level < 0:
            bought[point], level = float(-level), Fraction(0)
        elif room < math.inf and level > exact(room):
            sold[point], level = float(level - exact(room)), exact(room)
        levels[point:] = [float(level)] * (points - point)
    size = _finite(room) if tank else None
    return MaterialResult(tuple(bought), tuple(sold), tuple(ordered), tuple(levels), initial, size)
