"""From a list of batches: the unit that each is on, and each process's totals."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from designer.design.equipment_units import are_interchangeable, are_numbered
from designer.design.hierarchy import Decision, as_built
from designer.design.mixtures.reach import mixtures_in, mixtures_made
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import Batch, ProcessResult, Series


def number_units(design: Design, batches: Iterable[Batch]) -> tuple[Batch, ...]:
    """Puts the batches, in order of time, on the lowest-numbered units that will do."""
    free_from: dict[str, list[float]] = {name: [] for name in design.equipment}
    numbers: dict[str, dict[int, int]] = {name: {} for name in design.equipment}
    alike = {name for name in design.equipment if are_interchangeable(design, name)}
    numbered = {name for name in design.equipment if are_numbered(design, name)}
    placed = []
    goes_on: dict[tuple[str, str, float], int] = {}
    listed = list(batches)
    running = {(each.process, each.equipment, each.end) for each in listed if each.continuous}

    def order(batch: Batch) -> tuple[float, str, bool, int, float]:
        is_new = (batch.process, batch.equipment, batch.start) not in running
        return batch.start, batch.equipment, is_new, batch.unit, -batch.size

    for batch in sorted(listed, key=order):
        unit = batch.unit
        if batch.equipment in alike:
            ends = free_from[batch.equipment]
            unit = 1 + next((index for index, end in enumerate(ends) if end <= batch.start), len(ends))
            # A continuous process stays on its unit.
            unit = goes_on.get((batch.process, batch.equipment, batch.start), unit)
            if batch.continuous:
                goes_on[batch.process, batch.equipment, batch.end] = unit
            ends[unit - 1 : unit] = [batch.leaves]
        elif batch.equipment not in numbered:
            unit = numbers[batch.equipment].setdefault(unit, len(numbers[batch.equipment]) + 1)
        placed.append(replace(batch, unit=unit))
    return tuple(placed)


def batch_totals(
    design: Design, process: str, taken: Collection[Decision], batches: Iterable[Batch], times: Series = ()
) -> ProcessResult:
    starting: dict[float, list[Batch]] = {time: [] for time in times or Timeline.of(design).times}
    for batch in batches:
        if batch.process == process and batch.start >= 0:
            starting[batch.start].append(batch)
        elif batch.process == process and batch.end >= 0:
            starting[0.0].append(replace(batch, inputs=dict.fromkeys(batch.inputs, 0.0)))

    built = as_built(design, process, taken)

    def summed(amount: Callable[[Batch], float]) -> Series:
        return tuple([float(sum(map(amount, group))) if group else 0.0 for group in starting.values()])

    def parts(material: str, component: str) -> Series:
        return summed(lambda batch: batch.components.get(material, {}).get(component, 0.0))

    def conversions(name: str) -> Series:
        """Batches that start together take the same mixtures, so each counts by its size."""
        reacted = summed(lambda batch: batch.conversions.get(name, 0.0) * batch.size)
        return tuple(part / flow if flow else 0.0 for part, flow in zip(reacted, flows, strict=True))

    def stream(side: str, name: str) -> Series:
        return summed(lambda batch: getattr(batch, side).get(name, 0.0))

    flows = summed(lambda batch: batch.size)
    return ProcessResult(
        running=tuple(map(bool, starting.values())),
        flow=flows,
        inputs={name: stream("inputs", name) for name in built.inputs},
        outputs={name: stream("outputs", name) for name in built.outputs},
        components={
            material: {each: parts(material, each) for each in mixtures_in(design)[material]}
            for material in mixtures_made(design, built)
        },
        extents={name: stream("extents", name) for name in built.reactions},
        conversions={name: conversions(name) for name in built.reactions},
        variables={name: stream("variables", name) for name in built.variables},
    )
