"""What each unit converts and recovers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from designer.charts.mixtures.contents import added, drawn_from
from designer.design.hierarchy import as_built
from designer.design.mixtures.formulas import amount_per_mole
from designer.design.mixtures.reactions import parse_reaction
from designer.design.schema import Design
from designer.result import Result


@dataclass(frozen=True)
class Conversion:
    """`used` is the amount of `of` that reacts. `share` is over the times at which any does."""

    reaction: str
    equation: str
    of: str
    share: float | None
    used: float


def conversions(design: Design, result: Result, name: str) -> list[Conversion]:
    process, found = result.processes[name], []
    for reaction, written in as_built(design, name, result.decisions).reactions.items():
        equation = parse_reaction(written.equation)
        key = written.of or equation.reactants[0].component
        extents, shares = process.extents.get(reaction, ()), process.conversions.get(reaction, ())
        reacted = math.fsum(extents)
        offered = math.fsum(extent / share for extent, share in zip(extents, shares, strict=False) if share)
        share = reacted / offered if offered else 0.0 if any(process.flow) else None
        used = -equation.moles_made[key] * amount_per_mole(design, key) * reacted
        found.append(Conversion(reaction, written.equation, key, share, used + 0.0))
    return found


def entering(result: Result, name: str) -> dict[str, float]:
    inputs = result.processes[name].inputs
    return added(drawn_from(result, material, amounts) for material, amounts in inputs.items())


def leaving(result: Result, name: str) -> dict[str, dict[str, float]]:
    """By output that is a mixture."""
    return {
        material: {component: math.fsum(amounts) for component, amounts in held.items()}
        for material, held in result.processes[name].components.items()
    }


def recoveries(result: Result, name: str) -> dict[str, dict[str, float]]:
    """By component, the share of all that leaves that each output takes. Empty with only one output."""
    outlets = leaving(result, name)
    return {
        component: {
            material: held[component] / whole for material, held in outlets.items() if held.get(component)
        }
        for component, whole in added(outlets.values()).items()
        if whole > 0 and len(outlets) > 1
    }


def runs(result: Result, name: str) -> list[tuple[float, Mapping[str, float]]]:
    """When the process runs, or starts a batch, and the values of its own variables then."""
    if batches := [each for each in result.batches if each.process == name]:
        return [(each.start, each.variables) for each in batches]
    process = result.processes[name]
    return [
        (time, {each: values[at] for each, values in process.variables.items()})
        for at, time in enumerate(result.times)
        if process.running[at]
    ]


def own_variables(result: Result, name: str) -> dict[str, list[float]]:
    """A value for each run."""
    found: dict[str, list[float]] = {}
    for _, values in runs(result, name) if result.processes[name].variables else ():
        for variable, value in values.items():
            found.setdefault(variable, []).append(value)
    return found
