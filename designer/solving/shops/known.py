"""The settings that sequencing takes into account. Any other must be at its default, so a new one is safe."""

from typing import Any

from designer.design.declaring import default_of
from designer.design.fields import Item
from designer.design.schema import NO_BEARING, Design

_NO_PART_IN_THE_ANSWER = {
    "Design": {*NO_BEARING, "parameters"},
    "Material": {"unit"},
    "Utility": {"unit"},
}
_MODELLED = {
    "Design": {"time", "goal", "materials", "equipment", "utilities", "processes"},
    "Time": {"horizon", "step"},
    "Goal": {"minimize", "maximize"},
    "Range": {"min", "max"},
    "SeriesRange": {"min", "max"},
    "Material": {"buy", "sell", "storage", "orders"},
    "Buy": {"price"},
    "Sell": {"price"},
    "Order": {"amount", "due"},
    "Storage": {"size", "initial", "final_value", "cost"},
    "StorageCost": {"fixed"},
    "Equipment": {"count", "size", "cost", "cleaning", "changeovers", "downtime"},
    "EquipmentCost": {"fixed", "per_unit"},
    "Changeover": {"source", "target", "time"},
    "Downtime": {"start", "end", "unit"},
    "Utility": {"limit", "price"},
    "Process": {"inputs", "outputs", "flow", "cost", "duration", "equipment", "uses", "required"},
    "Stream": {"ratio", "cost", "delay"},
    "ProcessCost": {"per_flow", "per_run"},
    "EquipmentUse": {"duration", "flow", "cost"},
    "UtilityUse": {"fixed"},
}
_ONLY_MONEY = {"Storage": {"holding", "shortfall"}, "ProcessCost": {"fixed"}}


def has_only_known_settings(design: Design, counts_money: bool) -> bool:
    def is_known(value: Any) -> bool:
        if isinstance(value, dict | tuple):
            return all(map(is_known, value.values() if isinstance(value, dict) else value))
        if not isinstance(value, Item):
            return True
        kind = type(value).__name__
        skipped = {"notes", *_NO_PART_IN_THE_ANSWER.get(kind, ())}
        skipped.update(() if counts_money else _ONLY_MONEY.get(kind, ()))
        return all(
            is_known(getattr(value, key))
            if key in _MODELLED.get(kind, ())
            else getattr(value, key) == default_of(field)
            for key, field in type(value).model_fields.items()
            if key not in skipped
        )

    return is_known(design)
