"""What several charts and tables need to know of a design and its answer."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from designer.charts.mixtures.contents import Contents, drawn_from
from designer.design.each_time import is_of_each_time
from designer.design.hierarchy import Decision, bodies
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.result import Result, Series

NOTHING = 0.0
"""An answer has the solver's rounding taken out already, so even a trace is shown."""


@dataclass(frozen=True)
class Link:
    """A stream or a pipe. `amounts` is empty without an answer, and for a stream that was not built."""

    source: str
    target: str
    material: str
    amounts: Series = ()
    quality: Mapping[str, float] = field(default_factory=dict)
    components: Contents = field(default_factory=dict)

    @property
    def total(self) -> float:
        total = sum(self.amounts)
        return total if total > NOTHING else 0.0


def links(design: Design, result: Result | None) -> list[Link]:
    """Every stream that any option has, and every pipe."""
    found = []
    for name in design.processes:
        parts = [body for _, _, body in bodies(design, name)]
        built = result.processes.get(name) if result else None
        for material in dict.fromkeys(each for body in parts for each in body.inputs):
            amounts = built.inputs.get(material, ()) if built else ()
            found.append(_drawn_from(result, material, name, amounts))
        for material in dict.fromkeys(each for body in parts for each in body.outputs):
            amounts = built.outputs.get(material, ()) if built else ()
            quality = mean_quality(built.quality, amounts) if built else {}
            held = built.components.get(material, {}) if built else {}
            components = {each: math.fsum(series) for each, series in held.items()}
            found.append(Link(name, material, material, amounts, quality, components))
    for index, pipe in enumerate(design.pipes):
        amounts = result.pipes[index] if result else ()
        found.append(_drawn_from(result, pipe.source, pipe.target, amounts))
    return found


def _drawn_from(result: Result | None, material: str, target: str, amounts: Series) -> Link:
    if result is None:
        return Link(material, target, material)
    quality = mean_quality(result.materials[material].quality, amounts)
    return Link(material, target, material, amounts, quality, drawn_from(result, material, amounts))


def mean_quality(quality: Mapping[str, Series], amounts: Sequence[float]) -> dict[str, float]:
    """Weighted by amount. Where nothing flows, a quality means nothing."""
    total = sum(amounts)
    if total <= NOTHING:
        return {}
    return {
        name: sum(value * amount for value, amount in zip(values, amounts, strict=True)) / total
        for name, values in quality.items()
    }


def options_taken(result: Result, process: str) -> list[tuple[str, str]]:
    """(choice, option), outermost first."""
    return [(each[-2], each[-1]) for each in result.decisions if each[0] == process and len(each) > 2]


def options_of_run(
    design: Design, result: Result, process: str, own: Collection[Decision]
) -> list[tuple[str, str]]:
    """The same for one period or batch, which has its `own` of those that are taken anew."""
    kept = (each for each in result.decisions if each in own or not (own and is_of_each_time(design, each)))
    return [(each[-2], each[-1]) for each in kept if each[0] == process and len(each) > 2]


def total_flow(design: Design, result: Result, process: str) -> float:
    span = Timeline.of(design).step if design.processes[process].continuous else 1.0
    return span * sum(result.processes[process].flow)


def has_network(design: Design) -> bool:
    return bool(design.materials or design.processes or design.equipment)
