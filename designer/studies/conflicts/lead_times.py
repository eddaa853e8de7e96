"""How soon a schedule could have any of a material, were there no limits."""

import math

from designer.design.fields import lowest
from designer.design.hierarchy import bodies, only_adds
from designer.design.mixtures.reach import ways_of
from designer.design.schema import Design, in_full
from designer.design.timeline import Timeline


def earliest(design: Design, material: str) -> float:
    """Infinite if no feed reaches it."""
    timeline = Timeline.of(design)

    def rounded(time: float) -> float:
        return timeline.step * timeline.steps_up(time) if timeline.is_grid else time

    routes = [([pipe.source], pipe.target, 0.0) for pipe in design.pipes]
    for process in design.processes:
        for way in ways_of(design, process, lambda choice: not only_adds(choice, "steady")):
            built = way.built
            needs = [name for name, stream in built.inputs.items() if lowest(stream.ratio or 0.0)]
            duration = min((in_full(built.on(name).duration).fixed for name in built.equipment), default=0.0)
            routes += [
                (needs, name, rounded(duration if stream.delay is None else stream.delay))
                for name, stream in built.outputs.items()
            ]
    ready = {
        name: 0.0
        if each.buy or (each.storage and each.storage.initial)
        else min((rounded(delivery.at or 0.0) for delivery in each.deliveries), default=math.inf)
        for name, each in design.materials.items()
    }
    for pin in (each for each in design.batches if each.is_past):
        ready |= {name: 0.0 for _, _, body in bodies(design, pin.process) for name in body.outputs}
    before = None
    while ready != before:
        before = dict(ready)
        for needs, name, length in routes:
            ready[name] = min(ready[name], max((ready[each] for each in needs), default=0.0) + length)
    return round(ready[material], 9)
