"""What flows between the items of the chosen plant, in each of the measures that can be drawn."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from designer.charts.facts import links
from designer.charts.mixtures.contents import Basis, Contents, drawn_from, elements, other_basis
from designer.design.grouping import grouped
from designer.design.labels import material_unit
from designer.design.measures import factor
from designer.design.mixtures.recipes import scaled
from designer.design.schema import Design
from designer.result import Result

Node = tuple[str, str]
"""An item's name, and "bought" or "sold" for a material's trade where it has other streams too."""

PLAIN = ""
"""Stands for a material with no components among the parts of a band."""


@dataclass(frozen=True)
class Band:
    source: Node
    target: Node
    material: str
    parts: Contents

    @property
    def total(self) -> float:
        return math.fsum(self.parts.values())


@dataclass(frozen=True)
class Measure:
    unit: str
    of: Callable[[Band], Contents]


def all_bands(design: Design, result: Result) -> list[Band]:
    """In each material's own unit."""
    found = [
        Band((link.source, ""), (link.target, ""), link.material, link.components or {PLAIN: link.total})
        for link in links(design, result)
        if link.total
    ]
    return found + list(_trades(design, result, found))


def _trades(design: Design, result: Result, streams: list[Band]) -> Iterator[Band]:
    fed, drained = {band.target[0] for band in streams}, {band.source[0] for band in streams}
    for name, flows in result.materials.items():
        buy, sold = (
            design.materials[name].buy,
            [sum(each) for each in zip(flows.sold, flows.ordered, strict=True)],
        )
        if buy and any(flows.bought) and (name in fed or name not in drained or flows.initial):
            shares = scaled(buy.composition) or {PLAIN: 1.0}
            parts = {each: share * sum(flows.bought) for each, share in shares.items()}
            yield Band((name, "bought"), (name, ""), name, parts)
        if any(sold) and (name in drained or flows.level[-1]):
            yield Band((name, ""), (name, "sold"), name, drawn_from(result, name, sold) or {PLAIN: sum(sold)})


def measures(design: Design, bands: list[Band]) -> dict[str, Measure]:
    """By label. Those in which nothing flows are left out."""

    def in_unit(unit: str) -> Measure:
        def parts(band: Band) -> Contents:
            size = float(factor(material_unit(design, band.material), unit) or 0)
            return {name: size * amount for name, amount in band.parts.items()}

        return Measure(unit, parts)

    def on(basis: Basis) -> Measure:
        return Measure(basis.unit, lambda band: basis.of(band.parts))

    units = [design.units.amount]
    for unit in dict.fromkeys(material_unit(design, band.material) for band in bands):
        units += [unit] * (not any(factor(unit, known) for known in units))
    present = [name for name in design.components if any(band.parts.get(name) for band in bands)]
    found = {"Total" if unit == units[0] else f"Total in {unit}": in_unit(unit) for unit in units}
    if (mass := other_basis(design)) and mass.word == "mass":
        found["Mass of the mixtures"] = on(mass)
    found |= {f"Element {symbol}": on(basis) for symbol, basis in elements(design, present).items()}
    found |= {f"Component {name}": on(Basis(name, design.units.amount, {name: 1.0})) for name in present}
    return {
        label: each for label, each in found.items() if any(any(each.of(band).values()) for band in bands)
    }


def measured_bands(design: Design, bands: list[Band], measure: Measure) -> list[Band]:
    """A material that only hands on what it gets becomes the name of one band."""
    sized = (
        replace(band, parts={name: part for name, part in measure.of(band).items() if part > 0})
        for band in bands
    )
    kept = dict(enumerate(band for band in sized if band.parts))
    into = grouped((band.target, at) for at, band in kept.items())
    out_of = grouped((band.source, at) for at, band in kept.items())
    for node in ((name, "") for name in design.materials):
        if len(into[node]) == len(out_of[node]) == 1:
            first, second = kept.get(into[node][0]), kept.get(out_of[node][0])
            if not first or not second or not {first.source[0], second.target[0]} <= design.processes.keys():
                continue
            if math.isclose(first.total, second.total, rel_tol=1e-5) and first.source != second.target:
                kept[into[node][0]] = replace(first, target=second.target)
                del kept[out_of[node][0]]
    return list(kept.values())
