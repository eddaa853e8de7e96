"""When it matters which unit of a type a batch is on."""

from designer.design.schema import Equipment


def are_numbered(equipment: Equipment) -> bool:
    """Whether the design itself speaks of one unit by its number."""
    return any(down.unit is not None for down in equipment.downtime)


def are_interchangeable(equipment: Equipment) -> bool:
    """Whether any free unit will do for any batch."""
    return not (equipment.cleaning or equipment.changeovers or are_numbered(equipment))
