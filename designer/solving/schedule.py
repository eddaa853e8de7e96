"""From a list of batches: the unit that each is on, and each process's totals."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from designer.design.equipment_units import are_interchangeable, are_numbered
from designer.design.hierarchy import Decision, as_built
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import Batch, ProcessResult, Series


def number_units(design: Design, batches: Iterable[Batch]) -> tuple[Batch, ...]:
    """Puts the batches, in order of time, on the lowest-numbered units that will do."""
    free_from: dict[str, list[float]] = {name: [] for name in design.equipment}
    numbers: dict[str, dict[int, int]] = {name: {} for name in design.equipment}
    placed = []
    for batch in sorted(batches, key=lambda batch: (batch.start, batch.equipment, batch.unit, -batch.size)):
        equipment, unit = design.equipment[batch.equipment], batch.unit
        if are_interchangeable(equipment):
            ends = free_from[batch.equipment]
            unit = 1 + next((index for index, end in enumerate(ends) if end <= batch.start), len(ends))
            ends[unit - 1 : unit] = [batch.end]
        elif not are_numbered(equipment):
            unit = numbers[batch.equipment].setdefault(unit, len(numbers[batch.equipment]) + 1)
        placed.append(replace(batch, unit=unit))
    return tuple(placed)


def batch_totals(
    design: Design, process: str, taken: Collection[Decision], batches: Iterable[Batch]
) -> ProcessResult:
    starting: dict[float, list[Batch]] = {time: [] for time in Timeline.of(design).times}
    for batch in batches:
        if batch.process == process:
            starting[batch.start].append(batch)

    def streams(side: str) -> dict[str, Series]:
        return {
            material: tuple(
                float(sum(getattr(batch, side)[material] for batch in group)) for group in starting.values()
            )
            for material in getattr(as_built(design, process, taken), side)
        }

    return ProcessResult(
        running=tuple(map(bool, starting.values())),
        flow=tuple(float(sum(batch.size for batch in group)) for group in starting.values()),
        inputs=streams("inputs"),
        outputs=streams("outputs"),
    )
