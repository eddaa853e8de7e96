"""A number, or a range, for each component."""

from __future__ import annotations

from typing import TYPE_CHECKING

from designer.app.forms.entries import Entry, Group
from designer.design.fields import Range
from designer.design.hierarchy import bodies
from designer.design.mixtures.reach import mixtures_in
from designer.design.mixtures.recipes import in_order, scaled
from designer.design.schema import Design
from designer.design.shape import design_shape

if TYPE_CHECKING:
    from designer.app.forms.settings import Settings

_MOST_OFFERED = 8


def by_component(owner: Settings, key: str) -> list[Entry]:
    """What is sold lists the components that can reach it. All else may name new ones."""
    design, declared, written = owner.design, owner.declared(key), owner.written(key)
    title, listing = declared.group or key.replace("_", " ").capitalize(), owner.at(key, prefix=owner.prefix)
    if owner.path[-1] == "sell":
        names = in_order(design, (*written, *mixtures_in(design).get(str(owner.path[1]), ())))
        is_range = design_shape().at(listing.path).child("").model is Range
        rows: list[Entry] = [listing.range_of(name) if is_range else listing.field((name,)) for name in names]
        return [Group(title, rows, declared.hint, folded=not written)] if rows else []
    if not design.components and owner.path[-1] != "buy":
        return []
    offered = design.components if len(design.components) <= _MOST_OFFERED else ()
    fields = {name: listing.field((name,), unit="") for name in in_order(design, (*written, *offered))}
    amounts = {name: float(field.value or field.text or 0) for name, field in fields.items()}
    for name, field in fields.items():
        field.label = name
    for name, share in scaled(amounts).items():
        fields[name].unit = "" if fields[name].value else f"{100 * share:.3g}%"
    name = f"Add a component to the {f'{owner.prefix} {title}'.strip().lower()}"
    adder = listing.field((), name, name=name, control="chemistry", text="", hint="", value="", unit="")
    adder.placeholder = "Add by name or formula"
    is_awaited = owner.path[-1] == "buy" and _feeds_a_reaction(design, str(owner.path[1]))
    return [Group(title, [*fields.values(), adder], declared.hint, folded=not (written or is_awaited))]


def _feeds_a_reaction(design: Design, material: str) -> bool:
    if design.materials[material].unit or not design.components:
        return False
    processes = ([body for *_, body in bodies(design, name)] for name in design.processes)
    return any(
        any(body.reactions for body in parts) and any(material in body.inputs for body in parts)
        for parts in processes
    )
