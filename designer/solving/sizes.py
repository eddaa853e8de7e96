"""The least sizes that serve what a result does."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from designer.design.fields import Range, at
from designer.design.hierarchy import as_built, runs_by_period
from designer.design.schema import Capital, Design
from designer.design.timeline import Timeline
from designer.result import Result

_SAME = 1e-9


def least_size(design: Design, result: Result, process: str) -> float:
    built = as_built(design, process, result.decisions)
    if not runs_by_period(design, built):
        timeline = Timeline.of(design, result.times)
        flows = [
            (1.0 if each.start < 0 else at(built.availability, timeline.point_by(each.start)), each.size)
            for each in result.batches
            if each.process == process
        ]
    else:
        flows = [
            (at(built.availability, point), flow) for point, flow in enumerate(result.processes[process].flow)
        ]
    needed = (flow / share for share, flow in flows if share)
    return _least(built.size, (cost.capital for _, cost in built.costs), needed)


def _least(size: Range, capitals: Iterable[Capital | None], needed: Iterable[float]) -> float:
    least = max([size.min, *(capital.span[0] for capital in capitals if capital), *needed])
    return min(float(f"{least:.12g}"), size.max)


def oversized(design: Design, result: Result) -> list[tuple[str, float]]:
    """The processes, and the tanks and units on a capital curve, that could do with less."""
    sizes = [(name, size, least_size(design, result, name)) for name, size in result.sizes.items() if size]
    for name, material in design.materials.items():
        tank, flows = material.storage, result.materials[name]
        if tank and tank.cost.capital and tank.cost.capital.is_curve and flows.size:
            sizes.append(
                (
                    name,
                    flows.size,
                    _least(tank.size, [tank.cost.capital], [flows.initial, *flows.level, *flows.carried]),
                )
            )
    for name, equipment in design.equipment.items():
        capital, size = equipment.cost.capital, result.equipment[name].size
        if capital and capital.is_curve and size:
            batches = (batch.size for batch in result.batches if batch.equipment == name)
            sizes.append((name, size, _least(equipment.size, [capital], batches)))
    return [(name, least) for name, size, least in sizes if least < size * (1 - _SAME)]


def resized(_: Design, result: Result, sizes: Sequence[tuple[str, float]]) -> Result:
    new = dict(sizes)
    return replace(
        result,
        sizes={name: new.get(name, size) for name, size in result.sizes.items()},
        materials={
            name: replace(each, size=new.get(name, each.size)) for name, each in result.materials.items()
        },
        equipment={
            name: replace(each, size=new.get(name, each.size)) for name, each in result.equipment.items()
        },
    )
