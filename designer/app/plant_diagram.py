"""The hardware of a design: supplies, tanks, units and the pipework that its processes would need."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

from designer.charts.colours import process_colours
from designer.charts.facts import NOTHING
from designer.charts.formatting import measured
from designer.charts.in_force import InForce
from designer.charts.phrases import amount_unit, each_time, span, totals_note, within
from designer.design.hierarchy import bodies
from designer.design.problems import Path
from designer.design.schema import Design
from designer.design.wastes import fate_of
from designer.result import Result


@dataclass(frozen=True)
class Trade:
    label: str
    used: bool


@dataclass(frozen=True)
class Vessel:
    """A tank, or the junction where a material without one is passed on."""

    name: str
    is_tank: bool
    is_optional: bool
    detail: str
    used: bool
    supply: Trade | None
    delivery: Trade | None


@dataclass(frozen=True)
class Task:
    name: str
    colour: str
    used: bool
    duration: str = ""


@dataclass(frozen=True)
class Unit:
    """`most` units may be installed, and `installed` are. Outside a schedule each process is its own unit."""

    name: str
    path: Path
    most: int
    installed: int
    detail: str
    tasks: list[Task]


@dataclass(frozen=True)
class Line:
    """From a material to a unit, from a unit to a material, or a pipe between two materials."""

    source: str
    target: str
    detail: str
    used: bool


@dataclass(frozen=True)
class Diagram:
    vessels: list[Vessel]
    units: list[Unit]
    lines: list[Line]
    note: str


def plant_diagram(design: Design, result: Result | None = None) -> Diagram:
    """Without an answer everything is `used`, and details give the limits rather than the sizes."""
    possible = _possible(design)
    moved = _moved(design, result) if result else {}
    links = [(ends, moved.get(ends, 0.0)) for ends in possible]
    for index, pipe in enumerate(design.pipes):
        links.append(((pipe.source, pipe.target), sum(result.pipes[index]) if result else 0.0))
    lines = [
        Line(*ends, _total(design, ends, total) if result else "", not result or total > NOTHING)
        for ends, total in links
    ]
    in_use = {end for line in lines if line.used for end in (line.source, line.target)}
    vessels = [_vessel(design, result, name, name in in_use) for name in design.materials]

    # Each unit stands below the materials that it serves, so that few lines cross.
    column, served = {name: index for index, name in enumerate(design.materials)}, defaultdict(list)
    for source, target in possible:
        material, unit = (source, target) if source in column else (target, source)
        served[unit].append(column[material])
    units = sorted(_units(design, result), key=lambda unit: fmean(served[unit.name] or [math.inf]))
    return Diagram(vessels, units, lines, totals_note(design) if result else "")


def _possible(design: Design) -> dict[tuple[str, str], None]:
    found: dict[tuple[str, str], None] = {}
    for process in design.processes:
        parts = list(bodies(design, process))
        for decision, _, body in parts:
            units = [process]
            if design.kind == "schedule":
                units = [
                    unit
                    for other, _, each in parts
                    if _go_together(decision, other)
                    for unit in each.equipment
                ]
            found |= {(material, unit): None for unit in units for material in body.inputs}
            found |= {(unit, material): None for unit in units for material in body.outputs}
    return found


def _go_together(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """Two options exclude each other if their names first differ at an option, rather than at a choice."""
    differ = (place for place, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differ, 1) % 2 == 1


def _moved(design: Design, result: Result) -> dict[tuple[str, str], float]:
    moved: dict[tuple[str, str], float] = defaultdict(float)
    for batch in result.batches:
        for material, amount in batch.inputs.items():
            moved[material, batch.equipment] += amount
        for material, amount in batch.outputs.items():
            moved[batch.equipment, material] += amount
    for name, process in result.processes.items() if design.kind != "schedule" else ():
        moved |= {(material, name): sum(amounts) for material, amounts in process.inputs.items()}
        moved |= {(name, material): sum(amounts) for material, amounts in process.outputs.items()}
    return moved


def _total(design: Design, ends: tuple[str, str], amount: float) -> str:
    return measured(amount, amount_unit(design, next(end for end in ends if end in design.materials)))


def _vessel(design: Design, result: Result | None, name: str, is_passed_on: bool) -> Vessel:
    material, unit = design.materials[name], amount_unit(design, name)
    storage, delivered = material.storage, fate_of(design, name) if material.sell else "ordered"
    supply, delivery, detail, used = Trade("supply", True), Trade(delivered, True), "", True
    if result is not None:
        flows = result.materials[name]
        totals = sum(flows.bought), sum(flows.sold) + sum(flows.ordered)
        supply, delivery = (Trade(measured(total, unit), total > NOTHING) for total in totals)
        used = (name, "storage") in result.decisions if storage else is_passed_on or supply.used
        size = (
            f"peak {measured(max(flows.level), unit)}" if flows.size is None else measured(flows.size, unit)
        )
        detail = "" if not storage else size if used else "no tank"
    elif storage:
        detail = within([storage.size], unit) or "any size"
    leaves = material.sell or material.orders
    is_optional = bool(storage and storage.optional and not result)
    trades = (supply if material.buy else None, delivery if leaves else None)
    return Vessel(name, bool(storage), is_optional, detail, used, *trades)


def _units(design: Design, result: Result | None) -> Iterator[Unit]:
    colours, amount = process_colours(design), amount_unit(design)
    if design.kind != "schedule":
        for name in design.processes:
            built = result.processes.get(name) if result else None
            detail = each_time(design, within(InForce(design, name).flows(), amount))
            if result:
                detail = measured(max(built.capacity or built.flow), amount) if built else "not installed"
                detail = f"peak {detail}" if built and design.time and not built.capacity else detail
            used = not result or built is not None
            yield Unit(name, ("processes", name), 1, int(used), detail, [Task("", colours[name], used)])
        return
    ran = {(batch.process, batch.equipment) for batch in result.batches} if result else set()
    forces = {process: InForce(design, process, result) for process in design.processes}
    for name, equipment in design.equipment.items():
        tasks = [
            Task(
                process,
                colours[process],
                not result or (process, name) in ran,
                span(force.durations(name), design.units.time),
            )
            for process, force in forces.items()
            if any(name in body.equipment for _, _, body in bodies(design, process))
        ]
        most = int(equipment.count.max if equipment.count.max < math.inf else max(1, equipment.count.min))
        count = str(most) if equipment.count.min == equipment.count.max else f"{equipment.count.min:g}–{most}"
        installed, size = most, within([equipment.size], amount) or "any size"
        if result:
            chosen = result.equipment.get(name)
            installed = chosen.count if chosen else 0
            count, size = str(installed), measured(chosen.size, amount) if chosen and chosen.size else size
        size = size.replace("≤", "up to").replace("≥", "from")
        detail = f"{count} × {size}" if installed else "not installed"
        yield Unit(name, ("equipment", name), most, installed, detail, tasks)
