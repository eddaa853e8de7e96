"""What a design could have and has not: a tank, a supply, an outlet, a second unit, a hotter utility."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any

from designer.design.checks.parts import entries
from designer.design.checks.separation import build_ups
from designer.design.edits import fresh_name
from designer.design.fields import Range, highest
from designer.design.heat import approach_of, duties, heat_in, services, span_of
from designer.design.hierarchy import bodies
from designer.design.messages import item_name
from designer.design.problems import Path
from designer.design.schema import Buy, Design, Material, Sell, Storage, Utility
from designer.studies.round_numbers import shown


class Kind(IntEnum):
    """The likeliest oversight first."""

    DEAD_END = 1
    TANK_FOR_DEMAND = 2
    TANK = 3
    OUTLET = 4
    UNIT = 5
    BUYING_IN = 6


@dataclass(frozen=True)
class Lack:
    """To make it good, a file has `written` at `path`, and the typed design has `typed`.

    `cause` is a sentence on what the lack does. It is empty where that would explain nothing: whatever is
    short could be bought in.
    """

    kind: Kind
    path: Path
    written: Any
    typed: Any
    advice: str
    claim: str = ""
    cause: str = ""


def made_good(some: Iterable[Lack]) -> dict[Path, Any]:
    return {each.path: each.typed for each in some}


def lacks(design: Design) -> list[Lack]:
    made, used = {pipe.target for pipe in design.pipes}, {pipe.source for pipe in design.pipes}
    for process in design.processes:
        for _, _, body in bodies(design, process):
            made.update(body.outputs)
            used.update(body.inputs)
    found = [
        lack
        for name, material in design.materials.items()
        for lack in _of_material(design, name, material, name in made, name in used)
    ]
    trapped = {("materials", name, "sell"): sentence for name, sentence in build_ups(design)}
    found = [
        replace(each, kind=Kind.DEAD_END, cause=trapped[each.path]) if each.path in trapped else each
        for each in found
    ]
    found += [
        Lack(Kind.UNIT, ("equipment", name, "count"), 2, Range(min=2, max=2), f"add a second {name}")
        for name, equipment in design.equipment.items()
        if "count" not in equipment.model_fields_set
    ]
    found += _of_heat(design)
    return sorted(found, key=lambda each: each.kind)


def _of_heat(design: Design) -> Iterator[Lack]:
    spans = {path: span for path, duty in duties(design) if (span := span_of(duty))}
    degrees = design.units.temperature
    for side, sign in (("hot", 1), ("cold", -1)):
        # With the sign, the farther a temperature lies on this side, the larger it is.
        needs = {
            at: max(sign * each.low, sign * each.high)
            for at, each in spans.items()
            if each.gives == (sign < 0)
        }
        if not needs:
            continue
        path, need = max(needs.items(), key=lambda each: each[1])
        alike = {name: span for name, span in services(design) if span.gives == (sign > 0)}
        if any(
            min(sign * each.low, sign * each.high) >= need + approach_of(design) for each in alike.values()
        ):
            continue
        prices = (max(entries(design.utilities[name].price)) / (heat_in(design, name) or 1) for name in alike)
        price, temperature = max([0.0, *prices]), float(f"{sign * (need + approach_of(design)):.15g}")
        written = {"price": price, side: temperature}
        yield Lack(
            Kind.DEAD_END,
            ("utilities", fresh_name(design, f"{side.capitalize()} utility")),
            written,
            Utility.model_validate(written),
            f"add a {side} utility at {shown(temperature, degrees)}, at a price of {shown(price)}",
            f"No utility is {side} enough.",
            f"No utility is {side} enough for all of {path[-1]} of {item_name(path)}, "
            f"which reaches {shown(sign * need, degrees)}.",
        )


def _of_material(
    design: Design, name: str, material: Material, is_made: bool, is_used: bool
) -> Iterator[Lack]:
    tank = material.storage
    if material.buy is None:
        yield _supply(
            design, name, material, has_source=is_made or bool((tank and tank.initial) or material.deliveries)
        )
    if material.sell is None:
        if is_used or tank or material.orders:
            kind, cause = Kind.OUTLET, f"{name} cannot be sold, so a surplus of it has nowhere to go."
        else:
            kind, cause = Kind.DEAD_END, f"{name} has nowhere to go: it is not sold, stored or used."
        advice = f"let {name} be sold at a price of 0"
        path = ("materials", name, "sell")
        yield Lack(kind, path, {"price": 0}, Sell(), advice, f"{name} cannot be sold.", cause)
    if tank is None and design.kind != "steady":
        yield _tank(design, name, material, is_made)


def _supply(design: Design, name: str, material: Material, has_source: bool) -> Lack:
    # At any less than it fetches, it would be bought only to be sold again.
    fetches = highest(material.sell.price) if material.sell else 0.0
    price = max(0.0, fetches, material.storage.final_value if material.storage else 0.0)
    return Lack(
        Kind.BUYING_IN if has_source else Kind.DEAD_END,
        ("materials", name, "buy"),
        {"price": price},
        Buy(price=price),
        f"let {name} be bought at a price of {shown(price, design.units.money)}",
        f"{name} cannot be bought.",
        "" if has_source else f"Nothing supplies {name}: it is neither bought nor made.",
    )


def _tank(design: Design, name: str, material: Material, is_made: bool) -> Lack:
    is_schedule, verb = design.kind == "schedule", "made" if is_made else "bought"
    if not material.orders:
        when = "at the very instant" if is_schedule else "in the same period"
        effect = f"it must be used or sold {when} that it is {verb}"
    elif is_schedule:
        effect = f"all of an order must {'finish' if is_made else 'be bought'} at one instant, when it is due"
    else:
        effect = f"all of an order must be {verb} in the period when it is due"
    return Lack(
        Kind.TANK_FOR_DEMAND if material.orders or material.sell else Kind.TANK,
        ("materials", name, "storage"),
        {},
        Storage(),
        f"add a tank for {name}, of any size and at no cost",
        f"{name} has no tank.",
        f"{name} has no tank, so {effect}.",
    )
