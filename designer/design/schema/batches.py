"""How long a batch takes, and the batches that must run."""

from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator, ValidationInfo

from designer.design.arithmetic import number
from designer.design.declaring import NOT_NEGATIVE, POSITIVE, setting
from designer.design.dimensions import FLOW, TIME
from designer.design.fields import Item, Number, Whole


class Duration(Item):
    fixed: Number = setting(0.0, "Duration", TIME, allowed=NOT_NEGATIVE, since=2)
    """A bare number stands for this."""
    per_flow: Number = setting(
        0.0,
        "Duration per size",
        TIME / FLOW,
        "Added for each amount in the batch.",
        allowed=NOT_NEGATIVE,
        since=2,
    )

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"fixed": short}

    def of(self, size: float) -> float:
        return self.fixed + (self.per_flow and self.per_flow * size)


def _length(written: Any, info: ValidationInfo) -> Duration | float:
    if isinstance(written, dict | Duration):
        return Duration.model_validate(written, context=info.context)
    return number(written, info.context["parameter"] if info.context else lambda _: None)


Length = Annotated[Duration | float, PlainValidator(_length), PlainSerializer(lambda length: length)]
"""A bare number stays one, as programs read it so."""


def in_full(length: Duration | float | None) -> Duration:
    return length if isinstance(length, Duration) else Duration.model_construct(fixed=length or 0.0)


class PinnedBatch(Item):
    process: str = setting(..., "Process", names="processes", verb="is of")
    equipment: str | None = setting(None, "Equipment", names="equipment", verb="is on", blank="any")
    unit: Whole | None = setting(None, "Unit number", allowed=POSITIVE, blank="any")
    start: Number | None = setting(None, "Start", TIME, "Before 0 if it is already under way.", blank="any")
    size: Number | None = setting(None, "Size", FLOW, allowed=NOT_NEGATIVE, blank="any")

    @property
    def is_past(self) -> bool:
        return self.start is not None and self.start < 0
