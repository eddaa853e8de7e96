"""Lets each batch leave its unit as soon as the tanks have room for it."""

from collections.abc import Sequence
from dataclasses import replace

from designer.design.each_time import as_run
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import Result


def waiting_batches(result: Result) -> list[int]:
    return [index for index, batch in enumerate(result.batches) if batch.waited]


def with_shorter_waits(design: Design, result: Result, indices: Sequence[int]) -> Result:
    timeline, batches = Timeline.of(design, result.times), list(result.batches)
    levels = {name: list(flows.level) for name, flows in result.materials.items()}
    carried = {name: list(flows.carried) for name, flows in result.materials.items()}

    def has_room(name: str, point: int, amount: float) -> bool:
        size = result.materials[name].size
        is_stored = (name, "storage") in result.decisions
        return not amount or (
            is_stored
            and (
                size is None
                or max(levels[name][point], *carried[name][point : point + 1], 0) + amount
                <= size * (1 + 1e-9)
            )
        )

    for index in indices:
        batch = batches[index]
        outputs = as_run(design, batch.process, result.decisions, batch.options).outputs
        load = {name: amount for name, amount in batch.outputs.items() if outputs[name].delay is None}
        end, point = timeline.point_by(batch.end), timeline.point_by(batch.leaves)
        while point > end and all(has_room(name, point - 1, amount) for name, amount in load.items()):
            point -= 1
            for name, amount in load.items():
                for series in filter(None, (levels[name], carried[name])):
                    series[point] = float(f"{series[point] + amount:.12g}")
        batches[index] = replace(
            batch,
            waited=timeline.times[point - end]
            if timeline.is_grid
            else timeline.times[point] - timeline.times[end],
        )
    materials = {
        name: replace(flows, level=tuple(levels[name]), carried=tuple(carried[name]))
        for name, flows in result.materials.items()
    }
    return replace(result, batches=tuple(batches), materials=materials)
