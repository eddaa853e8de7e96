"""The kinds of value that the schema is made of, with their short forms."""

import math
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationInfo, model_validator

from designer.design.arithmetic import number


class Item(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True, defer_build=True)

    notes: str = ""

    @model_validator(mode="before")
    @classmethod
    def _long_form(cls, written: Any) -> Any:
        if isinstance(written, dict | Item):
            return written
        return {} if written is None else cls.expand(written)

    @classmethod
    def expand(cls, short: Any) -> Any:
        """The mapping that a bare value stands for."""
        return short


def _number(written: Any, info: ValidationInfo) -> float:
    return number(written, info.context["parameter"] if info.context else lambda _: None)


def _limit(written: Any, info: ValidationInfo) -> float:
    if written in ("inf", "-inf", math.inf, -math.inf):
        return float(written)
    return _number(written, info)


def _whole(written: Any, info: ValidationInfo) -> int:
    value = _number(written, info)
    if abs(value - round(value)) > 1e-9:
        raise ValueError("a whole number is needed")
    return round(value)


def _series(read: Any) -> PlainValidator:
    def validate(written: Any, info: ValidationInfo) -> Any:
        if isinstance(written, list | tuple):
            return tuple(read(entry, info) for entry in written)
        return read(written, info)

    return PlainValidator(validate, json_schema_input_type=float | str | list[float | str])


def _listed(written: Any) -> Any:
    return [written] if isinstance(written, str) else written


Number = Annotated[float, PlainValidator(_number, json_schema_input_type=float | str)]
Limit = Annotated[float, PlainValidator(_limit, json_schema_input_type=float | str)]
Whole = Annotated[int, PlainValidator(_whole, json_schema_input_type=int | str)]
Series = Annotated[float | tuple[float, ...], _series(_number)]
LimitSeries = Annotated[float | tuple[float, ...], _series(_limit)]
Texts = Annotated[tuple[str, ...], BeforeValidator(_listed, json_schema_input_type=str | list[str])]


def at(series: float | tuple[float, ...], point: int) -> float:
    """The entry for a period or time point, counted from 0."""
    return series[point] if isinstance(series, tuple) else series


class Range(Item):
    min: Limit = 0.0
    max: Limit = math.inf

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"min": short, "max": short}
