"""When it matters which unit of a type a batch is on."""

from designer.design.hierarchy import bodies
from designer.design.in_use import kept_for_latest
from designer.design.schema import Design, PinnedBatch


def are_numbered(design: Design, name: str) -> bool:
    """Whether the design itself speaks of one unit by its number."""
    units = [down.unit for down in design.equipment[name].downtime]
    return any(unit is not None for unit in units + [pin.unit for pin in _pins_on(design, name)])


def are_interchangeable(design: Design, name: str) -> bool:
    """Whether any free unit will do for any batch, so that it is enough to count them."""
    equipment = design.equipment[name]
    return not (
        equipment.cleaning
        or equipment.changeovers
        or are_numbered(design, name)
        or any(pin.is_past for pin in _pins_on(design, name))
        or name in _waited_in(design)
    )


def equipment_of(design: Design, process: str) -> list[str]:
    """All that it could run on, under any of its options."""
    return list(dict.fromkeys(name for _, _, body in bodies(design, process) for name in body.equipment))


def _pins_on(design: Design, name: str) -> list[PinnedBatch]:
    return [
        pin
        for pin in design.batches
        if pin.equipment == name or (pin.equipment is None and name in equipment_of(design, pin.process))
    ]


@kept_for_latest
def _waited_in(design: Design) -> set[str]:
    return {
        name
        for process in design.processes
        if any(body.wait for _, _, body in bodies(design, process))
        for name in equipment_of(design, process)
    }
