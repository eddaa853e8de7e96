"""Duties, the temperatures of utilities, and heat recovery."""

from typing import Any

from designer.design.declaring import NOT_NEGATIVE, setting
from designer.design.dimensions import FLOW, HEAT, TEMPERATURE, TEMPERATURE_DIFFERENCE
from designer.design.fields import Item, Number


class DutyAmount(Item):
    per_flow: Number = setting(0.0, "Duty per flow", HEAT / FLOW, allowed=NOT_NEGATIVE)
    """A bare number stands for this."""
    fixed: Number = setting(0.0, "Fixed duty", HEAT, "Whenever it runs.", allowed=NOT_NEGATIVE)

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"per_flow": short}


class Duty(Item):
    takes: DutyAmount | None = setting(None, "Takes heat")
    """A number for each amount of flow, or `{fixed, per_flow}`."""
    gives: DutyAmount | None = setting(None, "Gives heat")
    """The same, for what must be cooled."""
    source: Number | None = setting(None, "Temperature from", TEMPERATURE, key="from")
    target: Number | None = setting(None, "Temperature to", TEMPERATURE, key="to")
    """The duty is spread evenly between the two."""
    at: Number | None = setting(None, "Temperature", TEMPERATURE)
    """In place of `from` and `to`, for what boils or condenses."""


class Temperatures(Item):
    source: Number = setting(..., "Temperature from", TEMPERATURE, key="from")
    """As it is supplied."""
    target: Number = setting(..., "Temperature to", TEMPERATURE, key="to")
    """As it returns."""

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"from": short, "to": short}


class Recovery(Item):
    approach: Number = setting(
        0.0,
        "Approach",
        TEMPERATURE_DIFFERENCE,
        "The least difference in temperature across which heat passes.",
        allowed=NOT_NEGATIVE,
        title="Approach temperature",
        least=("the approach temperature is", "the approach temperature"),
    )
